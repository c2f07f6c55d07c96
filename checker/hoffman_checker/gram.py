"""The upper proof `gram`."""
from gmpy2 import mpq

from hoffman_checker.exact import identity, rank
from hoffman_checker.fields import need, number
from hoffman_checker.floats.exhaustive import first_descent
from hoffman_checker.problem import Json, Problem, Prove


def gram_bound(problem: Problem, proof: Json, _: Prove) -> mpq:
    """Visits every set of rows, and takes neither of the shortcuts for parallel and opposite ones."""
    need(problem.point_norm == "2" and problem.residual_norm != "inf", "a Gram proof does not hold in these norms")
    bound = number(proof["bound"])
    need(bound > 0, "the bound is not positive")
    a = problem.a
    shifted = a @ a.T - identity(len(a)) / bound**2
    waiting = [[i] for i in range(len(a))]
    while waiting:
        rows = waiting.pop()
        descent = first_descent(shifted[rows][:, rows])
        if descent is None:
            waiting += [[*rows, i] for i in range(rows[-1] + 1, len(a))]
        else:
            need(any(descent < 0) or rank(a[rows]) < len(rows), "a set of rows passes the bound")
    return bound
