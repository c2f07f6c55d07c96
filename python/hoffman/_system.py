"""The system of a call, as data for the program."""
from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import Any, Optional

from ._arrays import Matrix, content_of, exact_entries, labels_of, matrix_of, vector_of
from ._bounds import bounds_of
from ._labels import Labels, Vector, names_of
from ._notices import Notice, bad_argument, bad_call
from ._numbers import text_of
from ._solutions import solution_file
from ._worker import Bytes, Message

LINPROG = ("A_ub", "A_eq", "b_eq", "c", "bounds")
SIDES = {"A_ub": "b_ub", "A_eq": "b_eq"}
BOUNDS = ("lb", "ub")
VECTORS = "vectors"


@dataclass
class Upload:
    """What a call sends beside its command line. `source` is the word that stands for the system there."""

    source: str
    matrices: dict[str, Matrix] = field(default_factory=dict)
    row_labels: Optional[Labels] = None
    column_labels: Optional[Labels] = None
    files: dict[str, list[Bytes]] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)

    def description(self) -> Message:
        """Its part of a request, as Worker/WorkerRequest.cs reads it."""
        system = {
            "name": self.source,
            "matrices": [
                {**sized(name, matrix.content), "rowNames": names_of(matrix.row_labels)}
                for name, matrix in self.matrices.items()
            ],
            "columnNames": names_of(self.column_labels),
            "vectors": VECTORS if VECTORS in self.files else None,
        }
        files = [sized(name, content) for name, content in self.files.items()]
        return {"files": files, "system": system if self.matrices or VECTORS in self.files else None}

    def data(self) -> list[Bytes]:
        contents = [*self.files.values(), *(matrix.content for matrix in self.matrices.values())]
        return [piece for content in contents for piece in content]

    def add_vector(self, name: str, value: Any, axis: Optional[Labels]) -> str:
        """Returns the word for the command line."""
        if is_path(value):
            return absolute(value)
        vector = vector_of(value, name).beside(axis)
        numbers = exact_entries(vector.entries, name)
        if not numbers:
            raise bad_argument(name, f"{name} is empty.")
        names = names_of(vector.labels)
        if names is None:
            self.files[name] = content_of(numbers, len(numbers), 1)
            return name
        for label, number in zip(names, numbers):
            if text_of(number).lower().lstrip("+-") in ("nan", "inf", "infinity"):
                raise bad_argument(name, f"{name}[{label!r}] is {number}, which is not a finite number.")
        self.files[name] = [labelled(names, list(map(text_of, numbers))).encode()]
        return name

    def add_solution(self, name: str, result: Any, wants_duals: bool) -> str:
        """From a result of linprog. Only its own arguments show which rows its duals belong to."""
        rows: list[str] = []
        for part, matrix in self.matrices.items():
            rows += names_of(matrix.row_labels) or [f"{part.removeprefix('A_')}{k + 1}" for k in range(matrix.rows)]
        has_duals = wants_duals and VECTORS in self.files
        self.files[name] = [solution_file(result, names_of(self.column_labels), rows if has_duals else None)]
        return name


def labelled(names: list[str], values: list[Any]) -> str:
    """A JSON object. Unlike a dict it keeps a repeated label, for the program to judge."""
    return "{" + ",".join(f"{json.dumps(name)}:{json.dumps(value)}" for name, value in zip(names, values)) + "}"


def sized(name: str, content: list[Bytes]) -> Message:
    return {"name": name, "length": sum(map(len, content))}


def is_path(value: Any) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def absolute(path: Any) -> str:
    """The program has a working folder of its own."""
    text = os.fsdecode(path)
    if "\0" in text or not text:
        raise bad_argument("path", f"{text!r} is not a path.")
    return text if os.path.isabs(text) else os.path.join(os.getcwd(), text)


def take_system(command: str, a: Any, options: dict[str, Any]) -> Upload:
    """Removes the arguments that make the system from the options, which hold no None.

    The right-hand side of a file or of a plain matrix stays among them, as rhs. Without any right-hand side the
    rows are a cone already, so they are not homogenized.
    """
    sides = [options.pop(name) for name in ("b", "b_ub", "rhs") if name in options]
    if len(sides) > 1:
        raise bad_call("b", "b, b_ub and rhs are the same argument; give one.")
    if a is not None and "A_ub" in options:
        raise bad_call("A", "A and A_ub are the same argument; give one.")
    parts = {name: options.pop(name) for name in LINPROG if name in options}
    has_only_bounds = a is None and "bounds" in parts and not parts.keys() & SIDES
    is_cone = not sides and "b_eq" not in parts and not is_path(a) and not has_only_bounds
    if is_cone and command == "local" and (parts or a is not None):
        raise bad_argument("b", "local needs a right-hand side: b, b_ub or b_eq. For a cone, use bound.")
    if parts.keys() == {"A_ub"} and not sides:
        return plain_matrix(parts["A_ub"], "A_ub")
    if a is not None and not parts:
        options.update(zip(["rhs"], sides))
        return Upload(absolute(a)) if is_path(a) else plain_matrix(a, "A")
    if is_path(a):
        raise bad_call("A", f"A file brings its own system, so it does not go with {', '.join(parts)}.")
    if a is not None:
        parts["A_ub"] = a
    parts.update(zip(["b_ub"], sides))
    if is_cone and not options.get("optimal") and command not in ("check", "ranges"):
        options.setdefault("system", "polyhedron")
    return linprog_system(parts, is_cone)


def plain_matrix(value: Any, name: str) -> Upload:
    matrix = matrix_of(value, name)
    if matrix.rows == 0 or matrix.columns == 0:
        raise bad_argument(name, f"{name} is empty: it is {matrix.rows} x {matrix.columns}.")
    return Upload(name, {name: matrix}, matrix.row_labels, matrix.column_labels)


def linprog_system(parts: dict[str, Any], is_cone: bool) -> Upload:
    """A cone was given no right-hand side at all, and gets zeros."""
    upload = Upload("the system")
    width = 0
    for name in filter(parts.__contains__, SIDES):
        matrix = matrix_of(parts[name], name, upload.column_labels)
        width = width or matrix.columns
        if matrix.rows > 0:
            upload.matrices[name] = matrix
            upload.column_labels = upload.column_labels or matrix.column_labels
            if is_cone:
                parts[SIDES[name]] = Vector([0] * matrix.rows, matrix.row_labels)
    if not upload.matrices and "bounds" not in parts:
        raise bad_argument("A", "There is no system: give a matrix, the path of a file, A_ub, A_eq or bounds.")
    if upload.column_labels is None and "c" in parts:
        upload.column_labels = labels_of(parts["c"])

    fields: dict[str, Any] = {f"{name} labels": names_of(each.column_labels) for name, each in upload.matrices.items()}
    for name, vector in vectors_of(parts, upload, width).items():
        fields[name] = limits(vector.entries, name, may_lack=name in BOUNDS)
        fields[f"{name} labels"] = names_of(vector.labels)
    upload.files[VECTORS] = [json.dumps(fields).encode()]
    return upload


def vectors_of(parts: dict[str, Any], upload: Upload, width: int) -> dict[str, Vector]:
    """The parts that are no matrices. Without rows, the width of an empty matrix may be all that counts variables."""
    rows = {name: matrix.row_labels for name, matrix in upload.matrices.items()}
    axes = {sides: rows.get(name) for name, sides in SIDES.items()}
    vectors = {
        name: vector_of(parts[name], name).beside(axis)
        for name, axis in {**axes, "c": upload.column_labels}.items() if name in parts
    }
    if "bounds" in parts:
        for name, side in zip(BOUNDS, bounds_of(parts["bounds"], upload.warnings)):
            is_for_all = not upload.matrices and side.labels is None and len(side.entries) == 1
            vectors[name] = Vector(side.entries * max(width, 1)) if is_for_all else side.beside(upload.column_labels)
    return vectors


def limits(entries: list[Any], name: str, may_lack: bool = False) -> list[Optional[str]]:
    """As in linprog, a bound that is None or NaN is none."""
    if may_lack:
        entries = [float("nan") if entry is None else entry for entry in entries]
    numbers = exact_entries(entries, name)
    for k, number in enumerate(numbers):
        if number != number and not may_lack:
            raise bad_argument(name, f"{name}[{k}] is NaN.")
    return [text_of(number) if number == number else None for number in numbers]
