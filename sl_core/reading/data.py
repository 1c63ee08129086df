"""Initial data that are not formulas: functions, samples and earlier solutions."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import sympy as sp

from sl_core.checks import warn
from sl_core.functions import Array, Domain, Function, PiecewisePolynomial, wrap
from sl_core.reading.curves import curve_through, is_even


class Data(Function):
    """A function, an array of samples, or an earlier solution. Derivatives are differences.

    Args:
        source: Something to call, or the samples.
        domain: One period.
        start: The time that an earlier solution had reached.
        places: The x of the samples, if they came with one. Otherwise they are equally spaced.
        degree: That of the pieces which join the samples, if it is to be 0 or 1.
    """

    domain: Domain

    def __init__(
        self,
        source: Any,
        domain: Domain,
        start: float | None = None,
        *,
        places: Array | None = None,
        degree: int | None = None,
    ) -> None:
        self.source = source
        self.domain = domain
        self.start = start
        self.places = places
        if callable(source):
            self.unrepeated = source
        else:
            self.unrepeated = curve_through(self.grid(len(source)), source, domain, degree)

    def __repr__(self) -> str:
        if self.start is not None:
            return f"the solution at t = {self.start:g} of an earlier run"
        return "a Python function" if callable(self.source) else f"{len(self.source)} samples"

    def grid(self, points: int) -> Array:
        """The places of the samples, or else so many equally spaced points."""
        if self.places is not None:
            return self.places
        count = points if callable(self.source) else len(self.source)
        return np.linspace(*self.domain, count, endpoint=False)

    def taylor(self, x: Array, order: int) -> Array:
        return self._differences(x, order, (self.domain[1] - self.domain[0]) / 4096)

    def at_nodes(self, edges: Array, order: int) -> Array:
        self._warn_if_ambiguous(edges)
        if isinstance(self.source, PiecewisePolynomial) and order < len(self.source.pieces) / 2:
            return self.source.at_nodes(edges, order)  # these derivatives are continuous
        # A spacing that follows the mesh keeps the order, and does not magnify noise or jumps.
        widths = np.diff(edges)
        return self._differences(edges[:-1], order, np.minimum(widths, np.roll(widths, 1)) / 4)

    def _warn_if_ambiguous(self, edges: Array) -> None:
        """One sample for each node of an uneven mesh may well have been taken at those nodes."""
        if callable(self.source) or self.places is not None:
            return
        nodes = edges[:-1]
        if len(self.source) in (len(nodes), len(edges)) and not is_even(nodes, self.domain):
            warn(
                f"The {len(self.source)} samples of u0 are ambiguous: they are taken as equally "
                "spaced, but may be the values at the nodes of this uneven mesh. "
                "Say where they lie, with u0=(x, values) or a column of x."
            )

    def _differences(self, x: Array, order: int, spacing: Array | float) -> Array:
        rows = np.zeros((order + 1, len(x)))
        rows[0] = self._values(x)
        for shift, weights in _stencil(order).items() if order else ():
            rows[1:] += np.outer(weights, self._values(x + shift * spacing) - rows[0])
        return np.array([row / (math.factorial(k) * spacing**k) for k, row in enumerate(rows)])

    def _values(self, x: Array) -> Array:
        values = np.asarray(self.unrepeated(wrap(x, self.domain).copy()))
        if values.dtype.kind not in "biuf" or values.shape not in (x.shape, ()):
            raise TypeError("As a function, u0 must return one real number for each point.")
        return values


@cache
def _stencil(order: int) -> dict[int, Array]:
    """For each of 2 order + 9 points, its weights in the derivatives 1 to `order`."""
    shifts = range(-order - 4, order + 5)
    weights = np.array(sp.finite_diff_weights(order, shifts, 0), float)[1:, -1]
    return dict(zip(shifts, weights.T, strict=True))


def checked_function(u0: Callable[..., Any], domain: Domain) -> Data:
    """A function as data, once its value at a point proves not to depend on the other points."""
    points = np.linspace(*domain, 24)[1:-1]
    try:
        u0(points.copy())
    except (TypeError, ValueError):  # it takes one number at a time
        u0 = np.vectorize(u0, otypes=[float])
    data = Data(u0, domain)
    [whole] = data.taylor(points, 0)
    [part] = data.taylor(points[:4], 0)
    if np.abs(whole[:4] - part).max() > 1e-6 * np.abs(whole).max():
        raise ValueError("u0 is random, or uses all of x, as mean() does: give its samples.")
    return data
