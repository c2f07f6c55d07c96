"""An LP, its status and its least violation."""
from dataclasses import dataclass, replace

from gmpy2 import mpq

from hoffman_checker.fields import need, number
from hoffman_checker.model import Model, Objective, Row, Rows, dot, partners, scaled
from hoffman_checker.problem import Json
from hoffman_checker.programs.claims import interval, require_enclosure, require_no_bounds
from hoffman_checker.programs.polyhedron import Polyhedron


@dataclass(frozen=True)
class Program:
    """A model with both sides of every equation."""
    rows: list[Row]
    b: list[mpq]
    n: int
    hard: Rows
    sides: Rows
    objective: Objective

    def widened(self, t: mpq) -> Polyhedron:
        return Polyhedron(self.rows, [side if i in self.hard else side + t for i, side in enumerate(self.b)], self.n)


@dataclass(frozen=True)
class Optimum:
    """The least c·x, the objective there, and the optimal face."""
    cost: mpq
    value: mpq
    face: Polyhedron


def program_of(model: Model) -> Program:
    partner = partners(model)
    negated = sorted(model.equations.difference(partner))
    sources = [*range(len(model.rows)), *negated]
    return Program(
        model.rows + [scaled(model.rows[i], -1) for i in negated],
        model.b + [-model.b[i] for i in negated],
        model.n,
        Rows(k for k, i in enumerate(sources) if i in model.hard or partner.get(i) in model.hard),
        Rows(k for k, i in enumerate(sources) if i in model.equations or i in partner),
        model.objective,
    )


def check_status(system: Polyhedron, objective: Objective, certificate: Json) -> Optimum | None:
    status = certificate["status"]
    need(status in ("optimal", "infeasible", "unbounded"), "the status is unknown")
    if status != "optimal":
        require_no_bounds(certificate, "an LP without an optimum")
    if status == "infeasible":
        system.conflict(certificate["conflict"])
        return None
    x = system.vertex(certificate["basis"])
    if status == "unbounded":
        need(dot(objective.c, system.ray(certificate["ray"])) < 0, "the ray does not improve the objective")
        return None
    need("ray" not in certificate, "an optimal LP has no ray")
    y = system.multipliers(certificate["basis"], objective.c)
    cost = dot(objective.c, x)
    value = objective.sense * cost + objective.constant
    require_enclosure(certificate, value, value, "the optimal value")
    return Optimum(cost, value, replace(system, tight=Rows(y)))


def status_text(certificate: Json) -> str:
    if certificate["status"] == "optimal":
        return f"optimal, with a value in {interval(certificate)}"
    if certificate["status"] == "infeasible":
        return f"infeasible, with the irreducible conflict of rows {[i + 1 for i in certificate['conflict']]}"
    return "feasible and unbounded"


def check_least_violation(program: Program, claim: Json) -> str:
    y = program.widened(mpq(0)).conflict(claim["conflict"])
    soft = sum(value for i, value in y.items() if i not in program.hard)
    if soft:
        least = -sum(value * program.b[i] for i, value in y.items()) / soft
        need("lower" in claim and number(claim["lower"]) <= least, "the least violation may be smaller")
    if "upper" in claim:
        need(number(claim["upper"]) > 0, "the least violation is positive")
        program.widened(number(claim["upper"])).vertex(claim["basis"])
    return f"the least violation is in {interval(claim)}" if soft else "no widening of the soft rows gives a solution"
