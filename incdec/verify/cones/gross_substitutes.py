"""Gross substitutes: submodular, and in every triple the largest of three sums occurs twice."""

from ..errors import FalseClaim
from ..grid import Grid
from .rule import ConeRule
from .submodular import check_submodular


def check_triples(grid: Grid, v: list[int], side: str) -> None:
    moves = [grid.moves(s) for s in range(grid.full + 1)]
    onward = {i: [[j for j in own if j >= i] for own in moves] for i in grid.steps}  # each triple once
    for s in range(grid.full):
        for i in moves[s]:
            for j in onward[i][s + i]:
                for k in onward[j][s + i + j]:
                    a, b, c = v[s + i + j] + v[s + k], v[s + i + k] + v[s + j], v[s + j + k] + v[s + i]
                    if not (a == b >= c or a == c >= b or b == c >= a):
                        span = f"from {grid.name(s)} to {grid.name(s + i + j + k)}"
                        raise FalseClaim(f"{side} is not gross substitutes {span}")


RULE = ConeRule("gross-substitutes", checks=(check_submodular, check_triples), submodular=True, triples=True)
