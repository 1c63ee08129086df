"""Solutions in NetCDF files. The book's page on problems describes the format."""

import os
import secrets
import warnings
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from sl_core.data import Data, Restart, Samples
from sl_core.functions import PiecewisePolynomial
from sl_core.interpolation import Hermite, Spline
from sl_core.mesh import mesh_nodes
from sl_core.problem import Problem
from sl_core.solution import Solution

FORMAT, VERSION = "sl_core solution", 1
_DIMENSIONS = {  # any other variable is a coordinate, and is named after its one dimension
    "u": ["t", "x"],
    "pieces": ["t", "power", "x"],
    "u0_samples": ["u0_x"],
    "u0_pieces": ["u0_power", "u0_cell"],
}


def save(solution: Solution, path: str | os.PathLike) -> None:
    """Write a new file beside the target, and rename it once it is complete."""
    from scipy.io import netcdf_file  # slow to import

    target = Path(path).expanduser().resolve()
    _check_target(target)
    attributes = {"format": FORMAT, "format_version": VERSION, **solution.facts()}
    variables = _variables(solution)
    attributes["checksum"] = _checksum(attributes | variables)
    draft = target.with_name(f".{secrets.token_hex(8)}.nc.part")
    try:
        with netcdf_file(draft, "w", version=2) as file:
            for name, value in attributes.items():  # a bare float would become single precision
                number = np.int32 if isinstance(value, int) else np.float64
                setattr(file, name, value.encode() if isinstance(value, str) else number(value))
            for name, values in variables.items():
                dimensions = _DIMENSIONS.get(name, [name])
                for dimension, size in zip(dimensions, np.shape(values), strict=True):
                    if dimension not in file.dimensions:
                        file.createDimension(dimension, None if dimension == "t" else size)
                file.createVariable(name, "d", dimensions)[:] = np.asarray(values)
        with open(draft, "rb+") as written:
            os.fsync(written.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def load(path: str | os.PathLike) -> Solution:
    """Read what `Solution.save` wrote. No code is run, and a damaged file raises `ValueError`."""
    saved = _read(Path(path).expanduser())
    given = {name: saved.get(name) for name in ("u0", "nu", "T", "exact", "flux", "domain")}
    domain = tuple(saved["domain"])
    if "u0_samples" in saved:
        given["u0"] = Samples(saved["u0_samples"], domain)
    elif "u0_pieces" in saved:
        earlier = PiecewisePolynomial(saved["u0_edge"], saved["u0_pieces"])
        given["u0"] = Restart(earlier, domain, saved["start_time"])
    with warnings.catch_warnings(action="ignore"):  # they were given when the problem was made
        problem = Problem(None if "flux" in saved else saved["f"], **given)
    edges, degree = np.append(saved["x"], domain[1]), saved["pieces"].shape[1] - 1
    family = {"Spline": Spline, "Hermite": Hermite}.get(saved.get("operator", "").partition("(")[0])
    scheme = {"operator": family and family(degree), "time_order": saved["time_order"]}

    def solution_at(time: float) -> Solution:
        pieces = saved["pieces"][saved["t"].searchsorted(time)]
        return Solution(edges, pieces, problem, float(time), saved["dt"], **scheme)

    solution = solution_at(saved["time"])
    solution.snapshots = [solution_at(time) for time in saved.get("snapshot", [])]
    return solution


def _check_target(target: Path) -> None:
    if not target.parent.is_dir():
        raise FileNotFoundError(f"Cannot save {target.name}: create {target.parent} first.")
    if target.exists() and not (target.is_file() and _is_ours_or_empty(target)):
        raise FileExistsError(f"{target} is not an intact saved solution: choose another name.")


def _is_ours_or_empty(path: Path) -> bool:
    try:
        return path.stat().st_size == 0 or bool(_read(path))
    except ValueError:
        return False


def _variables(solution: Solution) -> dict[str, Any]:
    by_time = {kept.time: kept.pieces for kept in [*solution.snapshots, solution]}
    pieces = np.array([by_time[time] for time in sorted(by_time)])
    variables = {"t": sorted(by_time), "x": solution.nodes, "u": pieces[:, 0], "pieces": pieces}
    if solution.snapshots:
        variables["snapshot"] = [kept.time for kept in solution.snapshots]
    u0 = solution.problem.u0
    if isinstance(u0, Restart):
        variables |= {"u0_edge": u0.earlier.edges, "u0_pieces": u0.earlier.pieces}
    elif isinstance(u0, Samples):
        variables |= {"u0_x": u0.nodes, "u0_samples": u0.samples}
    elif isinstance(u0, Data):  # code is never saved
        points = mesh_nodes(max(4096, len(solution.nodes)), domain=solution.domain)[:-1]
        variables |= {"u0_x": points, "u0_samples": u0(points)}
    return variables


def _checksum(contents: dict[str, Any]) -> str:
    total = 0
    for name, value in sorted(contents.items()):
        stored = value.encode() if isinstance(value, str) else np.asarray(value, ">f8").tobytes()
        total = zlib.crc32(name.encode() + stored, total)
    return f"{total:08x}"


def _read(path: Path) -> dict[str, Any]:
    """The attributes and the variables, once they prove to be those that were saved."""
    from scipy.io import netcdf_file

    saved: dict[str, Any]
    with open(path, "rb") as stream:
        try:
            file = netcdf_file(stream, mmap=False)
            saved = {name: np.array(kept.data, float) for name, kept in file.variables.items()}
            for name, value in file._attributes.items():  # scipy lists them in no other way
                saved[name] = value.decode() if isinstance(value, bytes) else value.tolist()
        except Exception as error:  # scipy's reader fails in many ways
            raise ValueError(f"{path} is damaged, or is not a saved solution.") from error
    if saved.get("format") != FORMAT:
        raise ValueError(f"{path} is not a saved solution: give a file that `save` wrote.")
    if saved.get("format_version") != VERSION:
        raise ValueError(f"{path} is not in format version {VERSION}: update sl_core to read it.")
    if saved.pop("checksum", None) != _checksum(saved):
        raise ValueError(f"{path} is damaged, or was changed after saving: use another copy.")
    return saved
