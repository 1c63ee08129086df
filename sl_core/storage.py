"""Solutions in NetCDF files. The book's page on problems describes the format."""

import os
import secrets
import warnings
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from sl_core.checks import AccuracyWarning
from sl_core.data import Data, Restart, Samples
from sl_core.functions import PiecewisePolynomial
from sl_core.interpolation import Hermite, Spline
from sl_core.mesh import mesh_nodes
from sl_core.problem import Problem
from sl_core.solution import Solution

FORMAT, VERSION = "sl_core solution", 1
_DIMENSIONS = {  # of each variable
    "t": ["t"],
    "x": ["x"],
    "u": ["t", "x"],
    "pieces": ["t", "power", "x"],
    "snapshot": ["snapshot"],
    "u0_x": ["u0_x"],
    "u0_samples": ["u0_x"],
    "u0_pieces": ["u0_power", "u0_x"],
}


def save(solution: Solution, path: str | os.PathLike) -> None:
    """Write to a new file beside the target, and rename that once it is complete."""
    target = Path(path).expanduser().resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"Cannot save {path}: create the folder {target.parent} first.")
    if target.exists() and not _is_replaceable(target):
        raise FileExistsError(f"{path} is not an intact saved solution: choose another name.")
    attributes = {"format": FORMAT, "format_version": VERSION, **solution.facts()}
    variables = _variables(solution)
    attributes["checksum"] = _checksum(attributes | variables)
    draft = target.with_name(f".{secrets.token_hex(8)}.nc.part")
    try:
        _write(draft, attributes, variables)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def load(path: str | os.PathLike) -> Solution:
    """Read what `Solution.save` wrote. No code is run, and a damaged file raises `ValueError`."""
    saved = _read(Path(path).expanduser())
    a, b = saved["domain"]
    u0 = saved["u0"]
    if "u0_samples" in saved:
        u0 = Samples(saved["u0_samples"], (a, b))
    elif "u0_pieces" in saved:
        edges = np.append(saved["u0_x"], saved["u0_x"][0] + (b - a))
        u0 = Restart(PiecewisePolynomial(edges, saved["u0_pieces"]), saved["start_time"])
    velocity = {"flux": saved["flux"]} if "flux" in saved else {"f": saved["f"]}
    others = {name: saved.get(name) for name in ("nu", "T", "exact", "domain")}
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):  # given before
        problem = Problem(u0=u0, **velocity, **others)
    edges, degree = np.append(saved["x"], b), saved["pieces"].shape[1] - 1
    operators = {f"{family.__name__}({degree})": family for family in (Spline, Hermite)}
    operator = operators[saved["operator"]](degree) if "operator" in saved else None
    scheme = {"dt": saved["dt"], "operator": operator, "time_order": saved["time_order"]}

    def solution_at(time: float) -> Solution:
        pieces = saved["pieces"][saved["t"].searchsorted(time)]
        return Solution(edges, pieces, problem, float(time), **scheme)

    solution = solution_at(saved["time"])
    solution.snapshots = [solution_at(time) for time in saved.get("snapshot", [])]
    return solution


def _variables(solution: Solution) -> dict[str, Any]:
    by_time = {kept.time: kept.pieces for kept in [*solution.snapshots, solution]}
    times = sorted(by_time)
    pieces = np.array([by_time[time] for time in times])
    variables = {"t": times, "x": solution.nodes, "u": pieces[:, 0], "pieces": pieces}
    if solution.snapshots:
        variables["snapshot"] = [kept.time for kept in solution.snapshots]
    u0 = solution.problem.u0
    if isinstance(u0, Restart):
        variables |= {"u0_x": u0.earlier.nodes, "u0_pieces": u0.earlier.pieces}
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
        total = zlib.crc32(stored, zlib.crc32(name.encode(), total))
    return f"{total:08x}"


def _write(path: Path, attributes: dict[str, Any], variables: dict[str, Any]) -> None:
    from scipy.io import netcdf_file  # slow to import

    with open(path, "xb") as stream:
        file = netcdf_file(stream, "w", version=2)
        for name, value in attributes.items():  # a bare float would be cut to single precision
            number = np.int32 if isinstance(value, int) else np.float64
            setattr(file, name, value.encode() if isinstance(value, str) else number(value))
        for name, values in variables.items():
            for dimension, size in zip(_DIMENSIONS[name], np.shape(values), strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, None if dimension == "t" else size)
            file.createVariable(name, "d", _DIMENSIONS[name])[:] = np.asarray(values)
        file.flush()
        stream.flush()
        os.fsync(stream.fileno())


def _read(path: Path) -> dict[str, Any]:
    """The attributes and the variables, once they prove to be those that were saved."""
    from scipy.io import netcdf_file

    with open(path, "rb") as stream:
        try:
            file = netcdf_file(stream, mmap=False)
            saved = {
                name: value.decode() if isinstance(value, bytes) else value.tolist()
                for name, value in file._attributes.items()  # scipy lists them in no other way
            }
            saved |= {name: np.array(kept.data, float) for name, kept in file.variables.items()}
        except Exception as error:  # scipy's reader fails in many ways
            raise ValueError(f"{path} is damaged, or is not a saved solution.") from error
    if saved.get("format") != FORMAT:
        raise ValueError(f"{path} is not a saved solution: give a file that `save` wrote.")
    if saved.get("format_version") != VERSION:
        raise ValueError(f"{path} is not in format version {VERSION}: update sl_core to read it.")
    if saved.pop("checksum", None) != _checksum(saved):
        raise ValueError(f"{path} is damaged, or was changed after saving: use another copy.")
    return saved


def _is_replaceable(path: Path) -> bool:
    try:
        return path.is_file() and (path.stat().st_size == 0 or bool(_read(path)))
    except ValueError:
        return False
