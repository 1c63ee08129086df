"""The initial value problem."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import sympy as sp

from sl_core.checks import positive_number
from sl_core.formulas import Formula, derivative, evaluate, find_jump, t, u, x
from sl_core.parser import parse

Source: TypeAlias = str | float | sp.Expr | Formula


@dataclass(init=False, eq=False, frozen=True)
class Problem:
    """u_t + f(u) u_x = nu u_xx on the periodic unit interval, for 0 <= t <= T.

    Args:
        f: The velocity, a formula in u.
        u0: The initial data, a formula in x, read on [0, 1) and repeated with period 1.
        nu: The viscosity, which may be zero. Formulas can refer to it as `nu`.
        T: The final time.
        exact: The solution as a formula in x and t, if known. It is tested against u0 and the
            equation at sample points.

    >>> heat = Problem(f="0", u0="sin(2*pi*x)", nu=0.1, T=1, exact="exp(-4*pi^2*nu*t)*sin(2*pi*x)")
    >>> float(heat.u0(0.25))
    1.0
    """

    f: Formula
    u0: Formula
    nu: float
    T: float
    exact: sp.Expr | None

    def __init__(
        self, f: Source, u0: Source, nu: float, T: float, exact: str | sp.Expr | None = None
    ) -> None:
        nu, T = positive_number(nu, "nu", or_zero=True), positive_number(T, "T")
        f, u0 = (v.expression if isinstance(v, Formula) else v for v in (f, u0))
        vars(self).update(
            f=Formula(parse(f, "f", {"u": u, "nu": nu}), variable="u"),
            u0=Formula(parse(u0, "u0", {"x": x, "nu": nu})),
            nu=nu,
            T=T,
            exact=None if exact is None else parse(exact, "exact", {"x": x, "t": t, "nu": nu}),
        )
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
