"""Linear algebra on arrays of rationals. A square root is rounded up, unless the name says otherwise."""
from collections.abc import Iterable

import numpy as np
from gmpy2 import isqrt, mpq

from hoffman_checker.arrays import DUAL, eye, independent, zeros
from hoffman_checker.fields import need

Array = np.ndarray
# Far more than the 53 bits of a claim, so that rounding decides no verdict.
ROOT_BITS = 200
# The kinds of version 1 round to nearest, in far more bits than this leaves, so a sharp bound could fall just short.
MARGIN = 1 + mpq(1, 1 << ROOT_BITS)
# A relative 1e-15, against the 1e-9 of room that a producer leaves.
BISECTIONS = 50


def root_below(square: mpq) -> mpq:
    square = mpq(square)
    return mpq(isqrt(square.numerator * square.denominator << 2 * ROOT_BITS), square.denominator << ROOT_BITS)


def root(square: mpq) -> mpq:
    below = root_below(square)
    return below if below * below == square else below * (1 + mpq(1, 1 << ROOT_BITS))


def total(values: Iterable[mpq]) -> mpq:
    return sum(values, mpq(0))


def largest(values: Iterable[mpq]) -> mpq:
    """The largest of 0 and the values."""
    return mpq(max([0, *values]))


def squared(v: Iterable[mpq]) -> mpq:
    return total(x * x for x in v)


def norm(v: Iterable[mpq], kind: str = "2") -> mpq:
    if kind == "2":
        return root(squared(v))
    return total(map(abs, v)) if kind == "1" else largest(map(abs, v))


def norm_below(v: Iterable[mpq], kind: str) -> mpq:
    return root_below(squared(v)) if kind == "2" else norm(v, kind)


def dual_norm(v: Iterable[mpq], kind: str) -> mpq:
    return norm(v, DUAL[kind])


def positive_part(v: Array) -> Array:
    return np.maximum(v, mpq(0))


def rank(a: Array) -> int:
    return len(independent(a))


def identity(n: int) -> Array:
    return eye(n) + mpq(0)


def ratio(u: Array, v: Array) -> mpq | None:
    """The t with u = tv, for v other than 0; None if there is none."""
    t = next(x / y for x, y in zip(u, v) if y)
    return t if all(u == t * v) else None


def solve(a: Array, b: Array) -> Array | None:
    """Some x with ax = b, for a vector or a matrix b; None if there is none."""
    n = a.shape[1]
    table = np.column_stack([a, b]) + mpq(0)
    pivots: list[int] = []
    for j in range(n):
        k = len(pivots)
        i = next((i for i in range(k, len(a)) if table[i, j]), None)
        if i is None:
            continue
        table[[k, i]] = table[[i, k]]
        table[k] /= table[k, j]
        for other in np.flatnonzero(table[:, j]):
            if other != k:
                table[other] -= table[other, j] * table[k]
        pivots.append(j)
    if any(table[len(pivots):].flat):
        return None
    x = zeros(n, table.shape[1] - n)
    x[pivots] = table[:len(pivots), n:]
    return x.reshape(n, *b.shape[1:])


def project(x: Array, a: Array, b: Array) -> Array:
    """The point of {ax = b} that is nearest to x."""
    multipliers = solve(a @ a.T, a @ x - b)
    need(multipliers is not None, "equations contradict each other")
    return x - multipliers @ a


def negative_eigenvalues(symmetric: Array) -> int:
    """Their number, by Sylvester's law of inertia."""
    rest = symmetric.copy()
    count = 0
    while any(rest.flat):
        if not any(rest.diagonal()):
            i, j = np.argwhere(rest)[0]
            rest[i] += rest[j]
            rest[:, i] += rest[:, j]
        k = np.flatnonzero(rest.diagonal())[0]
        count += rest[k, k] < 0
        pivot_row = rest[k] / rest[k, k]
        for i in np.flatnonzero(rest[:, k]):
            rest[i] -= rest[i, k] * pivot_row
    return count


def singular_value(m: Array, metric: Array, wanted_rank: int, claim: mpq) -> mpq:
    """From below, the largest σ up to the claim at which M′M − σ²·metric has `wanted_rank` eigenvalues ≥ 0."""
    need(claim > 0 and rank(m) >= wanted_rank, "sigma is not positive")
    gram = m.T @ m

    def serves(sigma: mpq) -> bool:
        return len(gram) - negative_eigenvalues(gram - sigma * sigma * metric) >= wanted_rank

    sigma = claim
    while not serves(sigma):
        sigma /= 2
    step = sigma
    for _ in range(BISECTIONS if sigma < claim else 0):
        step /= 2
        if serves(sigma + step):
            sigma += step
    return sigma
