"""A function for each command."""
from __future__ import annotations

from typing import Any

from . import _reading
from ._call import call
from ._notices import bad_call
from ._options import (
    BoundOptions, ChiOptions, DistanceOptions, GlobalOptions, LocalOptions, PartitionOptions, Path, Unpack,
    VerifyOptions, takes,
)
from ._results import Bracket, Distance, Partition, Verification


@takes(BoundOptions)
def bound(A: Any = None, **options: Unpack[BoundOptions]) -> Bracket:
    """Brackets H0(A), the least H with dist(u, {x : Ax <= 0}) <= H * |(Au)+| for every u.

    help(hoffman) lists the forms of a system and the options.
    """
    return call(_reading.bracket, "bound", A, options)


@takes(LocalOptions)
def local(A: Any = None, b: Any = None, *, at: Any = None, **options: Unpack[LocalOptions]) -> Bracket:
    """Brackets H(A,b), the constant of one polyhedron Ax <= b, or of an LP's optimal set with optimal=True.

    With `at`, a point of the polyhedron, it is the constant for points near that one.
    help(hoffman) lists the forms of a system and the options.
    """
    return call(_reading.bracket, "local", A, {"b": b, "at": at, **options})


@takes(GlobalOptions)
def global_(A: Any = None, **options: Unpack[GlobalOptions]) -> Bracket:
    """Brackets H(A), the largest H(A,b) over the right-hand sides that leave a solution.

    help(hoffman) lists the forms of a system and the options.
    """
    return call(_reading.bracket, "global", A, options)


@takes(ChiOptions)
def chi(A: Any = None, **options: Unpack[ChiOptions]) -> Bracket:
    """Brackets the Stewart-Todd measure chi(A) = H([A; -A]), in Euclidean norms.

    help(hoffman) lists the forms of a system and the options.
    """
    return call(_reading.bracket, "chi", A, options)


@takes(PartitionOptions)
def partition(A: Any = None, **options: Unpack[PartitionOptions]) -> Partition:
    """Finds the rows B that are zero on the whole cone Ax <= 0, the rest N, and the cone's dimension.

    help(hoffman) lists the forms of a system and the options.
    """
    return call(_reading.partition, "partition", A, options)


@takes(DistanceOptions)
def distance(A: Any = None, point: Any = None, **options: Unpack[DistanceOptions]) -> Distance:
    """Brackets the distance from a point to the solutions, or to an LP's optimal set with optimal=True.

    The point is a vector, a series or dict by variable name, or the path of a vector or of a solver's solution file.
    help(hoffman) lists the forms of a system and the options.
    """
    if point is None:
        raise bad_call("point", "distance() needs a point.")
    return call(_reading.distance, "distance", A, {"point": point, **options})


@takes(VerifyOptions)
def verify(A: Any = None, certificate: Path | None = None, **options: Unpack[VerifyOptions]) -> Verification:
    """Checks that a saved certificate proves its bounds for this system. The result is false if it does not.

    Pass the arguments that chose the system when the certificate was written, such as b, hard, at and optimal,
    and the point if it bounds a distance. It is rejected if it is for another norm, violation, objective_gap or columns
    than those given.
    """
    if certificate is None:
        raise bad_call("certificate", "verify() needs the path of a certificate.")
    return call(_reading.verification, "verify", A, options, certificate)
