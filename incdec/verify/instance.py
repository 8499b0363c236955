"""The instance file, read into exact tables."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .cones import Cone
from .errors import InputError, brief, unknown
from .reading import MAX_DIGITS, check_format, field, number
from .targets import TARGETS

MAX_POINTS = 2**20
MAX_ELEMENTS = 1000


@dataclass(frozen=True)
class Setting:
    """Which instances a claim is about, and whose ratio."""

    h_cone: Cone
    g_cone: Cone
    target: str
    equal_totals: bool = False

    def as_json(self) -> dict[str, Any]:
        totals = {"equal_totals": True} if self.equal_totals else {}
        return {"h_cone": str(self.h_cone), "g_cone": str(self.g_cone), **totals, "target": self.target}


def names_a_function(target: str) -> bool:
    """Whether a target is a user's algorithm, ``FILE.py:FUNCTION``. In a file this is only a label."""
    return re.fullmatch(r".+\.py:[^:/\\]+", target) is not None


def read_setting(claim: Any, *other_keys: str) -> Setting:
    target = field(claim, "target", str)
    keys = ("h_cone", "g_cone", "equal_totals", "target", *other_keys)
    if strays := [key for key in claim if key not in keys]:  # they would pass for checked
        raise unknown("entry of the claim", strays[0], keys)
    if target not in TARGETS and not names_a_function(target):
        raise unknown("target", target, (*TARGETS, "FILE.py:FUNCTION"))
    equal_totals = "equal_totals" in claim and field(claim, "equal_totals", bool)
    h_cone, g_cone = (Cone.parse(field(claim, key)) for key in ("h_cone", "g_cone"))
    return Setting(h_cone, g_cone, target, equal_totals)


@dataclass(frozen=True)
class Stored:
    """An instance's tables as integers over one denominator."""

    elements: list[str]
    types: list[int]
    h: list[int]
    g: list[int]
    denominator: int


def read_instance(document: Any) -> Stored:
    check_format(document, "incdec-instance")
    elements = field(document, "elements", list)
    if not 1 <= len(elements) <= MAX_ELEMENTS:
        raise InputError(f"an instance has 1 to {MAX_ELEMENTS} elements, not {len(elements)}")
    for name in elements:
        if not isinstance(name, str) or not name or re.search("[\ud800-\udfff]", name):
            raise InputError(f"an element's name must be non-empty text, not {brief(name)}")
        if elements.count(name) > 1:
            raise InputError(f"the element {brief(name)} is listed twice")
    (types, h), (g_types, g) = (_read_function(document, side, len(elements)) for side in "hg")
    if types != g_types:
        raise InputError("h and g must have the same types")
    denominator, limit = 1, 10 ** (2 * MAX_DIGITS)
    for divisor in {value.denominator for value in h + g}:
        denominator = math.lcm(denominator, divisor)
        if denominator > limit:
            raise InputError(f"the values' common denominator exceeds the limit of {2 * MAX_DIGITS} digits")
    scaled = ([v.numerator * (denominator // v.denominator) for v in table] for table in (h, g))
    return Stored(elements, types, next(scaled), next(scaled), denominator)


def _read_function(document: Any, side: str, n: int) -> tuple[list[int], list[Fraction]]:
    function = field(document, side, dict)
    kind = field(function, "kind")
    if kind not in ("table", "types"):
        raise unknown("kind of function", kind, ("table", "types"))
    types = [1] * n if kind == "table" else field(function, "types", list)
    if not all(type(m) is int and m > 0 for m in types) or sum(types) != n:
        raise InputError(f"the types of {side} must be positive integers that add up to {n}")
    points = math.prod(m + 1 for m in types)
    if points > MAX_POINTS:
        raise InputError(f"a table of {side} on these {n} elements exceeds the limit of {MAX_POINTS:,} values")
    values = field(function, "values", list)
    if len(values) != points:
        raise InputError(f"the table of {side} has the wrong length: {len(values)} values, not {points}")
    table = [number(value, f"{side}, value {i}") for i, value in enumerate(values)]
    if min(table) < 0:
        raise InputError(f"{side}, value {table.index(min(table))}: {min(table)} is negative")
    return types, table
