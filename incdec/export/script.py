"""One script on the standard library that rechecks a claim. Its logic is the verifier's own source."""

import inspect
import pprint
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..verify import cones, errors, grid, targets
from ..verify.instance import Setting
from .claimed import Claimed

_HEAD = '''"""Recheck a claim about incremental-decremental maximization, in exact arithmetic.

A set S is worth f(S) = h(S) + g(E - S). Tables list values by bitmask or, where TYPES groups
interchangeable elements, by count vector with the first count running fastest.
Run this file with Python 3.10 or later, or with pytest.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
'''
_TAIL = """if __name__ == "__main__":
    test_claim()
    print(f"ok: {TARGET!a} has ratio exactly {RATIO} on this instance")
"""
_SCALE = [
    "grid = Grid(TYPES)",
    'require(len(H) == len(G) == grid.full + 1, "a table has the wrong length")',
    "scale = math.lcm(*(Fraction(v).denominator for v in H + G))",
    "h, g = ([int(Fraction(v) * scale) for v in table] for table in (H, G))",
    'values, ratio = Values(grid, h, g), math.inf if RATIO == "inf" else Fraction(RATIO)',
]


def to_script(claimed: Claimed) -> str:
    setting, outcome, tables = claimed.setting, claimed.outcome, claimed.instance.tables
    assert setting and outcome
    data: dict[str, Any] = {"ELEMENTS": list(claimed.instance.elements), "TYPES": list(tables.lattice.types)}
    for name, table in (("H", tables.h), ("G", tables.g)):
        data[name] = table if tables.denominator == 1 else [str(Fraction(v, tables.denominator)) for v in table]
    data |= {"TARGET": setting.target, "RATIO": str(outcome.ratio)}
    parts: list[Any] = [errors.FalseClaim, errors.require, grid.Grid, targets.quotient, targets.Values]
    checks = _SCALE + _cone_checks(setting, parts)
    if setting.target in targets.RATIO_OF:
        function = targets.RATIO_OF[setting.target]
        parts += [targets.greedy_sets] * ("greedy_sets" in inspect.getsource(function)) + [function]
        computed = [f"{function.__name__}(values)"]
    elif outcome.distribution:
        data |= {"LOTTERY": [(str(p), list(o)) for p, o in outcome.distribution], "DUAL": list(map(str, outcome.dual))}
        parts += [targets.lottery_ratio, targets.lottery_floor]
        checks += [
            "lottery, dual = [(Fraction(p), order) for p, order in LOTTERY], [Fraction(w) for w in DUAL]",
            'require(all(p >= 0 and sorted(o) == list(range(grid.n)) for p, o in lottery), "not a lottery")',
            'require(sum(p for p, _ in lottery) == 1 and min(dual) >= 0, "the weights are wrong")',
        ]
        computed = ["lottery_ratio(values, lottery)", "lottery_floor(values, dual)"]
    else:
        data["ORDER"] = list(outcome.order)
        parts.append(targets.order_ratio)
        checks += [
            "# That TARGET returns ORDER is not checked here.",
            'require(sorted(ORDER) == list(range(grid.n)), "not an order")',
        ]
        computed = ["order_ratio(values, ORDER)"]
    for call in computed:
        checks += [f"actual = {call}", 'require(actual == ratio, f"the ratio is {actual}, not {ratio}")']
    constants = "\n".join(f"{name} = {_literal(value)}" for name, value in data.items())
    test = "def test_claim() -> None:\n" + "".join(f"    {line}\n" for line in checks)
    sources = [inspect.getsource(part) for part in dict.fromkeys(parts)]
    return "\n\n".join([f"{_HEAD}\n{constants}\n", *sources, test, _TAIL])


def _literal(value: Any) -> str:
    return pprint.pformat(value, width=100, compact=True) if isinstance(value, list) else ascii(value)


def _cone_checks(setting: Setting, parts: list[Any]) -> list[str]:
    lines = ['require(h[-1] == g[-1], "the totals differ")'] * setting.equal_totals
    for side, cone in (("h", setting.h_cone), ("g", setting.g_cone)):
        calls: list[tuple[Callable[..., None], str]] = [(cones.check_monotone, "")]
        calls += [(cones.check_submodular, "")] * (cone.name in ("submodular", "gross-substitutes"))
        calls += [(cones.check_triples, "")] * (cone.name == "gross-substitutes")
        c, gamma = (0, 1) if cone.name == "modular" else (cone.c, cone.gamma)
        calls += [(cones.check_gains, f', c=Fraction("{c}"), gamma=Fraction("{gamma}")')] * (c < 1 or gamma > 0)
        parts += [function for function, _ in calls]
        lines += [f'{function.__name__}(grid, {side}, "{side}"{more})' for function, more in calls]
        lines += [f'require(not any({side}), "{side} is not zero")'] * (cone.name == "zero")
    return lines
