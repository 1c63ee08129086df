"""Errors, warnings, limits, and the checks on plain numbers."""

import inspect
import math
import warnings
from numbers import Integral, Real

MAX_CELLS = 10**7
MAX_DEGREE = 21
MAX_STEPS = 10**9


class SolverError(RuntimeError):
    """A step cannot be taken, or a reference solution cannot be trusted."""


class AccuracyWarning(UserWarning):
    """The data may not be what was meant, or a result is visibly wrong."""


def warn(message: str) -> None:
    """Issue an `AccuracyWarning` that points at the line which called the library."""
    frame = inspect.currentframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith("sl_core."):
        frame = frame.f_back
        level += 1
    warnings.warn(message, AccuracyWarning, stacklevel=level)


def whole_number(value: object, name: str, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    if not least <= int(value) <= most:
        raise ValueError(f"{name} must be between {least} and {most:,}, not {value}.")
    return int(value)


def positive_number(value: object, name: str, *, or_zero: bool = False) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, such as 0.01, not {value!r}.")
    number = float(value)
    if not math.isfinite(number) or number < 0 or (number == 0 and not or_zero):
        wanted = "zero or positive" if or_zero else "positive"
        raise ValueError(f"{name} must be finite and {wanted}, not {number:g}.")
    return number
