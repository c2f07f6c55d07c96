"""Every form of input arrives exactly, and bad input names its cause."""
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse as sp

import hoffman

INTEGERS = np.array([[100, 1], [-100, 1], [0, -100]])
SPARSE = [sp.csr_matrix, sp.csc_array, sp.coo_matrix, sp.lil_matrix, sp.dok_matrix, sp.dia_matrix, sp.bsr_matrix]


def holds(result, truth):
    return truth / 1.011 <= result.lower <= truth * (1 + 1e-12) and truth * (1 - 1e-12) <= result.upper <= truth * 1.011


@pytest.mark.parametrize("form", [
    np.ndarray.tolist, list, np.asfortranarray, np.ma.array, pd.DataFrame, *SPARSE,
    lambda a: tuple(map(tuple, a)),
    lambda a: np.repeat(a, 2, axis=1)[:, ::2],
    lambda a: a[::-1],
    lambda a: sp.csr_matrix(a).todense(),
    lambda a: pd.DataFrame(a).astype({0: float}),
    lambda a: pd.DataFrame(a).astype("Int64"),
    *(lambda a, kind=kind: a.astype(kind) for kind in ["i1", "f2", "f4", ">f8", np.longdouble, object, str]),
])
def test_each_form_of_a_matrix(form):
    assert holds(hoffman.bound(form(INTEGERS)), 1)


BIG = 2 ** 60


@pytest.mark.parametrize("rows, rank", [
    ([[Fraction(1, 3), 1], [-1, -3]], 1),
    ([["1/3", "0.1"], [-10, -3]], 1),
    ([[Decimal("0.1"), 1], [-1, -10]], 1),
    ([[0.1, Fraction(1, 3)], [-Fraction(0.1), Fraction(-1, 3)]], 1),
    ([[0.1, Fraction(1, 3)], [Fraction(-1, 10), Fraction(-1, 3)]], 0),
    ([[np.float32(0.1), "1"], [-float(np.float32(0.1)), -1]], 1),
    ([[5e-324, "1e-300"], [Decimal(-5e-324), "-1e-300"]], 1),
    ([[BIG + 1, 0.5], [-BIG, -0.5]], 0),
    ([[3 ** 50, 1], [-3 ** 51, -3]], 1),
    (np.array([[BIG + 1, 1], [-BIG, -1]]), 0),
    (sp.csr_matrix(np.array([[BIG + 1, 1], [-BIG, -1]])), 0),
    (pd.DataFrame({"x": [BIG + 1, -BIG], "y": [0.5, -0.5]}), 0),
    (np.array([[1 + np.finfo(np.longdouble).eps, 1], [-1, -1]], dtype=np.longdouble), 0),
])
def test_nothing_is_rounded(rows, rank):
    """Two rows are both in B only if they are exactly opposite."""
    found = hoffman.partition(rows, tolerance=0)
    assert (found.rank_b, found.guarantee) == (rank, "proved")


@pytest.mark.parametrize("low", [Fraction(1, 3), 0.1, BIG + 1])
def test_limits_are_not_rounded(low):
    assert hoffman.local(A_ub=[[1]], b_ub=[Fraction(low)], bounds=(low, None), tolerance=0).guarantee == "proved"
    with pytest.raises(ValueError):
        hoffman.local(A_ub=[[1]], b_ub=[Fraction(low) - Fraction(1, 10 ** 30)], bounds=(low, None), tolerance=0)


def test_paths_follow_the_working_folder(tmp_path, monkeypatch, wedge):
    hoffman.bound(wedge)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-ä b.csv").write_text("1,0.01\n-1,0.01\n0,-1\n")
    (tmp_path / "b").write_text("0\n0\n0\n")
    assert holds(hoffman.bound("-ä b.csv"), 100)
    assert holds(hoffman.local(tmp_path / "-ä b.csv", [0, 0, 0]), 100)
    assert holds(hoffman.local(wedge, "b"), 100)


@pytest.mark.parametrize("bounds", [
    (0, None), [(0, None)], [(0, None), (0, np.inf)], np.array([[0, np.nan], [0, np.inf]]),
    scipy.optimize.Bounds(0, np.inf), scipy.optimize.Bounds([0, 0], [np.inf, np.inf]),
])
def test_each_form_of_bounds(bounds):
    assert hoffman.distance(A_ub=[[1, 1]], b_ub=9, bounds=bounds, point=[-3, -4]).distance == pytest.approx(5)


def test_variables_are_free_by_default():
    assert hoffman.distance(A_ub=[[1, 1]], b_ub=[9], A_eq=[], b_eq=[], point=[-3, -4]).upper == 0


def test_sparse_dense_and_exact_parts_mix():
    found = hoffman.distance(
        A_ub=sp.csr_matrix([[1, 0]]), b_ub=np.array([[0.0]]), A_eq=[[0, Fraction(1, 3)]], b_eq=["1/3"], point=(3, 5)
    )
    assert found.nearest == pytest.approx([0, 1])


def test_pandas_parts_are_matched_by_label():
    found = hoffman.distance(
        A_ub=pd.DataFrame([[1, 0, 0], [0, 1, 0]], index=["p", "q"], columns=list("xyz")),
        b_ub=pd.Series({"q": 2, "p": 1}),
        A_eq=pd.DataFrame([[1, 0, 0]], columns=list("zxy")),
        b_eq=[3],
        bounds=pd.DataFrame({"low": [None, None, -5], "high": [None, None, None]}, index=list("zxy")),
        point={"z": 0, "y": -9, "x": 9},
    )
    assert found.nearest == pytest.approx([1, -5, 3])


FRAME = pd.DataFrame(np.eye(2), index=["wood", "steel"], columns=["chairs", "tables"])
SIDES = {"lb": {"tables": 2, "chairs": 0}, "ub": {"tables": 7, "chairs": 5}}


@pytest.mark.parametrize("bounds", [
    SIDES,
    pd.DataFrame(SIDES),
    pd.DataFrame(SIDES).T,
    pd.DataFrame(SIDES)[["ub", "lb"]].set_axis(["Upper Bound", "Lower Bound"], axis=1),
    (pd.Series(SIDES["lb"]), pd.Series(SIDES["ub"])[::-1]),
    {"tables": (2, 7), "chairs": (0, 5)},
    {"tables": {"max": 7, "min": 2}, "chairs": {"min": 0, "max": 5}},
    pd.Series({"tables": (2, 7), "chairs": (0, 5)}),
])
def test_labelled_bounds_go_by_label_without_a_warning(bounds):
    b = {"steel": 9, "wood": 9}
    found = hoffman.distance(A_ub=FRAME, b_ub=b, bounds=bounds, point={"tables": 0, "chairs": 8})
    assert found.nearest == pytest.approx([5, 2]) and not found.warnings


@pytest.mark.parametrize("arguments, said", [
    (dict(A=FRAME, b=[2, 9], point={"chairs": 5, "tables": 0}), "without labels.*'wood', 'steel'"),
    (dict(A_ub=FRAME, b_ub=[2, 9], point={"chairs": 5, "tables": 0}), "'b_ub' came without labels"),
    (dict(A=np.eye(2), b={"p": 2, "q": 9}, point=[5, 0]), "'p' stands for 'row 1'"),
    (dict(A_ub=np.eye(2), b_ub=[2, 9], bounds=pd.DataFrame({"p": [0, 0], "q": [9, 9]}), point=[5, 0]), "'p' and 'q'"),
])
def test_labels_on_one_side_only_are_warned_of(arguments, said):
    with pytest.warns(hoffman.HoffmanWarning, match=said):
        assert hoffman.distance(**arguments).distance == pytest.approx(3)


def test_default_labels_out_of_order_are_positions():
    b = pd.Series([9, 2], index=[1, 0])
    assert hoffman.distance(pd.DataFrame(np.eye(2)), [5, 0], b=b).distance == pytest.approx(3)


@pytest.mark.filterwarnings("ignore:.*without labels")
def test_a_mask_may_be_of_constraints_or_of_rows():
    system = dict(A_ub=np.eye(2), b_ub=[1, 1], A_eq=[[1, 1]], b_eq=[1], bounds=(0, None), time_limit=0)
    assert hoffman.local(**system, hard=[False, True, False]).system.hard == [3]
    assert hoffman.local(**system, hard={"eq1": True, "ub1": False, "ub2": False}).system.hard == [0, 1]
    assert hoffman.local(**system, hard=np.arange(6) == 5).system.hard == [5]


@pytest.mark.filterwarnings("ignore::hoffman.HoffmanWarning")
def test_shuffled_parts_give_the_same_answer_and_spoilt_labels_a_message():
    random = np.random.default_rng(21)
    rows, columns = list("pqrs"), list("xyz")
    parts = dict(
        A_ub=pd.DataFrame(random.integers(-5, 6, (4, 3)), index=rows, columns=columns),
        b_ub=pd.Series([1, 2, 3, 4], index=rows),
        A_eq=pd.DataFrame([[1, 2, -1]], index=["e"], columns=columns),
        bounds=pd.DataFrame({"lb": [-1, -2, -3], "ub": [3, 1, 2]}, index=columns),
        point=pd.Series([9, -7, 5], index=columns),
    )
    truth = hoffman.distance(**parts, b_eq=0).distance
    for trial in range(36):
        changed = {name: part.sample(frac=1, random_state=random) for name, part in parts.items()}
        for name in ("A_ub", "A_eq", "bounds"):
            changed[name] = changed[name].sample(frac=1, axis=1, random_state=random)
        found = hoffman.distance(**changed, b_eq=0)
        assert found.distance == pytest.approx(truth) and not found.warnings
        name = ["A_ub", "b_ub", "bounds", "point"][trial % 4]
        part = changed[name]
        spoilt = [part.reset_index(drop=True), part.rename({part.index[0]: "other"}), part.iloc[1:]][trial % 3]
        try:
            said = " ".join(hoffman.distance(**{**changed, name: spoilt}, b_eq=0).warnings)
        except ValueError as refusal:
            said = str(refusal)
        assert "label" in said


def test_an_lp_may_have_only_bounds():
    assert holds(hoffman.local(c=[1, 1], bounds=(0, 1), norm=1), 2)
    lp = dict(c={"p": 1, "q": -1}, bounds={"q": (0, 2), "p": (0, 1)})
    assert hoffman.distance(**lp, point={"p": 3, "q": 6}, optimal=np.True_).distance == pytest.approx(5)
    assert hoffman.distance(A_ub=np.zeros((0, 2)), bounds=(0, None), point=[-3, -4]).distance == pytest.approx(5)


def test_a_point_is_matched_to_a_files_names(checkout):
    plant = checkout / "examples" / "plant.lp"
    with pytest.warns(hoffman.HoffmanWarning, match="without labels"):
        first = hoffman.distance(plant, [-1, 200, 7])
    by_name = pd.Series([7, 200, -1], index=first.column_names[::-1])
    assert hoffman.distance(plant, by_name).nearest == pytest.approx(first.nearest)


@pytest.mark.parametrize("rows", [[1], 1, ["0"], "0", pd.Series({"0": True, "2": False}), range(1, 2), {1}])
def test_each_form_of_a_list_of_rows(rows):
    """The names are numbers that differ from the places, and only the row 0.1 y = 0 is far from the point."""
    frame = pd.DataFrame([[1, 0], [0, 0.1]], index=["2", "0"])
    assert hoffman.distance(frame, [-1, -7], equations=rows).distance == pytest.approx(7)


@pytest.mark.parametrize("arguments, cause", [
    (dict(A=[[1, float("nan")]]), "row 1, column 2.*NaN.*count from 1"),
    (dict(A=[[1, 2], [3]]), r"A\[1\] has 1 entries"),
    (dict(A=[[1, None]]), r"A\[0, 1\]: None is not a real number"),
    (dict(A=np.array([[1j]])), "not a real number"),
    (dict(A=[["x", "y"], [1, 2]]), r"A\[0, 0\]: 'x' is not a real number"),
    (dict(A=pd.DataFrame([[1]], index=["\ud800"])), "surrogates"),
    (dict(A=[1, 2]), "two dimensions"),
    (dict(A=np.ones((2, 2, 2))), "two dimensions"),
    (dict(A=np.ones((0, 2))), "empty"),
    (dict(A=np.ma.masked_equal([[1, 2]], 2)), "masked"),
    (dict(A="absent.csv"), "absent.csv: there is no such file"),
    (dict(), "no system"),
    (dict(A=[[1]], b=[1, 2]), "2 numbers.*1 row"),
    (dict(A_ub=[[1]], b_ub=[1, 2]), "b_ub.*2 numbers.*A_ub.*1 row"),
    (dict(A_ub=[[1]], b_ub=[float("nan")]), r"b_ub\[0\] is NaN"),
    (dict(A_ub=[[1]], b_ub=[1], A_eq=[[1, 2]], b_eq=[1]), "A_eq.*2 columns"),
    (dict(A_ub=[[1]], b_ub=[1], bounds=(2, 1)), "above its upper"),
    (dict(A_ub=[[1]], b_ub=[1], bounds=(0, 1, 2)), "one pair"),
    (dict(A=pd.DataFrame([[1]], index=["p"]), b=pd.Series({"q": 1})), "no row 'q', and 'p' has no value"),
    (dict(A=[[1]], b=[1], hard=["nowhere"]), "nowhere"),
    (dict(A=[[1], [2]], hard=[True]), "mask has 1 value.*2 rows"),
    (dict(A=[[1], [2]], equations=np.array([True, False, False])), "mask has 3 values.*2 rows"),
    (dict(A=FRAME, hard={"wood": True, "iron": False}), "no row 'iron'"),
    (dict(A=FRAME, b=pd.Series([1, 2, 3], index=["wood", "steel", "wood"])), "'wood' has two values"),
    (dict(A=FRAME, b={"wood": 1, "steel": float("nan")}), "'steel'.*not a finite number"),
    (dict(A_ub=FRAME, b_ub=[1, 1], bounds={"chairs": (0, 1)}), "no value for 'tables'"),
    (dict(c=[1], bounds=(None, None)), "no rows and no finite bounds"),
    (dict(A=[[1]], b=[1], hard=[-1]), "indices from 0"),
    (dict(A=[[1]], b=[1], time_limit=-1), "time_limit"),
    (dict(A=[[1]], b=[1], residual_norm=3), "residual_norm"),
])
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        hoffman.global_(**arguments)


def test_local_needs_a_right_hand_side(wedge):
    with pytest.raises(ValueError, match="needs a right-hand side"):
        hoffman.local(A_ub=wedge)


def test_rows_without_right_hand_sides_are_a_cone(tmp_path):
    cone = dict(A_ub=[[4, 0]], A_eq=[[0, 3]], certificate=tmp_path / "proof.json")
    h = hoffman.bound(**cone)
    assert h.columns == 2 and holds(h, 5 / 12)
    assert hoffman.verify(**cone)


@pytest.mark.parametrize("arguments, cause", [
    (dict(A=[[1]], time_limt=1), "no option 'time_limt'"),
    (dict(A=[[1]], json=False), "no option 'json'"),
    (dict(A_ub=[[1]], b_ub=[1], c=[-1], optimal="no"), "True or False"),
    (dict(A=[[1]], A_ub=[[1]]), "same argument"),
    (dict(A=[[1]], b=[1], b_ub=[1]), "same argument"),
    (dict(A="plant.lp", bounds=(0, 1)), "its own system"),
    (dict(A=object()), "must be a matrix"),
    (dict(A=[[1]], progress=True), "must be a function"),
])
def test_a_wrong_call_is_a_type_error(arguments, cause):
    with pytest.raises(TypeError, match=cause):
        hoffman.global_(**arguments)
