"""Run the chapters that a change could touch, and take the others from the cache.

A result is reused if its key is the same, and so is every input that `tracing` saw it consult.
"""

import copy
import json
import os
import platform
import re
import shutil
import sys
import tempfile
import time
from importlib import metadata, util
from pathlib import Path
from typing import Any

import click
import nbformat

from sl_book import cache
from sl_book.building.reading import scan, source
from sl_book.building.running import outcomes, runner, tracing
from sl_book.building.running.processes import environment
from sl_book.building.running.runner import Executed

CACHE_FOLDER = ".sl_book_cache"
_RESULT = "result.json"
# These parts of the command cannot alter what a chapter gives.
_ONLY_FOR_PAGES = ("sl_book/building/pages/", "sl_book/building/publishing/")
# The variables by which Python and the numerical libraries are steered.
_STEERING = re.compile(
    r"PYTHON(PATH|HASHSEED|OPTIMIZE|UTF8|WARNINGS)$"
    r"|NUMBA_(?!CACHE_DIR)|(NPY|SCIPY|SYMPY|MPMATH|OMP|OPENBLAS|MKL)_|MPL|MATPLOTLIBRC"
    r"|SOURCE_DATE_EPOCH"
)


def execute(
    root: Path, stage: Path, notebooks: dict[str, Any], *, fresh: bool, strict: bool
) -> list[Executed]:
    """The results of these chapters of the book at `root`, of which `stage` is a copy.

    Their files are put in stage/output. If `strict`, an error or a verdict short of green stops
    them all, and is raised.
    """
    results = _Results(root, stage, fresh)
    reused = {}
    for name, notebook in notebooks.items():
        if done := results.load(name, notebook):
            reused[name] = done
    stale = {name: notebooks[name] for name in notebooks if name not in reused}
    _say_what_is_reused(list(reused), list(stale))

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        for name in stale:  # each has a copy, so that we know whose files are whose
            source.copy_book(stage, folder / name)
            (folder / name / "output").mkdir(parents=True)

        def collect(done: Executed) -> None:
            if strict:
                outcomes.require_green(done)
            results.keep(done, notebooks[done.name], folder / done.name)

        executed = runner.execute(
            copy.deepcopy(stale),
            folder,
            variables=results.variables,
            keep_going=not strict,
            traced=True,
            on_finish=collect,
        )
    finished = reused | {done.name: done for done in executed}
    for done in finished.values():
        if not done.error:  # new results too, so that both give the same pages to the byte
            done.notebook = _with_present_prose(done.notebook, notebooks[done.name])
    return [finished[name] for name in notebooks]


def installation(*, for_pages: bool) -> str:
    """A checksum of Python, the installed versions, and the files of our two packages."""
    versions = {f"{found.name} {found.version}" for found in metadata.distributions()}
    files = _package_files("sl_core") | _package_files("sl_book")
    checksums = {
        name: cache.file_digest(path)
        for name, path in files.items()
        if for_pages or not name.startswith(_ONLY_FOR_PAGES)
    }
    return cache.digest(sys.version, platform.machine(), sorted(versions), checksums)


def _package_files(package: str) -> dict[str, Path]:
    """Its modules and data, without compiled code or the book that it carries."""
    spec: Any = util.find_spec(package)
    folder = Path(spec.origin).parent
    files = {}
    for path in folder.rglob("*"):
        name = path.relative_to(folder.parent)
        is_hidden = any(part.startswith((".", "__pycache__", "_book")) for part in name.parts)
        if path.is_file() and not is_hidden:
            files[name.as_posix()] = path
    return files


class _Results:
    """The cache's entry for each chapter: its outputs, its inputs and its files."""

    def __init__(self, root: Path, stage: Path, fresh: bool) -> None:
        self.stage = stage
        not_before = time.time() if fresh else 0
        is_installed = root.is_relative_to(source.PACKAGE)
        folder = cache.user_folder() / "chapters" if is_installed else root / CACHE_FOLDER
        self.cache = cache.Cache(folder, not_before)
        self.variables = {"SL_BOOK_KEEP_GOING": "1", cache.NOT_BEFORE: str(not_before)}
        self.environment = environment(self.variables)
        steering = {name: value for name, value in os.environ.items() if _STEERING.match(name)}
        self.setting = cache.digest(installation(for_pages=False), steering)
        self.data = [path for path in source.files(stage) if path.suffix not in (".md", ".ipynb")]
        self.states: dict[tuple[str, str], str | None] = {}

    def key(self, notebook: Any) -> str:
        code = [(cell.source, cell.metadata) for cell in _code_cells(notebook)]
        # Another program, or a library in C, could read a file that the code names, unseen.
        text = "\n".join(scan.strings(notebook))
        named = [cache.file_digest(path) for path in self.data if path.name in text]
        return cache.digest(self.setting, code, named)

    def is_unchanged(self, kind: str, name: str, earlier: str | None) -> bool:
        if (kind, name) not in self.states:
            self.states[kind, name] = tracing.state(kind, name, self.stage, self.environment)
        return self.states[kind, name] == earlier

    def load(self, name: str, notebook: Any) -> Executed | None:
        files = self.cache.get(name, self.key(notebook))
        if not files:
            return None
        result = json.loads(files.pop(_RESULT))
        if not all(self.is_unchanged(*found) for found in result["inputs"]):
            return None
        self.deliver(files)
        return Executed(name, nbformat.from_dict(result["notebook"]), result["seconds"], None)

    def keep(self, done: Executed, notebook: Any, folder: Path) -> None:
        """Deliver the files of a chapter that has just run in `folder`, and store a good result."""
        written = [path for path in (folder / "output").rglob("*") if path.is_file()]
        files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in written}
        self.deliver(files)
        shutil.rmtree(folder, ignore_errors=True)
        # A failure is always tried again: its cause may be a lack of time or memory.
        if done.error or outcomes.short_of_green(done.claims) or done.inputs is None:
            return
        result = {"notebook": done.notebook, "seconds": done.seconds, "inputs": done.inputs}
        files[_RESULT] = json.dumps(result).encode()
        self.cache.put(done.name, self.key(notebook), files)

    def deliver(self, files: cache.Files) -> None:
        for name, content in files.items():
            (self.stage / name).parent.mkdir(parents=True, exist_ok=True)
            (self.stage / name).write_bytes(content)


def _code_cells(notebook: Any) -> list[Any]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def _with_present_prose(ran: Any, present: Any) -> Any:
    """The notebook as it is now, with the outputs that the same code gave earlier."""
    notebook = nbformat.v4.upgrade(copy.deepcopy(present))
    for cell, earlier in zip(_code_cells(notebook), _code_cells(ran), strict=True):
        cell.outputs = earlier.outputs
        cell.execution_count = earlier.execution_count
    for from_the_kernel in ran.metadata.keys() & {"language_info", "widgets"}:
        notebook.metadata[from_the_kernel] = ran.metadata[from_the_kernel]
    return notebook


def _say_what_is_reused(reused: list[str], stale: list[str]) -> None:
    if not reused:
        return
    if not stale and len(reused) > 3:
        names = "all"
    elif 0 < len(stale) < len(reused):
        names = f"all but {', '.join(stale)}"
    else:
        names = ", ".join(reused)
    count = f"{len(reused)} of {len(reused) + len(stale)}"
    click.echo(f"Reused the results of {count} chapters, which are unchanged: {names}.", err=True)
