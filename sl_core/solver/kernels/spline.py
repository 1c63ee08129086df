"""The linear system of a periodic spline, in B-splines.

Its matrix is a band with corners. The band is factorised, and Woodbury's identity corrects for the
corners. A large band is cut in two, and what reaches across that cut counts among the corners.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sl_core.functions import Array
from sl_core.solver.kernels.compiler import entry_point, kernel

Indices = NDArray[np.int64]
_HALVED_FROM = 80_000  # cells; then two threads can share the band
_NEGLIGIBLE = 1e-30  # a corner's effect decays geometrically, so few coefficients feel it


class SplineSystem(NamedTuple):
    """For degree 2s - 1, a row of the matrix reaches s - 1 places either side of the diagonal."""

    cuts: Indices  # the band falls into independent parts between these rows
    knots: Array  # the nodes, continued `degree` places beyond each end
    basis: Array  # rows q(q-1)/2 onwards: the q B-splines of degree q that are nonzero at a node
    band: Array  # the factors L D U of the band, with 1/D in the middle row
    coefficients: Array  # coefficient i at place i + s - 1, with periodic copies at both ends
    corner_places: Indices  # coefficients[corner_places] @ correction is to be taken ...
    corrected_places: Indices  # ... from the coefficients at these places
    correction: Array


NO_SYSTEM = SplineSystem(
    cuts=np.empty(0, np.int64),
    knots=np.empty(0),
    basis=np.empty((0, 0)),
    band=np.empty((0, 0)),
    coefficients=np.empty(0),
    corner_places=np.empty(0, np.int64),
    corrected_places=np.empty(0, np.int64),
    correction=np.empty((0, 0)),
)


def spline_system(edges: Array, degree: int) -> SplineSystem:
    cells = len(edges) - 1
    periods, node = np.divmod(np.arange(-degree, cells + degree + 1), cells)
    knots = edges[node] + periods * (edges[-1] - edges[0])
    basis, band = _b_splines_at_nodes(knots, degree)

    cuts = [0, cells] if cells < _HALVED_FROM else [0, cells // 2, cells]
    corner_places, responses = _take_out_corners(band, cuts)
    _factorise_and_solve(band, responses)
    is_felt = sum(np.abs(response) > _NEGLIGIBLE for response in responses)
    corrected_places = np.flatnonzero(is_felt)
    capacitance = np.eye(len(corner_places)) + responses[:, corner_places]
    correction: NDArray = np.linalg.solve(capacitance, responses[:, corrected_places])

    return SplineSystem(
        cuts=np.array(cuts),
        knots=knots,
        basis=basis,
        band=band,
        coefficients=np.zeros(cells + degree),
        corner_places=corner_places,
        corrected_places=corrected_places,
        correction=correction,
    )


def _b_splines_at_nodes(knots: Array, degree: int) -> tuple[Array, Array]:
    """Those of each lower degree, and those of full degree, by the Cox-de Boor recurrence."""
    x = knots[degree : -degree - 1]
    cells = len(x)
    basis = np.zeros((degree * (degree // 2), cells))
    band = np.zeros((degree, cells))
    basis[0] = 1
    for q in range(1, degree):
        lower = basis[q * (q - 1) // 2 :]
        higher = band if q + 1 == degree else lower[q:]
        for j in range(q):
            left = knots[degree - q + j :][:cells]
            right = knots[degree + 1 + j :][:cells]
            higher[j] += lower[j] * (right - x) / (right - left)
            higher[j + 1] += lower[j] * (x - left) / (right - left)
    return basis, band


def _take_out_corners(band: Array, cuts: list[int]) -> tuple[Indices, Array]:
    """Clear the entries that reach across a cut. Returns their columns' places, and the columns."""
    degree, cells = band.shape
    reach = degree // 2
    corners = np.zeros((2 * reach * (len(cuts) - 1), cells + degree))
    places: list[int] = []
    for start, stop in pairwise(cuts):
        for column in [*range(start - reach, start), *range(stop, stop + reach)]:
            rows = np.arange(max(column - reach, start), min(column + reach + 1, stop))
            diagonals = column - rows + reach
            corners[len(places), rows + reach] = band[diagonals, rows]
            band[diagonals, rows] = 0
            places.append(column % cells + reach)
    return np.array(places), corners


@entry_point
def _factorise_and_solve(band: Array, right_sides: Array) -> None:
    """Both in place. The matrix is totally positive, so it needs no pivoting."""
    reach = len(band) // 2
    cells = band.shape[1]
    for m in range(cells):
        band[reach, m] = 1 / band[reach, m]
        for j in range(1, reach + 1):
            band[reach + j, m] *= band[reach, m]
        rows_below = min(reach, cells - 1 - m)
        for i in range(1, rows_below + 1):
            for j in range(1, reach + 1):
                band[reach - i + j, m + i] -= band[reach - i, m + i] * band[reach + j, m]
            band[reach - i, m + i] *= band[reach, m]
    for j in range(len(right_sides)):
        substitute(band, right_sides[j, reach:], right_sides[j], np.int64(0), cells)


@kernel
def substitute(band: Array, values: Array, c: Array, start: int, stop: int) -> None:
    """Solve rows start to stop - 1 of L D U c = values. Unsigned indices need no test of sign."""
    one = np.uint64(1)
    reach = np.uint64(len(band) // 2)
    latest = 0.0  # the unknown found last stays in a register

    for m in range(np.uint64(start), np.uint64(stop)):  # forwards, with L
        total = values[m]
        j = np.uint64(0)
        while j + one < reach:
            total -= band[j, m] * c[m + j]
            j += one
        latest = total - band[j, m] * latest
        c[m + reach] = latest

    for from_end in range(stop - start):  # backwards, with D U
        row = np.uint64(stop - 1 - from_end)
        total = c[row + reach] * band[reach, row]
        j = reach + reach
        while j > reach + one:
            total -= band[j, row] * c[row + j]
            j -= one
        latest = total - band[j, row] * latest
        c[row + reach] = latest


@kernel
def correct_for_corners(system: SplineSystem, scratch: Array) -> None:
    """Turn the band's solution into the whole system's, and continue it periodically."""
    c = system.coefficients
    corners = len(system.correction)
    for j in range(corners):
        scratch[j] = c[system.corner_places[j]]
    for i in range(len(system.corrected_places)):
        total = 0.0
        for j in range(corners):
            total += system.correction[j, i] * scratch[j]
        c[system.corrected_places[i]] -= total

    reach = len(system.band) // 2
    cells = system.band.shape[1]
    for j in range(reach + 1):
        c[reach + cells + j] = c[reach + j % cells]
        c[j] = c[reach + (j - reach) % cells]
