"""The two families of interpolation, and the operator I_h."""

import math
from dataclasses import dataclass

import numpy as np

from sl_core.checks import whole_number
from sl_core.functions import Array, Domain, Function, PiecewisePolynomial, shared_domain
from sl_core.mesh import Mesh, mesh_nodes
from sl_core.reading.formulas import Formula
from sl_core.solver.kernels.block import BLOCK, MAX_DEGREE, aligned
from sl_core.solver.kernels.fit import Interpolant
from sl_core.solver.kernels.spline import NO_SYSTEM, spline_system
from sl_core.solver.machine import free_memory
from sl_core.solver.stepping import Stepper

_AT_REST = Formula("0", variable="u")


@dataclass(frozen=True)
class Family:
    """A kind of interpolation, of odd degree 2s - 1."""

    degree: int

    def __post_init__(self) -> None:
        if whole_number(self.degree, "The degree", 1, MAX_DEGREE) % 2 == 0:
            odd = f"{self.degree - 1} or {self.degree + 1}"
            raise ValueError(f"The degree must be odd, not {self.degree}: try {odd}.")

    @property
    def s(self) -> int:
        """The paper's s."""
        return (self.degree + 1) // 2

    @property
    def carried(self) -> int:
        """How many numbers, the value and then derivatives, are matched at each node."""
        return 1


class Spline(Family):
    """Periodic spline interpolation: values are matched, and 2s - 2 derivatives are continuous.

    >>> Spline(5).s, Spline(5).carried
    (3, 1)
    """


class Hermite(Family):
    """Hermite interpolation: the value and s - 1 derivatives are matched at each node.

    >>> Hermite(5).s, Hermite(5).carried
    (3, 3)
    """

    @property
    def carried(self) -> int:
        return self.s


class Interpolation:
    """The operator I_h of a family on a mesh. A number of cells divides `domain`, or else [0, 1].

    >>> I_h = Interpolation(Hermite(3), mesh=8)
    >>> round(float(I_h(Formula("sin(2*pi*x)"))(0.3)), 4)
    0.9502
    """

    def __init__(self, operator: Family, mesh: Mesh, *, domain: Domain | None = None) -> None:
        if not isinstance(operator, Family):
            raise TypeError(f"Give Spline(degree) or Hermite(degree), not {operator!r}.")
        self.operator, self.edges = operator, mesh_nodes(mesh, domain=domain)

    def __call__(self, v: Function) -> PiecewisePolynomial:
        u = self.allocate()
        Stepper(u, _AT_REST, np.ones(1), residual_tol=0, threads=1).start(self.node_data(v))
        return PiecewisePolynomial(self.edges, u.pieces)

    def allocate(self, copies: int = 0) -> Interpolant:
        """An empty interpolant, if there is memory for it and for some copies of its pieces."""
        cells, carried, degree = len(self.edges) - 1, self.operator.carried, self.operator.degree
        rows = 2 + 2 * carried + (1 + copies) * (degree + 1)
        if is_spline := carried < self.operator.s:
            rows += degree * (self.operator.s + 2)
        needed = 8 * cells * rows
        if needed > 2**27 and needed > (free := free_memory()):  # looking takes time
            raise ValueError(
                f"Degree {degree} on {cells:,} cells needs about {needed / 1e9:.3g} GB of memory, "
                f"and {free / 1e9:.3g} GB is free: lower the degree, the cells or the snapshots."
            )
        system = spline_system(self.edges, degree) if is_spline else NO_SYSTEM
        data, pieces = aligned(carried, cells + 8), aligned(degree + 1, cells)
        steepness = np.zeros((2, math.ceil(cells / BLOCK)))
        return Interpolant(self.edges, data, pieces, system, np.zeros(cells), steepness)

    def node_data(self, v: Function) -> Array:
        """What the interpolant matches: row k holds v^(k) / k! at the nodes."""
        if not isinstance(v, Function):
            raise TypeError(f"I_h acts on a Function, such as Formula('sin(2*pi*x)'), not {v!r}.")
        shared_domain(v.domain, (float(self.edges[0]), float(self.edges[-1])))
        data = v.at_nodes(self.edges, self.operator.carried - 1)
        if not np.isfinite(data).all():
            node = self.edges[np.argmin(np.isfinite(data).all(axis=0))]
            if np.isfinite(data[0]).all():
                raise ValueError(
                    f"The data have no finite derivative at x = {node:g}: use a Spline."
                )
            raise ValueError(f"The data are not finite at x = {node:g}: check the formula there.")
        return data
