"""Results as text and, for notebooks, as HTML."""
from __future__ import annotations

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Callable, Iterable, Sequence, Union

Facts = list[tuple[str, str]]
Ranking = list[tuple[Union[int, str], float]]

SYMBOLS = {"H0": "H0", "H": "H(A)", "Hlocal": "H(A,b)", "chi": "chi"}

# A display is a summary; the fields hold every digit and every row.
DIGITS = 6
MOST_LISTED = 6


class Displayed:
    """Shows a headline, and in a notebook a table of facts too."""

    def _headline(self) -> str:
        raise NotImplementedError

    def _facts(self) -> Facts:
        raise NotImplementedError

    def __str__(self) -> str:
        return self._headline()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._headline()}>"

    def _repr_html_(self) -> str:
        from html import escape
        rows = "".join(
            f'<tr><th style="text-align:left">{label}</th><td style="text-align:left">{escape(text)}</td></tr>'
            for label, text in self._facts() if text
        )
        # The classes keep MathJax from reading a name such as $x$ as a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{escape(self._headline())}</b></p>'
            f"<table>{rows}</table></div>"
        )


def bracket(lower: float, symbol: str, upper: float) -> str:
    """Rounded outward, so that the text is as true as the numbers."""
    return f"{rounded(lower, ROUND_FLOOR)} <= {symbol} <= {rounded(upper, ROUND_CEILING)}"


def rounded(bound: float, direction: str) -> str:
    if math.isinf(bound):
        return str(bound)
    context = Context(prec=DIGITS, rounding=direction)
    short = context.normalize(context.create_decimal_from_float(bound))
    return format(short, "f" if -4 <= short.adjusted() < DIGITS else "e")


def ranked(names: Iterable[int | str], values: Sequence[float]) -> Ranking:
    return sorted(zip(names, values), key=lambda pair: -abs(pair[1]))


def shares(ranking: Ranking) -> str:
    return listed(ranking, "{:.0%}".format)


def moves(ranking: Ranking) -> str:
    return listed(ranking, "{:+.3g}".format)


def listed(ranking: Ranking, show: Callable[[float], str]) -> str:
    first = ", ".join(f"{name!r} ({show(value)})" for name, value in ranking[:MOST_LISTED])
    return first + (f", and {len(ranking) - MOST_LISTED} more" if len(ranking) > MOST_LISTED else "")
