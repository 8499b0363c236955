"""Reading a sheet of 2¹⁶ and of 2¹⁹ rows, each in a process of its own, against only splitting it into cells."""

import csv
import multiprocessing
import resource
import tempfile
from collections.abc import Iterator
from pathlib import Path

import incdec

from .timing import Row, timed


def _write(path: Path, n: int) -> None:
    """Sets as pandas writes tuples, and values that all differ."""
    rows = ([str(tuple(f"e{e}" for e in range(n) if s >> e & 1)), s / 8, s.bit_count() + s] for s in range(2**n))
    if path.suffix == ".csv":
        with path.open("w", newline="") as file:
            csv.writer(file).writerows([["set", "h", "g"], *rows])
        return
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in (["set", "h", "g"], *rows):
        sheet.append(row)
    book.save(path)


def _cells(path: Path) -> int:
    if path.suffix == ".csv":
        with path.open(newline="") as file:
            return len(list(csv.reader(file)))
    from python_calamine import CalamineWorkbook

    return len(CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python())


def _measure(path: Path) -> Row:
    load = incdec.load  # imports are not measured
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    seconds, instance = timed(lambda: load(path))
    megabytes = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) // 1024
    baseline, rows = timed(lambda: _cells(path))
    assert rows == 2**instance.n + 1
    return {"seconds": round(seconds, 2), "megabytes": megabytes, "cells_only_seconds": round(baseline, 2)}


def run() -> Iterator[Row]:
    for suffix in (".csv", ".xlsx"):
        for n in (16, 19):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, f"sheet{suffix}")
                with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
                    pool.apply(_write, (path, n))
                    yield {"format": suffix, "rows": 2**n, **pool.apply(_measure, (path,))}
