"""NetCDF 3 files with a checksum, written and checked without a second copy in memory."""

import errno
import os
import secrets
import shutil
import warnings
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from sl_core.machine import free_memory

FORMAT = "sl_core solution"
VERSION = 1
_BLOCK = 2**18  # numbers handled at a time
_OTHER_KINDS = {b"\x89HDF": "NetCDF-4 (HDF5)", b"CDF\x05": "NetCDF with 64-bit data"}


class Variable(NamedTuple):
    dimensions: tuple[str, ...]
    values: Any  # if the first dimension is t, a list with an entry for each time


def write(path: Path, attributes: dict[str, Any], variables: dict[str, Variable]) -> None:
    """Write a new file beside the target, and rename it once it is complete."""
    attributes = {"format": FORMAT, "format_version": VERSION} | attributes
    contents = attributes | {name: variable.values for name, variable in variables.items()}
    attributes["checksum"] = _checksum(contents)
    draft = path.with_name(f".{secrets.token_hex(8)}.nc.part")
    try:
        draft.touch(exist_ok=False)
        if path.exists():
            draft.chmod(0o600)  # a private file is never open to others, even as a draft
        _write_first_time(draft, attributes, variables)
        _append_later_times(draft, variables)
        if path.exists():
            _copy_permissions(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _write_first_time(
    path: Path, attributes: dict[str, Any], variables: dict[str, Variable]
) -> None:
    from scipy.io import netcdf_file  # slow to import

    with netcdf_file(path, "w", version=2) as file:
        for name, value in attributes.items():
            setattr(file, name, _as_attribute(value))
        file.createDimension("t", None)
        for name, (dimensions, values) in variables.items():
            array = np.asarray(values[:1] if dimensions[0] == "t" else values)
            for dimension, length in zip(dimensions, array.shape, strict=True):
                if dimension not in file.dimensions:
                    file.createDimension(dimension, length)
            file.createVariable(name, "d", dimensions)[:] = array


def _as_attribute(value: Any) -> Any:
    if isinstance(value, str):
        return value.encode()
    return np.asarray(value, "i4" if isinstance(value, int) else "f8")


def _append_later_times(path: Path, variables: dict[str, Variable]) -> None:
    """SciPy would hold the whole file in memory. But the format lets one append a time at a time.

    A time's record is each variable's entry, in the header's order. Bytes 4 to 7 count the records.
    """
    in_time = [values for dimensions, values in variables.values() if dimensions[0] == "t"]
    count = len(in_time[0])
    with open(path, "rb+") as stream:
        stream.seek(0, os.SEEK_END)
        for index in range(1, count):
            for values in in_time:
                stream.writelines(_stored(values[index]))
        stream.seek(4)
        stream.write(count.to_bytes(4, "big"))
        stream.flush()
        os.fsync(stream.fileno())


def _copy_permissions(old: Path, new: Path) -> None:
    with suppress(AttributeError, OSError):  # Windows has no groups, and we may not be in this one
        os.chown(new, -1, old.stat().st_gid)
    shutil.copymode(old, new)


def _stored(value: Any) -> Iterator[bytes]:
    """A value as the file holds it, a block at a time."""
    if isinstance(value, str):
        yield value.encode()
    elif isinstance(value, list) or np.ndim(value) > 1:
        for part in value:
            yield from _stored(part)
    else:
        row = np.atleast_1d(value)
        for start in range(0, len(row), _BLOCK):
            yield row[start : start + _BLOCK].astype(">f8").tobytes()


def _checksum(contents: dict[str, Any]) -> str:
    total = 0
    for name, value in sorted(contents.items()):
        total = zlib.crc32(name.encode(), total)
        for block in _stored(value):
            total = zlib.crc32(block, total)
    return f"{total:08x}"


def read(path: Path, leaving_out: str) -> dict[str, Any]:
    """The attributes and all the variables but one, in memory."""
    contents = checked_view(path)
    del contents[leaving_out]
    arrays = {name: value for name, value in contents.items() if np.ndim(value) > 0}
    needed = sum(array.nbytes for array in arrays.values())
    if needed < 2**27 or needed < free_memory():  # looking takes time
        with suppress(MemoryError):
            return contents | {name: np.array(array, float) for name, array in arrays.items()}
    raise _too_large(path)


def _too_large(path: Path) -> ValueError:
    return ValueError(
        f"There is too little memory to read {path}, which has {path.stat().st_size / 1e9:.3g} GB: "
        "free some, or read a part of it with xarray.open_dataset."
    )


def checked_view(path: Path) -> dict[str, Any]:
    """The contents, once they prove to be what was written. The arrays are views of the file."""
    from scipy.io import netcdf_file  # slow to import

    # SciPy warns that the map stays for as long as a view does. That is as it should be.
    with open(path, "rb") as stream, warnings.catch_warnings(action="ignore"):
        if kind := _OTHER_KINDS.get(stream.read(4)):
            raise ValueError(
                f"{path} is {kind}, and a saved solution is NetCDF 3. If it was one, write it back "
                f'with xarray.load_dataset({str(path)!r}).to_netcdf("run3.nc", engine="scipy").'
            )
        stream.seek(0)
        try:
            with netcdf_file(stream, mmap=True) as file:
                contents = {name: variable.data for name, variable in file.variables.items()}
                for name, value in file._attributes.items():
                    contents[name] = value.decode() if isinstance(value, bytes) else value
            version = int(contents["format_version"])
            checksum = contents.pop("checksum")
            is_intact = checksum == _checksum(contents)
        except Exception as error:  # the reader fails in many ways
            is_memory = isinstance(error, MemoryError) and free_memory() < 2**27
            if is_memory or getattr(error, "errno", None) == errno.ENOMEM:
                raise _too_large(path) from None
            raise ValueError(f"{path} is damaged, or is not a saved solution.") from error
    if version != VERSION:
        raise ValueError(f"{path} is in format version {version}: update sl_core to read it.")
    if not is_intact:
        raise ValueError(f"{path} is damaged, or was changed after saving: use another copy.")
    return contents
