"""Can a solver's answer to an LP be trusted: the call, for one LP or for many files."""
from __future__ import annotations

import time
from datetime import timedelta
from typing import Any, Iterator, TypeVar, overload

from ._call import call, warn
from ._check_results import Check, failed, read
from ._notices import InputError, bad_call
from ._options import CheckOptions, Path, Unpack, takes
from ._system import absolute, is_path

AnyPath = TypeVar("AnyPath", bound=Path)


@overload
def check(  # type: ignore  # The next form takes any A, and so a list of paths too.
    A: list[AnyPath] | tuple[AnyPath, ...] | Iterator[AnyPath], **options: Unpack[CheckOptions]
) -> list[Check]: ...


@overload
def check(A: Any = None, b: Any = None, **options: Unpack[CheckOptions]) -> Check: ...


@takes(CheckOptions)
def check(A: Any = None, b: Any = None, **options: Unpack[CheckOptions]) -> Check | list[Check]:
    """Proves an LP's status and optimal value, and how far a solver's point is from the optimal solutions.

    point       a result of scipy.optimize.linprog, the path of a solver's solution file, a vector, or a series or
                dict by variable name
    violation   how far each row that is not hard may be violated; 0

    A list of paths gives a list of results, under one deadline. A bad file among them does not stop the rest: it gets
    a warning, and a result with an `error`. help(hoffman) lists the forms of a system and the other options.
    """
    given: dict[str, Any] = {"b": b, **options}
    files = list(A) if isinstance(A, Iterator) else A
    if not (isinstance(files, (list, tuple)) and all(map(is_path, files))):
        return call(read, "check", files, given)
    if len(files) > 1 and (options.get("certificate") or options.get("report")):
        output = "certificate" if options.get("certificate") else "report"
        raise bad_call(output, "certificate and report each write one file, so they take one input.")
    deadline = options.get("deadline")
    seconds = deadline.total_seconds() if isinstance(deadline, timedelta) else deadline
    start = time.monotonic()
    results = []
    for file in map(absolute, files):
        try:
            results.append(call(read, "check", file, given))
        except InputError as fault:
            # A fault in the options names no file, and would be the same for each.
            if fault.notice.fields.get("file") != file:
                raise
            warn(fault.notice, stacklevel=2)
            results.append(failed(file, fault.notice))
        if seconds is not None:
            given["deadline"] = max(0, seconds - (time.monotonic() - start))
    return results
