"""What every set function offers."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from ..arrays import Array
from ..lattice import Lattice, lattice_of
from ..verify.errors import InputError, brief


class Cursor:
    """A set that changes one element at a time, and what each change would do to a function's value."""

    def __init__(self, value: Callable[[frozenset[int]], Any], start: Iterable[int] = ()) -> None:
        self._value, self._members = value, frozenset(start)
        self._now = value(self._members)

    def change(self, e: int) -> Any:
        """The rise in value from adding e if it is absent, or from removing it if it is present."""
        return self._value(self._members ^ {e}) - self._now

    def toggle(self, e: int) -> None:
        self._members ^= {e}
        self._now = self._value(self._members)


class SetFunction(ABC):
    """A function on the subsets of 0..n−1. Call it for an exact value; use ``approx`` for a float."""

    n: int
    #: True if monotone and submodular by construction or by the user's word; this allows lazy greedy.
    submodular: bool = True
    gross_substitutes: bool = False

    @abstractmethod
    def evaluate(self, members: frozenset[int], exact: bool) -> Any:
        """The value of a valid set: an int or a Fraction if exact, else a float."""

    def __call__(self, members: Iterable[int]) -> Fraction:
        return Fraction(self.evaluate(self.subset(members), True))

    def approx(self, members: Iterable[int]) -> float:
        return float(self.evaluate(self.subset(members), False))

    def subset(self, members: Iterable[int]) -> frozenset[int]:
        try:
            chosen = frozenset(map(operator.index, members))
        except TypeError:
            raise InputError(f"a set is an iterable of element numbers, not {brief(members)}") from None
        if chosen and not 0 <= min(chosen) <= max(chosen) < self.n:
            raise InputError(f"{brief(sorted(chosen))} is not a set of the elements 0..{self.n - 1}")
        return chosen

    @property
    def lattice(self) -> Lattice:
        return lattice_of(self.n)

    def table(self) -> list[Fraction]:
        """The exact value at each point of ``lattice``: by bitmask, unless the function has types."""
        return [self(self.lattice.members(p)) for p in range(self.lattice.size)]

    def float_table(self) -> Array:
        return np.array([self.approx(self.lattice.members(p)) for p in range(self.lattice.size)])

    def cursor(self, full: bool, exact: bool) -> Cursor:
        """A cursor at the full or the empty set. Override it where a change is cheaper than a value."""
        return Cursor(lambda members: self.evaluate(members, exact), range(self.n) if full else ())
