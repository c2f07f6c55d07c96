"""The distance from a point to a polyhedron. Norms are compared by their squares, so nothing is rounded."""
from collections import defaultdict
from collections.abc import Iterable

from gmpy2 import mpq

from hoffman_checker.arrays import DUAL, dense, vector
from hoffman_checker.exact import largest, squared, total
from hoffman_checker.fields import ascending, integers, need, number, numbers, weights
from hoffman_checker.model import Row, dot, nonzeros
from hoffman_checker.preprocessing import power, preprocess
from hoffman_checker.problem import Json, Problem
from hoffman_checker.programs.polyhedron import Polyhedron
from hoffman_checker.programs.status import Program


def nearby_system(program: Program, nearby: Json) -> tuple[Polyhedron, mpq]:
    """The system after the steps, and its perturbation. The norms play no part in either."""
    given = Problem(dense(program.rows, program.n), vector(program.b), "2", "inf", sides=program.sides)
    steps = {name: nearby[name] for name in ("scale", "pointScale", "replacements")}
    moved, perturbation = preprocess(given, steps)
    b = list(moved.b / power(steps, "pointScale"))
    return Polyhedron([nonzeros(row) for row in moved.a], b, program.n), perturbation


def squared_norm(v: Iterable[mpq], kind: str) -> mpq:
    if kind == "2":
        return squared(v)
    return (total if kind == "1" else largest)(map(abs, v)) ** 2


def weights_of(proof: Json, m: int) -> Row:
    if "exactWeights" not in proof:
        return weights(proof, m, "weights")
    need(proof["weights"] == [], "a distance has two lists of weights")
    return dict(zip(ascending(proof["rows"], m), integers(proof["exactWeights"], len(proof["rows"]))))


def squared_lower_bound(system: Polyhedron, point: list[mpq], proof: Json) -> mpq:
    w = weights_of(proof, len(system.rows))
    need(all(value >= 0 or system.is_two_sided(i) for i, value in w.items()), "a weight has the wrong sign")
    combined: Row = defaultdict(mpq)
    for i, value in w.items():
        for j, a in system.rows[i].items():
            combined[j] += value * a
    excess = dot(combined, nonzeros(point)) - total(value * system.b[i] for i, value in w.items())
    length = squared_norm(combined.values(), DUAL[proof["norm"]])
    return excess**2 / length if excess > 0 and length else mpq(0)


def squared_upper_bound(system: Polyhedron, point: list[mpq], proof: Json) -> mpq:
    offsets = numbers(proof.get("offsets", [0] * system.n), system.n)
    radius = number(proof["radius"])
    need(radius >= 0, "the radius is negative")
    box = [(j, sign) for j in range(system.n) for sign in (1, -1)]
    boxed = system.with_rows(
        [{j: mpq(sign)} for j, sign in box], [sign * (point[j] + offsets[j]) + radius for j, sign in box]
    )
    x = boxed.vertex(proof["basis"])
    return squared_norm((x.get(j, 0) - u for j, u in enumerate(point)), proof["norm"])


def check_distance(system: Polyhedron, point: list[mpq], proof: Json, claims: list[Json]) -> None:
    need(proof["norm"] in DUAL, "the norm is unknown")
    least = squared_lower_bound(system, point, proof)
    most = squared_upper_bound(system, point, proof)
    for claim in claims:
        lower = number(claim.get("lower", 0))
        need(lower <= 0 or lower**2 <= least, "the lower bound on the distance is not proved")
        if "upper" in claim:
            upper = number(claim["upper"])
            need(upper >= 0 and upper**2 >= most, "the upper bound on the distance is not proved")
