"""The book's checks can fail: by their own rules, and when the scheme is sabotaged."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
import sympy as sp
from click import ClickException
from click.testing import CliRunner
from sabotage import run as sabotage

import sl_core as sl
from sl_book.building.reading import scan, source
from sl_book.evidence import claims
from sl_book.experiments import hypotheses

ROOT = Path(__file__).parents[1]
FAULTS = sabotage.read_faults()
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


@pytest.mark.parametrize("fault", FAULTS.values(), ids=FAULTS)
def test_each_fault_still_fits_the_source(fault):
    fault.applied_to(ROOT)  # raises unless the text to replace occurs exactly once
    assert fault.right != fault.wrong and fault.caught_by
    for chapter, starts in fault.caught_by.items():
        strings = scan.strings(source.read_notebook(ROOT / "notebooks" / f"{chapter}.ipynb"))
        assert all(any(text.startswith(start) for text in strings) for start in starts)


@pytest.mark.parametrize("right", ["nowhere to be found", "seminorm"])
def test_a_fault_must_fit_in_exactly_one_place(right):
    with pytest.raises(ClickException, match="must occur once"):
        replace(FAULTS["no-seminorm"], right=right).applied_to(ROOT)


@pytest.mark.slow
def test_a_fault_turns_its_claim_red_in_a_copy():
    notebook = ROOT / FAULTS["lost-square"].file
    before = notebook.read_bytes()
    done = CliRunner().invoke(sabotage.main, ["lost-square"])
    assert done.exit_code == 0 and "  red: Lemma 3.1: its squared form" in done.output
    assert notebook.read_bytes() == before


def test_neither_a_crash_nor_another_red_claim_is_a_catch():
    other = {"claim": "Lemma 3.3: the printed bound follows", "notebook": "proof_lemmas"}
    outcome = sabotage.Outcome(FAULTS["lost-square"], alarms=[other], crashes=["NameError"])
    assert outcome.missed == ["Lemma 3.1: its squared form"]


def test_a_renewed_row_leaves_the_others_and_a_survivor_is_counted():
    page = sabotage.PAGE.read_text(encoding="utf-8")
    assert sabotage.renewed(page, []) == page
    survivor = sabotage.Outcome(FAULTS["lost-square"], alarms=[], crashes=[])
    lines = sabotage.renewed(page, [survivor]).splitlines()
    total, section, row = [line for line in lines if line not in page.splitlines()]
    tried, caught = map(int, re.findall(r"\d+", total))
    assert caught == tried - 1 and "lost-square" in row and "Missed by" in row


def test_a_fault_that_needs_coq_is_left_out_without_it():
    faults = [FAULTS["lost-square"], FAULTS["admitted"]]
    [start] = FAULTS["admitted"].caught_by["formal_proof"]
    record = {"claim": start, "notebook": "formal_proof", "verdict": "formal proof"}
    assert sabotage.checkable_here(faults, [record]) == faults
    record["verdict"] = "not checked on this machine"
    assert sabotage.checkable_here(faults, [record]) == faults[:1]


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
