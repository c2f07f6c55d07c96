"""The labels of a system's parts. They go to the program, which matches the parts by them."""
from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import Any, Optional


def is_pandas(value: Any, kind: str) -> bool:
    return "pandas" in sys.modules and isinstance(value, getattr(sys.modules["pandas"], kind))


def is_frame(value: Any) -> bool:
    """A table with named columns, as pandas and polars have."""
    return hasattr(value, "columns") and len(getattr(value, "shape", ())) == 2


@dataclass(frozen=True)
class Labels:
    """The labels along one axis."""

    values: list[Any]

    @staticmethod
    def of(index: Any) -> Labels:
        return Labels(list(index))

    @property
    def are_default(self) -> bool:
        return self.values == list(range(len(self.values)))

    def are_places_in(self, axis: Optional[Labels]) -> bool:
        """Whether these are the default labels of that axis, in any order, and so are positions and not names."""
        if axis is None or not axis.are_default:
            return False
        return len(self.values) == len(axis.values) and set(self.values) == set(axis.values)


def names_of(labels: Optional[Labels]) -> Optional[list[str]]:
    """None for the default labels 0, 1, 2, ..., which name nothing."""
    return None if labels is None or labels.are_default else [str(value) for value in labels.values]


@dataclass(frozen=True)
class Vector:
    """Entries, with their labels if they have any."""

    entries: list[Any]
    labels: Optional[Labels] = None

    def beside(self, axis: Optional[Labels]) -> Vector:
        """The program never sees default labels, so a vector that has them out of order is sorted here."""
        if self.labels is None or not self.labels.are_places_in(axis):
            return self
        places = self.labels.values
        return Vector([self.entries[k] for k in sorted(range(len(places)), key=places.__getitem__)])
