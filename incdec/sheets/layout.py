"""Finding a table on a page: its header, and the columns of the values."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ..verify.errors import InputError
from .cells import Cell, Line, Page, as_text
from .numbers import looks_numeric

SET_NAMES = ("set", "subset", "s")
OTHER_SET_NAMES = re.compile(r"(sub)?sets|coalitions?|bundles?|elements|members|items|players|team|group|key|a|x")
ROW_NUMBERS = re.compile(r"|unnamed: \d+|index|id|row|#|no\.?|\.\.\.\d+")
_VALUE_NAMES = [
    re.compile(r"[fvwr]\([a-z]\)|values?|val|worth|utility|payoff|benefit"),
    re.compile(r"[fvwr]|rank|score"),
]
#: How far down a header may stand.
HEADER_DEPTH = 1000


class Header(NamedTuple):
    #: The place of its line on the page; -1 where numbers start at once.
    place: int
    names: list[str]
    #: The column of each function that is given.
    values: dict[str, int]


def key(cell: Cell) -> str:
    return as_text(cell).strip().casefold()


def columns_of(names: list[str], side: str) -> list[int]:
    return [i for i, name in enumerate(names) if re.fullmatch(rf"{side}( ?\([a-z]\))?", key(name))]


def _names(line: Line) -> list[str]:
    names = [as_text(cell) for cell in line.cells]
    while names and not names[-1]:
        names.pop()
    return names


def _one(names: list[str]) -> dict[str, int]:
    """Where a name occurs twice, the table's cells decide later."""
    return {side: columns_of(names, side)[-1] for side in "hg" if columns_of(names, side)}


def _both(names: list[str]) -> dict[str, int]:
    sides = _one(names)
    return sides if len(sides) == 2 else {}


def _complete(names: list[str]) -> dict[str, int]:
    set_columns = [name for name in names if key(name) in SET_NAMES]
    if len(set_columns) > 1 and _both(names):
        raise InputError("the header has the column set twice")
    return _both(names) if set_columns else {}


def value_column(names: list[str]) -> int | None:
    """The last column that is called like a function's value, by the surer names first."""
    for pattern in _VALUE_NAMES:
        if columns := [i for i, name in enumerate(names) if pattern.fullmatch(key(name))]:
            return columns[-1]
    return None


def _by_another_name(names: list[str]) -> dict[str, int]:
    column = value_column(names)
    named = [i for i, name in enumerate(names) if not ROW_NUMBERS.fullmatch(key(name))]
    if column is None and len(named) == 2:
        first, second = (key(names[i]) for i in named)
        if first in SET_NAMES or (OTHER_SET_NAMES.fullmatch(first) and not looks_numeric(second)):
            column = named[1]
    return {} if column is None else {"h": column}


def _with_several_cells(test: Callable[[list[str]], dict[str, int]]) -> Callable[[list[str]], dict[str, int]]:
    return lambda names: test(names) if len(names) > 1 else {}


#: From the surest sign of a header to the weakest.
_TESTS = [_complete, _both, *map(_with_several_cells, (_one, _by_another_name)), _one, _by_another_name]


def _has_numbers_below(page: Page, place: int, columns: Iterable[int]) -> bool:
    """A title, or a row of a table in long form, may have a cell h too. R's rows are one cell longer."""
    below = page.lines[place + 1 : place + 4]
    cells = [cell for line in below for column in columns for cell in line.cells[column : column + 2]]
    return not below or any(looks_numeric(cell) or key(cell) in ("true", "false") for cell in cells)


def headers(tops: Iterable[Page]) -> Iterator[tuple[int, Header]]:
    """The number of a page and its header, for every page that passes the first test that any of them passes."""
    pages = list(tops)
    for test in _TESTS:
        found = False
        for number, page in enumerate(pages):
            for place, line in enumerate(itertools.islice(page.lines, HEADER_DEPTH)):
                values = test(_names(line))
                if values and (test is _complete or _has_numbers_below(page, place, values.values())):
                    found = True
                    yield number, Header(place, _names(line), values)
                    break
        if found:
            return


def no_header(page: Page) -> InputError:
    for line in page.lines[:HEADER_DEPTH]:
        names = _names(line)
        if len(names) > 1 and any(key(name) in SET_NAMES for name in names):
            return InputError(
                f"row {line.number}: no header row says which of the columns {', '.join(names)} hold the functions; "
                "call them h and g"
            )
    return InputError("neither a JSON instance nor a table: no header row has a column h or g")


def body(page: Page, header: Header) -> list[Line]:
    """The lines below the header, each as long as it, without remarks and without the header's repeats."""
    width, keys, lines = len(header.names), list(map(key, header.names)), []
    for line in page.lines[header.place + 1 :]:
        cells = line.cells
        is_remark = isinstance(cells[0], str) and cells[0].startswith("#") and all(cell == "" for cell in cells[1:])
        if is_remark or (key(cells[0]) == keys[0] and list(map(key, _names(line))) == keys):
            continue
        if page.delimiter and len(cells) > width:
            cells = _brackets_rejoined(cells)
        lines.append(line if cells is line.cells else Line(line.number, cells))
    if page.delimiter in (" ", "\t") and len(lines) > 2 and all(len(line.cells) == width + 1 for line in lines):
        has_row_names = all(line.cells[-1] != "" for line in lines)  # R leaves their column out of the header
        if has_row_names and [line.cells[0] for line in lines] == [str(i + 1) for i in range(len(lines))]:
            lines = [Line(line.number, line.cells[1:]) for line in lines]
    for line in lines:
        if page.delimiter and any(cell != "" for cell in line.cells[width:]):
            raise InputError(
                f"row {line.number}: more cells than columns; quote a cell that contains {page.delimiter!r}"
            )
        line.cells[:] = line.cells[:width] + [""] * (width - len(line.cells))
    return lines


def _brackets_rejoined(cells: list[Cell]) -> list[Cell]:
    """{a, b} that was typed without quotes has been split at its comma."""
    joined: list[Cell] = []
    is_open = False
    for cell in map(as_text, cells):
        if is_open:
            joined[-1] = f"{joined[-1]},{cell}"
        else:
            joined.append(cell)
        text = as_text(joined[-1])
        is_open = bool(re.match(r"\w*[(\[{]", text)) and not text.endswith((")", "]", "}"))
    return cells if is_open else joined
