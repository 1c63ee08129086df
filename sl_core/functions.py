"""Functions of one variable that know their derivatives."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sl_core.checks import whole_number

Array = NDArray[np.float64]
Domain = tuple[float, float]  # one period, from a to b
UNIT: Domain = (0.0, 1.0)


class Function:
    """What the operators act on: `v(x)` gives values and `v(x, derivative=k)` derivatives.

    Functions can be added, subtracted, scaled by a number and composed with `after`.

    Args:
        taylor: Maps a flat array x and an order n to the rows v(x), v'(x), ..., v^(n)(x) / n!.
        domain: One period (a, b), if the function belongs to one.

    >>> import sl_core as sl
    >>> v = sl.Formula("x^2")
    >>> float((3 * v - v.after(v))(2.0, derivative=1))
    -20.0
    """

    domain: Domain | None = None

    def __init__(self, taylor: Callable[[Array, int], Array], domain: Domain | None = None) -> None:
        self._taylor = taylor
        self.domain = domain

    def taylor(self, x: Array, order: int) -> Array:
        return self._taylor(x, order)

    def at_nodes(self, edges: Array, order: int) -> Array:
        """The Taylor rows that interpolation on this mesh is to match."""
        return self.taylor(edges[:-1], order)

    def __call__(self, x: ArrayLike, derivative: int = 0) -> Array:
        order = whole_number(derivative, "derivative", 0, 100)
        points = np.asarray(x, float)
        if not np.isfinite(points).all():
            raise ValueError("x holds NaN or infinity: give finite points.")
        values = self.taylor(points.ravel(), order)[order] * float(math.factorial(order))
        if not np.isfinite(values).all():
            where = points.ravel()[~np.isfinite(values)][0]
            name = f"Derivative {order} of the function" if order else "The function"
            raise ValueError(f"{name} is not finite at {where:g}: check its formula there.")
        return values.reshape(points.shape)[()]

    def __add__(self, other: "Function") -> "Function":
        domain = shared_domain(self.domain, other.domain)
        return Function(lambda x, order: self.taylor(x, order) + other.taylor(x, order), domain)

    def __sub__(self, other: "Function") -> "Function":
        return self + -1.0 * other

    def __rmul__(self, factor: float) -> "Function":
        return Function(lambda x, order: factor * self.taylor(x, order), self.domain)

    def after(self, inner: "Function") -> "Function":
        """The composition x -> self(inner(x))."""

        def taylor(x: Array, order: int) -> Array:
            series = inner.taylor(x, order)
            return compose_series(self.taylor(series[0], order), series)

        return Function(taylor, inner.domain or self.domain)


def shared_domain(first: Domain | None, second: Domain | None) -> Domain | None:
    """The first domain that is known. If both are, they must be equally long."""
    if first and second and not math.isclose(first[1] - first[0], second[1] - second[0]):
        raise ValueError(f"The domains {first} and {second} differ in length: give one domain.")
    return first or second


def wrap(x: Array, domain: Domain) -> Array:
    """Points moved into the domain by whole periods. Those inside it keep every digit."""
    a, b = domain
    inside = (a <= x) & (x < b)
    return x if inside.all() else np.where(inside, x, a + (x - a) % (b - a))


def compose_series(outer: Array, inner: Array) -> Array:
    """Taylor rows of a composition, by Horner's rule. `outer` is expanded about inner[0]."""
    total = np.zeros_like(inner)
    for coefficient in outer[::-1]:
        for k in range(len(inner) - 1, 0, -1):
            total[k] = (inner[1 : k + 1] * total[k - 1 :: -1]).sum(axis=0)
        total[0] = coefficient
    return total


class PiecewisePolynomial(Function):
    """A periodic function that is a polynomial on each cell: every interpolant is one.

    At a node, a derivative that jumps takes its value from the right.

    Args:
        edges: The nodes a = x_0 < ... < x_N = b of one period.
        pieces: `pieces[k, m]` multiplies (x - x_m)^k on cell m.
    """

    domain: Domain

    def __init__(self, edges: Array, pieces: Array) -> None:
        self.edges = edges
        self.pieces = pieces
        self.domain = float(edges[0]), float(edges[-1])

    @property
    def nodes(self) -> Array:
        """The N distinct nodes, without x_N."""
        return self.edges[:-1]

    @property
    def values(self) -> Array:
        """The values at `nodes`."""
        return self.pieces[0]

    def taylor(self, x: Array, order: int) -> Array:
        x = wrap(x, self.domain)  # may round up to b, which the last cell then takes
        cell = np.searchsorted(self.nodes, x, side="right") - 1
        offset = x - self.edges[cell]
        rows = np.zeros((order + 1, len(x)))
        for coefficient in self.pieces[::-1]:  # Horner's rule, with derivatives
            rows[1:] = rows[1:] * offset + rows[:-1]
            rows[0] = rows[0] * offset + coefficient[cell]
        return rows
