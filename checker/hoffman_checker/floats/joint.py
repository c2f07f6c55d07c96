"""Blocks, and the kinds `joint` and `euclidean` of docs/certificate.md."""
import numpy as np
from gmpy2 import mpfr, mpq, sqrt

from hoffman_checker.arrays import DUAL, combine, eye, independent, sparse, times, vector, zeros
from hoffman_checker.fields import ascending, layers, need, number, numbers, weights
from hoffman_checker.floats.algebra import cholesky, forward, largest_eigenvalue, norm, real


class Block:
    """Q is an orthonormal basis of the span of the rows, and B holds the rows in its coordinates."""

    def __init__(self, A, item):
        self.rows = ascending(item["rows"], len(A))
        self.columns = [j for j in range(A.shape[1]) if any(A[self.rows, j])]
        self.A = A[np.ix_(self.rows, self.columns)]
        basis = self.A[independent(self.A)]
        need(len(basis) == item["rank"] > 0, "a block has another rank")
        factor = cholesky(real(times(basis, basis.T)))
        need(factor is not None, "the working precision is too low")
        self.Q = forward(factor, real(basis))
        self.B = times(self.A, self.Q.T)
        self.y = layers(item["centre"], len(self.rows))
        self.sigma, self.gram = self.singular(self.y, item["sigma"])
        self.S, self.e = sum(self.y), norm(self.y @ self.A)
        need(self.e < self.sigma, "the imbalance is not below sigma")
        self.rho = norm([*self.y, self.S]) / (self.sigma - self.e)

    def singular(self, d, claim):
        """The lesser of the claim and the last singular value of diag(d) A on the span."""
        need(all(d > 0) and number(claim) > 0, "a weight or sigma is not positive")
        gram = self.Q @ times(self.A.T, (d * d)[:, None] * self.B)
        sigma = mpfr(number(claim))
        if cholesky(gram - sigma**2 * eye(len(gram))) is None:
            X = forward(cholesky(gram), real(eye(len(gram))))
            sigma = min(sigma, 1 / sqrt(largest_eigenvalue(X.T @ X)))
        return sigma, gram

    def corners(self):
        """The corners, as rows, and their epsilon."""
        factor = cholesky(self.gram)
        X = forward(factor, self.Q)
        inverse = self.y[:, None] * times(self.A, X.T @ X)  # the transpose of M+
        return self.y @ inverse - self.S * inverse, self.e * self.rho / self.sigma

    def along(self, v):
        """Coordinates of the projection on the span, for a vector over all columns."""
        return combine(sparse(v[self.columns]), self.Q.T)

    def slope(self, y, residuals):
        """For weights on rows of A, their slope, their error and the coordinates of A'y."""
        need(set(y) <= set(self.rows), "weights lie outside their block")
        y = {self.rows.index(i): x for i, x in y.items()}
        theta = max([0] + [-x / self.y[i] for i, x in y.items()])
        slope = norm([y.get(k, 0) + theta * c for k, c in enumerate(self.y)], DUAL[residuals])
        return slope, theta * self.e * self.rho, combine(y, self.B)

    def side(self, y, residuals):
        """For weights on rows of A, their ceiling and the coordinates of A'y."""
        slope, error, v = self.slope(y, residuals)
        return slope + error, v


def split(A, proof):
    blocks = [Block(A, item) for item in proof["split"]["blocks"]]
    columns, rows = [j for b in blocks for j in b.columns], {i for b in blocks for i in b.rows}
    need(len(set(columns)) == len(columns), "blocks share a column")
    return blocks, [i for i in range(len(A)) if i not in rows and any(A[i])]


def stretch(A, blocks, N, z, h):
    """The theta and the deltas of the vector z."""
    deltas = [norm(b.y * (b.A @ z[b.columns])) / b.sigma for b in blocks]
    s = [A[i] @ z - sum(norm(A[i, b.columns]) * delta for b, delta in zip(blocks, deltas)) for i in N]
    need(all(x > 0 for x in s), "z does not mend every row of N")
    return max([1] + [a / b for a, b in zip(h, s)]), deltas


def joint(A, proof, points, residuals):
    blocks, N = split(A, proof)
    z, h = layers(proof["z"], A.shape[1]), zeros(len(N)) + 1
    hulls = [b.corners() if use else None for b, use in zip(blocks, proof["corners"], strict=True)]
    for b, hull in zip(blocks, hulls):
        for k, a in enumerate(A[np.ix_(N, b.columns)]):
            h[k] += max(-combine(sparse(a), hull[0].T)) + norm(a) * hull[1] if hull else norm(a) * b.rho
    theta, deltas = stretch(A, blocks, N, z, h)
    parts = [theta * norm(np.delete(z, [j for b in blocks for j in b.columns]), points)]
    for b, hull, delta in zip(blocks, hulls, deltas):
        zg, c = z[b.columns], sqrt(len(b.columns)) if points == "1" else 1
        length = norm(zg, points) + c * delta
        if hull:
            parts.append(max(norm(q + zg, points) for q in hull[0]) + c * (hull[1] + delta) + (theta - 1) * length)
        else:
            parts.append(norm([b.rho, theta * norm(zg)]) if points == "2" else c * b.rho + theta * length)
    return norm(parts, points)


def support(A, b, i, given):
    w = weights(given, len(b.rows), "weights")
    need(all(x >= 0 for x in w.values()), "a support is negative")
    return vector(w.get(k, mpq(0)) for k in range(len(b.rows))), norm(combine(w, b.B) + b.along(A[i]))


def alpha_and_beta(A, b, item):
    W, f = map(vector, zip(*(support(A, b, i, given) for i, given in zip(b.rows, item["own"], strict=True))))
    D = numbers(item["scales"], len(b.rows))
    tau, DW = b.singular(D, item["sigma"])[0], real(D[:, None] * W)
    return sqrt(largest_eigenvalue(np.diag(D * D) + times(DW.T, DW))) / tau, b.rho * norm(D * f) / tau


def euclidean(A, proof, points, residuals):
    need(residuals != "inf", "a Euclidean proof does not hold for max-norm residuals")
    blocks, N = split(A, proof)
    z, alphas, betas = layers(proof["z"], A.shape[1]), [0], []
    slopes, errors = {i: [1] for i in N}, dict.fromkeys(N, 0)
    for b, item in zip(blocks, proof["blocks"], strict=True):
        alpha, beta = alpha_and_beta(A, b, item)
        alphas.append(alpha)
        betas.append(beta)
        for i, given in zip([i for i in N if any(A[i, b.columns])], item["others"], strict=True):
            if given is None:
                slope, error = norm(A[i, b.columns]) * vector([alphas[-1], betas[-1]])
            else:
                w, leftover = support(A, b, i, given)
                slope, error = norm(w), b.rho * leftover
            slopes[i].append(slope)
            errors[i] += error
    theta = stretch(A, blocks, N, z, [norm(slopes[i]) + errors[i] for i in N])[0]
    return norm([max(alphas) + norm(betas), theta * norm(z)]) * (sqrt(A.shape[1]) if points == "1" else 1)
