"""Meshes of one period. A mesh is its array of nodes, a = x_0 < ... < x_N = b."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sl_core.checks import MAX_CELLS, positive_number, whole_number
from sl_core.functions import UNIT, Array, Domain
from sl_core.reading.parser import constant

Mesh = int | ArrayLike


def read_domain(domain: Any) -> Domain:
    """The two ends of a period, each given as a number or a constant formula."""
    if not isinstance(domain, tuple | list | np.ndarray) or len(domain) != 2:
        raise ValueError(f"domain must be two ends, such as (0, '2*pi'), not {domain!r}.")
    a = constant(domain[0], "domain")
    b = constant(domain[1], "domain")
    if not 1e-9 * abs(a) < b - a < np.inf:
        raise ValueError(f"domain must be finite, with a clearly below b, not ({a:g}, {b:g}).")
    return a, b


def as_row(numbers: ArrayLike) -> Array:
    """A copy as floats. A matrix of one row or one column, as MATLAB has them, is made flat."""
    array = np.array(numbers, float)
    is_vector = array.ndim == 2 and min(array.shape) <= 1
    return array.ravel() if is_vector else array


def mesh_nodes(mesh: Mesh, *, domain: Domain | None = UNIT) -> Array:
    """The N + 1 nodes of a mesh that is given as a number of equal cells, or as nodes.

    With `domain=None`, nodes may have any ends, and a number of cells divides [0, 1].

    >>> mesh_nodes(4, domain=(-1, 1))
    array([-1. , -0.5,  0. ,  0.5,  1. ])
    """
    a, b = UNIT if domain is None else read_domain(domain)
    if np.ndim(mesh) == 0:
        cells = whole_number(mesh, "The number of cells", 1, MAX_CELLS)
        nodes = a + (b - a) * np.arange(cells + 1) / cells
        nodes[-1] = b
        return nodes
    nodes = as_row(mesh)
    if nodes.ndim != 1 or not 2 <= len(nodes) <= MAX_CELLS + 1 or not np.isfinite(nodes).all():
        raise ValueError(f"A mesh needs a flat list of 2 to {MAX_CELLS + 1:,} finite nodes.")
    if domain is not None:
        if max(abs(nodes[0] - a), abs(nodes[-1] - b)) > 1e-12 * max(abs(a), abs(b)):
            raise ValueError(
                f"Mesh nodes must run from {a:.15g} to {b:.15g}, the ends of the domain, "
                f"not from {nodes[0]:.15g} to {nodes[-1]:.15g}: make the mesh with that domain."
            )
        nodes[0] = a
        nodes[-1] = b
    is_backwards = np.diff(nodes) <= 0
    if is_backwards.any():
        cell = np.argmax(is_backwards)
        left, right = nodes[cell : cell + 2]
        raise ValueError(f"Mesh nodes must be in increasing order, but {right:g} follows {left:g}.")
    return nodes


def graded_mesh(cells: int, *, ratio: float = 8.0, domain: Domain = UNIT) -> Array:
    """A smooth mesh whose cells are about `ratio` times narrower in the middle than at the ends.

    >>> widths = np.diff(graded_mesh(1000, ratio=5))
    >>> round(float(widths.max() / widths.min()), 2)
    5.0
    """
    a, b = read_domain(domain)
    ratio = positive_number(ratio, "ratio")
    amplitude = (ratio - 1) / (ratio + 1)
    z = mesh_nodes(cells)
    graded = z + amplitude * np.sin(2 * np.pi * z) / (2 * np.pi)
    return mesh_nodes(a + (b - a) * graded, domain=domain)


def random_mesh(cells: int, *, seed: int = 0, domain: Domain = UNIT) -> Array:
    """Equal cells with each inner node moved at random, by up to 30% of a cell."""
    nodes = mesh_nodes(cells, domain=domain)
    moves = np.random.default_rng(seed).uniform(-0.3, 0.3, cells - 1)
    nodes[1:-1] += moves * (nodes[-1] - nodes[0]) / cells
    return nodes
