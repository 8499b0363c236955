"""What a user's algorithm sees, and what it must return."""

import operator
from collections.abc import Callable, Iterable
from typing import Any

from .errors import InputError, brief

Algorithm = Callable[[Any], Iterable[int]]


class View:
    """An instance as ``n``, ``h``, ``g`` and ``f``, over values of any kind."""

    def __init__(self, steps: list[int], h: Callable[[int], Any], g: Callable[[int], Any]) -> None:
        self.n = len(steps)
        self._step_of, self._full, self._h, self._g = dict(enumerate(steps)), sum(steps), h, g

    def _point(self, members: Iterable[int]) -> int:
        try:
            return sum(self._step_of[e] for e in set(members))
        except KeyError as error:
            raise IndexError(f"{brief(error.args[0])} is not one of the elements 0..{self.n - 1}") from None

    def h(self, members: Iterable[int]) -> Any:
        return self._h(self._point(members))

    def g(self, members: Iterable[int]) -> Any:
        return self._g(self._point(members))

    def f(self, members: Iterable[int]) -> Any:
        point = self._point(members)
        return self._h(point) + self._g(self._full - point)


def run(algorithm: Algorithm, view: View) -> list[int]:
    """The algorithm's order, or an InputError that says what it did instead."""
    try:
        result = algorithm(view)
        items = [e for e, _ in zip(result, range(view.n + 1))] if isinstance(result, Iterable) else result
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"the algorithm raised {type(error).__name__}: {error}") from error
    try:
        order = [operator.index(e) for e in items]
    except TypeError:
        order = []
    if sorted(order) != list(range(view.n)):
        raise InputError(f"the algorithm returned {brief(items)}, not a permutation of 0..{view.n - 1}")
    return order
