"""The forms of linprog's argument bounds."""
from __future__ import annotations

import re
from typing import Any, Iterable, Mapping, Optional

from ._arrays import as_list, is_sequence, labels_of, vector_of
from ._labels import Vector, is_frame, is_pandas, names_of
from ._notices import Notice, bad_argument

LOWER = re.compile(r"(l|lb|lo|low|lower|min|minimum)([ _]?(bounds?|limits?))?", re.IGNORECASE)
UPPER = re.compile(r"(u|ub|up|upper|hi|high|max|maximum)([ _]?(bounds?|limits?))?", re.IGNORECASE)


def bounds_of(bounds: Any, warnings: list[Notice]) -> tuple[Vector, Vector]:
    """The lower and the upper bounds. One entry without a label serves every variable."""
    sides = two_sides(bounds, warnings)
    if sides is not None:
        return vector_of(sides[0], "bounds"), vector_of(sides[1], "bounds")
    labels = labels_of(bounds)
    if labels is not None:
        pairs = [pair for _, pair in bounds.items()]
    else:
        pairs = listed(bounds) if is_sequence(bounds) else [bounds]
    if not any(map(is_sequence, pairs)):
        pairs, labels = [pairs], None
    pairs = [by_heading(pair) or (listed(pair) if is_sequence(pair) else []) for pair in pairs]
    if any(len(pair) != 2 for pair in pairs):
        raise bad_argument("bounds", "bounds must be one pair (lower, upper), or such a pair for each variable.")
    return Vector([low for low, _ in pairs], labels), Vector([high for _, high in pairs], labels)


def two_sides(bounds: Any, warnings: list[Notice]) -> Optional[list[Any]]:
    """All the lower and all the upper bounds, where they come so and not in pairs."""
    sides = by_heading(bounds)
    if sides is None and is_pandas(bounds, "DataFrame") and headings(bounds.index):
        sides = by_heading(bounds.T)
    if sides is not None:
        return sides
    if is_frame(bounds):
        if bounds.shape[1] != 2:
            text = f"bounds must have two columns, such as 'lb' and 'ub', and it has {bounds.shape[1]}."
            raise bad_argument("bounds", text)
        low, high = bounds.columns
        if (low, high) != (0, 1):
            text = f"Took the columns {low!r} and {high!r} of bounds as the lower and the upper bounds."
            warnings.append(Notice("bounds-by-position", text, {"lower": str(low), "upper": str(high)}))
        is_by_place = is_pandas(bounds, "DataFrame")
        return [bounds.iloc[:, 0], bounds.iloc[:, 1]] if is_by_place else [bounds[low], bounds[high]]
    if not isinstance(bounds, (tuple, list)):
        has_sides = labels_of(bounds) is None and hasattr(bounds, "lb") and hasattr(bounds, "ub")
        return [bounds.lb, bounds.ub] if has_sides else None
    has_names = len(bounds) == 2 and any(names_of(labels_of(side)) and not by_heading(side) for side in bounds)
    return list(bounds) if has_names else None


def by_heading(table: Any) -> Optional[list[Any]]:
    """The lower and the upper part of a frame, series or dict whose two headings say which is which."""
    if is_frame(table):
        keys = headings(table.columns)
    else:
        keys = headings(table.keys()) if isinstance(table, Mapping) or is_pandas(table, "Series") else None
    return None if keys is None else [table[key] for key in keys]


def headings(keys: Iterable[Any]) -> Optional[list[Any]]:
    given = list(keys)
    if len(given) != 2:
        return None
    for low, high in (given, given[::-1]):
        if LOWER.fullmatch(str(low).strip()) and UPPER.fullmatch(str(high).strip()):
            return [low, high]
    return None


def listed(value: Any) -> list[Any]:
    """Unlike an array's, the entries of a list keep their own types and labels."""
    return list(value) if isinstance(value, (tuple, list)) else as_list(value, "bounds")
