"""A whole certificate: its statement, its bounds and its claims."""
import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from gmpy2 import mpfr, mpq

from hoffman_checker.fields import Rejected, fingerprint, need, number, unique
from hoffman_checker.kinds import Prover
from hoffman_checker.preprocessing import power, preprocess, unscaled_rows
from hoffman_checker.problem import Json, Problem, System, point_move, state
from hoffman_checker.witness import lower_bound


@dataclass(frozen=True)
class Bounds:
    """What the formulas give, whatever is claimed. `problem` is the one before preprocessing."""
    problem: Problem
    lower: mpq
    upper: mpq
    perturbation: mpq
    kinds: set[str]

    @property
    def guarantee(self) -> str:
        return "nearby" if self.perturbation else "proved"


@contextmanager
def rejecting_damage() -> Iterator[None]:
    """A missing field, or one of the wrong type, shows as one of these errors where it is used."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError) as error:
        raise Rejected(f"the certificate is malformed ({error!r})") from error


def without_nulls(pairs: list[tuple[str, Any]]) -> Json:
    return {name: value for name, value in unique(pairs).items() if value is not None}


@rejecting_damage()
def parse(content: bytes) -> Json:
    certificate = json.loads(content.decode("utf-8-sig"), object_pairs_hook=without_nulls)
    need(isinstance(certificate, dict), "the certificate is not a JSON object")
    return certificate


def problem_of(system: System, certificate: Json) -> Problem:
    need(certificate["version"] in (1, 2, 3, 4), "the version is unknown")
    problem = state(system, certificate.get("constant", "H0"), certificate["norm"], certificate["residualNorm"])
    need((certificate["rows"], certificate["columns"]) == problem.a.shape, "it is for a matrix of another size")
    need(certificate.get("fingerprint") in (None, fingerprint(problem.a)), "it is for another matrix")
    side = fingerprint(problem.b[:, None]) if any(problem.b) else None
    need(certificate.get("sideFingerprint") == side, "it is for another right-hand side")
    need(certificate.get("hard", []) == sorted(problem.hard), "it is for other hard rows")
    need(certificate.get("alwaysActive", []) == sorted(problem.always_active), "it is for other equations")
    return problem


@rejecting_damage()
def bounds_of(system: System, certificate: Json) -> Bounds:
    stated = problem_of(system, certificate)
    problem, perturbation = preprocess(stated, certificate)
    perturbation += point_move(system, stated, unscaled_rows(problem, certificate))
    prover = Prover()
    lower = lower_bound(problem, certificate, prover.prove)
    proof = certificate["upperProof"]
    if certificate["version"] == 1 and proof["kind"] == "tight":
        problem = replace(problem, residual_norm="inf")
    upper = prover.prove(problem, proof)
    scale = power(certificate, "scale")
    return Bounds(stated, scale * lower, scale * upper, perturbation, prover.kinds)


@rejecting_damage()
def check_claims(bounds: Bounds, certificate: Json) -> None:
    lower = number(certificate["lower"])
    upper = number(certificate["upper"])
    need(lower <= upper, "the lower claim is above the upper one")
    need(lower <= bounds.lower, f"the witness gives only {mpfr(bounds.lower):.17g}")
    need(bounds.upper <= upper, f"the upper proof gives only {mpfr(bounds.upper):.17g}")


def verify(system: System, certificate: Json) -> Bounds:
    """Raises Rejected unless the certificate is valid."""
    bounds = bounds_of(system, certificate)
    check_claims(bounds, certificate)
    return bounds
