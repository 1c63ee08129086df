"""The gallery's parameter files, solved as `your_problem` would solve them."""

from pathlib import Path
from typing import Any

import yaml

import sl_core as sl
from sl_book.experiments import refinement
from sl_book.inputs import parameters

_PACKAGE = Path(__file__).parents[1]
_FOLDERS = [  # in a copy of the book, in an installed package, and in the source
    Path("book/gallery"),
    _PACKAGE / "_book/book/gallery",
    _PACKAGE.parent / "gallery",
]
_PROBLEM = ("f", "flux", "u0", "nu", "T", "exact", "domain")


def text(name: str) -> str:
    folder = next(folder for folder in _FOLDERS if folder.is_dir())
    return (folder / f"{name}.yaml").read_text(encoding="utf-8")


def solve(name: str, finer: int = 1, **changes: Any) -> list[sl.Solution]:
    """A solution on each of the file's meshes, with `finer` times as many cells."""
    given = {"spacing": "uniform", "time_order": 1} | yaml.load(text(name), yaml.BaseLoader)
    given |= changes
    read = dict(zip(given, parameters.read(**given), strict=True))
    problem = sl.Problem(**{key: read[key] for key in _PROBLEM if key in read})
    counts = [finer * cells for cells in read["meshes"]]
    meshes = refinement.spaced(counts, read["spacing"], 0, problem.domain)
    return refinement.solve_along(
        problem, read["operator"], meshes, read["path"], read["time_order"]
    )
