"""Initial data that are not formulas: functions, samples and earlier solutions."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import sympy as sp

from sl_core.checks import MAX_CELLS, warn
from sl_core.functions import Array, Domain, Function, PiecewisePolynomial, wrap

_ROUGH = 0.01  # the roughness above which samples do not resolve a smooth function


class Data(Function):
    """A function, an array of samples, or an earlier solution that had reached the time `start`.

    Its derivatives are central differences.
    """

    domain: Domain

    def __init__(self, source: Any, domain: Domain, start: float | None = None) -> None:
        self.source, self.domain, self.start = source, domain, start
        self.unrepeated = source if callable(source) else _interpolant(source, domain)

    def __repr__(self) -> str:
        if self.start is not None:
            return f"the solution at t = {self.start:g} of an earlier run"
        return "a Python function" if callable(self.source) else f"{len(self.source)} samples"

    def grid(self, points: int) -> Array:
        """The places of the samples, or else so many equally spaced points."""
        count = points if callable(self.source) else len(self.source)
        return np.linspace(*self.domain, count, endpoint=False)

    def taylor(self, x: Array, order: int) -> Array:
        return self._differences(x, order, (self.domain[1] - self.domain[0]) / 4096)

    def at_nodes(self, edges: Array, order: int) -> Array:
        if isinstance(self.source, PiecewisePolynomial) and order < len(self.source.pieces) / 2:
            return self.source.at_nodes(edges, order)  # these derivatives are continuous
        # A spacing that follows the mesh keeps the order, and does not magnify noise or jumps.
        widths = np.diff(edges)
        return self._differences(edges[:-1], order, np.minimum(widths, np.roll(widths, 1)) / 4)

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
    [whole], [part] = data.taylor(points, 0), data.taylor(points[:4], 0)
    if np.abs(whole[:4] - part).max() > 1e-6 * np.abs(whole).max():
        raise ValueError("u0 is random, or uses all of x, as mean() does: give its samples.")
    return data


def checked_samples(given: Any) -> Array:
    """An array of samples, with a warning if it repeats its first point or is rough."""
    samples: Any = np.ma.asarray(given).squeeze()
    if samples.dtype.kind not in "biuf" or samples.ndim != 1 or not 4 <= len(samples) <= MAX_CELLS:
        allowed = f"a formula, a function, a Solution or one row of 4 to {MAX_CELLS:,} real samples"
        raise ValueError(f"u0 must be {allowed}, not {samples.dtype} of shape {samples.shape}.")
    samples = samples.astype(float).filled(np.nan)
    if not np.isfinite(samples).all():
        raise ValueError(f"Sample {np.argmin(np.isfinite(samples))} of u0 is not finite: mend it.")
    if _repeats_its_first(samples):
        warn("The last sample of u0 repeats the first, so it is taken as x = b and left out.")
        samples = samples[:-1]
    if _roughness(samples) > _ROUGH:
        steps = np.abs(samples - np.roll(samples, 1))
        warn(
            f"The samples of u0 jump by {steps.max():.3g} before sample {steps.argmax()}, and are "
            "joined by straight lines. If that is not meant, give more, of exactly one period."
        )
    return samples


def _repeats_its_first(samples: Array) -> bool:
    """Equal ends are a repeat unless the data are far smoother with both, as about a crest."""
    before, gap, after = np.abs(np.diff(samples[[-2, -1, 0, 1]]))
    if gap < min(before, after) / 1000:
        return _roughness(samples[:-1]) < 10 * _roughness(samples) + 1e-9
    is_near = gap < min(before, after) / 5  # as in data with noise
    return is_near and _roughness(samples[:-1]) < _roughness(samples) / 2 - 1e-9


def _roughness(samples: Array) -> float:
    """The largest value that the top quarter of the modes adds, over the range of the samples."""
    spectrum = np.fft.rfft(samples - samples[0])
    spectrum[: 3 * len(samples) // 8 + 1] = 0
    return float(np.abs(np.fft.irfft(spectrum, len(samples))).max() / (np.ptp(samples) or 1))


def _interpolant(samples: Array, domain: Domain) -> Callable[..., Any]:
    """The trigonometric polynomial through the samples or, if they are rough, straight lines."""
    from scipy import interpolate, signal  # slow to import

    is_rough = _roughness(samples) > _ROUGH
    if not is_rough:  # a spline through the polynomial on a finer grid is quick to evaluate
        samples = signal.resample(samples, len(samples) * math.ceil(8192 / len(samples)))
    grid, closed = np.linspace(*domain, len(samples) + 1), np.append(samples, samples[0])
    if is_rough:
        return partial(np.interp, xp=grid, fp=closed)
    return interpolate.make_interp_spline(grid, closed, k=7, bc_type="periodic")
