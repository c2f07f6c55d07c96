"""The program's JSON as results."""
from __future__ import annotations

import math
from typing import Any, Callable, Optional, TypeVar

from ._display import Ranking
from ._notices import Notice, carrying
from ._results import (
    Bracket, Distance, Interval, Paper, Partition, Progress, Result, RowPartition, System, Verification, Witness,
)
from ._worker import Message

Answer = TypeVar("Answer", bound=Result)

# What stands for the fields that an answer without bounds leaves out.
NOTHING_PROVED: Message = {
    "guarantee": "unproved", "seconds": 0, "lower": 0, "upper": None, "norm": "nan", "residualNorm": "nan",
}


def with_notices(read: Callable[[Message], Answer], answer: Message, notices: list[Notice]) -> Answer:
    result = read({**answer, "warnings": [notice.text for notice in notices]})
    result.notices.extend(notices)
    return result


def bracket(answer: Message) -> Bracket:
    parts = answer.get("partition")
    paper = answer.get("paper")
    return Bracket(
        **enclosure_fields(answer),
        constant=answer["constant"],
        stop=answer["stop"],
        witness=witness(answer),
        partition=RowPartition(**partition_fields(parts)) if parts else None,
        paper=Paper(*(upper(paper[part]) for part in ("upper", "hN", "hB", "hLK"))) if paper else None,
    )


def partition(answer: Message) -> Partition:
    if answer["partition"] is None:
        text = " ".join(["No partition was found.", *answer["warnings"]])
        raise carrying(RuntimeError, Notice("no-partition", text))
    return Partition(
        **result_fields(answer), **partition_fields(answer["partition"]), row_names=answer.get("rowNames")
    )


def distance(found: Message) -> Distance:
    answer: Message = {**NOTHING_PROVED, "distance": None, "residual": None, "nearest": [], "variables": [], **found}
    return Distance(
        **enclosure_fields(answer),
        distance=upper(answer["distance"]),
        residual=upper(answer["residual"]),
        nearest=point(answer["nearest"]),
        column_names=answer.get("columnNames"),
        variables=variables(answer),
    )


def verification(answer: Message) -> Verification:
    return Verification(
        **enclosure_fields({**NOTHING_PROVED, **answer}),
        accepted=answer["accepted"],
        reason=answer.get("reason"),
        conditions=answer.get("conditions", []),
        constant=answer.get("constant"),
        question=answer.get("question"),
        status=answer.get("status"),
        widened=answer.get("widened", False),
        violation=float(answer.get("violation", 0)),
        distance=interval(answer["distance"]) if "distance" in answer else None,
    )


def progress(message: Message) -> Progress:
    bounds = float(message["lower"] or 0), upper(message["upper"])
    return Progress(message["stage"], *bounds, message["seconds"], message.get("finished", 0), message.get("total", 0))


def witness(answer: Message) -> Witness:
    found = answer["witness"]
    return Witness(
        rows=from_zero(found["rows"]),
        shares=point(found.get("shares", [])),
        row_names=found.get("rowNames"),
        point=point(found["point"]) if "point" in found else None,
        direction=point(found["direction"]) if "direction" in found else None,
        variables=variables(found),
    )


def variables(holder: Message) -> Ranking:
    return [(each.get("name", each["column"] - 1), float(each["move"])) for each in holder["variables"]]


def system(found: Message) -> System:
    active = from_zero(found["active"]) if "active" in found else None
    return System(found["kind"], from_zero(found["equations"]), from_zero(found["hard"]), active)


def result_fields(answer: Message) -> dict[str, Any]:
    """A rejected certificate has no system, and neither has an answer whose deadline passed with nothing proved."""
    return {
        **{name: answer[name] for name in ("guarantee", "seconds", "warnings")},
        **{name: answer.get(name) or 0 for name in ("rows", "columns")},
        "system": system(answer["system"]) if answer.get("system") else System("", [], [], None),
        "perturbation": float(answer.get("perturbation", 0)),
    }


def enclosure_fields(answer: Message) -> dict[str, Any]:
    return {
        **result_fields(answer),
        **interval(answer)._asdict(),
        "norm": float(answer["norm"]),
        "residual_norm": float(answer["residualNorm"]),
    }


def partition_fields(parts: Message) -> dict[str, Any]:
    return {
        "B": from_zero(parts["B"]),
        "N": from_zero(parts["N"]),
        "rank_b": parts["rankB"],
        "dimension": parts["dimension"],
    }


def interval(found: Message) -> Interval:
    return Interval(-math.inf if found["lower"] is None else float(found["lower"]), upper(found["upper"]))


def upper(bound: Optional[float]) -> float:
    """The decimal lies beyond a double that is a bound, so its nearest double is a bound too."""
    return math.inf if bound is None else float(bound)


def point(values: list[Optional[float]]) -> list[float]:
    return [math.nan if value is None else float(value) for value in values]


def from_zero(rows: list[int]) -> list[int]:
    return [row - 1 for row in rows]
