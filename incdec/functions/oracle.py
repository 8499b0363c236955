"""Any Python callable as a set function."""

from collections.abc import Callable
from typing import Any

from ..exact import fraction
from ..verify.errors import InputError
from .base import SetFunction


class Oracle(SetFunction):
    """A callable on sets of 0..n−1. Say ``submodular=True`` if it is monotone submodular, to go lazy.

    >>> Oracle(4, lambda s: len(s) / 10)([0, 3])
    Fraction(1, 5)
    """

    def __init__(self, n: int, function: Callable[[set[int]], Any], *, submodular: bool = False) -> None:
        self.n, self._function, self.submodular = n, function, submodular

    def evaluate(self, members: frozenset[int], exact: bool) -> Any:
        value = fraction(self._function(set(members)), "the oracle's value")
        if value < 0:
            raise InputError(f"the oracle's value of {sorted(members)} is negative: {value}")
        return value if exact else float(value)
