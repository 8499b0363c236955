"""Check an instance file's claim: the cones, the exact ratio and the witness."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .cones import check_cone, check_monotone
from .errors import FalseClaim, InputError, require
from .grid import Grid
from .instance import Setting, Stored, names_a_function, read_instance, read_setting
from .oracle import Algorithm, View, run
from .reading import field, ratio_number
from .targets import RATIO_OF, Values
from .witness import check_witness


@dataclass(frozen=True)
class Verified:
    """What a file was shown to prove. An instance gives ``lower``; a proof gives ``upper`` too."""

    setting: Setting
    n: int
    lower: Fraction | float
    upper: Fraction | float | None = None
    unchecked: tuple[str, ...] = ()


def check_claim(document: Any, algorithm: Algorithm | None = None) -> Verified:
    stored = read_instance(document)
    grid = Grid(stored.types)
    if "claim" not in document:
        _refuse_without_claim(grid, stored)
    setting = read_setting(document["claim"], "ratio")
    claimed = ratio_number(field(document["claim"], "ratio"), "the claimed ratio")
    check_cone(grid, stored.h, "h", setting.h_cone)
    check_cone(grid, stored.g, "g", setting.g_cone)
    require(not setting.equal_totals or stored.h[-1] == stored.g[-1], "h(E) and g(E) differ")

    values = Values(grid, stored.h, stored.g)
    if setting.target in RATIO_OF:
        ratio = RATIO_OF[setting.target](values)
        require(ratio == claimed, f"the {setting.target} ratio is {ratio}, not {claimed}")
    elif "witness" not in document:
        raise InputError(f"a claim about {setting.target} needs a 'witness' entry")
    if "witness" in document:
        check_witness(values, setting.target, claimed, document["witness"])

    if not names_a_function(setting.target):
        return Verified(setting, grid.n, claimed)
    if algorithm is None:
        skipped = f"that {setting.target} returns the stored order (name it with --target to rerun it)"
        return Verified(setting, grid.n, claimed, unchecked=(skipped,))
    h, g = ([Fraction(v, stored.denominator) for v in table] for table in (stored.h, stored.g))
    order = run(algorithm, View(grid.step_of, h.__getitem__, g.__getitem__))
    require(order == document["witness"]["order"], f"the algorithm returns {order}, not the stored order")
    return Verified(setting, grid.n, claimed)


def _refuse_without_claim(grid: Grid, stored: Stored) -> None:
    try:
        check_monotone(grid, stored.h, "h")
        check_monotone(grid, stored.g, "g")
    except FalseClaim as reason:
        raise InputError(str(reason)) from None
    raise InputError("the file makes no claim to verify; `adversary evaluate` shows its ratios")
