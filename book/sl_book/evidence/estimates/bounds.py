"""The two sides of an estimate: norms, and the unspecified constants that multiply them."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.optimize import brentq

from sl_book.evidence.estimates.terms import Term
from sl_core.norms import seminorm, star_norm, weighted_norm

CELLS = 256  # of the mesh on which integrals are taken
_ROUND_OFF = 1e-12  # is forgiven on the left of an inequality, both absolutely and relatively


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
        self.at, self.named = at, named

    def _with(self, other: "Side | float", combine: Callable[[float, float], float]) -> "Side":
        right = number(other)
        if self.named is None and right.named is None:
            return number(combine(float(self), float(right)))
        named = (*(self.named or ()), *(right.named or ()))
        return Side(lambda c: combine(self.at(c), right.at(c)), named)

    def __add__(self, other: "Side | float") -> "Side":
        return self._with(other, operator.add)

    def __mul__(self, other: "Side | float") -> "Side":
        return self._with(other, operator.mul)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: "Side | float") -> "Side":
        return self._with(other, operator.truediv)

    def __pow__(self, exponent: float) -> "Side":
        return self._with(exponent, operator.pow)

    def __rsub__(self, other: float) -> "Side":
        return number(other - float(self))

    def __le__(self, other: "Side | float") -> "Bound":
        return Bound(max(float(self) * (1 - _ROUND_OFF) - _ROUND_OFF, 0), number(other))

    def __float__(self) -> float:
        if self.named is not None:
            raise TypeError("An unspecified constant has no value: put it on the right of <=.")
        return float(self.at(0))


@dataclass(frozen=True)
class Bound:
    """left <= right, or left = right. `miss` describes a near miss, which is expected to fail."""

    left: float
    right: Side
    equality: bool = False
    miss: str | None = None

    def __bool__(self) -> bool:
        raise TypeError("Python would drop a link of a <= b <= c: yield each link by itself.")

    def ratio(self) -> float:
        """Left over right, or for an equality the larger over the smaller."""
        sides = [self.left, float(self.right)]
        top, bottom = sorted(sides, reverse=True) if self.equality else sides
        if top == 0:
            return float(self.equality)
        return top / bottom if bottom > 0 else math.inf

    def least_constant(self) -> float:
        def slack(c: float) -> float:
            return self.right.at(c) - self.left

        if slack(0) >= 0:
            return 0.0
        for enough in 1e4 ** np.arange(-3, 9):
            if slack(enough) >= 0:
                return brentq(slack, 0, enough, xtol=1e-12 * enough)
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
    return Bound(bound.left, bound.right, bound.equality, description)


@cache
def semi(v: Term, k: int, p: float) -> Side:
    """|v|_{k,p}, for p = 2 or infinity."""
    if p == 2:
        return number(seminorm(v, k, CELLS))
    heights = np.abs(v(v.grid, derivative=k))
    before, at, after = heights[:-2], heights[1:-1], heights[2:]
    bend = 2 * at - before - after
    peaks = (at >= before) & (at >= after) & (bend > 0)
    # A peak between two points is found as the top of the parabola through three.
    tops = at[peaks] + (after - before)[peaks] ** 2 / (8 * bend[peaks])
    return number(tops.max(initial=heights.max()))


def norm(v: Term, k: int, p: float) -> Side:
    """||v||_{k,p}: the root sum of squares of the seminorms for p = 2, and else their maximum."""
    parts = [float(semi(v, j, p)) for j in range(k + 1)]
    return number(math.hypot(*parts) if p == 2 else max(parts))


def l2(v: Term) -> Side:
    return semi(v, 0, 2)


def sup(v: Term) -> Side:
    return semi(v, 0, math.inf)


@cache
def star(v: Term, s: int) -> Side:
    """||v||_{s,2,*}."""
    return number(star_norm(v, s, CELLS))


@cache
def weighted(v: Term, s: int, mu: float) -> Side:
    """||v||_{s,2,Delta}, for a mesh and a step such that h^(2s) / dt = mu."""
    return number(weighted_norm(v, s, CELLS, dt=CELLS ** (-2.0 * s) / mu))
