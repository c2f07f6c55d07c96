"""The upper proof `vertices`."""
from math import lcm

from gmpy2 import mpq

from hoffman_checker.arrays import Span, sparse, zeros
from hoffman_checker.exact import Array, largest, norm, rank, solve
from hoffman_checker.fields import ascending, integers, need
from hoffman_checker.floats.exhaustive import cover
from hoffman_checker.problem import Json, Problem, Prove, Rows


def modulo(a: Array, rows: list[int]) -> Array:
    """Every row, modulo the span of some."""
    span = Span()
    for i in rows:
        span.add(sparse(a[i]))
    reduced = zeros(*a.shape)
    for i, row in enumerate(a):
        for j, entry in span.reduce(sparse(row)).items():
            reduced[i, j] = entry
    return reduced


def check_ridges(reduced: Array, bases: list[list[int]]) -> None:
    """The conditions on ridges are those of a `cover` proof, which here gets a point made for each basis."""
    points = []
    for basis in bases:
        point = solve(reduced[basis], zeros(len(basis)) + 1)
        need(point is not None, "a basis is dependent")
        denominator = lcm(*(x.denominator for x in point))
        points.append(" ".join(str(x * denominator) for x in point))
    cover(reduced, {"points": points, "bases": bases}, "inf", "inf")


def groups_of(lists: list[list[int]], reduced: Array) -> list[list[list[int]]]:
    """The bases of each group, once they are known to cover the cone of the rows."""
    size = rank(reduced)
    if size == 0:
        need(lists == [[]], "a polyhedron with no basis has one empty group")
        return [[[]]]
    need(all(rows and len(rows) % size == 0 for rows in lists), "a list of bases has the wrong length")
    groups = [[ascending(rows[k:k + size], len(reduced)) for k in range(0, len(rows), size)] for rows in lists]
    check_ridges(reduced, [basis for group in groups for basis in group])
    return groups


def active_rows(problem: Problem, tight: list[int]) -> Rows:
    """The nonzero rows that are active at the vertex of these."""
    vertex = solve(problem.a[tight], problem.b[tight])
    need(vertex is not None, "the affine hull is empty")
    slacks = problem.b - problem.a @ vertex
    need(all(slacks >= 0), "a vertex lies outside the polyhedron")
    return Rows(i for i in problem.nonzero_rows if slacks[i] == 0)


def group_bound(problem: Problem, active: list[Rows], item: Json, prove: Prove) -> mpq:
    rows = ascending(item["rows"], len(problem.a))
    need(set(rows) == Rows().union(*active), "a group lists other rows than its active ones")
    need(("point" in item) != ("proof" in item), "a group needs either a point or a proof")
    if "proof" in item:
        need(len(set(active)) == 1, "a proof serves vertices with different active rows")
        return prove(problem.cone_of(rows), item["proof"])
    point = integers(item["point"], problem.a.shape[1])
    products = problem.a[rows] @ point
    need(all(products > 0), "a point does not serve its group")
    return largest(norm(point, problem.point_norm) / products)


def vertices_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    weights = integers(proof["cover"]["weights"], len(problem.a))
    is_balanced = not any(weights @ problem.a) and weights @ problem.b == 0
    need(all(weights >= 0) and is_balanced, "the weights of the affine hull are not balanced")
    equations = list(sparse(weights))
    groups = groups_of(proof["cover"]["bases"], modulo(problem.a, equations))
    return largest(
        group_bound(problem, [active_rows(problem, equations + basis) for basis in group], item, prove)
        for group, item in zip(groups, proof["bounds"], strict=True))
