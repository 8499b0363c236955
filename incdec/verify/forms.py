"""Linear forms in the table values, and the rows that define a cone.

With N = 2ⁿ, variable S is h(S), variable N + S is g(S), and variable 2N is the constant 1.
Every variable is non-negative.
"""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from .cones import Cone
from .instance import Setting

Form = dict[int, int | Fraction]


class Row(NamedTuple):
    """The named inequality form ≥ 0, or form > 0 if strict."""

    name: str
    form: Form
    strict: bool = False


def combine(*terms: tuple[int | Fraction, Form]) -> Form:
    total: Form = {}
    for factor, form in terms:
        for variable, coefficient in form.items():
            total[variable] = total.get(variable, 0) + factor * coefficient
    return {variable: coefficient for variable, coefficient in total.items() if coefficient}


def minus(left: Form, right: Form) -> Form:
    return combine((1, left), (-1, right))


def value(n: int, side: str, s: int) -> Form:
    """h(S), g(S), f(S), or for side ``b`` f of the complement, which backward greedy maximizes."""
    size = 1 << n
    if side in "hg":
        return {s + size * (side == "g"): 1}
    s = s if side == "f" else size - 1 - s
    return {s: 1, 2 * size - 1 - s: 1}


def gain(n: int, side: str, s: int, e: int) -> Form:
    return minus(value(n, side, s | 1 << e), value(n, side, s))


def outside(n: int, s: int) -> list[int]:
    return [e for e in range(n) if not s >> e & 1]


def setting_rows(setting: Setting, n: int) -> dict[str, Row]:
    """Every linear inequality that holds throughout the setting. Triples are case splits instead."""
    rows = [*_cone_rows(n, "h", setting.h_cone), *_cone_rows(n, "g", setting.g_cone)]
    if setting.equal_totals:
        for a, b in ("hg", "gh"):
            rows.append(Row(f"totals {a}", minus(value(n, a, 2**n - 1), value(n, b, 2**n - 1))))
    return {row.name: row for row in rows}


def _cone_rows(n: int, side: str, cone: Cone) -> Iterator[Row]:
    submodular = cone.name != "monotone" or cone.gamma == 1
    full = 2**n - 1
    if cone.name == "zero":
        yield Row(f"zero {side}", minus({}, value(n, side, full)))
    for s in range(full):
        for i in outside(n, s):
            # Gains fall under submodularity, so only the last one needs a sign.
            if not submodular or s | 1 << i == full:
                yield Row(f"monotone {side} {s} {i}", gain(n, side, s, i))
        for i, j in itertools.combinations(outside(n, s), 2) if submodular else ():
            drop = minus(gain(n, side, s, i), gain(n, side, s | 1 << j, i))
            yield Row(f"submodular {side} {s} {i} {j}", drop)
            if cone.name == "modular":
                yield Row(f"supermodular {side} {s} {i} {j}", minus({}, drop))
    if cone.c == 1 and (submodular or cone.gamma == 0):
        return
    for e in range(n):
        rest = [s for s in range(full) if not s >> e & 1]
        nested = [(0, rest[-1])] if submodular else [(s, t) for t in rest for s in rest if s & t == s != t]
        for s, t in nested:
            early, late = gain(n, side, s, e), gain(n, side, t, e)
            if cone.c < 1:
                yield Row(f"curvature {side} {s} {t} {e}", combine((1, late), (cone.c - 1, early)))
            if cone.gamma > 0 and not submodular:
                yield Row(f"gamma {side} {s} {t} {e}", combine((1, early), (-cone.gamma, late)))
