"""Warnings and errors as values."""
from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, Mapping, TypeVar

NUMBERED = re.compile(r"\b([Rr]ows?|column|entry) \d")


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
    """Input that the program refused."""

    notice: Notice


Carrier = TypeVar("Carrier", HoffmanWarning, InputError)


def carrying(kind: type[Carrier], notice: Notice) -> Carrier:
    carrier = kind(notice.text)
    carrier.notice = notice
    return carrier


def notice_of(found: Mapping[str, Any]) -> Notice:
    """Python counts rows from 0, so a text that holds the program's numbers says how they count."""
    remark = " (Messages count from 1.)" if NUMBERED.search(found["text"]) else ""
    return Notice(found["code"], found["text"] + remark, found["fields"])
