"""The two families of interpolation, and the operator I_h."""

import math
from dataclasses import dataclass

import numpy as np

from sl_core.checks import MAX_DEGREE, whole_number
from sl_core.functions import Array, Domain, Function, PiecewisePolynomial, shared_domain
from sl_core.machine import require_memory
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

    >>> import sl_core as sl
    >>> I_h = Interpolation(Hermite(3), mesh=8)
    >>> round(float(I_h(sl.Formula("sin(2*pi*x)"))(0.3)), 4)
    0.9502
    """

    def __init__(self, operator: Family, mesh: Mesh, *, domain: Domain | None = None) -> None:
        if not isinstance(operator, Family):
            raise TypeError(
                f"Give Spline(degree) or Hermite(degree), not {operator!r}. "
                "A rule of your own goes to sl.iterate."
            )
        self.operator = operator
        self.edges = mesh_nodes(mesh, domain=domain)

    def __call__(self, v: Function) -> PiecewisePolynomial:
        degree = self.operator.degree
        require_memory(degree, cells=len(self.edges) - 1, rows=8 * (degree + 1))
        data = self.node_data(v)
        with np.errstate(all="ignore"):
            if len(data) == self.operator.s:  # as for a spline of degree 1, too
                pieces = _hermite_pieces(self.edges, data)
            else:
                pieces = _spline_pieces(self.edges, data[0], degree)
        if not np.isfinite(pieces).all():
            raise ValueError("The interpolant overflows: scale the data down, or widen the cells.")
        return PiecewisePolynomial(self.edges, pieces)

    def node_data(self, v: Function) -> Array:
        """What the interpolant matches: row k holds v^(k) / k! at the nodes."""
        if not isinstance(v, Function):
            raise TypeError(f"I_h acts on a Function, such as Formula('sin(2*pi*x)'), not {v!r}.")
        shared_domain(v.domain, (float(self.edges[0]), float(self.edges[-1])))
        data = v.at_nodes(self.edges, self.operator.carried - 1)
        is_finite = np.isfinite(data)
        if is_finite.all():
            return data
        node = self.edges[np.argmin(is_finite.all(axis=0))]
        if is_finite[0].all():
            raise ValueError(f"The data have no finite derivative at x = {node:g}: use a Spline.")
        raise ValueError(f"The data are not finite at x = {node:g}: check the formula there.")


def _spline_pieces(edges: Array, values: Array, degree: int) -> Array:
    """The periodic spline through these values, as its Taylor coefficients at each node."""
    from scipy.interpolate import make_interp_spline  # slow to import, and `solve` needs none

    # SciPy's system is ill-conditioned on fewer cells than the degree, so give it several periods.
    periods = math.ceil((degree + 1) / len(values))
    shifts = (edges[-1] - edges[0]) * np.arange(periods)
    x = np.append(edges[0], np.add.outer(shifts, edges[1:]))
    y = np.append(np.tile(values, periods), values[0])
    spline = make_interp_spline(x, y, degree, bc_type="periodic")
    pieces = [values]
    for k in range(1, degree + 1):
        spline = spline.derivative()
        pieces.append(spline(edges[:-1], extrapolate=False) / math.factorial(k))
    return np.array(pieces)


def _hermite_pieces(edges: Array, data: Array) -> Array:
    """On each cell, the polynomial that has these s Taylor coefficients at both ends."""
    from scipy.interpolate import KroghInterpolator

    s = len(data)
    # Stretch every cell to [0, 1]. Coefficient k, times scale[k], is then derivative k.
    scale = np.array([math.factorial(k) * np.diff(edges) ** k for k in range(2 * s)])
    left = scale[:s] * data
    right = scale[:s] * np.roll(data, -1, axis=1)
    ends = [0] * s + [1] * s  # a repeated point takes the next derivative
    polynomials = KroghInterpolator(ends, np.vstack([left, right]))
    higher = polynomials.derivatives(0, 2 * s)[s:] / scale[s:]
    return np.vstack([data, higher])
