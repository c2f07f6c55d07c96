"""The upper proof `box`."""
from math import inf

from gmpy2 import mpq

from hoffman_checker.arrays import sparse
from hoffman_checker.exact import norm
from hoffman_checker.fields import need
from hoffman_checker.form_ranges import rounded_up
from hoffman_checker.problem import Json, Problem, Prove

MOST_SWEEPS = 1000


def box_bound(problem: Problem, proof: Json, _: Prove) -> mpq:
    sweeps = proof["sweeps"]
    need(type(sweeps) is int and 0 <= sweeps <= MOST_SWEEPS, "the sweeps of a box are out of range")
    rows = [sparse(row) for row in problem.a]
    # (j, True) bounds u_j, and (j, False) bounds -u_j. A side that is absent is infinite.
    reach: dict[tuple[int, bool], mpq] = {}
    for sweep in range(sweeps):
        before = dict(reach)
        for row in reversed(rows) if sweep % 2 else rows:
            tighten(row, reach)
        if reach == before:
            break
    sizes = [mpq(0)] * problem.a.shape[1]
    for row in rows:
        for j, entry in row.items():
            need((j, entry > 0) in reach, "a side of the box is not bounded")
            sizes[j] = max(sizes[j], reach[j, entry > 0])
    return norm(sizes, problem.point_norm)


def tighten(row: dict[int, mpq], reach: dict[tuple[int, bool], mpq]) -> None:
    terms = {j: abs(entry) * reach[j, entry < 0] for j, entry in row.items() if (j, entry < 0) in reach}
    endless = len(row) - len(terms)
    total = 1 + sum(terms.values())
    for j, entry in row.items():
        if endless == (j not in terms):
            bound = rounded_up((total - terms.get(j, 0)) / abs(entry))
            reach[j, entry > 0] = min(reach.get((j, entry > 0), inf), bound)
