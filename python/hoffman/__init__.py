"""Proved brackets for the Hoffman constants of matrices, LPs and polyhedra.

    >>> import hoffman
    >>> h = hoffman.bound([[1, 0.01], [-1, 0.01], [0, -1]])
    >>> round(h.upper), h.guarantee
    (100, 'proved')

Every function takes a system and options.

The system
    A           an array, a SciPy sparse matrix, a data frame, a list of rows, or the path of any file
    A_ub, b_ub, A_eq, b_eq, c, bounds
                or else the arguments of scipy.optimize.linprog; variables are free unless bounds is given
    equations   the rows of A that are equations
    hard        the rows that a point is known to meet: indices, names, "bounds" or "equations"
    optimal     True for the LP's primal-dual optimal set

    Rows count from 0. With linprog's arguments both sides of each equation come first, then A_ub and the bounds,
    so use names: the labels of pandas, or else "ub1", "ub2", ... and "eq1", "eq2", ...
    No entry is rounded, and Fraction(1, 3), "1/3" and Decimal("0.1") are exact.

The options are those of the command line, with underscores; None is the default.
    method          "tight" (the default), "quick" or "paper"
    time_limit      seconds for narrowing, after the first bounds exist; 10
    gap             stop once upper / lower is at most this; 1.01
    norm            on points: 2 (the default), 1 or inf
    residual_norm   on residuals: inf (the default), 2 or 1
    tolerance       rows dependent to this relative accuracy count as dependent
    certificate, report
                    paths to write the proof and an HTML page to
    progress        a function that is called with a Progress as the bracket narrows
    threads, seed, system, variable, format, separator, decimal_mark, header, labels, encoding

Bad input raises ValueError, and what was skipped or assumed is issued as a HoffmanWarning. A result's `notices`
has each warning's code and fields, and an exception's `notice` has its own.
"""
from ._api import bound, chi, distance, global_, local, partition, verify
from ._check import check
from ._check_results import Check, Conflict, Duals, PointCheck, SolverClaim
from ._notices import HoffmanWarning, InputError, Notice
from ._ranges import Ranges, VariableRange, ranges
from ._results import (
    Bracket, Distance, Interval, Paper, Partition, Progress, RowPartition, System, Verification, Witness,
)

__version__ = "1.4.0"

__all__ = [
    "bound", "chi", "distance", "global_", "local", "partition", "verify",
    "Bracket", "Distance", "HoffmanWarning", "Paper", "Partition", "Progress", "RowPartition", "System",
    "Verification", "Witness",
    "check", "Check", "Conflict", "Duals", "Interval", "PointCheck", "SolverClaim",
    "ranges", "Ranges", "VariableRange",
    "InputError", "Notice",
]
