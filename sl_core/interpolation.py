"""The two families of interpolation, and the operator I_h."""

from dataclasses import dataclass

import numpy as np

from sl_core.checks import whole_number
from sl_core.functions import Array, Domain, Function, PiecewisePolynomial, shared_domain
from sl_core.kernels import BLOCK, MAX_DEGREE, fit
from sl_core.mesh import Mesh, mesh_nodes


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

    >>> from sl_core import Formula
    >>> I_h = Interpolation(Hermite(3), mesh=8)
    >>> round(float(I_h(Formula("sin(2*pi*x)"))(0.3)), 4)
    0.9502
    """

    def __init__(self, operator: Family, mesh: Mesh, *, domain: Domain | None = None) -> None:
        if not isinstance(operator, Family):
            raise TypeError(f"Give Spline(degree) or Hermite(degree), not {operator!r}.")
        self.operator, self.edges = operator, mesh_nodes(mesh, domain=domain)

    def __call__(self, v: Function) -> PiecewisePolynomial:
        u = fit.allocate(self.edges, self.node_data(v), self.operator.degree)
        scratch = np.empty((2, 2 * BLOCK))
        fit.couple(u, scratch)
        fit.fit(u, 0, len(self.edges) - 1, scratch)
        return PiecewisePolynomial(self.edges, u.pieces)

    def node_data(self, v: Function) -> Array:
        """What the interpolant matches: row k holds v^(k) / k! at the nodes."""
        if not isinstance(v, Function):
            raise TypeError(f"I_h acts on a Function, such as Formula('sin(2*pi*x)'), not {v!r}.")
        shared_domain(v.domain, (float(self.edges[0]), float(self.edges[-1])))
        data = v.at_nodes(self.edges, self.operator.carried - 1)
        if not np.isfinite(data).all():
            node = self.edges[np.argmin(np.isfinite(data).all(axis=0))]
            raise ValueError(f"The data are not finite at x = {node:g}: check the formula there.")
        return data
