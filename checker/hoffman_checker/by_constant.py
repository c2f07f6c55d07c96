"""A point's distance that rests on the upper bound of a constant's certificate."""
from gmpy2 import mpq

from hoffman_checker.arrays import vector
from hoffman_checker.certificate import Bounds
from hoffman_checker.exact import dual_norm, norm, positive_part
from hoffman_checker.fields import layers, need, number
from hoffman_checker.preprocessing import power, preprocess
from hoffman_checker.problem import Json


def check_distance(bounds: Bounds, point: list[mpq], certificate: Json) -> None:
    need(certificate.get("constant") == "Hlocal", "a distance needs the constant Hlocal")
    claim = certificate["distance"]
    problem, _ = preprocess(bounds.problem, certificate)
    m, n = problem.a.shape
    point_scale = power(certificate, "pointScale")
    u = vector(point) * point_scale
    residuals = problem.a @ u - problem.b
    least = most = mpq(0)
    if any(residuals > 0):
        w = positive_part(layers(claim["weights"], m))
        x = layers(claim["nearest"], n)
        length = dual_norm(w @ problem.a, problem.point_norm)
        least = max(w @ residuals / length, least) if length else least
        violation = norm(positive_part(problem.a @ x - problem.b), problem.residual_norm)
        most = norm(u - x, problem.point_norm) + bounds.upper / power(certificate, "scale") * violation
    need(number(claim["lower"]) * point_scale <= least, "the lower bound on the distance is not proved")
    need(number(claim["upper"]) * point_scale >= most, "the upper bound on the distance is not proved")
