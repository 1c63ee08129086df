"""Loading a saved solution. The book's page on problems describes the format."""

import os
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from sl_core.functions import PiecewisePolynomial
from sl_core.interpolation import Family, Hermite, Spline
from sl_core.problem import Problem
from sl_core.reading.data import Data
from sl_core.solver import netcdf
from sl_core.solver.solution import Solution


def load(path: str | os.PathLike) -> Solution:
    """Read what `Solution.save` wrote. No code is run, and a damaged file raises `ValueError`."""
    saved = netcdf.read(Path(path).expanduser(), leaving_out="u")  # u repeats a row of the pieces
    with warnings.catch_warnings(action="ignore"):  # they were given when the problem was made
        problem = _problem(saved)
    edges = np.append(saved["x"], problem.domain[1])
    pieces = dict(zip(saved["t"].tolist(), saved["pieces"], strict=True))

    def solution_at(time: float) -> Solution:
        return Solution(
            edges,
            pieces[time],
            problem,
            time,
            float(saved["dt"]),
            operator=_operator(saved.get("operator")),
            time_order=int(saved["time_order"]),
        )

    solution = solution_at(float(saved["time"]))
    solution.snapshots = [solution_at(float(time)) for time in saved.get("snapshot", [])]
    if "estimated_error" in saved:
        solution.estimated_error = float(saved["estimated_error"])
    return solution


def _operator(text: str | None) -> Family | None:
    if text is None:
        return None
    family, degree = text.rstrip(")").split("(")
    return {"Spline": Spline, "Hermite": Hermite}[family](int(degree))


def _problem(saved: dict[str, Any]) -> Problem:
    a, b = saved["domain"].tolist()

    def with_data(u0: Any) -> Problem:
        f = None if "flux" in saved else saved["f"]
        exact = saved.get("exact")
        return Problem(f, u0, saved["nu"], saved["T"], exact, flux=saved.get("flux"), domain=(a, b))

    def samples(degree: int | None) -> Data:
        return Data(saved["u0_samples"], (a, b), places=saved["u0_x"], degree=degree)

    if "u0_pieces" in saved:
        earlier = PiecewisePolynomial(saved["u0_edge"], saved["u0_pieces"])
        return with_data(Data(earlier, (a, b), saved.get("start_time")))
    if "u0_samples" not in saved:
        return with_data(saved["u0"])
    # The curve through the samples of a function may take values that the function did not, and at
    # which f is undefined. Straight lines keep to its range, and steps to its very values.
    for degree in (None, 1):
        with suppress(ValueError):
            return with_data(samples(degree))
    return with_data(samples(0))
