"""NumPy's `.npy` arrays as rows of cells, without NumPy; or large ones as they are, with it."""

import ast
import math
import re
import struct
import warnings
from typing import Any

from ...basics.errors import InputError
from ...basics.extras import NUMPY
from ...basics.float_table import FloatTable, float_table
from ...basics.floats import widened
from ...basics.numbers import shown
from .grid import Grid, Row, check_size

MAGIC = b"\x93NUMPY"

_CODES = {"b1": "B", "f2": "e", "f4": "f", "f8": "d", "i1": "b", "i2": "h", "i4": "i", "i8": "q"}
_CODES |= {"u1": "B", "u2": "H", "u4": "I", "u8": "Q"}
_NARROW = {"e": 16, "f": 32}
_LONGEST_HEADER = 10_000
_LARGE = 1_000_000  # Bytes.


def npy_grid(data: bytes, most_rows: int) -> Grid:
    """A float becomes the decimal that it stands for."""
    header, start = _header(data)
    kind, shape = header["descr"], header["shape"]
    if not isinstance(kind, str) or not re.fullmatch("[<>|]..", kind) or kind[1:] not in _CODES:
        raise InputError(f"the array's dtype is {shown(kind)}; save it as floats or integers")
    if type(shape) is not tuple or any(type(size) is not int or size < 0 for size in shape):
        raise InputError("the array's header is damaged: it has no shape")
    if len(shape) not in (1, 2) or 0 in shape:
        sizes = " by ".join(map(shown, shape[:5])) or "a single number"
        raise InputError(f"the array is {sizes}; it needs a row of numbers for each point")
    height, width = (*shape, 1)[:2]
    check_size(height, height * width, most_rows)
    code = _CODES[kind[1:]]
    layout = f"{kind[0].replace('|', '<')}{height * width}{code}"
    if (found := len(data) - start) != struct.calcsize(layout):
        raise InputError(
            f"the array of {height} by {width} takes {struct.calcsize(layout):,} bytes, "
            f"but the file has {found:,} for it"
        )
    values = struct.unpack_from(layout, data, start)
    if bits := _NARROW.get(code):
        cells = [f"{widened(value, bits):.9g}" for value in values]  # None has more digits.
    else:
        cells = list(map(repr, values))
    if header["fortran_order"]:
        return Grid([Row(i + 1, cells[i::height]) for i in range(height)])
    return Grid([Row(i + 1, cells[i * width : (i + 1) * width]) for i in range(height)])


def npy_floats(data: bytes) -> FloatTable | None:
    """The same numbers with no text made of them. None unless it is a large, ordinary matrix."""
    if len(data) < _LARGE or not NUMPY.loads():
        return None
    import numpy

    header, start = _header(data)
    kind, shape = header["descr"], header["shape"]
    if kind not in ("<f4", "<f8") or type(shape) is not tuple or [*map(type, shape)] != [int, int]:
        return None
    if min(shape) < 1 or len(data) - start != math.prod(shape) * int(kind[2]):
        return None
    array = numpy.frombuffer(data, kind, offset=start)
    return float_table(array.reshape(shape, order="F" if header["fortran_order"] else "C"))


def _header(data: bytes) -> tuple[dict[str, Any], int]:
    if not data.startswith(MAGIC) or data[6:7] not in (b"\1", b"\2", b"\3"):
        raise InputError("the file is no .npy array of version 1, 2 or 3")
    start = 10 if data[6] == 1 else 12
    end = start + int.from_bytes(data[8:start], "little")
    try:
        with warnings.catch_warnings(action="ignore"):
            header = ast.literal_eval(data[start:end][:_LONGEST_HEADER].decode().strip())
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError, OverflowError):
        header = None
    if not isinstance(header, dict) or {*header} != {"descr", "fortran_order", "shape"}:
        raise InputError("the array's header is damaged")
    return header, end
