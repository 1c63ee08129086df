"""Write into the user's folder, and replace or remove only what this tool wrote there.

Each folder of results has a manifest, with the digest of every file that we put in it. A file that
is not listed, or has changed since, is the user's.
"""

import glob
import json
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import click
from filelock import FileLock, Timeout

from sl_book.cache import file_digest

MANIFEST = ".sl-book.json"
_LOCK = ".sl-book.lock"
_STAGING = ".sl-book-staging-"

Digests = dict[str, list[str]]  # a file's name, and the contents by which we know it for ours


@dataclass(frozen=True)
class Destination:
    """A folder of results.

    Attributes:
        expected: Glob patterns for the files that the command is going to write.
        unlisted: Finds the files that version 0.1, which kept no manifest, wrote in the folder.
    """

    folder: Path
    expected: list[str]
    unlisted: Callable[[Path], list[str]]


def matching(folder: Path, patterns: list[str]) -> list[str]:
    """The names in the folder that match a pattern. Broken links count."""
    found = [name for pattern in patterns for name in glob.glob(pattern, root_dir=folder)]
    return sorted({Path(name).as_posix() for name in found})


@contextmanager
def staging(out: Path, destinations: list[Destination]) -> Iterator[Path]:
    """Refuse any clash that can be foreseen, and then give a scratch folder inside `out`."""
    out.mkdir(parents=True, exist_ok=True)
    with ExitStack() as cleanup:
        with _alone_in(out):
            _refuse([clash for place in destinations for clash in _foreseen_clashes(place)])
            _remove_abandoned_stages(out)
            stage = Path(tempfile.mkdtemp(prefix=_STAGING, dir=out)).resolve()
            cleanup.callback(shutil.rmtree, stage, ignore_errors=True)
            cleanup.enter_context(FileLock(stage / _LOCK))  # held for as long as we live
        yield stage


def is_current(out: Path, place: Destination, inputs: str) -> bool:
    """Whether a destination was published from these inputs, and is still whole."""
    with _alone_in(out), suppress(FileNotFoundError):
        ours = _written_earlier(place)
        manifest = json.loads((place.folder / MANIFEST).read_bytes())
        is_whole = all(_is_ours(place.folder / name, ours[name]) for name in ours)
        return is_whole and manifest.get("inputs") == inputs
    return False


def publish(out: Path, results: list[tuple[Path, Destination]], inputs: str = "") -> None:
    """Move each staged folder's files to its destination. A clash leaves all of them untouched.

    `inputs` is a checksum of all that the files were made from.
    """
    with _alone_in(out):
        updates = [_Update(staged, place) for staged, place in results]
        _refuse([clash for update in updates for clash in update.clashes()])
        _archive(out, [path for update in updates for path in update.unlisted])
        with ThreadPoolExecutor(1) as thread:  # Ctrl-C stops the main thread only, which then waits
            thread.submit(_apply, updates, inputs).result()


class _Update:
    """The change from what a destination holds to what has been staged for it."""

    def __init__(self, staged: Path, place: Destination) -> None:
        self.staged = staged
        self.folder = place.folder
        self.old = _written_earlier(place)
        files = [path for path in sorted(staged.rglob("*")) if path.is_file()]
        self.new = {path.relative_to(staged).as_posix(): [file_digest(path)] for path in files}

    @property
    def either(self) -> Digests:
        names = self.old | self.new
        return {name: self.old.get(name, []) + self.new.get(name, []) for name in names}

    @property
    def unlisted(self) -> list[Path]:
        """The old files that are known only by name."""
        if (self.folder / MANIFEST).exists():
            return []
        return [self.folder / name for name in self.old]

    def clashes(self) -> list[Path]:
        return _clashes(self.folder, list(self.new), self.either)

    def write_manifest(self, digests: Digests, inputs: str = "") -> None:
        draft = self.staged / MANIFEST
        manifest = {"sha256": digests, "inputs": inputs}
        draft.write_text(json.dumps(manifest, indent=0), encoding="utf-8")
        _move(draft, self.folder / MANIFEST)

    def move_files(self) -> None:
        for name in self.new:
            _move(self.staged / name, self.folder / name)
        for name in self.old.keys() - self.new.keys():
            if _is_ours(self.folder / name, self.old[name]):
                (self.folder / name).unlink()
                self._remove_empty_parents(name)

    def _remove_empty_parents(self, name: str) -> None:
        with suppress(OSError):  # which stops at the first folder that is not empty
            for parent in Path(name).parents[:-1]:
                (self.folder / parent).rmdir()


def _apply(updates: list[_Update], inputs: str) -> None:
    for update in updates:  # if we are killed half way, both old and new files are known for ours
        update.write_manifest(update.either)
    for update in updates:
        update.move_files()
        update.write_manifest(update.new, inputs)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.move(source, target)


def _is_plain_file(path: Path) -> bool:
    return path.is_file() and not path.is_symlink()


def _is_ours(path: Path, digests: list[str]) -> bool:
    return _is_plain_file(path) and file_digest(path) in digests


def _written_earlier(place: Destination) -> Digests:
    manifest = place.folder / MANIFEST
    if not os.path.lexists(manifest):
        paths = {name: place.folder / name for name in place.unlisted(place.folder)}
        return {name: [file_digest(path)] for name, path in paths.items() if _is_plain_file(path)}
    try:
        digests = dict(json.loads(manifest.read_bytes())["sha256"])
    except (ValueError, KeyError, TypeError):
        raise click.ClickException(
            f"{manifest} is damaged, so sl-book cannot tell its own files from yours. "
            "Choose another folder with --out."
        ) from None
    outside = [name for name in digests if Path(name).anchor or ".." in Path(name).parts]
    return {name: digests[name] for name in digests if name not in outside}


def _foreseen_clashes(place: Destination) -> list[Path]:
    ours = _written_earlier(place)
    names = [*matching(place.folder, place.expected), *ours]
    return _clashes(place.folder, names + place.expected, ours)


def _clashes(folder: Path, names: list[str], ours: Digests) -> list[Path]:
    """What stands in the way of these files: one of the user's, or no folder where we need one."""
    taken = [name for name in set(names) if os.path.lexists(folder / name)]
    files = [folder / name for name in taken if not _is_ours(folder / name, ours.get(name, []))]
    parents = {parent for name in [MANIFEST, *names] for parent in (folder / name).parents}
    not_folders = [parent for parent in parents if os.path.lexists(parent) and not parent.is_dir()]
    return files + not_folders


def _refuse(clashes: list[Path]) -> None:
    if clashes:
        names = sorted(set(map(str, clashes)))
        others = f" and {len(names) - 5} more" if len(names) > 5 else ""
        raise click.ClickException(
            "This would replace what sl-book did not write, or what was edited since: "
            f"{', '.join(names[:5])}{others}. Nothing has been changed. "
            "Move what is in the way, or choose another folder with --out."
        )


def _archive(out: Path, paths: list[Path]) -> None:
    """Keep a copy of files that we know only by name, since the user may have edited them."""
    if not paths:
        return
    descriptor, name = tempfile.mkstemp(prefix="earlier-output-", suffix=".zip", dir=out)
    os.close(descriptor)
    with ZipFile(name, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
        for path in paths:
            archive.write(path, path.relative_to(out))
    click.echo(
        f"The files of version 0.1 that this replaces are kept in {out / Path(name).name}. "
        "Delete it unless you had edited them.",
        err=True,
    )


@contextmanager
def _alone_in(out: Path) -> Iterator[None]:
    """Wait until no other command is checking or changing this folder."""
    with FileLock(out / _LOCK):
        try:
            yield
        finally:
            with suppress(OSError):  # a waiting FileLock notices, and makes a new file
                (out / _LOCK).unlink()


def _remove_abandoned_stages(out: Path) -> None:
    """Clear up after commands that were killed."""
    for lock in out.glob(f"{_STAGING}*/{_LOCK}"):
        with suppress(Timeout, OSError):
            with FileLock(lock, blocking=False):
                pass
            shutil.rmtree(lock.parent)
