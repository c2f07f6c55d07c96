import pytest

from hoffman_checker.mps import read_mps
from hoffman_checker.tables import read_market


def limits(kind, *sections):
    """The rows of an LP in one variable x, with the row 2x and the right-hand side 4."""
    lines = ["ROWS", " N c", f" {kind} r", "COLUMNS", " x c 1 r 2", "RHS", " r 4", *sections, "ENDATA"]
    model = read_mps(lines)
    return [(row[0], side) for row, side in zip(model.rows, model.b)]


@pytest.mark.parametrize("kind, width, lower, upper", [
    ("G", -3, 4, 7), ("L", 3, 1, 4), ("E", 3, 4, 7), ("E", -3, 1, 4),
])
def test_ranges(kind, width, lower, upper):
    assert limits(kind, "RANGES", f" s r {width}") == [(-2, -lower), (2, upper), (-1, 0)]


@pytest.mark.parametrize("bounds, rows", [
    ([" UP b x -1"], [(1, -1)]),
    ([" LO b x 1", " UP b x 1e30"], [(-1, -1)]),
    ([" FX b x 3"], [(1, 3), (-1, -3)]),
    ([" BV b x"], [(1, 1), (-1, 0)]),
    ([" FR b x", " UP other x 1"], []),
])
def test_bounds(bounds, rows):
    assert limits("N", "BOUNDS", *bounds) == rows


def test_fixed_names_may_hold_spaces_and_a_marked_column_is_binary():
    model = read_mps([
        "ROWS",
        " N  the cost",
        "COLUMNS",
        "    m         'MARKER'                 'INTORG'",
        "    x one     the cost  1.5D1",
        "ENDATA",
    ])
    assert (model.column_names, model.objective.c, model.b) == (["x one"], {0: 15}, [1, 0])


@pytest.mark.parametrize("text, rows", [
    ("array real general; 2 2; 1; 2; 0; 4", [{0: 1}, {0: 2, 1: 4}]),
    ("array integer symmetric; 2 2; 1; 2; 3", [{0: 1, 1: 2}, {0: 2, 1: 3}]),
    ("array real skew-symmetric; 2 2; 5", [{1: -5}, {0: 5}]),
    ("coordinate pattern symmetric; 2 2 1; 2 1", [{1: 1}, {0: 1}]),
    ("coordinate real general; 1 2 3; 1 2 1; 1 2 -1; 1 1 7", [{0: 7}]),
])
def test_matrix_market(text, rows):
    assert read_market(f"%%MatrixMarket matrix {text}".split(";")).rows == rows
