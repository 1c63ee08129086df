"""The error of a run, predicted from its modified equation, and how far to trust that."""

import math

import numpy as np
from numpy.fft import irfft, rfft

from sl_core.checks import MAX_STEPS, warn, whole_number
from sl_core.functions import Array
from sl_core.interpolation import Family, Interpolation
from sl_core.mesh import Mesh
from sl_core.problem import Problem
from sl_core.studies.fourier import Spectrum
from sl_core.studies.modified_equation import Evolution, ModifiedEquation

_LEAST_POINTS = (32, 64, 128, 256, 512, 1024)  # tried in turn
_ROUGH = "The predicted error is only a rough guide:"


def predict(problem: Problem, operator: Family, mesh: Mesh, steps: int) -> float:
    """What `error(solve(problem, operator, mesh, steps))` would be, round-off aside, with no run.

    Raises:
        ValueError: The mesh is uneven, a shock forms, or the solution is too fine to follow.

    Warns:
        AccuracyWarning: The mesh or step is too coarse, or u too rough, for a close prediction.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"The first argument must be a Problem, not {problem!r}.")
    steps = whole_number(steps, "steps", 1, MAX_STEPS)
    widths = np.diff(Interpolation(operator, mesh, domain=problem.domain).edges)
    if np.ptp(widths) > 1e-6 * widths.max():
        raise ValueError("The prediction needs equal cells. On this mesh, solve and measure.")
    if problem.nu == 0 and problem.breaking_time <= problem.T:
        raise ValueError(f"A shock forms at t = {problem.breaking_time:.3g}: take a smaller T.")
    with np.errstate(all="ignore"):  # on too few points, the evolution may blow up
        return _predict(problem, operator, len(widths), steps)


def _predict(problem: Problem, operator: Family, cells: int, steps: int) -> float:
    u0 = problem.u0(np.linspace(*problem.domain, 8192, endpoint=False))
    for least in _LEAST_POINTS:
        # If there are as many points as cells, they take in the nodes.
        points = least if least < cells else cells * math.ceil(least / cells)
        equation = ModifiedEquation(problem, operator, cells, steps, u0, points)
        found = equation.evolve()
        is_u_resolved = _size(found.u, 3 * points // 8) < _size(found.u) / 100
        if found.steepness > 1 and is_u_resolved:
            raise ValueError(f"{steps} steps are too few for so steep a solution: take more.")
        left_out = _left_out(found, u0, points)
        is_resolved = left_out <= _negligible(found) and not _misses_ripple(equation, found)
        if is_resolved:
            break

    if not math.isfinite(found.error) or left_out > _size(found.u):
        raise ValueError("The solution is too fine to predict its error: solve and measure.")
    if not is_resolved:
        warn(f"{_ROUGH} the solution or its error is not smooth enough. Solve and measure.")
    elif _is_mesh_coarse(equation, found):
        warn(f"{_ROUGH} {cells} cells do not resolve the solution well enough. Take more.")
    elif found.steepness > 1 / 3:  # the limit of Lemma 2.1
        warn(f"{_ROUGH} dt times the slope of f(u) reaches {found.steepness:.2g}. Take more steps.")

    final_values = irfft(found.u[-1], points, norm="forward")
    norm = np.sqrt(np.mean(final_values**2))
    return float(found.error / norm) if found.error else 0.0


def _size(spectra: Spectrum, first_mode: int = 0) -> float:
    """The norm of the modes from this one up, at the time when it is largest."""
    return float(np.linalg.norm(spectra[..., first_mode:], axis=-1).max())


def _negligible(found: Evolution) -> float:
    return (found.error + _size(found.e)) / 20 + 1e-14 * _size(found.u)


def _left_out(found: Evolution, u0: Array, points: int) -> float:
    """What so many points miss: the top quarter of the error's modes, or those of u0 above them."""
    of_error = _size(found.e, 3 * points // 8)
    of_data = _size(rfft(u0, norm="forward"), points // 2)
    return max(of_error, of_data)


def _misses_ripple(equation: ModifiedEquation, found: Evolution) -> bool:
    """As the speed varies, feet pass over nodes. That leaves a ripple, unless it is diffused."""
    wavenumber = 2 * np.pi * found.steepness / equation.h
    survives = equation.problem.nu * equation.problem.T * wavenumber**2 < 10
    return survives and equation.points < 2 * found.steepness * equation.cells


def _is_mesh_coarse(equation: ModifiedEquation, found: Evolution) -> bool:
    above_nyquist = _size(found.u, equation.cells // 2 + 1)
    if above_nyquist > found.error / 4 + _negligible(found):
        return True
    # With little diffusion, Hermite's errors in the derivatives lag behind a speed that varies.
    has_little_diffusion = 2 * equation.problem.nu * equation.problem.T < equation.h**2
    lags = equation.operator.carried > 1 and found.steepness > 0 and has_little_diffusion
    above_half_nyquist = _size(found.u, equation.cells // 4 + 1)
    return lags and above_half_nyquist > 3 * found.error + _negligible(found)
