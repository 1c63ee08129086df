"""The linear system of a periodic spline, in B-splines: a band, and a correction at its seams."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.solver.kernels.compiler import entry_point, kernel

_HALVED_FROM = 80_000  # cells; a second seam lets two threads share the band


class SplineSystem(NamedTuple):
    """For degree 2s - 1, a row of the matrix reaches s - 1 places either side of the diagonal."""

    cuts: NDArray[np.int64]  # the band falls into independent parts between these rows
    knots: Array  # the nodes, continued `degree` places beyond each end
    basis: Array  # rows q(q-1)/2 onwards: the q B-splines of degree q that are nonzero at a node
    band: Array  # the factors L D U of the band, with 1/D in the middle row
    coefficients: Array  # coefficient i at place i + s - 1, with periodic copies at both ends
    seam_sources: NDArray[np.int64]  # the correction is seam @ coefficients[seam_sources] ...
    seam_targets: NDArray[np.int64]  # ... at these places, and is negligible elsewhere
    seam: Array


_ROW, _ROWS, _PLACES = np.empty(0), np.empty((0, 0)), np.empty(0, np.int64)
NO_SYSTEM = SplineSystem(_PLACES, _ROW, _ROWS, _ROWS, _ROW, _PLACES, _PLACES, _ROWS)


def spline_system(edges: Array, degree: int) -> SplineSystem:
    cells = len(edges) - 1
    periods, node = np.divmod(np.arange(-degree, cells + degree + 1), cells)
    knots = edges[node] + periods * (edges[-1] - edges[0])
    basis, band = _b_splines_at_nodes(knots, degree)
    cuts = [0, cells] if cells < _HALVED_FROM else [0, cells // 2, cells]
    seams = _factorise_with_seams(band, cuts)
    return SplineSystem(np.array(cuts), knots, basis, band, np.zeros(cells + degree), *seams)


def _b_splines_at_nodes(knots: Array, degree: int) -> tuple[Array, Array]:
    """Those of each lower degree, and those of full degree, by the Cox-de Boor recurrence."""
    x = knots[degree : -degree - 1]
    basis, band = np.zeros((degree * (degree // 2), len(x))), np.zeros((degree, len(x)))
    basis[0] = 1
    for q in range(1, degree):
        lower = basis[q * (q - 1) // 2 :]
        higher = band if q + 1 == degree else lower[q:]
        for j in range(q):
            left, right = knots[degree - q + j :][: len(x)], knots[degree + 1 + j :][: len(x)]
            higher[j] += lower[j] * (right - x) / (right - left)
            higher[j + 1] += lower[j] * (x - left) / (right - left)
    return basis, band


def _factorise_with_seams(band: Array, cuts: list[int]) -> tuple[NDArray, NDArray, NDArray]:
    """Entries that reach across a cut leave the band, and Woodbury's identity puts them back."""
    degree, cells = band.shape
    reach = degree // 2
    columns: list[int] = []
    responses = np.zeros((2 * reach * (len(cuts) - 1), cells + degree))
    for start, stop in pairwise(cuts):
        for column in [*range(start - reach, start), *range(stop, stop + reach)]:
            rows = np.arange(max(column - reach, start), min(column + reach + 1, stop))
            responses[len(columns), rows + reach] = band[column - rows + reach, rows]
            band[column - rows + reach, rows] = 0
            columns.append(column)
    _factorise(band, responses)
    sources = np.array(columns) % cells + reach
    targets = np.flatnonzero(sum(np.abs(response) > 1e-30 for response in responses))
    seam = np.linalg.solve(np.eye(len(columns)) + responses[:, sources], responses[:, targets])
    return sources, targets, seam


@entry_point
def _factorise(band: Array, right_sides: Array) -> None:
    """Factorise, and solve for some right sides, in place. Total positivity spares us pivoting."""
    reach, cells = len(band) // 2, band.shape[1]
    for m in range(cells):
        band[reach, m] = 1 / band[reach, m]
        for j in range(1, reach + 1):
            band[reach + j, m] *= band[reach, m]
        for i in range(1, min(reach, cells - 1 - m) + 1):
            for j in range(1, reach + 1):
                band[reach - i + j, m + i] -= band[reach - i, m + i] * band[reach + j, m]
            band[reach - i, m + i] *= band[reach, m]
    for j in range(len(right_sides)):
        substitute(band, right_sides[j, reach:], right_sides[j], np.int64(0), cells)


@kernel
def substitute(band: Array, values: Array, c: Array, start: int, stop: int) -> None:
    """Solve rows start to stop - 1 of L D U c = values. Unsigned indices need no test of sign."""
    one, reach = np.uint64(1), np.uint64(len(band) // 2)
    latest = 0.0  # the unknown found last stays in a register
    for m in range(np.uint64(start), np.uint64(stop)):
        total, j = values[m], np.uint64(0)
        while j + one < reach:
            total -= band[j, m] * c[m + j]
            j += one
        latest = c[m + reach] = total - band[j, m] * latest
    for from_end in range(stop - start):
        row = np.uint64(stop - 1 - from_end)
        total, j = c[row + reach] * band[reach, row], reach + reach
        while j > reach + one:
            total -= band[j, row] * c[row + j]
            j -= one
        latest = c[row + reach] = total - band[j, row] * latest


@kernel
def mend(system: SplineSystem, sources: Array) -> None:
    """Correct the solved parts for their seams, and continue the coefficients periodically."""
    c, reach, cells = system.coefficients, len(system.band) // 2, system.band.shape[1]
    for j in range(len(system.seam)):
        sources[j] = c[system.seam_sources[j]]
    for i in range(len(system.seam_targets)):
        total = 0.0
        for j in range(len(system.seam)):
            total += system.seam[j, i] * sources[j]
        c[system.seam_targets[i]] -= total
    for j in range(reach + 1):
        c[reach + cells + j] = c[reach + j % cells]
        c[j] = c[reach + (j - reach) % cells]
