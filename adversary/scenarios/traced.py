"""Scenarios of a user's algorithm: the comparisons that it made on some instance, a step and a rival."""

from incdec.tables import Tables
from incdec.verify.forms import Row

from ..question import Question
from .scenario import Goal, Rng, Scenario, f_form, random_rival, random_size


def follow(question: Question, tables: Tables, rng: Rng, worst: bool = True) -> Scenario:
    """The run on exact tables, at its worst step or, if it has none or `worst` is off, a random one."""
    assert question.algorithm
    lattice = tables.lattice
    order, rows = question.algorithm.trace(tables)
    path = lattice.path(order)
    k = max(range(1, lattice.n + 1), key=lambda k: tables.loss(path[k]))
    rival = tables.rivals[k]
    if not worst or tables.loss(path[k]) == 1:
        k = random_size(lattice.n, rng)
        rival = random_rival(lattice, path[k], rng)
    unit = 2 * lattice.size
    if any(unit in row.form for row in rows):
        rows.append(Row("unit", {unit: 1}, strict=True))
    return Scenario((Goal(f_form(lattice, rival), (f_form(lattice, path[k]),)),), tuple(rows))
