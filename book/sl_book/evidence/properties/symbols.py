"""A linear rule, run on symbols.

Most rules turn their input into floats. But a linear rule is the sum of its answers to unit data,
each times that datum's symbol. Where those answers are piecewise polynomials whose coefficients are
simple fractions, as a local rule's are, we recognise the fractions, and all the rest is exact.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

import numpy as np
import sympy as sp

from sl_core.functions import UNIT, Array, Function
from sl_core.rules import RuleError, interpolate

NODES = [sp.Rational(eighths, 8) for eighths in (0, 1, 3, 4, 6, 7, 8)]
CELLS = list(pairwise(NODES))
x = sp.Symbol("x")

_MOST_DATA = 30
_HIGHEST_DEGREE = 9
_LARGEST_DENOMINATOR = 10**5
_FLOAT_NODES = np.array(NODES, float)

Datum = tuple[sp.Rational, int]  # a point, and the order of the derivative that is read there
Pieces = list[sp.Poly]  # one for each cell


class NotSymbolic(Exception):
    """Why a rule cannot be run on symbols."""


def datum(point: sp.Rational, k: int) -> sp.Symbol:
    """The symbol for derivative k of an undetermined periodic v at a point."""
    primes = "'" * k
    return sp.Symbol(f"v{primes}({point % 1})")


def unit_answers(rule: Callable) -> dict[sp.Symbol, Pieces]:
    """For each datum that the rule reads, I_h of a function with 1 for it and 0 for the rest."""
    try:
        data = _data_read(rule)
        return {datum(*unit): _pieces(rule, unit) for unit in data}
    except RuleError:
        raise NotSymbolic("it fails on six cells, or lacks its higher derivatives") from None


def inner(first: Pieces, second: Pieces, s: int) -> sp.Rational:
    """The integral of the product of the derivatives of order s."""
    total = sp.S.Zero
    for p, q, (a, b) in zip(first, second, CELLS, strict=True):
        if not (p.is_zero or q.is_zero):
            antiderivative = (p.diff((x, s)) * q.diff((x, s))).integrate()
            total += antiderivative.eval(b) - antiderivative.eval(a)
    return total


def inner_with_v(pieces: Pieces, s: int) -> sp.Expr:
    """The same with an undetermined v, by parts: values at the nodes, and integrals of v."""
    terms = []
    for p, (a, b) in zip(pieces, CELLS, strict=True):
        for j in range(s):
            slope = (-1) ** j * p.diff((x, s + j))
            terms.append(slope.eval(b) * datum(b, s - 1 - j) - slope.eval(a) * datum(a, s - 1 - j))
        for (power,), coefficient in p.diff((x, 2 * s)).terms():
            moment = sp.Symbol(rf"\int_{{{a}}}^{{{b}}} x^{power} v")
            terms.append((-1) ** s * coefficient * moment)
    return sp.Add(*terms)


def latex(integral: sp.Expr) -> str:
    """The first few terms."""
    terms = integral.as_ordered_terms()
    names = {symbol: symbol.name for symbol in integral.free_symbols}
    text = sp.latex(sp.Add(*terms[:4]), symbol_names=names)
    return text + r" + \dots" * (len(terms) > 4)


def _data_read(rule: Callable) -> list[Datum]:
    read: set[tuple[float, int]] = set()

    def record(points: Array, order: int) -> Array:
        read.update((point, k) for point in points.tolist() for k in range(order + 1))
        return np.zeros((order + 1, len(points)))

    interpolate(rule, Function(record, UNIT), _FLOAT_NODES)
    if len(read) > 2 * _MOST_DATA:
        raise NotSymbolic("it reads v at too many points")
    return sorted({(_fraction(point) % 1, k) for point, k in read})


def _pieces(rule: Callable, unit: Datum) -> Pieces:
    point, k = unit

    def taylor(points: Array, order: int) -> Array:
        rows = np.zeros((order + 1, len(points)))
        if k <= order:
            rows[k] = (np.abs((points - float(point) + 0.5) % 1 - 0.5) < 1e-9) / math.factorial(k)
        return rows

    p = interpolate(rule, Function(taylor, UNIT), _FLOAT_NODES)
    widths = np.diff(_FLOAT_NODES)
    middles = _FLOAT_NODES[:-1] + widths / 2
    places = np.linspace(-0.499, 0.499, 12)  # within a cell, in units of its width
    scale = 8**k  # brings the answer to about 1
    values = scale * p(middles[:, None] + widths[:, None] * places)
    for degree in range(_HIGHEST_DEGREE + 1):
        rows = scale * p.taylor(middles, degree) * widths ** np.arange(degree + 1)[:, None]
        if np.abs(np.polynomial.polynomial.polyval(places, rows) - values).max() < 1e-13:
            break
    else:
        raise NotSymbolic(f"on a cell it is no polynomial of degree up to {_HIGHEST_DEGREE}")
    pieces = []
    for row, (a, b) in zip(rows.T, CELLS, strict=True):
        in_cell = sp.Poly([_fraction(c) / scale for c in row[::-1]], x, domain="QQ")
        pieces.append(in_cell.compose(sp.Poly((x - (a + b) / 2) / (b - a), x)))
    return pieces


def _fraction(number: float) -> sp.Rational:
    fraction = Fraction(number).limit_denominator(_LARGEST_DENOMINATOR)
    if abs(fraction - number) > 1e-13:
        raise NotSymbolic("its coefficients are no simple fractions")
    return sp.Rational(fraction)
