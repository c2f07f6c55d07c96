import inspect
import pickle
import re
import subprocess

import pytest

import hoffman
from hoffman._program import program_path

FUNCTIONS = ["bound", "local", "global_", "chi", "partition", "distance", "verify", "check", "ranges"]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_signature_has_every_option_of_its_command(name):
    text = subprocess.run([program_path(), name.rstrip("_"), "--help"], capture_output=True, text=True).stdout
    flags = {flag.replace("-", "_") for flag in re.findall(r"^  --([a-z-]+)", text, re.MULTILINE)}
    keywords = set(inspect.signature(getattr(hoffman, name)).parameters)
    assert flags - keywords == {"json", "quiet"}
    system = {"A", "b", "c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds"}
    assert keywords - flags <= system | {"progress", "certificate", "norm", "residual_norm"}


def test_a_warning_is_a_value_worded_for_python():
    with pytest.warns(hoffman.HoffmanWarning) as caught:
        h = hoffman.bound([[1, 0.1], [-3, -0.30000000000000004]], tolerance=1e-9)
    [notice] = h.notices
    assert notice.code == "nearby" and notice.fields["perturbation"] == h.perturbation
    assert "Use tolerance=0 for" in notice.text and h.warnings == [notice.text]
    assert caught[0].message.notice == notice and caught[0].filename == __file__
    assert pickle.loads(pickle.dumps(h)).notices == [notice]


def test_an_error_is_a_value(tmp_path):
    path = tmp_path / "a --b.csv"
    path.write_text("1,2\n3,4\n5\n")
    with pytest.raises(hoffman.InputError, match="a --b.csv") as caught:
        hoffman.bound(path)
    notice = pickle.loads(pickle.dumps(caught.value)).notice
    assert (notice.code, notice.fields["file"], notice.fields["line"]) == ("bad-file", str(path), 3)


@pytest.mark.parametrize("arguments, kind, code, fields", [
    (dict(A=[[1, None]]), hoffman.InputError, "bad-argument", {"argument": "A"}),
    (dict(A=[[1]], A_ub=[[1]]), TypeError, "bad-call", {"argument": "A"}),
    (dict(A=[[1]], time_limt=1), TypeError, "unknown-option", {"option": "time-limt"}),
    (dict(A=[[1, float("nan")]], b=[1]), hoffman.InputError, "bad-file", {"row": 1, "column": 2}),
    (dict(A=[[1], [2], [-1]], b=[9, 0, -1]), hoffman.InputError, "empty-set", {"rowNumbers": [2, 3]}),
    (dict(A=[[1], [-1]], b=[1, 0], at=[-2]), hoffman.InputError, "point-infeasible", {"row": 2, "violation": 2}),
])
def test_every_error_has_a_code_and_fields(arguments, kind, code, fields):
    with pytest.raises(kind) as caught:
        hoffman.local(**{"b": [1], **arguments})
    notice = pickle.loads(pickle.dumps(caught.value)).notice
    assert notice.code == code and fields.items() <= notice.fields.items() and notice.text == str(caught.value)
    assert ("count from 1" in notice.text) == bool(fields.keys() & {"row", "rowNumbers"})


def test_a_name_is_not_taken_for_the_number_of_a_row(tmp_path):
    with pytest.raises(hoffman.InputError, match=r"row 1\.csv: there is no such file$"):
        hoffman.bound(tmp_path / "row 1.csv")


@pytest.mark.parametrize("options, advice", [
    (dict(method="paper", norm=1), 'method="paper" holds only for norm=2 and residual_norm="inf"'),
    (dict(time_limit=-1), "^time_limit takes"),
    (dict(hard=[True]), "A: hard: the mask"),
    (dict(hard="--x,"), "^hard needs a value before '--x,'"),
])
def test_advice_names_keywords(wedge, options, advice):
    with pytest.raises(ValueError, match=advice):
        hoffman.bound(wedge, **options)


@pytest.mark.parametrize("c, status", [([1, -2], "unbounded"), ([0, 0], "optimal")])
def test_an_lp_without_rows_or_bounds_has_a_status(c, status):
    answer = hoffman.check(c=c, bounds=(None, None))
    assert (answer.status, answer.guarantee) == (status, "proved")
