#!/usr/bin/env python3
"""Switches off one method of the search at a time, and prints what each group of `gaps` and `tight` loses.

A loss is the geometric mean over a group of its gaps without the method over those with it. A case is run again only
for the methods that it used. The row `noise` is the loss from another seed. Runs are replayable, so their time limit
counts work, and the machine's load does not change them.
"""
import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
CORPUS = BENCH.parent / "tests" / "corpus"
NO_BOUND = 1e20  # the gap that a missing bracket counts as


@dataclass(frozen=True)
class Outcome:
    gap: float
    methods: frozenset[str]


def all_groups() -> dict[str, list[str]]:
    groups = {group: list(cases) for group, cases in json.loads((CORPUS / "gaps.json").read_text()).items()}
    cones = map(str.split, (CORPUS / "netlib-cones.txt").read_text().splitlines())
    small = [key.split(":") for key, size in cones if size == "small"]
    return groups | {"tight": [f"bound netlib/{name} --system {system}" for name, system in small]}


def command(case: str, options: argparse.Namespace, scratch: Path) -> list[str]:
    verb, name, *rest = case.split()
    folder, *parts = name.split("/")
    if folder in ("netlib", "models"):
        return [verb, str(getattr(options, folder) / f"{parts[0]}.mps.gz"), *rest]
    path = str(scratch / "polyhedron.npz")
    subprocess.run([sys.executable, BENCH / "polyhedra.py", folder, *parts, path], check=True)
    return [verb, path, *(["--rhs", path] if verb == "local" else []), *rest]


def run(case: str, without: str, options: argparse.Namespace) -> Outcome:
    seed = "1" if without == "noise" else "0"
    limits = ["--replayable", "--time-limit", options.time_limit, "--seed", seed, "--json"]
    with tempfile.TemporaryDirectory() as scratch:
        words = [options.tool, *command(case, options, Path(scratch)), *limits]
        done = subprocess.run(words, capture_output=True, text=True, env=os.environ | {"HOFFMAN_WITHOUT": without})
    if done.returncode not in (0, 3):
        sys.exit(f"{case} without {without}: exit {done.returncode}: {done.stderr}")
    answer = json.loads(done.stdout)
    gap = min((answer["upper"] or math.inf) / answer["lower"], NO_BOUND) if answer["lower"] > 0 else NO_BOUND
    print(f"{case} without {without}: gap {gap:.4g}", file=sys.stderr, flush=True)
    named = [line.split()[1] for line in done.stderr.splitlines() if line.startswith("method: ")]
    return Outcome(gap, frozenset([*named, "noise"]))


def measure(group: str, cases: list[str], options: argparse.Namespace, pool: ThreadPoolExecutor) -> None:
    whole = dict(zip(cases, pool.map(lambda case: run(case, "nothing", options), cases)))
    print(f"{group}: gap {statistics.geometric_mean(o.gap for o in whole.values()):.3g} on {len(cases)} cases")
    used = {method for outcome in whole.values() for method in outcome.methods}
    for method in sorted(used & set(options.without or used)):
        users = [case for case in cases if method in whole[case].methods]
        losses = list(pool.map(lambda case: run(case, method, options).gap / whole[case].gap, users))
        loss = math.prod(losses) ** (1 / len(cases))
        print(f"  {method:22}{loss:9.3g}   from {min(losses):.3g} to {max(losses):.3g} on {len(users)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tool")
    parser.add_argument("netlib", type=Path, help="the folder of the Netlib LPs, as NAME.mps.gz")
    parser.add_argument("models", type=Path, help="that of the energy, metabolic and MIPLIB models")
    parser.add_argument("--groups", nargs="+", choices=list(all_groups()), default=list(all_groups()))
    parser.add_argument("--without", nargs="+", metavar="METHOD", help="try only these methods, or `noise`")
    parser.add_argument("--time-limit", default="10", help="nominal seconds of one thread")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth case of a group")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="runs at a time")
    options = parser.parse_args()
    with ThreadPoolExecutor(options.jobs) as pool:
        for group in options.groups:
            measure(group, all_groups()[group][::options.every], options, pool)


if __name__ == "__main__":
    main()
