"""The product of an oblique proof: a relative interior point of a polyhedron, and the factors around it."""
from dataclasses import dataclass

import numpy as np
from gmpy2 import mpq

from hoffman_checker.blocks import Split
from hoffman_checker.exact import Array, largest, project, rank
from hoffman_checker.fields import ascending, layers, need, numbers
from hoffman_checker.problem import Json, Problem, Prove, cone


@dataclass(frozen=True)
class Factor:
    """The slack of each inequality, and the radius R, which is None for ∞."""
    slacks: dict[int, mpq]
    radius: mpq | None


def check_layout(problem: Problem, split: Split, product: Json) -> None:
    """Conditions 3 to 6."""
    m, n = problem.a.shape
    others = set(split.other_rows)
    fixed = set(ascending(product["fixed"], n))
    columns: list[int] = []
    equations: list[int] = []
    live: list[int] = []
    for factor in product["factors"]:
        columns += ascending(factor["columns"], n)
        equations += ascending(factor["equations"], m)
        live += ascending(factor["inequalities"], m)
        used = problem.columns_of(factor["equations"] + factor["inequalities"])
        need(fixed.union(factor["columns"]).issuperset(used), "a factor's row leaves its columns")
    need(len(fixed.union(columns)) == len(fixed) + len(columns), "a column is in two parts of the product")
    need(len({*equations, *live}) == len(equations) + len(live), "a row is in two factors")
    need(others.isdisjoint(equations) and others.issuperset(live), "a factor's row is of the wrong sort")

    flat = ascending(product["flat"], m)
    need(others.isdisjoint(flat) and set(columns).isdisjoint(problem.columns_of(flat)), "a row is not flat")
    constant = ascending(product["constant"], m)
    need(fixed.issuperset(problem.columns_of(others.difference(live, constant))), "a row of N is left out")

    free = problem.a[:, [j for j in range(n) if j not in fixed]]
    for rows in split.block_rows + constant, equations + flat:
        need(rank(free[rows]) == split.rank - len(fixed), "the product has another rank")


def factor_of(problem: Problem, item: Json, slacks: Array, radius_proof: Json | None, prove: Prove) -> Factor:
    rows = item["equations"] + item["inequalities"]
    scales = numbers(item["scales"], len(rows))
    need(all(scales > 0), "a factor's scale is not positive")
    own_slacks = {i: slacks[i] for i in item["inequalities"]}
    if radius_proof is None:
        return Factor(own_slacks, None)
    scaled = scales[:, None] * problem.a[rows][:, item["columns"]]
    recession = cone(np.vstack([scaled, -scaled[:len(item["equations"])]]), problem.point_norm, "inf")
    # The equations have no slack, so they do not count in the maximum.
    return Factor(own_slacks, prove(recession, radius_proof) * largest(scales * slacks[rows]))


def factors_of(problem: Problem, split: Split, proof: Json, prove: Prove) -> list[Factor]:
    product = proof["product"]
    check_layout(problem, split, product)
    centre = layers(product["centre"], problem.a.shape[1])
    slacks = problem.b - problem.a @ project(centre, problem.a[split.block_rows], problem.b[split.block_rows])
    need(all(slacks >= 0) and all(slacks[split.other_rows] > 0), "the centre is not inside the polyhedron")
    pairs = zip(product["factors"], proof.get("radii", []), strict=True)
    return [factor_of(problem, item, slacks, radius, prove) for item, radius in pairs]
