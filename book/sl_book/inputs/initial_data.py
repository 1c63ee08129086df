"""The parameter u0, which may also be a list of samples or the name of a file."""

import os
import re
from pathlib import Path
from typing import Any

from sl_book.inputs.samples import read_samples
from sl_core.functions import Domain
from sl_core.reading.formulas import x
from sl_core.reading.parser import constant, parse
from sl_core.solver.loading import load

# Formats that are not read: their suffixes, their name, and a way to a file that is.
_OTHER_FORMATS = [
    ("mat", "a MATLAB file", "numpy.save('u0.npy', scipy.io.loadmat({name})['u'])"),
    ("h5 hdf5 hdf jld2", "an HDF5 file", "numpy.save('u0.npy', h5py.File({name})['u'][:])"),
    ("npz", "an archive of NumPy arrays", "numpy.save('u0.npy', numpy.load({name})['u'])"),
    ("xls xlsx xlsm ods numbers", "a spreadsheet", "your spreadsheet's export to CSV"),
    ("json", "a JSON file", "pandas.read_json({name}).to_csv('u0.csv')"),
    ("parquet", "a Parquet file", "pandas.read_parquet({name}).to_csv('u0.csv')"),
    ("pkl pickle", "a pickle, which can run code", "numpy.save, in the program that wrote it"),
    ("rds rdata", "an R file", "write.csv, in R"),
    ("gz bz2 xz zip zst", "a compressed file", "the program that unpacks it"),
]


def initial_data(value: Any, domain: Domain | None) -> Any:
    """What `Problem` takes as u0. A formula, a function or an array passes through."""
    if isinstance(value, str) and re.fullmatch(r"\s*\[.*,.*\]\s*", value, re.DOTALL):
        value = value.strip()[1:-1].rstrip(", ").split(",")
    if isinstance(value, list):
        return [constant(sample, "A sample of u0") for sample in value]
    if not (isinstance(value, Path) or isinstance(value, str) and _names_a_file(value.strip())):
        return value
    _refuse_other_formats(Path(str(value).strip()))
    path = find_file(str(value).strip(), "u0")
    return load(path) if path.suffix.lower() == ".nc" else read_samples(path, domain)


def _names_a_file(text: str) -> bool:
    """Whether the text is no formula, and has a suffix or is the name of a file."""
    try:
        parse(text, "u0", {"x": x, "nu": 1})
    except ValueError:
        has_suffix = re.fullmatch(r"[^*^]*(?<!\bnp)(?<!\bmath)\.[A-Za-z]\w{0,7}", text)
        return bool(has_suffix) or any(map(os.path.isfile, _places(text)))
    return False


def _refuse_other_formats(path: Path) -> None:
    for suffixes, format_name, conversion in _OTHER_FORMATS:
        if path.suffix[1:].lower() in suffixes.split():
            raise ValueError(
                f"u0 = {path} is {format_name}, and samples are read only from CSV, text or .npy. "
                f"Convert it with {conversion.format(name=repr(str(path)))}."
            )


def _places(text: str) -> set[Path]:
    folders = [os.environ.get("SL_BOOK_FILE_DIR"), os.environ.get("SL_BOOK_CWD", ".")]
    return {Path(folder, os.path.expanduser(text)) for folder in folders if folder}


def find_file(text: str, parameter: str) -> Path:
    """The file of this name, beside the parameter file or where the command was typed."""
    places = _places(text)
    found = {place.resolve() for place in places if os.path.isfile(place)}
    if not found:
        tried = " or ".join(sorted(map(str, places)))
        raise ValueError(f"{parameter} names a file, but there is no {tried}: check the path.")
    if len(found) > 1:
        both = " and ".join(sorted(map(str, found)))
        raise ValueError(f"{parameter} could be either of {both}: give the whole path.")
    return found.pop()
