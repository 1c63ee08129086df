"""S^V, S^A and the map X, written for reading. The kernels are their fused, compiled form."""

import numpy as np
import sympy as sp
from numpy.polynomial.hermite_e import hermegauss

from sl_core.checks import SolverError, positive_number, whole_number
from sl_core.functions import UNIT, Array, Function, compose_series
from sl_core.reading.formulas import Formula

# For each order in time: the Gauss-Hermite rule of one more point than that.
_RULES = {order: hermegauss(order + 1) for order in (1, 2, 4, 6)}


def checked_time_order(time_order: int) -> int:
    if whole_number(time_order, "time_order", 1, max(_RULES)) not in _RULES:
        raise ValueError(f"time_order must be 1, 2, 4 or 6, not {time_order}.")
    return int(time_order)


def stencil(nu: float, dt: float, time_order: int) -> tuple[Array, Array]:
    """The offsets and weights of the average that stands for diffusion over a time dt."""
    if nu == 0:
        return np.zeros(1), np.ones(1)
    points, weights = _RULES[time_order]
    return np.sqrt(2 * nu * dt) * points, weights / weights.sum()


class Diffusion:
    """S^V v = [v(x - d) + v(x + d)] / 2, where d = sqrt(2 nu dt).

    That is the two-point Gauss-Hermite rule for a normal distribution of variance 2 nu dt.
    `time_order=2`, `4` and `6` give the rules of three, five and seven points.

    >>> float(Diffusion(nu=1, dt=0.5)(Formula("x^2"))(0.0))
    1.0
    """

    def __init__(self, nu: float, dt: float, *, time_order: int = 1) -> None:
        nu = positive_number(nu, "nu", or_zero=True)
        dt = positive_number(dt, "dt")
        self.offsets, self.weights = stencil(nu, dt, checked_time_order(time_order))

    def __call__(self, v: Function) -> Function:
        def taylor(x: Array, order: int) -> Array:
            shifted = [v.taylor(x + offset, order) for offset in self.offsets]
            return np.tensordot(self.weights, shifted, axes=1)

        return Function(taylor, v.domain)


class Advection:
    """S^A v = w, where w(x) = v(x - dt f(w(x))): the flow of u_t + f(u) u_x = 0 over a time dt.

    Raises `SolverError` if characteristics cross, as judged at 4,096 points of the period.

    >>> w = Advection("1", dt=0.25)(Formula("sin(2*pi*x)"))
    >>> round(float(w(0.5)), 12)
    1.0
    """

    def __init__(self, f: str | sp.Expr | Formula, dt: float) -> None:
        self.f = f if isinstance(f, Formula) else Formula(f, variable="u")
        self.dt = positive_number(dt, "dt")

    def X(self, w: Function) -> Function:
        """The foot of the characteristic through x when w is the solution: x - dt f(w(x))."""
        return Formula("x") - self.dt * self.f.after(w)

    def __call__(self, v: Function) -> Function:
        from scipy.optimize.elementwise import find_root  # slow to import, and `solve` needs none

        a, b = v.domain or UNIT
        samples = a + (b - a) * (np.arange(4096) + 0.5) / 4096
        travel = self.dt * self.f.after(v)
        if travel(samples, derivative=1).min() <= -1:
            raise SolverError(
                f"Characteristics cross within a time {self.dt:g}: take shorter steps."
            )
        reach = 2 * np.abs(travel(samples)).max() + 0.01 * (b - a)

        def taylor(x: Array, order: int) -> Array:
            root = find_root(
                lambda y, x: y + travel(y) - x,
                (x - reach, x + reach),
                args=(x,),
                tolerances={"xatol": 1e-16 * (b - a)},
            )
            if not root.success.all():
                raise SolverError("The foot of a characteristic was not found: take shorter steps.")
            foot = root.x
            X = _foot_series(foot, travel.taylor(foot, order))
            return compose_series(v.taylor(foot, order), X)

        return Function(taylor, v.domain)


def _foot_series(foot: Array, travel: Array) -> Array:
    """The Taylor rows of X, from those of `travel` at the foot. They solve X + travel(X) = x."""
    order = len(travel) - 1
    X = np.zeros_like(travel)
    X[0] = foot
    for k in range(1, order + 1):
        row_of_x = 1 if k == 1 else 0
        from_lower_rows = compose_series(travel, X)[k]
        X[k] = (row_of_x - from_lower_rows) / (1 + travel[1])
    return X
