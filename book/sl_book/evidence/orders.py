"""Observed orders of convergence, and why a reader's parameters may not show the expected one."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from sl_core import studies
from sl_core.functions import Array

_ROUND_OFF = 1e-13  # for an error that is relative to the solution


def ascending(counts: list[int] | None, name: str) -> list[int]:
    """Numbers of steps or of cells, each once, with the coarsest run first."""
    if counts is None:
        raise ValueError(f"This chapter needs {name}: give a list, such as [20, 40].")
    return sorted(set(counts))


def between(sizes: ArrayLike, errors: ArrayLike) -> Array:
    """The order between each run and the next. A single run has the order NaN."""
    found = studies.orders(sizes, errors)
    return found if found.size else np.array([math.nan])


def obstacle(curves: Iterable[ArrayLike], name: str, *, vanishes: str) -> str:
    """Why these curves of relative errors can show no order, or "" if they can.

    Args:
        name: The parameter that is refined along each curve.
        vanishes: When the error is zero, and what to change then.
    """
    for errors in map(np.ravel, curves):
        if errors.size < 2:
            return f"An order takes two runs: give `{name}` two different values or more."
        if np.any(errors < _ROUND_OFF):
            return f"What is measured vanishes, but for round-off. {vanishes}"
    return ""


def likely_cause(
    observed: Iterable[ArrayLike], expected: float, *, too_coarse: str, hidden: str
) -> str:
    """Judge by the curve of orders that strays furthest from the expected order.

    An order that is low, and is not recovering, is hidden by another error. Any other is still on
    its way to its limit. `hidden` and `too_coarse` are the remedies.

    >>> likely_cause([[2.0, 1.5, 0.3]], 2, too_coarse="More steps.", hidden="More cells.")
    'Another error probably hides the order. More cells.'
    >>> likely_cause([[1.2, 1.6, 1.8]], 2, too_coarse="More steps.", hidden="More cells.")
    'The order has probably not reached its limit. More steps.'
    """
    curves = [np.nan_to_num(np.ravel(orders) - expected) for orders in observed]
    excess = max(curves, key=lambda curve: np.abs(curve).max())
    recovering = excess[-1] > excess[0] + 0.05 * expected
    if excess[-1] < -0.04 * expected and not recovering:
        return f"Another error probably hides the order. {hidden}"
    return f"The order has probably not reached its limit. {too_coarse}"
