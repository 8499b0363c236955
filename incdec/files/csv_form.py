"""The CSV form: the columns set, h and g, and one row a subset."""

import csv
import io
import itertools

from ..instance import Instance
from ..sheets.cells import Line, Page, Values
from ..sheets.layout import HEADER_DEPTH, Header, headers, no_header
from ..sheets.numbers import looks_numeric
from ..sheets.spelling import spelled
from ..sheets.table import read_table
from ..verify.errors import InputError, TooLarge
from ..verify.instance import MAX_POINTS

_DELIMITERS = ",;\t| "
#: A table may repeat some of its sets, and have remarks.
_MAX_LINES = 2 * MAX_POINTS


def to_csv(instance: Instance) -> str:
    """Every set is in braces, so a spreadsheet never takes a name for a formula."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["set", "h", "g"])
    for members, h, g, _ in instance.expanded().rows():
        writer.writerow([spelled(instance.elements[e] for e in members), h, g])
    return text.getvalue()


def _page(text: str, delimiter: str, depth: int | None = None) -> Page:
    """With a depth, only the top, which may be malformed under the wrong delimiter."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    lines: list[Line] = []
    try:
        for row in itertools.islice(reader, depth):
            cells = [cell.strip().strip("\u200b\x1a") for cell in row]
            if any(cells):
                lines.append(Line(reader.line_num, list(cells)))
            if len(lines) > _MAX_LINES:
                raise TooLarge(f"the table exceeds the limit of {MAX_POINTS:,} sets")
    except csv.Error as error:
        if depth is None:
            raise InputError(f"row {reader.line_num}: {error}") from None
    return Page(lines, delimiter)


def from_csv(text: str, decimal: str | None = None, by_size: bool = False) -> Values:
    tops = [_page(text[: 2**20], delimiter, HEADER_DEPTH) for delimiter in _DELIMITERS]
    for number, header in headers(tops):
        return read_table(_page(text, _DELIMITERS[number]), header, decimal, by_size)
    # Lines such as 2,1 may be two columns, so only on request are they one with a decimal comma.
    is_doubtful = "," in text and len(tops[0].lines) > 1 and decimal != ","
    for delimiter in "" if is_doubtful else _DELIMITERS:
        if page := bare_vector(_page(text, delimiter)):
            return read_table(page, Header(-1, ["h"], {"h": 0}), decimal, by_size)
    raise no_header(max(tops, key=lambda top: len(top.lines[0].cells) if top.lines else 0))


def bare_vector(page: Page) -> Page | None:
    """As one column, if the page is a single row or column of numbers."""
    lines = page.lines
    if len(lines) == 1:
        lines = [Line(lines[0].number, [cell]) for cell in lines[0].cells]
    if len(lines) > 2 and all(len(line.cells) == 1 and looks_numeric(line.cells[0]) for line in lines):
        return Page(lines, page.delimiter)
    return None
