"""Files of samples of u0: CSV or text, as spreadsheets and programs write them, or .npy."""

import csv
import io
import json
import math
import re
from pathlib import Path

import numpy as np

from sl_core.functions import UNIT, Array, Domain
from sl_core.mesh import mesh_nodes, read_domain

_MISSING = re.compile(r"-?nan|-?inf(inity)?|n/?a|null|none|#[A-Z/0]+[!?]|#N/A", re.IGNORECASE)
_COUNTERS = ("", "index", "i", "j", "n")  # names of a column that only numbers the rows


def read_samples(path: str | Path, domain: Domain | None = None) -> Array:
    """The N values at a + (b - a) j / N. A column of x is checked against the domain."""
    try:
        content = Path(path).expanduser().read_bytes()
        names, table = ([], _array(content)) if content[:6] == b"\x93NUMPY" else _text(content)
        if len(table) < 4 and table.shape[1] > 3:  # written in rows
            names, table = [], table.T
        if len(table) < 4:
            raise ValueError(f"it has {len(table)} samples, and at least 4 are needed")
        x, values = _columns(names, table)
        return values if x is None else _on_grid(x, values, read_domain(domain or UNIT))
    except OSError as error:
        raise ValueError(f"Cannot read samples from {path}: {error.strerror}.") from None
    except (ValueError, csv.Error) as error:
        raise ValueError(f"Cannot read samples from {path}: {str(error).rstrip('.')}.") from None


def _array(content: bytes) -> Array:
    try:
        array = np.load(io.BytesIO(content), allow_pickle=False)
    except Exception:  # a damaged header fails in many ways
        raise ValueError("it is damaged, or holds objects; save an array of numbers") from None
    if array.dtype.kind not in "biuf" or array.ndim not in (1, 2) or not array.size:
        raise ValueError(f"it holds {array.dtype} of shape {array.shape}; save real values")
    if not np.isfinite(array).all():
        raise ValueError("it holds NaN or infinity; give a finite value at every point")
    return array.reshape(len(array), -1).astype(float)


def _text(content: bytes) -> tuple[list[str], Array]:
    """The names of the columns, if a header gives them, and the numbers."""
    text = content.decode(json.detect_encoding(content), errors="replace").rstrip("\x1a")
    if "\0" in text:
        raise ValueError("it is not text; export the values as CSV, or use numpy.save")
    lines = re.split(r"\r*\n|\r", text.replace("−", "-"))
    filled = {n: line for n, line in enumerate(lines, start=1) if re.search(r"[^\s,;]", line)}
    first = next((n for n, line in filled.items() if _starts_the_data(line)), None)
    if first is None:
        raise ValueError("no line of it starts with a number; give one sample to a line")
    body = {n: line for n, line in filled.items() if n >= first and not _is_comment(line)}
    delimiter = _delimiter(list(body.values()))
    rows = {n: _cells(line, delimiter) for n, line in body.items()}
    header = _cells(lines[first - 2].lstrip("#% "), delimiter) if first > 1 else []
    names = [re.split(r"\W", name.lower())[0] for name in header]  # without units, as in "x (m)"
    width = max(map(len, rows.values()))
    if width == 1 and names[:1] == ["x"]:
        raise ValueError("it has a column of x, but none of u")
    if width == 1 and (empty := set(range(first, max(rows))) - set(filled)):
        raise ValueError(f"line {min(empty)} is empty; fill in the sample, or delete the line")
    if len(names) == width and names.count("x") == names.count("u") == 1:
        wanted = [names.index("x"), names.index("u")]
    else:  # a spreadsheet's table may start in a later column
        wanted = [k for k in range(width) if any(any(row[k : k + 1]) for row in rows.values())]
    names = [names[k] for k in wanted] if len(names) == width else []
    padded = {n: row + [""] * (width - len(row)) for n, row in rows.items()}
    return names, _numbers({n: [row[k] for k in wanted] for n, row in padded.items()})


def _starts_the_data(line: str) -> bool:
    if re.fullmatch(r"[,;\t]0\s*", line):  # the header that pandas gives to a nameless column
        return False
    if re.fullmatch(r'\w+ -?\d*[.,]\d+|""', line.strip()):  # a spoilt first sample, not a title
        return True
    word = re.split(r"[\s,;\"]+", line.lstrip(' \t,;"\xa0'))[0]
    return bool(re.match(r"['(]?[-+–]?\.?\d", word) or _MISSING.fullmatch(word))


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%")) and not _starts_the_data(line)


def _delimiter(lines: list[str]) -> str:
    for delimiter in ";\t|":
        if any(delimiter in line.strip() for line in lines):
            return delimiter
    # A lone column with decimal commas looks like two columns, but the first would be no grid.
    if all(re.fullmatch(r"\s*-?\d+(,\d+)?([eE][-+]?\d+)?\s*", line) for line in lines):
        wholes = [line.split(",")[0] for line in lines]
        if len(set(wholes)) < len(wholes):
            return ";"
    return "," if any("," in line for line in lines) else " "


def _cells(line: str, delimiter: str) -> list[str]:
    line = " ".join(line.split()) if delimiter == " " else line
    reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader, [])]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _numbers(rows: dict[int, list[str]]) -> Array:
    decimal_comma = any("," in cell for row in rows.values() for cell in row)

    def number(cell: str, line: int) -> float:
        if decimal_comma and "." in cell:
            raise ValueError(f"line {line} has {cell!r}, but commas occur in numbers too; use one")
        plain = cell.lower().replace(",", ".").replace("d", "e")  # Fortran writes 1.5D-3
        if not re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", plain):
            raise ValueError(f"line {line} has {cell!r} where a number should be")
        if not math.isfinite(float(plain)):
            raise ValueError(f"line {line} has {cell!r}, which is too large")
        return float(plain)

    return np.array([[number(cell, line) for cell in row] for line, row in rows.items()])


def _columns(names: list[str], table: Array) -> tuple[Array | None, Array]:
    """The column of x, if there is one, and that of u."""
    columns = list(table.T)
    counts_rows = columns[0][0] in (0, 1) and (np.diff(columns[0]) == 1).all()
    if len(columns) > 1 and counts_rows and (names[0] in _COUNTERS if names else len(columns) > 2):
        columns, names = columns[1:], names[1:]
    if len(columns) == 1:
        return None, columns[0]
    if len(columns) > 2:
        raise ValueError(f"it has {len(columns)} columns; keep two, or head two of them x and u")
    is_reversed = names and (names[0] in ("u", "u0") or names[1] == "x")
    return (columns[1], columns[0]) if is_reversed else (columns[0], columns[1])


def _on_grid(x: Array, values: Array, domain: Domain) -> Array:
    """The values in the order of x, without the one at b, once x proves to be the domain's grid."""
    order = np.argsort(x)
    x, values = x[order], values[order]
    h = (x[-1] - x[0]) / (len(x) - 1)
    decimals = next((d for d in range(12) if (x.round(d) == x).all()), 12)
    rounding = min(h / 3, 10.0**-decimals + 1e-5 * np.abs(x).max())
    for cells in (len(x), len(x) - 1):
        if np.abs(x - mesh_nodes(cells, domain=domain)[: len(x)]).max() <= rounding:
            return values[:cells]
    if h == 0 or np.abs(x - np.linspace(x[0], x[-1], len(x))).max() > rounding:
        worst = np.argmax(np.abs(np.diff(x) - h))
        raise ValueError(
            f"x is not equally spaced, as from {x[worst]:g} to {x[worst + 1]:g}; "
            "look for a missing or repeated row, or interpolate to equal steps"
        )
    repeats_end = abs(values[-1] - values[0]) <= 1e-6 * np.ptp(values)
    end = x[-1] if repeats_end else x[-1] + h
    raise ValueError(
        f"x runs from {x[0]:g} to {x[-1]:g}, which is not a grid of the domain "
        f"[{domain[0]:g}, {domain[1]:g}]; give the domain as [{x[0]:.10g}, {end:.10g}]"
    )
