"""Test functions: smooth ones, ripples and spikes that keep one norm fixed, and worst cases."""

import math
from collections.abc import Callable, Mapping
from functools import cache

import numpy as np
import sympy as sp

from sl_book.evidence.estimates.bounds import CELLS
from sl_book.evidence.estimates.terms import Term, Velocity, constant, remembered
from sl_book.evidence.trials import largest_ratio
from sl_core.functions import Array, Function
from sl_core.norms import quadrature
from sl_core.reading.formulas import Formula

SIZES = (8, 32, 128)  # the values of m along every family
_POINTS, _WEIGHTS = quadrature(CELLS)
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


@cache
def ripple(m: int, j: int) -> Term:
    """sin(2 pi m x) / (2 pi m^j). As m grows, derivative j keeps its size."""
    return waves({m: -1j / (2 * np.pi * m**j)})


def rippled(f: Velocity, m: int, j: int) -> Velocity:
    """f plus a ripple in u, whose derivative j has the size 2^(j - 1), like that of a usual f."""
    return Velocity(f.expression + sp.sin(2 * np.pi * m * f.variable) / (2 * (np.pi * m) ** j))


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
        blocks = [
            np.transpose([np.sqrt(weight * _WEIGHTS) * v(_POINTS, k) for v in functions])
            for k, weight in sorted(weights.items(), reverse=True)
        ]
        return np.vstack(blocks)

    basis = [_mode(m, part) for m in range(1, degree + 1) for part in (1, 1j)]
    basis += [_ONE] * (0 in right)  # a seminorm does not see the constants
    images = [operator(v) for v in basis]
    _, c = largest_ratio(matrix(images, left), matrix(basis, right))
    amplitudes = {m: complex(*c[2 * m - 2 : 2 * m]) for m in range(1, degree + 1)}
    return waves(amplitudes | {0: c[2 * degree :].sum()})


_ONE = constant(1)


@cache
def _mode(m: int, amplitude: complex) -> Term:
    return waves({m: amplitude})
