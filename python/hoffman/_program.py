"""Finds the compiled program."""
from __future__ import annotations

import os

from ._notices import Notice, carrying


def program_path() -> str:
    """The program that HOFFMAN_PROGRAM names, or else the one in the wheel."""
    name = "Hoffman.Cli.exe" if os.name == "nt" else "Hoffman.Cli"
    path = os.environ.get("HOFFMAN_PROGRAM") or os.path.join(os.path.dirname(__file__), "program", name)
    if not os.path.isfile(path):
        text = f"The hoffman program is not at {path}. Install the wheel, or set HOFFMAN_PROGRAM to a build of it."
        raise carrying(RuntimeError, Notice("no-program", text, {"file": path}))
    return os.path.abspath(path)
