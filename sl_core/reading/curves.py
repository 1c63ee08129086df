"""The periodic curve that joins samples."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from sl_core.functions import Array, Domain, PiecewisePolynomial

ROUGH = 0.01  # the roughness above which samples do not resolve a smooth function


def curve_through(
    x: Array, values: Array, domain: Domain, degree: int | None = None
) -> Callable[..., Any]:
    """The trigonometric polynomial through the samples, or a spline if they are uneven.

    Rough samples, on which these would ring, are joined by straight lines. So are any samples if
    `degree` is 1, and 0 joins them by steps.
    """
    period = domain[1] - domain[0]
    if degree == 0:
        return PiecewisePolynomial(np.append(x, x[0] + period), values[None])
    if degree == 1 or roughness(x, values, domain) > ROUGH:
        edges = np.r_[x[-1] - period, x, x[0] + period]
        return partial(np.interp, xp=edges, fp=np.r_[values[-1], values, values[0]])
    if not is_even(x, domain):
        return _spline(x, values, period, degree=5)

    from scipy.signal import resample  # slow to import

    # A spline through the polynomial on a finer grid is quick to evaluate.
    count = len(values) * math.ceil(8192 / len(values))
    fine = np.linspace(x[0], x[0] + period, count, endpoint=False)
    return _spline(fine, resample(values, count), period, degree=7)


def is_even(x: Array, domain: Domain) -> bool:
    """Whether these places divide the period equally, from wherever they start."""
    period = domain[1] - domain[0]
    even = np.linspace(x[0], x[0] + period, len(x), endpoint=False)
    return bool(np.abs(x - even).max() <= 1e-9 * period + 1e-15 * np.abs(x).max())


def roughness(x: Array, values: Array, domain: Domain) -> float:
    """How much the curve between the samples is in doubt, as a fraction of their range."""
    if is_even(x, domain):
        return top_modes(values)
    period = domain[1] - domain[0]
    middles = x + np.diff(x, append=x[0] + period) / 2
    cubic = _spline(x, values, period, degree=3)
    quintic = _spline(x, values, period, degree=5)
    return float(np.abs(quintic(middles) - cubic(middles)).max() / (np.ptp(values) or np.inf))


def top_modes(values: Array) -> float:
    """The largest value that the top quarter of the modes adds, over the range of the samples."""
    spectrum = np.fft.rfft(values - values[0])
    spectrum[: 3 * len(values) // 8 + 1] = 0
    return float(np.abs(np.fft.irfft(spectrum, len(values))).max() / (np.ptp(values) or 1))


def _spline(x: Array, values: Array, period: float, degree: int) -> Callable[[Array], Array]:
    from scipy.interpolate import make_interp_spline  # slow to import

    edges = np.append(x, x[0] + period)
    return make_interp_spline(edges, np.append(values, values[0]), k=degree, bc_type="periodic")
