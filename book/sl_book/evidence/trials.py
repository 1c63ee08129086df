"""What the chapters test operators on, and the wrong operator that they test beside them."""

import math

import numpy as np
from numpy.polynomial import Legendre, Polynomial

from sl_book.experiments.attempts import notify
from sl_core.functions import Array, Function, PiecewisePolynomial
from sl_core.interpolation import Hermite, Interpolation
from sl_core.norms import quadrature
from sl_core.problem import Problem
from sl_core.reading.formulas import Formula


def hermite_from(data: Array, nodes: Array) -> PiecewisePolynomial:
    """The Hermite interpolant whose derivative k at node m is `data[k, m]`."""
    rows = data / np.array([[math.factorial(k)] for k in range(len(data))])
    return Interpolation(Hermite(2 * len(data) - 1), nodes)(Function(lambda x, order: rows))


def catmull_rom(v: Function, nodes: Array) -> PiecewisePolynomial:
    """The C1 cubic that matches v at the nodes, with centred differences for its slopes."""
    values, widths = v(nodes[:-1]), np.diff(nodes)
    slopes = (np.roll(values, -1) - np.roll(values, 1)) / (widths + np.roll(widths, 1))
    return hermite_from(np.array([values, slopes]), nodes)


def rough_function(s: int, nodes: Array) -> tuple[Formula, Array]:
    """|sin(pi (x - c))|^(s - 1/4), which is in H^r only for r < s + 1/4, and a mesh for its norms.

    c lies a third of the way through the widest cell, and the mesh shrinks geometrically to it.
    """
    left, right = nodes[np.argmax(np.diff(nodes)) :][:2]
    c, distances = float(left + (right - left) / 3), np.geomspace(1e-13, 1, 120)
    points = np.concatenate([nodes, np.clip(c + np.r_[0, distances, -distances], 0, 1)])
    return Formula(f"abs(sin(pi*(x - {c!r})))^({s} - 1/4)"), np.unique(points)


def halvings(nodes: Array, s: int) -> list[Array]:
    """Three successive halvings of a mesh, fine enough to show the rates of degree 2s - 1.

    A spline of high degree feels the uneven cells of the first mesh from further away.
    """
    levels = [nodes]
    least = 5 if s > 3 else 3
    while len(levels) < least or np.diff(levels[-3]).max() > 1 / 12:
        last = levels[-1]
        levels.append(np.union1d(last, (last[1:] + last[:-1]) / 2))
    return levels[-3:]


def round_off(meshes: list[Array], s: int, derivative: int = 0) -> float:
    """A generous estimate of the round-off in a derivative of an interpolant of degree 2s - 1.

    The data are of size 1. Unequal cells magnify it, and each derivative divides it by a width.
    """
    estimates = []
    for widths in map(np.diff, meshes):
        unevenness = widths.max() / widths.min()
        estimates.append(1e-13 * unevenness ** (2 * s - 2) * (4 / widths.min()) ** derivative)
    return max(estimates)


def one_step(f: str, nu: float, dt: float) -> Problem:
    """One step from a wave with no symmetry. The wave is lifted if f needs a positive u."""
    wave = "sin(2*pi*x)/2 + cos(4*pi*x)/8"
    try:
        problem = Problem(f, wave, nu, T=dt)
    except ValueError:
        problem = Problem(f, f"3/2 + {wave}", nu, T=dt)

    longest = problem.breaking_time / 2  # an interpolant may be steeper than the wave
    if dt <= longest:
        return problem
    notify(
        f"Characteristics cross at t = {problem.breaking_time:.3g}, and a step needs a margin. "
        f"So this run has dt = {longest:.2g}, and not {dt:g}."
    )
    return Problem(problem.f, problem.u0, nu, T=float(f"{longest:.2g}"))


def front_problem(nu: float) -> Problem:
    """Burgers' equation with a sawtooth whose front, at x = 1/2, is about 16 nu wide.

    It is the Cole-Hopf transform of a row of heat kernels. For a thin front only two of them
    matter. For a wide one, a few terms of their Fourier series give the whole row.
    """
    if not 0 < nu <= 1:
        raise ValueError(
            "The front has no width at nu = 0, and has died away beyond nu = 1: "
            f"give 0 < nu <= 1, not {nu:g}."
        )
    if nu <= 5e-3:
        sawtooth = "(x - 1/2 - tanh((x - 1/2) / (4*nu*{0})) / 2) / {0}"
    else:
        modes = range(1, 1 + math.ceil(nu**-0.5))  # the rest are below round-off
        decay = {n: f"exp(-4*pi^2*{n**2}*nu*{{0}})" for n in modes}
        row = " + ".join(f"{decay[n]}*cos({2 * n}*pi*x)" for n in modes)
        slope = " + ".join(f"{n}*{decay[n]}*sin({2 * n}*pi*x)" for n in modes)
        sawtooth = f"8*pi*nu*({slope}) / (1 + 2*({row}))"
    return Problem("u", sawtooth.format(1), nu, T=0.25, exact=sawtooth.format("(1 + t)"))


class TrialSpace:
    """A fine subspace of H^s: periodic C^(s-1) piecewise polynomials of degree 2s - 1 + bubbles."""

    def __init__(self, s: int, nodes: Array, bubbles: int = 6) -> None:
        cells, size = len(nodes) - 1, 2 * s + bubbles
        if cells > 64:
            raise ValueError(f"Operator norms use dense matrices: give 64 cells or fewer: {cells}.")
        self.points, self.weights = quadrature(nodes, size + 2)
        self.basis: list[Function] = [
            hermite_from(unit.reshape(s, cells), nodes) for unit in np.eye(s * cells)
        ]
        for j in range(bubbles):  # derivative s of a bubble is a Legendre polynomial on its cell
            bubble = Legendre.basis(s + j, domain=[0, 1]).convert(kind=Polynomial).integ(s).coef
            for m, width in enumerate(np.diff(nodes)):
                pieces = np.zeros((size, cells))
                pieces[: len(bubble), m] = bubble / width ** np.arange(len(bubble))
                self.basis.append(PiecewisePolynomial(nodes, pieces))

    def matrix(self, functions: list[Function], derivative: int = 0) -> Array:
        """M such that |M c| is the L2 norm of that derivative of sum(c_j functions_j)."""
        return np.transpose([np.sqrt(self.weights) * v(self.points, derivative) for v in functions])


def largest_ratio(top: Array, bottom: Array) -> tuple[float, Array]:
    """max |top c| / |bottom c|, and a c that attains it. Both may vanish on the constants.

    Its square is the largest eigenvalue of top'top c = lambda bottom'bottom c. Singular values
    give it without forming those products, which would lose half the digits.
    """
    scale = np.linalg.norm(bottom, axis=0)
    _, sigma, directions = np.linalg.svd(bottom / scale, full_matrices=False)
    kept = sigma > 1e-12 * sigma[0]
    whiten = directions[kept].T / sigma[kept] / scale[:, None]
    _, ratios, best = np.linalg.svd(top @ whiten, full_matrices=False)
    return float(ratios[0]), whiten @ best[0]
