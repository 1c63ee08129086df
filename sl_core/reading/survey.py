"""What sampling shows of the initial data: their mean and range, poles, and a poor join."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from sl_core.checks import warn
from sl_core.functions import Array, Domain, Function


class Survey:
    """What the exact solution keeps of u0, and when it breaks. Refuses what is not finite."""

    def __init__(self, u0: Function, f: Function, domain: Domain) -> None:
        points, h = np.linspace(*domain, 2**14, endpoint=False, retstep=True)
        values = u0.taylor(points + h / 2, 0)[0]
        peak = points[np.argmax(np.abs(values))] + h / 2  # or the first NaN
        if not np.isfinite(values).all() or _is_pole(u0, peak, h):
            raise ValueError(f"u0 is not finite near x = {peak:.3g}: give bounded, real data.")
        speeds, slopes = f.taylor(values, 1)
        if (bad := values[~np.isfinite(speeds + slopes)]).size:
            raise ValueError(f"f or f' is not finite at u = {bad[0]:.6g}: keep u0 away from it.")
        self.mean = values.mean()
        self.lowest = values.min()
        self.highest = values.max()
        round_off = 1e-8 * abs(self.mean) + 1e-300  # gives constant data a size
        self.width = self.highest - self.lowest + round_off
        self.deviation = np.abs(values - self.mean).mean() + round_off
        closing_speed = np.max(speeds - np.roll(speeds, -1))  # of neighbouring characteristics
        self.breaking_time = float(h / closing_speed) if closing_speed > 0 else np.inf


def _is_pole(u0: Function, peak: float, h: float) -> bool:
    """Close in on the peak three times. At a pole the values are still growing."""
    heights = []
    for reach in (h, h / 1e3, h / 1e6):
        points = peak + reach * np.linspace(-1, 1, 2000)
        sizes = np.nan_to_num(np.abs(u0.taylor(points, 0)[0]))
        peak = points[sizes.argmax()]
        heights.append(sizes.max())
    return heights[2] / 1.1 > heights[1] or heights[2] > 1e308


def warn_of_join(u0: Callable[[Array], Array], domain: Domain) -> None:
    """Warn if repeating this u0 makes a jump or a kink, or cuts short a period of its own."""
    a, b = domain
    points = a + (b - a) * (np.arange(1024) + 0.618) / 1024  # clear of jumps at round numbers
    values = u0(points)

    def repeats(period: float) -> bool:
        with suppress(Exception), np.errstate(all="ignore"):  # u0 need not exist beyond b
            return np.abs(u0(points + period) - values).max() <= 1e-7 * np.ptp(values)
        return False

    if repeats(b - a) or np.ptp(values) <= 1e-12 * np.abs(values).max():
        return
    usual_periods = sorted(n * unit / 2 for n in range(1, 25) for unit in (b - a, 1, np.pi))
    period = next(filter(repeats, usual_periods), None)
    near = 1e-13 * (b - a)
    far = 1e-6 * (b - a)
    start, after_start, before_end, end = u0(np.array([a + near, a + far, b - far, b - near]))
    slope_in = (end - before_end) / far
    slope_out = (after_start - start) / far
    if abs(end - start) > 1e-6 * np.ptp(values):
        fault = f"a jump of {abs(end - start):.3g}"
    elif abs(slope_out - slope_in) > 1e-3 * np.abs(np.gradient(values, points)).max():
        fault = f"a kink, with slopes {slope_in:.3g} and {slope_out:.3g},"
    elif period:
        fault = "a jump in a higher derivative"
    else:
        return
    remedy = "If that is not meant, give one whole period as domain=(a, b)."
    if period:
        remedy = f"Its own period is {period:.6g}: if you mean that, give a domain of that length."
    warn(f"u0 is not periodic on [{a:g}, {b:g}]: repeated, it has {fault} at the ends. {remedy}")
