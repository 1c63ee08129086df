"""Functions of one variable that know their derivatives."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sl_core.checks import whole_number

Array = NDArray[np.float64]


class Function:
    """What the operators act on: `v(x)` gives values and `v(x, derivative=k)` derivatives.

    Functions can be added, subtracted, scaled by a number and composed with `after`.

    Args:
        taylor: Maps a flat array x and an order n to the rows v(x), v'(x), ..., v^(n)(x) / n!.

    >>> import sl_core as sl
    >>> v = sl.Formula("x^2")
    >>> float((3 * v - v.after(v))(2.0, derivative=1))
    -20.0
    """

    def __init__(self, taylor: Callable[[Array, int], Array]) -> None:
        self._taylor = taylor

    def taylor(self, x: Array, order: int) -> Array:
        return self._taylor(x, order)

    def __call__(self, x: ArrayLike, derivative: int = 0) -> Array:
        order, points = whole_number(derivative, "derivative", 0, 100), np.asarray(x, float)
        if not np.isfinite(points).all():
            raise ValueError("x holds NaN or infinity: give finite points.")
        values = self.taylor(points.ravel(), order)[order] * float(math.factorial(order))
        if not np.isfinite(values).all():
            where = points.ravel()[~np.isfinite(values)][0]
            name = f"Derivative {order} of the function" if order else "The function"
            raise ValueError(f"{name} is not finite at {where:g}: check its formula there.")
        return values.reshape(points.shape)[()]

    def __add__(self, other: "Function") -> "Function":
        return Function(lambda x, order: self.taylor(x, order) + other.taylor(x, order))

    def __sub__(self, other: "Function") -> "Function":
        return self + -1.0 * other

    def __rmul__(self, factor: float) -> "Function":
        return Function(lambda x, order: factor * self.taylor(x, order))

    def after(self, inner: "Function") -> "Function":
        """The composition x -> self(inner(x))."""

        def taylor(x: Array, order: int) -> Array:
            series = inner.taylor(x, order)
            return compose_series(self.taylor(series[0], order), series)

        return Function(taylor)


def compose_series(outer: Array, inner: Array) -> Array:
    """Taylor rows of a composition, by Horner's rule. `outer` is expanded about inner[0]."""
    total = np.zeros_like(inner)
    for coefficient in outer[::-1]:
        for k in range(len(inner) - 1, 0, -1):
            total[k] = (inner[1 : k + 1] * total[k - 1 :: -1]).sum(axis=0)
        total[0] = coefficient
    return total


class PiecewisePolynomial(Function):
    """A function of period 1 that is a polynomial on each cell: every interpolant is one.

    At a node, a derivative that jumps takes its value from the right.

    Args:
        edges: The nodes 0 = x_0 < ... < x_N = 1.
        pieces: `pieces[k, m]` multiplies (x - x_m)^k on cell m.
    """

    def __init__(self, edges: Array, pieces: Array) -> None:
        self.edges, self.pieces = edges, pieces

    @property
    def nodes(self) -> Array:
        """The N distinct nodes, without x_N."""
        return self.edges[:-1]

    @property
    def values(self) -> Array:
        """The values at `nodes`."""
        return self.pieces[0]

    def taylor(self, x: Array, order: int) -> Array:
        x = x % 1.0  # may round up to 1.0, which the last cell then takes
        cell = np.searchsorted(self.nodes, x, side="right") - 1
        offset, rows = x - self.edges[cell], np.zeros((order + 1, len(x)))
        for coefficient in self.pieces[::-1]:
            rows[1:] = rows[1:] * offset + rows[:-1]
            rows[0] = rows[0] * offset + coefficient[cell]
        return rows
