"""The upper proof `sets`."""
from dataclasses import dataclass, replace

from gmpy2 import mpq

from hoffman_checker.arrays import DUAL, independent
from hoffman_checker.exact import dual_norm, largest, norm, rank, ratio, solve
from hoffman_checker.fields import integers, need, place
from hoffman_checker.floats.exhaustive import section_vertices
from hoffman_checker.implied import combination
from hoffman_checker.problem import Json, Problem, Prove, Rows

STEPS = {"split", "obstacle", "face", "cone", "points", "corners"}


@dataclass(frozen=True)
class Node:
    chosen: Rows
    allowed: Rows
    tight: Rows


def equations_of(problem: Problem) -> Rows:
    negatives = {tuple(-problem.a[i]) for i in problem.always_active}
    return Rows(i for i in problem.always_active if tuple(problem.a[i]) in negatives)


def candidates_of(problem: Problem, equations: Rows) -> Rows:
    rows = problem.nonzero_rows - equations
    soft = rows - problem.hard

    def gives_way(i: int, other: int) -> bool:
        factor = ratio(problem.a[i], problem.a[other])
        return factor is not None and (factor > 1 or (factor == 1 and other < i))

    return rows - {i for i in soft if any(gives_way(i, other) for other in soft)}


class Tree:
    def __init__(self, problem: Problem, proof: Json, prove: Prove) -> None:
        self.problem = problem
        self.prove = prove
        self.equations = equations_of(problem)
        self.depth = rank(problem.a) - rank(problem.take(self.equations))
        self.equation_bound = None if self.equations else mpq(0)
        if self.equations and "equations" in proof:
            self.equation_bound = prove(problem.cone_of(self.equations), proof["equations"])

    def made(self, nodes: list[Node]) -> list[Node]:
        """No support has more rows than the depth ρ."""
        kept = [node for node in nodes if len(node.chosen) <= self.depth]
        return [replace(node, allowed=node.chosen) if len(node.chosen) == self.depth else node for node in kept]

    def are_independent(self, rows: Rows, modulo: Rows) -> bool:
        return rank(self.problem.take(rows | modulo)) == rank(self.problem.take(modulo)) + len(rows)

    def branches(self, node: Node, listed: list[int], is_obstacle: bool) -> list[Node]:
        rows = Rows(place(i, len(self.problem.a)) for i in listed)
        need(len(rows) == len(listed) and rows <= node.allowed, "a step lists a row twice, or one that is not allowed")
        fresh = [i for i in listed if i not in node.chosen]
        children = [Node(node.chosen.union(fresh[:t]), node.allowed - {i}, node.tight) for t, i in enumerate(fresh)]
        if not is_obstacle:
            return [*children, replace(node, chosen=node.chosen | rows)]
        is_too_large = len(node.chosen | rows) > self.depth
        need(is_too_large or not self.are_independent(rows, self.equations), "an obstacle is none")
        return children

    def face(self, node: Node, item: Json) -> list[Node]:
        weights, side = combination(self.problem, item)
        need(self.problem.hard.issuperset(weights) and side <= 0, "a face has a soft row, or slack")
        active = node.chosen | node.tight
        need(all(weight >= 0 or i in active for i, weight in weights.items()), "a face subtracts a row with slack")
        return [] if side < 0 else [replace(node, tight=node.tight.union(i for i in weights if weights[i] > 0))]

    def cone_bound(self, node: Node, proof: Json) -> mpq:
        certain = self.equations | node.chosen | node.tight
        need(self.are_independent(node.allowed - certain, certain), "the open rows of a cone are dependent")
        return self.prove(self.problem.cone_of(certain | node.allowed), proof)

    def points_bound(self, node: Node, texts: list[str]) -> mpq:
        problem = self.problem
        allows_several = problem.residual_norm == "1" and not self.equations
        need(len(texts) == 1 or (len(texts) > 1 and allows_several), "a leaf has the wrong number of points")
        need(self.equation_bound is not None, "the equations have no proof")
        rows = problem.take(node.allowed)
        prices = []
        for point in (integers(text, problem.a.shape[1]) for text in texts):
            products = rows @ point
            need(not any(problem.take(self.equations) @ point) and all(products > 0), "a point does not serve its leaf")
            prices.append(norm(point, problem.point_norm) / products)
        h = self.equation_bound
        return h + largest((1 + h * dual_norm(row, problem.point_norm)) * min(own) for row, *own in zip(rows, *prices))

    def corners_bound(self, node: Node) -> mpq:
        problem = self.problem
        need(problem.point_norm != "2", "corners need the 1-norm or the max norm on points")
        need(node.allowed == node.chosen, "a leaf by corners has open rows")
        need(self.are_independent(node.chosen, self.equations), "the chosen rows are dependent")
        sides = sorted(self.equations)
        one_side_each = [sides[k] for k in independent(problem.a[sides])]
        need(len(sides) == 2 * len(one_side_each), "the equations are dependent")
        # A negative weight on one side of an equation stands for a positive one on the other, at the same cost.
        rows = one_side_each + sorted(node.chosen)
        soft = [k for k, i in enumerate(rows) if i not in problem.hard]
        costs = []
        for vertex in section_vertices(problem.a[rows], DUAL[problem.point_norm]) if rows else []:
            weights = solve(problem.a[rows].T, vertex) / dual_norm(vertex, problem.point_norm)
            if all(weights[len(one_side_each):] > 0):
                costs.append(dual_norm(weights[soft], problem.residual_norm))
        return largest(costs)


def sets_bound(problem: Problem, proof: Json, prove: Prove) -> mpq:
    tree = Tree(problem, proof, prove)
    waiting = tree.made([Node(Rows(), candidates_of(problem, tree.equations), Rows())])
    bounds = []
    for step in proof["steps"]:
        names = STEPS.intersection(step)
        need(waiting and len(names) == 1, "a step has no node, or is not of exactly one sort")
        node = waiting.pop()
        name = names.pop()
        if name == "cone":
            bounds.append(tree.cone_bound(node, step[name]))
        elif name == "points":
            bounds.append(tree.points_bound(node, step[name]))
        elif name == "corners":
            need(step[name] is True, "a step's corners are not true")
            bounds.append(tree.corners_bound(node))
        elif name == "face":
            waiting += tree.face(node, step[name])
        else:
            waiting += reversed(tree.made(tree.branches(node, step[name], name == "obstacle")))
    need(not waiting, "a node has no step")
    return largest(bounds)
