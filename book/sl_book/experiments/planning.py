"""The cheapest run for a tolerance, found from `sl.predict` alone."""

import math
import warnings
from bisect import bisect_left
from functools import partial

import numpy as np
from tqdm import tqdm

import sl_core as sl
from sl_core.interpolation import Family

CELLS = np.geomspace(8, 2**14, 56).round().astype(int).tolist()  # each 15% above the last
STEPS = np.geomspace(2, 2**20, 77).round().astype(int).tolist()  # each 19% above the last


def predicted(problem: sl.Problem, operator: Family, cells: int, steps: int) -> tuple[float, str]:
    """The predicted error, or NaN, and any reason to doubt it."""
    with warnings.catch_warnings(
        record=True, action="always", category=sl.AccuracyWarning
    ) as doubts:
        try:
            error = sl.predict(problem, operator, cells, steps)
        except ValueError as refusal:
            return math.nan, str(refusal)
    return error, " ".join(str(doubt.message) for doubt in doubts or [])


def cheapest(problem: sl.Problem, operator: Family, tolerance: float) -> tuple[int, int] | None:
    """Of `CELLS` and `STEPS`, the pair of least product that is predicted to meet the tolerance.

    The search takes the error to fall as the mesh is refined, and stops when four larger numbers of
    steps in a row bring no gain.
    """

    def meets(cells: int, steps: int) -> bool:
        return predicted(problem, operator, cells, steps)[0] <= tolerance

    strides = tqdm(range(0, len(STEPS), 4), desc="Cheapest run", delay=2, leave=False)
    feasible = next((i for i in strides if meets(CELLS[-1], STEPS[i])), None)
    if feasible is None:
        return None
    best = CELLS[-1], STEPS[feasible]
    misses = 0
    for steps in tqdm(STEPS[max(feasible - 3, 0) :], desc="Cheapest run", delay=2, leave=False):
        affordable = [cells for cells in CELLS if cells * steps <= math.prod(best)]
        if affordable and meets(affordable[-1], steps):
            fewest = bisect_left(affordable, True, key=partial(meets, steps=steps))
            best = affordable[fewest], steps
            misses = 0
        else:
            misses += 1
        if misses == 4:
            break
    return best
