"""Algorithms of our own design that might stay below 3/2 on gross substitutes."""

from collections.abc import Callable, Iterable
from itertools import combinations
from typing import Any

Worth = Callable[[Iterable[int]], Any]


def _extend(worth: Worth, start: Iterable[int], pool: Iterable[int]) -> list[int]:
    """The pool in the order in which greedy adds it to `start`."""
    held, left, picks = list(start), list(pool), []
    while left:
        picks.append(max(left, key=lambda e: worth([*held, e])))
        held.append(picks[-1])
        left.remove(picks[-1])
    return picks


def _rest(instance: Any, members: Iterable[int]) -> list[int]:
    return sorted(set(range(instance.n)) - set(members))


def _outward(instance: Any, middle: Iterable[int]) -> list[int]:
    """The order through a set that is greedy from there in both directions."""
    outside = _rest(instance, middle)
    down = _extend(lambda gone: instance.f(_rest(instance, gone)), outside, middle)
    return down[::-1] + _extend(instance.f, middle, outside)


def _area(instance: Any, order: list[int]) -> Any:
    return sum(instance.f(order[:k]) for k in range(1, instance.n))


def better_direction(instance: Any) -> list[int]:
    """Forward or backward greedy, whichever has the larger sum of f."""
    return max(_outward(instance, []), _outward(instance, range(instance.n)), key=lambda order: _area(instance, order))


def _least_regret(instance: Any, orders: list[list[int]]) -> list[int]:
    """The order that falls least short of 4/5 of what the best of them has at each step."""
    worths = [[instance.f(order[:k]) for k in range(1, instance.n)] for order in orders]
    best = [max(column) for column in zip(*worths)]
    regrets = [max((4 * top - 5 * own for top, own in zip(best, worth)), default=0) for worth in worths]
    return orders[min(range(len(orders)), key=regrets.__getitem__)]


def safer_direction(instance: Any) -> list[int]:
    """Forward or backward greedy, judged at its worst step; a sum lets many easy steps outvote that one."""
    return _least_regret(instance, [_outward(instance, []), _outward(instance, range(instance.n))])


def through_an_optimum(instance: Any) -> list[int]:
    """Greedy in both directions from an optimal set of each size, judged at its worst step."""
    optima = [max(combinations(range(instance.n), k), key=instance.f) for k in range(1, max(instance.n, 2))]
    return _least_regret(instance, [_outward(instance, middle) for middle in optima])


def from_the_peak(instance: Any) -> list[int]:
    """Greedy in both directions from a maximizer of f."""
    sets = [s for k in range(instance.n + 1) for s in combinations(range(instance.n), k)]
    return _outward(instance, max(sets, key=instance.f))


def from_the_middle(instance: Any) -> list[int]:
    """Greedy in both directions from an optimal set of half the size."""
    return _outward(instance, max(combinations(range(instance.n), instance.n // 2), key=instance.f))


def reweighted(instance: Any) -> list[int]:
    """Greedy on 2h + 3g, which is warier of losing g than greedy on f."""
    return _extend(lambda s: 2 * instance.h(s) + 3 * instance.g(_rest(instance, s)), [], range(instance.n))


def look_ahead(instance: Any) -> list[int]:
    """Take the element for which f now, plus the best f one step later, is largest."""

    def worth(members: Iterable[int]) -> Any:
        return instance.f(members) + max((instance.f([*members, e]) for e in _rest(instance, members)), default=0)

    return _extend(worth, [], range(instance.n))


def from_both_ends(instance: Any) -> list[int]:
    """Extend the prefix or the suffix greedily on f, whichever is worth less now."""
    prefix: list[int] = []
    suffix: list[int] = []
    while left := _rest(instance, prefix + suffix):
        if len(left) == 1 or instance.f(prefix) <= instance.f(prefix + left):
            prefix.append(max(left, key=lambda e: instance.f([*prefix, e])))
        else:
            suffix.append(max(left, key=lambda e: instance.f(_rest(instance, [*suffix, e]))))
    return prefix + suffix[::-1]


CANDIDATES = [
    better_direction,
    safer_direction,
    through_an_optimum,
    from_the_peak,
    from_the_middle,
    reweighted,
    look_ahead,
    from_both_ends,
]
