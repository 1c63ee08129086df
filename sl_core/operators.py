"""S^V, S^A and the map X, written for reading. The kernels are their fused, compiled form."""

import numpy as np
import sympy as sp

from sl_core.checks import SolverError, positive_number, whole_number
from sl_core.formulas import Formula
from sl_core.functions import Array, Function, compose_series


def stencil(nu: float, dt: float, time_order: int) -> tuple[Array, Array]:
    """The offsets and weights of the average that stands for diffusion over a time dt."""
    if nu == 0:
        return np.zeros(1), np.ones(1)
    if time_order == 1:
        return np.sqrt(2 * nu * dt) * np.array([-1.0, 1.0]), np.array([1 / 2, 1 / 2])
    return np.sqrt(6 * nu * dt) * np.array([-1.0, 0.0, 1.0]), np.array([1 / 6, 2 / 3, 1 / 6])


class Diffusion:
    """S^V v = [v(x - d) + v(x + d)] / 2, where d = sqrt(2 nu dt).

    With `time_order=2` it is the three-point average: weight 2/3 at x, and 1/6 at a distance
    sqrt(6 nu dt) on each side.

    >>> float(Diffusion(nu=1, dt=0.5)(Formula("x^2"))(0.0))
    1.0
    """

    def __init__(self, nu: float, dt: float, *, time_order: int = 1) -> None:
        nu, dt = positive_number(nu, "nu", or_zero=True), positive_number(dt, "dt")
        self.offsets, self.weights = stencil(nu, dt, whole_number(time_order, "time_order", 1, 2))

    def __call__(self, v: Function) -> Function:
        def taylor(x: Array, order: int) -> Array:
            shifted = [v.taylor(x + offset, order) for offset in self.offsets]
            return np.tensordot(self.weights, shifted, axes=1)

        return Function(taylor)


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

        travel, samples = self.dt * self.f.after(v), (np.arange(4096) + 0.5) / 4096
        if travel(samples, derivative=1).min() <= -1:
            raise SolverError(f"Characteristics cross before t = {self.dt:g}: take shorter steps.")
        reach = 2 * np.abs(travel(samples)).max() + 0.01

        def taylor(x: Array, order: int) -> Array:
            root = find_root(
                lambda y, x: y + travel(y) - x,
                (x - reach, x + reach),
                args=(x,),
                tolerances={"xatol": 1e-16},
            )
            if not root.success.all():
                raise SolverError("The foot of a characteristic was not found: take shorter steps.")
            # X is the inverse of y + travel(y). Each pass gets one more of its Taylor rows right.
            forward, X = travel.taylor(root.x, order), np.zeros((order + 1, len(x)))
            X[0] = root.x
            for k in range(1, order + 1):
                X[k] = ((k == 1) - compose_series(forward, X)[k]) / (1 + forward[1])
            return compose_series(v.taylor(root.x, order), X)

        return Function(taylor)
