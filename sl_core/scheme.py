"""The fully semi-Lagrangian scheme, for any interpolation operator."""

import math
from collections.abc import Callable

import numpy as np

from sl_core.checks import MAX_STEPS, SolverError, whole_number
from sl_core.functions import Array, Domain, Function
from sl_core.mesh import Mesh, mesh_nodes
from sl_core.operators import Advection, Diffusion
from sl_core.problem import Problem
from sl_core.rules import Rule, interpolate


def iterate(
    problem: Problem, rule: Rule, mesh: Mesh | Callable[[float], Mesh], steps: int
) -> Function:
    """u_h at the time T, by the scheme as it is written: u <- I_h(S^A(S^V(u))), and nothing else.

    `solve` is its compiled twin, for splines and Hermite interpolation on a fixed mesh. This one
    takes some milliseconds for a step, and does not estimate its error.

    Args:
        problem: The equation and its data.
        rule: `Spline(degree)`, `Hermite(degree)`, or a function `rule(v, nodes)` that returns
            I_h v as a function `p(x, k)`. Both `v(x, k)` and `p(x, k)` are k-th derivatives.
            The nodes span one period, with both ends, and p is asked for only in that period.
        mesh: A number of equal cells, the nodes of any one period, or a function of t that gives
            either.
        steps: The number of equal time steps.

    Raises:
        ValueError: The rule raises, or gives values that are not finite or of the wrong shape.
        SolverError: Characteristics cross within a step.

    >>> import sl_core as sl
    >>> from scipy.interpolate import CubicSpline
    >>> def rule(v, nodes):
    ...     y = v(nodes[:-1])
    ...     return CubicSpline(nodes, [*y, y[0]], bc_type="periodic")
    >>> u_h = iterate(sl.paper_problem(), rule, mesh=20, steps=4)
    >>> round(float(u_h(0.4)), 6)
    0.021583
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"The first argument must be a Problem, not {problem!r}.")
    steps = whole_number(steps, "steps", 1, MAX_STEPS)
    dt = problem.T / steps
    S_V = Diffusion(problem.nu, dt)
    S_A = Advection(problem.f, dt)

    def I_h(v: Function, t: float) -> Function:
        nodes = _one_period(mesh(t) if callable(mesh) else mesh, problem.domain)
        return interpolate(rule, v, nodes)

    u = I_h(problem.u0, 0.0)
    for n in range(1, steps + 1):
        try:
            u = I_h(S_A(S_V(u)), n * dt)
        except SolverError as error:
            raise SolverError(f"Step {n}, from t = {(n - 1) * dt:.6g}, fails. {error}") from None
    return u


def _one_period(mesh: Mesh, domain: Domain) -> Array:
    """The nodes. They may start anywhere, so that a mesh can travel."""
    if np.ndim(mesh) == 0:
        return mesh_nodes(mesh, domain=domain)
    nodes = mesh_nodes(mesh, domain=None)
    period = domain[1] - domain[0]
    if not math.isclose(nodes[-1] - nodes[0], period):
        raise ValueError(
            f"The nodes run from {nodes[0]:.15g} to {nodes[-1]:.15g}, which is not one period "
            f"of length {period:.15g}: include both ends."
        )
    return nodes
