"""The numbers of a certificate about an LP."""
from fractions import Fraction

from gmpy2 import mpq

from hoffman_checker.fields import need, number
from hoffman_checker.problem import Json


def tolerance(item: Json, name: str) -> mpq:
    """The shortest decimal that rounds to the field's double."""
    need(number(item.get(name, 0)) >= 0, f"the {name} is negative")
    return mpq(Fraction(repr(float(item.get(name, 0)))))


def require_enclosure(claim: Json, least: mpq, most: mpq, what: str) -> None:
    need("lower" not in claim or number(claim["lower"]) <= least, f"the lower bound on {what} is not proved")
    need("upper" not in claim or number(claim["upper"]) >= most, f"the upper bound on {what} is not proved")


def require_no_bounds(claim: Json, what: str) -> None:
    need("lower" not in claim and "upper" not in claim, f"{what} has no bounds")


def interval(claim: Json) -> str:
    return f"[{claim.get('lower', '-inf')}, {claim.get('upper', 'inf')}]"
