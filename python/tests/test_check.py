import math
from fractions import Fraction

import numpy
import pandas
import pytest
from scipy.optimize import OptimizeResult, linprog

import hoffman

# The minimum is -9 at (3, 3), with the duals -1 on the inequality and -1/2 on the equation.
LP = dict(c=[-1.5, -1.5], A_ub=[[1, 2]], b_ub=[9], A_eq=[[1, -1]], b_eq=[0], bounds=(0, None))
CONFLICT = dict(c=[1], A_ub=[[1], [-2], [1]], b_ub=[1, -4, 9], bounds=(None, None))
RAY = dict(c=[0, -1], A_ub=[[1, 0]], b_ub=[1], bounds=(0, None))

pytestmark = pytest.mark.filterwarnings("error")


def test_a_linprog_result_is_judged_with_its_duals():
    answer = hoffman.check(**LP, point=linprog(**LP))
    assert (answer.status, answer.lower, answer.upper, answer.solution) == ("optimal", -9, -9, [3, 3])
    assert answer.solver == hoffman.SolverClaim("Optimal", True, pytest.approx(-9), True)
    assert answer.point.distance.upper < 1e-12
    assert answer.point.duals.residual < 1e-12 and answer.point.duals.objective == pytest.approx(-9)


def test_labels_and_a_linprog_result_go_together():
    frames = {
        **LP,
        "A_ub": pandas.DataFrame(LP["A_ub"], index=["my cap"], columns=["a b", "c"]),
        "A_eq": pandas.DataFrame(LP["A_eq"], index=["tie"], columns=["a b", "c"]),
        "b_ub": {"my cap": 9}, "b_eq": {"tie": 0}, "c": {"a b": -1.5, "c": -1.5},
    }
    result = linprog(**LP)
    result.x = numpy.array([7.0, 3.0])
    point = hoffman.check(**frames, point=result).point
    assert (point.variables, point.worst_row_name, point.residual) == ([("a b", -4)], "tie (upper)", 4)
    assert point.duals.residual < 1e-12


@pytest.mark.parametrize("seed", range(10))
def test_random_lps_agree_with_linprog(seed):
    random = numpy.random.default_rng(seed)
    a, b, c = (random.integers(-5, 6, shape) for shape in ((5, 4), 5, 4))
    lp = dict(c=c, A_ub=a[:4], b_ub=b[:4], A_eq=a[4:], b_eq=b[4:], bounds=(-3, None))
    result = linprog(**lp)
    answer = hoffman.check(**lp, point=result)
    assert answer.status == {0: "optimal", 2: "infeasible", 3: "unbounded"}[result.status]
    assert answer.solver.status_is_right
    if result.success:
        assert answer.point.duals.residual < 1e-9
        assert [answer.lower, answer.upper, answer.point.duals.objective] == pytest.approx([result.fun] * 3)


def test_a_wrong_claim_is_named():
    answer = hoffman.check(**LP, point=OptimizeResult(x=None, fun=None, status=2))
    assert (answer.point, answer.solver.status_is_right) == (None, False)
    answer = hoffman.check(**LP, point=OptimizeResult(x=[0, 0], fun=0, status=0), norm=1)
    assert (answer.solver.status_is_right, answer.solver.objective_is_right) == (True, False)
    assert answer.point.distance.lower <= 6 <= answer.point.distance.upper
    assert "(wrong)" in answer._repr_html_()


def test_a_conflict_and_its_least_violation():
    answer = hoffman.check(**CONFLICT)
    assert answer.conflict == hoffman.Conflict([0, 1], ["ub1", "ub2"], [1, 0.5])
    assert answer.least_violation.lower <= Fraction(2, 3) <= answer.least_violation.upper
    assert (answer.lower, answer.upper) == (-math.inf, math.inf)
    assert str(answer) == "infeasible, conflict ['ub1', 'ub2'] (proved)"
    assert hoffman.check(**CONFLICT, hard=[0, 1]).least_violation == (math.inf, math.inf)
    assert hoffman.check(**CONFLICT, violation=1).lower == 1.5


def test_a_ray():
    answer = hoffman.check(**RAY)
    assert (answer.status, answer.ray) == ("unbounded", [("x2", 1)])


def test_a_matrix_has_the_objective_zero():
    assert hoffman.check([[1], [-1]], [1, 0]).upper == 0
    with pytest.raises(ValueError, match="only a matrix"):
        hoffman.check([[1], [-1]])


@pytest.mark.parametrize("lp, status", [(LP, "optimal"), (CONFLICT, "infeasible"), (RAY, "unbounded")])
def test_certificates_verify(lp, status, tmp_path):
    hoffman.check(**lp, certificate=tmp_path / "proof.json", report=tmp_path / "page.html")
    verdict = hoffman.verify(certificate=tmp_path / "proof.json", **lp)
    assert verdict and (verdict.question, verdict.status) == ("check", status) and status in str(verdict)
    assert not hoffman.verify(certificate=tmp_path / "proof.json", violation=0.5, **lp)
    assert status in (tmp_path / "page.html").read_text("utf-8").replace("has the minimum", "optimal")


def test_distances_and_ranges_verify(tmp_path):
    proof, result = tmp_path / "proof.json", linprog(**LP)
    answer = hoffman.check(**LP, point=result, certificate=proof)
    assert hoffman.verify(certificate=proof, point=result, **LP).distance == answer.point.distance
    assert not hoffman.verify(certificate=proof, point=[0, 0], **LP)
    hoffman.distance([[1, 0], [0, 1]], [3, 4], certificate=proof)
    assert "<= distance <= 5" in str(hoffman.verify([[1, 0], [0, 1]], proof, point=[3, 4]))
    hoffman.ranges(**LP, columns=[1], certificate=proof)
    assert hoffman.verify(certificate=proof, columns=[1], objective_gap=1e-6, **LP).question == "ranges"
    assert not hoffman.verify(certificate=proof, columns=[0], **LP)


def test_a_bad_file_does_not_stop_the_rest(checkout):
    files = [checkout / "examples" / name for name in ("plant.lp", "absent.lp", "overbooked.lp", "resale.lp")]
    with pytest.warns(hoffman.HoffmanWarning, match="no such file"):
        answers = hoffman.check(files)
    assert [each.status for each in answers] == ["optimal", "unknown", "infeasible", "unbounded"]
    assert "no such file" in answers[1].error
    with pytest.raises(ValueError, match="violation takes"):
        hoffman.check(files, violation=-1)
    with pytest.warns(hoffman.HoffmanWarning, match="deadline"):
        assert [each.status for each in hoffman.check(files[:1], deadline=0)] == ["unknown"]
