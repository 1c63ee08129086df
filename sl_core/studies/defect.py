"""What interpolation does to one Fourier mode in one step, at a constant speed, on equal cells."""

import math
from typing import Any

import numpy as np

from sl_core.functions import Array
from sl_core.interpolation import Family
from sl_core.studies.fourier import Spectrum


def step_defect(
    operator: Family, xi: Array, courant: Array, offset: float, steps: float
) -> tuple[Spectrum, Spectrum]:
    """D in the factor exp(-i xi courant) (cos(xi offset) + D) of one step.

    Lengths are in cells, xi is a row and `courant` a column. The second result holds 1, and then
    the errors of derivatives 1 to s - 1 at the nodes. Hermite's have the `steps` to settle in.
    """
    s = operator.s
    phase = np.exp(1j * xi * offset)[:, None]

    def at_feet(order: int) -> Spectrum:
        left = mode_error(s, xi, (-offset - courant) % 1, order)
        right = mode_error(s, xi, (offset - courant) % 1, order)
        return (left / phase + right * phase) / 2

    value = at_feet(0)
    system = np.tile(np.eye(s, dtype=complex), (*value.shape[:2], 1, 1))
    for m in range(1, s):
        if operator.carried == 1:  # a spline's higher derivatives are continuous
            order = s + m - 1
            system[..., m, :] = mode_error(s, xi, 1.0, order) - mode_error(s, xi, 0.0, order)
        else:  # Hermite's errors are those that a step hands on unchanged
            system[..., m, :] = at_feet(m) - (1j * xi[:, None]) ** m * value
            system[..., m, m] -= 1 + 1 / steps
    node_errors = np.linalg.solve(system, np.eye(s)[0])
    return (value * node_errors).sum(axis=-1), node_errors


def mode_error(s: int, xi: Array, theta: Any, order: int) -> Spectrum:
    """A derivative of the error of Hermite's interpolant of exp(i xi x), over the mode, at theta.

    Entry 0 of the last axis is for exact data, and entry m for a unit error in derivative m.
    """
    from scipy.interpolate import BPoly  # slow to import, and `solve` needs neither
    from scipy.special import hyp1f1

    def remainder(x: Any, order: int) -> Spectrum:  # the mode less its Taylor polynomial
        n = 2 * s - order
        leading_term = (1j * xi) ** (2 * s) * x**n / math.factorial(n)
        return leading_term * hyp1f1(1, n + 1, 1j * xi * x)

    basis = BPoly.from_derivatives([0, 1], np.eye(2 * s).reshape(2, s, 2 * s))
    left, right = np.split(basis(theta, order), 2, axis=-1)
    errors = left + right * np.exp(1j * xi)[:, None]
    at_right_end = np.transpose([remainder(1.0, m) for m in range(s)])
    errors[..., 0] = (right * at_right_end).sum(axis=-1) - remainder(theta, order)
    return errors * np.exp(-1j * xi * theta)[..., None]
