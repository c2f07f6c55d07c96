"""Certificates of `check`, `ranges` and `distance`: fixtures, seeded LPs, and what each certificate exercises."""
import copy
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from hoffman_checker.problem import Json
from second.cases import FIXTURES, Case
from second.forgeries import BEYOND

# Together the fixtures must have each of these.
FEATURES = {
    "check optimal", "check infeasible", "check unbounded", "check distance", "least violation", "hard conflict",
    "distance", "offsets", "nearby", "distance by a constant", "ranges optimal", "ranges unbounded", "widened ranges",
    "exact weights", "cap", "infinite end", "unique", "ambiguous",
}
SEARCHES = [
    ["check", "--norm", "2"],
    ["ranges"],
    ["check", "--norm", "1", "--violation", "0.1"],
    ["ranges", "--violation", "0", "--objective-gap", "0"],
    ["distance", "--norm", "2"],
    ["check", "--norm", "inf"],
    ["ranges", "--violation", "1.5", "--objective-gap", "0.1"],
]


def features(certificate: Json) -> set[str]:
    question = certificate.get("question")
    ranges = certificate.get("ranges", {})
    variables = ranges.get("variables", [])
    spreads = [variable["spread"]["isUnique"] for variable in variables if "spread" in variable]
    least = certificate.get("leastViolation")
    present = {
        f"{question} {certificate.get('status')}": True,
        "check distance": question == "check" and "distance" in certificate,
        "least violation": least and "upper" in least,
        "hard conflict": least and "lower" not in least,
        "distance": question == "distance",
        "offsets": "offsets" in certificate.get("distance", {}),
        "exact weights": "exactWeights" in certificate.get("distance", {}),
        "nearby": "nearby" in certificate,
        "distance by a constant": question is None,
        "widened ranges": ranges and "conflict" in certificate,
        "cap": "cap" in ranges,
        "infinite end": any(variable[end]["source"] < 0 for variable in variables for end in ("min", "max")),
        "unique": any(spreads),
        "ambiguous": not all(spreads),
    }
    return {name for name, is_present in present.items() if is_present}


def fixtures() -> Iterator[Case]:
    folder = FIXTURES / "version4" / "programs"
    for certificate in sorted(folder.glob("*.json")):
        words = certificate.with_suffix(".options").read_text().split()
        yield Case(certificate, [str(folder / word) if (folder / word).is_file() else word for word in words], [])


def random_mps(rng: random.Random, point: list[int]) -> str:
    """Most rows hold at the point or nearly so. Every kind of row, range and bound occurs."""
    rows = {f"r{i}": [rng.choice([-2, -1, 0, 0, 0.5, 1, 3]) for _ in point] for i in range(rng.randint(1, 5))}
    kinds = {name: rng.choice("LLGGE") for name in rows}
    lines = ["NAME seeded", "OBJSENSE", rng.choice([" MIN", " MAX"]), "ROWS", " N cost"]
    lines += [f" {kind} {name}" for name, kind in kinds.items()]
    lines.append("COLUMNS")
    for j in range(len(point)):
        lines.append(f" x{j} cost {rng.choice([-1, -1, 0, 0.3, 1])}")
        lines += [f" x{j} {name} {row[j]}" for name, row in rows.items() if row[j]]
    lines += ["RHS", f" rhs cost {rng.choice([0, 2.5])}"]
    for name, row in rows.items():
        slack = rng.choice([0, 0, 1, 2, -1]) * {"L": 1, "G": -1, "E": 0}[kinds[name]]
        lines.append(f" rhs {name} {sum(a * x for a, x in zip(row, point)) + slack}")
    lines += ["RANGES", *(f" range {name} {rng.choice([-3, 2])}" for name in rows if rng.random() < 0.2), "BOUNDS"]
    for j, x in enumerate(point):
        choices = [[], [], [("FR", "")], [("UP", x + 1)], [("LO", x - 1), ("UP", x + 2)], [("FX", x)], [("MI", "")]]
        lines += [f" {kind} bound x{j} {value}" for kind, value in rng.choice(choices)]
    return "\n".join([*lines, "ENDATA", ""])


def seeded(seed: int, count: int, folder: Path) -> Iterator[Case]:
    for k in range(count):
        stem = folder / f"program{seed}-{k}"
        rng = random.Random(stem.name)
        point = [rng.randint(0, 3) for _ in range(rng.randint(2, 4))]
        model = stem.with_suffix(".mps")
        model.write_text(random_mps(rng, point))
        search = SEARCHES[k % len(SEARCHES)]
        system = [str(model), *rng.choice([[], [], ["--hard", "1-1"]])]
        if search[0] != "ranges":
            given = stem.with_suffix(".point.csv")
            given.write_text("".join(f"{x + rng.choice([0, 0.1, -2])}\n" for x in point))
            system += ["--point", str(given)]
        yield Case(stem.with_suffix(".json"), system, search)


def enclosures(value: Any) -> Iterator[Json]:
    if isinstance(value, dict) and "lower" in value and "upper" in value:
        yield value
    for item in value.values() if isinstance(value, dict) else value if isinstance(value, list) else []:
        yield from enclosures(item)


def overclaimed(certificate: Json) -> Iterator[tuple[str, Json]]:
    """Each enclosure in turn moved to lie just above itself, and just below."""
    for k, honest in enumerate(enclosures(certificate)):
        for what, end, sign in ("raised", honest["upper"], 1), ("lowered", honest["lower"], -1):
            forged = copy.deepcopy(certificate)
            claim = list(enclosures(forged))[k]
            claim["lower"] = claim["upper"] = end + sign * BEYOND * max(1, abs(end))
            yield f"enclosure {k} {what}", forged
