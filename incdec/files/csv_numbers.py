"""Numbers as spreadsheets write them. What could mean two things is refused."""

import re
from collections.abc import Iterable
from fractions import Fraction

from ..verify.errors import InputError, brief
from ..verify.reading import number

_DATE = re.compile(
    r"\d{1,2}[-/. ]+[^\W\d]{3,}\.?([-/. ]+\d{2,4})?|[^\W\d]{3,4}\.?[-/. ]+\d{1,4}(, \d{4})?"
    r"|\d{1,4}([-/.])\d{1,2}\3\d{1,4}([ T]\d.*)?|\d{1,2}\.\d{1,2}\.|\d+月\d+日"
)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")  # 1,250: a decimal, or thousands


def _grouped(decimal: str) -> re.Pattern[str]:
    other = "," if decimal == "." else "."
    return re.compile(rf"[+-]?[1-9]\d{{0,2}}([{other}'’\s])\d{{3}}(\1\d{{3}})*([{decimal}]\d*)?")


def decimal_mark(cells: Iterable[str], delimiter: str) -> str | None:
    """The decimal mark that the unambiguous numbers show, else the one that the delimiter implies, or None."""
    shown, doubtful = set(), set()
    for cell in cells:
        marks = re.findall("[.,]", cell)
        if either := _EITHER.fullmatch(cell):
            doubtful.add(either[1])
        elif marks and not _DATE.fullmatch(cell):
            shown.add(marks[-1] if marks.count(marks[-1]) == 1 else ".,".replace(marks[-1], ""))
    usual = {";": ",", ",": "."}.get(delimiter)
    if len(shown) == 1:
        mark = shown.pop()
        # Read as thousands, a doubtful cell grows a thousandfold, so the delimiter must agree.
        return mark if doubtful <= {mark} or mark == usual else None
    return usual if not shown and doubtful <= {usual} else None


def cell_number(cell: str, decimal: str | None, where: str) -> Fraction:
    text = cell.removeprefix("'")
    if not text:
        raise InputError(f"{where}: the value is missing")
    if _DATE.fullmatch(text) and not _grouped(",").fullmatch(text):
        raise InputError(
            f"{where}: {brief(cell)} looks like a date; a spreadsheet may have made it from a fraction. "
            "Format the column as text and enter the fraction again"
        )
    if mixed := re.fullmatch(r"(\d+) +(\d+/\d+)", text):
        return number(mixed[1], where) + number(mixed[2], where)
    if decimal is None and _EITHER.fullmatch(text):
        raise InputError(f"{where}: {brief(cell)} may be a decimal or thousands; give the mark with --decimal")
    mark = decimal or (re.findall("[.,]", text) or ["."])[-1]
    if grouped := _grouped(mark).fullmatch(text):
        text = text.replace(grouped[1], "")
    value = number(re.sub(r"\s*/\s*", "/", text).replace(mark, "."), where)
    if value < 0:
        raise InputError(f"{where}: {cell} is negative")
    return value
