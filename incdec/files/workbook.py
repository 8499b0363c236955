"""Workbooks in the formats .xlsx and .ods, read by calamine."""

import io
import itertools
import zipfile
from typing import Any

import python_calamine

from ..sheets.cells import Cell, Line, Page, Values
from ..sheets.layout import HEADER_DEPTH, Header, headers, no_header
from ..sheets.table import read_table
from ..verify.errors import InputError, brief, unknown
from .csv_form import bare_vector
from .extent import check_extent


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return bool({"xl/workbook.xml", "content.xml"} & set(archive.namelist()))


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return value
    return str(value).strip()  # a date is refused later, as in a CSV file


def _page(sheet: Any, depth: int | None = None) -> Page:
    if sheet.start is None:
        return Page([])
    # The rows come from the sheet's first on, and the columns from the first that is filled.
    top, left = sheet.start
    rows = [list(map(_cell, row)) for row in itertools.islice(sheet.iter_rows(), depth and top + depth)]
    for (first, column), (last, _) in sheet.merged_cell_ranges or []:  # pandas merges the repeats of an index
        if first < len(rows) and 0 <= column - left < len(rows[first]):
            for row in rows[first + 1 : last + 1]:
                row[column - left] = rows[first][column - left]
    return Page([Line(number, row) for number, row in enumerate(rows, start=1) if any(cell != "" for cell in row)])


def from_workbook(
    data: bytes, archive: zipfile.ZipFile, sheet: str | None, decimal: str | None, by_size: bool
) -> Values:
    check_extent(archive)
    try:
        book = python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [
            own.name
            for own in book.sheets_metadata
            if own.typ == python_calamine.SheetTypeEnum.WorkSheet
            and (own.visible == python_calamine.SheetVisibleEnum.Visible or own.name == sheet)
        ]
        if sheet is not None:
            if sheet not in names:
                raise unknown("sheet", sheet, names)
            names = [sheet]
        tops = [_page(book.get_sheet_by_name(name), HEADER_DEPTH) for name in names]
        found = list(headers(tops))
        if len(found) > 1:
            listed = ", ".join(brief(names[number]) for number, _ in found)
            raise InputError(f"the sheets {listed} each hold a table; choose one with --sheet (in Python, sheet=)")
        number, header = found[0] if found else (0, None)
        page = _page(book.get_sheet_by_name(names[number])) if names else Page([])
    except python_calamine.CalamineError as error:
        raise InputError(f"the workbook cannot be read: {error}") from None
    if header is None:
        vector = bare_vector(page)
        if vector is None:
            raise no_header(page)
        page, header = vector, Header(-1, ["h"], {"h": 0})
    try:
        return read_table(page, header, decimal, by_size)
    except InputError as error:
        hint = " (a formula counts only with its stored result)" if str(error).endswith("value is missing") else ""
        raise InputError(f"sheet {brief(names[number])}, {error}{hint}") from None
