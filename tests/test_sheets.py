"""Tables as people keep them: spellings of sets, layouts, summaries, workbooks and arrays."""

import csv
import datetime
import io
import itertools
import json
import warnings
import zipfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import incdec

from .support import ROOT

SETS = [[name for e, name in enumerate("abc") if mask >> e & 1] for mask in range(8)]
H, G = [0, 1, 2, 3, 2, 3, 2, 3], [0, 2, 1, 3, 2, 2, 3, 3]
BY_SIZE = [0, 1, 2, 4, 3, 5, 6, 7]
ROWS = [[" ".join(members), h, g] for members, h, g in zip(SETS, H, G)]
pytestmark = pytest.mark.filterwarnings("error::incdec.InputWarning")


def content(instance):
    return "".join(instance.elements), instance.h.table(), instance.g.table()


def sheet(rows, name="a.csv", **options):
    with open(name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, **options).writerows(rows)
    return name


def text_file(text):
    Path("a.csv").write_text(text, encoding="utf-8")
    return "a.csv"


@pytest.mark.parametrize("path", sorted((ROOT / "tests" / "sheets").iterdir()), ids=lambda path: path.name)
def test_each_sample_has_its_optima(cli, path):
    status, out, error = cli("evaluate", path, "--json")
    optima = ["0", "2", "2"] if path.stem == "one_function" else ["3", "4", "2"]
    assert (status, json.loads(out)["elements"], json.loads(out)["optimum"]) == (0, ["a", "b"], optima)
    assert error.startswith("notice: row") == (path.stem in ("summary", "total")) and error.count("\n") <= 1


def in_r(members):
    return {0: "character(0)", 1: "".join(members)}.get(len(members), f"c({json.dumps(members)[1:-1]})")


SPELLINGS = {
    "tuple": lambda members: str(tuple(members)),
    "list": str,
    "json": json.dumps,
    "set": lambda members: "{" + str(members)[1:-1] + "}" if members else "set()",
    "frozenset": lambda members: "frozenset({" + str(members)[1:-1] + "})" if members else "frozenset()",
    "numpy": lambda members: str(np.array(members)),
    "numpy-repr": lambda members: repr(np.array(members)),
    "numpy-scalars": lambda members: str(tuple(np.array(members))),
    "r": in_r,
    "latex": lambda members: r"$\{" + ", ".join(members) + r"\}$" if members else r"\emptyset",
    "typographic": lambda members: ", ".join(f"“{name}”" for name in members),
    "parentheses": lambda members: f"({', '.join(members)})",
    **{
        f"joined by {sign!r}, empty {empty!r}": lambda members, sign=sign, empty=empty: sign.join(members) or empty
        for sign, empty in [("", "-"), ("", "0"), ("+", "–"), (" + ", "none"), ("|", "NA"), ("&", ""), ("-", "-")]
    },
}


@pytest.mark.parametrize("spell", SPELLINGS.values(), ids=SPELLINGS)
@pytest.mark.parametrize("heading", ["set", "", "Coalition", "which ones"])
def test_sets_as_programs_and_people_spell_them(spell, heading):
    rows = [[spell(members), h, g] for members, h, g in zip(SETS, H, G)]
    assert content(incdec.load(sheet([[heading, "h", "g"], *rows[::-1]]))) == ("abc", H, G)


@pytest.mark.parametrize(
    "cells",
    [
        ["integer(0)", "1", "2", "1:2", "3", "c(1, 3)", "2:3", "1:3"],
        ["NULL", "1", "2", "c(1L, 2L)", "3", "c(1L, 3L)", "c(2L, 3L)", "c(1L, 2L, 3L)"],
        ["", "1", "2", "12", "3", "13", "23", "123"],
        ["()", "(1,)", "(2,)", "(1, 2)", "(3,)", "(1, 3)", "(2, 3)", "(1, 2, 3)"],
    ],
)
def test_elements_that_are_numbers(cells):
    rows = [[i + 1, *row] for i, row in enumerate(zip(cells, H, G))]
    assert content(incdec.load(sheet([["", "members", "h", "g"], *rows]))) == ("123", H, G)


@pytest.mark.parametrize(
    "names",
    [["min", "max"], ["Total", "b"], ["-", "none"], ["NA", "EU"], ["a+", "b+"], ["(a)", "(b)"], ["O'Hare", "it's"]],
)
def test_an_element_may_have_any_name(names):
    instance = incdec.load(sheet([["set", "h", "g"], [names[0], 1, 2], [names[1], 3, 4], [" ".join(names), 4, 6]]))
    assert (list(instance.elements), instance.h.table()) == (names, [0, 1, 3, 4])


@given(st.lists(st.text("ab1 '\"()[]{},;+-.:\\é∅", min_size=1, max_size=4), min_size=1, max_size=3, unique=True))
def test_what_is_saved_reads_back(names):
    instance = incdec.Instance(range(2 ** len(names)), elements=names)
    incdec.save(instance, "a.csv")
    assert incdec.load("a.csv").elements == instance.elements and incdec.load("a.csv").tables == instance.tables


@pytest.mark.parametrize("marks", [("0", "1"), ("FALSE", "TRUE"), ("", "x"), ("0.0", "1.0")])
@pytest.mark.parametrize("start", [0, 1])
def test_indicator_columns_beside_an_index_and_a_size(marks, start):
    rows = [[i, *(marks[name in s] for name in "abc"), len(s), H[i], G[i]] for i, s in enumerate(SETS)]
    assert content(incdec.load(sheet([["", *"abc", "size", "h", "g"], *rows[start:]]))) == ("abc", H, G)


def test_indicator_columns_may_be_called_like_the_other_columns():
    rows = [[int(name in s) for name in "abc"] + [h, g] for s, h, g in zip(SETS, H, G)]
    assert content(incdec.load(sheet([[*"stu", "h", "g"], *rows]))) == ("stu", H, G)
    assert content(incdec.load(sheet([[*"fgh", "h", "g"], *rows]))) == ("fgh", H, G)
    assert content(incdec.load(sheet([[*"fgh", "value"], *(row[:4] for row in rows)]))) == ("fgh", H, [0] * 8)


@pytest.mark.parametrize(
    "text",
    [
        '"set" "h" "g"\n' + "".join(f'"{i + 1}" "{s}" {h} {g}\n' for i, (s, h, g) in enumerate(ROWS)),
        "set,h,g\n" + "".join(f"({', '.join(s)}),{h},{g}\n" for s, h, g in zip(SETS, H, G)),
        "h,mask,g\n" + "".join(f"{H[mask]},{mask},{G[mask]}\n" for mask in BY_SIZE),
        "x,h,g\n" + "".join(f"{f'{mask:03b}'[::-1]},{H[mask]},{G[mask]}\n" for mask in BY_SIZE),
    ],
)
def test_other_layouts(text):
    assert content(incdec.load(text_file(text))) == ("abc", H, G)


@pytest.mark.parametrize("heading", [["set", "h"], ["S", "v(S)"], ["coalition", "gain"], ["", "value"]])
def test_one_function_is_h(heading):
    assert content(incdec.load(sheet([heading, *(row[:2] for row in ROWS)]))) == ("abc", H, [0] * 8)


def test_a_column_that_may_be_a_misnamed_g_is_mentioned():
    with pytest.warns(incdec.InputWarning, match=r"g is zero.*gg"):
        assert content(incdec.load(sheet([["set", "h", "gg"], *ROWS]))) == ("abc", H, [0] * 8)


@pytest.mark.parametrize("start", [0, 1])
@pytest.mark.parametrize(
    "summary",
    [
        ["", "Total", 16, 16],
        ["", "TOTAL:", 16, ""],
        ["", "mean", 2, 2],
        ["", "Yhteensä", 16, 16],
        ["", "", 16, 16],
        ["min", "", 1, 1],
        ["Minimum", "", 0, 0],
        ["25%", "", 1, 1],
        ["pienin", "", 1, 1],
    ],
)
def test_a_summary_is_skipped_aloud(summary, start):
    rows = [[i, *row] for i, row in enumerate(ROWS)][start:]
    with pytest.warns(incdec.InputWarning, match=f"row {len(rows) + 2}.* skipped"):
        assert content(incdec.load(sheet([["", "set", "h", "g"], *rows, summary]))) == ("abc", H, G)


@pytest.mark.parametrize("summary", [["Total", "", "", 16, 16], [4, 4, 4, 16, 16], ["", "", "", 16, 16]])
@pytest.mark.parametrize("start", [0, 1])
def test_a_summary_under_indicator_columns(summary, start):
    rows = [[int(name in s) for name in "abc"] + [h, g] for s, h, g in zip(SETS, H, G)]
    with pytest.warns(incdec.InputWarning, match="skipped"):
        assert content(incdec.load(sheet([[*"abc", "h", "g"], *rows[start:], summary]))) == ("abc", H, G)


def test_a_summary_among_joined_letters_and_a_note_on_the_empty_set():
    with pytest.warns(incdec.InputWarning, match="'Sum'"):
        rows = [["".join(s), h, g] for s, h, g in zip(SETS, H, G)]
        assert content(incdec.load(sheet([["set", "h", "g"], *rows, ["Sum", 16, 16]]))) == ("abc", H, G)
    assert incdec.load(text_file("set,h,g,note\n,1,1,baseline\na,2,2,\n")).h([]) == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("set,h,g\na,1,1\nb,1,1\nc,1,1\nab,2,2\nac,2,2\nabc,3,3", r"the set \{b, c\} is missing"),
        ("set,h,g\na,1,1\nb,1,1\na+b,2,2\na+x,2,2", "row 5 names 'x'"),
        ("set,h,g\na,1,1\nb,1,1\na b,2,2\nchecked,9,9", "row 5: 'checked' is in no larger set"),
        ("a,b,h,g\n0,0,0,0\n1,0,1,1\n0,2,1,1\n1,1,2,2", "row 4, column b: '2' is neither 0 nor 1"),
        ("a,b,h,g\n1,0,1,1\n1,1,2,2", r"the set \{b\} is missing"),
        ("set,before,after\na,1,1", "row 1: .* call them h and g"),
        ("set,h,g\na,3,1\nb,1,1\na b,2,2", "not monotone .* from row 2 to row 4"),
        ("h,g\n1,1\n2,2\n3,3", "--by-size"),
        ("1,2,4,3,5,6,7", "--by-size"),
        ("set,h,g,h\na,2,1,3", "column h twice"),
    ],
)
def test_a_refusal_names_the_cause_and_the_row(text, cause):
    with pytest.raises(incdec.InputError, match=cause):
        incdec.load(text_file(text))


@pytest.mark.parametrize("start", [0, 1])
def test_vectors_by_size(cli, start):
    h, g = ([table[mask] for mask in BY_SIZE][start:] for table in (H, G))
    np.savez("a.npz", h=h, g=g)
    for name in (sheet([["", "h", "g"], *zip(range(1, 9), h, g)]), "a.npz"):
        assert content(incdec.load(name, by_size=True)) == ("abc", H, G)
    assert json.loads(cli("evaluate", sheet([h]), "--by-size", "--json")[1])["optimum"] == ["0", "2", "3", "3"]
    assert "--by-size" in cli("evaluate", sheet([h]))[2]


@pytest.mark.parametrize("name", ["a.xlsx", "a.ods", "a.csv"])
@pytest.mark.parametrize("index", [True, False])
def test_what_pandas_writes(name, index):
    frame = pd.DataFrame({"set": list(map(tuple, SETS)), "h": np.array(H) / 8, "g": np.array(G) * 1.001})
    frame["g"] = frame.g.round(3)
    (frame.to_csv if name == "a.csv" else frame.to_excel)(name, index=index)
    expected = "abc", [Fraction(h, 8) for h in H], [g * Fraction(1001, 1000) for g in G]
    assert content(incdec.load(name)) == content(incdec.evaluate(frame).instance) == expected


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for r, row in enumerate(rows, start=4):
            for c, value in enumerate(row, start=3):
                page.cell(r, c, value)
    book.save("a.xlsx")
    return "a.xlsx"


def test_a_workbooks_table_is_found_or_chosen(cli):
    table, other = [["set", "h", "g"], *ROWS], [["set", "h", "g"], ["x", 1, "1/3"]]
    assert content(incdec.load(workbook(data=table))) == ("abc", H, G)
    assert "'first', 'second' each hold a table" in cli("evaluate", workbook(first=table, second=other))[2]
    assert incdec.load("a.xlsx", sheet="second").g([0]) == Fraction(1, 3)
    assert "Did you mean 'second'" in cli("export", "a.xlsx", "--to", "csv", "--sheet", "secnod")[2]
    assert "makes no claim" in cli("verify", "a.xlsx")[2]


@pytest.mark.parametrize(
    ("value", "cause"),
    [(datetime.date(2026, 1, 3), "looks like a date"), ("=1+1", "stored result"), (-1, "-1 is negative")],
)
def test_a_workbooks_refusal_has_the_sheets_own_row(value, cause):
    with pytest.raises(incdec.InputError, match=f"row 5, column g: .*{cause}"):
        incdec.load(workbook(data=[["set", "h", "g"], ["a", 1, value]]))


def repacked(name, member, change):
    with zipfile.ZipFile(name) as old:
        parts = {own: old.read(own) for own in old.namelist()}
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for own, data in parts.items():
            new.writestr(own, change(data) if own == member else data)


def test_an_oversized_workbook_is_refused_before_its_reader_sees_it(monkeypatch):
    monkeypatch.setattr("python_calamine.CalamineWorkbook", None)
    workbook(data=[["set", "h", "g"], ["a", 1, 1]])
    repacked("a.xlsx", "xl/worksheets/sheet2.xml", lambda data: data.replace(b'r="E5"', b'r="XFD1000000"'))
    with pytest.raises(incdec.InputError, match="row 1,000,000 and column 16,384"):
        incdec.load("a.xlsx")
    pd.DataFrame({"h": [1]}).to_excel("a.ods")
    repeated = b'<table:table-row table:number-rows-repeated="900000000"'
    repacked("a.ods", "content.xml", lambda data: data.replace(b"<table:table-row", repeated))
    with pytest.raises(incdec.InputError, match="exceeds the limit"):
        incdec.load("a.ods")
    monkeypatch.setattr("incdec.files.archives.MAX_BYTES", 1000)
    monkeypatch.setattr("zipfile.ZipFile.open", None)
    with pytest.raises(incdec.InputError, match="unpacked, it would exceed"):
        incdec.load("a.xlsx")


def test_arrays():
    records = np.array([tuple(row) for row in ROWS], dtype=[("set", "U9"), ("h", int), ("g", float)])
    for array in (np.array([H, G]), np.array([H, G], dtype=np.float32).T, records):
        np.save("a.npy", array)
        assert content(incdec.load("a.npy")) == ("abc", H, G)
    for array in (np.array(H), np.reshape(H, (2, 2, 2), order="F")):
        np.save("a.npy", array)
        assert content(incdec.load("a.npy")) == ("abc", H, [0] * 8)
    np.savez_compressed("a.npz", g=G, h=list(map(str, H)), elements=list("xyz"))
    assert content(incdec.load("a.npz")) == ("xyz", H, G)
    np.savez("a.npz", sets=[row[0] for row in ROWS[::-1]], h=H[::-1], g=G[::-1])
    assert content(incdec.load("a.npz")) == ("abc", H, G)


class Trap:
    def __reduce__(self):
        return Path.touch, (Path("sprung"),)


def test_no_pickle_is_loaded_and_no_header_is_believed(cli):
    np.save("a.npy", np.array([Trap(), Trap()]))
    np.savez("a.npz", h=np.array([Trap(), Trap()]))
    pd.to_pickle(Trap(), "a.pkl")
    assert all("never loaded" in cli("evaluate", name)[2] for name in ("a.npy", "a.npz", "a.pkl"))
    assert not Path("sprung").exists()
    for shape, cause in (((10**12,), "exceeds the limit"), ((2**20,), "cut off")):
        header = io.BytesIO()
        np.lib.format.write_array_header_1_0(header, {"descr": "<f8", "fortran_order": False, "shape": shape})
        Path("a.npy").write_bytes(header.getvalue())
        assert cause in cli("evaluate", "a.npy")[2]


def test_a_damaged_binary_file_gets_one_message():
    np.savez("a.npz", h=H, g=G)
    np.save("a.npy", H)
    rng, refused = np.random.default_rng(0), 0
    for name, _ in itertools.product([workbook(data=[["set", "h", "g"], *ROWS]), "a.npz", "a.npy"], range(60)):
        data = bytearray(Path(name).read_bytes())
        data[rng.integers(len(data))] ^= 1 << rng.integers(8)
        Path("broken").write_bytes(data[: rng.choice([len(data), rng.integers(len(data))], p=[0.8, 0.2])])
        with warnings.catch_warnings(action="ignore"):
            try:
                incdec.load("broken")
            except incdec.InputError:
                refused += 1
    assert refused > 60


@pytest.mark.parametrize(
    ("text", "names", "h"),
    [
        ("G,H,value/0,0,0/1,0,1/0,1,1/1,1,1", "GH", [0, 1, 1, 1]),
        ("h,g,G,H/0,0,0,0/2,1,1,0/1,1,0,1/3,2,1,1", "GH", [0, 2, 1, 3]),
        ("WA,ID,value/0,0,0/0,1,1/1,0,2/1,1,3", "WAID", [0, 2, 1, 3]),
        ("v,w,cut/0.00,0.00,0/1.00,0.00,2/0.00,1.00,1/1.00,1.00,3", "vw", [0, 2, 1, 3]),
        ("coalition,h,g,optimal/a,2,1,TRUE/b,1,1,FALSE/a b,3,2,TRUE", "ab", [0, 2, 1, 3]),
        ("mask_id,h,g/0,0,0/2,1,1/1,2,1/3,3,2", "ab", [0, 2, 1, 3]),
        ('set,h/"(0, 1)",1/"(1, 0)",2/"(1, 1)",3', "ab", [0, 2, 1, 3]),
        ("Values of h and g/set,value/A,2/B,1/A and B,3", "AB", [0, 2, 1, 3]),
        (",set,cost/0,a,2/1,b,1/2,a b,3", "ab", [0, 2, 1, 3]),
        ("set,0/a,2/b,1/a b,3", "ab", [0, 2, 1, 3]),
        ("set,h,g,note/,1,1,min/a,2,1,/b,1,1,/a b,3,2,max", "ab", [1, 2, 1, 3]),
        ("set,h,g/\"('a',)\",8,5", "a", [0, 8]),
    ],
)
def test_columns_are_told_apart_by_their_cells(text, names, h):
    assert content(incdec.load(text_file(text.replace("/", "\n"))))[:2] == (names, h)


@pytest.mark.parametrize(
    ("text", "names", "h"),
    [
        ("stat,set,h,g/,a,2,1/,b,1,1/,a b,3,2/Keskihajonta,,1,0.58", "ab", [0, 2, 1, 3]),
        ("stat,a,b,h/,1,0,2/,0,1,1/,1,1,3/Standard deviation,,,1", "ab", [0, 2, 1, 3]),
        ("set,h,g/-,0,0/site-1,6,8/Total,6,8", "site-1", [0, 6]),
        ("set,h,g/,0,0/Max,1,9/Total,1,9", "Max", [0, 1]),
    ],
)
def test_summaries_in_odd_places(text, names, h):
    with pytest.warns(incdec.InputWarning, match="skipped"):
        assert content(incdec.load(text_file(text.replace("/", "\n"))))[:2] == (names, h)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,0/2,1/1,1/3,2", "no header row"),
        (",h,g/0,0,0/2,1,1/1,2,1/3,3,2", "another order"),
        ("coalition,h,g,,h,g/a,2,3,,4,6", "column h twice"),
        ("set,h,g/A,2,1/B,1,1/N,3,2", "is missing"),
    ],
)
def test_what_could_be_misread_is_refused(text, cause):
    with pytest.raises(incdec.InputError, match=cause):
        incdec.load(text_file(text.replace("/", "\n")))


def test_merged_index_cells_and_masks_beside_arrays():
    marks = pd.MultiIndex.from_tuples([tuple(int(name in s) for name in "abc") for s in SETS], names=list("abc"))
    pd.DataFrame({"h": H, "g": G}, marks).sort_index().to_excel("a.xlsx")
    np.savez("a.npz", masks=BY_SIZE, h=np.array(H)[BY_SIZE], g=np.array(G)[BY_SIZE])
    assert content(incdec.load("a.xlsx")) == content(incdec.load("a.npz")) == ("abc", H, G)
