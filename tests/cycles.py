#!/usr/bin/env python3
"""Fails if two folders of one assembly use each other's types, directly or round a circle.

A folder and its subfolders may use each other.
"""
import re
import sys
from collections import defaultdict
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"
COMMENT_OR_TEXT = re.compile(r'//.*|"(?:\\.|[^"\\\n])*"')
DECLARATION = re.compile(r"^(?:public|internal)[\w ]* (?:class|struct|record|interface|enum) (\w+)", re.M)
NAMESPACE = re.compile(r"^(?:using|namespace) ([\w.]+);", re.M)
TYPE_NAME = re.compile(r"(?<![\w.])[A-Z]\w+")


def folder_uses() -> dict[Path, set[Path]]:
    paths = [path.relative_to(SOURCE) for path in SOURCE.rglob("*.cs")]
    texts = {p: COMMENT_OR_TEXT.sub("", (SOURCE / p).read_text()) for p in paths if not {"obj", "bin"} & set(p.parts)}
    homes: dict[tuple[str, str], set[Path]] = defaultdict(set)
    for path, text in texts.items():
        for name in DECLARATION.findall(text):
            homes[path.parts[0], name].add(path.parent)
    uses: dict[Path, set[Path]] = defaultdict(set)
    for path, text in texts.items():
        visible = {name.split(".")[-1] for name in NAMESPACE.findall(text)}
        for home in {home for name in TYPE_NAME.findall(text) for home in homes[path.parts[0], name]}:
            if home.name in visible and not (home.is_relative_to(path.parent) or path.parent.is_relative_to(home)):
                uses[path.parent].add(home)
    return uses


def reached(start: Path, uses: dict[Path, set[Path]]) -> set[Path]:
    found: set[Path] = set()
    pending = [start]
    while pending:
        new = uses.get(pending.pop(), set()) - found
        found |= new
        pending += new
    return found


def main() -> int:
    uses = folder_uses()
    circling = sorted(str(folder) for folder in uses if folder in reached(folder, uses))
    print(f"{len(circling)} folders lie on a circle. {' '.join(circling)}")
    return 1 if circling else 0


if __name__ == "__main__":
    sys.exit(main())
