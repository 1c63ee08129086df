"""Run a chapter's cells in this process, with a reader's parameters. No kernel has to start."""

import contextlib
import io
import os
import tempfile
import warnings
from dataclasses import dataclass, field
from pathlib import Path
from unittest import mock

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

import sl_core as sl
from sl_book.building.reading import overrides, source
from sl_book.display import page

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"


@dataclass
class Page:
    records: list = field(default_factory=list)
    texts: list = field(default_factory=list)
    notices: str = ""  # what went to the terminal

    def with_verdict(self, verdict):
        return [record for record in self.records if record["verdict"] == verdict]

    def keep(self, data, raw, metadata=None):
        said = (metadata or {}).get("sl_core", {})
        self.texts.append(data.get("text/markdown", ""))
        if "claim" in said:
            self.records.append(said["claim"])


def run(chapter, **parameters):
    """Figures are laid out, but not written. Any warning but the solver's own is an error."""
    notebook = source.read_notebook(NOTEBOOKS / f"{chapter}.ipynb")
    overrides.apply(notebook, {name: str(value) for name, value in parameters.items()}, None)
    shown = Page()
    names = {}
    plt.close("all")
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(folder),
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()) as terminal,
        mock.patch.dict(os.environ, SL_BOOK_KEEP_GOING="1"),
        mock.patch.object(page, "display", shown.keep),
        mock.patch.object(Figure, "savefig"),
        warnings.catch_warnings(action="error"),
    ):
        warnings.simplefilter("ignore", sl.AccuracyWarning)
        for number, cell in enumerate(notebook.cells):
            if cell.cell_type == "code":
                exec(compile(cell.source, f"{chapter}, cell {number}", "exec"), names)
                assert not plt.get_fignums(), f"Cell {number} leaves a figure for Jupyter to show."
    shown.notices = terminal.getvalue()
    return shown
