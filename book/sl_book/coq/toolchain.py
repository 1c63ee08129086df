"""Find Coq and Coquelicot, or say why the proof cannot be checked here."""

import functools
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from sl_book.cache import digest, file_digest

WRITTEN_FOR = (8, 16)
INSTALL = "sudo apt install --no-install-recommends coq libcoq-coquelicot"
CONSULTED = "sl_book.coq"  # an audit event: whatever is running now depends on `identity()`
PATIENCE = 1200  # seconds for one file; the whole proof needs a few minutes
_PROBE = """Set Printing Width 10000.
Locate Library Coquelicot.Coquelicot.
Require Coquelicot.Coquelicot.
"""


class Unavailable(Exception):
    """There is no suitable Coq. That says nothing against the proof."""


class TooSlow(Exception):
    """Coq was stopped, since a tactic that loops would never end."""


@dataclass(frozen=True)
class Coq:
    compiler: str
    version: str
    identity: str  # changes with the compiler's version, and with its libraries

    @property
    def release(self) -> tuple[int, ...]:
        return _release(self.version)

    def compile(self, name: str, folder: Path) -> subprocess.CompletedProcess[str]:
        return _run([self.compiler, "-q", "-noglob", "-Q", ".", "SL", name], folder)

    def imports(self, names: list[str], folder: Path) -> dict[str, list[str]]:
        """For each of these files, those among them that it requires."""
        coqdep = shutil.which("coqdep", path=Path(self.compiler).resolve().parent) or "coqdep"
        rules = _run([coqdep, "-Q", ".", "SL", *names], folder).stdout
        found: dict[str, list[str]] = {name: [] for name in names}
        for target, needs in re.findall(r"(?m)^(\S+)\.vo .*?: (.*)", rules):
            required = [need.removeprefix("./").removesuffix("o") for need in needs.split()[1:]]
            found[f"{target.removeprefix('./')}.v"] = [name for name in required if name in names]
        return found


def find() -> Coq:
    """The Coq on the path. Raises `Unavailable`."""
    try:
        coq = _find()
    except Unavailable as reason:
        sys.audit(CONSULTED, str(reason))
        raise
    sys.audit(CONSULTED, coq.identity)
    return coq


def identity() -> str:
    """Text that changes whenever Coq is installed, removed or replaced."""
    try:
        return _find().identity
    except Unavailable as reason:
        return str(reason)


def _find() -> Coq:
    compiler = shutil.which("coqc")
    if not compiler:
        raise Unavailable("Coq is not installed.")
    return _probe(compiler)


@functools.cache  # which keeps no exception, so a notebook that is open sees a new installation
def _probe(compiler: str) -> Coq:
    with tempfile.TemporaryDirectory() as folder:
        banner = _run([compiler, "--version"], Path(folder)).stdout
        version = re.search(r"version (\d+\.\d+\S*)", banner)
        if not version:
            raise Unavailable("Coq does not start.")
        if _release(version[1]) < WRITTEN_FOR:
            raise Unavailable(f"Coq {version[1]} is too old.")
        Path(folder, "Probe.v").write_text(_PROBE, encoding="utf-8")
        probe = _run([compiler, "-q", "Probe.v"], Path(folder))
    library = re.search(r"bound to file\s+(.*\.vo)", probe.stdout)
    if probe.returncode or not library:
        raise Unavailable(f"Coq {version[1]} cannot load Coquelicot.")
    # A compiled library holds the checksums of all that it requires.
    return Coq(compiler, version[1], digest(banner, file_digest(Path(library[1]))))


def _release(version: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", version)[:2])


def _run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(
            command,
            cwd=folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=PATIENCE,
        )
    except subprocess.TimeoutExpired:
        raise TooSlow(f"Coq did not finish {command[-1]} in {PATIENCE} seconds.") from None
    except OSError:
        raise Unavailable(f"Coq's program {Path(command[0]).name} does not start.") from None
