"""Fully semi-Lagrangian schemes for u_t + f(u) u_x = nu u_xx on a periodic interval."""

# ruff: noqa: F401  (what is imported here is the public interface)
from sl_core import _released
from sl_core.checks import AccuracyWarning, SolverError
from sl_core.functions import Function, PiecewisePolynomial
from sl_core.interpolation import Hermite, Interpolation, Spline
from sl_core.mesh import graded_mesh, mesh_nodes, random_mesh
from sl_core.norms import l2_norm, seminorm, star_norm, weighted_norm
from sl_core.operators import Advection, Diffusion
from sl_core.paper import paper_problem
from sl_core.problem import Problem
from sl_core.reading.formulas import Formula
from sl_core.scheme import iterate
from sl_core.solver.driver import solve
from sl_core.solver.loading import load
from sl_core.solver.solution import Solution
from sl_core.studies.errors import Run, convergence, error
from sl_core.studies.prediction import predict
from sl_core.studies.spectral import reference

__all__ = [name for name, value in globals().items() if callable(value) and name[0] != "_"]
__getattr__ = _released.old_names(__name__)
