"""What a chapter consults while it runs, and whether all of that is still as it was.

In the kernel, `start` logs the state of each input at its first use. Installed libraries are left
out, since `reuse` knows them by their versions.
"""

import importlib.util
import json
import os
import re
import site
import sys
import sysconfig
import threading
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from types import FrameType
from typing import Any

from sl_book import cache
from sl_book.coq import toolchain

Input = tuple[str, str, str | None]  # its kind, its name, and its state

_PACKAGES = ("sl_core", "sl_book")
# Modules through which a question about a file or a variable merely passes.
_GO_BETWEENS = {"os", "pathlib", "genericpath", "posixpath", "ntpath", "glob", "collections"}
_CACHE_VARIABLES = ("SL_BOOK_CACHE", cache.NOT_BEFORE)
# The caches of Python, numba and matplotlib.
_DERIVED = re.compile(r"__pycache__|\.nb[ic]\b|fontlist-.*\.json")
_SYSTEM = ("/dev", "/proc", "/sys")
_WRITING = os.O_WRONLY | os.O_TRUNC | os.O_EXCL


def start(log: str) -> None:
    """Watch this process from now on."""
    tracer = _Tracer(Path(log))
    sys.addaudithook(tracer.hear)
    stat = os.stat

    # Python has no audit event for either of these.
    def watched_stat(path: Any, **options: Any) -> os.stat_result:
        if _asked_by_the_book():
            tracer.note_path("file", path)
        return stat(path, **options)

    class WatchedEnvironment(os._Environ[str]):
        def __getitem__(self, name: str) -> str:
            if _asked_by_the_book() and name not in _CACHE_VARIABLES:
                tracer.note("variable", name)
            return super().__getitem__(name)

    os.stat = watched_stat
    os.environ.__class__ = WatchedEnvironment


def read_log(log: Path) -> list[Input]:
    lines = log.read_text(encoding="utf-8").splitlines()
    return [tuple(json.loads(line)) for line in lines]


def state(kind: str, name: str, folder: Path, environment: Mapping[str, str]) -> str | None:
    """The present state of an input, for a chapter that would run in `folder`."""
    if kind == "coq":
        return toolchain.identity()
    if kind == "variable":
        return cache.digest(environment.get(name))  # so that the cache holds nobody's password
    path = folder / name
    with suppress(OSError, ValueError):
        if kind == "listing":
            names = [entry for entry in os.listdir(path) if not _DERIVED.search(entry)]
            return cache.digest(sorted(names))
        if path.is_dir():
            return "a folder"
        if path.is_file():
            return _code_digest(path) if path.suffix == ".ipynb" else cache.file_digest(path)
    return None


def _code_digest(notebook: Path) -> str:
    """A chapter that reads another's notebook does so for the code."""
    with suppress(ValueError, LookupError, TypeError):
        cells = json.loads(notebook.read_bytes())["cells"]
        code = [cell for cell in cells if cell["cell_type"] == "code"]
        return cache.digest([("".join(cell["source"]), cell["metadata"]) for cell in code])
    return cache.file_digest(notebook)


def _folders(*paths: str | Path) -> tuple[str, ...]:
    """Prefixes for `str.startswith`."""
    return tuple(os.path.join(os.path.abspath(path), "") for path in paths)


_LIBRARIES = _folders(
    sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()
)


def _asked_by_the_book() -> bool:
    """Whether the caller is a chapter or one of our modules. Libraries ask about far too much."""
    frame: FrameType | None = sys._getframe(2)
    while frame and _package_of(frame) in _GO_BETWEENS:
        frame = frame.f_back
    if not frame:
        return False
    is_library = frame.f_code.co_filename.startswith((*_LIBRARIES, "<frozen"))
    return _package_of(frame) in _PACKAGES or not is_library


def _package_of(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


class _Tracer:
    def __init__(self, log: Path) -> None:
        self.log = log
        self.log.touch()
        self.folder = Path.cwd()
        self.environment = dict(os.environ)
        self.seen: set[tuple[str, str]] = set()
        self.thread = threading.local()
        # This grows: what the chapter has written itself is no input.
        self.ignored = _LIBRARIES + _folders(*_SYSTEM, cache.user_folder() / "coq", "output")

    def hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open":
            path, _mode, flags = arguments
            if flags & _WRITING:
                self.ignore(path)
            else:
                self.note_path("file", path)
        elif event in ("os.listdir", "os.scandir"):
            if "importlib" not in _package_of(sys._getframe(1)):  # which lists all of sys.path
                self.note_path("listing", arguments[0] or ".")
        elif event == "os.mkdir" and not os.path.lexists(arguments[0]):
            self.ignore(arguments[0])
        elif event == toolchain.CONSULTED:
            self.write(("coq", "", arguments[0]))

    def ignore(self, path: Any) -> None:
        if not isinstance(path, int):
            self.ignored += _folders(os.fsdecode(path))

    def note_path(self, kind: str, path: Any) -> None:
        if not isinstance(path, str | bytes | os.PathLike):
            return
        name = os.path.abspath(os.fsdecode(path))
        if name.endswith(".pyc"):
            with suppress(ValueError):
                name = importlib.util.source_from_cache(name)
        if (name + os.sep).startswith(self.ignored) or _DERIVED.search(name):
            return
        if Path(name).is_relative_to(self.folder):
            name = os.path.relpath(name, self.folder)
        self.note(kind, name)

    def note(self, kind: str, name: str) -> None:
        if (kind, name) in self.seen or getattr(self.thread, "is_noting", False):
            return
        self.seen.add((kind, name))
        self.thread.is_noting = True  # since finding the state reads files too
        try:
            self.write((kind, name, state(kind, name, self.folder, self.environment)))
        finally:
            self.thread.is_noting = False

    def write(self, found: Input) -> None:
        with self.log.open("a", encoding="utf-8") as stream:
            stream.write(json.dumps(found) + "\n")
