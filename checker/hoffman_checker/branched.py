"""The upper proof `branched`: the correction of an oblique proof, and the cover of a tight one."""
from gmpy2 import mpq

from hoffman_checker.blocks import Split
from hoffman_checker.enclosure import Enclosure
from hoffman_checker.exact import MARGIN, dual_norm
from hoffman_checker.floats.joint import split
from hoffman_checker.floats.tight import face_cover
from hoffman_checker.oblique import column_bounds, stretch
from hoffman_checker.problem import Json, Problem, Prove


def branched_bound(problem: Problem, proof: Json, _: Prove) -> mpq:
    blocks, rows = split(problem.a, proof)
    enclosure = Enclosure(problem, Split(problem, proof), proof["enclosure"])
    demands, correction = column_bounds(problem, enclosure, rows)
    limits = {i: dual_norm([1, demand], problem.residual_norm) for i, demand in zip(rows, demands)}
    theta, length, _supply = face_cover(problem.a, blocks, rows, proof["cover"], limits, problem.point_norm)
    return correction + stretch(problem, problem.a.shape[1]) * mpq(theta * length) * MARGIN
