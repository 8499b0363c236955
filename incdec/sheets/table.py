"""Reading the table under a header: its sets from one column, from indicator columns, or from the rows' order."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction

from ..inputs import warn
from ..lattice import lattice_of
from ..verify.errors import InputError, brief
from .by_size import by_bitmask, is_power_of_two, wrong_length
from .cells import Line, Page, Values, as_text
from .layout import OTHER_SET_NAMES, SET_NAMES, Header, body, key, value_column
from .numbers import cell_number, decimal_mark, looks_numeric
from .rows import Row, assembled, in_table_order, is_summary_label, rows_of_totals, skip_summary
from .spelling import spelling_of

BY_SIZE = "give --by-size (in Python, by_size=True)"
_MARKS = dict.fromkeys(["1", "1.0", "1,0", "true", "t", "yes", "y", "x", "✓", "wahr"], True)
_MARKS |= dict.fromkeys(["0", "0.0", "0,0", "false", "f", "no", "n", "", "-", "falsch"], False)
_ROW_NUMBERS = re.compile(r"|unnamed: \d+|index|id|row|#|no\.?|\.\.\.\d+")
_MASK_NAMES = ("mask", "bitmask", "bits")
_SAMPLE = 4096


def read_table(page: Page, header: Header, decimal: str | None = None, by_size: bool = False) -> Values:
    table = _Table(body(page, header), header, page.delimiter, decimal)
    if not table.lines:
        raise InputError("the table has no rows with elements")
    elements, rows = table.rows_by_bitmask(by_size)
    columns = dict(zip(table.values, map(list, zip(*(row.values for row in rows)))))
    return Values(elements, columns.get("h"), columns.get("g"), [row.line for row in rows])


class _Table:
    def __init__(self, lines: list[Line], header: Header, delimiter: str, decimal: str | None) -> None:
        self.lines, self.names, self.values = lines, header.names, header.values
        self._delimiter, self._decimal = delimiter, decimal

    @property
    def _others(self) -> list[int]:
        return [i for i in range(len(self.names)) if i not in self.values.values()]

    def _texts(self, column: int, lines: Sequence[Line] | None = None) -> list[str]:
        return [as_text(line.cells[column]) for line in (self.lines if lines is None else lines)]

    def rows_by_bitmask(self, by_size: bool) -> tuple[Sequence[str] | None, list[Row]]:
        if indicators := self._indicators():
            self._say_what_is_missing(indicators)
            return self._by_indicators(indicators)
        column = self._set_column()
        self._say_what_is_missing([] if column is None else [column])
        if column is None:
            return None, self._in_given_order(by_size)
        self._skip_labelled(lambda line: line.cells[column] == "", [i for i in self._others if i != column])
        texts = self._texts(column)
        if key(self.names[column]) in _MASK_NAMES or _are_bit_strings(texts):
            return None, self._by_masks(self._rows(texts))
        return assembled(self._rows(texts))

    def _say_what_is_missing(self, used: list[int]) -> None:
        """One function alone is ordinary. Beside other numbers, its partner's column may only be misnamed."""
        if len(self.values) == 2:
            return
        ignored = [
            self.names[i]
            for i in self._others
            if i not in used and not _ROW_NUMBERS.fullmatch(key(self.names[i])) and self._is_numeric(i)
        ]
        if ignored:
            missing = "g" if "h" in self.values else "h"
            warn(
                f"no column is called {missing}, so {missing} is zero; the numbers under {brief(ignored)} were ignored"
            )

    def _is_numeric(self, column: int) -> bool:
        sample = self._texts(column, self.lines[:_SAMPLE])
        return 2 * sum(map(looks_numeric, sample)) > len(sample)

    def _rows(self, members: Sequence[str]) -> list[Row]:
        cells = (line.cells[i] for line in self.lines for i in self.values.values())
        mark = self._decimal or decimal_mark((cell for cell in cells if isinstance(cell, str)), self._delimiter)
        known: dict[object, Fraction] = {}

        def values_in(line: Line) -> tuple[Fraction, ...]:
            for i in self.values.values():
                if line.cells[i] not in known:
                    known[line.cells[i]] = cell_number(
                        line.cells[i], mark, f"row {line.number}, column {self.names[i]}"
                    )
            return tuple(known[line.cells[i]] for i in self.values.values())

        rows = []
        for line, own in zip(self.lines, members):
            try:
                rows.append(Row(line.number, own, values_in(line)))
            except InputError:
                # A summary need not have a number in every column, and no element occurs in one row only.
                if not is_summary_label(own) or len(self.lines) < 3 or sum(own in other for other in members) > 1:
                    raise
                skip_summary(line.number, own)
        return rows

    def _skip_labelled(self, could_be: Callable[[Line], bool], columns: list[int]) -> None:
        """Drop the lines that a column calls a summary, or that have a word where the others have their number."""
        numbered = [i for i in columns if _ROW_NUMBERS.fullmatch(key(self.names[i])) and self._has_numbers(i)]
        kept = []
        for line in self.lines:
            labels = []
            if could_be(line):
                texts = {i: as_text(line.cells[i]) for i in columns}
                labels = [
                    text
                    for i, text in texts.items()
                    if is_summary_label(text) or (i in numbered and text and not looks_numeric(text))
                ]
            if labels:
                skip_summary(line.number, labels[0])
            else:
                kept.append(line)
        self.lines = kept

    def _has_numbers(self, column: int) -> bool:
        return all(text.isdigit() for text in self._texts(column, self.lines[:2]))

    def _indicators(self) -> list[int]:
        """The columns of 0 and 1, if the sets are given so."""
        named = [i for i in self._others if key(self.names[i]) in SET_NAMES]
        if any(not self._share_of_marks(i) > 0.5 for i in named):
            return []
        other_value = value_column(self.names)
        if other_value is not None and self._share_of_marks(other_value) < 1:  # then h and g may be elements
            columns = [i for i in range(len(self.names)) if i != other_value and self._share_of_marks(i) == 1]
            if set(columns) >= set(self.values.values()) and 2 ** len(columns) - 1 <= len(self.lines):
                self.values = {"h": other_value}
        candidates = [i for i in self._others if not _ROW_NUMBERS.fullmatch(key(self.names[i]))]
        shares = {i: self._share_of_marks(i) for i in candidates}
        for least in (1.0, 0.51):
            columns = [i for i in candidates if shares[i] >= least]
            if columns and len(self._plain_lines()) <= 2 ** len(columns) + 1:
                is_a_set_column = len(columns) == 1 and bool(named)
                return [] if is_a_set_column or (least < 1 and self._text_columns()) else columns
        return []

    def _plain_lines(self) -> list[Line]:
        """Those without a summary's label."""
        tail = [line for line in self.lines[-12:] if not any(is_summary_label(as_text(cell)) for cell in line.cells)]
        return self.lines[:-12] + tail

    def _share_of_marks(self, column: int) -> float:
        """0 for a column that never marks a member. The last line may hold totals, and does not count."""
        lines = self._plain_lines()
        sample = lines[:-1] if is_power_of_two(len(lines) - 1) and len(lines) > 3 else lines
        marks = [_MARKS.get(key(line.cells[column])) for line in (sample[:_SAMPLE] + sample[_SAMPLE:][-_SAMPLE:])]
        return sum(mark is not None for mark in marks) / len(marks) if any(marks) else 0

    def _by_indicators(self, columns: list[int]) -> tuple[list[str], list[Row]]:
        elements = [self.names[i] for i in columns]
        lattice_of(len(elements))
        self._skip_labelled(lambda line: True, self._others)
        rows, pairs = self._rows([""] * len(self.lines)), []
        totals = rows_of_totals(rows)
        for line, row in zip(self.lines, rows):
            marks = [_MARKS.get(key(line.cells[i])) for i in columns]
            if row.line in totals and len(rows) > 3 and (None in marks or not any(marks)):
                skip_summary(row.line, "")
            elif None in marks:
                at = columns[marks.index(None)]
                raise InputError(f"row {row.line}, column {self.names[at]}: {brief(line.cells[at])} is neither 0 nor 1")
            else:
                pairs.append((sum(1 << e for e, mark in enumerate(marks) if mark), row))
        return elements, in_table_order(elements, pairs)

    def _text_columns(self) -> list[int]:
        return [i for i in self._others if any(self._texts(i, self.lines[:_SAMPLE])) and not self._is_numeric(i)]

    def _set_column(self) -> int | None:
        for names in (SET_NAMES, _MASK_NAMES):
            if named := [i for i in self._others if key(self.names[i]) in names]:
                return named[0]
        texts = {i: self._texts(i, self._plain_lines()) for i in self._others}
        fitting = [i for i in self._others if _are_bit_strings(texts[i]) or self._names_sets(texts[i])]
        named = [i for i in self._others if OTHER_SET_NAMES.fullmatch(key(self.names[i]))]
        candidates = [i for i in fitting if i in named] or fitting or named or self._text_columns()
        if len(candidates) > 1:
            listed = " and ".join(brief(self.names[i]) for i in candidates)
            raise InputError(f"the sets could be in the columns {listed}; call the right one set")
        return candidates[0] if candidates else None

    @staticmethod
    def _names_sets(texts: list[str]) -> bool:
        first = int(texts[0]) if texts and texts[0] in ("0", "1") else None
        only_counts = first is not None and texts == [str(first + i) for i in range(len(texts))]
        return not only_counts and len(set(texts)) + 1 >= len(texts) and spelling_of(texts)[1] == 1

    def _by_masks(self, rows: list[Row]) -> list[Row]:
        """Bit strings are read from the left, and numbers from the lowest bit."""
        are_strings = _are_bit_strings([row.members for row in rows])
        pairs = []
        for row in rows:
            if is_summary_label(row.members):
                skip_summary(row.line, row.members)
            elif not re.fullmatch("[0-9]{1,20}", row.members):
                raise InputError(f"row {row.line}: {brief(row.members)} is no bitmask")
            else:
                pairs.append((int(row.members[::-1], 2) if are_strings else int(row.members), row))
        n = lattice_of(max(max((mask for mask, _ in pairs), default=0).bit_length(), 1)).n
        return in_table_order([f"bit {e}" for e in range(n)], pairs)

    def _in_given_order(self, by_size: bool) -> list[Row]:
        self._skip_labelled(lambda line: True, self._others)
        rows = self._rows([""] * len(self.lines))
        if len(rows) > 3 and is_power_of_two(len(rows) - 1) and rows[-1].line in rows_of_totals(rows):
            skip_summary(rows.pop().line, "")
        if by_size:
            return by_bitmask(rows, Row(0, "", (Fraction(0),) * len(self.values)))
        if not is_power_of_two(len(rows)):
            raise InputError(f"no column names the sets, and {wrong_length(len(rows), BY_SIZE)}")
        if len(rows) > 4:
            warn(f"no column names the sets, so the rows were read by bitmask; if they are listed by size, {BY_SIZE}")
        return rows


def _are_bit_strings(texts: list[str]) -> bool:
    strings = texts[:-2] + [text for text in texts[-2:] if not is_summary_label(text)]
    width = len(strings[0]) if strings else 0
    return width > 1 and all(len(text) == width and not text.strip("01") for text in strings)
