"""The machinery that measures estimates must reject what is false, and what is not tested."""

from math import inf

import pytest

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

    RIPPLES.check("(0.1): a test", display)


def test_a_true_line_passes_beside_a_false_control():
    check(true_bound, false_bound)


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
    [([3], "sin(u)", "Give s"), ([2, 4], "log(u)", "smooth f"), ([2, 4], "2*u", "curved f")],
)
def test_parameters_that_would_test_too_little_are_refused(s, f, remedy):
    with pytest.raises(ValueError, match=remedy):
        read_parameters(s, f)
