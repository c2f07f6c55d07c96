import gzip
import json
import sys
from pathlib import Path

import pytest

from hoffman_checker.__main__ import main

FIXTURES = Path(__file__).resolve().parents[2] / "tests" / "Hoffman.Tests" / "Fixtures" / "version4"
PROGRAMS = FIXTURES / "programs"


@pytest.fixture
def run(monkeypatch, capsys):
    def run(*words):
        monkeypatch.setattr(sys, "argv", ["hoffman-checker", *map(str, words)])
        try:
            code = main()
        except SystemExit as stop:
            code = stop.code
        return code, "".join(capsys.readouterr())

    monkeypatch.chdir(PROGRAMS)
    return run


@pytest.mark.parametrize("certificate", sorted(PROGRAMS.glob("*.json")), ids=lambda path: path.stem)
def test_a_fixture_is_accepted(run, certificate):
    file, *options = certificate.with_suffix(".options").read_text().split()
    code, output = run(file, certificate, *options)
    assert code == 0
    assert output.startswith("accepted (nearby)" if "nearby" in certificate.stem else "accepted (proved)")


def test_the_statement_is_printed(run):
    _, output = run("workshop.mps", "optimal.json", "--show-rows")
    assert "optimal, with a value in [24, 24]" in output
    assert "maximize 3 a + 2 b - 7/10 c, plus the constant 10" in output
    assert "row 1: 1 a - 3 stock = 1/10" in output


def test_widened_ranges_say_that_the_lp_is_infeasible(run):
    assert "the LP is infeasible\n" in run("clash.mps", "ranges-widened.json")[1]


def test_a_bound_in_floats_is_marked(run):
    _, output = run("dense.csv", "distance-dense.json", "--rhs", "dense.rhs.csv", "--point", "dense.point.csv")
    assert "provided that 1024-bit floats" in output


@pytest.mark.parametrize("words, reason", [
    ("workshop.mps point-norm2.json", "--point must be given"),
    ("dense.csv distance-dense.json --rhs dense.rhs.csv", "--point must be given"),
    ("workshop.mps optimal.json --point workshop.point.csv", "--point must be given"),
    ("workshop.mps optimal.json --at workshop.point.csv", "only a constant"),
    ("clash.mps optimal.json", "another size"),
    ("clash.mps hard-conflict.json", "may be smaller"),
    ("clash.mps clash.mps", "malformed"),
])
def test_no_part_is_skipped(run, words, reason):
    code, output = run(*words.split())
    assert code == 1 and reason in output


@pytest.mark.parametrize("change", [{"version": 5}, {"question": "other"}, {"ranges": {}}, {"nearby": {}}])
def test_an_unknown_or_misplaced_part_is_rejected(run, tmp_path, change):
    (tmp_path / "proof.json").write_text(json.dumps(json.loads(Path("optimal.json").read_text()) | change))
    assert run("workshop.mps", tmp_path / "proof.json")[0] == 1


@pytest.mark.parametrize("content, cause", [
    (b"1,2\n3\n", "differ in length"),
    (b"1,x\n", "'x' is not a number"),
    (b"%%MatrixMarket matrix coordinate real general\n1 1 1\n2 1 5\n", "out of range"),
    (b"ROWS\n N c\nCOLUMNS\n x d 1\nENDATA\n", "line 4"),
    (b"ROWS\n N c\nCOLUMNS\n x c 1\nQUADOBJ\n x x 1\nENDATA\n", "QUADOBJ is not read"),
    (b"ROWS\n N c\n", "ENDATA"),
    (gzip.compress(b"1,2\n")[:-9], "ended before"),
])
def test_bad_input_is_named(run, tmp_path, content, cause):
    (tmp_path / "system").write_bytes(content)
    code, output = run(tmp_path / "system", "optimal.json")
    assert code == 2 and cause in output
