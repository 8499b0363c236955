"""Compiled float kernels. Each takes a batch of tables, one a row, and returns floats, never results.

They stand in one file because numba's cache misses a change in another. Gains within `tolerance` tie.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numba
import numpy as np

from .arrays import Array
from .lattice import lattice_of
from .verify.errors import InputError, unknown

MAX_FLOAT_POINTS = 2**26
LANES = 32  # instances that move through the lattice together, so that the inner loops vectorize


def _compiled(function: Callable[..., Any]) -> Any:
    try:
        return numba.njit(cache=True, nogil=True, error_model="numpy")(function)
    except RuntimeError:  # no folder for the cache is writable
        return numba.njit(nogil=True, error_model="numpy")(function)


@_compiled
def _levels(types: Array, size: int) -> Array:
    level = np.zeros(size, np.int16)
    stride = 1
    for m in types:
        for p in range(stride, stride * (m + 1)):
            level[p] = level[p - stride] + 1
        stride *= m + 1
    return level


@_compiled
def _loss(best: float, got: float) -> float:
    return best / got if best > got else 1.0


@_compiled
def _optimum(h: Array, g: Array, level: Array) -> Array:
    last = len(level) - 1
    best = np.zeros(level[last] + 1)
    for p in range(last + 1):
        best[level[p]] = max(best[level[p]], h[p] + g[last - p])
    return best


@_compiled
def _optima(h: Array, g: Array, level: Array) -> Array:
    result = np.empty((len(h), level[-1] + 1))
    for b in range(len(h)):
        best = _optimum(h[b], g[b], level)
        for k in range(len(best)):
            result[b, k] = best[k]
    return result


@_compiled
def _bottleneck(h: Array, g: Array, types: Array, strides: Array, level: Array) -> Array:
    """For each point, the least over paths to it of the largest loss."""
    best, size = _optimum(h, g, level), len(level)
    total = np.full(size, np.inf)
    total[0] = 1.0
    counts = np.zeros(len(types), np.int64)
    for p in range(size):
        least = total[p]
        for i in range(len(types)):
            if counts[i]:
                least = min(least, total[p - strides[i]])
        total[p] = max(least, _loss(best[level[p]], h[p] + g[size - 1 - p]))
        for i in range(len(types)):
            counts[i] = counts[i] + 1 if counts[i] < types[i] else 0
            if counts[i]:
                break
    return total


@_compiled
def _bottlenecks(h: Array, g: Array, counts: Array, strides: Array, level: Array) -> Array:
    batch, size = h.shape
    result = np.empty(batch)
    table = np.zeros((size, LANES))
    best = np.empty((level[-1] + 1, LANES))
    least = np.empty(LANES)
    for start in range(0, batch, LANES):
        width = min(LANES, batch - start)
        for b in range(width):
            for p in range(size):
                table[p, b] = h[start + b, p] + g[start + b, size - 1 - p]
        best[:] = 0.0
        for p in range(size):
            k = level[p]
            for b in range(LANES):
                best[k, b] = table[p, b] if table[p, b] > best[k, b] else best[k, b]
        table[0] = 1.0
        for p in range(1, size):
            k = level[p]
            least[:] = np.inf
            for i in range(len(strides)):
                if counts[p, i]:
                    q = p - strides[i]
                    for b in range(LANES):
                        least[b] = table[q, b] if table[q, b] < least[b] else least[b]
            for b in range(LANES):
                loss = best[k, b] / table[p, b]  # 0/0 is NaN and loses the comparison, as 1 would
                table[p, b] = loss if loss > least[b] else least[b]
        for b in range(width):
            result[start + b] = table[size - 1, b]
    return result


@_compiled
def _poorest_greedy(v: Array, f: Array, room: Array, strides: Array, level: Array, tolerance: float) -> Array:
    """For each size, the least f among the sets that greedy on v can reach."""
    poorest = np.full(level[-1] + 1, np.inf)
    reached = np.zeros(len(level), np.bool_)
    reached[0] = True
    for p in range(len(level)):
        if reached[p]:
            poorest[level[p]] = min(poorest[level[p]], f[p])
            top = -np.inf
            for i in range(len(strides)):
                if room[p, i]:
                    top = max(top, v[p + strides[i]])
            for i in range(len(strides)):
                if room[p, i] and v[p + strides[i]] >= top - tolerance:
                    reached[p + strides[i]] = True
    return poorest


@_compiled
def _greedy_ratios(
    h: Array, g: Array, room: Array, strides: Array, level: Array, tolerance: float, coin: bool
) -> Array:
    result, n, last = np.ones(len(h)), level[-1], len(level) - 1
    f, mirrored = np.empty(last + 1), np.empty(last + 1)
    for b in range(len(h)):
        for p in range(last + 1):
            f[p] = mirrored[last - p] = h[b, p] + g[b, last - p]
        best = _optimum(h[b], g[b], level)
        forward = _poorest_greedy(h[b] if coin else f, f, room, strides, level, tolerance)
        backward = _poorest_greedy(g[b] if coin else mirrored, mirrored, room, strides, level, tolerance)
        share = 0.5 if coin else 1.0 if h[b, last] - h[b, 0] >= g[b, last] - g[b, 0] - tolerance else 0.0
        for k in range(n + 1):
            result[b] = max(result[b], _loss(best[k], share * forward[k] + (1 - share) * backward[n - k]))
    return result


@_compiled
def _double_greedy_ratios(h: Array, g: Array, room: Array, strides: Array, level: Array, tolerance: float) -> Array:
    result, size = np.ones(len(h)), len(level)
    for b in range(len(h)):
        best = _optimum(h[b], g[b], level)
        stack, seen = [0], {0}
        while stack:
            front, back = divmod(stack.pop(), size)
            for p in (front, size - 1 - back):
                result[b] = max(result[b], _loss(best[level[p]], h[b, p] + g[b, size - 1 - p]))
            top = -np.inf
            for i in range(len(strides)):
                if room[front + back, i]:
                    top = max(top, h[b, front + strides[i]] - h[b, front], g[b, back + strides[i]] - g[b, back])
            for i in range(2 * len(strides)):
                if room[front + back, i // 2]:
                    step = strides[i // 2]
                    gain = g[b, back + step] - g[b, back] if i % 2 else h[b, front + step] - h[b, front]
                    state = front * size + back + (step if i % 2 else step * size)
                    if gain >= top - tolerance and state not in seen:
                        seen.add(state)
                        stack.append(state)
    return result


def _prepare(h: Any, g: Any, types: Sequence[int] | None) -> tuple[Array, Array, Any, Array]:
    h, g = (np.ascontiguousarray(np.atleast_2d(v), dtype=float) for v in (h, g))
    lattice = lattice_of(types or max(1, h.shape[1].bit_length() - 1), MAX_FLOAT_POINTS)
    if h.shape != g.shape or h.shape[1:] != (lattice.size,):
        raise InputError(f"expected two batches of tables of length {lattice.size}, not {h.shape} and {g.shape}")
    return h, g, lattice, _levels(np.array(lattice.types), lattice.size)


def batch_optimum(h: Any, g: Any, types: Sequence[int] | None = None) -> Array:
    """OPT_0..OPT_n for each pair of non-negative tables."""
    h, g, _, level = _prepare(h, g, types)
    return _optima(h, g, level)


def batch_ratio(target: str, h: Any, g: Any, types: Sequence[int] | None = None, tolerance: float = 0.0) -> Array:
    """A target's ratio for each pair of non-negative tables.

    >>> batch_ratio("double-greedy", [[0, 1, 1, 2]], [[0, 1, 0, 1]])
    array([2.])
    """
    h, g, lattice, level = _prepare(h, g, types)
    strides = np.array(lattice.strides)
    if target == "best-order":
        if len(h) < LANES // 8 or lattice.size > 2**16:
            return np.array([_bottleneck(a, b, np.array(lattice.types), strides, level)[-1] for a, b in zip(h, g)])
        return _bottlenecks(h, g, lattice.counts, strides, level)
    if target not in KERNEL_TARGETS:
        raise unknown("kernel", target, KERNEL_TARGETS)
    room = lattice.counts < np.array(lattice.types)
    if target == "double-greedy":
        return _double_greedy_ratios(h, g, room, strides, level, float(tolerance))
    return _greedy_ratios(h, g, room, strides, level, float(tolerance), target == "coin-flip")


def float_best_order(h: Any, g: Any, types: Sequence[int] | None = None) -> tuple[float, tuple[int, ...]]:
    """The ratio and an order that attains it, for one pair of float tables of up to 2²⁶ values."""
    h, g, lattice, level = _prepare(h, g, types)
    total = _bottleneck(h[0], g[0], np.array(lattice.types), np.array(lattice.strides), level)
    return float(total[-1]), lattice.order(lattice.descend(total))


KERNEL_TARGETS = ("double-greedy", "oriented-greedy", "coin-flip", "best-order")
