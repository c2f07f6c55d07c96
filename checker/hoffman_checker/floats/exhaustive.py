"""The kinds `cover`, `rays`, `corners` and `curvature` of docs/certificate-exhaustive.md."""
from functools import cache
from itertools import combinations, product

import gmpy2
import numpy as np
from gmpy2 import mpfr, mpq

from hoffman_checker.arrays import DUAL, combine, eye, independent, null_vector, sparse, vector
from hoffman_checker.fields import ascending, at, integers, need, number
from hoffman_checker.floats.algebra import ZERO, norm


class Arrangement:
    """The rows in r independent columns, which keeps every dependency and sign."""

    def __init__(self, A):
        self.columns = independent(A.T)
        self.A, self.r = A[:, self.columns], len(self.columns)

    def ray(self, rows):
        """A u that is zero on r - 1 rows and has the first nonzero of Au positive, and Au; None for dependent rows."""
        u = null_vector(self.A[list(rows)])
        if u is not None:
            values = self.A @ u
            return (u, values) if next(x for x in values if x) > 0 else (-u, -values)

    def rays(self):
        """The key, u and Au of every ray, in the manual's order."""
        seen = set()
        for key in combinations(range(len(self.A)), self.r - 1) if self.r else ():
            if (ray := self.ray(key)) and (zero := tuple(ray[1] == 0)) not in seen:
                seen.add(zero)
                yield key, ray[0], ray[1]
                yield key, -ray[0], -ray[1]

    def faces(self):
        """The rows of each face but {0}, and a test of whether a vector in its span is in its relative interior."""
        nonzero = frozenset(i for i, a in enumerate(self.A) if any(a))
        facets = [(u, {i for i in nonzero if not values[i]}) for _, u, values in self.rays() if all(values <= 0)]
        faces = {nonzero}
        for _, rows in facets:
            faces |= {face & rows for face in faces}
        for face in filter(None, faces):
            yield sorted(face), lambda v, F=face: all(u @ v[self.columns] < 0 for u, rows in facets if not F <= rows)


def cover(A, proof, points, residuals):
    space, bound, waiting = Arrangement(A), ZERO, {}
    r, ray = space.r, cache(space.ray)
    if r == 0:
        return ZERO
    need(proof["points"], "there is no basis")
    for text, rows in zip(proof["points"], proof["bases"], strict=True):
        need(rows and len(rows) % r == 0, "a list of bases has the wrong length")
        for J in (tuple(ascending(rows[k:k + r], len(A))) for k in range(0, len(rows), r)):
            for k, i in enumerate(J):
                ridge = J[:k] + J[k + 1:]
                need(ray(ridge) and ray(ridge)[1][i], "a basis is dependent")
                side = ray(ridge)[1] * gmpy2.sign(ray(ridge)[1][i])
                if ridge in waiting:
                    need(side[waiting.pop(ridge)] < 0, "paired bases lie on one side")
                elif any(side < 0):
                    waiting[ridge] = i
        x = integers(text, A.shape[1])
        mu = min(A[i] @ x for i in set(rows))
        need(mu > 0, "a point does not serve its bases")
        bound = max(bound, norm(x, points) / mu)
    need(not waiting, "a ridge is neither paired nor on the boundary")
    return bound


def rays(A, proof, points, residuals):
    need(residuals == "1" and len(proof["choices"]) == len(A), "rays need 1-norm residuals and a list for each row")
    xs = [(A @ x, norm(x, points)) for x in (integers(text, A.shape[1]) for text in proof["points"])]
    choices, bound = [iter(c) for c in proof["choices"]], ZERO
    for key, _, values in Arrangement(A).rays():
        if any(values > 0):
            Ax, length = at(xs, next(choices[key[0] if key else 0], None))
            mu = sum(t if s > 0 else min(t, 0) for s, t in zip(values, Ax) if s >= 0)
            need(mu > 0, "a point does not serve its ray")
            bound = max(bound, length / mu)
    need(not any(list(c) for c in choices), "there are more choices than rays")
    return bound


def section_vertices(K, dual):
    """The directions of the vertices of the dual unit ball's section by the span of K's rows."""
    d, n = K.shape
    for S in map(list, combinations(range(n), d - (dual == "1"))):
        if dual == "1":
            found = [c @ K for c in [null_vector(K[:, S].T)] if c is not None]
        elif len(independent(K[:, S])) == d:
            unit = vector(null_vector(np.column_stack([K[:, S].T, -mpq(1) * e]))[:d] @ K for e in eye(d))
            found = [v for s in product((1, -1), repeat=d - 1) if all(abs(v := vector((1, *s)) @ unit) <= 1)]
        else:
            found = []
        yield from (sign * v for v in found for sign in (1, -1))


def corners(A, proof, points, residuals):
    need(points != "2", "corners need the 1-norm or the max norm on points")
    bound, known = ZERO, set()
    for y in (integers(text, len(A)) for text in proof["weights"]):
        v = combine(sparse(y), A)
        need(all(y >= 0) and any(v), "weights are negative or give zero")
        known.add(tuple(v / max(abs(v))))
        bound = max(bound, norm(y, DUAL[residuals]) / norm(v, DUAL[points]))
    for face, inside in Arrangement(A).faces():
        for v in section_vertices(A[face][independent(A[face])], DUAL[points]):
            need(tuple(v / max(abs(v))) in known or not inside(v), "a vertex has no weights")
    return bound


def first_descent(M):
    """None if M is positive definite."""
    M, Z = M.copy(), eye(len(M)) + mpq(0)
    for k in range(len(M)):
        if M[k, k] <= 0:
            return Z[k]
        factors = M[k + 1:, k] / M[k, k]
        M[k + 1:] -= np.outer(factors, M[k])
        Z[k + 1:] -= np.outer(factors, Z[k])


def curvature(A, proof, points, residuals):
    H = number(proof["bound"])
    need(points == residuals == "2" and H > 0, "curvature needs Euclidean norms and a positive bound")
    for face, inside in Arrangement(A).faces():
        F = A[face]
        K = F[independent(F)]
        if len(K) == len(F):
            z = first_descent(F @ F.T - eye(len(F)) / H**2)
            need(z is None or not all(z > 0), "a face with independent rows fails")
            continue
        patterns, FK, shift = set(), F @ K.T, K @ K.T / H**2
        for _, _, values in Arrangement(F).rays():
            patterns.update(product(*((x > 0,) if x else (False, True) for x in values)))
        for T in map(list, patterns):
            if (z := first_descent(FK[T].T @ FK[T] - shift)) is not None:
                for u in z @ K, -z @ K:
                    need(sum(x * x for x in F @ u if x > 0) > u @ u / H**2 or not inside(u), "a face fails")
    return mpfr(H)
