"""The lower bound."""
from gmpy2 import mpq

from hoffman_checker.arrays import vector, zeros
from hoffman_checker.components import combining_norm, components
from hoffman_checker.exact import Array, dual_norm, largest, norm, norm_below, positive_part
from hoffman_checker.fields import layers, need, numbers
from hoffman_checker.problem import Json, Problem, Prove


def residuals(problem: Problem, witness: Json, origin: Array, step: Array, weights: Array) -> Array:
    values = problem.a @ (origin + step) - problem.b
    if not problem.is_global:
        return values
    moves = problem.a @ step
    if "caps" in witness:
        caps = numbers(witness["caps"], len(moves))
    else:
        caps = vector(move if weight > 0 else mpq(0) for move, weight in zip(moves, weights))
    for i in set(range(len(moves))) - problem.hard:
        values[i] = moves[i] if i in problem.always_active else min(moves[i], caps[i])
    return values


def distance_to_hard_rows(problem: Problem, witness: Json, points: list[Array], prove: Prove) -> mpq:
    """μ: how far the points must move, in all, to meet the hard rows."""
    if not problem.hard:
        return mpq(0)
    violations = [largest(problem.a[i] @ point - problem.b[i] for i in problem.hard) for point in points]
    return prove(problem.hard_rows_alone(), witness["hardProof"]) * sum(violations)


def witness_bound(problem: Problem, witness: Json, prove: Prove) -> mpq:
    m, n = problem.a.shape
    origin = layers(witness["origin"], n) if "origin" in witness else zeros(n)
    step = layers(witness["point"], n)
    weights = layers(witness["weights"], m)
    need(all(weights >= 0), "a witness weight is negative")

    points = [origin + step, origin] if problem.is_global else [origin + step]
    doubt = distance_to_hard_rows(problem, witness, points, prove) * vector(map(norm, problem.a))
    values = residuals(problem, witness, origin, step, weights)
    soft = [i for i in range(m) if i not in problem.hard]
    violation = norm(positive_part(values + doubt)[soft], problem.residual_norm)
    numerator = weights @ (values - doubt)
    denominator = dual_norm(weights @ problem.a, problem.point_norm) * violation
    return numerator / denominator if numerator > 0 and denominator > 0 else mpq(0)


def lower_bound(problem: Problem, certificate: Json, prove: Prove) -> mpq:
    if "witness" in certificate:
        need("witnesses" not in certificate, "there are both a witness and witnesses")
        return witness_bound(problem, certificate["witness"], prove)
    items = certificate.get("witnesses", [])
    bounds = [witness_bound(part, item["witness"], prove) for part, item in zip(components(problem, items), items)]
    return norm_below(bounds, combining_norm(problem))
