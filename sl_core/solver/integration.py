"""The scheme in time: steps, Strang splitting, and extrapolation in the number of steps."""

from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from sl_core.checks import SolverError
from sl_core.functions import Array
from sl_core.interpolation import Interpolation
from sl_core.operators import stencil
from sl_core.problem import Problem
from sl_core.solver.interpolation import allocate
from sl_core.solver.kernels.advect import CROSSED, NOT_CONVERGED, NOT_FINITE, OK
from sl_core.solver.options import EXTRAPOLATION, Options
from sl_core.solver.progress import progress_bar, stderr_is_a_file
from sl_core.solver.stepping import Stepper

_WORK_PER_CALL = 4_000_000  # cells * steps * degree; Python hears Ctrl-C between calls
_FAILURES = {
    CROSSED: "Characteristics cross",
    NOT_FINITE: "A value stops being finite",
    NOT_CONVERGED: "Newton's method does not converge",
}


def integrate(
    problem: Problem, I_h: Interpolation, stops: list[int], options: Options
) -> dict[int, Array]:
    """The pieces of u_h after each of these numbers of steps. They increase up to the time T."""
    steps = stops[-1]
    runs = EXTRAPOLATION[options.time_order]
    is_extrapolated = len(runs) > 1

    copies = len(stops) - 1
    if is_extrapolated:
        copies += 2  # a weighted term, and the sum
    if options.time_order > 1 and len(stops) > 1:
        copies += 2  # the state to go on from after a snapshot
    u = allocate(I_h, copies)
    _, weights = stencil(problem.nu, problem.T, options.time_order)
    stepper = Stepper(u, problem.f, weights, options)
    initial_data = I_h.node_data(problem.u0)

    pieces: dict[int, Array] = {}
    total_steps = steps * sum(runs)
    is_long = total_steps * u.pieces.size > _WORK_PER_CALL
    shows_progress = options.progress and is_long and not stderr_is_a_file()
    with progress_bar(shows_progress, total=total_steps, unit="step") as bar:
        for multiple, weight in runs.items():
            stepper.start(initial_data)
            run = _Run(stepper, problem, multiple * steps, options.time_order, bar)
            for stop in stops:
                with run.stopped_at(multiple * stop):
                    if is_extrapolated:
                        pieces[stop] = pieces.get(stop, 0) + weight * u.pieces
                    elif stop < steps:
                        pieces[stop] = u.pieces.copy()
                    else:
                        pieces[stop] = u.pieces  # no later step will overwrite them
    return pieces


class _Run:
    """Equal steps from 0 to T.

    Strang splitting opens and closes with half a step of diffusion. The halves between merge.
    """

    def __init__(
        self, stepper: Stepper, problem: Problem, steps: int, time_order: int, bar: tqdm | None
    ) -> None:
        self.stepper = stepper
        self.problem = problem
        self.steps = steps
        self.bar = bar
        self.is_strang = time_order > 1
        self.dt = problem.T / steps
        self.whole_offsets, _ = stencil(problem.nu, self.dt, time_order)
        self.half_offsets, _ = stencil(problem.nu, self.dt / 2, time_order)
        self.done = 0

    @contextmanager
    def stopped_at(self, stop: int) -> Iterator[None]:
        """Inside this block, the stepper holds u_h after `stop` steps."""
        self._step_to(stop)
        must_close = self.is_strang and stop > 0
        goes_on = stop < self.steps
        open_state = self.stepper.state() if must_close and goes_on else None
        if must_close:
            self._advance(1, advection_time=0.0, offsets=self.half_offsets)
        yield
        if open_state is not None:
            self.stepper.restore(open_state)

    def _step_to(self, stop: int) -> None:
        steps_per_call = max(1, _WORK_PER_CALL // self.stepper.u.pieces.size)
        while self.done < stop:
            if self.is_strang and self.done == 0:
                count = 1
                offsets = self.half_offsets
            else:
                count = min(steps_per_call, stop - self.done)
                offsets = self.whole_offsets
            self._advance(count, self.dt, offsets)
            self.done += count
            if self.bar is not None:
                self.bar.update(count)

    def _advance(self, count: int, advection_time: float, offsets: Array) -> None:
        completed, status = self.stepper.advance(count, advection_time, offsets)
        if status == OK:
            return
        start = (self.done + completed) * self.dt
        end = start + advection_time
        remedy = _remedy(self.problem, status)
        raise SolverError(
            f"{_FAILURES[status]} in the step from t = {start:.6g} to {end:.6g}: {remedy}."
        )


def _remedy(problem: Problem, status: int) -> str:
    if problem.nu == 0 and problem.breaking_time < problem.T:
        return f"stop before the shock at t = {problem.breaking_time:.4g}, or give nu > 0"
    if status == NOT_CONVERGED:
        return "take more steps, and smooth any jump in f"
    return "take more steps"
