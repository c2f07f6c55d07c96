"""The four steps between the stated problem and the one that the witness and the upper proof are about."""
from collections import Counter
from dataclasses import replace

import numpy as np
from gmpy2 import mpq

from hoffman_checker.arrays import combine
from hoffman_checker.exact import Array, largest, root, squared
from hoffman_checker.fields import ascending, integers, need, numbers
from hoffman_checker.problem import Json, Problem

EXPONENT_LIMIT = 2200


def power(certificate: Json, field: str) -> mpq:
    exponent = certificate.get(field, 0)
    need(type(exponent) is int and abs(exponent) < EXPONENT_LIMIT, f"{field} is out of range")
    return mpq(2) ** exponent


def replacement(whole: Array, item: Json, replaced: list[int], has_b: bool) -> Array:
    """The new row of [A b]."""
    sources = ascending(item["sources"], len(whole))
    factors = numbers(item["factors"], len(sources))
    if "entries" not in item:
        need(set(sources).isdisjoint(replaced), "a source is itself replaced")
        return combine(dict(zip(sources, factors)), whole)
    need(not sources, "a replaced row has both entries and sources")
    entries = integers(item["entries"], whole.shape[1] + has_b)
    need(entries[-1] > 0, "a denominator is not positive")
    row = entries[:-1] / entries[-1]
    return row if has_b else np.append(row, mpq(0))


def squared_change(old: Array, new: Array, point_scale: mpq) -> mpq:
    moved = squared(new[:-1] - old[:-1])
    size = squared(old[:-1])
    need(size > 0, "a zero row is replaced")
    if new[-1] == old[-1]:
        return moved / size
    moved_side = ((new[-1] - old[-1]) / point_scale) ** 2
    return max(moved / size, (moved + moved_side) / (size + (old[-1] / point_scale) ** 2))


def unscaled_rows(problem: Problem, certificate: Json) -> Array:
    """The rows after the steps, in the scale of the given ones."""
    rows = problem.a / power(certificate, "scale")
    rows[sorted(problem.hard)] /= power(certificate, "hardScale")
    return rows


def preprocess(problem: Problem, certificate: Json) -> tuple[Problem, mpq]:
    """The problem after the steps, and the perturbation."""
    point_scale = power(certificate, "pointScale")
    whole = np.column_stack([problem.a, problem.b * point_scale]) * power(certificate, "scale")

    items = certificate.get("replacements", [])
    replaced = ascending([item["row"] for item in items], len(whole))
    changes = []
    for i, item in zip(replaced, items):
        new = replacement(whole, item, replaced, any(problem.b))
        changes.append(squared_change(whole[i], new, point_scale))
        whole[i] = new
    need(largest(changes) < 1, "a row changes by its own length or more")

    for sides in problem.sides & problem.hard, problem.sides - problem.hard:
        rows = whole[sorted(sides)]
        need(Counter(map(tuple, rows)) == Counter(map(tuple, -rows)), "an equation does not remain one")

    whole[sorted(problem.hard)] *= power(certificate, "hardScale")
    return replace(problem, a=whole[:, :-1], b=whole[:, -1]), root(largest(changes))
