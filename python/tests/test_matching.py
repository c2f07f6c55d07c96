"""Parts of a system that must be matched by their labels. Each test takes the right value or a message."""
import math
import re
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import hoffman

HERE = Path(__file__).resolve().parents[2] / "tests" / "corpus" / "matching"
EYE = np.eye(2)
FRAME = pd.DataFrame(EYE, index=["wood", "steel"], columns=["chairs", "tables"])
LOOSE = [9, 9]


def outcome(call):
    """The result or None, and the text of the error or the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = call()
        except (ValueError, TypeError) as error:
            return None, str(error)
    return result, " ".join(str(each.message) for each in caught if each.category is hoffman.HoffmanWarning)


def expect(call, value=None, cause=None):
    result, said = outcome(call)
    is_right = result is not None and value is not None and result.lower - 1e-9 <= value <= result.upper + 1e-9
    is_told = cause is not None and re.search(cause, said, re.IGNORECASE)
    assert is_right or is_told, f"wanted {value} or /{cause}/, got {result and result.lower} and {said!r}"


@pytest.mark.parametrize("kind", [dict, pd.Series])
def test_c_point_named_x1_x2_beside_a_plain_matrix(kind):
    point = kind({"x2": 0, "x1": 5})
    expect(lambda: hoffman.distance(EYE, point, b=[2, 9]), 5 - 2, "name|label|order")


def test_c_point_named_x1_x2_beside_linprog_arguments():
    point = {"x2": 0, "x1": 5}
    expect(lambda: hoffman.distance(A_ub=EYE, b_ub=[2, 9], point=point), 5 - 2, "name|label|order")


def test_c_names_that_match_nothing_are_reported():
    point = pd.Series({"tables": 0, "chairs": 5})
    expect(lambda: hoffman.distance(EYE, point, b=[2, 9]), cause="name|label|order")


def test_e_bounds_as_two_series():
    # chairs lies in [2, 7] and tables in [0, 5].
    bounds = (pd.Series({"tables": 0, "chairs": 2}), pd.Series({"tables": 5, "chairs": 7}))
    call = partial(hoffman.distance, A_ub=FRAME, b_ub=LOOSE, bounds=bounds, point=[0, 2])
    expect(call, 2 - 0, "label|series")


def test_e_bounds_frame_with_the_upper_column_first():
    bounds = pd.DataFrame({"ub": [np.nan, np.nan], "lb": [2, 0]}, index=["chairs", "tables"])
    call = partial(hoffman.distance, A_ub=FRAME, b_ub=LOOSE, bounds=bounds, point=[0, 5])
    expect(call, 2, "column|label")


def test_e_bounds_and_point_labelled_in_different_orders():
    bounds = {"tables": (0, None), "chairs": (2, None)}
    call = partial(hoffman.distance, A_ub=EYE, b_ub=LOOSE, bounds=bounds, point={"chairs": 0, "tables": 5})
    expect(call, 2, "name|label|order")


def test_e_mask_of_equations():
    mask = pd.Series({"steel": False, "wood": True})
    expect(lambda: hoffman.distance(FRAME, [0, 0], b=[2, 9], equations=mask), 2, "label")


def test_e_mask_of_hard_rows():
    # With the short row hard, only the unit row can be violated.
    frame = pd.DataFrame([[1, 0], [0, 0.5]], index=["wood", "steel"])
    expect(lambda: hoffman.bound(frame, hard=pd.Series({"steel": True, "wood": False})), 1, "label")


def test_f_default_index_beside_a_shuffled_frame():
    # The labels 0, 1 name nothing, so b goes by position, as the same list does: x2 <= 2.
    shuffled = pd.DataFrame(EYE).iloc[[1, 0]]
    call = partial(hoffman.distance, shuffled, [0, 5], b=pd.Series([2, 9]))
    expect(call, 5 - 2, "label|index|order")


def test_g_an_lp_without_bounds_is_said_to_be_free():
    expect(lambda: hoffman.distance(c=[1, 2], A_ub=EYE, b_ub=LOOSE, point=[-2, -5]), cause="free")


class ColumnFrame:
    """Like a frame of polars: its length counts rows, and iteration gives columns."""

    def __init__(self, columns):
        self._data = columns
        self.columns = list(columns)
        self.shape = (len(self), len(columns))

    def __len__(self):
        return len(next(iter(self._data.values())))

    def __iter__(self):
        return iter(self._data.values())

    def __getitem__(self, name):
        return self._data[name]

    def __array__(self, dtype=None, copy=None):
        return np.array(list(self._data.values()), dtype=dtype).T


@pytest.mark.parametrize("kind", [dict, ColumnFrame])
def test_h_bounds_as_columns(kind):
    # x1 lies in [0, 5] and x2 in [2, 7].
    bounds = kind({"lb": [0, 2], "ub": [5, 7]})
    call = partial(hoffman.distance, A_ub=EYE, b_ub=LOOSE, bounds=bounds, point=[5, 0])
    expect(call, 2 - 0, "column|label|key")


def test_p_status_of_a_highs_file_that_is_not_optimal():
    expect(lambda: hoffman.distance(HERE / "plain.lp", HERE / "p3.sol"), cause="iteration limit")


@pytest.mark.parametrize("rows", [{}, {"A_ub": np.zeros((0, 2)), "b_ub": []}], ids=["absent", "empty"])
def test_q_an_lp_with_bounds_alone(rows):
    call = partial(hoffman.distance, c=[1, 1], bounds=[(0, 1), (0, 2)], point=[1 + 3, 2 + 4], **rows)
    expect(call, math.hypot(3, 4))


def test_q_numpy_bool_as_an_option(tmp_path):
    table = tmp_path / "table.csv"
    table.write_text("0,1\n1,0\n0,1\n")
    expect(lambda: hoffman.distance(table, [3, 4], header=np.True_), math.hypot(3, 4))


def test_q_list_of_numpy_bools_as_a_mask():
    expect(lambda: hoffman.bound([[1, 0], [0, 0.5]], hard=[np.False_, np.True_]), 1)


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_q_numpy_matrix_as_bounds():
    bounds = np.matrix([[0, 5], [2, 7]])
    expect(lambda: hoffman.distance(A_ub=EYE, b_ub=LOOSE, bounds=bounds, point=[5, 0]), 2 - 0)
