"""Python's numbers, without rounding: each is either a double or its exact text."""
from __future__ import annotations

import decimal
import math
import numbers
import re
from typing import Any, Union

Exact = Union[float, str]

# Up to here every integer is a double.
LARGEST_SAFE_INTEGER = 2 ** 53

# The program's readers would take other text for a name, or guess at its decimal mark.
NUMBER_TEXT = re.compile(r"[+-]?(\d+/\d+|(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity)", re.ASCII | re.IGNORECASE)


def exact(value: Any) -> Exact:
    """Text passes as it is, so "0.1" is one tenth. Raises TypeError for what is no real number."""
    if isinstance(value, float):
        return float(value)
    if isinstance(value, str) and NUMBER_TEXT.fullmatch(value.strip()):
        return value.strip()
    if isinstance(value, decimal.Decimal):
        return str(value) if value.is_finite() else float(value)
    if isinstance(value, numbers.Rational):
        numerator = int(value.numerator)
        if value.denominator != 1:
            return f"{numerator}/{value.denominator}"
        return float(numerator) if abs(numerator) <= LARGEST_SAFE_INTEGER else str(numerator)
    if hasattr(value, "as_integer_ratio"):
        is_double = value != value or float(value) == value
        return float(value) if is_double else binary_text(*map(int, value.as_integer_ratio()))
    if getattr(value, "shape", None) == () and not isinstance(value, str) and not getattr(value, "mask", False):
        return exact(value.item())
    raise TypeError(f"{value!r} is not a real number")


def is_boolean(value: Any) -> bool:
    """NumPy's booleans are not Python's."""
    return isinstance(value, bool) or (getattr(value, "shape", None) == () and isinstance(value.item(), bool))


def text_of(number: Exact) -> str:
    """The shortest text of a double would be read as a decimal, which is another number."""
    if isinstance(number, str):
        return number
    return binary_text(*number.as_integer_ratio()) if math.isfinite(number) else str(number)


def binary_text(numerator: int, power_of_two: int) -> str:
    """n / 2^k = n 5^k / 10^k. As a long decimal, it tells the reader that it is a rounded double."""
    k = power_of_two.bit_length() - 1
    return f"{numerator * 5 ** k}e-{k}" if k else str(numerator)
