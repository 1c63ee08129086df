"""Results kept between commands. Losing them, or a part of them, costs only time."""

import hashlib
import io
import json
import os
import tempfile
import time
import zlib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

import platformdirs

# How `--fresh` reaches the kernels: the time before which nothing is to be reused.
NOT_BEFORE = "SL_BOOK_NOT_BEFORE"
# What zipfile may raise for a damaged file.
_DAMAGE = (BadZipFile, EOFError, LookupError, OSError, RuntimeError, ValueError, zlib.error)

Files = dict[str, bytes]


def digest(*parts: object) -> str:
    """A checksum of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def file_digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def user_folder() -> Path:
    return Path(os.environ.get("SL_BOOK_CACHE") or platformdirs.user_cache_dir("sl-book"))


@dataclass(frozen=True)
class Cache:
    """A folder of entries. Each is a zip file, whose checksums reveal any damage.

    Attributes:
        not_before: Entries that were written before this time are ignored.
    """

    folder: Path
    not_before: float = 0

    def get(self, name: str, key: str) -> Files | None:
        """The files of an entry, if it is whole and was stored with this key."""
        with suppress(*_DAMAGE), ZipFile(self.folder / f"{name}.zip") as archive:
            label = json.loads(archive.comment)
            if label["key"] == key and label["time"] >= self.not_before:
                files = {member: archive.read(member) for member in archive.namelist()}
                if digest(sorted(files)) == label["names"]:
                    return files
        return None

    def put(self, name: str, key: str, files: Files) -> None:
        """Replace an entry in one move. Where nothing can be written, nothing is kept."""
        label = {"key": key, "time": time.time(), "names": digest(sorted(files))}
        content = io.BytesIO()
        with ZipFile(content, "w", ZIP_DEFLATED, compresslevel=1) as archive:
            archive.comment = json.dumps(label).encode()
            for member, data in files.items():
                archive.writestr(member, data)
        with suppress(OSError):
            self._create_folder()
            with tempfile.TemporaryDirectory(prefix="draft-", dir=self.folder) as drafts:
                draft = Path(drafts, "entry")
                draft.write_bytes(content.getvalue())
                draft.replace(self.folder / f"{name}.zip")

    def _create_folder(self) -> None:
        with suppress(FileExistsError):
            self.folder.mkdir(parents=True)
            (self.folder / ".gitignore").write_text("*\n", encoding="utf-8")
