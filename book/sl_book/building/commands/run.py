"""`sl-book run`: one notebook, with the reader's parameters."""

import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat

from sl_book.building.pages import single_run
from sl_book.building.publishing import layout
from sl_book.building.publishing.output import publish, staging
from sl_book.building.reading import overrides
from sl_book.building.reading.source import SHIPPED, read_notebook
from sl_book.building.running.runner import execute


@dataclass(frozen=True)
class Rerun:
    files: list[Path]
    claims: list[dict[str, Any]]  # the records of its checks
    changes: dict[str, str]  # the parameters that the reader set


def rerun(path: Path, pairs: dict[str, str], file: Path | None, out: Path) -> Rerun:
    """Write the executed notebook, its page and its files to out/runs/NAME. No verdict stops it."""
    notebook = read_notebook(path)
    changes = overrides.apply(notebook, pairs, file)
    variables = {"SL_BOOK_KEEP_GOING": "1"}
    if file:
        variables["SL_BOOK_FILE_DIR"] = str(file.absolute().parent)
    destination = layout.run(out, path)
    with staging(out, [destination]) as stage:
        folder = stage / "output"
        (folder / "static").mkdir(parents=True)
        [done] = execute({path.stem: notebook}, stage, variables=variables)
        if changes:
            single_run.label_findings(done)
        nbformat.write(done.notebook, folder / path.name)
        (folder / f"{done.name}.html").write_text(single_run.html(done, changes), encoding="utf-8")
        for asset in (layout.MATHJAX / "tex-svg-full.js", SHIPPED / "book/_static/book.css"):
            shutil.copyfile(asset, folder / "static" / asset.name)
        names = sorted(written.name for written in folder.iterdir() if written.is_file())
        publish(out, [(folder, destination)])
    return Rerun([destination.folder / name for name in names], done.claims, changes)
