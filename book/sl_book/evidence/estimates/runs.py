"""A run of the solver, and the norms of functions that are built from its levels."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from sl_book.evidence.estimates.trajectories import Trajectory
from sl_core import Advection, Diffusion, Interpolation, graded_mesh, seminorm, solve
from sl_core.functions import Array, Function
from sl_core.interpolation import Family

Parts = Mapping[str, Function]  # by name


@dataclass(frozen=True)
class Norms:
    """The norms of one function, at several levels."""

    l2: Array
    semi: Array
    weight: float  # h^(2s) / dt

    @property
    def star(self) -> Array:
        return np.hypot(self.l2, self.semi)

    @property
    def weighted(self) -> Array:
        return np.sqrt(self.l2**2 + self.weight * self.semi**2)


class Run:
    """Every level of a run on a graded mesh, beside the true solution and the readable operators.

    As in the machine proofs, `h_q` is h^q, `U_q` bounds |u|_q, and `M` bounds the * norm of u.
    """

    def __init__(self, u: Trajectory, operator: Family, cells: int, steps: int) -> None:
        problem = u.problem
        self.s = operator.s
        self.nodes = graded_mesh(cells, ratio=3)
        self.times = np.linspace(0, problem.T, steps + 1)
        self.h = np.diff(self.nodes).max()
        self.dt = problem.T / steps
        self.h_q = self.h ** (2 * self.s)
        self.weight = self.h_q / self.dt

        self.S_V = Diffusion(problem.nu, self.dt)
        self.S_A = Advection(problem.f, self.dt)
        self.I_h = Interpolation(operator, self.nodes)
        solution = solve(problem, operator, self.nodes, steps, snapshots=self.times, estimate=False)
        self.u_h = solution.snapshots

        l2, semi = u.distances(self.u_h, self.s)
        self.every_e = Norms(l2, semi, self.weight)
        self.M = np.hypot(u.seminorms(self.times, 0), u.seminorms(self.times, self.s)).max()
        self.U_q = u.seminorms(self.times, 2 * self.s).max()

    def smooth_pieces(self, g: Function) -> Array:
        """The mesh, cut wherever a derivative of g = S^V u_h, or of S^A g, may jump."""
        of_g = np.add.outer(self.nodes[:-1], self.S_V.offsets).ravel()
        advected = of_g + self.dt * self.S_A.f(g(of_g))
        return np.unique(np.concatenate([self.nodes, of_g % 1, advected % 1]).round(12))

    def norms(self, parts_at: Callable[[int], Parts]) -> dict[str, Norms]:
        """The norms of each part, at five levels from the first to the last. One part is g."""
        levels = np.linspace(1, len(self.times) - 1, 5).round().astype(int)
        l2: dict[str, list[float]] = {}
        semi: dict[str, list[float]] = {}
        for parts in map(parts_at, levels):
            mesh = self.smooth_pieces(parts["g"])
            for name, part in parts.items():
                l2.setdefault(name, []).append(seminorm(part, 0, mesh))
                semi.setdefault(name, []).append(seminorm(part, self.s, mesh))
        return {name: Norms(np.array(l2[name]), np.array(semi[name]), self.weight) for name in l2}
