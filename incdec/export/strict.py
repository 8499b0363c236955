"""Perturbing a tied run so that every tie rule follows it."""

import math
from fractions import Fraction

import numpy as np

from ..files.json_form import to_document
from ..instance import Instance
from ..ratios import OUTCOME_OF
from ..ratios.outcome import Outcome
from ..tables import Tables
from ..verify import verify_document
from ..verify.errors import InputError
from .claimed import Claimed

MAX_LOSS = Fraction(1, 1000)
LARGE = 1000  # what an unbounded ratio may shrink to


def without_ties(claimed: Claimed) -> Claimed:
    """Give each pick a small modular bonus, larger than that of any later pick.

    Modular weights keep every cone but `zero`. Equal totals are restored by adding a constant.
    """
    setting, outcome = claimed.setting, claimed.outcome
    if setting is None or outcome is None:
        raise InputError("--strict needs a claim, which names the algorithm whose ties are to go")
    if setting.target not in ("double-greedy", "oriented-greedy", "coin-flip"):
        raise InputError(f"--strict does not apply: the ratio of {setting.target} depends on no tie rule")
    tables = claimed.instance.expanded().tables
    bonuses = _bonuses(tables, setting.target, outcome)
    for side, cone in (("h", setting.h_cone), ("g", setting.g_cone)):
        if cone.name == "zero" and any(bonuses[side]):
            raise InputError(
                f"--strict cannot break this run's ties: it would add weight to {side}, which must be zero"
            )
    h_bonus, g_bonus = ((tables.lattice.counts @ np.array(bonuses[side])).tolist() for side in "hg")
    scale = 10
    while True:
        h = [v * scale + b for v, b in zip(tables.h, h_bonus)]
        g = [v * scale + b for v, b in zip(tables.g, g_bonus)]
        if setting.equal_totals:
            h, g = ([v + max(h[-1], g[-1]) - table[-1] for v in table] for table in (h, g))
        perturbed = Tables(tables.lattice, h, g, tables.denominator * scale)
        result = OUTCOME_OF[setting.target](perturbed)
        close = (
            result.ratio >= LARGE
            if outcome.ratio == math.inf
            else -MAX_LOSS <= result.ratio - outcome.ratio <= MAX_LOSS
        )
        if close and (result.order, result.other_order) == (outcome.order, outcome.other_order):
            break
        scale *= 10
    instance = Instance.from_tables(perturbed, claimed.instance.elements)
    verify_document(to_document(instance, setting, result))
    return Claimed(instance, setting, result, {"perturbed_from_ratio": str(outcome.ratio)}, tie_free=True)


def _bonuses(tables: Tables, target: str, outcome: Outcome) -> dict[str, list[int]]:
    n, order = tables.lattice.n, list(outcome.order)
    if target == "double-greedy":
        runs = [[(side, order.pop(0 if side == "h" else -1)) for side in outcome.sides]]
    elif target == "coin-flip":
        runs = [[("h", e) for e in order], [("g", e) for e in reversed(outcome.other_order)]]
    else:
        runs = [[("h", e) for e in order] if tables.h_leads else [("g", e) for e in reversed(order)]]
    bonuses = {"h": [0] * n, "g": [0] * n}
    for run in runs:
        for step, (side, e) in enumerate(run):
            bonuses[side][e] = n - step
    return bonuses
