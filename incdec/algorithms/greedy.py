"""Plain greedy."""

from typing import Any

from ..functions.base import SetFunction
from ..functions.coverage import Coverage
from ..verify.errors import InputError
from .picker import allows_lazy, climb, cursor, warn_unless

_COMPILED_FROM = 50_000  # entries; below this, loading numba costs more than it saves


def greedy(problem: Any, k: int | None = None, *, exact: bool = True) -> list[int]:
    """The first k picks, or all, of greedy on a set function or on an instance's f.

    >>> from incdec import Modular
    >>> greedy(Modular([1, 3, 2]))
    [1, 2, 0]
    """
    steps = problem.n if k is None else k
    if not 0 <= steps <= problem.n:
        raise InputError(f"k must lie between 0 and {problem.n}, not {k}")
    if isinstance(problem, Coverage) and not exact and len(problem.items) >= _COMPILED_FROM:
        from ..kernels import lazy_coverage_greedy

        return lazy_coverage_greedy(problem.starts, problem.items, problem.weights.floats, steps).tolist()
    if isinstance(problem, SetFunction):
        return climb([problem.cursor(False, exact)], problem.n, steps, problem.submodular)
    warn_unless(problem, "greedy", "monotone", "submodular", "gross-substitutes")
    return greedy_on_sum(problem.h, problem.g, problem.n, steps, exact)


def greedy_on_sum(growing: Any, shrinking: Any, n: int, steps: int, exact: bool) -> list[int]:
    """Greedy on S ↦ growing(S) + shrinking(E∖S), which is submodular if both are."""
    cursors = [cursor(growing, n, False, exact), cursor(shrinking, n, True, exact)]
    return climb(cursors, n, steps, allows_lazy(growing, shrinking))
