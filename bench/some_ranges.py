#!/usr/bin/env python3
"""Times `ranges` for 20 seeded variables of each model, as a whole process, and then `verify` of its certificate."""
import argparse
import json
import os
import random
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

VARIABLES = 20


def measured(words: list[str]) -> tuple[bytes, float, int]:
    """The output of a command that must succeed, its seconds and its peak bytes."""
    start = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(words)} failed")
    return output, time.perf_counter() - start, 1024 * usage.ru_maxrss


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool")
    parser.add_argument("models", type=Path, help="the folder of the models, as NAME.mps.gz")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    runs = []
    with tempfile.TemporaryDirectory() as scratch:
        certificate = str(Path(scratch) / "ranges.json")
        for path in map(str, sorted(options.models.glob("*.mps.gz"))):
            count = json.loads(measured([options.tool, "check", path, "--json"])[0])["columns"]
            chosen = random.Random(options.seed).sample(range(1, count + 1), VARIABLES)
            columns = ["--columns", ",".join(f"{j}-{j}" for j in chosen)]
            _, seconds, memory = measured([options.tool, "ranges", path, *columns, "--certificate", certificate])
            ratio = measured([options.tool, "verify", path, certificate, *columns])[1] / seconds
            print(f"{Path(path).name}: {seconds:.1f} s, {memory / 1e9:.2f} GB, verify {ratio:.2f} of that", flush=True)
            runs.append((seconds, memory, ratio))
    times, memories, ratios = zip(*runs)
    mean = statistics.geometric_mean(ratios)
    print(f"At most {max(times):.1f} s and {max(memories) / 1e9:.2f} GB. verify takes {mean:.2f} of the time.")


if __name__ == "__main__":
    main()
