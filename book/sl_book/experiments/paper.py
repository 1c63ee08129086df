"""The 75 errors that the paper plots.

`published.csv` holds the coordinates of Figures 1 to 3 in H. Takemura, arXiv:2508.03455, with the
digits given there. They serve only for comparison.
"""

import csv
from decimal import Decimal
from importlib.resources import files
from typing import Any, NamedTuple

from sl_core.interpolation import Family, Hermite, Spline
from sl_core.paper import paper_problem
from sl_core.problem import Problem
from sl_core.solver import solve
from sl_core.studies import Case, Run, error
from sl_core.studies.spectral import reference

_MOST_DECAY = 8  # in nu * T. Beyond it, the square of the solution underflows


class Published(NamedTuple):
    """One plotted point."""

    figure: int
    operator: Family
    cells: int
    steps: int
    printed: str

    def distance(self, computed: float) -> float:
        """From print, in units of the last digit or of 1e-5 relative, whichever is larger.

        A computed value agrees with print if this is at most 1.
        """
        last_digit = 10.0 ** int(Decimal(self.printed).as_tuple().exponent)
        return abs(computed - float(self.printed)) / max(last_digit, 1e-5 * float(self.printed))


def varied_problem(nu: float, A: float, T: float) -> Problem:
    """The paper's problem with a reader's parameters, if its relative error has a meaning."""
    problem = paper_problem(nu=nu, A=A, T=T)
    if A and nu * T > _MOST_DECAY:
        raise ValueError(
            "By this time the solution has decayed to nothing, so it has no relative error: "
            f"keep nu * T below {_MOST_DECAY}."
        )
    return problem


def published() -> list[Published]:
    """All the points of the three figures."""
    _, *rows = csv.reader(files(__package__).joinpath("published.csv").read_text().splitlines())
    families = {"spline": Spline, "hermite": Hermite}
    return [
        Published(int(figure), families[family](int(degree)), int(cells), int(steps), printed)
        for figure, family, degree, cells, steps, printed in rows
    ]


def printed_points(figure: int, problem: Problem, cases: list[Case]) -> list[Published]:
    """A figure's point for each case, or [] unless the problem and cases are all the paper's."""
    paper = paper_problem()
    same_problem = (problem.exact, problem.nu, problem.T) == (paper.exact, paper.nu, paper.T)
    uniform = all(isinstance(mesh, int) for _, mesh, _ in cases)
    points: dict[Case, Published] = {
        (p.operator, p.cells, p.steps): p for p in published() if p.figure == figure
    }
    if same_problem and uniform and set(cases) == set(points):
        return [points[case] for case in cases]
    return []


def distances_of(runs: list[Run], points: list[Published]) -> list[float]:
    """The `distance` of each run from its published point."""
    return [point.distance(run.error) for run, point in zip(runs, points, strict=True)]


def distances(points: list[Published], *, offset_factor: float = 1, **options: Any) -> list[float]:
    """Rerun published points, and give the `distance` of each from print.

    `offset_factor` spoils the diffusion offset, for use as a control. Options go to `solve`.
    """
    paper = paper_problem()
    problem = Problem(paper.f, paper.u0, paper.nu * offset_factor**2, paper.T)
    runs = (solve(problem, p.operator, p.cells, p.steps, estimate=False, **options) for p in points)
    return [p.distance(error(u, reference(paper))) for p, u in zip(points, runs, strict=True)]
