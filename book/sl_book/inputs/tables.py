"""Tables of numbers in text, as spreadsheets, programs and people write them.

The first lines show the layout: the delimiter, the header and the columns that hold numbers.
Then pandas parses the rest.
"""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

import numpy as np

from sl_core.checks import MAX_CELLS
from sl_core.functions import Array

_HEAD = 1000  # lines that show the layout
_NUMBER = re.compile(r"[-+]?(\d[\d,]*\.?\d*|[.,]\d+)([eEdD][-+]?\d+)?")
_MISSING = re.compile(
    r"[-+]?(nan|inf(inity)?)|n/?a|null|none|missing|err(or)?|#[A-Z/0]+[!?]|#N/A", re.IGNORECASE
)
# A number with a slip in it, as in O.113, 0.1l3, 0.5 m, about 0.5, (3), 1O or a lone dash.
_SPOILT = re.compile(r"[^\w\s]*\w* ?[-–]?\d*[.,]\d[^=:]*|\W*\d[\w .]*\W*|[lI]?[Oo]+\d*|\W+")
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?]).*|(?<!\S)%.*")
_NO_DATA = re.compile(r"[\s,;]*([#%](?!N/A|[A-Z/0]+[!?]).*|[-=_]{3}[-=_+|:\s]*|\|[-|: ]+)?")
_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_PLAIN = _FULL_WIDTH | str.maketrans("−\xa0", "- ")
_GROUPED = r"[-+]?[1-9]\d{0,2}(,\d{3})+"  # thousands, as in 1,500


class Table(NamedTuple):
    names: list[str]  # of the columns, in lower case and without units; empty if there is no header
    numbers: Array
    first_row: list[str]  # as it was written
    spellings: list[str]  # the first column of the next rows, likewise


def read_table(text: str) -> Table:
    """The columns of numbers. If two are headed x and u, then those alone."""
    text = re.sub(r"\r+\n?", "\n", text) if "\r\r\n" in text else text.replace("\r\n", "\n")
    text = text if text.isascii() else text.translate(_PLAIN)
    text = text.replace("\r", "\n").rstrip("\x1a \n")
    _check_length(text)
    lines = text.split("\n")
    filled = {
        number: _COMMENT.sub("", line) if "#" in line or "%" in line else line
        for number, line in enumerate(lines, start=1)
        if line[-1:].isdigit() and line[0].isdigit() or not _NO_DATA.fullmatch(line)
    }
    with_digits = (line for line in filled.values() if re.search(r"\d", line))
    head = [line for line, _ in zip(with_digits, range(_HEAD), strict=False)]
    if not head:
        raise ValueError("no line of it holds a number; give one sample to a line")
    delimiter = _delimiter(head)
    if len(head) < _HEAD and (columns := _transposed(head, delimiter)):
        return _in_columns(columns, dict(enumerate(columns, start=1)), ";", "column")
    return _in_columns(lines, filled, delimiter, "line")


def _check_length(text: str) -> None:
    """Refuse too many samples, in a column or in a row, before any is parsed."""
    rows = text.count("\n") + 1
    if rows > MAX_CELLS:
        first_lines = text[:100_000].split("\n")[:-1]
        rows -= sum(not re.match(r"[\s\",;]*[-+]?\.?\d", line) for line in first_lines)
    last_line = text[text.rfind("\n") + 1 :]
    in_a_row = max(map(last_line.count, ";\t")) or last_line.count(",")
    in_a_row = in_a_row or last_line.count(" ") - last_line.count("  ")
    if max(rows, in_a_row + 1) > MAX_CELLS:
        raise ValueError(f"it has more than the limit of {MAX_CELLS:,} samples; keep fewer")


def _delimiter(lines: list[str]) -> str:
    """Judged from the later lines, since a title may hold anything."""
    lines = [line.strip()[:2000] for line in lines[len(lines) // 2 :]]
    for delimiter in ";\t|":
        if any(delimiter in line for line in lines):
            return delimiter
    if not any("," in line for line in lines):
        return " "
    words = [line.split() for line in lines]
    if all(re.fullmatch(r"-?\d+(,\d+)?([eE][-+]?\d+)?", word) for row in words for word in row):
        # A lone column with decimal commas looks like two columns, but the first would be no grid.
        wholes = [line.split(",")[0] for line in lines]
        if len(set(wholes)) < len(wholes) or len(words[-1]) > 1:
            return " "
    return ","


def _cells(line: str, delimiter: str) -> list[str]:
    line = " ".join(line.split()) if delimiter == " " else line
    reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
    cells = [cell.strip() for cell in next(reader, [])]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _transposed(lines: list[str], delimiter: str) -> list[str] | None:
    """If the samples run along the lines, the same table with a line for each sample."""
    rows = [_cells(line, delimiter) for line in lines]
    long = [row for row in rows if sum(bool(_NUMBER.fullmatch(cell)) for cell in row[:50]) >= 4]
    is_labelled = {"x", "u"} <= {_name(row[0]) for row in long}
    if not long or long[-1] is not rows[-1] or (len(long) > 3 and not is_labelled):
        return None
    width = max(map(len, long))
    padded = [row + ['""'] * (width - len(row)) for row in long]
    return [";".join(column) or '""' for column in zip(*padded, strict=True)]


def _in_columns(lines: list[str], filled: dict[int, str], delimiter: str, place: str) -> Table:
    head = {n: _cells(filled[n], delimiter) for n, _ in zip(filled, range(_HEAD), strict=False)}
    first, numeric = _start(head)
    rows = [row for number, row in head.items() if number >= first]
    width = max(map(len, rows))
    names = _header(lines[: first - 1], delimiter, width)
    if names.count("x") == names.count("u") == 1:
        wanted = [names.index("x"), names.index("u")]
    elif len(numeric) == 1 and names and names[numeric[0]] == "u":
        wanted = list(numeric)
    else:
        wanted = _without_labels(rows, numeric, width)
    if max(wanted) >= width or [names[k] for k in wanted if names] == ["x"]:
        raise ValueError("it has a column of x, but none of u")

    body = {number: line for number, line in filled.items() if number >= first}
    if width == 1:
        _refuse_empty_lines(lines, filled, first)
    numbers = _numbers(body, delimiter, width, wanted, place)
    written = [[(row + [""] * width)[k] for k in wanted] for row in rows]
    names = [names[k] for k in wanted] if names else []
    return Table(names, numbers, written[0], [row[0] for row in written[1:]])


def _start(head: dict[int, list[str]]) -> tuple[int, tuple[int, ...]]:
    """The number of the first line of data, and the columns in which most lines have numbers."""
    patterns = {
        number: tuple(k for k, cell in enumerate(row) if _NUMBER.fullmatch(cell))
        for number, row in head.items()
    }
    later = list(filter(None, patterns.values()))
    if not later:
        number = next(n for n in reversed(head) if re.search(r"\d", "".join(head[n])))
        raise ValueError(f"no line of it holds a plain number; line {number} has {head[number]}")
    [(usual, _)] = Counter(later[len(later) // 2 :]).most_common(1)
    first = next(number for number, pattern in patterns.items() if pattern == usual)
    if head[first] == ["", *map(str, range(len(head[first]) - 1))] and head[first + 1][0]:
        return first + 1, usual  # the header that pandas gives to nameless columns

    # A first sample with a slip in it must be refused, and not dropped as a header.
    for number in reversed([number for number in head if number < first]):
        row = head[number]
        if len(head[first]) == 1 and row:
            row = [" ".join(row)]
        cell = (row + [""] * (usual[0] + 1))[usual[0]]
        is_pandas_header = row == ["", *map(str, range(len(row) - 1))] and len(row) > 1
        is_title = len(row) != len(head[first]) and re.search(r"[^\W\d]{3}", " ".join(row))
        is_units = len(row) > 1 and set(row) <= {"-", "[-]", "(-)"} | set(filter(str.isalpha, row))
        if is_pandas_header or is_title or (is_units and not _MISSING.fullmatch(cell)):
            break
        is_blank_sample = not cell and (patterns[number] or not row)
        if not (_is_meant_as_number(cell) or is_blank_sample):
            break
        first = number
    return first, usual


def _is_meant_as_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in (_NUMBER, _MISSING, _SPOILT))


def _name(cell: str) -> str:
    """A column's name without its units, as in "x (m)"."""
    name = re.split(r"\W", cell.strip().lower())[0]
    return "u" if name in ("u0", "u_0") else name


def _header(above: list[str], delimiter: str, width: int) -> list[str]:
    """The names of the columns, from the lines above the data. A row of units may follow them."""
    candidates = []
    for line in reversed([line for line in above if re.search(r"\w", line)][-3:]):
        line = _COMMENT.sub("", line.lstrip("#% "))
        without_units = re.sub(r"\(.*?\)|\[.*?\]", "", line)
        words = re.findall(r"[^\s,;\"|]+", without_units)  # savetxt's header need not be delimited
        for cells in (_cells(line, delimiter), words):
            names = [_name(cell) for cell in cells]
            if len(names) == width - 1 and {"x", "u"} <= set(names):
                names.insert(0, "")  # R gives no name to the labels of the rows
            lacks_u = "x" in names[:width] and names[width:] == ["u"]
            if len(names) == width or lacks_u:
                candidates.append(names)
    with_x = [names for names in candidates if "x" in names]
    return (with_x or candidates or [[]])[0]


def _without_labels(rows: list[list[str]], numeric: tuple[int, ...], width: int) -> list[int]:
    """The columns but for those of text, and the empty ones beside a spreadsheet's table."""

    def holds_numbers(k: int) -> bool:
        cells = [row[k] for row in rows if k < len(row) and row[k]]
        is_before_the_data = k < numeric[0]
        if is_before_the_data or len(numeric) > 1:
            return any(_NUMBER.fullmatch(cell) or _MISSING.fullmatch(cell) for cell in cells)
        return bool(cells)  # this may be the spoilt values, and the numbers their x

    return [k for k in range(width) if holds_numbers(k)]


def _refuse_empty_lines(lines: list[str], filled: dict[int, str], first: int) -> None:
    """In a lone column an empty line may be a missing sample, unless it follows a comment."""
    start = max((number for number in filled if number < first), default=0) + 1
    end = next(reversed(filled))
    for number in range(start, end) if len(filled) < end else ():
        follows_comment = number > 1 and re.match(r"\s*[#%]", lines[number - 2])
        if not lines[number - 1].strip(" \t,;") and not (follows_comment and number < first):
            raise ValueError(f"line {number} is empty; fill in the sample, or delete the line")


def _numbers(
    body: dict[int, str], delimiter: str, width: int, wanted: list[int], place: str
) -> Array:
    import pandas as pd  # slow to import

    numbers = list(body)
    lines = [line.rstrip(f" \t{delimiter}") for line in body.values()]

    def cells_of(line: str) -> list[str]:
        cells = _cells(line, delimiter) + [""] * width
        return [cells[k] for k in wanted]

    spread = [cell for line in lines[:: len(lines) // _HEAD + 1] for cell in cells_of(line)]
    with_comma = [cell for cell in spread if "," in cell and _NUMBER.fullmatch(cell)]
    is_decimal = bool(with_comma) and _commas_are_decimal(with_comma)
    # Before 3.1, pandas loses the last digits unless told not to. From 3.1, telling it warns.
    is_old = np.lib.NumpyVersion(pd.__version__) < "3.1.0"
    every_digit = {"float_precision": "round_trip"} if is_old else {}
    try:
        frame = pd.read_csv(
            io.BytesIO("\n".join(lines).encode()),
            sep=r"\s+" if delimiter == " " else delimiter,
            decimal="," if is_decimal else ".",
            thousands="," if with_comma and not is_decimal else None,
            names=range(width),
            skipinitialspace=True,
            skip_blank_lines=False,
            na_filter=False,
            low_memory=False,
            **every_digit,
        )
    except pd.errors.ParserError as error:
        if not (found := re.search(r"in line (\d+), saw (\d+)", str(error))):
            raise ValueError("a quotation mark in it is never closed; delete it") from None
        number = numbers[int(found[1]) - 1]
        raise ValueError(f"{place} {number} has {found[2]} cells, and the rest {width}") from None

    def as_number(cell: object) -> float:
        """For a column that pandas left as text. NaN stands for whatever is not a number."""
        text = str(cell).strip().lower().replace("d", "e")  # Fortran writes 1.5D-3
        if not _NUMBER.fullmatch(text) or ("." if is_decimal else ",") in text:
            return np.nan
        return float(text.replace(",", ".")) if text.count(",") < 2 else np.nan

    columns = [
        frame[k] if frame[k].dtype.kind in "iuf" else frame[k].map(as_number) for k in wanted
    ]
    table = np.column_stack(columns).astype(float)
    if np.isfinite(table).all():
        return table
    row, column = np.argwhere(~np.isfinite(table))[0]
    cell = cells_of(lines[row])[column]
    if is_decimal and "." in cell and _NUMBER.fullmatch(cell):
        fault = "though other numbers have a decimal comma; use one or the other"
    else:
        fault = "where a finite number should be; correct it"
        fault += ", or start the line with # if it is a title" * int(row == 0)
    raise ValueError(f"{place} {numbers[row]} has {cell!r} {fault}")


def _commas_are_decimal(cells: list[str]) -> bool:
    """Whether the commas in these numbers are decimal, or else mark off thousands."""
    grouped = re.compile(rf"{_GROUPED}(\.\d*)?")
    if not all(map(grouped.fullmatch, cells)):
        return True
    if any("." in cell or cell.count(",") > 1 for cell in cells):
        return False
    small = cells[0].replace(",", ".")
    large = cells[0].replace(",", "")
    raise ValueError(
        f"{cells[0]!r} is ambiguous, since its comma may mark thousands or decimals; "
        f"write the numbers as {large} or as {small}"
    )
