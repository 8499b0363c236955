"""Exact ratios with their witnesses: of one order, of an algorithm over all ties, and of the best order."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from ..instance import Instance
from ..tables import Tables
from ..verify.errors import InputError, brief, unknown
from .best_order import bottleneck
from .best_randomized import best_lottery
from .outcome import Outcome, outcome_of_path
from .ties import worst_coin_flip, worst_double_greedy, worst_oriented_greedy

OUTCOME_OF: dict[str, Callable[[Tables], Outcome]] = {
    "double-greedy": worst_double_greedy,
    "oriented-greedy": worst_oriented_greedy,
    "coin-flip": worst_coin_flip,
    "best-order": bottleneck,
    "best-randomized": best_lottery,
}


def optimum(instance: Instance) -> list[Fraction]:
    """OPT_0, ..., OPT_n."""
    return [Fraction(value, instance.tables.denominator) for value in instance.tables.optimum]


def order_ratio(instance: Instance, order: Iterable[int]) -> Outcome:
    """The ratio of one order, with the step and the rival set that attain it."""
    order = tuple(order)
    if len(order) != instance.n or set(order) != set(range(instance.n)):
        raise InputError(f"{brief(order)} is not a permutation of 0..{instance.n - 1}")
    return outcome_of_path(instance.tables, instance.lattice.path(order), tuple(map(int, order)))


def target_ratio(instance: Instance, target: str) -> Outcome:
    """A target's ratio on an instance. For an algorithm it is the worst over all ways to break ties."""
    if target not in OUTCOME_OF:
        raise unknown("target", target, OUTCOME_OF)
    return OUTCOME_OF[target](instance.tables)


def best_order(instance: Instance) -> Outcome:
    """An order of least ratio, with a cut that shows that none is better."""
    return bottleneck(instance.tables)
