"""How far a workbook's filled cells reach. Its reader makes a dense array, so one far cell can fill the memory."""

import re
import zipfile
from xml.parsers import expat

from ..verify.errors import InputError, TooLarge
from ..verify.instance import MAX_POINTS

#: A row for each set, with room for 20 indicator columns.
MAX_CELLS = 24 * MAX_POINTS
_REFERENCE = re.compile(r"\$?([A-Za-z]+)\$?([0-9]+)")


class _Extent:
    """Follows the rows and cells of one XML part, in the vocabulary of either kind of workbook."""

    def __init__(self) -> None:
        self._row = self._next_row = self._column = self._rows = self._columns = 0
        self.cells_before = 0

    @property
    def cells(self) -> int:
        return self.cells_before + self._rows * self._columns

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self._column += 1
            if reference := _REFERENCE.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(reference[2]), 0
                for letter in reference[1].upper():
                    self._column = 26 * self._column + ord(letter) - ord("A") + 1
        elif name in ("v", "is", "p"):
            self._filled()
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif name == "table-row":
            self._row, self._column = self._row + _repeats(attributes, "rows"), 0
        elif name in ("table-cell", "covered-table-cell"):
            self._column += _repeats(attributes, "columns")
            if any("value" in attribute or "formula" in attribute for attribute in attributes):
                self._filled()
        elif name == "table":
            self.cells_before, self._row, self._rows, self._columns = self.cells, 0, 0, 0

    def _filled(self) -> None:
        if self._row > self._rows or self._column > self._columns:
            self._rows, self._columns = max(self._rows, self._row), max(self._columns, self._column)
            if self.cells > MAX_CELLS:
                raise TooLarge(
                    f"a sheet has cells as far as row {self._rows:,} and column {self._columns:,}, "
                    f"which exceeds the limit of {MAX_CELLS:,} cells"
                )


def _repeats(attributes: dict[str, str], what: str) -> int:
    counts = [int(count) for name, count in attributes.items() if name.endswith(f"number-{what}-repeated")]
    return max([1, *counts])


def _refuse_doctype(*_: object) -> None:
    raise InputError("the workbook declares XML entities, which no spreadsheet program writes")


def check_extent(archive: zipfile.ZipFile) -> None:
    """Every part is read to its end, which also shows that it is no larger than it says."""
    for member in archive.infolist():
        with archive.open(member) as part:
            is_xml = part.peek(8).lstrip(b"\xef\xbb\xbf\xfe\xff\0 \r\n\t").startswith(b"<")  # type: ignore[attr-defined]
            if is_xml and not member.filename.lower().endswith((".vml", ".svg")):
                parser = expat.ParserCreate()
                parser.StartElementHandler, parser.EntityDeclHandler = _Extent().start, _refuse_doctype
                try:
                    parser.ParseFile(part)
                except InputError:
                    raise
                except (expat.ExpatError, ValueError, LookupError):
                    raise InputError(f"the workbook is damaged: {member.filename} is malformed") from None
            while part.read(2**20):
                pass
