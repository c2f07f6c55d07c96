"""A function for each command."""
from __future__ import annotations

import os
from typing import Any

from . import _reading
from ._call import call
from ._results import Bracket, Distance, Partition, Verification


def bound(A: Any = None, **options: Any) -> Bracket:
    """Brackets H0(A), the least H with dist(u, {x : Ax <= 0}) <= H * |(Au)+| for every u.

    help(hoffman) lists the forms of a system and the options.
    """
    return _reading.bracket(call("bound", A, options))


def local(A: Any = None, b: Any = None, *, at: Any = None, **options: Any) -> Bracket:
    """Brackets H(A,b), the constant of one polyhedron Ax <= b, or of an LP's optimal set with optimal=True.

    With `at`, a point of the polyhedron, it is the constant for points near that one.
    help(hoffman) lists the forms of a system and the options.
    """
    return _reading.bracket(call("local", A, {"b": b, "at": at, **options}))


def global_(A: Any = None, **options: Any) -> Bracket:
    """Brackets H(A), the largest H(A,b) over the right-hand sides that leave a solution.

    help(hoffman) lists the forms of a system and the options.
    """
    return _reading.bracket(call("global", A, options))


def chi(A: Any = None, **options: Any) -> Bracket:
    """Brackets the Stewart-Todd measure chi(A) = H([A; -A]), in Euclidean norms.

    help(hoffman) lists the forms of a system and the options.
    """
    return _reading.bracket(call("chi", A, options))


def partition(A: Any = None, **options: Any) -> Partition:
    """Finds the rows B that are zero on the whole cone Ax <= 0, the rest N, and the cone's dimension.

    help(hoffman) lists the forms of a system and the options.
    """
    return _reading.partition(call("partition", A, options))


def distance(A: Any = None, point: Any = None, **options: Any) -> Distance:
    """Brackets the distance from a point to the solutions, or to an LP's optimal set with optimal=True.

    The point is a vector, a series or dict by variable name, or the path of a vector or of a solver's solution file.
    help(hoffman) lists the forms of a system and the options.
    """
    if point is None:
        raise TypeError("distance() needs a point.")
    return _reading.distance(call("distance", A, {"point": point, **options}))


def verify(A: Any = None, certificate: str | os.PathLike[str] | None = None, **options: Any) -> Verification:
    """Checks that a saved certificate proves its bounds for this system. The result is false if it does not.

    Pass the arguments that chose the system when the certificate was written, such as b, hard, at and optimal,
    and the point if it bounds a distance. It is rejected if it is for another norm, violation, objective_gap or columns
    than those given.
    """
    if certificate is None:
        raise TypeError("verify() needs the path of a certificate.")
    return _reading.verification(call("verify", A, options, certificate))
