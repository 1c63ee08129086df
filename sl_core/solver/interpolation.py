"""I_h as the kernels compute it, and the memory in which they do so."""

import math

import numpy as np

from sl_core.functions import Function, PiecewisePolynomial
from sl_core.interpolation import Interpolation
from sl_core.machine import require_memory
from sl_core.reading.formulas import Formula
from sl_core.solver.kernels.block import BLOCK, aligned
from sl_core.solver.kernels.fit import Interpolant
from sl_core.solver.kernels.spline import NO_SYSTEM, spline_system
from sl_core.solver.options import Options
from sl_core.solver.stepping import Stepper

_AT_REST = Formula("0", variable="u")


class CompiledInterpolation(Interpolation):
    """The I_h inside `solve`, on its own, so that a check can be aimed at it."""

    def __call__(self, v: Function) -> PiecewisePolynomial:
        u = allocate(self)
        stepper = Stepper(u, _AT_REST, weights=np.ones(1), options=Options(threads=1))
        stepper.start(self.node_data(v))
        return PiecewisePolynomial(self.edges, u.pieces)


def allocate(I_h: Interpolation, copies: int = 0) -> Interpolant:
    """An empty interpolant, if there is memory for it and for some copies of its pieces."""
    operator = I_h.operator
    degree = operator.degree
    cells = len(I_h.edges) - 1
    has_system = operator.carried < operator.s

    rows = 2 + 2 * operator.carried + (1 + copies) * (degree + 1)
    if has_system:
        rows += degree * (operator.s + 2)
    require_memory(degree, cells, rows)

    spline = spline_system(I_h.edges, degree) if has_system else NO_SYSTEM
    return Interpolant(
        edges=I_h.edges,
        data=aligned(operator.carried, cells + 8),
        pieces=aligned(degree + 1, cells),
        spline=spline,
        increment=np.zeros(cells),
        slope_bounds=np.zeros((2, math.ceil(cells / BLOCK))),
    )
