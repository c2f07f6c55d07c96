"""The upper proof `slice`."""
import numpy as np
from gmpy2 import mpq

from hoffman_checker.arrays import sparse
from hoffman_checker.exact import dual_norm, norm, positive_part
from hoffman_checker.fields import at, layers, need
from hoffman_checker.problem import Json, Problem, Prove


def slice_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    entries = sparse(at(problem.a, proof["row"]))
    need(len(entries) == 1 and min(entries.values()) < 0, "the row of a slice is not the sign of one variable")
    column, entry = entries.popitem()
    a = np.delete(problem.a, column, axis=1)
    b = -problem.a[:, column]
    inner = prove(Problem(a, b, problem.point_norm, problem.residual_norm), proof["proof"])
    point = layers(proof["point"], a.shape[1])
    length = norm([*point, 1], problem.point_norm) + inner * norm(positive_part(a @ point - b), problem.residual_norm)
    return dual_norm([inner, length / -entry], problem.residual_norm)
