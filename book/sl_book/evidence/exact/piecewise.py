"""Periodic piecewise polynomials without round-off: with rational coefficients, or with 300 digits.

A NumPy array of them stands for the space that they span. Such arrays add and scale like single
functions, and `square` gives the matrix of a squared seminorm on the space.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import ceil, comb, perm
from typing import Any

import numpy as np
from flint import arb_mat, arb_poly, ctx, fmpq, fmpq_mat, fmpq_poly
from numpy.typing import NDArray

from sl_core.functions import Array, PiecewisePolynomial

ctx.prec = 1024  # bits in a ball; flint keeps this setting for the whole process
_MAX_DIMENSION = 256  # of a trial space in fractions, whose matrices then take about a minute

Number = Any  # flint's fmpq or arb, and below its polynomials and matrices of either
Polynomial = Any
Matrix = Any
Space = NDArray[np.object_]


@dataclass(frozen=True)
class Arithmetic:
    polynomial: type
    matrix: type
    solve: Callable[[Matrix, Matrix], Matrix]


RATIONAL = Arithmetic(fmpq_poly, fmpq_mat, fmpq_mat.solve)
# A ball carries a bound on its rounding error. This solver drops it, but is quick on bands.
BALLS = Arithmetic(arb_poly, arb_mat, partial(arb_mat.solve, algorithm="approx"))


def fractions(numbers: Iterable[Any]) -> list[fmpq]:
    """The same numbers as fractions, without rounding: every float is one."""
    return [n if isinstance(n, fmpq) else fmpq(*float(n).as_integer_ratio()) for n in numbers]


def rational_mesh(nodes: Array, s: int) -> list[fmpq]:
    """Nearby nodes with small denominators, if exact matrices for H^s are affordable on them.

    >>> rational_mesh([0, 1 / 3, 0.9, 1], s=2)
    [0, 1/3, 9/10, 1]
    """
    narrowest = np.diff(nodes).min()
    if narrowest < 1e-12:
        raise ValueError(f"A cell of width {narrowest:g} is lost in round-off: widen it.")
    denominator = max(10_000, ceil(100 / narrowest))  # so that no two nodes meet
    nearby = [Fraction(node).limit_denominator(denominator) for node in nodes]
    widths = {right - left for left, right in pairwise(nearby)}
    most_equal = _MAX_DIMENSION // (s + 2)
    most_unequal = most_equal // 2  # their fractions are far longer
    if len(nearby) - 1 > (most_equal if len(widths) == 1 else most_unequal):
        raise ValueError(
            f"Exact fractions grow fast: with s = {s}, give at most {most_equal} equal cells, "
            f"or {most_unequal} unequal ones. A lower s allows more."
        )
    return [fmpq(node.numerator, node.denominator) for node in nearby]


def derivative(polynomial: Polynomial, order: int) -> Polynomial:
    for _ in range(order):
        polynomial = polynomial.derivative()
    return polynomial


class Piecewise:
    """A function of period 1 that is the polynomial `pieces[m]` in x - x_m on cell m.

    >>> parabola = Piecewise(fractions([0, 1]), [fmpq_poly([0, 1, -1])])
    >>> parabola(fmpq(5, 4)), parabola.jumps(1), square(parabola)
    (3/16, [2], 1/30)
    """

    def __init__(self, nodes: list[fmpq], pieces: list[Polynomial]) -> None:
        self.nodes = nodes
        self.pieces = pieces

    @property
    def widths(self) -> list[fmpq]:
        return [right - left for left, right in pairwise(self.nodes)]

    def about(self, x: fmpq) -> Polynomial:
        """The polynomial that holds just right of x, in powers of the distance from x."""
        x -= x.floor()
        cell = bisect_right(self.nodes, x) - 1
        piece = self.pieces[cell]
        offset = x - self.nodes[cell]
        if not offset:
            return piece
        translation = type(piece)([offset, 1])
        return piece(translation)

    def __call__(self, x: fmpq) -> Number:
        return self.about(x)[0]

    def jumps(self, order: int) -> list[Number]:
        """The jump of that derivative at the right end of each cell."""
        pieces = [derivative(piece, order) for piece in self.pieces]
        cells = zip(pieces, pieces[1:] + pieces[:1], self.widths, strict=True)
        return [following(0) - piece(width) for piece, following, width in cells]

    def on(self, nodes: list[fmpq]) -> "Piecewise":
        """The same function on a mesh that includes its own nodes."""
        if nodes == self.nodes:
            return self
        return Piecewise(nodes, [self.about(x) for x in nodes[:-1]])

    def shifted(self, distance: fmpq) -> "Piecewise":
        """The function x -> self(x + distance)."""
        moved = [x - distance for x in self.nodes]
        nodes = sorted({fmpq(0), fmpq(1), *(x - x.floor() for x in moved)})
        return Piecewise(nodes, [self.about(x + distance) for x in nodes[:-1]])

    def __add__(self, other: "Piecewise") -> "Piecewise":
        nodes = _common_nodes([self, other])
        pairs = zip(self.on(nodes).pieces, other.on(nodes).pieces, strict=True)
        return Piecewise(nodes, [ours + theirs for ours, theirs in pairs])

    def __mul__(self, factor: Number) -> "Piecewise":
        return Piecewise(self.nodes, [piece * factor for piece in self.pieces])

    def __sub__(self, other: "Piecewise") -> "Piecewise":
        return self + other * -1

    def antiderivative(self) -> "Piecewise":
        """The periodic antiderivative of the function less its mean."""
        widths = self.widths
        mean = sum(p.integral()(width) for p, width in zip(self.pieces, widths, strict=True))
        pieces = []
        start = 0
        for piece, width in zip(self.pieces, widths, strict=True):
            pieces.append((piece - mean).integral() + start)
            start = pieces[-1](width)
        return Piecewise(self.nodes, pieces)

    def coefficients(self, size: int) -> list[Number]:
        """The first `size` coefficients of each piece in turn."""
        return [piece[k] for piece in self.pieces for k in range(size)]

    def rounded(self) -> PiecewisePolynomial:
        """The nearest function of the library's own kind."""
        size = max(1, *map(len, self.pieces))
        pieces = np.array(self.coefficients(size), float).reshape(-1, size).T
        return PiecewisePolynomial(np.array(self.nodes, float), pieces)


def _common_nodes(functions: list[Piecewise]) -> list[fmpq]:
    if all(v.nodes == functions[0].nodes for v in functions):
        return functions[0].nodes
    return sorted({x for v in functions for x in v.nodes})


def inner(v: Space, w: Space, order: int) -> Matrix:
    """The matrix of the integrals of v_i^(order) w_j^(order) over the period."""
    nodes = _common_nodes([*v, *w])
    rows = [f.on(nodes) for f in v]
    columns = [f.on(nodes) for f in w]
    size = max(order + 1, *(len(piece) for f in rows + columns for piece in f.pieces))
    powers = range(order, size)
    matrix = fmpq_mat if isinstance(rows[0].pieces[0], fmpq_poly) else arb_mat

    def of_powers(i: int, j: int, width: fmpq) -> fmpq:
        degree = i + j - 2 * order + 1
        return perm(i, order) * perm(j, order) * width**degree / degree

    weighted: list[list[Number]] = []  # the coefficients of w, times the integrals on their cell
    for cell, width in enumerate(rows[0].widths):
        integrals = matrix([[of_powers(i, j, width) for j in powers] for i in powers])
        coefficients = matrix([[f.pieces[cell][k] for f in columns] for k in powers])
        weighted += (integrals * coefficients).tolist()
    left = [[piece[k] for piece in f.pieces for k in powers] for f in rows]
    return matrix(left) * matrix(weighted)


def square(v: Piecewise | Space, order: int = 0) -> Number | Matrix:
    """The squared seminorm of that order: a number for a function, and a matrix for a space."""
    if isinstance(v, Piecewise):
        return square(np.array([v]), order)[0, 0]
    return inner(v, v, order)


def legendre(degree: int, width: fmpq) -> fmpq_poly:
    """Legendre's polynomial for the interval from 0 to `width`."""
    terms = range(degree + 1)
    return fmpq_poly([comb(degree, k) * comb(degree + k, k) * (-1 / width) ** k for k in terms])


def trial_space(
    order: int, mesh: Iterable[Any], size: int, numbers: Arithmetic = RATIONAL
) -> Space:
    """The functions of H^order whose derivative of that order has degree below `size` on each cell.

    The first function of the basis is 1. The derivatives of the others are Legendre polynomials on
    single cells, less their means, so that the matrix of that seminorm is well conditioned.
    """
    nodes = fractions(mesh)
    cells = len(nodes) - 1
    zero = numbers.polynomial([])
    basis = [Piecewise(nodes, [zero + 1] * cells)]
    for cell, width in enumerate(basis[0].widths):
        for degree in range(1 if cell == 0 else 0, size):  # a step on every cell is one too many
            pieces = [zero] * cells
            pieces[cell] = numbers.polynomial(legendre(degree, width))
            v = Piecewise(nodes, pieces)
            for _ in range(order):
                v = v.antiderivative()
            basis.append(v)
    return np.array(basis)
