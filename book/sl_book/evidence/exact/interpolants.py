"""The operator I_h without round-off. It shares no arithmetic with the library's kernels."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import comb
from typing import Any

import numpy as np
from flint import fmpq

from sl_book.evidence.exact.piecewise import (
    RATIONAL,
    Arithmetic,
    Matrix,
    Number,
    Piecewise,
    Polynomial,
    Space,
    fractions,
    square,
)
from sl_core.interpolation import Family, Hermite, Spline

CellBasis = list[tuple[int, Polynomial]]  # each polynomial with the index of its weight


@dataclass(frozen=True)
class CatmullRom(Family):
    """The control: Hermite's cubic, with centred differences in place of the true slopes."""

    degree: int = 3


class Interpolation:
    """I_h for a family on a mesh. It acts on a `Piecewise`, or on each function of a space.

    The data of a function are its first `carried` Taylor coefficients at each node.

    >>> I_h = Interpolation(Spline(3), [0, 0.5, 1])
    >>> I_h.from_data([0, 1]).pieces[0]
    (-16)*x^3 + 12*x^2
    """

    def __init__(
        self, operator: Family, mesh: Iterable[Any], numbers: Arithmetic = RATIONAL
    ) -> None:
        self.operator = operator
        self.numbers = numbers
        self.nodes = fractions(mesh)
        self.widths = [right - left for left, right in pairwise(self.nodes)]
        self.cells = len(self.widths)
        self.h = max(self.widths)
        self.s = operator.s
        self.carried = self.s if isinstance(operator, Hermite) else 1  # not the library's count
        basis = self._b_splines if isinstance(operator, Spline) else self._hermite_basis
        self._bases = [basis(cell) for cell in range(self.cells)]

    def __call__(self, v: Any) -> Any:
        if isinstance(v, np.ndarray):
            return np.array([self(function) for function in v])
        series = [v.about(x) for x in self.nodes[:-1]]
        return self.from_data([taylor[k] for taylor in series for k in range(self.carried)])

    def from_data(self, data: list[Number]) -> Piecewise:
        weights = self._weights(data)
        pieces = []
        for basis in self._bases:
            pieces.append(sum(shape * weights[i] for i, shape in basis))
        return Piecewise(self.nodes, pieces)

    @cached_property
    def cardinal_functions(self) -> Space:
        """The interpolants that have one datum equal to 1, and the others 0."""
        units = np.eye(self.cells * self.carried, dtype=int).tolist()
        return np.array([self.from_data(unit) for unit in units])

    @cached_property
    def squares(self) -> tuple[Matrix, Matrix]:
        """||I_h v||^2 and |I_h v|_s^2, as quadratic forms in the data of v."""
        return square(self.cardinal_functions), square(self.cardinal_functions, self.s)

    def _weights(self, data: list[Number]) -> list[Number]:
        if isinstance(self.operator, Spline):
            values = self.numbers.matrix(self.cells, 1, data)
            return self.numbers.solve(self._collocation, values).entries()
        if isinstance(self.operator, CatmullRom):
            weights = []
            for m, value in enumerate(data):
                rise = data[(m + 1) % self.cells] - data[m - 1]
                run = self.widths[m] + self.widths[m - 1]
                weights += [value, rise / run]
            return weights
        return data

    def _hermite_basis(self, cell: int) -> CellBasis:
        s = self.s
        width = self.widths[cell]
        x = self.numbers.polynomial([0, 1])
        z = x * (1 / width)

        def cut_off(z: Polynomial, k: int) -> Polynomial:  # 1 + O(z^(s - k)), and O((1 - z)^s)
            return (1 - z) ** s * sum(z**j * comb(s - 1 + j, j) for j in range(s - k))

        following = (cell + 1) % self.cells
        left = [(s * cell + k, x**k * cut_off(z, k)) for k in range(s)]
        right = [(s * following + k, (x - width) ** k * cut_off(1 - z, k)) for k in range(s)]
        return left + right

    def _b_splines(self, cell: int) -> CellBasis:
        """The B-splines that reach this cell, by the recurrence of Cox and de Boor."""
        x = self.numbers.polynomial([0, 1])
        zero = self.numbers.polynomial([])

        def knot(i: int) -> fmpq:
            periods, m = divmod(i, self.cells)
            return periods + self.nodes[m] - self.nodes[cell]

        splines = {cell: zero + 1}  # by their first knots
        for degree in range(1, 2 * self.s):
            raised = dict.fromkeys(range(cell - degree, cell + 1), zero)
            for i, spline in splines.items():
                ramp = (x - knot(i)) * (1 / (knot(i + degree) - knot(i)))
                raised[i] += ramp * spline
                raised[i - 1] += (1 - ramp) * spline
            splines = raised
        return [(i % self.cells, spline) for i, spline in splines.items()]

    @cached_property
    def _collocation(self) -> Matrix:
        """The value of each periodic B-spline at each node."""
        values = self.numbers.matrix(self.cells, self.cells)
        for m, basis in enumerate(self._bases):
            for i, spline in basis:
                values[m, i] += spline[0]
        return values
