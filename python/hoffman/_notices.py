"""Warnings and errors as values."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Mapping, TypeVar

# The fields that hold the program's numbers of rows and columns, which the text then gives too.
NUMBERED = {"row", "column", "rowNumbers"}


@dataclass(frozen=True)
class Notice:
    """A warning or an error. Its `code` and `fields` are stable, and its `text` may change."""

    code: str
    text: str
    fields: Mapping[str, Any] = field(default_factory=dict)


class HoffmanWarning(UserWarning):
    """Something that was skipped, assumed or left unproved."""

    notice: Notice


class InputError(ValueError):
    """Input that was refused."""

    notice: Notice


Carrier = TypeVar("Carrier", bound=Exception)


def carrying(kind: type[Carrier], notice: Notice) -> Carrier:
    carrier = kind(notice.text)
    vars(carrier)["notice"] = notice
    return carrier


def bad_argument(argument: str, text: str) -> InputError:
    return carrying(InputError, Notice("bad-argument", text, {"argument": argument}))


def bad_call(argument: str, text: str) -> TypeError:
    """For an argument that is missing, of a wrong type, or ruled out by another."""
    return carrying(TypeError, Notice("bad-call", text, {"argument": argument}))


def notice_of(found: Mapping[str, Any]) -> Notice:
    """Python counts rows from 0, so a notice that holds the program's numbers says how they count."""
    remark = " (Messages count from 1.)" if NUMBERED & found["fields"].keys() else ""
    return Notice(found["code"], found["text"] + remark, found["fields"])
