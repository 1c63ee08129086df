"""What sampling shows of the initial data: their mean and range, poles, and a poor join."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import sympy as sp

from sl_core.checks import warn
from sl_core.functions import Array, Domain, Function

_POINTS = 2**14


class Survey(NamedTuple):
    """What the exact solution keeps of u0, scales for errors in it, and the time of a shock."""

    mean: float
    lowest: float
    highest: float
    deviation: float  # the mean distance from the mean
    width: float  # of the range
    breaking_time: float


def survey(u0: Function, f: Function, domain: Domain) -> Survey:
    """Sample u0 and f(u0), and refuse them if they are not finite."""
    h = (domain[1] - domain[0]) / _POINTS
    points = domain[0] + h * (np.arange(_POINTS) + 0.5)
    values = u0.taylor(points, 0)[0]
    peak = points[np.argmax(np.abs(values))]  # or the first NaN
    if not np.isfinite(values).all() or _is_pole(u0, peak, h):
        raise ValueError(f"u0 is not finite near x = {peak:.4g}: give bounded, real data.")
    speeds, slopes = f.taylor(values, 1)
    if (undefined := values[~np.isfinite(speeds + slopes)]).size:
        raise ValueError(
            f"f or f' is not finite at u = {undefined[0]:.6g}, which u0 reaches: "
            "give an f that is smooth on the range of u0."
        )
    mean, lowest, highest = float(values.mean()), float(values.min()), float(values.max())
    round_off = 1e-8 * abs(mean) + 1e-300  # a scale for constant data
    deviation = float(np.abs(values - mean).mean())
    closing = float(np.max(speeds - np.roll(speeds, -1)))  # how fast neighbours approach
    breaking_time = h / closing if closing > 0 else np.inf
    width = highest - lowest
    return Survey(mean, lowest, highest, deviation + round_off, width + round_off, breaking_time)


def _is_pole(u0: Function, peak: float, h: float) -> bool:
    """Close in on the peak three times. At a pole the values are still growing."""
    heights = []
    for reach in (h, h / 1e3, h / 1e6):
        points = peak + reach * np.linspace(-1, 1, 2000)
        sizes = np.nan_to_num(np.abs(u0.taylor(points, 0)[0]))
        peak = points[sizes.argmax()]
        heights.append(sizes.max())
    return heights[2] / 1.1 > heights[1] or heights[2] > 1e308


def warn_of_join(u0: Callable[[Array], Array], domain: Domain, waves: list[float]) -> None:
    """Warn if repeating u0 makes a jump or a kink, or cuts its own period short.

    Here u0 is as it was given, not yet repeated. Its period is sought among multiples of `waves`.
    """
    a, b = domain
    points = a + (b - a) * (np.arange(1024) + 0.618) / 1024
    values = u0(points)
    width = np.ptp(values)

    def repeats(period: float) -> bool:
        with suppress(Exception), np.errstate(all="ignore"):  # u0 need not exist beyond b
            return np.abs(u0(points + period) - values).max() <= 1e-7 * width
        return False

    if repeats(b - a):
        return
    multiples = sorted(n * wave / 2 for wave in [b - a, *waves] for n in range(1, 13))
    period = next(filter(repeats, multiples), None) if width else None
    near, far = 1e-13 * (b - a), 1e-6 * (b - a)
    start, after_start, before_end, end = u0(np.array([a + near, a + far, b - far, b - near]))
    slopes = (end - before_end) / far, (after_start - start) / far
    steepest = np.abs(np.diff(values) / np.diff(points)).max()
    if abs(end - start) > 1e-6 * width:
        fault = f"a jump of {abs(end - start):.3g}"
    elif abs(slopes[1] - slopes[0]) > 1e-3 * steepest:
        fault = "a kink, with slopes {:.3g} and {:.3g},".format(*slopes)
    elif period:
        fault = "a jump in a higher derivative"
    else:
        return
    remedy = "If that is not meant, give one whole period as domain=(a, b)."
    if period:
        remedy = f"Its own period is {period:.6g}: if you mean that, give a domain of that length."
    warn(f"u0 is not periodic on [{a:g}, {b:g}]: repeated, it has {fault} at the ends. {remedy}")


def wavelengths(expression: sp.Expr, variable: sp.Symbol) -> list[float]:
    """The periods of the sines, cosines and tangents in an expression."""
    rates = [wave.args[0].diff(variable) for wave in expression.atoms(sp.sin, sp.cos, sp.tan)]
    return [2 * np.pi / abs(float(rate)) for rate in rates if rate.is_number and rate != 0]
