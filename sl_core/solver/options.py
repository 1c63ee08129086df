"""How a run is to be made, beyond its operator, mesh and steps."""

from typing import NamedTuple

# For each order in time: {k: the weight of the run of k * steps steps}. The weights sum to one,
# and cancel the terms in dt^2 and dt^4 of the error of Strang splitting.
EXTRAPOLATION = {
    1: {1: 1.0},
    2: {1: 1.0},
    4: {1: -1 / 3, 2: 4 / 3},
    6: {1: 1 / 24, 2: -16 / 15, 3: 81 / 40},
}


class Options(NamedTuple):
    """The keywords of `solve`, once checked."""

    time_order: int = 1
    residual_tol: float = 0.0  # which asks for round-off
    threads: int | None = None
    progress: bool = False
    seeks_crossings: bool = True  # where characteristics come close, this takes most of the time
