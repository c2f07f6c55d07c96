"""The upper proof `layered`."""
from math import inf

import numpy as np
from gmpy2 import mpq

from hoffman_checker.arrays import dense, zeros
from hoffman_checker.blocks import Split
from hoffman_checker.exact import identity, largest, norm, project, rank
from hoffman_checker.fields import ascending, layers, need, number, numbers, place
from hoffman_checker.form_ranges import Forms, Range
from hoffman_checker.problem import Json, Problem, Prove


class Frame:
    def __init__(self, problem: Problem, frame: Json) -> None:
        self.problem = problem
        self.split = Split(problem, frame)
        self.forms = Forms(problem.a)
        self.matrix = dense(self.forms.vectors, self.forms.columns)
        rows = self.split.block_rows
        centre = project(layers(frame["centre"], self.forms.columns), problem.a[rows], problem.b[rows])
        self.slacks = problem.b - problem.a @ centre
        inside = all(self.slacks >= 0) and all(self.slacks[self.split.other_rows] > 0)
        need(inside, "the centre is not inside the polyhedron")

        items = frame["equations"] + frame["coordinates"]
        self.coordinates = [place(item["form"], len(self.matrix)) for item in items]
        self.equations = len(frame["equations"])
        self.spanned = self.spanned_forms(frame)
        self.tableau = self.matrix @ dense([self.vector(item) for item in items], self.forms.columns).T
        misses = [norm(row, "1") for row in identity(len(items)) - self.tableau[self.coordinates]]
        need(largest(misses) < 1, "the vectors are not dual to their coordinates")
        self.errors = [norm(row * misses, "1") / (1 - largest(misses)) for row in self.tableau]

        ranges = self.forms.ranges({i: problem.b[i] for i in problem.nonzero_rows}, {}, frame["cuts"]["solutions"])
        self.live = [i for i in self.split.other_rows if self.of_row(ranges, i).high >= problem.b[i]]
        self.offsets = [each + Range(-value, -value) for each, value in zip(ranges, self.matrix @ centre)]
        bounded = all(self.offsets[form].size < inf for form in self.coordinates[self.equations:])
        need(bounded, "a coordinate is not bounded")
        balls = {j: Range(-ball.radius, ball.radius) for ball in self.split.balls for j in ball.columns}
        residuals = self.forms.ranges(dict.fromkeys(rows, mpq(1)), balls, frame["cuts"]["blocks"])
        self.correction = self.image(range(self.equations), residuals)

    def spanned_forms(self, frame: Json) -> set[int]:
        in_blocks = {self.forms.of_row[i] for i in self.split.block_rows}
        need(in_blocks.issuperset(self.coordinates[:self.equations]), "an equation of a frame is not in B")
        need(self.equations == self.split.rank, "a frame lacks an equation")
        spanned = in_blocks.union(self.coordinates, ascending(frame["spanned"], len(self.matrix)))
        need(rank(self.matrix[sorted(spanned)]) == len(self.coordinates), "a form is not spanned by the coordinates")
        return spanned

    def vector(self, item: Json) -> dict[int, mpq]:
        columns = ascending(item["columns"], self.forms.columns)
        return dict(zip(columns, numbers(item["values"], len(columns))))

    def of_row(self, ranges: list[Range], i: int) -> Range:
        return ranges[self.forms.of_row[i]].times(self.forms.factor[i])

    def image(self, places: range, ranges: list[Range]) -> list[Range]:
        """Of each form, when the coordinates at these places vary within their ranges and the others are zero."""
        values = {k: ranges[self.coordinates[k]] for k in places}
        size = largest(value.size for value in values.values())
        return [
            sum((values[k].times(row[k]) for k in np.flatnonzero(row) if k in values), Range(-e * size, e * size))
            for row, e in zip(self.tableau, self.errors)
        ]

    def layer(self, size: int) -> tuple[list[Range], list[mpq]]:
        """The ranges of its columns, and its supply on each live row."""
        end = self.equations + place(size, len(self.coordinates) - self.equations + 1)
        inside = self.image(range(self.equations, end), self.offsets)
        outside = self.image(range(end, len(self.coordinates)), self.offsets)
        columns = [
            inside[j] & (self.offsets[j] + outside[j].times(mpq(-1))) if j in self.spanned else inside[j]
            for j in range(self.forms.columns)
        ]
        supplies = []
        for i in self.live:
            by_rest = self.slacks[i] - self.of_row(outside, i).high if self.forms.of_row[i] in self.spanned else -inf
            supplies.append(max(self.of_row(inside, i).low, by_rest))
        return columns, supplies


def length(columns: list[Range], problem: Problem) -> mpq:
    return norm((column.size for column in columns), problem.point_norm)


def layered_bound(problem: Problem, proof: Json, _: Prove) -> mpq:
    frame = Frame(problem, proof["frame"])
    shift = zeros(problem.a.shape[1])
    if "shift" in proof:
        equations = problem.a[frame.split.block_rows]
        shift = project(layers(proof["shift"], len(shift)), equations, zeros(len(equations)))
    field = [Range(entry, entry) for entry in shift]
    supplies = [problem.a[i] @ shift for i in frame.live]
    for item in proof["layers"]:
        rate = number(item["rate"])
        need(rate >= 0, "a rate is negative")
        columns, more = frame.layer(item["size"])
        field = [entry + column.times(rate) for entry, column in zip(field, columns)]
        supplies = [supply + rate * each for supply, each in zip(supplies, more)]
    need(all(supply > 0 for supply in supplies), "the field does not supply every live row")
    stretch = largest((1 - frame.of_row(frame.correction, i).low) / s for i, s in zip(frame.live, supplies))
    return length(frame.correction[:len(shift)], problem) + stretch * length(field, problem)
