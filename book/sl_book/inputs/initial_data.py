"""The parameter u0, which may also be a list of samples or the name of a file."""

import os
import re
from pathlib import Path
from typing import Any

from sl_book.inputs.samples import read_samples
from sl_core.functions import Domain
from sl_core.reading.parser import constant
from sl_core.solver.loading import load

_FILE_NAME = re.compile(r".*\.(csv|tsv|txt|dat|npy|npz|nc|out|xlsx?)", re.IGNORECASE)


def initial_data(value: Any, domain: Domain | None) -> Any:
    """What `Problem` takes as u0. A formula, a function or an array passes through."""
    if isinstance(value, str) and re.fullmatch(r"\s*\[.*,.*\]\s*", value, re.DOTALL):
        value = value.strip()[1:-1].rstrip(", ").split(",")
    if isinstance(value, list):
        return [constant(sample, "A sample of u0") for sample in value]
    names_a_file = isinstance(value, str) and _FILE_NAME.fullmatch(value.strip())
    if not (names_a_file or isinstance(value, Path)):
        return value
    path = _find(str(value).strip())
    return load(path) if path.suffix.lower() == ".nc" else read_samples(path, domain)


def _find(text: str) -> Path:
    """The file of this name, beside the parameter file or where the command was typed."""
    folders = [os.environ.get("SL_BOOK_FILE_DIR"), os.environ.get("SL_BOOK_CWD", ".")]
    places = {Path(folder, os.path.expanduser(text)) for folder in folders if folder}
    found = {place.resolve() for place in places if os.path.isfile(place)}
    if not found:
        tried = " or ".join(sorted(map(str, places)))
        raise ValueError(f"u0 names a file, but there is no {tried}: check the path.")
    if len(found) > 1:
        both = " and ".join(sorted(map(str, found)))
        raise ValueError(f"u0 could be either of {both}: give the whole path.")
    return found.pop()
