"""Whether the paper's theorems cover a reader's problem, and how long a step it allows."""

import math
import warnings

import numpy as np
import sympy as sp

from sl_book.experiments.attempts import times_on_steps
from sl_book.experiments.smoothness import continuous_derivatives
from sl_core.checks import AccuracyWarning, SolverError
from sl_core.functions import Function
from sl_core.interpolation import Family
from sl_core.mesh import Mesh
from sl_core.norms import quadrature
from sl_core.problem import Problem
from sl_core.reading.formulas import Formula, x
from sl_core.solver import Solution, solve
from sl_core.studies import Run, orders


def steepness(solution: Solution) -> float:
    """max |f'| max |u_x| over the snapshots. Lemma 2.1 asks that dt times this be below 1/3."""
    points, _ = quadrature(solution.edges)
    f = solution.problem.f
    return max(
        np.nanmax(np.abs(f.taylor(u(points), 1)[1])) * np.abs(u(points, 1)).max()
        for u in solution.snapshots
    )


def safe_steps(problem: Problem, operator: Family, mesh: Mesh, time_order: int) -> int:
    """A number of steps, at least 8, that meets Lemma 2.1 on a trial run."""
    steps = 8
    while True:
        times = times_on_steps(problem.T, steps, count=33)
        try:
            with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
                trial = solve(
                    problem,
                    operator,
                    mesh,
                    steps,
                    time_order=time_order,
                    snapshots=times,
                    estimate=False,
                )
            return max(steps, math.ceil(4 * problem.T * steepness(trial)))
        except SolverError:
            steps *= 2
            if steps > 2**16:
                raise


def examine(solution: Solution, runs: list[Run], time_order: int) -> list[tuple[str, str, str]]:
    """Rows of (hypothesis, "yes" or "no", reason). `solution` is the finest run, with snapshots."""
    problem = solution.problem
    s = runs[0].operator.s
    lowest = problem.initial.lowest  # u keeps between these two
    highest = problem.initial.highest
    sweep = lowest + (highest - lowest) * sp.sin(sp.pi * x) ** 2
    f_on_range = Formula.parsed(problem.f.expression.subs(problem.f.variable, sweep), "x")
    needed = max(s + 4, 2 * s)
    powers = orders([run.h for run in runs], [run.dt for run in runs])
    power = powers[-1] if len(powers) else math.nan
    limit = 1 / max(3 * steepness(solution), 1)
    short = sum(run.dt < limit for run in runs)
    rows = [
        ("The paper's scheme", time_order == 1, f"time order {time_order}"),
        ("Degree 3 or more", s >= 2, f"$s = {s}$"),
        ("Positive viscosity", problem.nu > 0, rf"$\nu$ = {problem.nu:g}"),
        (f"$u_0$ is in $H^{{{needed}}}$", *_smooth(problem.u0, needed)),
        (f"$f$ has {s + 1} bounded derivatives on the range of $u_0$", *_smooth(f_on_range, s + 1)),
        (
            rf"(3.18): $\Delta t \propto h^p$ with $0 < p < {2 * s}$",
            None if math.isnan(power) else 0.01 < power < 2 * s - 0.01,
            "a path needs two different meshes" if math.isnan(power) else f"$p$ = {power:.2f}",
        ),
        (
            rf"Lemma 2.1: $\Delta t$ is below {limit:.3g}",
            short == len(runs),
            f"true in {short} of {len(runs)} runs",
        ),
    ]
    words = {True: "yes", False: "**no**", None: "not known"}
    return [(hypothesis, words[holds], reason) for hypothesis, holds, reason in rows]


def _smooth(v: Function, needed: int) -> tuple[bool | None, str]:
    if not isinstance(v, Formula):
        return None, "only a formula can be examined"
    try:
        found = continuous_derivatives(v, needed)
    except ValueError:
        return None, "its derivatives are too long to examine"
    if found < needed:
        return False, f"derivative {found} is not continuous" if found else "it has a jump"
    return True, f"no jump up to derivative {needed - 1}"
