"""The statement: from a system and the name of a constant to the problem that a certificate is about."""
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from gmpy2 import mpq

from hoffman_checker.arrays import DUAL, zeros
from hoffman_checker.exact import Array, largest, norm, root, squared
from hoffman_checker.fields import need
from hoffman_checker.model import Rows

Json = dict[str, Any]
AT_TOLERANCE = mpq(1, 10**7)


@dataclass(frozen=True, eq=False)
class System:
    a: Array
    b: Array
    partner: dict[int, int]
    equations: Rows = Rows()
    hard: Rows = Rows()
    point: Array | None = None
    at_tolerance: mpq = AT_TOLERANCE


@dataclass(frozen=True, eq=False)
class Problem:
    a: Array
    b: Array
    point_norm: str
    residual_norm: str
    is_global: bool = False
    hard: Rows = Rows()
    always_active: Rows = Rows()
    sides: Rows = Rows()

    @property
    def is_cone(self) -> bool:
        return not self.is_global and not any(self.b)

    @property
    def is_polyhedron(self) -> bool:
        return not self.is_global and any(self.b)

    @property
    def nonzero_rows(self) -> Rows:
        return Rows(i for i, row in enumerate(self.a) if any(row))

    def take(self, rows: Iterable[int]) -> Array:
        return self.a[sorted(rows)]

    def columns_of(self, rows: Iterable[int]) -> list[int]:
        return [j for j, column in enumerate(self.take(rows).T) if any(column)]

    def restricted(self, rows: Iterable[int]) -> "Problem":
        kept = sorted(rows)
        return replace(
            self,
            a=self.a[kept][:, self.columns_of(kept)],
            b=self.b[kept],
            hard=renumbered(self.hard, kept),
            always_active=renumbered(self.always_active, kept),
            sides=renumbered(self.sides, kept),
        )

    def cone_of(self, rows: Iterable[int]) -> "Problem":
        """The cone of some rows in their own columns, all soft and none always active."""
        return cone(self.restricted(rows).a, self.point_norm, self.residual_norm)

    def hard_rows_alone(self) -> "Problem":
        """What a `hardProof` is about."""
        part = self.restricted(self.hard)
        return Problem(part.a, part.b, "2", "inf")


# Checks an upper proof and returns its bound. The kinds that hold other proofs call it on those.
Prove = Callable[[Problem, Json], mpq]


def cone(a: Array, point_norm: str, residual_norm: str) -> Problem:
    return Problem(a, zeros(len(a)), point_norm, residual_norm)


def renumbered(rows: Iterable[int], kept: list[int]) -> Rows:
    return Rows(kept.index(i) for i in rows if i in kept)


def kept_rows(system: System, sides: Rows) -> list[int]:
    if system.point is None:
        return list(range(len(system.a)))
    active = []
    for i, row in enumerate(system.a):
        residual = row @ system.point - system.b[i]
        if abs(residual) <= system.at_tolerance * (norm(row, "inf") + norm(row * system.point, "1")):
            active.append(i)
        else:
            need(residual < 0 and i not in sides, "the point is no solution")
    return active


def point_move(system: System, stated: Problem, rows: Array) -> mpq:
    """The largest change of a row of [A b] by which `rows`, the stated ones after any replacement, meet the point."""
    if system.point is None:
        return mpq(0)
    given = state(replace(system, point=None), "Hlocal", stated.point_norm, stated.residual_norm)
    kept = kept_rows(system, system.equations.union(system.partner))
    b = given.b[kept + list(range(len(system.a), len(given.a)))]
    steps = rows @ system.point - b
    return root(largest([step**2 / (squared(a) + side**2) for step, a, side in zip(steps, stated.a, b) if step]))


def assumes_hard_rows(problem: Problem, certificate: Json) -> bool:
    """Whether the bounds stand only if the hard rows have a solution, which the certificate does not show."""
    shown = {i for item in certificate.get("witnesses", []) for i in item["rows"]}
    unmet = {i for i, side in enumerate(problem.b) if side < 0}
    return problem.is_global and "witness" not in certificate and not unmet <= shown


def state(system: System, constant: str, point_norm: str, residual_norm: str) -> Problem:
    need(constant in ("H0", "Hlocal", "H", "chi"), "the constant is unknown")
    need(point_norm in DUAL and residual_norm in DUAL, "a norm is unknown")
    is_global = constant in ("H", "chi")
    need(not is_global or system.point is None, "a global constant has no point")
    need(constant != "chi" or (point_norm == residual_norm == "2" and not system.hard), "chi is not defined so")

    partner = system.partner
    sides = system.equations.union(partner)
    kept = kept_rows(system, sides)
    negated = kept if constant == "chi" else sorted(system.equations.difference(partner))
    sources = kept + negated
    hard = Rows(k for k, i in enumerate(sources) if i in system.hard or partner.get(i) in system.hard)
    sides = Rows(k for k, i in enumerate(sources) if i in sides or constant == "chi")

    b = np.concatenate([system.b[kept], -system.b[negated]])
    for k in range(len(b)):
        is_given = (constant == "Hlocal" and system.point is None) or (constant == "H" and k in hard)
        if not is_given:
            b[k] = mpq(0)
    a = np.vstack([system.a[kept], -system.a[negated]])
    return Problem(a, b, point_norm, residual_norm, is_global, hard, sides if constant == "H" else Rows(), sides)
