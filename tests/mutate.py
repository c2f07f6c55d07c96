#!/usr/bin/env python3
"""Removes each error term of the checker in turn, and requires that a test then fails.

    tests/mutate.py [WORD]     only the terms whose name contains WORD

It works in a copy of the checkout, and takes one build for each term. tests/mutations.tsv lists the terms:
name, file under src/Hoffman, the text to find, and what replaces it.
"""
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TESTS = Path("tests/Hoffman.Tests")
BUILD = ["dotnet", "build", "-c", "Release", str(TESTS), "-p:RunAnalyzers=false", "-p:EnforceCodeStyleInBuild=false", "-p:TreatWarningsAsErrors=false"]
RUN = ["dotnet", str(TESTS / "bin/Release/net10.0/Hoffman.Tests.dll"), "-stopOnFail", "-class", "*ErrorTermTests", "-class", "*EnclosureTests", "-class", "*RealTests"]


def passes(copy: Path) -> bool:
    built = subprocess.run(BUILD, cwd=copy, capture_output=True, text=True)
    if built.returncode:
        sys.exit(built.stdout)
    return subprocess.run(RUN, cwd=copy, capture_output=True).returncode == 0


def main() -> int:
    word = sys.argv[1] if len(sys.argv) > 1 else ""
    terms = [line.split("\t") for line in (ROOT / "tests/mutations.tsv").read_text(encoding="utf-8").splitlines()]
    survivors = 0
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(ROOT, Path(scratch) / "copy", ignore=shutil.ignore_patterns(".git", "bin", "obj", "artifacts"))
        if not passes(copy):
            sys.exit("The tests fail with no term removed.")
        for name, file, old, new in terms:
            if word not in name:
                continue
            path = copy / "src/Hoffman" / file
            source = path.read_text(encoding="utf-8")
            if source.count(old) != 1:
                sys.exit(f"{name}: the text occurs {source.count(old)} times in {file}")
            path.write_text(source.replace(old, new), encoding="utf-8")
            survived = passes(copy)
            path.write_text(source, encoding="utf-8")
            survivors += survived
            print(f"{name}: {'NO TEST FAILS' if survived else 'caught'}", flush=True)
    return 1 if survivors else 0


if __name__ == "__main__":
    sys.exit(main())
