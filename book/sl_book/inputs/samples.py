"""Files of samples of u0: a table in text, or .npy."""

import csv
import json
import re
from pathlib import Path
from typing import Any

import numpy as np

from sl_book.inputs.tables import Table, read_table
from sl_core.checks import MAX_CELLS, warn
from sl_core.functions import UNIT, Array, Domain
from sl_core.mesh import read_domain
from sl_core.reading.samples import in_period

_COUNTERS = ("", "index", "i", "j", "n")  # names of a column that only numbers the rows
_LARGEST_FILE = 100 * MAX_CELLS  # in bytes


def read_samples(path: str | Path, domain: Domain | None = None) -> Any:
    """The samples: an array or, if the file gives their x, a pandas Series with that index."""
    try:
        names, table = _read(Path(path).expanduser())
        if len(table) < 4:
            raise ValueError(f"it has {len(table)} samples, and at least 4 are needed")
        x, values = _columns(names, table)
        if x is None:
            return values
        x, values = in_period(x, values, read_domain(domain or UNIT))
    except OSError as error:
        raise ValueError(f"Cannot read samples from {path}: {error.strerror}.") from None
    except (ValueError, csv.Error) as error:
        raise ValueError(f"Cannot read samples from {path}: {str(error).rstrip('.')}.") from None

    import pandas as pd  # slow to import

    return pd.Series(values, index=pd.Index(x, name="x"))


def _read(path: Path) -> tuple[list[str], Array]:
    """The names of the columns, if there are any, and the numbers."""
    if path.stat().st_size > _LARGEST_FILE:
        raise ValueError(f"it is too large for the limit of {MAX_CELLS:,} samples; keep fewer")
    with open(path, "rb") as stream:
        start = stream.read(4096)
    if start.startswith(b"\x93NUMPY"):
        return [], _array(path)
    encoding = json.detect_encoding(start)
    if "\0" in start.decode(encoding, errors="replace"):
        raise ValueError("it is not text; export the values as CSV, or use numpy.save")
    table = read_table(path.read_bytes().decode(encoding, errors="replace"))
    if not table.names and _starts_with_pandas_header(table, path):
        return [], table.numbers[1:]
    return table.names, table.numbers


def _array(path: Path) -> Array:
    try:
        array = np.load(path, mmap_mode="r", allow_pickle=False)
    except Exception:  # a damaged header fails in many ways
        raise ValueError("it is damaged, or holds objects; save an array of numbers") from None
    if array.dtype.kind not in "biuf" or array.ndim not in (1, 2) or not array.size:
        raise ValueError(f"it holds {array.dtype} of shape {array.shape}; save real values")
    if max(array.shape) > MAX_CELLS:
        raise ValueError(f"it has more than the limit of {MAX_CELLS:,} samples; keep fewer")
    if not np.isfinite(array).all():
        raise ValueError("it holds NaN or infinity; give a finite value at every point")
    table = np.array(array, float).reshape(len(array), -1)
    is_in_rows = len(table) < 4 <= table.shape[1]
    return table.T if is_in_rows else table


def _starts_with_pandas_header(table: Table, path: Path) -> bool:
    """Whether a first line of "0", or "0,1", names the columns as pandas does, and is no sample."""
    column = table.numbers[:, 0]
    if table.first_row != list(map(str, range(len(table.first_row)))) or len(column) < 5:
        return False
    is_whole = [bool(re.fullmatch(r"-?\d+", cell)) for cell in table.spellings]
    if any(is_whole) and not all(is_whole):  # pandas writes a column in one way
        return False
    if table.spellings[0] == "0.0":  # nor would anything else write zero in two ways
        return True
    if len(table.first_row) > 1:  # the column is x
        gaps = np.diff(column[:4])
        is_even = abs(gaps[2] - gaps[1]) <= 0.05 * abs(gaps[1])
        return bool(gaps[0] / gaps[1] <= 0 or is_even and abs(gaps[0] / gaps[1] - 1) > 0.25)

    fits_as_sample = _start_is_smooth(column, 1)
    closes_without = _start_is_smooth(np.r_[column[-4:], column[1:20]], 4)
    if fits_as_sample != closes_without:
        return closes_without
    warn(
        f"The 0 on the first line of {path.name} is ambiguous. It is read as the first of "
        f"{len(column)} samples, but may be the header that pandas gives to {len(column) - 1}. "
        "Write 0.0 if it is a sample, and u if it is a header."
    )
    return False


def _start_is_smooth(values: Array, doubtful: int) -> bool:
    """Whether the first few values continue the curve of the next ones."""
    differences = np.abs(np.diff(values[:24], 4))
    usual = differences[doubtful:].max(initial=0)
    return bool(differences[:doubtful].max() <= 3 * usual + 1e-12 * np.abs(values[:24]).max())


def _columns(names: list[str], table: Array) -> tuple[Array | None, Array]:
    """The column of x, if there is one, and that of u."""
    columns = list(table.T)
    counts_rows = columns[0][0] in (0, 1) and (np.diff(columns[0]) == 1).all()
    may_be_counter = names[0] in _COUNTERS if names else len(columns) > 2
    if len(columns) > 1 and counts_rows and may_be_counter:
        columns = columns[1:]
        names = names[1:]
    if len(columns) == 1:
        return None, columns[0]
    if len(columns) > 2:
        raise ValueError(f"it has {len(columns)} columns; keep two, or head two of them x and u")
    is_reversed = names and (names[0] == "u" or names[1] == "x")
    return (columns[1], columns[0]) if is_reversed else (columns[0], columns[1])
