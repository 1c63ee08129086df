"""The two sides of an estimate: norms, and the unspecified constants that multiply them."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.optimize import brentq

from sl_book.evidence.estimates.terms import Term
from sl_core.norms import quadrature

CELLS = 256  # of the mesh on which integrals are taken
POINTS, WEIGHTS = quadrature(CELLS)
_ROUND_OFF = 1e-12  # is forgiven on the left of an inequality, both absolutely and relatively
_NOISE = 1e-11  # is forgiven between the two sides of an equality, which may both vanish


class Side:
    """A number, or an expression that increases with one unspecified constant.

    Args:
        at: Its value, for a given value of the constant.
        named: The norms on which the constant may depend. None if there is no constant.

    >>> bound = number(7) <= (1 + C * 0.5) * number(2)
    >>> round(bound.least_constant(), 6)
    5.0
    """

    __array_ufunc__ = None  # so that NumPy's numbers leave the arithmetic to us

    def __init__(self, at: Callable[[float], float], named: tuple[float, ...] | None) -> None:
        self.at = at
        self.named = named

    def _with(self, other: "Side | float", combine: Callable[[float, float], float]) -> "Side":
        right = number(other)
        if self.named is None and right.named is None:
            return number(combine(self.at(0), right.at(0)))
        named = (*(self.named or ()), *(right.named or ()))
        return Side(lambda c: combine(self.at(c), right.at(c)), named)

    def __add__(self, other: "Side | float") -> "Side":
        return self._with(other, operator.add)

    def __mul__(self, other: "Side | float") -> "Side":
        return self._with(other, operator.mul)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: "Side | float") -> "Side":
        return self._with(other, operator.truediv)

    def __pow__(self, exponent: float) -> "Side":
        return self._with(exponent, operator.pow)

    def __rsub__(self, other: float) -> "Side":
        return number(other - float(self))

    def __le__(self, other: "Side | float") -> "Bound":
        forgiven = float(self) * (1 - _ROUND_OFF) - _ROUND_OFF
        return Bound(max(forgiven, 0), number(other))

    def __float__(self) -> float:
        if self.named is not None:
            raise TypeError("An unspecified constant has no value: put it on the right of <=.")
        return float(self.at(0))


@dataclass(frozen=True)
class Bound:
    """left <= right, or left = right.

    `miss` describes a near miss, which is expected to fail, and `printed` marks the paper's own.
    """

    left: float
    right: Side
    equality: bool = False
    miss: str | None = None
    printed: bool = False

    def __bool__(self) -> bool:
        raise TypeError("Python would drop a link of a <= b <= c: yield each link by itself.")

    def ratio(self) -> float:
        """Left over right, or for an equality the larger over the smaller."""
        top = self.left
        bottom = float(self.right)
        if self.equality:
            if abs(top - bottom) <= _NOISE:
                return 1.0
            bottom, top = sorted([top, bottom])
        if top == 0:
            return 0.0
        return top / bottom if bottom > 0 else math.inf

    def least_constant(self) -> float:
        def slack(c: float) -> float:
            return self.right.at(c) - self.left

        if slack(0) >= 0:
            return 0.0
        for exponent in range(-20, 44, 4):
            enough = 10.0**exponent
            if slack(enough) >= 0:
                return brentq(slack, 0, enough, xtol=1e-10 * enough)
        return math.inf


def number(value: Side | float) -> Side:
    return value if isinstance(value, Side) else Side(lambda c: value, None)


def C_P(*norms: Side | float) -> Side:
    """An unspecified constant that stays bounded while the given norms do."""
    return Side(lambda c: c, tuple(map(float, norms)))


C = C_P()


def equal(left: Side | float, right: Side | float) -> Bound:
    return Bound(float(left), number(right), equality=True)


def same(left: Term, right: Term) -> Bound:
    """Two functions agree, relative to the maximum of the first."""
    return equal(sup(left) + sup(left - right), sup(left))


def miss(description: str, bound: Bound) -> Bound:
    """Mark a bound as a control."""
    return replace(bound, miss=description)


def misprint(description: str, bound: Bound) -> Bound:
    """Mark a bound as the printed form, a control whose failure is shown beside the line."""
    return replace(bound, miss=description, printed=True)


@cache
def semi(v: Term, k: int, p: float) -> Side:
    """|v|_{k,p}, for p = 2 or infinity."""
    if p == 2:
        return number(math.sqrt(WEIGHTS @ v(POINTS, derivative=k) ** 2))
    heights = np.abs(v(v.grid, derivative=k))
    before = heights[:-2]
    at = heights[1:-1]
    after = heights[2:]
    bend = 2 * at - before - after
    peaks = (at >= before) & (at >= after) & (bend > 0)
    # A peak between two points is found as the top of the parabola through three.
    tops = at[peaks] + (after - before)[peaks] ** 2 / (8 * bend[peaks])
    return number(float(tops.max(initial=heights.max())))


@cache
def norm(v: Term, k: int, p: float) -> Side:
    """||v||_{k,p}: the root sum of squares of the seminorms for p = 2, and else their maximum."""
    parts = [float(semi(v, j, p)) for j in range(k, -1, -1)]  # the highest first: it is kept
    return number(math.hypot(*parts) if p == 2 else max(parts))


def l2(v: Term) -> Side:
    return semi(v, 0, 2)


def sup(v: Term) -> Side:
    return semi(v, 0, math.inf)


def star(v: Term, s: int) -> Side:
    """||v||_{s,2,*}."""
    return weighted(v, s, 1)


def weighted(v: Term, s: int, mu: float) -> Side:
    """||v||_{s,2,Delta}, for a mesh and a step such that h^(2s) / dt = mu."""
    highest = math.sqrt(mu) * float(semi(v, s, 2))
    return number(math.hypot(float(l2(v)), highest))
