"""The kinds of upper proof: which problems each suits, and who checks it."""
from collections.abc import Callable

from gmpy2 import mpfr, mpq

from hoffman_checker.boxes import box_bound
from hoffman_checker.branched import branched_bound
from hoffman_checker.clipped import clipped_bound
from hoffman_checker.components import sum_bound
from hoffman_checker.exact import MARGIN, rank
from hoffman_checker.fields import need
from hoffman_checker.floats.exhaustive import corners, cover, curvature, rays
from hoffman_checker.floats.joint import euclidean, joint
from hoffman_checker.floats.tight import tight
from hoffman_checker.gram import gram_bound
from hoffman_checker.implied import implied_bound
from hoffman_checker.layered import layered_bound
from hoffman_checker.minors import minors_bound
from hoffman_checker.oblique import oblique_bound
from hoffman_checker.problem import Json, Problem, Prove
from hoffman_checker.sets import sets_bound
from hoffman_checker.slices import slice_bound
from hoffman_checker.vertices import vertices_bound

VERSION_ONE = {check.__name__: check for check in (joint, euclidean, tight, cover, rays, corners, curvature)}
# The kinds whose bounds rest on 1024-bit floats.
IN_FLOATS = {*VERSION_ONE, "branched"}


def version_one_bound(problem: Problem, proof: Json, _: Prove) -> mpq:
    check = VERSION_ONE[proof["kind"]]
    bound = mpq(check(problem.a, proof, problem.point_norm, problem.residual_norm))
    # A bound that is a double may be claimed as it stands.
    return bound if bound == mpfr(bound, 53) else bound * MARGIN


KINDS: dict[str, Callable[[Problem, Json, Prove], mpq]] = {
    **dict.fromkeys(VERSION_ONE, version_one_bound),
    "sum": sum_bound,
    "oblique": oblique_bound,
    "slice": slice_bound,
    "box": box_bound,
    "layered": layered_bound,
    "branched": branched_bound,
    "clipped": clipped_bound,
    "vertices": vertices_bound,
    "sets": sets_bound,
    "gram": gram_bound,
    "implied": implied_bound,
    "minors": minors_bound,
}


def is_simple(problem: Problem) -> bool:
    others = problem.nonzero_rows - problem.always_active
    return rank(problem.a) == rank(problem.take(problem.always_active)) + len(others)


def suits(problem: Problem, proof: Json) -> bool:
    kind = proof["kind"]
    if kind in ("sum", "implied"):
        return True
    if problem.is_cone:
        return kind not in ("sets", "minors", "layered")
    if problem.is_polyhedron:
        return kind in ("oblique", "vertices", "layered")
    if kind in ("sets", "gram", "minors"):
        return True
    if kind in ("joint", "euclidean", "oblique"):
        if all(problem.always_active.issuperset(block["rows"]) for block in proof["split"]["blocks"]):
            return True
    return kind not in ("slice", "vertices", "layered") and is_simple(problem)


class Prover:
    """Checks upper proofs, and notes the kinds that it has found valid."""

    def __init__(self) -> None:
        self.kinds: set[str] = set()

    def prove(self, problem: Problem, proof: Json) -> mpq:
        kind = proof["kind"]
        need(kind in KINDS, f"the kind {kind} is unknown")
        need(suits(problem, proof), f"a proof of kind {kind} does not suit its problem")
        bound = KINDS[kind](problem, proof, self.prove)
        self.kinds.add(kind)
        return bound
