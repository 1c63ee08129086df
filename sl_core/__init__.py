"""Fully semi-Lagrangian schemes for u_t + f(u) u_x = nu u_xx on the periodic unit interval.

The package has three layers, and each imports only from those below it: `publishing` (the
`sl-book` command), `support` (what the chapters share) and `numerics`. The names here are public.
"""

from sl_core.numerics.checks import SolverError
from sl_core.numerics.formulas import Formula
from sl_core.numerics.functions import Function, PiecewisePolynomial
from sl_core.numerics.interpolation import Hermite, Interpolation, Spline
from sl_core.numerics.mesh import graded_mesh, mesh_nodes, random_mesh
from sl_core.numerics.norms import error, l2_norm, seminorm, star_norm, weighted_norm
from sl_core.numerics.operators import Advection, Diffusion
from sl_core.numerics.problem import Problem
from sl_core.numerics.solver import Solution, solve
from sl_core.numerics.spectral import reference
from sl_core.support.paper import paper_problem
from sl_core.support.studies import Run, convergence

__all__ = [
    "Advection",
    "Diffusion",
    "Formula",
    "Function",
    "Hermite",
    "Interpolation",
    "PiecewisePolynomial",
    "Problem",
    "Run",
    "Solution",
    "SolverError",
    "Spline",
    "convergence",
    "error",
    "graded_mesh",
    "l2_norm",
    "mesh_nodes",
    "paper_problem",
    "random_mesh",
    "reference",
    "seminorm",
    "solve",
    "star_norm",
    "weighted_norm",
]
