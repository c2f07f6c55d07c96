"""The ranges of variables among the nearly optimal solutions, and their spreads among the optimal ones."""
import re
from collections.abc import Callable

from gmpy2 import mpq, mpz

from hoffman_checker.fields import at, need, place
from hoffman_checker.model import Row, scaled
from hoffman_checker.problem import Json
from hoffman_checker.programs.claims import interval, require_enclosure, require_no_bounds, tolerance
from hoffman_checker.programs.polyhedron import Polyhedron
from hoffman_checker.programs.status import Optimum, Program


class Sources:
    """Vertices and rays of `inner`. Outer bounds are for `outer`, which differs at most by a larger cap."""

    def __init__(self, inner: Polyhedron, outer: Polyhedron, lists: Json, root: list[int]) -> None:
        self.inner = inner
        self.outer = outer
        self.lists = lists
        self.root = root

    def basis(self, source: int) -> list[int]:
        members = set(self.root)
        while source != -1:
            vertex = at(self.lists["vertices"], source)
            need(type(vertex["from"]) is int and -1 <= vertex["from"] < source, "a vertex comes from a later one")
            members ^= set(vertex["members"])
            source = vertex["from"]
        return sorted(members)

    def value(self, source: int, j: int, sign: int) -> mpq | None:
        """Entry j of a vertex, or None for a ray along which sign·xⱼ grows."""
        need(type(source) is int, "a source is no integer")
        if source >= 0:
            return self.inner.vertex(self.basis(source)).get(j, mpq(0))
        d = self.inner.ray(at(self.lists["rays"], -1 - source))
        need(sign * d.get(j, 0) > 0, "a ray does not move its variable that way")
        return None

    def outer_bound(self, source: int, j: int, sign: int, value: mpq) -> mpq:
        """A limit on sign·xⱼ, from a vertex whose entry j is `value`."""
        unit: Row = {j: mpq(sign)}
        if self.inner.limit(unit) == sign * value:
            return self.outer.limit(unit)
        y = self.inner.multipliers(self.basis(source), scaled(unit, -1))
        return sum((abs(w) * self.outer.limit(scaled(self.inner.rows[i], w / abs(w))) for i, w in y.items()), mpq(0))


def cap_of(ranges: Json, true_cap: mpq) -> mpq:
    if "cap" not in ranges:
        return true_cap
    need(re.fullmatch(r"[+-]?[0-9]+ \+?0*[1-9][0-9]*", ranges["cap"]), "the cap is no fraction")
    cap = mpq(*(mpz(word.removeprefix("+"), 10) for word in ranges["cap"].split(" ")))
    need(cap <= true_cap, "the cap is too large")
    return cap


def near_systems(program: Program, optimum: Optimum | None, certificate: Json) -> tuple[Polyhedron, Polyhedron]:
    """The near system, and the same with the true cap."""
    violation = tolerance(certificate, "violation")
    gap = tolerance(certificate["ranges"], "objectiveGap")
    widened = program.widened(violation)
    if optimum is None or not program.objective.c:
        return widened, widened
    if gap == 0 and (violation == 0 or "conflict" in certificate):
        return optimum.face, optimum.face
    true_cap = optimum.cost + gap * max(1, abs(optimum.value))
    cap = cap_of(certificate["ranges"], true_cap)
    return widened.with_rows([program.objective.c], [cap]), widened.with_rows([program.objective.c], [true_cap])


def check_end(sources: Sources, end: Json, j: int, sign: int) -> str:
    inner = sources.value(end["source"], j, sign)
    if inner is None:
        require_no_bounds(end, "an infinite end")
        return "inf" if sign > 0 else "-inf"
    outer = sign * sources.outer_bound(end["source"], j, sign, inner)
    require_enclosure(end, min(inner, outer), max(inner, outer), "an end")
    return f"in {interval(end)}"


def check_spread(sources: Sources, spread: Json, j: int) -> str:
    is_unique = spread["isUnique"]
    need(type(is_unique) is bool, "isUnique is neither true nor false")
    low = sources.value(spread["low"], j, -1)
    high = sources.value(spread["high"], j, 1)
    need(is_unique == (low is not None and low == high), "the sources of a spread do not show what it claims")
    if not is_unique:
        return "differs among the optimal solutions"
    for name, sign in ("low", -1), ("high", 1):
        need(sources.outer_bound(spread[name], j, sign, low) == sign * low, "a variable may not be unique")
    return "is the same in all optimal solutions"


def check_ranges(
    program: Program, optimum: Optimum | None, certificate: Json, name_of: Callable[[int], str]
) -> list[str]:
    ranges = certificate["ranges"]
    near = Sources(*near_systems(program, optimum, certificate), ranges["near"], certificate["basis"])
    need("objectiveGap" in ranges, "the objective gap is missing")
    for lists in near.lists, ranges.get("optimal", near.lists):
        need(all(isinstance(lists[name], list) for name in ("vertices", "rays")), "the sources are not two lists")
    lines = []
    for variable in ranges["variables"]:
        j = place(variable["column"], program.n)
        least = check_end(near, variable["min"], j, -1)
        most = check_end(near, variable["max"], j, 1)
        line = f"{name_of(j)}: min {least}, max {most}"
        if "spread" in variable:
            need(optimum is not None, "an unbounded LP has no spreads")
            optimal = Sources(optimum.face, optimum.face, ranges.get("optimal", near.lists), near.root)
            line += f"; it {check_spread(optimal, variable['spread'], j)}"
        lines.append(line)
    return lines
