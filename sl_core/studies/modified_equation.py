"""The equation that the scheme's values obey. The chapter `prediction` derives it.

u is the true solution, and v the smooth function through the scheme's values. They are stepped
together, as two rows of Fourier coefficients, in a frame that moves with the middle speed.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.fft import irfft, rfft

from sl_core.functions import Array
from sl_core.interpolation import Family
from sl_core.norms import quadrature
from sl_core.problem import Problem
from sl_core.studies.defect import mode_error, step_defect
from sl_core.studies.fourier import Spectrum, exponential_step

_ONLY_V = np.array([[0], [1]])
_TABLE_INTERVALS = 32  # in the table of defects against the Courant number
_MAX_STEPS = 5000


class Evolution(NamedTuple):
    u: Spectrum  # a row for each time
    e: Spectrum  # likewise, u - v
    error: float  # the L2 norm of u - u_h at T
    steepness: float  # the largest dt |f(u)_x|


class ModifiedEquation:
    """For a run on equal cells, from equally spaced samples u0, on `points` Fourier points."""

    def __init__(
        self, problem: Problem, operator: Family, cells: int, steps: int, u0: Array, points: int
    ) -> None:
        self.problem = problem
        self.operator = operator
        self.cells = cells
        self.points = points
        self.start = rfft(u0, norm="forward")[: points // 2]
        period = problem.domain[1] - problem.domain[0]
        self.h = period / cells
        self.dt = problem.T / steps
        self.k = 2 * np.pi / period * np.arange(points // 2)
        self.steepest = 0.0  # the largest |f(u)_x| so far

        speeds = problem.f(u0)
        self.slowest = speeds.min()
        self.speed_range = np.ptp(speeds)
        self.frame_speed = self.slowest + self.speed_range / 2

        # The defect has period 1 in the Courant number, so a table need span no more.
        self.span = min(self.speed_range * self.dt / self.h, 1)
        courants = self.slowest * self.dt / self.h + np.linspace(0, self.span, _TABLE_INTERVALS + 1)
        offset = math.sqrt(2 * problem.nu * self.dt) / self.h
        xi = self.k * self.h
        defect, self.node_errors = step_defect(operator, xi, courants[:, None], offset, steps)
        self.secant = 2 - np.cos(xi * offset)  # 1 / cos to second order, which has no pole
        self.logarithm = self.secant * defect - defect**2 / 2  # of 1 + defect / cos, likewise
        self.mean_rate = self.logarithm.mean(axis=0) / self.dt  # this part is stepped exactly

    def evolve(self) -> Evolution:
        nu = self.problem.nu
        T = self.problem.T
        time_error_rate = -self.dt * nu**2 * self.k**4 / 3
        linear = -nu * self.k**2 + _ONLY_V * (self.mean_rate + time_error_rate)
        count = self._stable_steps()
        step = exponential_step(linear.astype(complex), self._nonlinear, T / count)

        # Each interpolation is spread over the step around it, which leaves a half at each end.
        history = [np.array([self.start, self.start + self._interpolation(self.start) / 2])]
        for _ in range(count):
            history.append(step(history[-1]))
        to_fixed_frame = np.exp(-1j * self.k * self.frame_speed * T)
        u, v = np.swapaxes(history, 0, 1) * to_fixed_frame
        v[-1] -= self._interpolation(v[-1]) / 2

        return Evolution(u, u - v, self._final_error(u[-1], v[-1]), self.dt * self.steepest)

    def _stable_steps(self) -> int:
        """Enough for the explicit terms, in each mode that diffusion does not hold down."""
        transport_rate = self.k * self.speed_range / 2
        defect_rate = abs(self.logarithm / self.dt - self.mean_rate).max(axis=0)
        rate = transport_rate + defect_rate
        is_undamped = rate >= self.problem.nu * self.k**2
        count = 12 + self.problem.T * rate[is_undamped].max(initial=0) / 2
        if not count < _MAX_STEPS:
            raise ValueError(
                "The flow is too fine to predict for so long a time: solve and measure."
            )
        return int(count)

    def _nonlinear(self, pair: Spectrum) -> Spectrum:
        w = self._on_grid(pair)
        w_x = self._on_grid(1j * self.k * pair)
        w_xx = self._on_grid(-(self.k**2) * pair)
        f, df, half_ddf = self.problem.f.taylor(w.ravel(), 2).reshape(3, 2, self.points)
        self.steepest = np.fmax(self.steepest, abs(df[0] * w_x[0]).max())

        transport = (self.frame_speed - f) * w_x
        time_error = self.dt * self.problem.nu * w_x * (df * w_xx + half_ddf * w_x**2)
        terms = self._modes(transport + _ONLY_V * time_error)
        v = pair[1]
        terms[1] += self._interpolation(v) / self.dt - self.mean_rate * v
        return terms

    def _interpolation(self, v: Spectrum) -> Spectrum:
        """What one interpolation adds to v."""
        return self.secant * self._modes(self._locally(self.logarithm / self.secant, v))

    def _final_error(self, u: Spectrum, v: Spectrum) -> float:
        """The norm of u - u_h, at the Gauss points of each cell: u_h interpolates v."""
        theta, weights = quadrature(1)
        xi = self.k * self.h
        to_gauss_points = np.exp(1j * np.outer(theta, xi))
        unit_errors = mode_error(self.operator.s, xi, theta[:, None, None], 0)
        between_nodes = (unit_errors * self.node_errors).sum(axis=-1)

        e = self._on_grid((u - v) * to_gauss_points)
        e -= self._locally(between_nodes * to_gauss_points[:, None], v)
        points_to_a_cell = max(1, self.points // self.cells)
        return np.sqrt(np.mean(weights @ e[:, ::points_to_a_cell] ** 2))

    def _locally(self, table: Spectrum, v: Spectrum) -> Array:
        """Apply to v, at each point, the row of the table for the Courant number there."""
        speed = self.problem.f.taylor(self._on_grid(v), 0)[0]
        courant = (speed - self.slowest) * self.dt / self.h
        fraction = courant % 1 if self.span == 1 else courant / (self.span or 1)
        row = _TABLE_INTERVALS * np.clip(fraction, 0, 1)
        row_below = np.clip(row.astype(int), 0, _TABLE_INTERVALS - 1)

        applied = self._on_grid(table * v)
        each_point = np.arange(self.points)
        lower = applied[..., row_below, each_point]
        upper = applied[..., row_below + 1, each_point]
        return lower + (row - row_below) * (upper - lower)

    def _on_grid(self, modes: Spectrum) -> Array:
        return irfft(modes, n=self.points, norm="forward")

    def _modes(self, values: Array) -> Spectrum:
        return rfft(values, norm="forward")[..., : len(self.k)]
