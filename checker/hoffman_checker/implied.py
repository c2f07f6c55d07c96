"""Combinations of rows that add up to zero, and the upper proof `implied`."""
from gmpy2 import mpq

from hoffman_checker.arrays import combine
from hoffman_checker.exact import total
from hoffman_checker.fields import ascending, integers, need
from hoffman_checker.problem import Json, Problem, Prove


def combination(problem: Problem, item: Json) -> tuple[dict[int, mpq], mpq]:
    """Weights y with A′y = 0, and y·b."""
    rows = ascending(item["rows"], len(problem.a))
    weights = dict(zip(rows, integers(item["weights"], len(rows))))
    need(not any(combine(weights, problem.a)), "a combination is not zero")
    return weights, total(weight * problem.b[i] for i, weight in weights.items())


def excess(problem: Problem, row: int, sign: int, item: Json) -> mpq:
    """A bound on sign·(aᵢ·x − bᵢ) where the hard rows hold."""
    weights, side = combination(problem, item)
    own = -sign * weights.pop(row, 0)
    need(own > 0, "a combination lacks its own row")
    need(all(i in problem.hard and weight >= 0 for i, weight in weights.items()), "a combination has a wrong row")
    return side / own


def implied_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    soft = sorted(problem.nonzero_rows - problem.hard)
    excesses = [excess(problem, i, 1, item) for i, item in zip(soft, proof["above"], strict=True)]
    if problem.is_global:
        below = [excess(problem, i, -1, item) for i, item in zip(soft, proof.get("below", []), strict=True)]
        excesses = [first + second for first, second in zip(excesses, below)]
    need(all(value <= 0 for value in excesses), "a soft row can be violated")
    if problem.is_polyhedron:
        need(all(any(row) or side >= 0 for row, side in zip(problem.a, problem.b)), "a zero row is violated")
        prove(problem.hard_rows_alone(), proof["hardProof"])
    return mpq(0)
