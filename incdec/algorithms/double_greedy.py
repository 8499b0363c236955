"""The paper's double-greedy algorithm."""

from typing import Any, Literal

from ..verify.errors import unknown
from .picker import Picker, allows_lazy, cursor, warn_unless


def double_greedy(instance: Any, ties: Literal["h", "g"] = "h", *, exact: bool = True) -> list[int]:
    """Grow a prefix by h and a suffix by g, taking the largest gain of either at each step.

    `ties` is the side that gets an element with equal gains: "h" is the paper's ``<``, "g" its ``≤``.
    Between elements, the first wins.

    >>> from incdec import Instance
    >>> pair = Instance([0, 1, 1, 2], [0, 1, 0, 1])
    >>> double_greedy(pair), double_greedy(pair, ties="g")
    ([0, 1], [1, 0])
    """
    if ties not in ("h", "g"):
        raise unknown("tie rule", ties, ("h", "g"))
    warn_unless(instance, "double-greedy", "monotone")
    n = instance.n
    h, g = cursor(instance.h, n, False, exact), cursor(instance.g, n, False, exact)
    picker = Picker(n, lambda e: max(h.change(e), g.change(e)), allows_lazy(instance.h, instance.g))
    prefix: list[int] = []
    suffix: list[int] = []
    for _ in range(n):
        e = picker.pop()
        to_g = h.change(e) < g.change(e) if ties == "h" else h.change(e) <= g.change(e)
        (suffix if to_g else prefix).append(e)
        (g if to_g else h).toggle(e)
    return prefix + suffix[::-1]
