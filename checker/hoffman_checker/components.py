"""Parts of a problem that share no column, and the upper proof `sum`."""
from gmpy2 import mpq

from hoffman_checker.exact import norm
from hoffman_checker.fields import ascending, need
from hoffman_checker.problem import Json, Problem, Prove


def components(problem: Problem, items: list[Json]) -> list[Problem]:
    everything = set(range(len(problem.a)))
    taken: set[int] = set()
    parts = []
    for item in items:
        rows = ascending(item["rows"], len(problem.a))
        need(taken.isdisjoint(rows), "a row is in two components")
        taken.update(rows)
        outside = problem.columns_of(everything.difference(rows))
        need(set(problem.columns_of(rows)).isdisjoint(outside), "a component shares a column")
        parts.append(problem.restricted(rows))
    return parts


def combining_norm(problem: Problem) -> str:
    if problem.residual_norm == "inf":
        return problem.point_norm
    return "2" if (problem.residual_norm, problem.point_norm) == ("2", "1") else "inf"


def sum_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    items = proof["components"]
    parts = components(problem, items)
    for i in set(range(len(problem.a))).difference(*(item["rows"] for item in items)):
        need(not any(problem.a[i]) and problem.b[i] >= 0, "a row is in no component")
    return norm([prove(part, item["proof"]) for part, item in zip(parts, items)], combining_norm(problem))
