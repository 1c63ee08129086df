"""A smooth solution at every time, and the error of a run at every level.

`sl.reference` gives one time at once, which is too slow for thousands of levels.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.fft import irfft, rfft
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp

from sl_core.functions import Array, Function, PiecewisePolynomial
from sl_core.norms import quadrature
from sl_core.problem import Problem
from sl_core.studies.spectral import Spectrum

_MODES = 48
_IK = 2j * np.pi * np.arange(_MODES)
_GRID = np.arange(3 * _MODES) / (3 * _MODES)


def _spectrum(values: Array) -> Spectrum:
    return rfft(values, norm="forward")[:_MODES]


def _on_grid(spectrum: Spectrum, order: int) -> Array:
    """The derivatives 0 to `order`, as rows."""
    return irfft(spectrum * _IK ** np.arange(order + 1)[:, None], len(_GRID), norm="forward")


def _waves(x: Array) -> Spectrum:
    """The matrix that takes a spectrum to numbers whose real parts are the values at x."""
    waves = np.vander(np.exp(2j * np.pi * x), _MODES, increasing=True)
    waves[:, 1:] *= 2
    return waves


class Trajectory:
    """A Fourier series of period 1 that solves v_t = nu v_xx + rate(t, v), on a problem's times."""

    def __init__(
        self, problem: Problem, start: Array, rate: Callable[[float, Spectrum], Array]
    ) -> None:
        self.problem = problem
        top = abs(_IK[-1])
        speed = np.abs(problem.f(problem.u0(_GRID))).max()
        self._spectra = solve_ivp(
            lambda t, v: problem.nu * _IK**2 * v + _spectrum(rate(t, v)),
            (0, problem.T),
            _spectrum(start),
            method="DOP853",
            dense_output=True,
            rtol=1e-10,
            atol=1e-14,
            max_step=3 / (problem.nu * top**2 + speed * top),  # or noise fills the highest modes
        ).sol

    def __call__(self, time: float) -> Function:
        spectrum = self._spectra(time)

        def taylor(x: Array, order: int) -> Array:
            rows = [spectrum * _IK**k / math.factorial(k) for k in range(order + 1)]
            return (np.array(rows) @ _waves(x).T).real

        return Function(taylor)

    def derivatives(self, time: float, order: int) -> Array:
        """The derivatives 0 to `order` on a fine uniform grid, as rows."""
        return _on_grid(self._spectra(time), order)

    def seminorms(self, times: ArrayLike, k: int) -> Array:
        """The L2 norm of derivative k at each time, by Parseval's identity."""
        squares = np.abs(self._spectra(times).T * _IK**k) ** 2
        return np.sqrt(squares[:, 0] + 2 * squares[:, 1:].sum(axis=1))

    def distances(self, levels: Sequence[PiecewisePolynomial], s: int) -> list[Array]:
        """The L2 norm and the H^s seminorm of the error in each level.

        The levels share a mesh, and stand for equally spaced times from 0 to T.
        """
        times = np.linspace(0, self.problem.T, len(levels))
        edges = levels[0].edges
        pieces = np.array([level.pieces for level in levels])
        x, weights = quadrature(edges)
        offsets = x.reshape(len(edges) - 1, -1) - edges[:-1, None]
        spectra = self._spectra(times).T
        waves = _waves(x)
        norms = []
        for k in (0, s):
            powers = [math.perm(j, k) * offsets ** max(j - k, 0) for j in range(pieces.shape[1])]
            u_h = np.einsum("njm,jmp->nmp", pieces, powers, optimize=True).reshape(len(levels), -1)
            u = (spectra * _IK**k @ waves.T).real
            norms.append(np.sqrt((u - u_h) ** 2 @ weights))
        return norms


def true_solution(problem: Problem) -> Trajectory:
    """The solution of a smooth problem on the unit interval."""

    def transport(_: float, v: Spectrum) -> Array:
        u, u_x = _on_grid(v, 1)
        return -problem.f(u) * u_x

    u = Trajectory(problem, problem.u0(_GRID), transport)
    sizes = np.abs(u._spectra(np.linspace(0, problem.T, 9)))
    if problem.domain != (0, 1) or sizes[-4:].max() > 1e-13 * sizes.max():
        raise ValueError(f"{_MODES} modes of period 1 do not resolve u: give a smoother problem.")
    return u


def response(u: Trajectory, source: Callable[[Array], Array]) -> Trajectory:
    """The solution of E_t + (f(u) E)_x = nu E_xx + source, from E = 0.

    `source` is given the derivatives 0 to 4 of u, as rows.
    """

    def rate(time: float, v: Spectrum) -> Array:
        rows = u.derivatives(time, 4)
        E, E_x = _on_grid(v, 1)
        speed, slope = u.problem.f.taylor(rows[0], 1)
        return source(rows) - speed * E_x - slope * rows[1] * E

    return Trajectory(u.problem, 0 * _GRID, rate)


def remembered(v: Function) -> Function:
    """The same function, computed only once at each set of points."""
    known: dict[tuple[bytes, int], Array] = {}

    def taylor(x: Array, order: int) -> Array:
        if (key := (x.tobytes(), order)) not in known:
            known[key] = v.taylor(x, order)
        return known[key]

    return Function(taylor, v.domain)
