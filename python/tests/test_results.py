"""Each function against a value known in closed form, and how its result shows."""
import doctest
import json
import math
import pickle
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import hoffman
from hoffman import _display, _reading


def test_bound(wedge):
    h = hoffman.bound(wedge, gap=1.000001)
    assert (h.lower, h.upper) == pytest.approx((100, 100), rel=1e-5)
    assert (h.constant, h.guarantee, h.norm, h.residual_norm, h.rows, h.columns) == ("H0", "proved", 2, math.inf, 3, 2)
    assert (h.partition.B, h.partition.N, h.partition.rank_b) == ([0, 1, 2], [], 2)
    assert h.witness.rows == [0, 1]
    assert h.witness.shares == pytest.approx([0.5, 0.5], abs=1e-3)
    assert h.witness.variables[0][0] == 1
    assert pickle.loads(pickle.dumps(h)) == h


def test_the_paper_method(wedge):
    paper = hoffman.bound(wedge, method="paper").paper
    assert (paper.h_n, paper.h_lk) == (0, 1) and paper.upper >= 100


@pytest.mark.parametrize("norm, truth", [(2, math.sqrt(5)), (1.0, 3), (np.inf, 2), ("inf", 2)])
def test_local_and_global_in_each_norm(norm, truth):
    a = np.diag([1, 0.5])
    assert hoffman.local(a, [1, 1], norm=norm).upper == pytest.approx(truth, rel=0.011)
    assert hoffman.global_(a, norm=norm).upper == pytest.approx(truth, rel=0.011)


def test_chi_and_equations_give_the_least_singular_value():
    e = np.array([[3, 1], [1, 2]])
    truth = 1 / np.linalg.svd(e, compute_uv=False)[-1]
    assert hoffman.chi(e).upper == pytest.approx(truth, rel=0.011)
    assert hoffman.global_(A_eq=e, b_eq=[0, 0], residual_norm=2).upper == pytest.approx(truth, rel=0.011)


def test_hard_bounds():
    """On x >= 0 the row x + y <= 0 is off by x + y, and the origin is at most that far."""
    system = dict(A_ub=[[1, 1]], b_ub=[0], bounds=(0, None))
    assert hoffman.local(**system, hard=["bounds"]).upper == pytest.approx(1, rel=0.011)
    assert hoffman.local(**system).lower == pytest.approx(math.sqrt(5), rel=0.011)


def test_near_one_point():
    h = hoffman.local([[1, 0], [0, 0.5]], [1, 1], at=[0, 2])
    assert h.upper == pytest.approx(2, rel=0.011) and h.system.active == [1]


def test_partition_and_distance():
    parts = hoffman.partition([[1, 0], [-1, 0], [0, 1]])
    assert (parts.B, parts.N, parts.rank_b, parts.dimension) == ([0, 1], [2], 1, 1)
    way = hoffman.distance(np.eye(2), [3, 4])
    assert way.lower <= 5 <= way.upper and way.residual == 4 and way.nearest == pytest.approx([0, 0])


def test_certificate_and_report(wedge, tmp_path):
    proof = tmp_path / "proof.json"
    h = hoffman.bound(pd.DataFrame(wedge, index=["east", "west", "floor"]), certificate=proof, report=tmp_path / "h")
    assert "west" in (tmp_path / "h").read_text("utf-8")
    verdict = hoffman.verify(wedge, proof)
    assert verdict and (verdict.lower, verdict.upper) == (h.lower, h.upper)
    proof.write_text(json.dumps({**json.loads(proof.read_text()), "upper": 99, "lower": 0}))
    verdict = hoffman.verify(wedge, proof)
    assert not verdict and verdict.upper == math.inf and verdict.reason in repr(verdict)


def test_a_certificate_is_for_its_own_system(tmp_path):
    system = dict(A_ub=[[1, 1]], b_ub=[1], bounds=(0, None), certificate=tmp_path / "proof.json")
    hoffman.local(**system, hard="bounds")
    assert hoffman.verify(**system, hard="bounds").constant == "Hlocal"
    assert not hoffman.verify(**system)


def test_warnings_point_at_the_caller_and_name_keywords():
    with pytest.warns(hoffman.HoffmanWarning, match="tolerance=0") as caught:
        h = hoffman.bound([[0.1, 0.3], [-0.1 * 3, -0.9]])
    assert h.guarantee == "nearby" and 0 < h.perturbation < 1e-12
    assert [(each.filename, str(each.message)) for each in caught] == [(__file__, text) for text in h.warnings]


def test_progress_brackets_the_constant(wedge):
    steps = []
    hoffman.bound(wedge, progress=steps.append)
    assert steps and all(step.lower <= 100 <= step.upper * (1 + 1e-12) and step.stage for step in steps)


def test_an_unknown_upper_bound_is_infinite():
    assert _reading.progress({"stage": "", "lower": 1, "upper": None, "seconds": 0}).upper == math.inf
    assert _display.bracket(1, "H0", math.inf) == "1 <= H0 <= inf"


def test_shown_bounds_are_rounded_outward():
    for value in 10.0 ** np.random.default_rng(1).uniform(-300, 300, 200):
        lower, upper = _display.bracket(value, "H", value).split(" <= H <= ")
        assert Decimal(lower) <= Decimal(value) <= Decimal(upper) <= Decimal(lower) * Decimal("1.0001")


def test_names_are_ranked_and_stay_text():
    h = hoffman.bound(pd.DataFrame([[1, 0], [0, 0.1]], index=["sound", "<img src=x>"], columns=["x", "<b>y"]))
    assert h.witness.ranked_rows()[0][0] == "<img src=x>" and h.witness.variables[0][0] == "<b>y"
    page = h._repr_html_()
    assert "&lt;img src=x&gt;" in page and "<img" not in page and "<b>y" not in page
    assert repr(h).startswith("<Bracket: 10.0") and repr(h).endswith("(proved)>")


def test_the_package_needs_no_other():
    code = "import sys, hoffman; hoffman.local([[1]], [1]); print({'numpy', 'scipy', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_the_docstring_is_true():
    assert doctest.testmod(hoffman) == (0, 3)


@pytest.mark.filterwarnings("ignore::hoffman.HoffmanWarning")
def test_a_deadline_may_leave_no_bounds(wedge, tmp_path):
    proof = tmp_path / "proof.json"
    assert hoffman.bound(wedge, deadline=60, certificate=proof).guarantee == "proved"
    for result in [
        *(call(wedge, deadline=0) for call in (hoffman.bound, hoffman.global_, hoffman.chi)),
        hoffman.local(wedge, [1, 1, 1], deadline=0),
        hoffman.distance(wedge, [0, 100], deadline=0),
        hoffman.verify(wedge, proof, deadline=0),
    ]:
        assert (result.lower, result.upper, result.guarantee) == (0, float("inf"), "unproved")
        assert repr(result) and result._repr_html_()
    with pytest.raises(RuntimeError, match="No partition"):
        hoffman.partition(wedge, deadline=0)


def test_a_verification_says_what_it_takes_as_given(tmp_path):
    """The hard rows x <= 0 and x >= 1 contradict each other."""
    proof = tmp_path / "proof.json"
    proof.write_text("""
        {"version": 2, "lower": 0, "upper": 0, "norm": "2", "residualNorm": "inf", "rows": 2, "columns": 1,
         "constant": "H", "sideFingerprint": "5c19f5fdaf6ca9a4", "hard": [0, 1],
         "upperProof": {"kind": "implied", "above": [], "below": []}}
    """)
    [condition] = hoffman.verify([[1], [-1]], proof, b=[0, -1], hard=[0, 1]).conditions
    assert "hard rows" in condition
