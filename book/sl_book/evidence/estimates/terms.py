"""The functions inside a norm: the library's, with products, powers and derivatives added."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
import sympy as sp

from sl_core.functions import Array, Function
from sl_core.reading.formulas import Formula

# Where maxima are sought: a period, with a point to spare at each end, or the values that f takes.
CIRCLE = np.arange(-1, 3073) / 3072
VALUES = np.linspace(-1, 1, 6001)
_KEPT = 4  # sets of points, at which a remembered function keeps its values


class Term(Function):
    """A function that can be multiplied by another, raised to a power and differentiated.

    The same expression gives the same object, so that each of its norms is computed once.

    Args:
        grid: Where its maximum is sought.

    >>> v = Term(Formula("x^2"))
    >>> float((1 + v * v.d() ** 2)(2.0, derivative=1))
    128.0
    """

    def __init__(self, function: Function, grid: Array = CIRCLE) -> None:
        super().__init__(function.taylor)
        self.grid = grid

    def d(self, k: int = 1) -> "Term":
        """Derivative k."""
        return _derivative(self, k)

    def after(self, inner: Function) -> "Term":
        return _composition(self, inner)

    def __add__(self, other: Function | float) -> "Term":
        return _sum(self, other)

    def __mul__(self, other: Function | float) -> "Term":
        return _product(self, other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Function | float) -> "Term":
        return self + -1.0 * other

    def __rsub__(self, other: float) -> "Term":
        return -1.0 * self + other

    def __truediv__(self, divisor: float) -> "Term":
        return self * (1 / divisor)

    def __pow__(self, exponent: float) -> "Term":
        return _power(exponent).after(self)


class Velocity(Formula, Term):
    """A formula in u, whose norms are taken over the values -1 <= u <= 1."""

    def __init__(self, formula: str | sp.Expr) -> None:
        Formula.__init__(self, formula, variable="u")
        self.grid = VALUES


def remembered(v: Function, *, ahead: int = 0) -> Term:
    """v, keeping its latest values, since many displays ask for the same ones.

    It computes `ahead` derivatives at least, for use where a second evaluation would be slow.
    """
    known: dict[int, Array] = {}

    def taylor(x: Array, order: int) -> Array:
        key = hash(x.tobytes())
        if len(known.get(key, ())) <= order:
            if key not in known and len(known) == _KEPT:
                del known[next(iter(known))]
            known[key] = v.taylor(x, max(order, ahead))
        return known[key][: order + 1]

    return Term(Function(taylor))


@cache
def constant(value: float) -> Term:
    def taylor(x: Array, order: int) -> Array:
        rows = np.zeros((order + 1, len(x)))
        rows[0] = value
        return rows

    return Term(Function(taylor))


@cache
def B(ell: int, k: int, g: Term) -> Term:
    """The Bell polynomial of (A.1), in the derivatives of g."""
    return bell(ell, k)(*(g.d(j) for j in range(1, ell + 1)))


@cache
def bell(ell: int, k: int) -> Callable[..., Term]:
    """Sympy's Bell polynomial, as a function of ell arguments."""
    xi = sp.symbols(f"xi:{ell}")
    return sp.lambdify(xi, sp.bell(ell, k, xi), "math")


@cache
def _power(exponent: float) -> Term:
    return Term(Formula(f"x^({exponent})"))


@cache
def _sum(v: Term, other: Function | float) -> Term:
    addend = other if isinstance(other, Function) else constant(other)
    return Term(Function.__add__(v, addend))


@cache
def _product(v: Term, other: Function | float) -> Term:
    if not isinstance(other, Function):
        return Term(Function.__rmul__(v, other))

    def taylor(x: Array, order: int) -> Array:
        a = v.taylor(x, order)
        b = other.taylor(x, order)
        rows = [(a[: k + 1] * b[k::-1]).sum(axis=0) for k in range(order + 1)]  # Leibniz's rule
        return np.array(rows)

    return Term(Function(taylor))


@cache
def _composition(outer: Term, inner: Function) -> Term:
    return remembered(Function.after(outer, inner))


@cache
def _derivative(v: Term, k: int) -> Term:
    def taylor(x: Array, order: int) -> Array:
        factors = np.array([[math.perm(j + k, k)] for j in range(order + 1)])
        return factors * v.taylor(x, order + k)[k:]

    return Term(Function(taylor), grid=v.grid)
