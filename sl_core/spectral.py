"""Reference solutions: the exact one, or Fourier collocation with ETDRK4 in time."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
import sympy as sp
from numpy.fft import irfft, rfft
from numpy.typing import NDArray

from sl_core.checks import SolverError, positive_number
from sl_core.formulas import Formula, numeric, t
from sl_core.functions import Array, Function
from sl_core.operators import Advection
from sl_core.problem import Problem

Spectrum = NDArray[np.complex128]
_ACCURACY = 1e-8
_MAX_POINTS = 2**15
_MAX_WORK = 10**8  # points * attempted steps, in one run


def reference(problem: Problem, *, time: float | None = None) -> Function:
    """The solution at `time` (by default T), to compare a numerical one with.

    It is the exact solution if the problem has one, and follows characteristics if nu = 0.
    Otherwise it is a Fourier series. Its modes and steps adapt to a tolerance, which is cut tenfold
    until two runs agree to 1e-8 in the relative L2 norm.

    Raises:
        SolverError: The accuracy cannot be reached, as with a jump or a very thin front.

    >>> drift = Problem(f="1", u0="sin(2*pi*x)", nu=0.01, T=0.25)
    >>> round(float(reference(drift)(0.5) / np.exp(-np.pi**2 / 100)), 8)
    1.0
    """
    time = problem.T if time is None else positive_number(time, "time", or_zero=True)
    return _reference(problem, time)


@lru_cache(maxsize=64)
def _reference(problem: Problem, time: float) -> Function:
    if problem.exact is not None:
        return _periodic(Formula(problem.exact.subs(t, sp.Float(time, 17))))
    if time == 0:
        return _periodic(problem.u0)
    if problem.nu == 0:
        try:
            return Advection(problem.f, time)(_periodic(problem.u0))
        except SolverError:
            raise _refusal(f"with nu = 0 a shock forms before t = {time:g}") from None
    rough = _integrate(problem, time, level=0)
    for level in range(1, 5):
        fine = _integrate(problem, time, level)
        difference = np.polynomial.polynomial.polysub(fine, rough)
        if np.linalg.norm(difference) <= _ACCURACY * np.linalg.norm(fine):
            return FourierSeries(fine)
        rough = fine
    raise _refusal("runs at different resolutions disagree")


def _periodic(v: Function) -> Function:
    return Function(lambda x, order: v.taylor(x % 1.0, order))


def _refusal(cause: str) -> SolverError:
    return SolverError(
        f"No reference solution is accurate to {_ACCURACY:g}: {cause}. "
        "Give the exact solution, smoother data, a larger nu or a smaller T."
    )


class FourierSeries(Function):
    """The real function with coefficients `rfft(values, norm="forward")`, less the highest mode."""

    def __init__(self, spectrum: Spectrum) -> None:
        self.spectrum = spectrum

    def taylor(self, x: Array, order: int) -> Array:
        rows, circle = np.empty((order + 1, len(x))), np.exp(2j * np.pi * (x % 1.0))
        terms = np.append(self.spectrum[0], 2 * self.spectrum[1:-1])
        for k in range(order + 1):
            rows[k] = np.polyval(terms[::-1], circle).real
            terms = terms * 2j * np.pi * np.arange(len(terms)) / (k + 1)
        return rows


def etdrk4(problem: Problem, points: int, dt: float) -> Callable[[Spectrum], Spectrum]:
    """One step of the exponential Runge-Kutta method of Cox and Matthews, on `points` points.

    Diffusion and transport at the mean initial speed are integrated exactly.
    """
    f = numeric(problem.f.expression, (problem.f.variable,))
    drift = np.mean(f(problem.u0(np.arange(32) / 32)))
    ik = 2j * np.pi * np.append(np.arange(points // 2), 0)
    both = np.array([np.ones_like(ik), ik])
    z = dt * (-problem.nu * (2 * np.pi * np.arange(points // 2 + 1)) ** 2 - drift * ik)
    half, whole = np.exp(z / 2), np.exp(z)
    midpoint, (phi1, phi2, phi3) = dt / 2 * _phi(z / 2)[0], dt * _phi(z)
    first, middle, last = phi1 - 3 * phi2 + 4 * phi3, 2 * phi2 - 4 * phi3, 4 * phi3 - phi2

    def transport(v: Spectrum) -> Spectrum:
        u, u_x = irfft(both * v, norm="forward")
        return rfft((drift - f(u)) * u_x, norm="forward")

    def step(v: Spectrum) -> Spectrum:
        at_v, decayed = transport(v), half * v
        at_a = transport(a := decayed + midpoint * at_v)
        at_b = transport(decayed + midpoint * at_a)
        at_c = transport(half * a + midpoint * (2 * at_b - at_v))
        return whole * v + first * at_v + middle * (at_a + at_b) + last * at_c

    return step


def _phi(z: Spectrum) -> Spectrum:
    """phi_k(z), the sum of z^j / (j + k)!, for k = 1, 2, 3. Near 0, exp(z) would cancel."""
    small = np.abs(z) < 0.5
    near, far = np.where(small, z, 0), np.where(small, 1, z)
    phi3 = np.polyval(1 / np.cumprod(np.arange(1.0, 16))[:1:-1], near)
    phi2, phi1 = 1 / 2 + near * phi3, (np.exp(far) - 1) / far
    closed = [phi1, (phi1 - 1) / far, ((phi1 - 1) / far - 1 / 2) / far]
    return np.where(small, [1 + near * phi2, phi2, phi3], closed)


def _integrate(problem: Problem, end: float, level: int) -> Spectrum:
    """Halve the step while step doubling shows an error; double the modes while the top fills.

    A higher level refines everything, the sampling of u0 included, so two levels share no error.
    """
    tolerance, samples = 1e-9 / 10**level, 2 * _MAX_POINTS * 2**level

    def top(v: Spectrum, points: int) -> float:
        return float(np.linalg.norm(v[3 * points // 8 :]))

    v, points = rfft(problem.u0(np.arange(samples) / samples), norm="forward"), 32
    while points <= _MAX_POINTS and top(v, points) > tolerance * np.linalg.norm(v):
        points *= 2
    if points > _MAX_POINTS:  # a kink: diffusion soon removes the modes that are cut off here
        points = 1024 * 2**level
    v, steps, done, work = v[: points // 2 + 1], 8, 0, 0
    stepper = lru_cache(maxsize=8)(lambda points, steps: etdrk4(problem, points, end / steps))
    while done < steps:
        work += max(points, 1024)  # a step on few points costs little less
        if points > _MAX_POINTS or work > _MAX_WORK or steps > 2**40:
            raise _refusal(f"the solution is too fine to resolve at t = {end * done / steps:.3g}")
        with np.errstate(all="ignore"):
            half_step = stepper(points, 2 * steps)
            new = half_step(half_step(v))
            correction = (new - stepper(points, steps)(v)) / 15
            new, defect = new + correction, np.linalg.norm(correction)
        allowed = tolerance * np.linalg.norm(v)
        if not defect <= allowed:
            steps, done = 2 * steps, 2 * done
        elif top(new, points) > max(allowed, top(v, points)):
            v, points = np.pad(v, (0, points // 2)), 2 * points
        else:
            v, done = new, done + 1
            if defect < allowed / 40 and done % 2 == 0:
                steps, done = steps // 2, done // 2
    if top(v, points) > _ACCURACY * np.linalg.norm(v):
        raise _refusal(f"the data are still too rough to resolve at t = {end:g}")
    return v
