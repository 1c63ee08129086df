"""The book's checks can fail: by their own rules, and when the scheme is sabotaged."""

import json
import shutil
from pathlib import Path

import pytest
import sympy as sp
import yaml

import sl_core as sl
from sl_book.building.source import copy_book
from sl_book.evidence import claims, hypotheses

ROOT = Path(__file__).parents[1]
x = sp.Symbol("x")


@pytest.mark.parametrize("residual, control", [(x, x), (x - x, x - x), ([], x), ([0, x], x)])
def test_an_identity_needs_a_zero_residual_and_a_nonzero_control(residual, control):
    with pytest.raises(AssertionError):
        claims.exact("A claim", residual, cases="all x", control=("a control", control))


@pytest.mark.parametrize(
    "values, control", [([0, 2], 2), (0, 0.5), (float("nan"), 2), (0, float("nan"))]
)
def test_a_measurement_needs_values_inside_and_a_control_outside(values, control):
    with pytest.raises(AssertionError):
        claims.measured("A claim", "Size", values, at_most=1, cases="one", control=("a", control))


@pytest.mark.parametrize(
    "file, right, wrong, chapter, claim",
    [
        (
            "sl_core/kernels/fit.py",
            "c[k, i] -= width * c[k + 1, i]",
            "c[k, i] -= 1.001 * width * c[k + 1, i]",
            "p1",
            "P1: the library's",
        ),
        (
            "notebooks/reformulation.ipynb",
            "return I_h(S_A(S_V(v)))",
            "return I_h(S_V(S_A(v)))",
            "reformulation",
            "(2.1): the grid scheme",
        ),
        (
            "sl_core/operators.py",
            "np.sqrt(2 * nu * dt)",
            "np.sqrt(2.01 * nu * dt)",
            "figure_2",
            "Figure 2",
        ),
    ],
    ids=["Hermite coefficient", "operator order", "diffusion offset"],
)
def test_sabotage_turns_a_claim_red(sl_book, tmp_path, file, right, wrong, chapter, claim):
    copy_book(ROOT, tmp_path)
    for package in ("sl_core", "book/sl_book"):
        shutil.copytree(ROOT / package, tmp_path / package)
    (tmp_path / "_toc.yml").write_text(yaml.dump({"chapters": [{"file": f"notebooks/{chapter}"}]}))
    text = (tmp_path / file).read_text(encoding="utf-8")
    assert text.count(right) == 1
    (tmp_path / file).write_text(text.replace(right, wrong), encoding="utf-8")

    copies = {"PYTHONPATH": str(tmp_path / "book"), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    done = sl_book("verify", "--json", cwd=tmp_path, **copies)
    [red] = [record for record in json.loads(done.stdout) if record["verdict"] == "fails"]
    assert done.returncode == 1 and red["claim"].startswith(claim)


@pytest.mark.parametrize(
    "change, degree, steps, failing",
    [
        ({}, 3, 32, []),
        ({}, 1, 16, ["Degree"]),
        ({}, 3, 128, ["(3.18)"]),
        ({"nu": 0}, 3, 32, ["Positive"]),
        ({"u0": "abs(sin(pi*x))^3/4"}, 3, 32, ["$u_0$"]),
        ({"f": "u*abs(u)"}, 3, 32, ["$f$"]),
        ({"T": 2, "nu": 0.02}, 3, 32, ["Lemma"]),
    ],
)
def test_the_hypotheses_that_a_problem_breaks(change, degree, steps, failing):
    given = {"f": "u", "u0": "sin(2*pi*x)/4", "nu": 0.01, "T": 0.2} | change
    problem, spline = sl.Problem(**given), sl.Spline(degree)
    runs = [
        sl.Run(spline, cells, n, 1 / cells, problem.T / n, 0) for cells, n in [(32, 8), (64, steps)]
    ]
    solution = sl.solve(problem, spline, 64, steps, snapshots=[0, problem.T])
    rows = hypotheses.examine(solution, runs, time_order=1)
    assert [name.split()[0].rstrip(":") for name, holds, _ in rows if holds != "yes"] == failing
