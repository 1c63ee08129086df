"""The chapter's own tests of a rule, on rules whose properties are known."""

import csv
import shutil
from functools import cache
from pathlib import Path

import in_process
import nbformat
import numpy as np
import pytest

from sl_book.evidence.properties import bounds, findings, growth, probes, symbols
from sl_book.evidence.properties.operator import on_meshes
from sl_book.inputs.parameters import read

RULES = Path(__file__).with_name("near_misses.py")
PROPERTIES = ["linear", "projection", "smooth", "P1", "P2", "P3"]
EVERY_Q = bounds.LARGEST_Q


def rule(name):
    return read(rule=name if " " in name or name[0].isupper() else f"{RULES}:{name}")[0]


@cache
def chapter():
    """What the notebook's cells define, but for those that show or run something."""
    names = {}
    notebook = nbformat.read(in_process.NOTEBOOKS / "your_operator.ipynb", 4)
    for cell in notebook.cells:
        if cell.source.startswith("## A gallery"):
            return names
        if cell.cell_type == "code" and not any(word in cell.source for word in ("page.", "Step")):
            exec(cell.source, names)


def slow(*case):
    return pytest.param(*case, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    "name, s, lacking, q",
    [
        ("spline_with_both_ends", 2, "", 4),
        slow("spline", 1, "P1", 4),
        ("hermite", 1, "P1 P2", 4),
        slow("hermite", 3, "smooth P1 P3", None),
        ("broken_line", 1, "", 2),
        slow("broken_line", 2, "smooth P1 P3", None),
        slow("quintic", 3, "", 6),
        slow("spline_at_odd_places", 2, "", 4),
        ("slightly_nonlinear", 2, "linear P1 P2 P3", None),
        slow("smoothing", 2, "projection P1 P2 P3", None),
        ("with_a_constant", 2, "projection", 4),
        ("slopes_a_little_off", 2, "P1", ...),
        slow("slopes_for_even_meshes", 2, "P1 P2 P3", None),
        ("slightly_kinked", 2, "smooth P1 P3", None),
        slow("PCHIP", 2, "linear P1 P3", None),
        slow("spline", 3, "P1", 4),
        slow("spline", 4, "smooth P1 P3", None),
        slow("quintic", 2, "P1", 6),
        slow("septic", 4, "", 8),
        slow("quintic_hermite", 2, "P1 P2", 6),
        slow("hermite 11", 6, "", 12),
        slow("spline 11", 6, "", 12),
        slow("nearest_value", 1, "smooth P1 P3", None),
        slow("identity", 2, "", EVERY_Q),
        slow("not_periodic", 2, "smooth P1 P3", None),
        slow("clipped_when_large", 2, "linear P2", 4),
        slow("affine", 2, "linear projection P2", 4),
        slow("damped", 2, "projection P1 P2", ...),
        slow("partly_v", 2, "projection P1", 4),
        slow("flat_at_the_nodes", 2, "P1 P2 P3", None),
        slow("cubic Lagrange", 1, "P1", 4),
        slow("Trigonometric", 1, "P1", EVERY_Q),
        slow("Fourier", 6, "", EVERY_Q),
    ],
)
def test_the_answers(name, s, lacking, q):
    found = chapter()["examine"](rule(name), s)
    assert [key for key in PROPERTIES if not found[key].holds] == lacking.split(), found
    assert q is ... or found["P3"].q == q
    for finding in found.values():
        assert finding.evidence.startswith("Numerical evidence") == finding.holds
        assert (finding.witness is None) == finding.holds


def test_a_no_says_where_the_property_does_hold():
    meshes = on_meshes(rule("slopes_for_even_meshes"), probes.assorted_meshes(), 2)
    evidence = findings.identity(chapter()["p1"], meshes).evidence
    assert "uneven cells. It passes on even meshes." in evidence
    assert chapter()["s_with_p1"](rule("quintic")) == 3
    assert chapter()["s_with_p1"](rule("Catmull-Rom")) is None


@pytest.mark.parametrize(
    "name, s, holds",
    [("broken_line", 1, True), ("hermite", 2, True), ("hermite", 1, False)],
)
def test_p1_on_symbols(name, s, holds):
    assert any(chapter()["exact_integrals"](rule(name), s)) != holds


@pytest.mark.parametrize("name", ["Fourier", "slopes_a_little_off", "spline_at_odd_places"])
def test_symbols_decide_nothing_that_they_cannot_represent(name):
    with pytest.raises(symbols.NotSymbolic):
        symbols.unit_answers(rule(name))


def test_a_step_grows_only_without_p1():
    dt = 0.01
    spline = growth.Step(rule("spline"), 2)
    assert 1 < spline.norm(spline(spline.worst(dt)), dt) < 1 + dt / np.pi**4
    norms = growth.Step(rule("Catmull-Rom"), 2).history(dt, 40)
    assert norms[1] > 1.1 and norms[-1] < 1


def test_pchip_converges_without_p1():
    errors = [chapter()["error"](rule("PCHIP"), cells) for cells in (20, 40, 80)]
    assert errors == pytest.approx([5.53e-2, 1.71e-2, 5.14e-3], rel=3e-3)


def test_a_rule_that_keeps_v_is_noticed():
    assert growth.keeps_v(rule("partly_v")) and not growth.keeps_v(rule("spline"))


@pytest.mark.parametrize(
    "name, cause",
    [
        ("raises", "KeyError: 'stencil'"),
        ("raises_on_uneven_meshes", "equal cells only"),
        ("gives_values", "must return a function"),
        ("gives_nan", "NaN"),
        ("gives_a_column", "shape"),
        ("takes_no_k", "TypeError"),
        ("ignores_k", "not the derivative"),
        ("not_a_function", "must be a function"),
    ],
)
def test_a_broken_rule_is_named_with_the_cause(name, cause):
    with pytest.raises((ValueError, TypeError), match=f"near_misses.py:{name} .*{cause}"):
        chapter()["examine"](rule(name), 2)


@pytest.mark.parametrize(
    "typed, cause",
    [
        ("WENO", "The gallery has cubic Lagrange"),
        ("absent.py:mine", "check the path"),
        ("good.py", "needs a name.*It defines mine"),
        ("good.py:other", "no rule 'other'. It defines mine"),
        ("bad.py:mine", "bad.py fails with SyntaxError"),
    ],
)
def test_a_rule_that_cannot_be_found(tmp_path, monkeypatch, typed, cause):
    monkeypatch.chdir(tmp_path)
    Path("good.py").write_text("def mine(v, nodes): return v")
    Path("bad.py").write_text("def mine(v, nodes) return v")
    with pytest.raises(ValueError, match=cause):
        read(rule=typed)


@pytest.mark.slow
def test_a_no_is_a_finding_of_the_command(sl_book, tmp_path):
    (tmp_path / "my rules").mkdir()
    shutil.copy(RULES, tmp_path / "my rules/rules.py")
    choice = ["-p", "rule", "my rules/rules.py:slightly_kinked", "-p", "s", "2"]
    done = sl_book("run", "your_operator", *choice, cwd=tmp_path)
    assert done.returncode == 0 and "Not shown" not in done.stderr, done.stderr
    folder = tmp_path / "_build/runs/your_operator"
    header, *rows = csv.reader((folder / "properties.csv").read_text().splitlines())
    assert header == ["property", "holds", "evidence"]
    assert [row[0] for row in rows] == PROPERTIES
    assert [row[1] for row in rows] == ["yes", "yes", "no", "no", "yes", "no"]
    assert "Not smooth, nor P1, nor P3" in (folder / "properties.svg").read_text()


@pytest.mark.slow
def test_an_edited_rule_is_not_reused(sl_book, small_book):
    root = small_book(
        "from sl_book.inputs.parameters import read\n"
        "from sl_book.evidence import claims\n"
        "[rule] = read(rule='rules.py:mine')\n"
        "claims.exact('P1: a check', rule(0, 0), cases='one case', control=('a fault', 1))"
    )
    (root / "rules.py").write_text("from beside import ANSWER\nmine = lambda v, nodes: ANSWER")
    (root / "beside.py").write_text("ANSWER = 0")
    assert sl_book("verify", cwd=root).returncode == 0
    assert "Reused" in sl_book("verify", cwd=root).stderr
    for name, edited in {"beside.py": "ANSWER = 10", "rules.py": "mine = lambda *_: 1"}.items():
        before = (root / name).read_text()
        (root / name).write_text(edited)
        assert "fails" in sl_book("verify", cwd=root).stdout
        (root / name).write_text(before)
