"""Samples of u0, with or without their x, and the signs that they are not what was meant."""

from typing import Any

import numpy as np

from sl_core.checks import MAX_CELLS, warn
from sl_core.functions import Array, Domain
from sl_core.reading.curves import ROUGH, roughness, top_modes
from sl_core.reading.data import Data


def sampled(given: Any, domain: Domain) -> Data:
    """Data from an array, a pair (x, values), or a pandas or xarray object, whose x is used."""
    x, values = _unpacked(given)
    values = _real_row(values)
    if x is not None:
        x, values = in_period(x, values, domain)
    elif _repeats_its_first(values):
        warn("The last sample of u0 repeats the first, so it is taken as x = b and left out.")
        values = values[:-1]
    data = Data(values, domain, places=x)
    places = data.grid(len(values))
    _warn_if_rough(places, values, domain)
    _warn_of_join(places, values, domain)
    _warn_of_gaps(places)
    return data


def in_period(x: Any, values: Array, domain: Domain) -> tuple[Array, Array]:
    """The places and values in order and without the one at b, once they prove to span the domain.

    Places that are equally spaced but for their rounding are made exactly so.
    """
    x = np.asarray(x).squeeze()
    if x.dtype.kind not in "iuf" or x.shape != values.shape or not np.isfinite(x).all():
        raise ValueError(f"The x of u0 must be {len(values)} finite numbers, one for each sample.")
    order = np.argsort(x)
    x = x[order].astype(float)
    values = values[order]
    gaps = np.diff(x)
    if gaps.min() == 0:
        raise ValueError(f"u0 has two samples at x = {x[gaps.argmin()]:g}: delete one.")

    a, b = domain
    decimals = next((d for d in range(12) if (x.round(d) == x).all()), 12)
    rounding = min(gaps.mean() / 3, 10.0**-decimals + 1e-5 * np.abs(x).max())
    for start in (a, x[0]):  # the second serves for the centres of cells
        for cells in (len(x), len(x) - 1):
            grid = start + (b - a) * np.arange(len(x)) / cells
            if np.abs(x - grid).max() <= rounding and a <= start <= a + (b - a) / cells + rounding:
                return grid[:cells], values[:cells]

    has_both_ends = abs(x[-1] - x[0] - (b - a)) <= min(rounding, gaps[0] / 3, gaps[-1] / 3)
    is_inside = a - rounding <= x[0] and x[-1] <= b + rounding
    is_uneven = np.abs(x - np.linspace(x[0], x[-1], len(x))).max() > rounding
    if is_inside and has_both_ends:
        return x[:-1], values[:-1]
    if is_inside and is_uneven and 0 < x[0] + (b - a) - x[-1] <= 3 * gaps.max():
        return x, values

    repeats_end = abs(values[-1] - values[0]) <= 1e-6 * np.ptp(values)
    end = x[-1] if repeats_end else x[-1] + gaps[-1]
    numbers_rows = x[0] in (0, 1) and (gaps == 1).all()
    raise ValueError(
        f"The x of u0 runs from {x[0]:g} to {x[-1]:g}, which is not one period of the domain "
        f"[{a:g}, {b:g}]: give the domain as [{x[0]:.10g}, {end:.10g}]"
        + (", or leave x out if it only numbers the rows." if numbers_rows else ".")
    )


def _unpacked(given: Any) -> tuple[Any, Any]:
    """The x that comes with the samples, or None, and the samples."""
    if isinstance(given, tuple | list) and len(given) == 2 and np.ndim(given[0]) > 0:
        return given[0], given[1]
    if hasattr(given, "columns") and {"x", "u"} <= set(given.columns):  # a DataFrame
        return given["x"], given["u"]
    if not (hasattr(given, "iloc") or hasattr(given, "coords")):
        return None, given
    values = given.squeeze() if hasattr(given, "squeeze") else given
    if getattr(values, "ndim", None) != 1:
        return None, given
    if hasattr(values, "iloc"):  # a Series
        labels = values.index
    else:  # a DataArray
        has_x = "x" in values.coords and values["x"].ndim == 1
        labels = values["x" if has_x else values.dims[0]]
    x = np.asarray(labels)
    if x.dtype.kind not in "iuf":
        return None, values
    numbers_rows = x.dtype.kind != "f" and len(set(np.diff(x))) == 1
    is_named_x = labels.name == "x" and (hasattr(values, "iloc") or "x" in values.coords)
    return (None if numbers_rows and not is_named_x else x), values


def _real_row(given: Any) -> Array:
    samples: Any = np.ma.asarray(given).squeeze()
    if samples.dtype.kind not in "biuf" or samples.ndim != 1 or not 4 <= len(samples) <= MAX_CELLS:
        raise ValueError(
            "u0 must be a formula, a function, a Solution, a pair (x, values) or one row of 4 to "
            f"{MAX_CELLS:,} real samples, not {samples.dtype} of shape {samples.shape}."
        )
    samples = np.asarray(samples.astype(float).filled(np.nan))
    if not np.isfinite(samples).all():
        raise ValueError(f"Sample {np.argmin(np.isfinite(samples))} of u0 is not finite: mend it.")
    return samples


def _repeats_its_first(samples: Array) -> bool:
    """Equal ends are a repeat unless the data are far smoother with both, as about a crest."""
    before, gap, after = np.abs(np.diff(samples[[-2, -1, 0, 1]]))
    if gap < min(before, after) / 1000:
        return top_modes(samples[:-1]) < 10 * top_modes(samples) + 1e-9
    is_near = gap < min(before, after) / 5  # as in data with noise
    return is_near and top_modes(samples[:-1]) < top_modes(samples) / 2 - 1e-9


def _warn_if_rough(x: Array, values: Array, domain: Domain) -> None:
    if roughness(x, values, domain) > ROUGH:
        steps = np.abs(values - np.roll(values, 1))
        warn(
            f"The samples of u0 jump by {steps.max():.3g} before sample {steps.argmax()}, and are "
            "joined by straight lines. If that is not meant, give more, of exactly one period."
        )


def _warn_of_join(x: Array, values: Array, domain: Domain) -> None:
    """Warn if the samples are far less smooth across the ends than beside them.

    Data that are flat beside an end, as a half wave or a top hat is, are taken as meant.
    """
    side = min(10, len(x) // 2)  # samples on each side of the join
    if side < 5 or np.ptp(values[:3]) == 0 or np.ptp(values[-3:]) == 0:
        return
    a, b = domain
    places = np.r_[x[-side:] - (b - a), x[:side]]
    slopes = np.diff(np.r_[values[-side:], values[:side]]) / np.diff(places)
    differences = slopes
    for order in (2, 3, 4):
        differences = np.diff(differences) / (places[order:] - places[:-order])
    across = np.abs(differences[side - 4 : side]).max()
    beside = np.abs(np.r_[differences[: side - 4], differences[side:]]).max()

    slope_in, slope_across, slope_out = slopes[side - 2 : side + 1]
    steepest = np.abs(np.diff(values) / np.diff(x)).max()
    if across <= 20 * beside or np.ptp([slope_in, slope_across, slope_out]) <= 1e-3 * steepest:
        return
    if abs(slope_across) > 2 * max(abs(slope_in), abs(slope_out)):
        fault = f"a jump of {abs(values[-1] - values[0]):.3g}"
    else:
        fault = f"a kink, with slopes {slope_in:.3g} and {slope_out:.3g},"
    warn(
        f"The samples of u0 are not periodic on [{a:g}, {b:g}]: repeated, they have {fault} at the "
        "ends. If that is not meant, give exactly one period. For ends held at zero, add the "
        "samples' mirror image, with its sign changed."
    )


def _warn_of_gaps(x: Array) -> None:
    """Warn of a few wide gaps in a grid that is otherwise even."""
    gaps = np.diff(x)
    ratios = gaps / np.median(gaps)
    odd = np.flatnonzero(np.abs(ratios - 1) > 0.1)
    if 0 < len(odd) <= 3 and ratios.max() > 1.5:
        widest = gaps.argmax()
        warn(
            f"u0 has no sample between x = {x[widest]:g} and {x[widest + 1]:g}, and is "
            "interpolated there. Look for a missing row."
        )
