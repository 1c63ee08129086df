"""Compile a copy of the proof on every core, and reuse each file that is unchanged."""

import sys
import time
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from sl_book.cache import Cache, digest, file_digest
from sl_book.coq.toolchain import Coq
from sl_book.cores import workers


class Rejected(Exception):
    """Coq does not accept the sources."""


def compile_all(coq: Coq, folder: Path, names: list[str], cache: Cache) -> list[str]:
    """Put a compiled file beside each source, and return the names of those that Coq ran on."""
    imports = coq.imports(names, folder)
    keys = _keys(coq, folder, imports)
    stale = [name for name in names if not _restore(folder, keys[name], cache)]

    def compile_one(name: str) -> str:
        started = time.perf_counter()
        done = coq.compile(name, folder)
        if done.returncode:
            raise Rejected(f"Coq rejects {name}. {last_message(done.stderr)}")
        compiled = f"{name}o"
        cache.put(keys[name], keys[name], {compiled: (folder / compiled).read_bytes()})
        # The build shows a line that starts so on the terminal, and keeps it off the page.
        seconds = time.perf_counter() - started
        sys.stderr.write(f"Compiling the proof: {name} took {seconds:.1f} s\n")
        return name

    order = TopologicalSorter({name: set(imports[name]) & set(stale) for name in stale})
    order.prepare()
    ready: list[str] = []
    running: set[Future[str]] = set()
    size = workers()
    with ThreadPoolExecutor(size) as pool:
        while order.is_active():
            ready += order.get_ready()
            while ready and len(running) < size:  # so that nothing starts after a failure
                running.add(pool.submit(compile_one, ready.pop(0)))
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            order.done(*(future.result() for future in finished))
    return stale


def last_message(errors: str) -> str:
    """Coq's error, without the warnings before it."""
    start = max(errors.rfind('File "'), 0)
    return errors[start:].strip() or "It stopped without a message: memory may have run out."


def _keys(coq: Coq, folder: Path, imports: dict[str, list[str]]) -> dict[str, str]:
    """For each file, a checksum of Coq, of its text, and of all that it requires."""
    try:
        order = list(TopologicalSorter(imports).static_order())
    except CycleError as cycle:
        raise Rejected(f"These files require each other: {', '.join(cycle.args[1])}.") from None
    keys: dict[str, str] = {}
    for name in order:
        required = [keys[other] for other in imports[name]]
        keys[name] = digest(coq.identity, name, file_digest(folder / name), required)
    return keys


def _restore(folder: Path, key: str, cache: Cache) -> bool:
    files = cache.get(key, key) or {}
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return bool(files)
