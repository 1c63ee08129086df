"""The result of a run."""

from sl_core.functions import Array, PiecewisePolynomial
from sl_core.problem import Problem


class Solution(PiecewisePolynomial):
    """The numerical solution u_h at one time. Call it like any `Function`.

    Attributes:
        problem: The problem that was solved.
        time: The time: T, except for a snapshot.
        dt: The time step.
        snapshots: The solutions at the times that `solve` was asked to keep.
    """

    def __init__(self, edges: Array, pieces: Array, problem: Problem, time: float, dt: float):
        super().__init__(edges, pieces)
        self.problem, self.time, self.dt = problem, time, dt
        self.snapshots: list[Solution] = []
