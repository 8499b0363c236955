"""Exact numbers from what Python users hand over."""

import math
import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .verify.errors import InputError
from .verify.reading import number

Array = NDArray[Any]
Number = int | float | Fraction | str
Ratio = Fraction | float  # a float only for math.inf


def fraction(value: object, where: str = "value") -> Fraction:
    """A value as a fraction. A float counts as the decimal that it prints as.

    >>> fraction(0.1), fraction("1/3")
    (Fraction(1, 10), Fraction(1, 3))
    """
    if isinstance(value, numbers.Integral | np.bool_):
        return Fraction(int(value))
    return number(str(value) if isinstance(value, np.floating | Decimal) else value, where)


def plain(value: Fraction) -> int | Fraction:
    """An int where possible, which adds many times faster."""
    return value.numerator if value.denominator == 1 else value


def common_denominator(values: Iterable[int | Fraction]) -> tuple[list[int], int]:
    """Integers, and the least denominator over which they are the values."""
    values = list(values)
    denominator = math.lcm(*{v.denominator for v in values})
    return [v.numerator * (denominator // v.denominator) for v in values], denominator


def integer_array(values: Iterable[int]) -> Array:
    """Machine integers where a product of two sums cannot overflow, else Python's own."""
    values = list(values)
    return np.array(values, dtype=np.int64 if max(map(abs, values), default=0) < 2**29 else object)


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction of least denominator in [low, high].

    >>> simplest_between(Fraction(33, 100), Fraction(34, 100))
    Fraction(1, 3)
    """
    whole = math.ceil(low)
    if whole <= high:
        return Fraction(whole)
    return whole - 1 + 1 / simplest_between(1 / (high - whole + 1), 1 / (low - whole + 1))


class Numbers:
    """A non-negative array of parameters, in floats and, on demand, exactly."""

    def __init__(self, values: Any, what: str, dimensions: int = 1) -> None:
        native = isinstance(values, np.ndarray) and values.dtype.kind in "iuf"
        self._given = np.array(values) if native else np.array(values, dtype=object)
        self._what = what
        if self._given.ndim != dimensions:
            raise InputError(
                f"{what} must be a {'list' if dimensions == 1 else 'rectangular matrix'} of numbers"
            )
        self.floats: Array = (self._given if native else self.exact).astype(float, copy=False)
        if self.floats.size and not (self.floats.min() >= 0 and self.floats.max() < math.inf):
            raise InputError(f"{what} must be finite and non-negative")

    @cached_property
    def exact(self) -> Array:
        values = [v if type(v) is int else plain(fraction(v, self._what)) for v in self._given.flat]
        return np.array(values, dtype=object).reshape(self._given.shape)

    def get(self, exact: bool) -> Array:
        return self.exact if exact else self.floats
