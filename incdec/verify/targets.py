"""Each target's ratio on one monotone instance, from its definition."""

import math
from collections.abc import Sequence
from fractions import Fraction

from .grid import Grid


def quotient(best: int | Fraction, got: int | Fraction) -> Fraction | float:
    """best / got, where 0/0 is 1 and x/0 is unbounded."""
    return Fraction(best, got) if got else math.inf if best else Fraction(1)


class Values:
    """The tables h, g and f, and the optimum of each size."""

    def __init__(self, grid: Grid, h: list[int], g: list[int]) -> None:
        self.grid, self.h, self.g = grid, h, g
        self.f = [a + b for a, b in zip(h, reversed(g))]
        self.optimum = [0] * (grid.n + 1)
        for level, value in zip(grid.level, self.f):
            self.optimum[level] = max(self.optimum[level], value)

    def loss(self, point: int) -> Fraction | float:
        return quotient(self.optimum[self.grid.level[point]], self.f[point])


def order_ratio(values: Values, order: Sequence[int]) -> Fraction | float:
    return max(values.loss(values.grid.point(order[:k])) for k in range(len(order) + 1))


def best_order(values: Values) -> Fraction | float:
    """The least, over all paths from the empty to the full set, of the largest loss on the path."""
    grid = values.grid
    onward: list[Fraction | float] = [Fraction(1)] * (grid.full + 1)
    for s in reversed(range(grid.full)):
        onward[s] = max(values.loss(s), min(onward[s + i] for i in grid.moves(s)))
    return onward[0]


def double_greedy(values: Values) -> Fraction | float:
    """The largest loss of a prefix, over all runs that some way of breaking ties allows."""
    grid, h, g = values.grid, values.h, values.g
    ceiling = max(values.loss(s) for s in range(grid.full + 1))
    worst: Fraction | float = Fraction(1)
    stack, seen = [(0, 0)], set()
    while stack and worst < ceiling:
        front, back = stack.pop()
        worst = max(worst, values.loss(front), values.loss(grid.full - back))
        # Every later prefix holds `front` and avoids `back`, so by monotonicity it is worth this much.
        sizes = slice(grid.level[front], grid.level[grid.full - back] + 1)
        if quotient(max(values.optimum[sizes]), h[front] + g[back]) <= worst:
            continue
        moves = grid.moves(front + back)
        picks = [(h[front + i] - h[front], (front + i, back)) for i in moves]
        picks += [(g[back + i] - g[back], (front, back + i)) for i in moves]
        top = max((gain for gain, _ in picks), default=0)
        fresh = [state for gain, state in picks if gain == top and state not in seen]
        seen.update(fresh)
        stack += fresh
    return worst


def greedy_sets(grid: Grid, v: list[int]) -> set[int]:
    """Every set that greedy on v passes under some way of breaking ties."""
    reached = {0}
    for s in range(grid.full):
        if s in reached:
            top = max(v[s + i] for i in grid.moves(s))
            reached.update(s + i for i in grid.moves(s) if v[s + i] == top)
    return reached


def oriented_greedy(values: Values) -> Fraction | float:
    grid, h, g = values.grid, values.h, values.g
    if h[-1] - h[0] >= g[-1] - g[0]:
        return max(values.loss(s) for s in greedy_sets(grid, values.f))
    return max(values.loss(grid.full - s) for s in greedy_sets(grid, values.f[::-1]))


def coin_flip(values: Values) -> Fraction | float:
    grid = values.grid
    heads, tails = list(values.optimum), list(values.optimum)
    for s in greedy_sets(grid, values.h):
        heads[grid.level[s]] = min(heads[grid.level[s]], values.f[s])
    for s in (grid.full - t for t in greedy_sets(grid, values.g)):
        tails[grid.level[s]] = min(tails[grid.level[s]], values.f[s])
    return max(quotient(2 * best, a + b) for best, a, b in zip(values.optimum, heads, tails))


def lottery_ratio(values: Values, lottery: Sequence[tuple[Fraction, Sequence[int]]]) -> Fraction | float:
    """The largest OPT_k / E[f(first k)] for (probability, order) pairs."""
    return max(
        quotient(best, sum(p * values.f[values.grid.point(order[:k])] for p, order in lottery))
        for k, best in enumerate(values.optimum)
    )


def lottery_floor(values: Values, weights: Sequence[Fraction]) -> Fraction | float:
    """No lottery has a ratio below Σ w_k OPT_k over the largest Σ w_k f(first k) of any order."""
    grid = values.grid
    onward = [Fraction(0)] * (grid.full + 1)
    for s in reversed(range(grid.full + 1)):
        ahead = max((onward[s + i] for i in grid.moves(s)), default=0)
        onward[s] = weights[grid.level[s]] * values.f[s] + ahead
    return quotient(sum(w * best for w, best in zip(weights, values.optimum)), onward[0])


RATIO_OF = {
    "double-greedy": double_greedy,
    "oriented-greedy": oriented_greedy,
    "coin-flip": coin_flip,
    "best-order": best_order,
}
TARGETS = (*RATIO_OF, "best-randomized")
