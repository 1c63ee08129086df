"""A saved solution made whole again, with its problem and its snapshots."""

import os
import warnings
from pathlib import Path

import numpy as np

from sl_core.functions import PiecewisePolynomial
from sl_core.interpolation import Hermite, Spline
from sl_core.problem import Problem
from sl_core.reading.data import Data
from sl_core.solver.solution import Solution
from sl_core.solver.storage import read


def load(path: str | os.PathLike) -> Solution:
    """Read what `Solution.save` wrote. No code is run, and a damaged file raises `ValueError`."""
    saved = read(Path(path).expanduser())
    given = {name: saved.get(name) for name in ("u0", "nu", "T", "exact", "flux", "domain")}
    a, b = saved["domain"].tolist()
    if "u0_samples" in saved:
        given["u0"] = Data(saved["u0_samples"], (a, b))
    elif "u0_pieces" in saved:
        earlier = PiecewisePolynomial(saved["u0_edge"], saved["u0_pieces"])
        given["u0"] = Data(earlier, (a, b), saved.get("start_time"))
    with warnings.catch_warnings(action="ignore"):  # they were given when the problem was made
        problem = Problem(None if "flux" in saved else saved["f"], **given)
    edges, dt, order = np.append(saved["x"], b), float(saved["dt"]), int(saved["time_order"])
    family, _, degree = saved.get("operator", "").rstrip(")").partition("(")
    operator = {"Spline": Spline, "Hermite": Hermite}[family](int(degree)) if family else None
    pieces = dict(zip(saved["t"].tolist(), saved["pieces"], strict=True))
    solution, *snapshots = (
        Solution(edges, pieces[time], problem, time, dt, operator=operator, time_order=order)
        for time in map(float, [saved["time"], *saved.get("snapshot", [])])
    )
    solution.snapshots = snapshots
    if "estimated_error" in saved:
        solution.estimated_error = float(saved["estimated_error"])
    return solution
