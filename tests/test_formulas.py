import contextlib
import math

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import sl_core as sl

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)


def combine(parts):
    """Formulas as (text, value at x = 0.7), built side by side."""
    binary = {"+": float.__add__, "-": float.__sub__, "*": float.__mul__}
    return st.one_of(
        st.builds(
            lambda a, sign, b: (f"({a[0]}) {sign} ({b[0]})", binary[sign](a[1], b[1])),
            parts,
            st.sampled_from(list(binary)),
            parts,
        ),
        st.builds(
            lambda name, a: (f"{name}({a[0]})", getattr(math, name)(a[1])),
            st.sampled_from(["sin", "cos", "tanh", "atan"]),
            parts,
        ),
        parts.map(lambda a: (f"-({a[0]})^2", -(a[1] ** 2))),
    )


LEAVES = st.sampled_from([("x", 0.7), ("pi", math.pi), ("2", 2.0), ("1e-3", 1e-3), ("1/8", 0.125)])
TOKENS = [*"x9()+-*/^.,_[]'# ", "**", "sin", "exp", "log", "1e300", "0", "lambda", "if", "1j"]
TOKENS += [*"<>&|%²π", "max", "floor", "heaviside", "Piecewise", "True", "np.", "not", "None"]


@seeded
@given(st.recursive(LEAVES, combine, max_leaves=5))
def test_a_formula_means_what_it_looks_like(case):
    assert sl.Formula(case[0])(0.7) == pytest.approx(case[1], rel=1e-9, abs=1e-9)


@seeded
@given(st.lists(st.sampled_from(TOKENS), max_size=12).map("".join) | st.text(max_size=20))
def test_any_text_is_a_formula_in_x_or_a_value_error(text):
    with contextlib.suppress(ValueError):
        assert {symbol.name for symbol in sl.Formula(text).expression.free_symbols} <= {"x"}


@pytest.mark.parametrize(
    "text", ["np.power(x, 2)", "math.pow(-x, 2)", "2√(x^4)/2", "np.absolute(-x) math.fabs(x)"]
)
def test_other_names_of_powers_and_sizes(text):
    assert sl.Formula(text)(0.7) == pytest.approx(0.49)


@pytest.mark.parametrize(
    "text, advice",
    [
        ("pow(9, 9^9)", "exponent is too large"),
        ("1/2u", "ambiguous"),
        ("u/(2)(1 - u)", "ambiguous"),
        ("u % 2 pi", "ambiguous"),
        ("3e^2u", "ambiguous"),
        ("2^3 u", "ambiguous"),
        ("u^-u sin(u)", "ambiguous"),
        ("(u + 1)2", "ambiguous"),
        ("1 000*u", "ambiguous"),
        ("1 e-3*u", "no spaces"),
        ("sin u", "in brackets"),
        ("sin^2(u)", "in brackets"),
        ("|u|", r"abs\(a\)"),
        ("u == 1", "no place"),
        ("max(u)", "cannot take 1"),
        ("log(u, 2)", "cannot take 2"),
        ("sqrt(u, 0)", "cannot take 2"),
        ("min(u, 0,5)", "decimal point"),
        ("sin(0,5*u)", "commas"),
        ("Piecewise((1, u > 0))", "not finite at u"),
        ("mod(u, 0)", "infinite"),
        ("Piecewise(1, u > 0)", "value, True"),
        ("max(u, sin(" * 9 + "u" + "))" * 9 + "/0", "infinite"),
        ("max(u, " * 16 + "1" + ")" * 16, "too many"),
        ("0,5*u", "decimal point"),
        ("sinn(u)", "did you mean 'sin'"),
        ("x", "unknown name 'x'"),
        ("nan", "NaN"),
        ("u/0", "infinite"),
        ("sqrt(-1)*u", "not real"),
        ("9**9**9**9", "too large"),
        ("((9^999)^999)^999", "too large"),
        ("exp(exp(exp(99)))", "too large"),
        ("exp(u + 1e9*log(9))*1e300*1e300", "too large"),
        ("(u^999)^999", "too large"),
        ("u+" * 1001 + "u", "limit"),
        ("sin(" * 30 + "u" + ")" * 30, "nested"),
        ("u.real", "no place"),
        ("print(u)", "unknown name"),
        ("u # <b>", "no place"),
        ("", "brackets"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_formula_names_its_cause(text, advice):
    with pytest.raises(ValueError, match=advice):
        sl.Problem(text, "sin(2*pi*x)", 0.01, 1)


X = np.arange(-6, 27) / 20
SINE, HAT = np.sin(2 * np.pi * X), 1.0 * ((X > 0.25) & (X < 0.5))
SPELLINGS = {
    "np.sin(2*np.pi*x)": SINE,
    "math.sin(2*math.pi*x)": SINE,
    "sin(2πx)": SINE,
    "sin(2 pi x)": SINE,
    "Sin(2pi\N{NO-BREAK SPACE}x)": SINE,
    "sin(2.*pi.*x).^2": SINE**2,
    "sin(2πx)²": SINE**2,
    "max(0, sin(2*pi*x))": np.maximum(0, SINE),
    "np.minimum(x,0.5)": np.minimum(X, 0.5),
    "min(x, 1 - x, 0.3)": np.minimum(np.minimum(X, 1 - X), 0.3),
    "1 – 2*x": 1 - 2 * X,
    "1e−3x": X / 1000,
    "x(1 - x)(2 + x)": X * (1 - X) * (2 + X),
    "x^2 (1 - x)": X**2 * (1 - X),
    "(1/2)x - e^(-x) cos(x)": X / 2 - np.exp(-X) * np.cos(X),
    "(x>0.25)*(x<0.5)": HAT,
    "0.25 < x < 0.5": HAT,
    "x > 0.25 & x < 0.5": HAT,
    "(x ≤ 0.25) | (x >= 0.5)": 1 - HAT,
    "Piecewise((1, (x>0.25) & (x<0.5)), (0, True))": HAT,
    "Piecewise((0, x <= 0), (sqrt(x), x < 1), (2, True))": np.where(X < 1, X.clip(0) ** 0.5, 2),
    "Piecewise((0,x<=0.25),(1,0.25<x<0.5),(0,True))": HAT,
    "sin(2Pix)": SINE,
    "np.where((x>0.25)*(x<0.5), 2, 1)": 1 + HAT,
    "heaviside(x-0.25) - heaviside(x-0.5)": HAT + np.isin(X, [0.25, 0.5]) / 2,
    "np.heaviside(x, 0)": 1.0 * (X > 0),
    "mod(x, 0.5) + x % 1": X % 0.5 + X % 1,
    "floor(2x) + ceil(x)": np.floor(2 * X) + np.ceil(X),
    "erf(x) + 2 erfc(x)": 2 - np.vectorize(math.erf)(X),
    "np.arctan(x)": np.arctan(X),
}


@pytest.mark.parametrize("text", SPELLINGS)
def test_a_formula_is_read_as_people_write_it(text):
    formula = sl.Formula(text)
    np.testing.assert_allclose(formula(X), SPELLINGS[text], atol=1e-15)
    np.testing.assert_allclose(sl.Formula(formula.expression)(X), SPELLINGS[text], atol=1e-15)
    between, step = X + 0.013, 1e-6
    slopes = (formula(between + step) - formula(between - step)) / (2 * step)
    np.testing.assert_allclose(formula(between, derivative=1), slopes, atol=1e-7)


def test_cases_that_cover_everything_need_no_default():
    np.testing.assert_array_equal(sl.Formula("Piecewise((0, x < 0), (x, x >= 0))")(X), X.clip(0))


def test_sympy_expressions_may_have_cases():
    x = sp.Symbol("x")
    cases = sp.Piecewise((sp.Max(x, 0), (x > -0.2) & (x < 0.5)), (sp.Heaviside(x), True))
    expected = np.where((X > -0.2) & (X < 0.5), X.clip(0), X > 0)
    np.testing.assert_allclose(sl.Formula(cases + sp.Mod(x, 1))(X), expected + X % 1, atol=1e-15)


def test_sympy_expressions_keep_every_digit():
    x = sp.Symbol("x", positive=True)
    assert sl.Formula(math.pi * x + sp.Rational(1, 3))(1.0) == math.pi + 1 / 3
    with pytest.raises(ValueError, match="unknown name"):
        sl.Formula(sp.Function("g")(x))


def test_derivatives_at_and_beside_a_kink():
    x = np.array([-0.5, 0.0, 0.5])
    np.testing.assert_allclose(sl.Formula("abs(x)^3 + cos(abs(x))")(x, 2), 6 * abs(x) - np.cos(x))


def solve(u0="sin(2*pi*x)", nu=0.01, T=0.01, exact=None, degree=3, mesh=8, steps=2, **options):
    return sl.solve(sl.Problem("u", u0, nu, T, exact), sl.Hermite(degree), mesh, steps, **options)


@pytest.mark.parametrize(
    "change, advice",
    [
        ({"nu": -1}, "zero or positive"),
        ({"nu": math.nan}, "finite"),
        ({"nu": [0.1]}, "must be a number"),
        ({"T": 0}, "positive"),
        ({"degree": 4}, "odd"),
        ({"degree": 1001}, "between"),
        ({"mesh": 10**12}, "between"),
        ({"mesh": 2.5}, "whole number"),
        ({"mesh": [0, 0.6, 0.4, 1]}, "increasing order"),
        ({"mesh": [0, 0.5]}, "from 0 to 1"),
        ({"steps": 0}, "between"),
        ({"time_order": 3}, "1, 2, 4 or 6"),
        ({"snapshots": [1.0]}, "between 0 and T"),
        ({"nu": "0.1/x"}, "unknown name"),
        ({"u0": "tan(pi*x)"}, "not finite"),
        ({"u0": "log(abs(x - 0.3))"}, "not finite"),
        ({"u0": "1/x"}, "not finite"),
        ({"u0": "1/(0.3 + sin(2*pi*x))"}, "not finite"),
        ({"u0": "sqrt(sin(2*pi*x))"}, "not finite"),
        ({"exact": "sin(2*pi*x)"}, "solve the equation"),
        ({"exact": "0"}, "equal u0"),
    ],
    ids=str,
)
def test_bad_input_names_its_cause(change, advice):
    with pytest.raises((ValueError, TypeError), match=advice):
        solve(**change)


@pytest.mark.parametrize(
    "u0", ["100*sin(2*pi*x)", "abs(sin(pi*x))^3", "exp(-200*(x - 1/2)^2)", "tanh(10*sin(2*pi*x))"]
)
def test_data_that_are_smooth_enough_are_accepted(u0):
    u = solve(u0, nu=0, T=1e-12, degree=5, mesh=64)
    np.testing.assert_allclose(u.values, u.problem.u0(u.nodes), atol=1e-6)


@pytest.mark.parametrize("name", ["Pi", "pix"])
def test_a_variable_that_looks_like_pi_keeps_its_name(name):
    assert sl.Formula(f"{name}^2 + pi", variable=name)(3.0) == pytest.approx(9 + np.pi)


@pytest.mark.parametrize(
    "formula", ["sign(0)", "sign(x)", "sign(-2*x)", "sign(x^2)", "sign(x - x)"]
)
def test_the_sign_of_zero_is_one(formula):
    assert sl.Formula(formula)(0.0) == 1


@pytest.mark.parametrize(
    "formula, value",
    [("tan(e)", -0.45054953), ("1/tan(tan(1))", 0.013389), ("1/log(log(pi))", 7.398032)],
)
def test_a_constant_that_sympy_cannot_prove_finite(formula, value):
    assert sl.Formula(formula)(0.0) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize("formula", ["tan(pi/2)", "1/(sin(1)^2 + cos(1)^2 - 1)", "log(tan(e))"])
def test_a_constant_that_is_infinite_or_complex_is_refused(formula):
    with pytest.raises(ValueError, match="infinite or not real"):
        sl.Formula(formula)
