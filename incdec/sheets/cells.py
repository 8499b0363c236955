"""What a sheet is made of."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..inputs.naming import Label

#: Text, or a number that a workbook or a frame holds as one.
Cell = str | int | float | Fraction


class Line(NamedTuple):
    number: int
    cells: list[Cell]


class Page(NamedTuple):
    """The rows of a sheet that are not blank."""

    lines: list[Line]
    #: What separated the cells in a text file; empty for a workbook or a frame.
    delimiter: str = ""


class Values(NamedTuple):
    """The tables of h and g by bitmask. They may be negative, and a function that was not given is None."""

    elements: Sequence[Label] | None
    h: list[Fraction] | None
    g: list[Fraction] | None
    #: The row that each value came from, if there were rows; 0 for an empty set that was left out.
    rows: Sequence[int] | None = None


def as_text(cell: Cell) -> str:
    """A spreadsheet holds the name 1 as the number 1.0."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell)
