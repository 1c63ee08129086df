"""The initial value problem."""

import math
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import sympy as sp

from sl_core.checks import positive_number
from sl_core.formulas import Formula, derivative, evaluate, find_jump, t, u, x
from sl_core.functions import UNIT, Domain
from sl_core.mesh import read_domain
from sl_core.parser import constant, parse

Source: TypeAlias = str | float | sp.Expr | Formula


class Statistics(NamedTuple):
    """What the exact solution keeps, the mean and the range of u0, and scales for their errors."""

    mean: float
    lowest: float
    highest: float
    deviation: float  # the mean distance from the mean
    width: float  # of the range


class Problem:
    """u_t + f(u) u_x = nu u_xx on a periodic interval, for 0 <= t <= T."""

    def __init__(
        self,
        f: Source | None = None,
        u0: Any = None,
        nu: Source | None = None,
        T: Source | None = None,
        exact: str | sp.Expr | None = None,
        *,
        flux: Source | None = None,
        domain: Domain | None = None,
    ) -> None:
        self.nu = positive_number(constant(nu, "nu"), "nu", or_zero=True)
        self.T = positive_number(constant(T, "T"), "T")
        self.domain = UNIT if domain is None else read_domain(domain)
        if (f is None) == (flux is None):
            raise TypeError("Give either the velocity f or the flux, whose derivative is f.")
        f, u0 = (v.expression if isinstance(v, Formula) else v for v in (f, u0))
        names = {"u": u, "nu": self.nu}
        velocity = parse(f, "f", names) if flux is None else parse(flux, "flux", names).diff(u)
        self.f = Formula(velocity, variable="u")
        self.u0 = Formula(parse(u0, "u0", {"x": x, "nu": self.nu}), domain=self.domain)
        names = {"x": x, "t": t, "nu": self.nu}
        self.exact = None if exact is None else parse(exact, "exact", names)
        a, b = self.domain
        h = (b - a) / 2**14
        values = self.u0(a + h * (np.arange(2**14) + 0.5))
        mean, lowest, highest = float(values.mean()), float(values.min()), float(values.max())
        least = 1e-8 * abs(mean) + 1e-300
        deviation = float(np.abs(values - mean).mean())
        self.initial = Statistics(
            mean, lowest, highest, deviation + least, highest - lowest + least
        )
        speeds = self.f(values)
        self.breaking_time = h / max(float(np.max(speeds - np.roll(speeds, -1))), 1e-300)
        if self.domain == UNIT:
            self._check_initial_data()
            if self.exact is not None:
                self._check_exact_solution(self.exact)

    def _check_initial_data(self) -> None:
        place, size = find_jump(self.u0.expression) or (0.0, 0.0)
        if size == math.inf:
            raise ValueError(f"u0 is not finite at x = {place:.6g}: give bounded, real data.")
        points = (np.arange(256) + 0.618) / 256
        (first, last), values = self.u0([0.0, 1.0]), self.u0(points)
        tolerance = 1e-7 * np.abs(values).max()
        repeats = np.abs(self.u0.taylor(points + 1, 0)[0] - values).max() <= tolerance
        if abs(first - last) > tolerance and not repeats:
            raise ValueError(
                f"u0 is not periodic: u0(0) = {first:.6g} but u0(1) = {last:.6g}. "
                "Give data of period 1, such as sin(2*pi*x)."
            )
        defined = np.isfinite(self.f.taylor(values, 1)).all(axis=0)
        if not defined.all():
            raise ValueError(
                f"f or f' is not finite at u = {values[~defined][0]:.6g}, which u0 reaches: "
                "give an f that is smooth on the range of u0."
            )

    def _check_exact_solution(self, exact: sp.Expr) -> None:
        points, times = np.random.default_rng(0).random((2, 512))
        times, u_x = self.T * times**3, derivative(exact, x)  # early times matter most
        values, speed, slope, curvature = (
            evaluate(e, (x, t), points, times)
            for e in (exact, derivative(exact, t), u_x, derivative(u_x, x))
        )
        sums_to_zero = {
            "equal u0 at t = 0": [evaluate(exact, (x, t), points, 0 * times), -self.u0(points)],
            "solve the equation": [
                speed,
                self.f.taylor(values, 0)[0] * slope,
                -self.nu * curvature,
            ],
            "stay periodic": [evaluate(exact, (x, t), 0 * points + 1, times) + values]
            + [-evaluate(exact, (x, t), 0 * points, times) - values],
        }
        for duty, terms in sums_to_zero.items():
            defect, size = np.abs(np.sum(terms, axis=0)).max(), np.abs(terms).max()
            if not defect <= 1e-7 * size:
                raise ValueError(
                    f"The exact solution does not {duty} (it is off by {defect:.2g}): "
                    "correct it, or leave it out to use a spectral reference."
                )
