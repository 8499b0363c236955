"""The paper's randomized algorithm."""

from typing import Any

from .picker import allows_lazy, climb, cursor, warn_unless


def coin_flip(instance: Any, *, exact: bool = True) -> tuple[list[int], list[int]]:
    """The two orders that a fair coin chooses between: greedy on h, and reversed greedy on g."""
    warn_unless(instance, "the coin flip", "monotone")
    n = instance.n
    by_h, by_g = (climb([cursor(v, n, False, exact)], n, n, allows_lazy(v)) for v in (instance.h, instance.g))
    return by_h, by_g[::-1]
