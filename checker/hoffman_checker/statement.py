"""The system as this checker read it, in words."""
from collections.abc import Iterator

from hoffman_checker.arguments import Given
from hoffman_checker.model import Model, Row, partners, scaled


def terms(model: Model, row: Row) -> str:
    return " + ".join(f"{row[j]} {model.name_of(j)}" for j in sorted(row)).replace("+ -", "- ") or "0"


def statement(given: Given, is_whole: bool) -> Iterator[str]:
    model = given.model
    partner = partners(model)
    sides = model.equations.union(partner)
    hard = model.hard.union(partner[i] for i in model.hard if i in partner)
    yield f"{len(model.rows)} rows a.x <= b in {model.n} variables, with {sum(map(len, model.rows))} nonzeros"
    yield f"equations: {len(sides) - len(partner) // 2}; hard rows: {len(hard)}"
    if model.column_names:
        yield "any integrality is dropped"
    objective = model.objective
    if objective.c or objective.constant:
        costs = terms(model, scaled(objective.c, objective.sense)) if is_whole else f"{len(objective.c)} terms"
        yield f"{'minimize' if objective.sense > 0 else 'maximize'} {costs}, plus the constant {objective.constant}"
    if not is_whole:
        return
    for i, row in enumerate(model.rows):
        relation = "=" if i in sides else "<="
        yield f"row {i + 1}: {terms(model, row)} {relation} {model.b[i]}{'  (hard)' if i in hard else ''}"
    for point in filter(None, (given.point, given.at)):
        yield f"point: {', '.join(map(str, point))}"
