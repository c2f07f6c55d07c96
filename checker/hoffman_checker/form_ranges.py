"""The forms of a problem, and their ranges by propagation and cuts. An end of a range is a rational or infinite."""
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

import gmpy2
from gmpy2 import mpfr, mpq

from hoffman_checker.arrays import sparse
from hoffman_checker.exact import Array
from hoffman_checker.fields import need, weights
from hoffman_checker.problem import Json

SWEEPS = 10
Sparse = dict[int, mpq]


@dataclass(frozen=True)
class Range:
    low: mpq | float = -inf
    high: mpq | float = inf

    def __add__(self, other: "Range") -> "Range":
        low = -inf if -inf in (self.low, other.low) else self.low + other.low
        return Range(low, inf if inf in (self.high, other.high) else self.high + other.high)

    def __and__(self, other: "Range") -> "Range":
        return Range(max(self.low, other.low), min(self.high, other.high))

    def times(self, factor: mpq) -> "Range":
        if factor < 0:
            return Range(-self.high, -self.low).times(-factor)
        return Range(*(end if abs(end) == inf else factor * end for end in (self.low, self.high))) if factor else ZERO

    @property
    def size(self) -> mpq | float:
        return max(-self.low, self.high)


ZERO = Range(mpq(0), mpq(0))


class Forms:
    """`vectors` has the columns and then the other forms. Row i is `factor[i]` times the form `of_row[i]`."""

    def __init__(self, a: Array) -> None:
        self.columns: int = a.shape[1]
        self.vectors: list[Sparse] = [{j: mpq(1)} for j in range(self.columns)]
        self.of_row: list[int] = []
        self.factor: list[mpq] = []
        known = {direction(vector): form for form, vector in enumerate(self.vectors)}
        for row in map(sparse, a):
            form = known.setdefault(direction(row), len(self.vectors))
            if form == len(self.vectors):
                self.vectors.append(row)
            self.of_row.append(form)
            self.factor.append(lead(row) / lead(self.vectors[form]))

    def ranges(self, sides: dict[int, mpq], known: dict[int, Range], cuts: list[Json]) -> list[Range]:
        """Over the points at which these rows are at most their sides, and these forms are within what is known."""
        ranges = [known.get(form, Range()) for form in range(len(self.vectors))]
        for i, side in sides.items():
            ranges[self.of_row[i]] &= Range(high=side).times(1 / self.factor[i])
        singles = [self.identity({form: mpq(1)}) for form in range(self.columns, len(self.vectors))]
        sweeps = [each for sweep in range(SWEEPS) for each in (reversed(singles) if sweep % 2 else singles)]
        for terms in [*sweeps, *(self.identity(weights(cut, len(self.vectors))) for cut in cuts), *sweeps]:
            tighten(terms, ranges)
        return ranges

    def identity(self, cut: Sparse) -> Sparse:
        """Coefficients with which the forms add up to zero."""
        need(all(form >= self.columns for form in cut), "a cut has a weight on a column")
        terms = {form: -weight for form, weight in cut.items()}
        for form, weight in cut.items():
            for j, entry in self.vectors[form].items():
                terms[j] = terms.get(j, 0) + weight * entry
        return {form: coefficient for form, coefficient in terms.items() if coefficient}


def lead(row: Sparse) -> mpq:
    return mpq(next(iter(row.values()), 1))


def direction(row: Sparse) -> tuple[tuple[int, mpq], ...]:
    return tuple((j, entry / lead(row)) for j, entry in row.items())


def running_sums(parts: Iterable[Range]) -> list[Range]:
    sums = [ZERO]
    for part in parts:
        sums.append(sums[-1] + part)
    return sums


def tighten(terms: Sparse, ranges: list[Range]) -> None:
    parts = [ranges[form].times(coefficient) for form, coefficient in terms.items()]
    earlier, later = running_sums(parts), running_sums(reversed(parts))
    for k, (form, coefficient) in enumerate(terms.items()):
        implied = (earlier[k] + later[-2 - k]).times(-1 / coefficient)
        ranges[form] &= Range(-rounded_up(-implied.low), rounded_up(implied.high))


def rounded_up(x: mpq | float) -> mpq | float:
    """Exact quotients would grow longer with every sweep."""
    with gmpy2.local_context(precision=128, round=gmpy2.RoundUp):
        return x if x == inf else mpq(mpfr(x))
