"""Initial data that are not formulas: functions, samples and earlier solutions."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import sympy as sp

from sl_core.checks import MAX_CELLS, warn
from sl_core.functions import Array, Domain, Function, PiecewisePolynomial, wrap
from sl_core.mesh import mesh_nodes

_ROUGH = 0.01  # the roughness above which samples do not resolve a smooth function


class Data(Function):
    """A periodic function known by its values. Its derivatives are central differences."""

    domain: Domain

    def __init__(self, values_at: Callable[[Array], Any], domain: Domain) -> None:
        self.values_at, self.domain = values_at, domain

    def __repr__(self) -> str:
        return "a Python function"

    def taylor(self, x: Array, order: int) -> Array:
        return self._differences(x, order, (self.domain[1] - self.domain[0]) / 4096)

    def at_nodes(self, edges: Array, order: int) -> Array:
        # A spacing that follows the mesh keeps the order, and does not magnify noise or jumps.
        widths = np.diff(edges)
        return self._differences(edges[:-1], order, np.minimum(widths, np.roll(widths, 1)) / 4)

    def _differences(self, x: Array, order: int, spacing: Array | float) -> Array:
        rows = np.zeros((order + 1, len(x)))
        rows[0] = self._values(x)
        for shift, weights in _stencil(order).items() if order else ():
            rows[1:] += np.outer(weights, self._values(x + shift * spacing) - rows[0])
        for k in range(1, order + 1):
            rows[k] /= math.factorial(k) * spacing**k
        return rows

    def _values(self, x: Array) -> Array:
        values = np.asarray(self.values_at(wrap(x, self.domain).copy()))
        if values.dtype.kind not in "biuf" or values.shape not in (x.shape, ()):
            raise TypeError("As a function, u0 must return one real number for each point.")
        return values


@cache
def _stencil(order: int) -> dict[int, Array]:
    """For each of 2 order + 9 points, its weights in the derivatives 1 to `order`."""
    shifts = range(-order - 4, order + 5)
    weights = np.array(sp.finite_diff_weights(order, shifts, 0), float)[1:, -1]
    return dict(zip(shifts, weights.T, strict=True))


class Restart(Data):
    """An earlier solution, taken at the time `start` since the first run began."""

    def __init__(self, earlier: PiecewisePolynomial, domain: Domain, start: float) -> None:
        self.earlier, self.start = PiecewisePolynomial(earlier.edges, earlier.pieces), start
        super().__init__(self.earlier, domain)

    def __repr__(self) -> str:
        return f"the solution at t = {self.start:g} of an earlier run"

    def at_nodes(self, edges: Array, order: int) -> Array:
        if order < len(self.earlier.pieces) / 2:  # so many derivatives are sure to be continuous
            return self.earlier.at_nodes(edges, order)
        return super().at_nodes(edges, order)


class Samples(Data):
    """Values at a + (b - a) j / N, joined by a trigonometric polynomial or, if rough, by lines."""

    def __init__(self, samples: Array, domain: Domain) -> None:
        from scipy.interpolate import make_interp_spline  # these two are slow to import
        from scipy.signal import resample

        self.samples, self.nodes = samples, mesh_nodes(len(samples), domain=domain)[:-1]
        if _roughness(samples) > _ROUGH:
            period = domain[1] - domain[0]
            super().__init__(partial(np.interp, xp=self.nodes, fp=samples, period=period), domain)
            return
        # A spline through the polynomial on a finer grid is as accurate, and quick to evaluate.
        points = len(samples) * math.ceil(8192 / len(samples))
        fine = resample(samples, points)
        grid, closed = mesh_nodes(points, domain=domain), np.append(fine, fine[0])
        super().__init__(make_interp_spline(grid, closed, k=7, bc_type="periodic"), domain)

    def __repr__(self) -> str:
        return f"{len(self.samples)} samples"


def _roughness(samples: Array) -> float:
    """The largest value that the top quarter of the modes adds, over the range of the samples."""
    spectrum = np.fft.rfft(samples - samples[0])
    spectrum[: 3 * len(samples) // 8 + 1] = 0
    return float(np.abs(np.fft.irfft(spectrum, len(samples))).max() / (np.ptp(samples) or 1))


def from_samples(given: Any, domain: Domain) -> Samples:
    """Check an array of samples, and warn if it repeats its first point or is rough."""
    samples: Any = np.ma.asarray(given).squeeze()
    if samples.dtype.kind not in "biuf" or samples.ndim != 1 or not 4 <= len(samples) <= MAX_CELLS:
        raise ValueError(
            f"u0 must be a formula, a function, a Solution or one row of 4 to {MAX_CELLS:,} real "
            f"samples, not {type(given).__name__} of shape {samples.shape}."
        )
    samples = samples.astype(float).filled(np.nan)
    if not np.isfinite(samples).all():
        raise ValueError(f"Sample {np.argmin(np.isfinite(samples))} of u0 is not finite: mend it.")
    if _repeats_first_point(samples):
        samples = samples[:-1]
        warn("The last sample of u0 repeats the first, so it is taken as x = b and left out.")
    data = Samples(samples, domain)
    if _roughness(samples) > _ROUGH:
        steps = np.abs(samples - np.roll(samples, 1))
        warn(
            f"The samples of u0 are not smooth: they jump by {steps.max():.3g} before x = "
            f"{data.nodes[steps.argmax()]:.6g}, and are joined by straight lines. "
            "If that is not meant, give more samples, of exactly one period."
        )
    return data


def _repeats_first_point(samples: Array) -> bool:
    """The ends agree far better than their neighbours do, and the rest are as smooth alone."""
    beside = max(abs(samples[1] - samples[0]), abs(samples[-1] - samples[-2]))
    ends_agree = abs(samples[-1] - samples[0]) < 1e-3 * beside
    return ends_agree and _roughness(samples[:-1]) < min(_ROUGH, 2 * _roughness(samples) + 1e-9)
