#!/usr/bin/env python3
"""Times --method paper on the small Netlib cones beside baseline.py, which gets each cone as a converted matrix.

    netlib_speed.py TOOL SHARED     SHARED holds corpus/netlib and tools/baseline.py
"""
import argparse
import json
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

LIMIT_SECONDS = 60


def source(shared: Path, key: str) -> list[str]:
    name, system = key.split(":")
    return [str(shared / "corpus/netlib" / f"{name}.mps.gz"), "--system", system]


def ask(command: list[str]) -> dict[str, Any]:
    try:
        answer: dict[str, Any] = json.loads(subprocess.run(command, capture_output=True, timeout=LIMIT_SECONDS).stdout or "{}")
        return answer
    except subprocess.TimeoutExpired:
        return {}


def beside_baseline(tool: str, shared: Path, cases: dict[str, Any]) -> None:
    ratios: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as scratch:
        matrix = str(Path(scratch) / "cone.mtx")
        for key in (key for key, expected in cases.items() if "atLeast" in expected):
            path, *system = source(shared, key)
            subprocess.run([tool, "convert", path, matrix, *system], capture_output=True, check=True)
            baseline = ask([str(shared / "tools/baseline.py"), matrix])
            ours = statistics.median(ask([tool, "bound", path, *system, "--method", "paper", "--json"])["seconds"] for _ in range(3))
            if "seconds" in baseline:
                ratios[key] = baseline["seconds"] / ours
            print(f"- {key}: " + (f"{ratios[key]:.1f}x" if key in ratios else "the baseline fails"), flush=True)
    print(f"Geometric mean over {len(ratios)} cones: {statistics.geometric_mean(ratios.values()):.1f}x the baseline's speed.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tool")
    parser.add_argument("shared", type=Path)
    options = parser.parse_args()
    cases = json.loads((options.shared / "corpus/netlib/expected.json").read_text())
    beside_baseline(options.tool, options.shared, cases)


if __name__ == "__main__":
    main()
