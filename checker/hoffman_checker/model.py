"""A system as a file states it: sparse rows a·x ≤ b, with their marks and perhaps an objective."""
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from gmpy2 import mpq

Row = dict[int, mpq]
Rows = frozenset[int]


@dataclass(frozen=True)
class Objective:
    """sense·c·x + constant, where c·x is minimized."""
    c: Row = field(default_factory=dict)
    constant: mpq = mpq(0)
    sense: int = 1


@dataclass(frozen=True)
class Model:
    """`pairs` holds the two sides of each equation of an LP, and `equations` the rows that are marked as such."""
    rows: list[Row]
    b: list[mpq]
    n: int
    objective: Objective = field(default_factory=Objective)
    pairs: dict[int, int] = field(default_factory=dict)
    equations: Rows = Rows()
    hard: Rows = Rows()
    bounds: Rows = Rows()
    column_names: list[str] = field(default_factory=list)

    def name_of(self, column: int) -> str:
        return self.column_names[column] if self.column_names else f"x{column + 1}"


def scaled(row: Row, factor: mpq | int) -> Row:
    return {j: x * factor for j, x in row.items()}


def dot(row: Row, x: Row) -> mpq:
    return sum((a * x[j] for j, a in row.items() if j in x), mpq(0))


def nonzeros(entries: Iterable[mpq]) -> Row:
    return {j: x for j, x in enumerate(entries) if x}


def transposed(rows: list[Row], n: int) -> list[Row]:
    columns: list[Row] = [{} for _ in range(n)]
    for i, row in enumerate(rows):
        for j, a in row.items():
            columns[j][i] = a
    return columns


def partners(model: Model) -> dict[int, int]:
    """The other side of each paired row."""
    partner = model.pairs | {k: i for i, k in model.pairs.items()}
    alike = defaultdict(list)
    for k in sorted(range(len(model.rows)), key=lambda i: i not in model.equations):
        alike[frozenset(model.rows[k].items()), model.b[k]].append(k)
    for i in sorted(model.equations):
        if i in partner or not (model.rows[i] or model.b[i]):
            continue
        negatives = alike[frozenset(scaled(model.rows[i], -1).items()), -model.b[i]]
        other = next((k for k in negatives if k not in partner), None)
        if other is not None:
            partner[i] = other
            partner[other] = i
    return partner
