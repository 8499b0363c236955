"""Arrays in the formats .npy and .npz. A pickle is never loaded."""

import io
import math
import re
import tokenize
import zipfile
from fractions import Fraction

import numpy as np

from ..arrays import Array
from ..functions.table import table_values
from ..inputs import elements_from, warn
from ..sheets.cells import Values
from ..sheets.frames import read_columns
from ..sheets.table import BY_SIZE
from ..verify.errors import InputError, TooLarge
from ..verify.instance import MAX_POINTS

MAGIC = b"\x93NUMPY"
_SET_ARRAYS = re.compile(r"((sub)?set|coalition|bundle|(bit)?mask)s?")


def _array(data: bytes) -> Array:
    """The header is checked first, since numpy allocates whatever it promises."""
    file = io.BytesIO(data)
    try:
        is_first_version = np.lib.format.read_magic(file) == (1, 0)
        read_header = np.lib.format.read_array_header_1_0 if is_first_version else np.lib.format.read_array_header_2_0
        shape, _, dtype = read_header(file)
        if dtype.hasobject:
            raise InputError(
                "the array holds pickled objects, which are never loaded; save numbers, or strings as '1/3'"
            )
        if math.prod(shape) > 2 * MAX_POINTS:
            raise TooLarge(f"an array of shape {shape} exceeds the limit of {MAX_POINTS:,} values for a function")
        if math.prod(shape) * dtype.itemsize > len(data):
            raise ValueError
        return np.asarray(np.load(io.BytesIO(data), allow_pickle=False))
    except InputError:
        raise
    except (ValueError, EOFError, SyntaxError, TypeError, tokenize.TokenError):
        raise InputError("the array is damaged or cut off") from None


def _table(array: Array, name: str, by_size: bool) -> list[Fraction]:
    try:
        return table_values(array, by_size, BY_SIZE)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _of_one_array(array: Array, by_size: bool) -> Values:
    if array.dtype.names:
        return read_columns([(name, np.ravel(array[name])) for name in array.dtype.names], by_size)
    if array.shape == (2, 2):
        raise InputError("a 2×2 array may be h and g, or one function; save it as an .npz with the names h and g")
    if array.ndim == 2 and 2 in array.shape and 1 not in array.shape:
        h, g = array if array.shape[0] == 2 else array.T
        return Values(None, _table(h, "h", by_size), _table(g, "g", by_size))
    return Values(None, _table(array, "h", by_size), None)


def from_npy(data: bytes, by_size: bool) -> Values:
    return _of_one_array(_array(data), by_size)


def is_npz(archive: zipfile.ZipFile) -> bool:
    return bool(archive.namelist()) and all(name.endswith(".npy") for name in archive.namelist())


def _as_text(array: Array) -> Array:
    return np.char.decode(array, "utf-8", "replace") if array.dtype.kind == "S" else array.astype(str)


def from_npz(archive: zipfile.ZipFile, by_size: bool) -> Values:
    files = {name.removesuffix(".npy").casefold(): name for name in archive.namelist()}

    def array(name: str) -> Array:
        return _array(archive.read(files[name]))

    labels = [name for name in ("elements", "names", "labels") if name in files]
    elements = elements_from(_as_text(array(labels[0]))) if labels else None
    others = [name for name in files if name not in (*labels, "h", "g")]
    if "h" not in files and "g" not in files:
        if len(others) != 1:
            raise InputError(f"the arrays {', '.join(others)} do not say which is which; save them as h=... and g=...")
        values = _of_one_array(array(others[0]), by_size)
        return values._replace(elements=elements or values.elements)
    if any(_SET_ARRAYS.fullmatch(name) for name in others):
        columns = [(name, array(name)) for name in files if name not in labels]
        columns = [(name, _as_text(own) if own.dtype.kind == "S" else own) for name, own in columns]
        if any(values.ndim != 1 or len(values) != len(columns[0][1]) for _, values in columns):
            raise InputError("beside an array of sets, every array must be flat and equally long")
        values = read_columns(columns)
        return values._replace(elements=values.elements or elements)
    if others and not ("h" in files and "g" in files):
        raise InputError(f"only one of h and g is there, beside {', '.join(others)}; name the other, or leave it out")
    if others:
        warn(f"the arrays {', '.join(others)} were ignored; to say which set a value belongs to, add `sets` or `masks`")
    h, g = (_table(array(side), side, by_size) if side in files else None for side in "hg")
    return Values(elements, h, g)
