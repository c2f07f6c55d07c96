"""One call: Python's arguments as a command line, and the program's messages as exceptions and warnings."""
from __future__ import annotations

import json
import numbers
import warnings
from datetime import timedelta
from typing import Any, Callable, Mapping, Optional

from . import _reading
from ._arrays import vector_of
from ._labels import Labels, names_of
from ._notices import HoffmanWarning, InputError, Notice, bad_argument, bad_call, carrying, notice_of
from ._numbers import is_boolean
from ._results import Progress
from ._solutions import is_linprog_result
from ._system import Upload, absolute, labelled, take_system
from ._worker import POOL, Message

OUTPUT_PATHS = ("certificate", "report", "output")
POINTS = ("point", "at")
ROW_LISTS = ("hard", "equations")
SWITCHES = ("optimal", "replayable")

# The binding reads the answer itself, so these are not the caller's to set.
RESERVED = ("json", "quiet", "help", "version")

# Exit codes that come with an answer: proved, rejected by verify, and unproved.
ANSWERED = (0, 1, 3)
BAD_INPUT = 2

# The frames between a warning and the user's line: call, and the public function.
CALLER = 3


def call(
    read: Callable[[Message], _reading.Answer], command: str, a: Any, given: Mapping[str, Any], certificate: Any = None
) -> _reading.Answer:
    options = {name: value for name, value in given.items() if value is not None}
    progress: Optional[Callable[[Progress], object]] = options.pop("progress", None)
    if progress is not None and not callable(progress):
        raise bad_call("progress", "progress must be a function that takes a Progress.")
    upload = take_system(command, a, options)
    arguments = [command, upload.source, *([] if certificate is None else [absolute(certificate)])]
    for name, value in options.items():
        arguments += option_words(command, name, value, upload)
    request = {
        "arguments": [*arguments, "--json", "--quiet"],
        "wantsProgress": progress is not None,
        **upload.description(),
    }
    with POOL.borrow() as worker:
        reply = worker.ask(request, upload.data(), lambda step: progress and progress(_reading.progress(step)))
    if reply["exit"] not in ANSWERED:
        raise failure(command, reply)

    answer: Message = json.loads(reply["output"])
    notices = [*upload.warnings, *map(notice_of, answer["notices"])]
    for notice in notices:
        warn(notice, stacklevel=CALLER)
    return _reading.with_notices(read, answer, notices)


def option_words(command: str, name: str, value: Any, upload: Upload) -> list[str]:
    """The program judges the names and the values, so that a new option needs nothing here."""
    if name in RESERVED:
        raise unknown_option(command, name)
    flag = "--" + name.replace("_", "-")
    if name in SWITCHES:
        if not (is_boolean(value) or (isinstance(value, numbers.Integral) and value in (0, 1))):
            raise bad_call(name, f"{name} must be True or False, not {value!r}.")
        return [flag] if value else []
    if name in OUTPUT_PATHS:
        text = absolute(value)
    elif name in POINTS and is_linprog_result(value):
        text = upload.add_solution(name, value, wants_duals=command == "check")
    elif name in POINTS:
        text = upload.add_vector(name, value, upload.column_labels)
    elif name == "rhs":
        text = upload.add_vector("b", value, upload.row_labels)
    elif name in ROW_LISTS:
        text = row_list(name, value, upload.row_labels)
        if not text:
            return []
    elif name == "columns":
        text = column_list(value, upload.column_labels)
    else:
        text = value_text(value)
    return [flag, text]


def value_text(value: Any) -> str:
    if is_boolean(value):
        return "yes" if value else "no"
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return repr(float(value)).removesuffix(".0")
    return str(value)


def row_list(name: str, value: Any, labels: Optional[Labels]) -> str:
    """From names, indices or a mask. The command line counts rows from 1, and never takes a range for a name."""
    vector = vector_of(list(value) if isinstance(value, (set, frozenset)) else value, name)
    items = vector.entries
    if items and all(map(is_boolean, items)):
        mask = vector.beside(labels)
        marks = [int(bool(mark)) for mark in mask.entries]
        names = names_of(mask.labels)
        return "mask:" + (json.dumps(marks) if names is None else labelled(names, marks))
    places = {label: row for row, label in enumerate(names_of(labels) or [])}
    words = []
    for item in (places.get(item, item) if isinstance(item, str) else item for item in items):
        if isinstance(item, str):
            words.append(item)
        elif isinstance(item, numbers.Integral) and not is_boolean(item) and int(item) >= 0:
            words.append(f"{int(item) + 1}-{int(item) + 1}")
        else:
            raise bad_argument(name, f"{name} takes names, indices from 0 or a mask, not {item!r}.")
    return ",".join(words)


def column_list(value: Any, labels: Optional[Labels]) -> str:
    """As a list of rows, except that a labelled mask stands for its names, and that none is an error."""
    is_unordered = isinstance(value, (set, frozenset))
    vector = vector_of(sorted(value, key=str) if is_unordered else value, "columns").beside(labels)
    is_mask = all(map(is_boolean, vector.entries))
    if is_mask and not any(vector.entries):
        raise bad_argument("columns", "columns selects no variable.")
    names = names_of(vector.labels)
    if is_mask and names is not None:
        return row_list("columns", [name for name, mark in zip(names, vector.entries) if mark], labels)
    return row_list("columns", vector, labels)


def warn(notice: Notice, stacklevel: int) -> None:
    warnings.warn(carrying(HoffmanWarning, notice), stacklevel=stacklevel + 1)


def failure(command: str, reply: Message) -> Exception:
    if "failure" not in reply:
        return carrying(RuntimeError, Notice("program-ended", reply["error"], {"status": reply["exit"]}))
    notice = notice_of(reply["failure"])
    if notice.code == "unknown-option":
        return unknown_option(command, notice.fields["option"].replace("-", "_"))
    return carrying(InputError if reply["exit"] == BAD_INPUT else RuntimeError, notice)


def unknown_option(command: str, name: str) -> TypeError:
    text = f"{command} has no option {'b' if name == 'rhs' else name!r}."
    return carrying(TypeError, Notice("unknown-option", text, {"option": name.replace("_", "-")}))
