"""What `check` returns, and how it is read from the program's JSON. Rows and columns count from 0."""
from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Optional

from . import _display, _reading
from ._notices import Notice
from ._results import Interval, Result, Status, Stop
from ._worker import Message


@dataclass(frozen=True)
class Conflict:
    """Rows that have no solution, though each proper subset has. As a.x <= b, their multiples add up to 0 <= -1."""

    rows: list[int]
    row_names: list[str]
    multipliers: list[float]


@dataclass(frozen=True)
class Duals:
    """The largest violation of the dual LP, the row or variable that has it, and the dual objective."""

    residual: float
    worst: Optional[str]
    objective: float


@dataclass(frozen=True)
class PointCheck:
    """A solver's point. `distance` is to the optimal x, and `variables` has the largest moves toward `nearest`."""

    objective: float
    objective_error: Optional[float]
    residual: float
    worst_row: Optional[int]
    worst_row_name: Optional[str]
    distance: Optional[Interval]
    norm: float
    variables: _display.Ranking
    nearest: Optional[list[float]]
    duals: Optional[Duals]


@dataclass(frozen=True)
class SolverClaim:
    """What the solver said, and whether it was right; None where it said nothing or that cannot be settled."""

    status: Optional[str]
    status_is_right: Optional[bool]
    objective: Optional[float]
    objective_is_right: Optional[bool]


@dataclass(frozen=True, repr=False)
class Check(Result):
    """The answer of `check`. `lower` and `upper` enclose the optimal value, and are infinite where there is none.

    `error` is set only for a bad file among several, whose status is "unknown".
    """

    file: str
    status: Status
    lower: float
    upper: float
    relaxation: bool
    violation: float
    stop: Stop
    solution: Optional[list[float]]
    column_names: Optional[list[str]]
    conflict: Optional[Conflict]
    least_violation: Optional[Interval]
    ray: Optional[_display.Ranking]
    point: Optional[PointCheck]
    solver: Optional[SolverClaim]
    error: Optional[str]

    def _headline(self) -> str:
        parts = [f"the relaxation is {self.status}" if self.relaxation else self.status]
        if self.status == "optimal":
            parts.append(_display.bracket(self.lower, "value", self.upper))
        if self.point and self.point.distance:
            parts.append(_display.bracket(self.point.distance.lower, "distance", self.point.distance.upper))
        if self.conflict:
            names = self.conflict.row_names
            rest = f" and {len(names) - _display.MOST_LISTED} more" if len(names) > _display.MOST_LISTED else ""
            parts.append(f"conflict {names[:_display.MOST_LISTED]}{rest}")
        if self.ray:
            parts.append(f"along {_display.moves(self.ray)}")
        return self.error or f"{', '.join(parts)} ({self.guarantee})"

    def _facts(self) -> _display.Facts:
        facts = []
        if self.least_violation:
            least = self.least_violation
            facts.append(("least violation", _display.bracket(least.lower, "violation", least.upper)))
        if self.solver:
            facts.append(("solver's status", judged(self.solver.status, self.solver.status_is_right)))
            facts.append(("solver's objective", judged(self.solver.objective, self.solver.objective_is_right)))
        if self.point:
            facts.append(("residual", f"{self.point.residual:.6g}"))
            facts.append(("variables that must move most", _display.moves(self.point.variables)))
        return [*facts, *super()._facts()]


def judged(claim: object, is_right: Optional[bool]) -> str:
    return "" if claim is None else str(claim) + {True: " (right)", False: " (wrong)", None: ""}[is_right]


def read(answer: Message) -> Check:
    return Check(
        **_reading.result_fields(answer),
        file=answer["file"],
        status=answer["status"],
        lower=_reading.interval(answer).lower,
        upper=_reading.interval(answer).upper,
        relaxation=answer.get("relaxation", False),
        violation=float(answer.get("violation", math.nan)),
        stop=answer["stop"],
        solution=_reading.point(answer["solution"]) if "solution" in answer else None,
        column_names=answer.get("columnNames"),
        conflict=conflict(answer["conflict"]) if "conflict" in answer else None,
        least_violation=least_violation(answer.get("leastViolation")),
        ray=moves(answer["ray"]) if "ray" in answer else None,
        point=point(answer["point"]) if "point" in answer else None,
        solver=solver(answer["solver"]) if "solver" in answer else None,
        error=answer.get("error"),
    )


def failed(file: str, error: Notice) -> Check:
    nothing: Message = {**_reading.NOTHING_PROVED, "lower": None, "status": "unknown", "stop": "done"}
    return _reading.with_notices(read, {**nothing, "file": file, "error": error.text}, [error])


def conflict(found: Message) -> Conflict:
    return Conflict(_reading.from_zero(found["rows"]), found["rowNames"], _reading.point(found["multipliers"]))


def least_violation(found: Optional[Message]) -> Optional[Interval]:
    """No lower bound means that no violation is enough."""
    return None if found is None else Interval(_reading.upper(found["lower"]), _reading.upper(found["upper"]))


def moves(found: list[Message]) -> _display.Ranking:
    return _display.ranked([each["name"] for each in found], _reading.point([each["move"] for each in found]))


def point(found: Message) -> PointCheck:
    duals = found.get("duals")
    return PointCheck(
        objective=number(found["objective"]),
        objective_error=optional(found["objectiveError"]),
        residual=_reading.upper(found["residual"]),
        worst_row=None if found["worstRow"] is None else found["worstRow"] - 1,
        worst_row_name=found["worstRowName"],
        distance=None if found["distance"] is None else _reading.interval(found["distance"]),
        norm=float(found["norm"]),
        variables=moves(found["variables"]),
        nearest=_reading.point(found["nearest"]) if "nearest" in found else None,
        duals=Duals(_reading.upper(duals["residual"]), duals["worst"], number(duals["objective"])) if duals else None,
    )


def solver(found: Message) -> SolverClaim:
    return SolverClaim(found["status"], found["statusIsRight"], optional(found["objective"]), found["objectiveIsRight"])


def number(value: Optional[float]) -> float:
    return math.nan if value is None else float(value)


def optional(value: Optional[float]) -> Optional[float]:
    return None if value is None else float(value)
