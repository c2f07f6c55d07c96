"""Lengths and factors in 1024-bit floats."""
import gmpy2
import numpy as np
from gmpy2 import mpfr, mpq, sqrt

from hoffman_checker.arrays import eye, zeros
from hoffman_checker.fields import need

gmpy2.get_context().precision = 1024
ZERO, INF = mpfr(0), mpfr("inf")
real = np.frompyfunc(mpfr, 1, 1)


def norm(v, kind="2"):
    if kind == "2":
        return sqrt(sum((x * x for x in v), mpq(0)))
    return mpfr(sum(map(abs, v)) if kind == "1" else max(map(abs, v), default=0))


def cholesky(G):
    """The lower factor, or None if G is not positive definite."""
    L = real(zeros(*G.shape))
    for k in range(len(G)):
        column = G[k:, k] - L[k:, :k] @ L[k, :k]
        if not column[0] > 0:
            return None
        L[k:, k] = column / sqrt(column[0])
    return L


def forward(L, B):
    """The X with LX = B."""
    X = B.copy()
    for k in range(len(L)):
        X[k] = (B[k] - L[k, :k] @ X[:k]) / L[k, k]
    return X


def largest_eigenvalue(G):
    """An upper bound for symmetric G with a positive eigenvalue: guessed in doubles, then confirmed."""
    scale = max(abs(G).flat)
    guess = scale * mpfr(np.linalg.eigvalsh((G / scale).astype(float))[-1] * (1 + 1e-12))
    need(cholesky(guess * eye(len(G)) - G) is not None, "an eigenvalue was guessed too low")
    return guess
