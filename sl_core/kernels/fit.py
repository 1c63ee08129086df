"""I_h: from data at the nodes to one polynomial on each cell."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.kernels import BLOCK, inline, kernel, unrolled
from sl_core.kernels.rows import add_product, aligned, copy, local_coefficients, multiply

_HALVED_FROM = 80_000  # cells; a second seam lets two threads share the band


class SplineSystem(NamedTuple):
    """Periodic B-spline collocation: a band matrix, and a low-rank correction at its seams."""

    cuts: NDArray[np.int64]  # the band falls into independent parts between these rows
    knots: Array  # the nodes, continued `degree` places beyond each end
    basis: Array  # rows q(q-1)/2 onwards: the q B-splines of degree q that are nonzero at a node
    band: Array  # the factors L D U of the band, with 1/D in the middle row
    coefficients: Array  # coefficient i at place i + s - 1, with periodic copies at both ends
    seam_sources: NDArray[np.int64]  # the correction is seam @ coefficients[seam_sources] ...
    seam_targets: NDArray[np.int64]  # ... at these places, and is negligible elsewhere
    seam: Array


class Interpolant(NamedTuple):
    """Node data, and the piecewise polynomial that is fitted to them."""

    edges: Array  # x_0, ..., x_N
    widths: Array  # [0]: the widths of the cells; [1]: their reciprocals
    data: Array  # data[k, m] = v^(k)(x_m) / k!
    pieces: Array  # pieces[k, m] multiplies (x - x_m)^k on cell m
    spline: SplineSystem  # empty for Hermite interpolation


def allocate(edges: Array, data: Array, degree: int) -> Interpolant:
    """An interpolant that awaits `couple` and `fit`. Data that Hermite lacks make it a spline."""
    if 2 * len(data) < degree + 1:
        spline = _spline_system(edges, degree)
    else:
        row, rows, places = np.empty(0), np.empty((0, 0)), np.empty(0, np.int64)
        spline = SplineSystem(places, row, rows, rows, row, places, places, rows)
    widths, own_data = aligned(2, len(edges) - 1), aligned(*data.shape)
    widths[0], widths[1], own_data[:] = np.diff(edges), 1 / np.diff(edges), data
    return Interpolant(edges, widths, own_data, aligned(degree + 1, len(edges) - 1), spline)


def _spline_system(edges: Array, degree: int) -> SplineSystem:
    cells, reach = len(edges) - 1, degree // 2
    index = np.arange(-degree, cells + degree + 1)
    knots = edges[index % cells] + index // cells * (edges[-1] - edges[0])
    basis, band = np.zeros((degree * reach, cells)), np.zeros((degree, cells))
    basis[0] = 1
    for q in range(1, degree):  # the Cox-de Boor recurrence, from degree q to q + 1
        higher = band if q + 1 == degree else basis[q * (q + 1) // 2 :]
        for j, lower in enumerate(basis[q * (q - 1) // 2 :][:q]):
            left, right = knots[degree - q + j :][:cells], knots[degree + 1 + j :][:cells]
            higher[j] += lower * (right - edges[:-1]) / (right - left)
            higher[j + 1] += lower * (edges[:-1] - left) / (right - left)

    # Entries that reach across a seam leave the band; Woodbury's identity puts them back.
    cuts = np.array([0, cells] if cells < _HALVED_FROM else [0, cells // 2, cells], np.int64)
    ghosts, removed = [], []
    for start, stop in pairwise(cuts.tolist()):
        for ghost in [*range(start - reach, start), *range(stop, stop + reach)]:
            rows = np.arange(max(ghost - reach, start), min(ghost + reach + 1, stop))
            ghosts.append(ghost)
            removed.append((rows, band[ghost - rows + reach, rows], start, stop))
            band[ghost - rows + reach, rows] = 0
    _factorise(band)
    responses = np.zeros((len(ghosts), cells + degree))
    for response, (rows, entries, start, stop) in zip(responses, removed, strict=True):
        response[rows + reach] = entries
        _substitute(band, response[reach:], response, start, stop)
    sources = np.array(ghosts, np.int64) % cells + reach
    targets = np.flatnonzero(sum(np.abs(response) > 1e-30 for response in responses))
    seam = np.linalg.solve(np.eye(len(ghosts)) + responses[:, sources], responses[:, targets])
    unknowns = np.zeros(cells + degree)
    return SplineSystem(cuts, knots, basis, band, unknowns, sources, targets, seam.astype(float))


@kernel
def _factorise(band: Array) -> None:
    """Gaussian elimination in place. The matrix is totally positive, so it needs no pivoting."""
    reach, cells = len(band) // 2, band.shape[1]
    for m in range(cells):
        band[reach, m] = 1 / band[reach, m]
        for j in range(1, reach + 1):
            band[reach + j, m] *= band[reach, m]
        for i in range(1, min(reach, cells - 1 - m) + 1):
            for j in range(1, reach + 1):
                band[reach - i + j, m + i] -= band[reach - i, m + i] * band[reach + j, m]
            band[reach - i, m + i] *= band[reach, m]


@kernel
def _substitute(band: Array, values: Array, out: Array, start: int, stop: int) -> None:
    """Solve L D U c = values into out[reach:]. Unsigned indices spare numba a test for wrapping."""
    one, reach = np.uint64(1), np.uint64(len(band) // 2)
    latest = 0.0  # the unknown found last stays in a register
    for m in range(np.uint64(start), np.uint64(stop)):
        total, j = values[m], np.uint64(0)
        while j + one < reach:
            total -= band[j, m] * out[m + j]
            j += one
        latest = out[m + reach] = total - band[j, m] * latest
    for back in range(stop - start):
        row = np.uint64(stop - 1 - back)
        total, j = out[row + reach] * band[reach, row], reach + reach
        while j > reach + one:
            total -= band[j, row] * out[row + j]
            j -= one
        latest = out[row + reach] = total - band[j, row] * latest


@kernel
def couple(u: Interpolant, scratch: Array) -> None:
    """The part of I_h that involves all the nodes at once: a spline's linear system."""
    for part in range(len(u.spline.cuts) - 1):
        solve_part(u, part)
    mend(u, scratch)


@kernel
def solve_part(u: Interpolant, part: int) -> None:
    cuts = u.spline.cuts
    _substitute(u.spline.band, u.data[0], u.spline.coefficients, cuts[part], cuts[part + 1])


@kernel
def mend(u: Interpolant, scratch: Array) -> None:
    """Correct the solved parts for their seams, and continue the coefficients periodically."""
    system, c = u.spline, u.spline.coefficients
    if len(c) == 0:
        return
    reach, cells = len(system.band) // 2, len(u.edges) - 1
    for j in range(len(system.seam)):
        scratch[0, j] = c[system.seam_sources[j]]
    for i in range(len(system.seam_targets)):
        total = 0.0
        for j in range(len(system.seam)):
            total += system.seam[j, i] * scratch[0, j]
        c[system.seam_targets[i]] -= total
    for j in range(reach + 1):
        c[reach + cells + j] = c[reach + j % cells]
        c[j] = c[reach + (j - reach) % cells]


@kernel
def fit(u: Interpolant, start: int, stop: int, scratch: Array) -> None:
    """Write the polynomials of cells start to stop - 1. `scratch` is two rows of 2 * BLOCK."""
    for first in range(start, stop, BLOCK):
        n = min(BLOCK, stop - first)
        if len(u.spline.coefficients):
            copy(u.data[0, first:], u.pieces[0, first:], n)
            _fit_spline(u, first, n, scratch)
        else:
            inner = min(n, len(u.edges) - 2 - first)  # the last cell ends at node 0
            for cell, count in ((first, inner), (first + inner, n - inner)):
                _fit_hermite(len(u.data), u, cell, count)


@unrolled
def _fit_hermite(s: int, u: Interpolant, first: int, n: int) -> None:
    """Divided differences with each end of the cell repeated s times."""
    c, width, inverse = local_coefficients(), u.widths[0, first:], u.widths[1, first:]
    left, right = np.uint64(first), np.uint64((first + 1) % (len(u.edges) - 1))
    for i in range(np.uint64(n)):
        for k in range(s):
            c[k], c[s + k] = u.data[k, left + i], u.data[k, right + i]
        for j in range(s):
            for k in range(s):
                c[s + k] = (c[s + k] - c[s + k - 1 if k else j]) * inverse[i]
        for j in range(s - 1):  # the upper s coefficients: from powers of x - x_{m+1} to x - x_m
            for k in range(2 * s - 2, s + j - 1, -1):
                c[k] -= width[i] * c[k + 1]
        for k in range(2 * s):
            u.pieces[k, left + i] = c[k]


@inline
def _fit_spline(u: Interpolant, first: int, n: int, scratch: Array) -> None:
    """Each derivative is a spline of lower degree, whose coefficients are differences."""
    degree, system = len(u.pieces) - 1, u.spline
    c = system.coefficients[first:]
    for k in range(1, degree + 1):
        q, differences = degree - k, scratch[k % 2]
        left, right = system.knots[first + k :], system.knots[first + degree + 1 :]
        for i in range(n + q):
            differences[i] = (q + 1) / k * (c[i + 1] - c[i]) / (right[i] - left[i])
        c, row, basis = differences, u.pieces[k, first:], system.basis[q * (q - 1) // 2 :]
        multiply(basis[0, first:], c, row, n)
        for j in range(1, q):
            add_product(basis[j, first:], c[j:], row, n)
