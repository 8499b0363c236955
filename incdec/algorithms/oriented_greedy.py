"""Oriented greedy, from an unrefereed working paper; docs/theorems.md gives the credit."""

from typing import Any

from .greedy import greedy_on_sum
from .picker import warn_unless


def oriented_greedy(instance: Any, *, exact: bool = True) -> list[int]:
    """Greedy on f from the end of the order at which f is smaller. Ties go to the first element."""
    warn_unless(instance, "oriented greedy", "monotone", "submodular")
    n, h, g = instance.n, instance.h, instance.g
    if h(range(n)) - h(()) >= g(range(n)) - g(()):
        return greedy_on_sum(h, g, n, n, exact)
    return greedy_on_sum(g, h, n, n, exact)[::-1]
