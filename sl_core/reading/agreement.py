"""Whether the parts of a problem agree: the flux with f, and the exact solution with the rest."""

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from sl_core.functions import Domain, Function
from sl_core.reading.data import Data
from sl_core.reading.formulas import derivative, evaluate, t, x

_SAMPLES = 512


def check_flux(flux: Function, f: Function, lowest: float, highest: float) -> None:
    """Between these values of u, the flux must change no faster than f allows."""
    levels, spacing = np.linspace(lowest, highest, 4096, retstep=True)
    values = flux(levels)
    fastest = np.abs(f(levels)).max()
    allowed = 2 * fastest * spacing + 1e-12 * np.abs(values).max()
    if np.abs(np.diff(values)).max() > allowed:
        raise ValueError("The flux jumps within the range of u0: give a continuous one.")


def check_exact_solution(
    exact: sp.Expr, f: Function, u0: Function, nu: float, T: float, domain: Domain
) -> None:
    """Test it at random points against the data, the equation and the period."""
    a, b = domain
    rng = np.random.default_rng(0)
    points = a + (b - a) * rng.random(_SAMPLES)
    times = T * rng.random(_SAMPLES) ** 3  # early times matter most

    known = u0.grid(_SAMPLES) if isinstance(u0, Data) else points
    at_start = evaluate([exact], (x, t), known, np.zeros_like(known))
    _require("equal u0 at t = 0", at_start - u0(known), at_start)

    slope = derivative(exact, x)
    expressions = [exact, derivative(exact, t), slope, derivative(slope, x)]
    u, u_t, u_x, u_xx = evaluate(expressions, (x, t), points, times)
    terms = [u_t, f.taylor(u, 0)[0] * u_x, -nu * u_xx]
    _require("solve the equation", sum(terms), terms)

    at_a = evaluate([exact], (x, t), np.full_like(times, a), times)
    at_b = evaluate([exact], (x, t), np.full_like(times, b), times)
    _require("stay periodic", at_b - at_a, u)


def _require(duty: str, residuals: ArrayLike, sizes: ArrayLike) -> None:
    residual = np.abs(residuals).max()
    if not residual <= 1e-7 * np.abs(sizes).max():
        raise ValueError(
            f"The exact solution does not {duty} (it is off by {residual:.2g}): "
            "correct it, or leave it out to use a spectral reference."
        )
