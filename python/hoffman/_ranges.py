"""How far each variable of an LP can move: the call, and its result."""
from __future__ import annotations

import importlib
import math
from collections import Counter
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR
from typing import TYPE_CHECKING, Any, Iterable, Literal, Optional

from . import _display, _reading
from ._call import call
from ._notices import bad_call
from ._options import RangesOptions, Unpack, takes
from ._results import Interval, Result, Stop
from ._worker import Message

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

Kind = Literal["unbounded", "ambiguous", "sensitive", "determined", "unfinished"]
KINDS: tuple[Kind, ...] = ("unbounded", "ambiguous", "sensitive", "determined", "unfinished")


@dataclass(frozen=True)
class VariableRange:
    """One variable's least and greatest value. `unreached` has its "lower" and "upper" bound if no point is at it.

    An infinite end has that infinity as both its bounds, and an unfinished one has the two infinities.
    """

    column: int
    name: str
    min: Interval
    max: Interval
    finished: bool
    kind: Kind
    unreached: dict[str, float]
    point: Optional[float]

    def __str__(self) -> str:
        low, high = _display.rounded(self.min.lower, ROUND_FLOOR), _display.rounded(self.max.upper, ROUND_CEILING)
        return f"{self.name} [{low}, {high}]" if self.finished else f"{self.name} unknown"


@dataclass(frozen=True, repr=False)
class Ranges(Result):
    """The answer of `ranges`. `lower` and `upper` enclose the optimal value, and `answer["name"]` is one range.

    The arrays need NumPy and follow the order of `ranges`. They hold inf for an infinite end and NaN for an
    unfinished one.
    """

    status: Literal["optimal", "unbounded", "unknown"]
    lower: float
    upper: float
    widened: bool
    violation: float
    objective_gap: float
    stop: Stop
    ranges: list[VariableRange]

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.ranges]

    @property
    def counts(self) -> dict[Kind, int]:
        """How many variables there are of each kind."""
        counts = Counter(each.kind for each in self.ranges)
        return {kind: counts[kind] for kind in KINDS}

    @property
    def min(self) -> NDArray[numpy.float64]:
        """The least values, rounded down."""
        return floats(each.min.lower if each.finished else None for each in self.ranges)

    @property
    def max(self) -> NDArray[numpy.float64]:
        """The greatest values, rounded up."""
        return floats(each.max.upper if each.finished else None for each in self.ranges)

    @property
    def width(self) -> NDArray[numpy.float64]:
        return self.max - self.min

    def to_pandas(self) -> Any:
        """A DataFrame with a row for each variable, indexed by name."""
        pandas = importlib.import_module("pandas")
        columns = {
            "column": [each.column for each in self.ranges],
            "min": self.min,
            "max": self.max,
            "width": self.width,
            "kind": [each.kind for each in self.ranges],
            "unreached_lower": floats(each.unreached.get("lower") for each in self.ranges),
            "unreached_upper": floats(each.unreached.get("upper") for each in self.ranges),
        }
        if any(each.point is not None for each in self.ranges):
            columns["point"] = floats(each.point for each in self.ranges)
        return pandas.DataFrame(columns, index=pandas.Index(self.names, name="name"))

    def __getitem__(self, name: str) -> VariableRange:
        if not isinstance(name, str):
            raise bad_call("name", "Ranges are looked up by name; the field `ranges` is their list.")
        for each in self.ranges:
            if each.name == name:
                return each
        raise KeyError(name)

    def __contains__(self, name: object) -> bool:
        return name in self.names

    def _headline(self) -> str:
        counts = ", ".join(f"{count} {kind}" for kind, count in self.counts.items() if count)
        is_partial = self.guarantee == "proved" and self.counts["unfinished"] > 0
        return f"{counts or 'no ranges'} ({'proved where finished' if is_partial else self.guarantee})"

    def _facts(self) -> _display.Facts:
        widest = sorted(self.ranges, key=lambda each: each.min.lower - each.max.upper)
        kinds = [(kind, [str(each) for each in widest if each.kind == kind][:_display.MOST_LISTED]) for kind in KINDS]
        return [
            *((f"widest {kind}", ", ".join(texts)) for kind, texts in kinds if kind != "unfinished"),
            ("optimum", _display.bracket(self.lower, "z", self.upper) if self.status == "optimal" else self.status),
            ("allowed", f"a violation of {self.violation:g} and an objective gap of {self.objective_gap:g}"),
            *super()._facts(),
        ]


@takes(RangesOptions)
def ranges(A: Any = None, b: Any = None, **options: Unpack[RangesOptions]) -> Ranges:
    """Encloses the least and the greatest value of each variable among an LP's nearly optimal points.

    columns         the variables: indices, names, patterns such as "cap_*", or a mask; all by default
    violation       how far each row that is not hard may be violated; 1e-6
    objective_gap   how far the objective may be from the optimal value z, relative to max(1, |z|); 1e-6
    point           a solver's point, to have beside the ranges
    output          a path to write the table to, as CSV

    help(hoffman) lists the forms of a system and the other options.
    """
    return call(read, "ranges", A, {"b": b, **options})


def read(answer: Message) -> Ranges:
    """An answer whose deadline passed before the file was read has no settings, and no ranges."""
    return Ranges(
        **_reading.result_fields(answer),
        status=answer["status"],
        lower=_reading.interval(answer).lower,
        upper=_reading.interval(answer).upper,
        widened=answer.get("widened", False),
        violation=float(answer.get("violation", math.nan)),
        objective_gap=float(answer.get("objectiveGap", math.nan)),
        stop=answer["stop"],
        ranges=[variable_range(each) for each in answer["ranges"]],
    )


def variable_range(found: Message) -> VariableRange:
    return VariableRange(
        column=found["column"] - 1,
        name=found["name"],
        min=Interval(-math.inf, -math.inf) if found["min"] is None else _reading.interval(found["min"]),
        max=Interval(math.inf, math.inf) if found["max"] is None else _reading.interval(found["max"]),
        finished=found["finished"],
        kind=found["kind"],
        unreached={side: float(value) for side, value in found["unreached"].items()},
        point=float(found["point"]) if "point" in found else None,
    )


def floats(values: Iterable[Optional[float]]) -> NDArray[numpy.float64]:
    import numpy
    return numpy.array([math.nan if value is None else value for value in values], dtype=numpy.float64)
