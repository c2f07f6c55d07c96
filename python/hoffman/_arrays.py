"""Matrices and vectors as the bytes of a file that the program reads exactly.

NumPy, SciPy and pandas are never imported first: whoever passes their objects has imported them already.
"""
from __future__ import annotations

import array
import io
import json
import struct
import sys
from dataclasses import dataclass, replace
from typing import Any, Callable, Iterable, Mapping, Optional

from ._labels import Labels, Vector, is_frame, is_pandas
from ._notices import bad_argument, bad_call
from ._numbers import LARGEST_SAFE_INTEGER, Exact, exact, text_of
from ._worker import Bytes

NATIVE_DOUBLE = "<f8" if sys.byteorder == "little" else ">f8"

# An array is sent in blocks of rows that fit in the cache, so no layout needs a second copy of the whole.
BLOCK_BYTES = 1 << 19


@dataclass(frozen=True)
class RowBlock:
    values: Any

    def __len__(self) -> int:
        return int(self.values.nbytes)

    def view(self) -> memoryview:
        return memoryview(self.values.ravel(order="C").view("u1"))


@dataclass(frozen=True)
class Matrix:
    content: list[Bytes]
    rows: int
    columns: int
    row_labels: Optional[Labels] = None
    column_labels: Optional[Labels] = None


def matrix_of(value: Any, name: str, columns: Optional[Labels] = None) -> Matrix:
    """`columns` are the labels of the matrix before it in the same system."""
    if is_pandas(value, "DataFrame"):
        return frame_matrix(value, name, columns)
    if is_sparse(value):
        return sparse_matrix(value, name)
    if hasattr(value, "__array__"):
        matrix = dense_matrix(as_array(value, name), name)
        return replace(matrix, column_labels=Labels.of(value.columns)) if is_frame(value) else matrix
    return listed_matrix(value.tolist() if hasattr(value, "tolist") else value, name)


def vector_of(value: Any, name: str) -> Vector:
    """From a number, a list, a dict, or a matrix of one row or column."""
    if isinstance(value, Vector):
        return value
    labels = labels_of(value)
    if isinstance(value, Mapping):
        value = list(value.values())
    elif is_sparse(value):
        value = value.toarray()
    elif is_pandas(value, "Series") or is_pandas(value, "DataFrame"):
        value = value.to_numpy(dtype=object)
    entries = as_list(value, name) if is_sequence(value) else [value]
    if entries and all(map(is_sequence, entries)):
        rows = [as_list(row, name) for row in entries]
        if len(rows) > 1 and any(len(row) != 1 for row in rows):
            raise bad_argument(name, f"{name} must be a vector, and it is {len(rows)} x {len(rows[0])}.")
        entries = [entry for row in rows for entry in row]
    if labels is not None and len(labels.values) != len(entries):
        raise bad_argument(name, f"{name} must have one number for each label.")
    return Vector(entries, labels)


def labels_of(vector: Any) -> Optional[Labels]:
    if isinstance(vector, Mapping):
        return Labels(list(vector))
    if is_frame(vector) and vector.shape[1] != 1:
        return Labels.of(vector.columns)
    return Labels.of(vector.index) if is_pandas(vector, "Series") or is_pandas(vector, "DataFrame") else None


def exact_entries(entries: Iterable[Any], name: str, index: Callable[[int], str] = str) -> list[Exact]:
    numbers = []
    for k, entry in enumerate(entries):
        try:
            numbers.append(exact(entry))
        except TypeError as fault:
            raise bad_argument(name, f"{name}[{index(k)}]: {fault}.") from None
    return numbers


def content_of(numbers: list[Exact], rows: int, columns: int) -> list[Bytes]:
    """Doubles as .npy, and anything else as JSON."""
    doubles = [number for number in numbers if isinstance(number, float)]
    if len(doubles) == len(numbers):
        return [npy_header(NATIVE_DOUBLE, (rows, columns)), array.array("d", doubles).tobytes()]
    texts = list(map(text_of, numbers))
    return [json.dumps([texts[i * columns:(i + 1) * columns] for i in range(rows)]).encode()]


def is_sequence(value: Any) -> bool:
    return hasattr(value, "__len__") and not isinstance(value, (str, bytes)) and getattr(value, "shape", None) != ()


def is_sparse(value: Any) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(value))


def as_array(value: Any, name: str) -> Any:
    import numpy
    if isinstance(value, numpy.ma.MaskedArray) and numpy.any(value.mask):
        raise bad_argument(name, f"{name} has masked entries; fill them first.")
    return numpy.asarray(value)


def as_list(value: Any, name: str) -> list[Any]:
    if isinstance(value, (set, frozenset, Mapping)):
        raise bad_call(name, f"{name} needs entries in a definite order, and holds a {type(value).__name__}.")
    if hasattr(value, "__array__"):
        value = as_array(value, name)
    return list(value.tolist() if hasattr(value, "tolist") else value)


def listed_matrix(value: Any, name: str) -> Matrix:
    if not is_sequence(value):
        raise bad_call(name, f"{name} must be a matrix, not {type(value).__name__}.")
    rows = as_list(value, name)
    if not all(map(is_sequence, rows)):
        raise bad_argument(name, f"{name} must have two dimensions; write one row as [[...]].")
    rows = [as_list(row, name) for row in rows]
    columns = len(rows[0]) if rows else 0
    for i, row in enumerate(rows):
        if len(row) != columns:
            raise bad_argument(name, f"{name}[{i}] has {len(row)} entries, and {name}[0] has {columns}.")
    entries = (entry for row in rows for entry in row)
    numbers = exact_entries(entries, name, lambda k: f"{k // columns}, {k % columns}")
    return Matrix(content_of(numbers, len(rows), columns), len(rows), columns)


def dense_matrix(values: Any, name: str) -> Matrix:
    if values.ndim != 2 and values.size:
        raise bad_argument(name, f"{name} must have two dimensions, and its shape is {values.shape}.")
    if values.size == 0:
        return Matrix([], len(values), values.shape[-1])
    if values.dtype.kind in "mMV":
        raise bad_argument(name, f"{name} holds {values.dtype}, not real numbers.")
    if values.dtype.kind not in "biuf" or values.dtype.itemsize > 8:
        return listed_matrix(values.tolist(), name)
    step = max(1, BLOCK_BYTES // values[0].nbytes)
    blocks = [RowBlock(values[i:i + step]) for i in range(0, len(values), step)]
    return Matrix([npy_header(values.dtype.str, values.shape), *blocks], *values.shape)


def sparse_matrix(value: Any, name: str) -> Matrix:
    """The program adds repeated entries itself, since SciPy would round their sum."""
    if len(value.shape) != 2:
        raise bad_argument(name, f"{name} must have two dimensions, and its shape is {value.shape}.")
    content = io.BytesIO()
    sys.modules["scipy.sparse"].save_npz(content, value if value.format == "csr" else value.tocoo(), compressed=False)
    return Matrix([content.getvalue()], *value.shape)


def frame_matrix(frame: Any, name: str, columns: Optional[Labels]) -> Matrix:
    labels = Labels.of(frame.columns)
    if labels.are_places_in(columns) and not labels.are_default:
        frame = frame.sort_index(axis="columns")
    matrix = dense_matrix(frame.to_numpy(dtype=common_type(frame)), name)
    return Matrix(matrix.content, matrix.rows, matrix.columns, Labels.of(frame.index), Labels.of(frame.columns))


def common_type(frame: Any) -> Any:
    """pandas would round a column of large integers that stands beside a column of floats."""
    import numpy
    types = set(frame.dtypes)
    if not all(isinstance(each, numpy.dtype) and each.kind in "biuf" and each.itemsize <= 8 for each in types):
        return object
    if len(types) == 1:
        return None
    integers = frame.select_dtypes("integer").to_numpy(dtype=float)
    return object if (abs(integers) >= LARGEST_SAFE_INTEGER).any() else float


def npy_header(element: str, shape: tuple[int, int]) -> bytes:
    text = repr({"descr": element, "fortran_order": False, "shape": shape}).encode() + b"\n"
    return b"\x93NUMPY\x01\x00" + struct.pack("<H", len(text)) + text
