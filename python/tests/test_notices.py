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
