"""Test functions, and families of cases in which one of them is scaled or roughened."""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping
from functools import cache, partial
from typing import Any

import numpy as np
import sympy as sp

from sl_book.evidence.estimates.bounds import POINTS, WEIGHTS, semi
from sl_book.evidence.estimates.terms import Term, Velocity, constant, remembered
from sl_book.evidence.trials import largest_ratio
from sl_core.functions import Array, Function
from sl_core.reading.formulas import Formula

Case = Mapping[str, Any]

SIZES = (8, 32, 128)  # the values of m along every family
BURGERS = Velocity("u")
WAVY = Velocity("sin(2*u + 1)/2")  # its norms over -1 <= u <= 1 are those over the whole line
_EXP = Formula("exp(x)")


def waves(amplitudes: Mapping[int, complex]) -> Term:
    """The real part of the sum of a exp(2 pi i m x), for the given pairs m: a."""
    ik = 2j * np.pi * np.array(list(amplitudes))
    a = np.array(list(amplitudes.values()))

    def taylor(x: Array, order: int) -> Array:
        coefficients = np.array([a * ik**j / math.factorial(j) for j in range(order + 1)])
        return (coefficients @ np.exp(np.outer(ik, x))).real.copy()

    return remembered(Function(taylor))


SMOOTH = waves({0: 0.1, 1: -0.16j, 2: 0.01 + 0.01j})  # of slope about 1, with no symmetry
LOPSIDED = waves({1: -1j / (3 * np.pi), 2: -1j / (12 * np.pi)})  # its slopes run from -1/2 to 1


@cache
def ripple(m: int, j: int) -> Term:
    """sin(2 pi m x) / (2 pi m^j). As m grows, derivative j keeps its size."""
    return waves({m: -1j / (2 * np.pi * m**j)})


@cache
def rippled(f: Velocity, m: int, j: int) -> Velocity:
    """f plus a ripple in u, whose derivative j has the size 2^(j - 1), like that of a usual f."""
    wave = sp.sin(2 * np.pi * m * f.variable)
    return Velocity(f.expression + wave / (2 * (np.pi * m) ** j))


@cache
def times(factor: float, g: Any) -> Any:
    """A multiple of a velocity, a function or a number."""
    return Velocity(factor * g.expression) if isinstance(g, Velocity) else factor * g


@cache
def spike(m: int, j: int) -> Term:
    """A bump of width 1/m. As m grows, derivative j keeps its L2 norm, but not its maximum."""
    bump = remembered(_EXP.after(m**2 / 2 * (waves({1: 1j}) - 1)))
    return m ** (1 / 2 - j) / np.pi * bump


@cache
def peak(degree: int) -> Term:
    """The trigonometric polynomial of that degree with the largest maximum for its H^1 norm."""
    return waves({0: 1} | {m: 2 / (1 + (2 * np.pi * m) ** 2) for m in range(1, degree + 1)})


@cache
def steep(degree: int) -> Term:
    """The trigonometric polynomial of that degree with the largest slope for its H^2 norm."""
    k = {m: 2 * np.pi * m for m in range(1, degree + 1)}
    return waves({m: -20j * k[m] / (1 + k[m] ** 2 + k[m] ** 4) for m in k})


def worst(
    operator: Callable[[Term], Term],
    left: Mapping[int, float],
    right: Mapping[int, float],
    degree: int,
) -> Term:
    """The trigonometric polynomial v of that degree for which |operator(v)| / |v| is largest.

    `left` and `right` describe the two norms: each maps k to the weight of |.|_{k,2} squared.
    """

    def matrix(functions: list[Term], weights: Mapping[int, float]) -> Array:
        """M such that |M c| is the norm of the sum of c_j times function j."""
        rows = np.array([v.taylor(POINTS, max(weights)) for v in functions])
        blocks = []
        for k, weight in weights.items():
            derivatives = math.factorial(k) * rows[:, k]
            blocks.append(np.sqrt(weight * WEIGHTS) * derivatives)
        return np.hstack(blocks).T

    basis = [_mode(m, part) for m in range(1, degree + 1) for part in (1, 1j)]
    if 0 in right:  # a seminorm does not see the constants
        basis.append(constant(1))
    images = [operator(v) for v in basis]
    _, c = largest_ratio(matrix(images, left), matrix(basis, right))
    amplitudes = {m: complex(*c[2 * m - 2 : 2 * m]) for m in range(1, degree + 1)}
    return waves(amplitudes | {0: c[2 * degree :].sum()})


@cache
def _mode(m: int, amplitude: complex) -> Term:
    return waves({m: amplitude})


def step_within(a: float, f: Velocity, v: Term, dt: float) -> float:
    """The longest step up to dt for which the step times |f|_{1,inf} |v|_{1,inf} is at most a."""
    steepness = float(semi(f, 1, math.inf) * semi(v, 1, math.inf))
    return dt if dt * steepness <= a else a / steepness


class Families(dict[str, Callable[[int], Case]]):
    """Named families, each a function from the size m to a case.

    The methods add families that vary one argument of `build`. Their keywords fix others.

    Args:
        build: Makes a case. The defaults of its arguments give the usual one.
        labels: What to call an argument, if not by its name.

    >>> families = Families(lambda v=2, dt=1: {"product": v * dt})
    >>> families.scale("v", dt=10)
    >>> {name: case(8)["product"] for name, case in families.items()}
    {'larger $v$': 160, 'smaller $v$': 2.5}
    """

    def __init__(self, build: Callable[..., Case], **labels: str) -> None:
        self._build = build
        self._labels = labels

    def _vary(self, title: str, name: str, way: Callable[[Any, int], Any], fixed: Case) -> None:
        usual = inspect.signature(self._build).parameters[name].default
        label = self._labels.get(name, f"${name}$")
        self[f"{title} {label}"] = lambda m: self._build(**{name: way(usual, m)}, **fixed)

    def scale(self, name: str, **fixed: Any) -> None:
        """Multiply the argument by m, and divide it by m."""
        self._vary("larger", name, lambda g, m: times(m, g), fixed)
        self._vary("smaller", name, lambda g, m: times(1 / m, g), fixed)

    def linear(self, name: str, **fixed: Any) -> None:
        """Take velocities whose norms grow while their higher seminorms vanish."""
        self._vary("$u+m$ for", name, lambda _, m: _linear(1, m), fixed)
        self._vary(r"$m\,u$ for", name, lambda _, m: _linear(m, 0), fixed)

    def ripple(self, name: str, orders: Iterable[int], **fixed: Any) -> None:
        for j in orders:
            self._vary(f"ripple {j} in", name, partial(_with_ripple, j=j), fixed)

    def spike(self, name: str, orders: Iterable[int], **fixed: Any) -> None:
        for j in orders:
            self._vary(f"spike {j} in", name, partial(_with_spike, j=j), fixed)


@cache
def _linear(slope: int, offset: int) -> Velocity:
    return Velocity(f"{slope}*u + {offset}")


def _with_ripple(g: Term, m: int, j: int) -> Term:
    return rippled(g, m, j) if isinstance(g, Velocity) else g + ripple(m, j)


def _with_spike(g: Term, m: int, j: int) -> Term:
    return g + spike(m, j)
