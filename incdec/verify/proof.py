"""Check a proof that no instance of a size is worse than a bound.

The tree is a flat list in depth-first order. A list is a split, whose cases the checker builds itself.
An object is a leaf: multipliers for named rows, whose sum shows that the case is empty.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from .cases import Case, Splitter
from .claim import Verified, check_claim
from .errors import FalseClaim, InputError, brief, require
from .forms import Row, combine, setting_rows
from .instance import read_setting
from .oracle import Algorithm
from .reading import check_format, field, number, ratio_number
from .tracing import Replay

MAX_PROOF_ELEMENTS = 10


def check_proof(document: Any, algorithm: Algorithm | None = None) -> Verified:
    check_format(document, "incdec-proof")
    claim, tree = field(document, "claim", dict), field(document, "tree", list)
    setting, n = read_setting(claim, "n", "upper"), field(claim, "n", int)
    upper = ratio_number(field(claim, "upper"), "the upper bound")
    if not 1 <= n <= MAX_PROOF_ELEMENTS:
        raise InputError(f"a proof is about 1 to {MAX_PROOF_ELEMENTS} elements, not {n}")
    worst = check_claim(field(document, "instance"), algorithm)
    require((worst.setting, worst.n) == (setting, n), "the proof's instance is about another question")
    require(worst.lower <= upper, f"the proof's own instance has ratio {worst.lower}, above {upper}")
    replay = Replay(algorithm, n) if algorithm else None
    if upper != math.inf:
        splitter = Splitter(setting, n, Fraction(upper))
        check_tree(splitter, setting_rows(setting, n), splitter.root(), tree, replay)
    unchecked = []
    if worst.unchecked:
        unchecked.append(f"that {setting.target} makes the stored comparisons and orders (name it with --target)")
    if replay and replay.met_float:
        unchecked.append("the effect of rounding: the algorithm's float constants were read as exact decimals")
    return Verified(setting, n, worst.lower, upper, tuple(unchecked))


def check_tree(
    splitter: Splitter,
    rows: dict[str, Row],
    root: Case,
    tree: Iterable[Any],
    replay: Replay | None = None,
    partial: bool = False,
) -> None:
    """Raise unless the tree closes every case below the root. If partial, None leaves a case open."""
    pending = [root]
    for position, node in enumerate(tree):
        try:
            require(pending, "every case is closed already")
            case = pending.pop()
            if isinstance(node, list):
                pending += reversed(splitter.children(case, node))
                if replay and node[0] in ("compare", "output"):
                    stored = splitter.read_form(node[1]) if node[0] == "compare" else node[1]
                    require(replay.after(case.answers) == stored, "the algorithm does something else here")
            elif node is not None or not partial:
                check_leaf(rows, case, node)
        except FalseClaim as reason:
            raise FalseClaim(f"node {position} of the proof: {reason}") from None
    require(not pending, f"the proof ends with {len(pending)} case(s) open")


def check_leaf(rows: dict[str, Row], case: Case, leaf: Any) -> None:
    """The weighted rows add up to something positive, yet no variable has a positive coefficient."""
    require(isinstance(leaf, dict), "neither a split nor a leaf")
    assumed = {row.name: row for row in case.rows}
    terms, strict = [], False
    for name, given in leaf.items():
        row = assumed.get(name) or rows.get(name)
        if row is None:
            raise FalseClaim(f"the row {brief(name)} does not hold in this case")
        multiplier = given if type(given) is int else number(given, "a multiplier")
        require(multiplier >= 0, "a multiplier is negative")
        strict = strict or (row.strict and multiplier > 0)
        terms.append((multiplier, row.form))
    require(strict, "no strict inequality is used")
    require(all(c <= 0 for c in combine(*terms).values()), "the weighted rows give no contradiction")
