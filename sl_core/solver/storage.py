"""Solutions in NetCDF files. The book's page on problems describes the format."""

import os
import secrets
import zlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from sl_core.functions import Array, PiecewisePolynomial
from sl_core.problem import Problem
from sl_core.reading.data import Data

_VERSION = 1


class Storable(Protocol):
    """What is saved of a `Solution`."""

    problem: Problem
    time: float
    pieces: Array

    @property
    def nodes(self) -> Array: ...

    @property
    def snapshots(self) -> Sequence["Storable"]: ...

    def facts(self) -> dict[str, Any]: ...


def save(solution: Storable, path: str | os.PathLike) -> None:
    """Write a new file beside the target, and rename it once it is complete."""
    import xarray  # slow to import

    target = Path(path).expanduser().resolve()
    if target.exists() and not (target.is_file() and _is_ours_or_empty(target)):
        raise FileExistsError(f"{path} is not an intact saved solution: choose another name.")
    if not target.parent.is_dir():
        raise FileNotFoundError(f"Cannot save {path}: create the folder {target.parent} first.")
    facts = {"format": "sl_core solution", "format_version": _VERSION, **solution.facts()}
    dataset = xarray.Dataset(_variables(solution), attrs=facts)
    dataset.attrs["checksum"] = _checksum(_contents(dataset))
    draft = target.with_name(f".{secrets.token_hex(8)}.nc.part")
    try:
        dataset.to_netcdf(draft, engine="scipy", unlimited_dims=["t"])
        with open(draft, "rb+") as written:
            os.fsync(written.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _is_ours_or_empty(path: Path) -> bool:
    try:
        return path.stat().st_size == 0 or bool(read(path))
    except ValueError:
        return False


def _variables(solution: Storable) -> dict[str, Any]:
    by_time = {kept.time: kept.pieces for kept in [*solution.snapshots, solution]}
    pieces = np.array([by_time[time] for time in sorted(by_time)])
    variables: dict[str, Any] = {"t": sorted(by_time), "x": solution.nodes}
    variables |= {"u": (["t", "x"], pieces[:, 0]), "pieces": (["t", "power", "x"], pieces)}
    if solution.snapshots:
        variables["snapshot"] = [kept.time for kept in solution.snapshots]
    u0 = solution.problem.u0
    if isinstance(u0, Data) and isinstance(u0.source, PiecewisePolynomial):
        variables["u0_edge"] = u0.source.edges
        variables["u0_pieces"] = ["u0_power", "u0_cell"], u0.source.pieces
    elif isinstance(u0, Data):  # code is never saved
        variables["u0_x"] = points = u0.grid(max(4096, len(solution.nodes)))
        variables["u0_samples"] = ["u0_x"], u0(points) if callable(u0.source) else u0.source
    return variables


def _contents(dataset: Any) -> dict[str, Any]:
    return dataset.attrs | {name: array.to_numpy() for name, array in dataset.variables.items()}


def _checksum(contents: dict[str, Any]) -> str:
    total = 0
    for name, value in sorted(contents.items()):
        stored = value.encode() if isinstance(value, str) else np.asarray(value, ">f8").tobytes()
        total = zlib.crc32(name.encode() + stored, total)
    return f"{total:08x}"


def read(path: Path) -> dict[str, Any]:
    """The attributes and the variables, once they prove to be those that were saved."""
    import xarray

    with open(path, "rb") as stream:
        try:
            saved = _contents(xarray.load_dataset(stream, engine="scipy", decode_cf=False))
            version, checksum = int(saved["format_version"]), saved.pop("checksum")
            is_intact = checksum == _checksum(saved)
        except Exception as error:  # the reader fails in many ways
            raise ValueError(f"{path} is damaged, or is not a saved solution.") from error
    if version != _VERSION:
        raise ValueError(f"{path} is in format version {version}: update sl_core to read it.")
    if not is_intact:
        raise ValueError(f"{path} is damaged, or was changed after saving: use another copy.")
    return saved
