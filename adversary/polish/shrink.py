"""Making an exact instance small without losing ratio or leaving the cones."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from incdec.lattice import lattice_of
from incdec.tables import Tables

from ..errors import UserCodeError
from ..question import Question
from .climb import Found

MAX_TRIED_POINTS = 1024
_ROUNDINGS = 24


def shrink(question: Question, found: Found) -> Found:
    found = _tidied(question, found)
    while not question.keep_size and (smaller := _without_one(question, found)):
        found = _tidied(question, smaller)
    return found


def _accepted(question: Question, found: Found, tables: Tables) -> Found | None:
    if not question.admits(tables):
        return None
    ratio = question.outcome(tables).ratio
    if ratio < found.ratio:
        return None
    return Found(tables, ratio, found.supremum if found.supremum and found.supremum > ratio else None)


def _tidied(question: Question, found: Found) -> Found:
    if found.tables.h[0] or found.tables.g[0]:
        found = _accepted(question, found, _from_zero(found.tables)) or found
    tables = found.tables
    divisor = math.gcd(*tables.h, *tables.g) or 1
    largest = max(tables.h[-1], tables.g[-1])
    tops = range(1, min(largest // divisor, _ROUNDINGS + 1)) if tables.lattice.size <= MAX_TRIED_POINTS else range(0)
    for top in tops:
        h, g = ([(2 * v * top + largest) // (2 * largest) for v in table] for table in (tables.h, tables.g))
        if better := _accepted(question, found, Tables(tables.lattice, h, g)):
            return better
    lowest = Tables(tables.lattice, [v // divisor for v in tables.h], [v // divisor for v in tables.g])
    if question.algorithm:  # it may compare with constants, and so depend on the scale
        return _accepted(question, found, lowest) or found
    return replace(found, tables=lowest)


def _from_zero(tables: Tables) -> Tables:
    return replace(tables, h=[v - tables.h[0] for v in tables.h], g=[v - tables.g[0] for v in tables.g])


def _without_one(question: Question, found: Found) -> Found | None:
    for tables in _minors(found.tables):
        try:
            smaller = _accepted(question, found, tables)
        except UserCodeError:  # an algorithm need not handle a size that was not asked for
            return None
        # A higher ratio would answer another question: not every target grows with n.
        if smaller and smaller.ratio == found.ratio:
            return smaller
    return None


def _minors(tables: Tables) -> Iterator[Tables]:
    """The instance with one element deleted, or kept for good by h or by g."""
    lattice = tables.lattice
    ways = [(0, 0), (1, 0), (0, 1)] if lattice.size <= MAX_TRIED_POINTS else [(0, 0)]
    for (in_h, in_g), kind in itertools.product(ways, range(len(lattice.types)) if lattice.n > 1 else ()):
        points, stride = lattice.room(kind), lattice.strides[kind]
        h, g = (np.array(v, dtype=object)[points + kept * stride] for v, kept in ((tables.h, in_h), (tables.g, in_g)))
        unchanged = h[-1] == tables.h[-1] and g[-1] == tables.g[-1]
        if unchanged or lattice.size <= MAX_TRIED_POINTS:
            types = [m - (i == kind) for i, m in enumerate(lattice.types) if m > (i == kind)]
            minor = Tables(lattice_of(types), h.tolist(), g.tolist(), tables.denominator)
            yield _from_zero(minor) if in_h or in_g else minor
