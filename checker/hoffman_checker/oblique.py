"""The upper proof `oblique`. Vectors of supplies and demands run over the live rows, and None stands for ∞."""
from dataclasses import dataclass

from gmpy2 import mpq

from hoffman_checker.arrays import vector, zeros
from hoffman_checker.blocks import Split
from hoffman_checker.enclosure import Enclosure
from hoffman_checker.exact import Array, dual_norm, largest, norm, positive_part, project, root, total
from hoffman_checker.fields import layers, need, numbers
from hoffman_checker.problem import Json, Problem, Prove
from hoffman_checker.product import factors_of


@dataclass(frozen=True, eq=False)
class Field:
    supplies: Array
    length: mpq | None

    def prices(self) -> Array | None:
        """ℓ/sᵢ, which bounds the multiplier of row i."""
        if self.length is None or not all(self.supplies > 0):
            return None
        return self.length / self.supplies


def stretch(problem: Problem, columns: int) -> mpq:
    """c: the most by which the norm on points exceeds the Euclidean one."""
    return root(mpq(columns)) if problem.point_norm == "1" else mpq(1)


def column_bounds(problem: Problem, enclosure: Enclosure, rows: list[int]) -> tuple[Array, mpq]:
    """The demands D of some rows, and ϱ."""
    columns = enclosure.columns()
    products = problem.a[rows] @ columns.T
    demands = vector(enclosure.payment(positive_part(-row), positive_part(row)) for row in products)
    lengths = vector(norm(column, problem.point_norm) for column in columns)
    return demands, min(stretch(problem, problem.a.shape[1]) * enclosure.radius(), enclosure.payment(lengths, lengths))


class Oblique:
    def __init__(self, problem: Problem, proof: Json, prove: Prove) -> None:
        self.problem = problem
        self.proof = proof
        self.split = Split(problem, proof)
        need(("product" in proof) == problem.is_polyhedron, "a product goes with a polyhedron, and with nothing else")
        self.factors = factors_of(problem, self.split, proof, prove) if problem.is_polyhedron else []
        in_factors = [i for factor in self.factors for i in factor.slacks]
        self.live = in_factors if problem.is_polyhedron else self.split.other_rows
        self.prices = self.field(proof["field"]).prices()
        need(self.prices is not None, "the field is unbounded, or does not supply every live row")

    def field(self, item: Json) -> Field:
        a = self.problem.a
        shift = zeros(a.shape[1])
        if "shift" in item:
            equations = a[self.split.block_rows]
            shift = project(layers(item["shift"], a.shape[1]), equations, zeros(len(equations)))
        rates = numbers(item["rates"], len(self.factors))
        need(all(rates >= 0), "a rate is negative")
        supplies = a @ shift
        used = [(rate, factor) for rate, factor in zip(rates, self.factors) if rate]
        for rate, factor in used:
            for i, slack in factor.slacks.items():
                supplies[i] += rate * slack
        if any(factor.radius is None for _, factor in used):
            return Field(supplies[self.live], None)
        kind = self.problem.point_norm
        length = norm(shift, kind) + norm([rate * factor.radius for rate, factor in used], kind)
        return Field(supplies[self.live], length)

    def cost(self, demands: Array) -> mpq:
        return largest(self.prices * demands)

    def own_cost(self) -> mpq | None:
        """O."""
        prices = self.field(self.proof["ownField"]).prices() if "ownField" in self.proof else self.prices
        if prices is None:
            return None
        if self.problem.residual_norm == "inf" or not self.proof.get("probes"):
            return largest(prices)
        least = prices
        for probe in map(self.field, self.proof["probes"]):
            need(all(probe.supplies > 0), "a probe does not supply every live row")
            if probe.length is not None:
                least = vector(map(min, least, probe.prices()))
        return largest(least) if self.problem.residual_norm == "1" else root(largest(prices * least))

    def by_metric(self, enclosure: Enclosure) -> mpq:
        own = self.own_cost()
        need(own is not None and set(self.live) <= set(enclosure.metric), "the bound is infinite")
        cost = self.cost(vector(1 / enclosure.metric[i] for i in self.live))
        blocks = enclosure.radius() * norm([stretch(self.problem, self.problem.a.shape[1]), cost])
        return dual_norm([blocks, own], self.problem.residual_norm)

    def by_balls(self) -> mpq:
        balls = self.split.balls
        rows = self.problem.a[self.live]
        demands = vector(total(norm(row[ball.columns]) * ball.radius for ball in balls) for row in rows)
        radii = [stretch(self.problem, len(ball.columns)) * ball.radius for ball in balls]
        length = norm(radii, self.problem.point_norm)
        return self.by_demands(demands, length, is_orthogonal=True)

    def by_columns(self, enclosure: Enclosure) -> mpq:
        demands, length = column_bounds(self.problem, enclosure, self.live)
        return self.by_demands(demands, length, is_orthogonal=not enclosure.metric)

    def by_demands(self, demands: Array, length: mpq, is_orthogonal: bool) -> mpq:
        joining = "2" if is_orthogonal and self.problem.point_norm == "2" else "1"
        kind = self.problem.residual_norm
        together = norm([length, self.cost(vector(dual_norm([1, demand], kind) for demand in demands))], joining)
        own = self.own_cost()
        if own is None:
            return together
        return min(together, dual_norm([norm([length, self.cost(demands)], joining), own], kind))


def oblique_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    oblique = Oblique(problem, proof, prove)
    if "enclosure" not in proof:
        return oblique.by_balls()
    enclosure = Enclosure(problem, oblique.split, proof["enclosure"])
    return oblique.by_columns(enclosure) if proof.get("columns") is True else oblique.by_metric(enclosure)
