"""The upper proof `minors`."""
from functools import reduce
from math import prod

import numpy as np
from gmpy2 import gcd, lcm, mpq

from hoffman_checker.arrays import zeros
from hoffman_checker.exact import Array, dual_norm, norm, rank, root, squared
from hoffman_checker.fields import integers, need, place
from hoffman_checker.problem import Json, Problem, Prove

PI_BELOW = mpq(314159265, 10**8)


def classes(a: Array) -> dict[tuple[mpq, ...], dict[int, mpq]]:
    """For the primitive form of the first row of each class, the scale of each of its rows."""
    found: dict[tuple[mpq, ...], dict[int, mpq]] = {}
    for i, row in enumerate(a):
        if any(row):
            scale = mpq(reduce(gcd, (x.numerator for x in row), 0), reduce(lcm, (x.denominator for x in row), 1))
            line, opposite = tuple(row / scale), tuple(-row / scale)
            found.setdefault(opposite if opposite in found else line, {})[i] = scale
    return found


def hadamard(lines: Array, order: int) -> mpq:
    return root(prod(sorted((max(squared(line), 1) for line in lines), reverse=True)[:order]))


def network_minors(core: Array, network: Json) -> tuple[mpq, bool]:
    """The bound on the minors, and whether the tree is a star."""
    need(type(network["transposed"]) is bool, "transposed is neither true nor false")
    paths = core.T if network["transposed"] else core
    count = paths.shape[1]
    need(len(network["tails"]) == len(network["heads"]) == count, "a network has the wrong number of arcs")
    incidence = zeros(count, count + 1)
    for arc, tail, head in zip(incidence, network["tails"], network["heads"]):
        arc[place(head, count + 1)] += 1
        arc[place(tail, count + 1)] -= 1
    loops = [e for e in range(count) if not any(incidence[e])]
    need(rank(incidence) == count - len(loops), "the arcs of a network form a cycle")
    factors = [norm(path @ incidence, "1") / 2 for path in paths] + [norm(paths[:, e], "1") for e in loops]
    return mpq(prod(max(factor, 1) for factor in factors)), count > 0 and any(all(node) for node in incidence.T)


def minors_bound(problem: Problem, proof: Json, _: Prove) -> mpq:
    width = problem.a.shape[1]
    scales = integers(proof.get("columnScales", " ".join("1" * width)), width)
    need(all(scales > 0), "a column scale is not positive")
    found = classes(problem.a / scales)
    core = np.array([line for line in found if np.count_nonzero(line) > 1], dtype=object).reshape(-1, width)
    soft = ([1 / scale for i, scale in rows.items() if i not in problem.hard] for rows in found.values())
    alpha = sorted((max(factors) for factors in soft if factors), reverse=True)
    gamma = sorted((1 / scales[j] for j in problem.columns_of(problem.nonzero_rows)), reverse=True)
    n, has_units = len(gamma), len(found) > len(core)
    q, r = min(len(core), n), min(len(found), n)

    if "network" in proof:
        delta, is_star = network_minors(core, proof["network"])
        is_incidence, transposed = is_star and delta == 1, proof["network"]["transposed"]
    else:
        delta, is_incidence, transposed = min(hadamard(core, q), hadamard(core.T, q)), False, False
    if not alpha:
        return mpq(0)

    is_floating = is_incidence and not transposed and not has_units
    if is_floating:
        terms = [(n - j) // 2 for j in range(n)]
    else:
        terms = [r - j if is_incidence else r for j in range(q)] + [1] * (r - q)
    entries = [factor * dual_norm(alpha[:d], problem.residual_norm) for factor, d in zip(gamma, terms)]
    bound = delta * norm(entries, problem.point_norm)
    if is_floating:
        bound = min(bound, norm(gamma, problem.point_norm) * dual_norm(alpha[:n - 1], problem.residual_norm) / 2)
    if is_incidence and problem.residual_norm == "2" and not (transposed and has_units):
        angle = PI_BELOW / (2 * (n if is_floating else 2 * r + 1))
        spread = root(n) if problem.point_norm == "1" else 1
        bound = min(bound, spread * alpha[0] * gamma[0] / (2 * (angle - angle**3 / 6)))
    return bound
