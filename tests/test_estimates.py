"""The machinery that measures estimates must reject what is false, and what is not tested."""

import re
import subprocess
import sys
from math import inf
from pathlib import Path

import in_process
import pytest

from sl_book.evidence.claims import Outcome
from sl_book.evidence.estimates.bounds import C_P, C, l2, miss, norm, semi, sup
from sl_book.evidence.estimates.families import ripple
from sl_book.evidence.estimates.study import Study, read_parameters

RIPPLES = Study({"ripple 1": lambda m: {"v": ripple(m, 1)}}, [2])


def true_bound(v):
    return semi(v, 1, 2) <= C_P(norm(v, 1, inf))


def false_bound(v):
    return semi(v, 2, 2) <= C_P(norm(v, 1, inf))


def check(line, control):
    def display(v):
        yield line(v)
        yield miss("a control", control(v))

    return RIPPLES.check("(0.1): a test", display)


def test_a_true_line_passes_beside_a_false_control():
    assert check(true_bound, false_bound)


@pytest.mark.parametrize(
    ("line", "control", "reason"),
    [
        (false_bound, false_bound, "growth is 4.00"),
        (lambda v: sup(v) <= 1.41 * l2(v), false_bound, "at most 1.003"),
        (lambda v: l2(v) <= C_P(norm(v, 2, inf)), false_bound, "No family tests"),
        (true_bound, true_bound, "The control passes"),
    ],
)
def test_a_check_fails_and_says_why(line, control, reason, monkeypatch):
    monkeypatch.delenv("SL_BOOK_KEEP_GOING", raising=False)
    with pytest.raises(AssertionError, match=reason):
        check(line, control)


def test_no_link_of_a_chain_is_dropped():
    v = ripple(1, 0)
    with pytest.raises(TypeError, match="each link"):
        _ = sup(v) <= l2(v) <= C


@pytest.mark.parametrize(
    ("s", "f", "remedy"),
    [
        ([1, 2], "sin(u)", "leave out s = 1"),
        ([2, 4], "log(u)", "smooth f"),
        ([2], "u*abs(u)", "smooth f"),
        ([2], "sin(1000*u)", "gentler f"),
    ],
)
def test_parameters_outside_the_hypotheses_are_refused(s, f, remedy):
    with pytest.raises(ValueError, match=remedy):
        read_parameters(s, f)


def test_a_display_with_no_line_is_not_shown(monkeypatch):
    def empty(v, s):
        for k in range(2, s):
            yield semi(v, k, 2) <= C

    monkeypatch.setenv("SL_BOOK_KEEP_GOING", "1")
    assert RIPPLES.check("(0.1): a test", empty) is Outcome.NOT_SHOWN


@pytest.mark.parametrize(
    ("line", "outcome"),
    [(false_bound, Outcome.NOT_SHOWN), (lambda v: sup(v) <= l2(v), Outcome.FAILS)],
)
def test_only_an_explicit_constant_can_be_refuted(line, outcome, monkeypatch):
    monkeypatch.setenv("SL_BOOK_KEEP_GOING", "1")
    assert check(line, false_bound) is outcome


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("chapter", "parameters"),
    [
        ("proof_consistency", {"f": "u", "nu": 1e-3, "s": 2}),
        ("appendix", {"f": 1, "s": 6}),
        slow("proof_consistency", {"f": 1, "nu": 0, "s": 3}),
        slow("proof_advection", {"f": "u", "s": 2}),
        slow("proof_composition", {"f": 0, "s": 2}),
        slow("proof_runs", {"s": 6, "family": "hermite"}),
        slow("proof_rates", {"s": 6, "family": "spline"}),
    ],
)
def test_no_true_line_fails_with_a_readers_parameters(chapter, parameters):
    shown = in_process.run(chapter, **parameters)
    assert not shown.with_verdict("fails")
    undecided = shown.with_verdict("not shown")
    assert len(undecided) < len(shown.records)
    assert all(re.search("try|Add|[Rr]ound-off", record["evidence"]) for record in undecided)


@pytest.mark.slow
def test_each_altered_display_is_rejected_or_still_true():
    """`make sabotage` tries the other chapters too."""
    tool = Path(__file__).parent / "mutants" / "run.py"
    done = subprocess.run(
        [sys.executable, tool, "proof_consistency"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
