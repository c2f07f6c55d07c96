"""A split into blocks, with radii that are rounded up."""
from dataclasses import dataclass

from gmpy2 import mpq

from hoffman_checker.exact import identity, norm, singular_value
from hoffman_checker.fields import need, number
from hoffman_checker.floats.joint import Block, split
from hoffman_checker.problem import Json, Problem


@dataclass(frozen=True)
class Ball:
    """A block, and the radius ρ that holds the projection of every u with Au ≤ 1."""
    rows: list[int]
    columns: list[int]
    rank: int
    radius: mpq


class Split:
    def __init__(self, problem: Problem, proof: Json) -> None:
        blocks, others = split(problem.a, proof)
        self.balls = [ball(block, item) for block, item in zip(blocks, proof["split"]["blocks"])]
        self.block_rows = sorted(i for block in blocks for i in block.rows)
        self.other_rows: list[int] = others
        self.rank = sum(each.rank for each in self.balls)


def ball(block: Block, item: Json) -> Ball:
    weighted = block.y[:, None] * block.A
    sigma = singular_value(weighted, identity(len(block.columns)), item["rank"], number(item["sigma"]))
    margin = sigma - norm(block.y @ block.A)
    need(margin > 0, "the imbalance is not below sigma")
    return Ball(block.rows, block.columns, item["rank"], norm([*block.y, block.S]) / margin)
