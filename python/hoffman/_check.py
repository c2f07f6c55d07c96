"""Can a solver's answer to an LP be trusted: the call, for one LP or for many files."""
from __future__ import annotations

import os
import time
import warnings
from datetime import timedelta
from typing import Any, Callable, Iterable, Iterator, TypeVar, Union, overload

from ._call import call
from ._check_results import Check, failed, read
from ._results import HoffmanWarning, Progress
from ._system import absolute, is_path

Path = Union[str, "os.PathLike[str]"]
AnyPath = TypeVar("AnyPath", bound=Path)
Rows = Union[str, int, Iterable[Union[str, int]]]


@overload
def check(  # type: ignore  # The next form takes any A, and so a list of paths too.
    A: list[AnyPath] | tuple[AnyPath, ...] | Iterator[AnyPath],
    *,
    point: Any = None,
    violation: float | None = None,
    hard: Rows | None = None,
    equations: Rows | None = None,
    norm: float | str | None = None,
    residual_norm: float | str | None = None,
    gap: float | None = None,
    tolerance: float | None = None,
    deadline: float | timedelta | None = None,
    progress: Callable[[Progress], object] | None = None,
    threads: int | None = None,
    seed: int | None = None,
    replayable: bool | None = None,
    variable: str | None = None,
    point_variable: str | None = None,
    format: str | None = None,
    separator: str | None = None,
    decimal_mark: str | None = None,
    header: bool | None = None,
    labels: bool | None = None,
    encoding: str | None = None,
) -> list[Check]: ...


@overload
def check(
    A: Any = None,
    b: Any = None,
    *,
    c: Any = None,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
    point: Any = None,
    violation: float | None = None,
    hard: Rows | None = None,
    equations: Rows | None = None,
    norm: float | str | None = None,
    residual_norm: float | str | None = None,
    gap: float | None = None,
    tolerance: float | None = None,
    certificate: Path | None = None,
    report: Path | None = None,
    deadline: float | timedelta | None = None,
    progress: Callable[[Progress], object] | None = None,
    threads: int | None = None,
    seed: int | None = None,
    replayable: bool | None = None,
    variable: str | None = None,
    point_variable: str | None = None,
    rhs_variable: str | None = None,
    format: str | None = None,
    separator: str | None = None,
    decimal_mark: str | None = None,
    header: bool | None = None,
    labels: bool | None = None,
    encoding: str | None = None,
) -> Check: ...


def check(
    A: Any = None,
    b: Any = None,
    *,
    c: Any = None,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
    point: Any = None,
    violation: float | None = None,
    hard: Rows | None = None,
    equations: Rows | None = None,
    norm: float | str | None = None,
    residual_norm: float | str | None = None,
    gap: float | None = None,
    tolerance: float | None = None,
    certificate: Path | None = None,
    report: Path | None = None,
    deadline: float | timedelta | None = None,
    progress: Callable[[Progress], object] | None = None,
    threads: int | None = None,
    seed: int | None = None,
    replayable: bool | None = None,
    variable: str | None = None,
    point_variable: str | None = None,
    rhs_variable: str | None = None,
    format: str | None = None,
    separator: str | None = None,
    decimal_mark: str | None = None,
    header: bool | None = None,
    labels: bool | None = None,
    encoding: str | None = None,
) -> Check | list[Check]:
    """Proves an LP's status and optimal value, and how far a solver's point is from the optimal solutions.

    point       a result of scipy.optimize.linprog, the path of a solver's solution file, a vector, or a series or
                dict by variable name
    violation   how far each row that is not hard may be violated; 0

    A list of paths gives a list of results, under one deadline. A bad file among them does not stop the rest: it gets
    a warning, and a result with an `error`. help(hoffman) lists the forms of a system and the other options.
    """
    given = dict(locals())
    del given["A"]
    files = list(A) if isinstance(A, Iterator) else A
    if not (isinstance(files, (list, tuple)) and all(map(is_path, files))):
        return read(call("check", files, given))
    if len(files) > 1 and (certificate is not None or report is not None):
        raise TypeError("certificate and report each write one file, so they take one input.")
    seconds = deadline.total_seconds() if isinstance(deadline, timedelta) else deadline
    start = time.monotonic()
    results = []
    for file in map(absolute, files):
        try:
            results.append(read(call("check", file, given)))
        except ValueError as fault:
            # A fault in the options names no file, and would be the same for each.
            if file not in str(fault):
                raise
            warnings.warn(str(fault), HoffmanWarning, stacklevel=2)
            results.append(failed(file, str(fault)))
        if seconds is not None:
            given["deadline"] = max(0, seconds - (time.monotonic() - start))
    return results
