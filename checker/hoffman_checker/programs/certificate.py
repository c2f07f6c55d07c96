"""A whole certificate about an LP."""
from collections.abc import Callable
from dataclasses import replace

from gmpy2 import mpq

from hoffman_checker.certificate import rejecting_damage
from hoffman_checker.fields import need, sparse_fingerprint
from hoffman_checker.model import Model, Objective, nonzeros
from hoffman_checker.problem import Json
from hoffman_checker.programs.claims import interval, tolerance
from hoffman_checker.programs.distance import check_distance, nearby_system
from hoffman_checker.programs.ranges import check_ranges
from hoffman_checker.programs.status import Program, check_least_violation, check_status, program_of, status_text
from hoffman_checker.verdict import Verdict

# The parts that each question may have. Any other would be a claim that nobody checks.
PARTS = {
    "check": {"status", "leastViolation", "distance"},
    "ranges": {"status", "ranges"},
    "distance": {"distance", "nearby"},
}


def fingerprint_of(program: Program) -> str:
    tables = program.rows, [nonzeros([side]) for side in program.b], [program.objective.c]
    return "".join(map(sparse_fingerprint, tables))


def answer_check(program: Program, point: list[mpq] | None, certificate: Json) -> list[str]:
    optimum = check_status(program.widened(tolerance(certificate, "violation")), program.objective, certificate)
    lines = [f"{subject(certificate)} is {status_text(certificate)}"]
    if "leastViolation" in certificate:
        lines.append(check_least_violation(program, certificate["leastViolation"]))
    if point is not None:
        need(optimum is not None, "there is no optimal solution to measure the distance to")
        proof = certificate["distance"]
        check_distance(optimum.face, point, proof, [proof])
        lines.append(f"the point's distance to the optimal solutions is in {interval(proof)}, in norm {proof['norm']}")
    return lines


def answer_distance(program: Program, point: list[mpq], certificate: Json) -> Verdict:
    proof = certificate["distance"]
    violation = tolerance(certificate, "violation")
    system, perturbation = program.widened(violation), mpq(0)
    if "nearby" in certificate:
        need(violation == 0, "a nearby system is not widened")
        system, perturbation = nearby_system(program, certificate["nearby"])
    check_distance(system, point, proof, [proof, certificate])
    target = subject(certificate, "the system")
    claim = f"the point's distance to the solutions of {target} is in {interval(proof)}, in norm {proof['norm']}"
    return Verdict([claim], perturbation)


def answer_ranges(program: Program, certificate: Json, name_of: Callable[[int], str]) -> list[str]:
    need(certificate["status"] != "infeasible", "an infeasible LP has no ranges")
    system = program.widened(mpq(0))
    lines = [f"the LP is {status_text(certificate)}"]
    if "conflict" in certificate:
        system.conflict(certificate["conflict"])
        system = program.widened(tolerance(certificate, "violation"))
        lines = ["the LP is infeasible", f"{subject(certificate)} is {status_text(certificate)}"]
    optimum = check_status(system, program.objective, certificate)
    gap = certificate["ranges"].get("objectiveGap", 0)
    within = f" within an objective gap of {gap}" if optimum and program.objective.c else ""
    lines.append(f"the ranges are over the solutions of {subject(certificate)}{within}")
    return lines + check_ranges(program, optimum, certificate, name_of)


def subject(certificate: Json, noun: str = "the LP") -> str:
    violation = certificate.get("violation", 0)
    return f"{noun} with its soft rows widened by {violation}" if violation else noun


@rejecting_damage()
def verify_program(model: Model, point: list[mpq] | None, certificate: Json) -> Verdict:
    """Raises Rejected unless the certificate is valid."""
    question = certificate["question"]
    need(certificate["version"] == 4, "the version is unknown")
    need(question in PARTS, "the question is unknown")
    for part in set().union(*PARTS.values()) - PARTS[question]:
        need(part not in certificate, f"a certificate of {question} has no {part}")

    program = program_of(replace(model, objective=Objective()) if question == "distance" else model)
    need((certificate["rows"], certificate["columns"]) == (len(program.rows), program.n), "it is for another size")
    need(certificate["fingerprint"] == fingerprint_of(program), "it is for another LP")
    if question == "check":
        return Verdict(answer_check(program, point, certificate))
    if question == "ranges":
        return Verdict(answer_ranges(program, certificate, model.name_of))
    need(point is not None, "the certificate has no distance")
    return answer_distance(program, point, certificate)
