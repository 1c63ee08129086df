"""Meshes of the periodic unit interval. A mesh is its array of nodes, 0 = x_0 < ... < x_N = 1."""

import numpy as np
from numpy.typing import ArrayLike

from sl_core.checks import MAX_CELLS, positive_number, whole_number
from sl_core.functions import Array

Mesh = int | ArrayLike


def mesh_nodes(mesh: Mesh) -> Array:
    """The N + 1 nodes of a mesh that is given as a number of equal cells, or as nodes.

    >>> mesh_nodes(4)
    array([0.  , 0.25, 0.5 , 0.75, 1.  ])
    """
    if np.ndim(mesh) == 0:
        cells = whole_number(mesh, "The number of cells", 1, MAX_CELLS)
        return np.arange(cells + 1) / cells
    nodes = np.array(mesh, float)
    if nodes.ndim != 1 or not 2 <= len(nodes) <= MAX_CELLS + 1 or not np.isfinite(nodes).all():
        raise ValueError(f"A mesh needs a flat list of 2 to {MAX_CELLS + 1:,} finite nodes.")
    if (wrong := np.flatnonzero(np.diff(nodes) <= 0)).size:
        a, b = nodes[wrong[0] :][:2]
        raise ValueError(f"Mesh nodes must be in increasing order, but {b:g} follows {a:g}.")
    if abs(nodes[0]) > 1e-12 or abs(nodes[-1] - 1) > 1e-12 or nodes[1] <= 0 or nodes[-2] >= 1:
        raise ValueError(f"Mesh nodes must run from 0 to 1, not {nodes[0]:g} to {nodes[-1]:g}.")
    nodes[0], nodes[-1] = 0.0, 1.0
    return nodes


def graded_mesh(cells: int, *, ratio: float = 8.0) -> Array:
    """A smooth mesh whose cells are about `ratio` times narrower at x = 1/2 than at x = 0.

    >>> widths = np.diff(graded_mesh(1000, ratio=5))
    >>> round(float(widths.max() / widths.min()), 2)
    5.0
    """
    z, ratio = mesh_nodes(cells), positive_number(ratio, "ratio")
    return mesh_nodes(z + (ratio - 1) / (ratio + 1) * np.sin(2 * np.pi * z) / (2 * np.pi))


def random_mesh(cells: int, *, seed: int = 0) -> Array:
    """Equal cells with each inner node moved at random, by up to 30% of a cell."""
    nodes = mesh_nodes(cells)
    nodes[1:-1] += np.random.default_rng(seed).uniform(-0.3, 0.3, cells - 1) / cells
    return nodes
