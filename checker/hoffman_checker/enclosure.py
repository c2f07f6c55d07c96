"""The enclosure of an oblique proof: one ellipsoid that holds the correction δ."""
import numpy as np
from gmpy2 import mpq

from hoffman_checker.arrays import independent, vector, zeros
from hoffman_checker.blocks import Split
from hoffman_checker.exact import Array, dual_norm, identity, largest, norm, ratio, singular_value, solve, total
from hoffman_checker.fields import layers, need, number, place, weights
from hoffman_checker.problem import Json, Problem


class Enclosure:
    """Vectors over the rows of M have the equations first."""

    def __init__(self, problem: Problem, split: Split, item: Json) -> None:
        a = problem.a
        equations = weights(item["equations"], len(a))
        inequalities = weights(item["inequalities"], len(a))
        opposites = [place(i, len(a)) for i in item["opposites"]]
        named = [*equations, *inequalities, *opposites]
        need(len(set(named)) == len(named), "the enclosure names a row twice")
        need(set(named) <= set(split.block_rows), "the enclosure names a row outside the blocks")

        factors = [ratio(a[i], -a[other]) for i, other in zip(equations, opposites, strict=True)]
        need(all(factor is not None and factor > 0 for factor in factors), "a row is not opposite to its equation")
        self.kappa = vector(factors + [mpq(0)] * len(inequalities))
        self.residual_norm = problem.residual_norm
        self.rows = [*equations, *inequalities]
        self.weights = vector([*equations.values(), *inequalities.values()])
        self.metric: dict[int, mpq] = weights(item["metric"], len(a))
        need(all(weight > 0 for weight in [*self.weights, *self.metric.values()]), "a weight is not positive")
        need(set(self.metric) <= set(split.other_rows), "the metric names a row outside N")
        need(all(ratio(a[i], a[j]) is None for i in self.metric for j in self.rows), "the metric repeats a row of M")

        balance = layers(item["balance"], len(a)) if "balance" in item else zeros(len(a))
        need(all(balance >= 0) and all(balance[list(inequalities)] > 0), "the balance is not positive")
        # For each block, the most that each of its inequalities' entries of −Mδ can be: Δ·d/β.
        self.reaches: list[dict[int, mpq]] = []
        for ball in split.balls:
            own = balance[ball.rows]
            depth = dual_norm(own, problem.residual_norm) + ball.radius * norm(own @ a[ball.rows])
            self.reaches.append(
                {self.rows.index(i): depth * inequalities[i] / balance[i] for i in ball.rows if i in inequalities})

        self.m = self.weights[:, None] * a[self.rows]
        stretched = vector(self.metric.values())[:, None] * a[list(self.metric)]
        self.w = identity(a.shape[1]) + stretched.T @ stretched
        self.sigma = singular_value(self.m, self.w, split.rank, number(item["sigma"]))

    def radius(self) -> mpq:
        """λ, which bounds √(δ′Wδ)."""
        kind = "2" if self.residual_norm == "inf" else "inf"
        violated = norm(self.weights * np.maximum(self.kappa, mpq(1)), kind)
        slack = norm([largest(reach.values()) for reach in self.reaches], kind)
        return norm([violated, slack]) / self.sigma

    def columns(self) -> Array:
        """The xⱼ, as rows. The vectors that are least for W are those of W⁻¹ times the span of M's rows."""
        basis = solve(self.w, self.m[independent(self.m)].T)
        image = self.m @ basis
        return (basis @ solve(image.T @ image, image.T)).T

    def payment(self, if_violated: Array, if_slack: Array) -> mpq:
        """U(p, m)."""
        violated = dual_norm(self.weights * np.maximum(if_violated, self.kappa * if_slack), self.residual_norm)
        return violated + total(largest(most * if_slack[j] for j, most in reach.items()) for reach in self.reaches)
