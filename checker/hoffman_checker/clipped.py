"""The upper proof `clipped`."""
from gmpy2 import mpq

from hoffman_checker.arrays import zeros
from hoffman_checker.exact import largest, norm, positive_part, root
from hoffman_checker.fields import ascending, need, number, numbers, place
from hoffman_checker.problem import Json, Problem, Prove, cone


def clipped_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    need(problem.residual_norm != "inf", "a clipped proof does not hold for max-norm residuals")
    a = problem.a
    m, n = a.shape
    items = proof["corrections"]
    rows = ascending([item["row"] for item in items], m)
    opposites = [place(item["opposite"], m) for item in items if "opposite" in item]
    need(len(set(opposites)) == len(opposites), "a row is the opposite in two corrections")

    scales = zeros(m) + 1
    squared_shortfalls = zeros(m)
    moves = []
    for i, item in zip(rows, items):
        scale = number(item["scale"])
        need(scale >= 1, "a correction's scale is below 1")
        scales[i] = scale
        target = zeros(m)
        target[i] = mpq(1)
        if "opposite" in item:
            need(item["opposite"] != i and all(a[item["opposite"]] == -a[i]), "a row is not opposite")
            target[item["opposite"]] = mpq(-1)
        correction = numbers(item["vector"], n)
        squared_shortfalls += positive_part(target - a @ correction) ** 2
        share = scale / 4 if problem.residual_norm == "2" and scale > 2 else 1 - 1 / scale
        moves.append(share * norm(correction, problem.point_norm))

    theta = 1 + largest(scale * root(square) for scale, square in zip(scales, squared_shortfalls))
    return largest(moves) + theta * prove(cone(scales[:, None] * a, problem.point_norm, "inf"), proof["proof"])
