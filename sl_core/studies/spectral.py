"""Reference solutions: the exact one, or Fourier collocation with ETDRK4 in time."""

from functools import cache, lru_cache, partial

import numpy as np
import sympy as sp
from numpy.linalg import norm
from numpy.polynomial.polynomial import polysub
from tqdm import tqdm

from sl_core.checks import SolverError, positive_number
from sl_core.functions import Array, Function
from sl_core.mesh import mesh_nodes
from sl_core.operators import Advection
from sl_core.problem import Problem
from sl_core.reading.formulas import Formula, t
from sl_core.solver.progress import progress_bar, stderr_is_a_screen
from sl_core.studies.fourier import FourierSeries, Spectrum, etdrk4

_ACCURACY = 1e-8
_MAX_POINTS = 2**15
_MAX_WORK = 10**8  # points * attempted steps, in one run


def reference(problem: Problem, *, time: float | None = None) -> Function:
    """The solution at `time` (by default T), to compare a numerical one with.

    It is the exact solution if the problem has one, and follows characteristics if nu = 0.
    Otherwise it is a Fourier series. Its modes and steps adapt to a tolerance, which is cut tenfold
    until two runs agree to 1e-8 in the relative L2 norm. A terminal or a notebook shows the
    progress after two seconds.

    Raises:
        SolverError: The accuracy cannot be reached, as with a shock or a very thin front.

    >>> drift = Problem(f="1", u0="sin(2*pi*x)", nu=0.01, T=0.25)
    >>> round(float(reference(drift)(0.5) / np.exp(-np.pi**2 / 100)), 8)
    1.0
    """
    time = problem.T if time is None else positive_number(time, "time", or_zero=True)
    return _reference(problem, time)


@lru_cache(maxsize=64)
def _reference(problem: Problem, time: float) -> Function:
    if problem.exact is not None:
        return Formula.parsed(problem.exact.subs(t, sp.Float(time, 17)), "x", problem.domain)
    if time == 0:
        return problem.u0
    if problem.nu == 0:
        if time >= problem.breaking_time:
            raise _refusal(f"with nu = 0 a shock forms at t = {problem.breaking_time:.4g}")
        return Advection(problem.f, time)(problem.u0)
    with progress_bar(stderr_is_a_screen(), desc="Reference solution", unit=" steps") as progress:
        return FourierSeries(_converged_spectrum(problem, time, progress), problem.domain)


def _converged_spectrum(problem: Problem, time: float, progress: tqdm | None) -> Spectrum:
    """Raise the level until two runs agree."""
    run = cache(partial(_integrate, problem, time, progress))
    last_gap = np.inf
    for level in range(1, 5):
        fine = run(level)  # first, since it is the likelier to be refused
        coarse = run(level - 1)
        gap = float(norm(polysub(fine, coarse)))
        allowed = _ACCURACY * norm(fine)
        if gap <= allowed:
            return fine
        if gap > max(last_gap / 3, 100 * allowed):
            break  # the levels that are left would not close it
        last_gap = gap
    if norm(fine) < _ACCURACY * problem.initial.width:
        raise _refusal(f"by t = {time:g} it has decayed to round-off", "a smaller nu")
    raise _refusal("runs at different resolutions disagree")


def _refusal(cause: str, remedy: str = "smoother data, a larger nu") -> SolverError:
    return SolverError(
        f"No reference solution is accurate to {_ACCURACY:g}: {cause}. "
        f"Give the exact solution, {remedy} or a smaller T."
    )


def _integrate(problem: Problem, end: float, progress: tqdm | None, level: int) -> Spectrum:
    """Halve the step while step doubling shows an error; double the modes while the top fills.

    A higher level refines everything, the sampling of u0 included, so two levels share no error.
    """
    tolerance = 1e-9 / 10**level
    v, points = _initial_spectrum(problem, level, tolerance)
    has_jump = _top(v, points) > 1e-3 * norm(v)
    budget = _MAX_WORK / 5 if has_jump else _MAX_WORK  # such runs often fail, so give up sooner
    stepper = lru_cache(maxsize=8)(lambda points, steps: etdrk4(problem, points, end / steps))
    steps = 8  # of the present length, in all
    done = 0
    work = 0
    while done < steps:
        time = end * done / steps
        if progress is not None:
            progress.set_postfix_str(f"t = {time:.3g} of {end:g}", refresh=False)
            progress.update()
        work += max(points, 1024)  # a step on few points costs little less
        ahead = points * min(done, steps - done)  # the work of going as far again, at this pace
        if points > _MAX_POINTS or max(work, ahead) > budget or steps > 2**40:
            raise _refusal(f"it is too fine to resolve at t = {time:.3g}")

        with np.errstate(all="ignore"):
            half_step = stepper(points, 2 * steps)
            whole_step = stepper(points, steps)
            two_halves = half_step(half_step(v))
            correction = (two_halves - whole_step(v)) / 15  # Richardson's, for order four
            new = two_halves + correction
            local_error = norm(correction)

        allowed = tolerance * norm(v)
        if not local_error <= allowed:
            steps *= 2
            done *= 2
        elif _top(new, points) > max(allowed, _top(v, points)):
            v = np.pad(v, (0, points // 2))
            points *= 2
        else:
            v = new
            done += 1
            if local_error < allowed / 40 and done % 2 == 0:
                steps //= 2
                done //= 2
    if _top(v, points) > _ACCURACY * norm(v):
        raise _refusal(f"the data are still too rough to resolve at t = {end:g}")
    return v


def _initial_spectrum(problem: Problem, level: int, tolerance: float) -> tuple[Spectrum, int]:
    """The modes of u0 that matter, and the number of points that they stand for."""
    grid = mesh_nodes(2 * _MAX_POINTS * 2**level, domain=problem.domain)
    values = problem.u0(grid[:-1])
    v = np.fft.rfft(values, norm="forward")
    points = 32
    while points <= _MAX_POINTS and _top(v, points) > tolerance * norm(v):
        points *= 2
    if points > _MAX_POINTS:  # a kink or a jump: diffusion soon removes the modes that are cut off
        v = np.fft.rfft(values + _jump_correction(problem.u0, grid, values), norm="forward")
        points = 1024 * 2**level
    return v[: points // 2 + 1], points


def _jump_correction(u0: Function, grid: Array, values: Array) -> Array:
    """Samples put each jump midway between two of them. This moves it to where it is."""
    change = np.roll(values, -1) - values
    [cells] = np.nonzero(np.abs(change - np.roll(change, 1)) > 1e-7 * np.ptp(values))
    left = grid[cells]
    right = grid[cells + 1]
    for _ in range(24):  # bisection, towards the greater change
        middle = (left + right) / 2
        first_half, second_half = np.abs(np.diff(u0([left, middle, right]), axis=0))
        left = np.where(second_half > first_half, middle, left)
        right = np.where(second_half > first_half, right, middle)

    jump = u0(right) - u0(left)
    place_in_cell = (left - grid[cells]) / (grid[1] - grid[0])
    missing = np.zeros_like(values)
    missing[cells] = jump * (1 / 2 - place_in_cell)
    return (missing + np.roll(missing, 1)) / 2


def _top(v: Spectrum, points: int) -> float:
    """The size of the top quarter of the modes on so many points, and of all above."""
    return float(norm(v[3 * points // 8 :]))
