"""What the calls return. Rows and columns count from 0."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Optional

from . import _display
from ._notices import Notice

Guarantee = Literal["proved", "nearby", "unproved"]
Stop = Literal["gap", "time-limit", "cancelled", "done"]
Status = Literal["optimal", "infeasible", "unbounded", "unknown"]
ConstantName = Literal["H0", "H", "Hlocal", "chi"]


class Interval(NamedTuple):
    """Proved bounds on a number."""

    lower: float
    upper: float


@dataclass(frozen=True)
class Progress:
    """The state of a running call; `upper` is inf until a bound is known. `total` is 0 unless parts are counted."""

    stage: str
    lower: float
    upper: float
    seconds: float
    finished: int = 0
    total: int = 0


@dataclass(frozen=True)
class Paper:
    """Algorithm 1's bound, and its parts from steps 2, 3 and 4."""

    upper: float
    h_n: float
    h_b: float
    h_lk: float


@dataclass(frozen=True)
class Witness:
    """The evidence for a lower bound: its rows, each row's share of it, the point and the way to the worst point.

    `variables` has the largest entries of `direction`, the largest first, each with its variable's name or index.
    """

    rows: list[int]
    shares: list[float]
    row_names: Optional[list[str]]
    point: Optional[list[float]]
    direction: Optional[list[float]]
    variables: _display.Ranking

    def ranked_rows(self) -> _display.Ranking:
        """Each row, by name if it has one, with its share; the largest share first."""
        return _display.ranked(self.row_names or self.rows, self.shares)

    def __repr__(self) -> str:
        return f"<Witness: {_display.shares(self.ranked_rows()) or f'{len(self.rows)} rows'}>"


@dataclass(frozen=True)
class RowPartition:
    """The rows B that are zero on the whole cone, the rest N, the rank of B and the cone's dimension."""

    B: list[int]
    N: list[int]
    rank_b: int
    dimension: int

    def _summary(self) -> str:
        return f"{len(self.B)} rows of rank {self.rank_b} in B, {len(self.N)} in N; dimension {self.dimension}"

    def __repr__(self) -> str:
        return f"<RowPartition: {self._summary()}>"


@dataclass(frozen=True)
class System:
    """Which system an answer is about: its kind, such as "optimal-set", and the rows that have a role."""

    kind: str
    equations: list[int]
    hard: list[int]
    active: Optional[list[int]]


@dataclass(frozen=True, repr=False)
class Result(_display.Displayed):
    """What every answer has. `perturbation` is 0 unless the guarantee is "nearby".

    `notices` has each of the `warnings` with its code and fields.
    """

    system: System
    rows: int
    columns: int
    guarantee: Guarantee
    perturbation: float
    seconds: float
    warnings: list[str]
    notices: list[Notice] = field(init=False, default_factory=list, compare=False)

    def _facts(self) -> _display.Facts:
        system = f"{self.system.kind}, {self.rows} x {self.columns}"
        return [("system", system), *(("warning", text) for text in self.warnings)]

    def _verdict(self) -> str:
        return f"nearby, within {self.perturbation:.1e}" if self.guarantee == "nearby" else self.guarantee


@dataclass(frozen=True, repr=False)
class Enclosure(Result):
    """An answer with two bounds. The norms are 1, 2 or inf, and an unknown `upper` is inf."""

    lower: float
    upper: float
    norm: float
    residual_norm: float

    def _inequality(self, symbol: str) -> str:
        return f"{_display.bracket(self.lower, symbol, self.upper)} ({self._verdict()})"

    def _facts(self) -> _display.Facts:
        return [("norms", f"{self.norm:g} on points, {self.residual_norm:g} on residuals"), *super()._facts()]


@dataclass(frozen=True, repr=False)
class Bracket(Enclosure):
    """lower <= constant <= upper, with the evidence."""

    constant: ConstantName
    stop: Stop
    witness: Witness
    partition: Optional[RowPartition]
    paper: Optional[Paper]

    def _headline(self) -> str:
        return self._inequality(_display.SYMBOLS[self.constant])

    def _facts(self) -> _display.Facts:
        return [
            ("worst rows", _display.shares(self.witness.ranked_rows())),
            ("variables that move most", _display.moves(self.witness.variables)),
            ("partition", self.partition._summary() if self.partition else ""),
            ("stop", f"{self.stop}, after {self.seconds:.3g} s"),
            *super()._facts(),
        ]


@dataclass(frozen=True, repr=False)
class Partition(Result, RowPartition):
    """The answer of `partition`. `row_names` has a name for every row."""

    row_names: Optional[list[str]]

    def _headline(self) -> str:
        return f"{self._summary()} ({self._verdict()})"


@dataclass(frozen=True, repr=False)
class Distance(Enclosure):
    """lower <= a point's distance to the solutions <= upper; `distance`, `residual` and `nearest` are rounded."""

    distance: float
    residual: float
    nearest: list[float]
    column_names: Optional[list[str]]
    variables: _display.Ranking

    def _headline(self) -> str:
        return self._inequality("distance")

    def _facts(self) -> _display.Facts:
        moves = ("variables that move most", _display.moves(self.variables))
        return [("residual", f"{self.residual:.6g}"), moves, *super()._facts()]


@dataclass(frozen=True, repr=False)
class Verification(Enclosure):
    """The verdict on a certificate, true if it is accepted. A rejected one has a `reason`, and proves only [0, inf].

    One of "check", "ranges" or "distance" has that `question` and no `constant`. With a `status`, its bounds are on
    the optimal value, of the LP widened by `violation` if `widened` is set.
    """

    accepted: bool
    reason: Optional[str]
    constant: Optional[ConstantName]
    conditions: list[str] = field(default_factory=list)
    question: Optional[str] = None
    status: Optional[Status] = None
    widened: bool = False
    violation: float = 0.0
    distance: Optional[Interval] = None

    def __bool__(self) -> bool:
        return self.accepted

    def _headline(self) -> str:
        if not self.accepted:
            return f"rejected: {self.reason}"
        if self.status is None:
            return f"accepted: {self._inequality(_display.SYMBOLS[self.constant] if self.constant else 'distance')}"
        parts = [f"the widened LP is {self.status}" if self.widened else self.status]
        parts += [_display.bracket(self.lower, "value", self.upper)] if self.status == "optimal" else []
        parts += [_display.bracket(self.distance.lower, "distance", self.distance.upper)] if self.distance else []
        parts += ["with its ranges"] if self.question == "ranges" else []
        return f"accepted: {', '.join(parts)} ({self._verdict()})"

    def _facts(self) -> _display.Facts:
        return [*(("taken as given", text) for text in self.conditions), *super()._facts()] if self.accepted else []
