"""A solution as the variables of a NetCDF file. The book's page on problems lists them."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

from sl_core.functions import Array, PiecewisePolynomial
from sl_core.problem import Problem
from sl_core.reading.data import Data
from sl_core.solver import netcdf
from sl_core.solver.netcdf import Variable

_FUNCTION_SAMPLES = 4096


class Result(Protocol):
    """What is saved of a `Solution`."""

    problem: Problem
    edges: Array
    pieces: Array
    time: float

    @property
    def snapshots(self) -> Sequence["Result"]: ...

    def facts(self) -> dict[str, Any]: ...


def save(solution: Result, path: str | os.PathLike) -> None:
    target = Path(path).expanduser().resolve()
    if target.exists() and (not target.is_file() or target.stat().st_size):
        _refuse_unless_ours(target)
    if not target.parent.is_dir():
        raise FileNotFoundError(f"Cannot save {path}: create the folder {target.parent} first.")
    facts = {name: fact for name, fact in solution.facts().items() if fact is not None}
    netcdf.write(target, facts, _variables(solution))


def _refuse_unless_ours(path: Path) -> None:
    if not path.is_file():
        raise FileExistsError(f"{path} is not a file: choose another name.")
    try:
        netcdf.checked_view(path)
    except ValueError as cause:
        raise FileExistsError(
            f"Only an intact saved solution is replaced, so choose another name. {cause}"
        ) from None


def _variables(solution: Result) -> dict[str, Variable]:
    by_time = {kept.time: kept.pieces for kept in [*solution.snapshots, solution]}
    times = sorted(by_time)
    nodes = solution.edges[:-1]
    variables = {
        "t": Variable(("t",), times),
        "x": Variable(("x",), nodes),
        "u": Variable(("t", "x"), [by_time[time][0] for time in times]),
        "pieces": Variable(("t", "power", "x"), [by_time[time] for time in times]),
    }
    if solution.snapshots:
        variables["snapshot"] = Variable(("snapshot",), [kept.time for kept in solution.snapshots])
    u0 = solution.problem.u0
    if isinstance(u0, Data) and isinstance(u0.source, PiecewisePolynomial):
        variables["u0_edge"] = Variable(("u0_edge",), u0.source.edges)
        variables["u0_pieces"] = Variable(("u0_power", "u0_cell"), u0.source.pieces)
    elif isinstance(u0, Data):  # code is never saved
        places = u0.grid(max(_FUNCTION_SAMPLES, len(nodes)))
        samples = u0(places) if callable(u0.source) else u0.source
        variables["u0_x"] = Variable(("u0_x",), places)
        variables["u0_samples"] = Variable(("u0_x",), samples)
    return variables
