"""Weighted coverage."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ..arrays import Numbers
from ..exact import Number
from ..verify.errors import InputError, brief
from .base import Cursor, SetFunction


class Coverage(SetFunction):
    """The weight of the items that the members' sets cover. Without weights, each item counts 1.

    >>> Coverage([{"x", "y"}, {"y", "z"}], {"x": 1, "y": "1/2", "z": 2})([0, 1])
    Fraction(7, 2)
    """

    def __init__(
        self,
        sets: Iterable[Iterable[Hashable]],
        weights: Mapping[Any, Number] | Sequence[Number] | None = None,
    ) -> None:
        index: dict[Any, int] = {}
        self.sets = [list({index.setdefault(item, len(index)) for item in items}) for items in sets]
        self.n = len(self.sets)
        if weights is not None and not isinstance(weights, Mapping):
            weights = dict(enumerate(weights))
        missing = [item for item in index if weights is not None and item not in weights]
        if missing:
            raise InputError(f"the item {brief(missing[0])} has no weight")
        self.weights = Numbers([1 if weights is None else weights[item] for item in index], "the weights")

    def evaluate(self, members: frozenset[int], exact: bool) -> Any:
        return self.weights.get(exact)[sorted({item for e in members for item in self.sets[e]})].sum()

    def cursor(self, full: bool, exact: bool) -> Cursor:
        cursor = _CoverageCursor(self.sets, self.weights.get(exact).tolist())
        for e in range(self.n if full else 0):
            cursor.toggle(e)
        return cursor


class _CoverageCursor(Cursor):
    def __init__(self, sets: list[list[int]], weights: list[Any]) -> None:
        self._sets, self._weights = sets, weights
        self._uncovered = list(weights)
        self._covers = [0] * len(weights)
        self._inside = [False] * len(sets)

    def change(self, e: int) -> Any:
        if self._inside[e]:
            return -sum(self._weights[item] for item in self._sets[e] if self._covers[item] == 1)
        return sum(map(self._uncovered.__getitem__, self._sets[e]))

    def toggle(self, e: int) -> None:
        self._inside[e] = not self._inside[e]
        for item in self._sets[e]:
            self._covers[item] += 1 if self._inside[e] else -1
            self._uncovered[item] = 0 if self._covers[item] else self._weights[item]
