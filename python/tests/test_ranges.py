"""ranges against values known in closed form, and against SciPy's solver."""
import math
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

import hoffman
from hoffman import _ranges

EXACT = {"violation": 0, "objective_gap": 0}


@pytest.fixture
def cell(checkout):
    return checkout / "examples" / "cell.lp"


def test_a_file(cell):
    r = hoffman.ranges(cell, **EXACT)
    assert (r.status, r.guarantee, r.stop, r.widened) == ("optimal", "proved", "done", False)
    assert r.lower <= 1.575 <= r.upper
    a = r["enzyme_a"]
    assert (a.min, a.max, a.kind, a.unreached) == ((6, 6), (10, 10), "ambiguous", {"lower": 0, "upper": 1000})
    assert str(r) == "2 ambiguous, 6 determined (proved)"
    assert "enzyme_b [0, 4]" in r._repr_html_()
    assert "growth" in r and "shrinkage" not in r
    assert pickle.loads(pickle.dumps(r)) == r
    with pytest.raises(KeyError):
        r["shrinkage"]


@pytest.mark.parametrize("seed", range(4))
def test_the_ends_are_those_of_linprog(seed):
    random = np.random.default_rng(seed)
    a, b, c = random.integers(-4, 5, (6, 4)), random.integers(1, 9, 6), random.integers(-3, 4, 4)
    best = linprog(c, A_ub=a, b_ub=b, bounds=(-5, 5)).fun
    near = {"A_ub": np.vstack([a, c]), "b_ub": [*(b + 0.25), best + 0.1 * max(1, abs(best))], "bounds": (-5, 5)}
    r = hoffman.ranges(c=c, A_ub=a, b_ub=b, bounds=(-5, 5), hard="bounds", violation=0.25, objective_gap=0.1)
    assert r.min == pytest.approx([linprog(unit, **near).fun for unit in np.eye(4)], abs=1e-7)
    assert r.max == pytest.approx([-linprog(-unit, **near).fun for unit in np.eye(4)], abs=1e-7)


def test_a_frame_keeps_its_labels_and_infinite_ends():
    s = pd.DataFrame([[1, -1, 0]], columns=["in", "out", "<loose>"])
    bounds = pd.DataFrame({"lb": [1, 0, -math.inf], "ub": [3, 9, 2]}, index=s.columns)
    r = hoffman.ranges(A_eq=s, bounds=bounds, violation=0, point={"out": 2, "in": 2, "<loose>": -1})
    table = r.to_pandas()
    assert table.index.tolist() == ["in", "out", "<loose>"]
    assert table[["min", "max", "point"]].to_numpy().tolist() == [[1, 3, 2], [1, 3, 2], [-math.inf, 2, -1]]
    assert table.loc["out", ["unreached_lower", "unreached_upper"]].tolist() == [0, 9]
    assert "&lt;loose&gt; [-inf, 2]" in r._repr_html_()


@pytest.mark.parametrize("columns", [
    "enzyme_*", ["enzyme_a", 3], np.array([2, 3]), range(2, 4), [False, False, True, True, False, False, False, False],
    pd.Series({"growth": False, "enzyme_a": True, "enzyme_b": True}),
])
def test_columns(cell, columns):
    assert hoffman.ranges(cell, columns=columns).names == ["enzyme_a", "enzyme_b"]


@pytest.mark.parametrize("options, cause", [
    ({"columns": []}, "columns selects no variable"),
    ({"columns": [False] * 8}, "columns selects no variable"),
    ({"columns": [True, False]}, "the mask has 2 values"),
    ({"columns": "cap_*"}, "no column matches"),
    ({"violation": -1}, "violation takes"),
])
def test_bad_options(cell, options, cause):
    with pytest.raises(ValueError, match=cause):
        hoffman.ranges(cell, **options)


def test_files_and_progress(cell, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    steps = []
    r = hoffman.ranges(cell, output="table.csv", report="page.html", progress=steps.append, **EXACT)
    assert pd.read_csv("table.csv")["max"].to_numpy() == pytest.approx(r.max, rel=1e-14)
    assert "enzyme_a" in (tmp_path / "page.html").read_text("utf-8")
    assert any(step.finished == step.total > 0 for step in steps)


def test_a_deadline_leaves_no_ranges(cell):
    with pytest.warns(hoffman.HoffmanWarning, match="deadline"):
        r = hoffman.ranges(cell, deadline=0)
    assert (r.status, r.lower, r.upper, str(r)) == ("unknown", -math.inf, math.inf, "no ranges (unproved)")
    assert r.to_pandas().empty


def test_an_unfinished_end_is_nan_and_not_infinite():
    unknown = {"lower": None, "upper": None}
    one = dict(column=1, name="x", min=unknown, max=unknown, finished=False, kind="unfinished", unreached={})
    r = _ranges.read(dict(
        status="optimal", lower=0, upper=0, guarantee="proved", stop="time-limit", seconds=1, warnings=[], ranges=[one]
    ))
    assert np.isnan([r.min, r.max, r.width]).all()
    assert str(r) == "1 unfinished (proved where finished)"
