"""Finding the element of largest gain, lazily where gains can only fall."""

import heapq
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from ..cones import Profile
from ..functions.base import Cursor, SetFunction
from ..functions.table import TypeCounts

CHECKED_POINTS = 4096


class AssumptionWarning(UserWarning):
    """The input breaks an assumption of the theorem that bounds an algorithm's ratio."""


def cursor(function: Callable[..., Any], n: int, full: bool, exact: bool) -> Cursor:
    if isinstance(function, SetFunction):
        return function.cursor(full, exact)
    return Cursor(function, range(n) if full else ())


def allows_lazy(*functions: Callable[..., Any]) -> bool:
    return all(isinstance(function, SetFunction) and function.submodular for function in functions)


def warn_unless(instance: Any, algorithm: str, *conditions: str) -> None:
    """Warn if a small table fails a condition. Oracles are not checked: that would take 2ⁿ calls."""
    for side in "hg":
        function = getattr(instance, side)
        if isinstance(function, TypeCounts) and function.lattice.size <= CHECKED_POINTS:
            witness = Profile.of(function).holds(*conditions).witness
            if witness:
                message = f"{side} is {witness.describe(instance.elements)}: no theorem bounds {algorithm} here"
                warnings.warn(message, AssumptionWarning, stacklevel=3)


class Picker:
    """The remaining element of largest gain; the first such one on a tie."""

    def __init__(self, n: int, gain: Callable[[int], Any], lazy: bool) -> None:
        self._gain, self._left, self._round = gain, dict.fromkeys(range(n)), 0
        self._heap = sorted((-gain(e), e, 0) for e in range(n)) if lazy else None

    def pop(self) -> int:
        if self._heap is None:
            e = max(self._left, key=self._gain)
            del self._left[e]
            return e
        # A stale gain is an upper bound, so a fresh one on top is the largest.
        while self._heap[0][2] < self._round:
            e = self._heap[0][1]
            heapq.heapreplace(self._heap, (-self._gain(e), e, self._round))
        self._round += 1
        return heapq.heappop(self._heap)[1]


def climb(cursors: Sequence[Cursor], n: int, steps: int, lazy: bool) -> list[int]:
    """Greedy on the sum of the cursors' changes, through negative gains too."""
    first, *rest = cursors
    gain = (lambda e: sum((c.change(e) for c in rest), first.change(e))) if rest else first.change
    picker, order = Picker(n, gain, lazy), []
    for _ in range(steps):
        order.append(picker.pop())
        for moving in cursors:
            moving.toggle(order[-1])
    return order
