"""Arrays of exact rationals or of long floats, and exact elimination on them."""
import numpy as np
from gmpy2 import mpq

DUAL = {"1": "inf", "2": "2", "inf": "1"}


def vector(xs):
    return np.array(list(xs), object)


def zeros(*shape):
    return np.full(shape, mpq(0), object)


def dense(rows, n):
    a = zeros(len(rows), n)
    for i, row in enumerate(rows):
        a[i, list(row)] = list(row.values())
    return a


def sparse(v):
    return {j: x for j, x in enumerate(v) if x}


def combine(w, X):
    """The sum of w[i] X[i], for sparse w."""
    return sum((x * X[i] for i, x in w.items()), zeros(*X.shape[1:]))


def times(A, X):
    """A @ X, skipping the zeros of A."""
    return vector(combine(sparse(a), X) for a in A).reshape(len(A), *X.shape[1:])


def eye(n):
    return np.identity(n, object)


class Span:
    """Exact elimination on sparse vectors. Negative keys are tags that ride along and record the combination."""

    def __init__(self):
        self.rows = []

    def reduce(self, v):
        v = dict(v)
        for pivot, row in self.rows:
            if c := v.get(pivot):
                for j, x in row.items():
                    v[j] = v.get(j, 0) - c * x
        return {j: x for j, x in v.items() if x}

    def add(self, v):
        v = self.reduce(v)
        pivot = max(v, default=-1)
        if pivot >= 0:
            self.rows.append((pivot, {j: x / v[pivot] for j, x in v.items()}))
        return pivot >= 0


def independent(A):
    span = Span()
    return [i for i, a in enumerate(A) if span.add(sparse(a))]


def null_vector(A):
    """The x with Ax = 0 if that is a line, else None. Its last nonzero entry is 1."""
    span, found = Span(), []
    for j, column in enumerate(A.T):
        v = sparse(column) | {~j: mpq(1)}
        if not span.add(v):
            found.append(span.reduce(v))
    return vector(found[0].get(~j, mpq(0)) for j in range(A.shape[1])) if len(found) == 1 else None
