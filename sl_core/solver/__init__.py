"""`solve`, the compiled twin of `sl.iterate`, and the solutions that it gives and saves."""

from sl_core.solver.driver import solve
from sl_core.solver.options import EXTRAPOLATION
from sl_core.solver.solution import Solution

__all__ = ["EXTRAPOLATION", "Solution", "solve"]
