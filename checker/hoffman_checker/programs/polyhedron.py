"""A system with tight rows, and the evidence about it: bases, rays and conflicts."""
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property

from gmpy2 import mpq

from hoffman_checker.fields import ascending, integers, need
from hoffman_checker.model import Row, Rows, dot, scaled, transposed
from hoffman_checker.problem import Json
from hoffman_checker.programs.elimination import only_solution

Direction = frozenset[tuple[int, mpq]]


def direction(row: Row) -> tuple[Direction, mpq]:
    """What parallel rows share, and the factor that leads from it to this row."""
    first = row[min(row)]
    return frozenset(scaled(row, 1 / first).items()), first


@dataclass(frozen=True, eq=False)
class Polyhedron:
    rows: list[Row]
    b: list[mpq]
    n: int
    tight: Rows = Rows()

    def with_rows(self, rows: list[Row], b: list[mpq]) -> "Polyhedron":
        return replace(self, rows=self.rows + rows, b=self.b + b)

    @cached_property
    def parallels(self) -> dict[Direction, list[tuple[int, mpq]]]:
        found = defaultdict(list)
        for k, row in enumerate(self.rows):
            if row:
                shared, factor = direction(row)
                found[shared].append((k, factor))
        return found

    def limit(self, a: Row) -> mpq | None:
        """L(a): the least limit that one row puts on a·x."""
        shared, factor = direction(a)
        ratios = [(k, own / factor) for k, own in self.parallels.get(shared, [])]
        return min((self.b[k] / ratio for k, ratio in ratios if ratio > 0 or k in self.tight), default=None)

    def is_two_sided(self, i: int) -> bool:
        if not self.rows[i]:
            return i in self.tight
        limit = self.limit(scaled(self.rows[i], -1))
        return limit is not None and limit <= -self.b[i]

    def holds(self, x: Row, b: list[mpq]) -> bool:
        residuals = (dot(row, x) - side for row, side in zip(self.rows, b))
        return all(r == 0 if i in self.tight else r <= 0 for i, r in enumerate(residuals))

    def equations_of(self, basis: list[int]) -> list[Row]:
        need(len(basis) == self.n, "a basis has the wrong size")
        need(all(type(i) is int and -self.n <= i < len(self.rows) for i in basis), "a member is out of range")
        return [self.rows[i] if i >= 0 else {-1 - i: mpq(1)} for i in basis]

    def vertex(self, basis: list[int]) -> Row:
        """That of a basis which must be feasible."""
        x = only_solution(self.equations_of(basis), [self.b[i] if i >= 0 else mpq(0) for i in basis], self.n)
        need(x is not None, "a basis is singular")
        need(self.holds(x, self.b), "a basis is not feasible")
        return x

    def multipliers(self, basis: list[int], costs: Row) -> Row:
        """The nonzero ones, by row, of a feasible basis which must be optimal for the costs."""
        columns = transposed(self.equations_of(basis), self.n)
        found = only_solution(columns, [-costs.get(j, mpq(0)) for j in range(self.n)], self.n)
        need(found is not None, "a basis is singular")
        y = {basis[k]: value for k, value in found.items()}
        need(all(i >= 0 for i in y), "a free variable has a multiplier")
        need(all(value > 0 or self.is_two_sided(i) for i, value in y.items()), "a multiplier has the wrong sign")
        return y

    def ray(self, item: Json) -> Row:
        columns = ascending(item["columns"], self.n)
        d = dict(zip(columns, integers(item["moves"], len(columns))))
        need(self.holds(d, [mpq(0)] * len(self.rows)), "a ray leaves the system")
        return d

    def conflict(self, rows: list[int]) -> Row:
        """Its multipliers, by row."""
        need(len(ascending(rows, len(self.rows))) > 0, "a conflict is empty")
        columns = transposed([self.rows[i] for i in rows], self.n)
        found = only_solution([{0: mpq(1)}, *columns], [mpq(1)] + [mpq(0)] * self.n, len(rows))
        need(found is not None, "the rows of a conflict do not have exactly one dependency")
        y = {i: found.get(k, mpq(0)) for k, i in enumerate(rows)}
        need(min(y.values()) > 0, "a conflict's multiplier is not positive")
        need(sum(value * self.b[i] for i, value in y.items()) < 0, "the rows of a conflict have a solution")
        return y
