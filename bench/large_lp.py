#!/usr/bin/env python3
"""Times `check` on seeded sparse LPs of some size and of a tenth of it, and gives its peak memory.

  dispatch   hourly power dispatch on a ring of regions, with lines, lossy storage and ramp limits
  inventory  production and stock of many products over time, which share each period's capacity
"""
import argparse
import json
import random
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from some_ranges import measured

# The cost, the upper bound and the entries of a variable; a row's sense and right-hand side.
Column = tuple[float, float, dict[str, float]]
Model = tuple[Iterator[Column], dict[str, tuple[str, float]]]


def dispatch(columns: int, rng: random.Random) -> Model:
    regions, plants = 5, 4
    hours = columns // (regions * (plants + 6))
    rows: dict[str, tuple[str, float]] = {}

    def variables() -> Iterator[Column]:
        for t in range(hours):
            for r in range(regions):
                here, there, level = f"d{t}_{r}", f"d{t}_{(r + 1) % regions}", f"s{t}_{r}"
                rows[here] = "E", round(150 + 60 * (8 <= t % 24 < 20) + rng.uniform(-30, 30), 1)
                rows[level], rows[f"r{t}_{r}"] = ("E", 0), ("L", 40)
                later = t + 1 < hours
                yield 12 + r, 120, {here: 1, f"r{t}_{r}": 1, **({f"r{t + 1}_{r}": -1} if later else {})}
                yield 0, round(rng.uniform(0, 110), 1), {here: 1}
                for p in range(2, plants):
                    yield round(20 * p + rng.uniform(0, 9), 2), 50, {here: 1}
                yield 1000, 1000, {here: 1}
                yield 0.1, 40, {here: -1, there: 0.97}
                yield 0.1, 40, {there: -1, here: 0.97}
                yield 0, 25, {here: -1, level: -0.9}
                yield 0.5, 25, {here: 0.9, level: 1}
                yield 0.01, 100, {level: 1, **({f"s{t + 1}_{r}": -1} if later else {})}

    return variables(), rows


def inventory(columns: int, rng: random.Random) -> Model:
    products = 20
    periods = columns // (3 * products)
    rows: dict[str, tuple[str, float]] = {}

    def variables() -> Iterator[Column]:
        for t in range(periods):
            rows[f"c{t}"] = "L", rng.randint(50, 75) * products
            for p in range(products):
                rows[f"b{t}_{p}"] = "E", rng.randint(0, 60)
                yield rng.randint(10, 20), 150, {f"b{t}_{p}": 1, f"c{t}": 1 + p % 3}
                yield rng.randint(40, 60), 1000, {f"b{t}_{p}": 1}
                yield rng.randint(1, 3), 200, {f"b{t}_{p}": -1, **({f"b{t + 1}_{p}": 1} if t + 1 < periods else {})}

    return variables(), rows


FAMILIES: dict[str, Callable[[int, random.Random], Model]] = {"dispatch": dispatch, "inventory": inventory}


def write(model: Model, path: Path) -> None:
    columns, rows = list(model[0]), model[1]
    with path.open("w") as out:
        out.write("NAME large\nROWS\n N cost\n")
        out.writelines(f" {sense} {name}\n" for name, (sense, _) in rows.items())
        out.write("COLUMNS\n")
        for j, (cost, _, entries) in enumerate(columns):
            out.writelines(f" x{j} {name} {value}\n" for name, value in {"cost": cost, **entries}.items())
        out.write("RHS\n")
        out.writelines(f" rhs {name} {side}\n" for name, (_, side) in rows.items())
        out.write("BOUNDS\n")
        out.writelines(f" UP bound x{j} {upper}\n" for j, (_, upper, _) in enumerate(columns))
        out.write("ENDATA\n")


def seconds_and_bytes(tool: str, path: Path) -> tuple[float, int]:
    output, _, memory = measured([tool, "check", str(path), "--json"])
    answer = json.loads(output)
    if (answer["status"], answer["guarantee"]) != ("optimal", "proved"):
        raise SystemExit(f"{path.name} is {answer['status']} ({answer['guarantee']})")
    return answer["seconds"], memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tool")
    parser.add_argument("--columns", type=int, default=500_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name, family in FAMILIES.items():
            runs = []
            for columns in (options.columns // 10, options.columns):
                path = Path(scratch) / f"{name}{columns}.mps"
                write(family(columns, random.Random(options.seed)), path)
                runs.append(seconds_and_bytes(options.tool, path))
            (small, _), (large, memory) = runs
            print(f"{name}: {large:.1f} s and {memory / 1e9:.2f} GB, {large / small:.1f} times a tenth's time")


if __name__ == "__main__":
    main()
