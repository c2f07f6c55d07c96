"""The result of scipy.optimize.linprog as a solver's file, so that its status, objective and duals are judged too."""
from __future__ import annotations

import re
from typing import Any, Iterable, Mapping, Optional

from ._numbers import exact, text_of

# linprog's codes, in the words of HiGHS, whose raw format the file has.
STATUSES = {0: "Optimal", 1: "Time or iteration limit reached", 2: "Infeasible", 3: "Unbounded"}

# What a line of that format gives back unchanged.
PLAIN_NAME = re.compile(r"[^\s#]\S*( \S+)*")


def is_linprog_result(value: Any) -> bool:
    """Its keys are attributes as well, unlike those of a dict of variables."""
    return isinstance(value, Mapping) and "status" in value and hasattr(value, "x") and hasattr(value, "status")


def solution_file(result: Any, names: Optional[list[str]], rows: Optional[list[str]]) -> bytes:
    """`names` are those of the variables, if they have any. Without the names of the `rows` there are no duals."""
    is_either = "unbounded or infeasible" in str(result.get("message"))
    status = "Infeasible or unbounded" if is_either else STATUSES.get(result.status, "Unknown")
    lines = ["Model status", status, "# Primal solution values"]
    if result.x is not None:
        lines += [] if result.get("fun") is None else [f"Objective {float(result.fun)!r}"]
        lines += listed("Columns", result.x, names)
    marginals = [getattr(result.get(part), "marginals", None) for part in ("ineqlin", "eqlin", "lower", "upper")]
    if rows is not None and result.x is not None and all(each is not None for each in marginals):
        lines += dual_lines(marginals, names, rows)
    return "\n".join([*lines, ""]).encode()


def dual_lines(marginals: list[Any], names: Optional[list[str]], rows: list[str]) -> list[str]:
    inequalities, equations, lower, upper = marginals
    reduced_costs = listed("Columns", lower + upper, names)
    return ["# Dual solution values", *reduced_costs, *listed("Rows", [*inequalities, *equations], rows)]


def listed(heading: str, values: Iterable[Any], names: Optional[list[str]]) -> list[str]:
    """A name that one line cannot hold is left out, and so are all the others."""
    texts = [text_of(exact(value)) for value in values]
    if names is None or len(names) != len(texts) or not all(map(PLAIN_NAME.fullmatch, names)):
        names = [""] * len(texts)
    return [f"# {heading} {len(texts)}", *(f"{name} {text}" for name, text in zip(names, texts))]
