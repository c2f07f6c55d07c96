"""The keyword arguments of each function. None is the default of every one."""
from __future__ import annotations

import inspect
import os
import sys
from datetime import timedelta
from typing import TYPE_CHECKING, Any, Callable, Iterable, Literal, Optional, TypedDict, TypeVar, Union, get_type_hints

from ._results import Progress

if TYPE_CHECKING:
    from typing_extensions import Unpack as Unpack
elif sys.version_info >= (3, 11):
    from typing import Unpack
else:
    class Unpack:
        def __class_getitem__(cls, options: type) -> object:
            return Any

Path = Union[str, "os.PathLike[str]"]
Selection = Union[str, int, Iterable[Any]]
Seconds = Union[float, timedelta]
Norm = Union[float, str]
Function = TypeVar("Function", bound=Callable[..., Any])


class Common(TypedDict, total=False):
    """linprog's arguments, how a file is read, and what else every function takes."""

    c: Any
    A_ub: Any
    b_ub: Any
    A_eq: Any
    b_eq: Any
    bounds: Any
    tolerance: Optional[float]
    deadline: Optional[Seconds]
    progress: Optional[Callable[[Progress], object]]
    variable: Optional[str]
    format: Optional[str]
    separator: Optional[str]
    decimal_mark: Optional[str]
    header: Union[bool, str, None]
    labels: Union[bool, str, None]
    encoding: Optional[str]


class Built(TypedDict, total=False):
    system: Optional[Literal["homogenized", "self-dual", "recession", "polyhedron"]]


class Sides(TypedDict, total=False):
    rhs: Any
    rhs_variable: Optional[str]


class Optimal(Sides, total=False):
    optimal: Optional[bool]


class Roles(TypedDict, total=False):
    equations: Optional[Selection]
    hard: Optional[Selection]


class Norms(TypedDict, total=False):
    norm: Optional[Norm]
    residual_norm: Optional[Norm]


class Near(TypedDict, total=False):
    at_variable: Optional[str]
    at_tolerance: Optional[float]


class Proving(Common, total=False):
    threads: Optional[int]
    replayable: Optional[bool]
    certificate: Optional[Path]
    report: Optional[Path]


class Narrowing(Proving, total=False):
    method: Optional[Literal["tight", "quick", "paper"]]
    time_limit: Optional[Seconds]
    gap: Optional[float]
    seed: Optional[int]


class Widened(TypedDict, total=False):
    point: Any
    point_variable: Optional[str]
    violation: Optional[float]


class Ranged(Widened, total=False):
    columns: Optional[Selection]
    objective_gap: Optional[float]


class ChiOptions(Narrowing, Built, Norms, total=False):
    b: Any


class BoundOptions(ChiOptions, Roles, total=False):
    pass


class GlobalOptions(BoundOptions, Optimal, total=False):
    pass


class LocalOptions(Narrowing, Optimal, Roles, Norms, Near, total=False):
    pass


class PartitionOptions(Common, Built, Optimal, total=False):
    b: Any
    equations: Optional[Selection]
    threads: Optional[int]
    seed: Optional[int]


class DistanceOptions(Proving, Built, Optimal, Roles, Norms, total=False):
    b: Any
    point_variable: Optional[str]
    seed: Optional[int]


class VerifyOptions(Common, Built, Optimal, Roles, Norms, Near, Ranged, total=False):
    b: Any
    at: Any


class CheckOptions(Proving, Sides, Roles, Norms, Widened, total=False):
    gap: Optional[float]
    seed: Optional[int]


class RangesOptions(Proving, Sides, Roles, Ranged, total=False):
    output: Optional[Path]


def takes(options: type) -> Callable[[Function], Function]:
    """Spells the keywords out for help() and notebooks, which read a signature at run time and know no Unpack."""
    def spell_out(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [each for each in signature.parameters.values() if each.kind is not each.VAR_KEYWORD]
        keywords = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=hint)
            for name, hint in get_type_hints(options).items()
        ]
        setattr(function, "__signature__", signature.replace(parameters=[*own, *keywords]))
        return function
    return spell_out
