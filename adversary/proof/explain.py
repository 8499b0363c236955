"""The proof of the worst case, as a short weighted sum of named inequalities."""

import math
import os
from collections.abc import Callable
from fractions import Fraction

from incdec.exact import common_denominator
from incdec.export.tex import tex_number, tex_text
from incdec.verify import verify_document
from incdec.verify.cases import Case, Splitter
from incdec.verify.errors import InputError
from incdec.verify.forms import Form, Row, combine, setting_rows
from incdec.verify.proof import check_leaf
from incdec.verify.reading import read_json

from ..linear import LinearProgram, SolverFailure
from .refuter import Refuter
from .walk import ends

_SLACK = Fraction(1, 10**5)
_ENDING = "The sum is {}, which is false. So this case has ratio at most {}."
_COMPARED = 12  # tight cases among which the shortest proof is taken


def explain(proof: str | os.PathLike[str], form: str = "text") -> str:
    """A case of a proof file in which the bound is tight, as ``text`` or as a ``latex`` fragment."""
    if form not in ("text", "latex"):
        raise InputError(f"an explanation is text or latex, not {form!r}")
    document = read_json(proof)
    result = verify_document(document)
    if result.upper is None:
        raise InputError(f"{proof} is an instance, not a proof")
    if result.upper == math.inf:
        return "The ratio is unbounded, so there is no inequality to prove.\n"
    rows, n = setting_rows(result.setting, result.n), result.n
    splitter = Splitter(result.setting, n, Fraction(result.upper))
    # A case is tight if a slightly lower bound fails in it.
    lower = Splitter(result.setting, n, max(Fraction(1), Fraction(result.lower) - _SLACK))
    refuter, proofs = Refuter(rows, n), []
    for end, loose in zip(
        ends(splitter, splitter.root(), document["tree"]), ends(lower, lower.root(), document["tree"])
    ):
        if end.case.goals:
            with refuter.assuming(loose.case.rows):
                if refuter.solve()[-1] > 1e-10:
                    proofs.append(_sparse(rows, end.case, end.node, n))
        if len(proofs) == _COMPARED:
            break
    if not proofs:
        return f"No case needs an inequality that is tight at {result.upper}.\n"
    return _written(min(proofs, key=len), n, Fraction(result.upper), latex=form == "latex")


def _sparse(rows: dict[str, Row], case: Case, leaf: dict[str, int], n: int) -> list[tuple[Fraction, Row]]:
    """Few multipliers that close the case, by reweighted least sums; the checker accepts them too."""
    every = [*case.rows, *rows.values()]
    best = {i: Fraction(leaf[row.name]) for i, row in enumerate(every) if leaf.get(row.name)}
    columns: list[Form] = [{} for _ in range(2 * 2**n + 1)]
    for i, row in enumerate(every):
        for variable, c in row.form.items():
            columns[variable][i] = -c
    lp = LinearProgram(len(every))
    lp.add(columns)
    lp.add([{i: 1 for i, row in enumerate(every) if row.name.startswith("beaten")}], 1)
    costs: Form = dict.fromkeys(range(len(every)), 1)
    for _ in range(6):
        lp.minimize(costs)
        try:
            if lp.solve() is None:
                break
            y = {i: weight for i, weight in enumerate(lp.exact_primal()) if weight}
        except SolverFailure:
            break
        best = y if len(y) <= len(best) else best
        costs = {i: Fraction(1 / (float(y.get(i, 0)) + 0.05)) for i in range(len(every))}
    integers, _ = common_denominator(best.values())
    weights = {i: Fraction(y, math.gcd(*integers)) for i, y in zip(best, integers)}
    check_leaf(rows, case, {every[i].name: y for i, y in weights.items()})
    return [(y, every[i]) for i, y in weights.items()]


def _set(mask: str | int) -> str:
    return "{" + ", ".join(_element(e) for e in range(int(mask).bit_length()) if int(mask) >> e & 1) + "}"


def _element(e: str | int) -> str:
    return chr(ord("a") + int(e))


def _wins(side: str, s: str, e: str, other: str, _: str, j: str) -> str:
    run = "backward f" if side == "b" else side
    loser = _element(j) if side == other else f"{other} taking {_element(j)}"
    return f"{run} takes {_element(e)} at {_set(s)}, rather than {loser}"


_NAMES: dict[str, Callable[..., str]] = {
    "monotone": lambda v, s, e: f"monotonicity of {v} at {_set(s)}, {_element(e)}",
    "submodular": lambda v, s, i, j: f"submodularity of {v} at {_set(s)}, {_element(i)}, {_element(j)}",
    "supermodular": lambda v, s, i, j: f"modularity of {v} at {_set(s)}, {_element(i)}, {_element(j)}",
    "curvature": lambda v, s, t, e: f"curvature of {v} for {_element(e)} from {_set(s)} to {_set(t)}",
    "gamma": lambda v, s, t, e: f"submodularity ratio of {v} for {_element(e)} from {_set(s)} to {_set(t)}",
    "zero": lambda v: f"{v} is zero",
    "totals": lambda _: "equal totals",
    "leads": lambda v: f"{v} has the larger total",
    "wins": _wins,
    "triple": lambda v, s, top, *_: f"gross substitutes of {v} from {_set(s)} to {_set(top)}",
    "optimal": lambda o, s: f"{_set(o)} is no worse than {_set(s)}",
    "within": lambda _, s: f"{_set(s)} is within the bound",
    "beaten": lambda o, *s: f"suppose {_set(o)} beats {' and '.join(map(_set, dict.fromkeys(s)))} by more",
    "comparison": lambda i: f"comparison {i} of the algorithm",
    "unit": lambda: "1 is positive",
}


def _inequality(row: Row, n: int, latex: bool) -> str:
    def term(variable: int, size: Fraction) -> str:
        side, s = divmod(variable, 2**n)
        factor = tex_number(size) if latex else f"{size} "
        members = _set(s).replace("{", r"\{").replace("}", r"\}") if latex else _set(s)
        return factor.strip() if side == 2 else factor * (size != 1) + f"{'hg'[side]}({members})"

    left, right = (
        " + ".join(term(v, Fraction(c * sign)) for v, c in sorted(row.form.items()) if c * sign > 0) or "0"
        for sign in (1, -1)
    )
    return f"{left} {'>' if row.strict else chr(92) + 'ge' if latex else '≥'} {right}"


def _written(terms: list[tuple[Fraction, Row]], n: int, upper: Fraction, latex: bool) -> str:
    total = Row("", combine(*((y, row.form) for y, row in terms)), strict=True)
    entries = [(y, _NAMES[row.name.split()[0]](*row.name.split()[1:]), _inequality(row, n, latex)) for y, row in terms]
    if not latex:
        width = max(len(str(y)) for y, _, _ in entries)
        lines = [f"  {y!s:>{width}} × {name}:  {inequality}" for y, name, inequality in entries]
        ending = _ENDING.format(_inequality(total, n, False), upper)
        return "\n".join([f"A worst case, in {len(terms)} inequalities:", *lines, ending]) + "\n"
    lines = [rf"\item ${y}\times{{}}$ {tex_text(name)}: ${inequality}$" for y, name, inequality in entries]
    ending = _ENDING.format(f"${_inequality(total, n, True)}$", f"${tex_number(upper)}$")
    return "\n".join([r"\begin{itemize}", *lines, r"\end{itemize}", ending]) + "\n"
