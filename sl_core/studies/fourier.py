"""Fourier series, and exponential time steps for their coefficients."""

from collections.abc import Callable

import numpy as np
from numpy.fft import irfft, rfft
from numpy.typing import NDArray

from sl_core.functions import UNIT, Array, Domain, Function
from sl_core.problem import Problem
from sl_core.reading.formulas import numeric

Spectrum = NDArray[np.complex128]
Step = Callable[[Spectrum], Spectrum]


class FourierSeries(Function):
    """The real function with coefficients `rfft(values, norm="forward")`, less the highest mode."""

    domain: Domain

    def __init__(self, spectrum: Spectrum, domain: Domain = UNIT) -> None:
        self.spectrum = spectrum
        self.domain = domain

    def taylor(self, x: Array, order: int) -> Array:
        a, b = self.domain
        circle = np.exp(2j * np.pi * ((x - a) / (b - a) % 1.0))
        terms = np.append(self.spectrum[0], 2 * self.spectrum[1:-1])
        ik = 2j * np.pi / (b - a) * np.arange(len(terms))
        rows = np.empty((order + 1, len(x)))
        for k in range(order + 1):
            rows[k] = np.polyval(terms[::-1], circle).real
            terms = terms * ik / (k + 1)
        return rows


def etdrk4(problem: Problem, points: int, dt: float) -> Step:
    """A step on `points` points, exact for diffusion and for transport at the mean speed."""
    a, b = problem.domain
    f = numeric((problem.f.expression,), (problem.f.variable,))
    drift = np.mean(f(problem.u0(np.linspace(a, b, 32, endpoint=False))))
    k = 2 * np.pi / (b - a) * np.arange(points // 2 + 1)
    ik = 1j * np.append(k[:-1], 0)  # the highest mode has no first derivative on the grid
    value_and_slope = np.array([np.ones_like(ik), ik])

    def transport(v: Spectrum) -> Spectrum:
        u, u_x = irfft(value_and_slope * v, norm="forward")
        return rfft((drift - f(u)[0]) * u_x, norm="forward")

    return exponential_step(-problem.nu * k**2 - drift * ik, transport, dt)


def exponential_step(linear: Spectrum, nonlinear: Step, dt: float) -> Step:
    """A step of v' = linear * v + nonlinear(v), by the method ETDRK4 of Cox and Matthews."""
    z = dt * linear
    decay = np.exp(z)
    half_decay = np.exp(z / 2)
    half_weight = dt / 2 * _phi(z / 2)[0]
    phi1, phi2, phi3 = dt * _phi(z)
    first_weight = phi1 - 3 * phi2 + 4 * phi3
    middle_weight = 2 * phi2 - 4 * phi3
    last_weight = 4 * phi3 - phi2

    def step(v: Spectrum) -> Spectrum:
        decayed = half_decay * v
        at_v = nonlinear(v)
        a = decayed + half_weight * at_v
        at_a = nonlinear(a)
        b = decayed + half_weight * at_a
        at_b = nonlinear(b)
        c = half_decay * a + half_weight * (2 * at_b - at_v)
        at_c = nonlinear(c)
        return decay * v + first_weight * at_v + middle_weight * (at_a + at_b) + last_weight * at_c

    return step


def _phi(z: Spectrum) -> Spectrum:
    """phi_k(z), the sum of z^j / (j + k)!, for k = 1, 2, 3. Near 0, exp(z) would cancel."""
    is_small = np.abs(z) < 0.5

    near = np.where(is_small, z, 0)
    factorials = np.cumprod(np.arange(1.0, 16))[2:]  # 3! to 15!
    series3 = np.polynomial.polynomial.polyval(near, 1 / factorials)
    series2 = 1 / 2 + near * series3
    series1 = 1 + near * series2

    far = np.where(is_small, 1, z)
    closed1 = (np.exp(far) - 1) / far
    closed2 = (closed1 - 1) / far
    closed3 = (closed2 - 1 / 2) / far
    return np.where(is_small, [series1, series2, series3], [closed1, closed2, closed3])
