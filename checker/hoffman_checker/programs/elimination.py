"""Gaussian elimination on sparse rational equations."""
import heapq
from collections import defaultdict

from gmpy2 import mpq

from hoffman_checker.model import Row, dot


def only_solution(equations: list[Row], sides: list[mpq], n: int) -> Row | None:
    """The nonzeros of the solution, or None if there is none or more than one."""
    rows = dict(enumerate(map(dict, equations)))
    sides = list(sides)
    users: defaultdict[int, set[int]] = defaultdict(set)
    for i, row in rows.items():
        for j in row:
            users[j].add(i)
    pivots = []
    # The shortest row and its rarest column come first, which keeps the fill small.
    waiting = sorted((len(row), i) for i, row in rows.items())
    while waiting:
        length, i = heapq.heappop(waiting)
        if i not in rows or len(rows[i]) != length:
            continue
        row = rows.pop(i)
        if not row:
            if sides[i]:
                return None
            continue
        for j in row:
            users[j].remove(i)
        pivot = min(row, key=lambda j: len(users[j]))
        pivots.append((pivot, row, sides[i]))
        for k in list(users[pivot]):
            factor = rows[k][pivot] / row[pivot]
            sides[k] -= factor * sides[i]
            subtract(rows[k], k, factor, row, users)
            heapq.heappush(waiting, (len(rows[k]), k))
    if len(pivots) < n:
        return None
    x: Row = {}
    for pivot, row, side in reversed(pivots):
        if value := (side - dot(row, x)) / row[pivot]:
            x[pivot] = value
    return x


def subtract(target: Row, k: int, factor: mpq, row: Row, users: defaultdict[int, set[int]]) -> None:
    for j, a in row.items():
        if value := target.get(j, 0) - factor * a:
            target[j] = value
            users[j].add(k)
        else:
            del target[j]
            users[j].remove(k)
