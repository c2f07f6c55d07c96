"""A certificate of any kind."""
from dataclasses import replace

from hoffman_checker.arguments import Given
from hoffman_checker.by_constant import check_distance
from hoffman_checker.certificate import rejecting_damage, verify
from hoffman_checker.fields import need
from hoffman_checker.kinds import IN_FLOATS
from hoffman_checker.model import Rows
from hoffman_checker.problem import Json, assumes_hard_rows
from hoffman_checker.programs.certificate import verify_program
from hoffman_checker.programs.claims import interval
from hoffman_checker.verdict import Verdict


def verify_constant(given: Given, certificate: Json) -> Verdict:
    system = given.system if given.point is None else replace(given.system, hard=Rows())
    bounds = verify(system, certificate)
    m, n = bounds.problem.a.shape
    near = "" if given.at is None else " that are active at the point"
    claims = [
        f"{certificate.get('constant', 'H0')} of the {m} rows{near} in {n} variables is in {interval(certificate)}, "
        f"in norm {certificate['norm']} on points and {certificate['residualNorm']} on residuals"
    ]
    if given.point is not None:
        check_distance(bounds, given.point, certificate)
        claims[0] += ", with every row soft"
        claims.append(f"the point's distance to the solutions is in {interval(certificate['distance'])}")
    conditions = []
    if assumes_hard_rows(bounds.problem, certificate):
        conditions.append("the hard rows have a solution")
    if rounded := sorted(bounds.kinds & IN_FLOATS):
        conditions.append(f"1024-bit floats, with no error terms, suffice for the proofs of kind {', '.join(rounded)}")
    return Verdict(claims, bounds.perturbation, conditions)


@rejecting_damage()
def judge(given: Given, certificate: Json) -> Verdict:
    """Raises Rejected unless every part of the certificate is valid, and every part of the input has its claim."""
    need(("distance" in certificate) == (given.point is not None), "--point must be given just for a distance")
    need(given.at is None or not {"question", "distance"} & certificate.keys(), "only a constant is taken --at a point")
    if "question" in certificate:
        return verify_program(given.model, given.point, certificate)
    return verify_constant(given, certificate)
