"""The worst run of each algorithm over all ways to break ties."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..tables import Tables, quotient
from .outcome import Outcome, outcome_of_path

State = tuple[int, int]  # double-greedy's prefix and suffix


def worst_double_greedy(tables: Tables) -> Outcome:
    lattice, full = tables.lattice, tables.lattice.full
    ranks = tables.loss_ranks.tolist()
    beyond_front, beyond_back = (_largest_above(r, lattice.shape) for r in (ranks, ranks[::-1]))

    parent: dict[State, State] = {(0, 0): (0, 0)}
    stack, worst, worst_state, worst_loss = [(0, 0)], 0, (0, 0), tables.loss(0)
    while stack:
        front, back = state = stack.pop()
        for prefix in (front, full - back):
            if ranks[prefix] > worst:
                worst, worst_state, worst_loss = ranks[prefix], state, tables.loss(prefix)
        # Later prefixes lie between `front` and the complement of `back`; skip if none can be worse.
        if min(beyond_front[front], beyond_back[back]) <= worst:
            continue
        best = max(tables.optimum[tables.level[front] : tables.level[full - back] + 1])
        if tables.monotone and quotient(best, tables.h[front] + tables.g[back]) <= worst_loss:
            continue
        for following in _double_greedy_picks(tables, state):
            if following not in parent:
                parent[following] = state
                stack.append(following)

    run = [worst_state]
    while run[0] != (0, 0):
        run.insert(0, parent[run[0]])
    while sum(run[-1]) < full:
        run.append(_double_greedy_picks(tables, run[-1])[0])
    path = sorted({front for front, _ in run} | {full - back for _, back in run})
    sides = "".join("h" if after[0] > before[0] else "g" for before, after in zip(run, run[1:]))
    return replace(outcome_of_path(tables, path), sides=sides)


def _largest_above(values: list[int], shape: tuple[int, ...]) -> list[int]:
    grid = np.reshape(values[::-1], shape)
    for axis in range(len(shape)):
        grid = np.maximum.accumulate(grid, axis=axis)
    return grid.ravel()[::-1].tolist()


def _double_greedy_picks(tables: Tables, state: State) -> list[State]:
    (front, back), h, g = state, tables.h, tables.g
    moves = tables.lattice.moves(front + back)
    picks = [(h[front + i] - h[front], (front + i, back)) for i in moves]
    picks += [(g[back + i] - g[back], (front, back + i)) for i in moves]
    top = max((gain for gain, _ in picks), default=0) - tables.tolerance
    return [following for gain, following in picks if gain >= top]


class _GreedyRuns:
    """All runs of greedy on one table. Backward runs grow the complement of the prefix."""

    def __init__(self, tables: Tables, values: list[Any], backward: bool) -> None:
        self._tables, self._values, self._backward = tables, values, backward
        self._parent = {0: 0}
        for point in range(tables.lattice.full):
            if point in self._parent:
                for following in self._picks(point):
                    self._parent.setdefault(following, point)
        self.prefixes = [self._flip(point) for point in self._parent]

    def _flip(self, point: int) -> int:
        return self._tables.lattice.full - point if self._backward else point

    def _picks(self, point: int) -> list[int]:
        options = [point + i for i in self._tables.lattice.moves(point)]
        top = max(self._values[p] for p in options) - self._tables.tolerance
        return [p for p in options if self._values[p] >= top]

    def path_through(self, prefix: int) -> list[int]:
        run = [self._flip(prefix)]
        while run[0]:
            run.insert(0, self._parent[run[0]])
        while run[-1] < self._tables.lattice.full:
            run.append(self._picks(run[-1])[0])
        return sorted(map(self._flip, run))

    def poorest(self) -> list[int]:
        """For each size, the reachable prefix of least f."""
        by_value = sorted(self.prefixes, key=self._tables.f.__getitem__, reverse=True)
        last = {self._tables.level[p]: p for p in by_value}
        return [last[k] for k in range(len(last))]


def worst_oriented_greedy(tables: Tables) -> Outcome:
    runs = _GreedyRuns(tables, tables.f if tables.h_leads else tables.f[::-1], not tables.h_leads)
    return outcome_of_path(tables, runs.path_through(max(runs.poorest(), key=tables.loss)))


def worst_coin_flip(tables: Tables) -> Outcome:
    lattice = tables.lattice
    by_h, by_g = _GreedyRuns(tables, tables.h, False), _GreedyRuns(tables, tables.g, True)
    pairs = list(zip(by_h.poorest(), by_g.poorest()))
    ratios = [quotient(2 * best, tables.f[s] + tables.f[t]) for best, (s, t) in zip(tables.optimum, pairs)]
    step = max(range(1, lattice.n + 1), key=ratios.__getitem__)
    order, other = (lattice.order(runs.path_through(p)) for runs, p in zip((by_h, by_g), pairs[step]))
    return Outcome(ratios[step], order, step, lattice.members(tables.rivals[step]), other_order=other)
