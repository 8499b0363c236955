"""The gross-substitutes gap: is some instance worse than 5/4, or some algorithm better than 3/2?"""

from typing import Any

from .candidates import CANDIDATES
from .lab import Lab, Row, main

CONE = "gross-substitutes"
_TYPES = [
    [1, 1, 2, 2],
    [2, 2, 2, 2],
    [3, 3, 3],
    [1, 1, 1, 6],
    [1, 2, 3, 4],
    [1, 1, 2, 2, 3],
    [2, 4, 8],
    [1, 1, 20],
    [1, 5, 25],
    [1, 1, 3, 9],
]


def certified(lab: Lab) -> list[Row]:
    sizes = lab.choose([3], range(2, 6))
    return [
        {"target": target} | lab.prove(CONE, target, n) for target in ("best-order", "oriented-greedy") for n in sizes
    ]


def from_below(lab: Lab) -> list[Row]:
    """An hour of search for a best-order ratio above 5/4: over cells, over families, and over types."""
    plans: list[tuple[Any, float, dict[str, str]]] = [(n, 300, {"engine": "lp"}) for n in (6, 7, 8)]
    plans += [(n, 240, {}) for n in (9, 10, 12)]
    plans += [(n, 120, {"family": family}) for family in ("assignment", "laminar", "matroid") for n in (6, 7)]
    plans += [(types, 130, {}) for types in _TYPES]
    plans = lab.choose([(4, 0, {})], plans)
    return [options | lab.search(CONE, "best-order", size, seconds, **options) for size, seconds, options in plans]


def from_above(lab: Lab) -> list[Row]:
    rows = []
    for algorithm in lab.choose(CANDIDATES[:1], CANDIDATES):
        # Those that compare whole orders are the promising ones, and the hardest to search and to prove.
        effort = 3 if algorithm in CANDIDATES[:3] else 1
        results = [lab.prove(CONE, algorithm, n, seconds=60 * effort) for n in lab.choose([3], [3, 4])]
        results += [lab.search(CONE, algorithm, n, 12 * effort, engine="lp") for n in lab.choose([3], [5, 6, 7])]
        rows += [{"algorithm": algorithm.__name__} | result for result in results]
    return rows


PARTS = {"certified": certified, "from-below": from_below, "from-above": from_above}

if __name__ == "__main__":
    main("gross_substitutes_gap", PARTS)
