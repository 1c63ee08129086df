"""The error of a run, from the equation that it obeys. The chapter `prediction` derives it."""

import math
from functools import partial
from typing import Any

import numpy as np
from numpy.fft import irfft, rfft

from sl_core.checks import MAX_STEPS, warn, whole_number
from sl_core.functions import Array
from sl_core.interpolation import Family, Interpolation
from sl_core.mesh import Mesh
from sl_core.norms import quadrature
from sl_core.problem import Problem
from sl_core.studies.fourier import Spectrum, exponential_step

_ONLY_V = np.array([[0], [1]])  # u and v are stepped together, as two rows
_ROWS = 32  # intervals in the table of defects against the Courant number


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

    cells, u0 = len(widths), problem.u0(np.linspace(*problem.domain, 8192, endpoint=False))
    for least in (32, 64, 128, 256, 512, 1024):  # Fourier points; more than cells take in the nodes
        points = least if least < cells else cells * math.ceil(least / cells)
        with np.errstate(all="ignore"):
            u, e, error, steepness = _evolve(problem, operator, cells, steps, u0, points)
        if steepness > 1 and _size(u, 3 * points // 8) < _size(u) / 100:
            raise ValueError(f"{steps} steps are too few for so steep a solution: take more.")
        negligible = (error + _size(e)) / 20 + 1e-14 * _size(u)
        left_out = max(_size(e, 3 * points // 8), _size(rfft(u0, norm="forward"), points // 2))
        ripple = 2 * np.pi * steepness / widths[0]  # the wavenumber at which feet pass over nodes
        ripple_missed = points < 2 * steepness * cells and problem.nu * problem.T * ripple**2 < 10
        if resolved := left_out <= negligible and not ripple_missed:
            break
    if not math.isfinite(error) or left_out > _size(u):
        raise ValueError("The solution is too fine to predict its error: solve and measure.")
    # With little diffusion, Hermite's errors in the derivatives lag behind a speed that varies.
    lagging = operator.carried > 1 and steepness and 2 * problem.nu * problem.T < widths[0] ** 2
    unresolved = _size(u, cells // 2 + 1) > error / 4 + negligible
    rough = "The predicted error is only a rough guide:"
    if not resolved:
        warn(f"{rough} the solution or its error is not smooth enough. Solve and measure.")
    elif unresolved or (lagging and _size(u, cells // 4 + 1) > 3 * error + negligible):
        warn(f"{rough} {cells} cells do not resolve the solution well enough. Take more.")
    elif steepness > 1 / 3:  # the limit of Lemma 2.1
        warn(f"{rough} dt times the slope of f(u) reaches {steepness:.2g}. Take more steps.")
    size = np.sqrt(np.mean(irfft(u[-1], points, norm="forward") ** 2))
    return float(error / size) if error else 0.0


def _size(spectra: Spectrum, first_mode: int = 0) -> float:
    """The norm of the modes from this one up, at the time when it is largest."""
    return float(np.linalg.norm(spectra[..., first_mode:], axis=-1).max())


def _evolve(
    problem: Problem, operator: Family, cells: int, steps: int, u0: Array, points: int
) -> tuple[Spectrum, Spectrum, float, float]:
    """Solve for u, and for the smooth v through the scheme's values, on `points` Fourier points.

    Returns the histories of u and u - v, the size of u - u_h at T, and the largest dt |f(u)_x|.
    """
    (a, b), nu, dt, modes = problem.domain, problem.nu, problem.T / steps, points // 2
    h, k = (b - a) / cells, 2 * np.pi / (b - a) * np.arange(modes)
    on_grid = partial(irfft, n=points, norm="forward")
    slowest, fastest = np.percentile(problem.f(u0), [0, 100])
    drift = (slowest + fastest) / 2  # we move with this speed
    span = min((fastest - slowest) * dt / h, 1)  # the defect has period 1 in the Courant number
    courants = slowest * dt / h + np.linspace(0, span, _ROWS + 1)
    offset = math.sqrt(2 * nu * dt) / h
    defect, data = step_defect(operator, k * h, courants[:, None], offset, steps)
    gain = 2 - np.cos(k * h * offset)  # 1 / cos to second order, which has no pole
    logarithm = gain * defect - defect**2 / 2  # of 1 + defect / cos, to second order
    mean_rate = logarithm.mean(axis=0) / dt  # this part is stepped exactly
    slopes = []  # the largest |f(u)_x| at each stage

    def locally(table: Spectrum, v: Spectrum) -> Array:
        """Apply to v, at each point, the row of the table for the Courant number there."""
        courant = (problem.f.taylor(on_grid(v), 0)[0] - slowest) * dt / h
        row = _ROWS * np.clip(courant % 1 if span == 1 else courant / (span or 1), 0, 1)
        below, each = np.clip(row.astype(int), 0, _ROWS - 1), np.arange(points)
        applied = on_grid(table * v)
        lower, upper = applied[..., below, each], applied[..., below + 1, each]
        return lower + (row - below) * (upper - lower)

    def kick(v: Spectrum) -> Spectrum:  # what one interpolation adds
        return gain * rfft(locally(logarithm / gain, v), norm="forward")[:modes]

    def nonlinear(pair: Spectrum) -> Spectrum:
        w, w_x, w_xx = on_grid([pair, 1j * k * pair, -(k**2) * pair])
        f, df, half_ddf = problem.f.taylor(w.ravel(), 2).reshape(3, 2, points)
        slopes.append(abs(df[0] * w_x[0]).max())
        time_error = dt * nu * w_x * (df * w_xx + half_ddf * w_x**2)
        terms = rfft((drift - f) * w_x + _ONLY_V * time_error, norm="forward")[:, :modes]
        terms[1] += kick(pair[1]) / dt - mean_rate * pair[1]
        return terms

    explicit = k * (fastest - slowest) / 2 + abs(logarithm / dt - mean_rate).max(axis=0)
    count = 12 + problem.T * explicit[explicit >= nu * k**2].max(initial=0) / 2  # to be stable
    if not count < 5000:
        raise ValueError("The flow is too fine to predict for so long a time: solve and measure.")
    linear = -nu * k**2 + _ONLY_V * (mean_rate - dt * nu**2 * k**4 / 3)
    step = exponential_step(linear.astype(complex), nonlinear, problem.T / int(count))
    start = rfft(u0, norm="forward")[:modes]
    history = [np.array([start, start + kick(start) / 2])]  # kicks come at the start of each step
    for _ in range(int(count)):
        history.append(step(history[-1]))
    u, v = np.swapaxes(history, 0, 1) * np.exp(-1j * k * drift * problem.T)
    v[-1] -= kick(v[-1]) / 2

    theta, weights = quadrature(1)  # the last interpolation, at the Gauss points of each cell
    shift = np.exp(1j * np.outer(theta, k * h))
    between = (_misfit(operator.s, k * h, theta[:, None, None], 0) * data).sum(axis=-1)
    e = on_grid((u[-1] - v[-1]) * shift)
    e -= locally(between * shift[:, None], v[-1])
    error = np.sqrt(np.mean(weights @ e[:, :: max(1, points // cells)] ** 2))
    return u, u - v, error, dt * np.nanmax(slopes)


def step_defect(
    operator: Family, xi: Array, courant: Array, offset: float, steps: float
) -> tuple[Spectrum, Spectrum]:
    """D in the factor exp(-i xi courant) (cos(xi offset) + D) of one step, at a constant speed.

    Lengths are in cells, xi is a row and `courant` a column. The second result holds 1, and then
    the errors of derivatives 1 to s - 1 at the nodes. Hermite's have the `steps` to settle in.
    """
    s, turn = operator.s, np.exp(1j * xi * offset)[:, None]

    def at_feet(order: int) -> Spectrum:
        left, right = (_misfit(s, xi, (foot - courant) % 1, order) for foot in (-offset, offset))
        return (left / turn + right * turn) / 2

    value = at_feet(0)
    system = np.tile(np.eye(s, dtype=complex), (*value.shape[:2], 1, 1))
    for m in range(1, s):
        if operator.carried == 1:  # a spline's higher derivatives are continuous
            system[..., m, :] = _misfit(s, xi, 1.0, s + m - 1) - _misfit(s, xi, 0.0, s + m - 1)
        else:  # Hermite's errors are those that a step hands on unchanged
            system[..., m, :] = at_feet(m) - (1j * xi[:, None]) ** m * value
            system[..., m, m] -= 1 + 1 / steps
    data = np.linalg.solve(system, np.eye(s)[0])
    return (value * data).sum(axis=-1), data


def _misfit(s: int, xi: Array, theta: Any, order: int) -> Spectrum:
    """A derivative of the error of Hermite's interpolant of exp(i xi x), over the mode, at theta.

    Entry 0 of the last axis is for exact data, and entry m for a unit error in derivative m.
    """
    from scipy.interpolate import BPoly  # slow to import, and `solve` needs neither
    from scipy.special import hyp1f1

    def remainder(x: Any, order: int) -> Spectrum:  # the mode less its Taylor polynomial
        n = 2 * s - order
        return (1j * xi) ** (2 * s) * x**n / math.factorial(n) * hyp1f1(1, n + 1, 1j * xi * x)

    basis = BPoly.from_derivatives([0, 1], np.eye(2 * s).reshape(2, s, 2 * s))
    left, right = np.split(basis(theta, order), 2, axis=-1)
    at_end = np.transpose([remainder(1.0, m) for m in range(s)])
    misfit = left + right * np.exp(1j * xi)[:, None]
    misfit[..., 0] = (right * at_end).sum(axis=-1) - remainder(theta, order)
    return misfit * np.exp(-1j * xi * theta)[..., None]
