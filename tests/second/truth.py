"""The constant of a small problem by brute force, from the oracle of differential.py."""
from fractions import Fraction
from itertools import combinations

from gmpy2 import mpq

import differential
from hoffman_checker.problem import Problem

# The oracle visits every set of rows, in Python's own fractions.
MOST_ROWS = 7


def fraction(x: mpq) -> Fraction:
    return Fraction(int(x.numerator), int(x.denominator))


def squared_constant(problem: Problem) -> Fraction | None:
    """None where the oracle does not reach."""
    if problem.hard or not 0 < len(problem.a) <= MOST_ROWS:
        return None
    a = tuple(tuple(map(fraction, row)) for row in problem.a)
    norms = problem.point_norm, problem.residual_norm
    if not problem.is_global:
        return differential.local(a, list(map(fraction, problem.b)), *norms)
    if not problem.always_active:
        return differential.global_(a, *norms)
    equations = tuple(a[i] for i in sorted(problem.always_active))
    others = [row for i, row in enumerate(a) if i not in problem.always_active]
    size = differential.rank(a) - differential.rank(equations)
    return max(differential.homogeneous(equations + rows, *norms) for rows in combinations(others, size))


def holds_constant(problem: Problem, lower: mpq, upper: mpq) -> bool | None:
    """Whether the bounds hold the constant, to the oracle's accuracy."""
    square = squared_constant(problem)
    if square is None:
        return None
    return fraction(lower) ** 2 <= square * differential.SLACK and square <= fraction(upper) ** 2 * differential.SLACK
