"""The paper's norms, by seven-point Gauss-Legendre quadrature on each cell of a mesh.

A number of cells divides the function's own domain, or [0, 1] if it has none, as a bare formula.
"""

import math

import numpy as np

from sl_core.checks import positive_number
from sl_core.functions import Array, Function
from sl_core.mesh import Mesh, mesh_nodes


def quadrature(mesh: Mesh, points: int = 7) -> tuple[Array, Array]:
    """Gauss-Legendre points and weights on every cell, as flat arrays."""
    nodes = mesh_nodes(mesh, domain=None)
    z, weights = np.polynomial.legendre.leggauss(points)
    half_widths = np.diff(nodes)[:, None] / 2
    x = nodes[:-1, None] + half_widths * (1 + z)
    return x.ravel(), (half_widths * weights).ravel()


def seminorm(v: Function, s: int, mesh: Mesh) -> float:
    """The H^s seminorm: the L2 norm of derivative s.

    >>> import sl_core as sl
    >>> round(seminorm(sl.Formula("sin(2*pi*x)"), 1, mesh=8) ** 2 / math.pi**2, 10)
    2.0
    """
    x, weights = quadrature(mesh_nodes(mesh, domain=v.domain))
    values = v(x, derivative=s)
    scale = np.abs(values).max()  # so that squares neither overflow nor underflow
    if scale == 0:
        return 0.0
    integral = np.sum(weights * (values / scale) ** 2)
    return float(scale * np.sqrt(integral))


def l2_norm(v: Function, mesh: Mesh) -> float:
    """The L2 norm."""
    return seminorm(v, 0, mesh)


def star_norm(v: Function, s: int, mesh: Mesh) -> float:
    """The paper's H^s norm, whose square is the sum of the squared L2 norm and H^s seminorm."""
    return math.hypot(l2_norm(v, mesh), seminorm(v, s, mesh))


def weighted_norm(v: Function, s: int, mesh: Mesh, dt: float) -> float:
    """The norm (2.6): as `star_norm`, with the squared seminorm weighted by h^(2s) / dt."""
    h = np.diff(mesh_nodes(mesh, domain=v.domain)).max()
    weight = h**s / math.sqrt(positive_number(dt, "dt"))
    return math.hypot(l2_norm(v, mesh), weight * seminorm(v, s, mesh))
