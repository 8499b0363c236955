"""A run, a cut or a dual as linear constraints: drawn at random, or read off an instance."""

from collections.abc import Callable

import numpy as np

from incdec.arrays import Array
from incdec.lattice import Lattice
from incdec.tables import Tables

from ..question import Question
from . import cuts, lotteries, runs, traced
from .scenario import Rng, Scenario

_KIND_OF = {
    "double-greedy": runs,
    "oriented-greedy": runs,
    "coin-flip": runs,
    "best-order": cuts,
    "best-randomized": lotteries,
}
_GRID = 2**6 * 3**3 * 5**2 * 7 * 11 * 13  # many small denominators divide it, so rounding keeps most ties


def draw(question: Question, lattice: Lattice, rng: Rng, sample: Callable[[], Tables]) -> Scenario:
    """A random scenario. A user's algorithm gets one by running on `sample()`."""
    if question.algorithm:
        return traced.follow(question, sample(), rng, worst=False)
    return _KIND_OF[question.target].draw(question, lattice, rng)


def follow(question: Question, tables: Tables, rng: Rng) -> Scenario:
    """The scenario that gives an instance its ratio."""
    return (traced if question.algorithm else _KIND_OF[question.target]).follow(question, tables, rng)


def as_vector(tables: Tables) -> Array:
    """The variables in floats, scaled to a largest value of 1."""
    largest = max(*tables.h, *tables.g) or 1
    return np.array([v / largest for v in (*tables.h, *tables.g, tables.denominator)], dtype=float)


def as_tables(lattice: Lattice, x: Array) -> Tables:
    """Float variables as integer tables in which near ties count as ties. They may miss the cone slightly."""
    size = lattice.size
    values = np.round(np.maximum(x[: 2 * size + 1], 0) * (_GRID / (x[: 2 * size].max() or 1))).tolist()
    integers = [int(v) for v in values]
    return Tables(lattice, integers[:size], integers[size:-1], integers[-1] or _GRID, tolerance=4)
