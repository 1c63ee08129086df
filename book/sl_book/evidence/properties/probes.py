"""The functions and the meshes on which a rule is tried. The period is [0, 1]."""

import math
from functools import cache

import numpy as np
from numpy.polynomial.hermite import hermval
from numpy.polynomial.polynomial import polyval
from numpy.typing import NDArray

from sl_core.functions import UNIT, Array, Function
from sl_core.mesh import graded_mesh, mesh_nodes, random_mesh

LADDER = (16, 32, 64, 128, 256)  # numbers of cells
_WIDTHS = (2, 4, 3, 1)  # of the cells of an uneven mesh, over and over


def ladders() -> dict[str, list[Array]]:
    """Ever finer meshes. The uneven ones do not grow smoother, as a refined grading would."""
    uneven = [np.cumsum([0, *_WIDTHS * (cells // len(_WIDTHS))]) for cells in LADDER]
    return {
        "even": [mesh_nodes(cells) for cells in LADDER],
        "uneven": [nodes / nodes[-1] for nodes in uneven],
    }


def assorted_meshes() -> dict[str, list[Array]]:
    """Meshes with odd and even numbers of cells, for the properties that are identities."""
    return {
        "even": [mesh_nodes(20), mesh_nodes(25), mesh_nodes(32)],
        "uneven": [random_mesh(21), graded_mesh(24, ratio=4), random_mesh(34)],
    }


class Wave(Function):
    """sin(2 pi frequency x + phase)."""

    domain = UNIT

    def __init__(self, frequency: int, phase: float) -> None:
        self.frequency = frequency
        self.phase = phase

    def taylor(self, x: Array, order: int) -> Array:
        rate = 2 * np.pi * self.frequency
        angle = rate * (x % 1) + self.phase  # so that both ends agree to the last digit
        sine = np.sin(angle)
        cosine = np.cos(angle) if order else sine
        cycle = [sine, cosine, -sine, -cosine]
        return np.array([cycle[k % 4] * rate**k / math.factorial(k) for k in range(order + 1)])


@cache
def long_waves(frequency: int) -> list[Wave]:
    """One wave in several phases, since a limiter's error depends on where the crests fall."""
    return [Wave(frequency, phase) for phase in range(6)]


@cache
def short_waves(cells: int) -> list[Wave]:
    """From eight cells in a wavelength down to two wavelengths in a cell."""
    frequencies = [math.ceil(cells * eighths / 8) for eighths in (1, 2, 3, 4, 6, 8, 12, 16)]
    return [Wave(k, phase) for k in frequencies for phase in (0, np.pi / 2)]


def basis(highest: int) -> list[Wave]:
    """The constant, and every sine and cosine up to the highest frequency."""
    phases = (0, np.pi / 2)
    waves = [Wave(k, phase) for k in range(1, highest + 1) for phase in phases]
    return [Wave(0, np.pi / 2), *waves]


def series(modes: NDArray[np.complex128]) -> Function:
    """The real part of the sum of modes[k] exp(2 pi i k x)."""
    rates = 2j * np.pi * np.arange(len(modes))

    def taylor(x: Array, order: int) -> Array:
        z = np.exp(2j * np.pi * (x % 1))
        rows = [polyval(z, modes * rates**k).real / math.factorial(k) for k in range(order + 1)]
        return np.array(rows)

    return Function(taylor, UNIT)


@cache
def noise(highest: int, seed: int) -> Function:
    """A random sum of the waves up to the highest frequency, of height about 1."""
    real, imaginary = np.random.default_rng(seed).normal(size=(2, highest + 1))
    return series((real + 1j * imaginary) / np.sqrt(1 + np.arange(highest + 1)) / 3)


@cache
def fronts(cells: int) -> Function:
    """A plateau whose sides are about a cell wide, to wake a limiter that noise does not."""
    k = np.arange(2 * cells + 1)
    top_hat = 0.8 * np.sinc(0.4 * k) * np.exp(-2j * np.pi * 0.47 * k)
    return series(top_hat * np.exp(-((3 * k / cells) ** 2)))


def functions(cells: int, s: int) -> list[Function]:
    """Those on which an identity is tried, with the easiest to draw first."""
    found = [noise(cells // 2 + 1, 0), noise(2 * cells, 1), fronts(cells)]
    if s <= 3:  # any higher derivative of its interpolant is lost in round-off
        found.append(noise(2, 2))
    return found


def constant(value: float) -> Function:
    def taylor(x: Array, order: int) -> Array:
        rows = np.zeros((order + 1, len(x)))
        rows[0] = value
        return rows

    return Function(taylor, UNIT)


def spike(centre: float, width: float) -> Function:
    """A narrow Gaussian, just off `centre` so that none of its derivatives vanishes there."""

    def taylor(x: Array, order: int) -> Array:
        z = ((x - centre + 0.5) % 1 - 0.5) / width - 0.3
        factors = [hermval(z, [0] * k + [1]) / (-width) ** k for k in range(order + 1)]
        return np.array([f * np.exp(-(z**2)) / math.factorial(k) for k, f in enumerate(factors)])

    return Function(taylor, UNIT)


def shifted(v: Function, distance: float) -> Function:
    """S^A v for a constant velocity."""
    return Function(lambda x, order: v.taylor(x % 1 - distance, order), v.domain)
