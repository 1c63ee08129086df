"""The compiled form of one step, I_h S^A S^V.

Kernels work on blocks of `BLOCK` nodes. Every innermost loop runs over the nodes of a block, so
it vectorises whatever the degree, and f arrives as data (see `program`). One compilation
therefore serves every degree, mesh and problem. Kernels allocate nothing: their scratch arrays
are passed in.
"""

import hashlib
import os
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import platformdirs

BLOCK = 160  # long enough to repay the start of a loop, short enough to stay in cache


def _cache_folder() -> str | None:
    """A writable folder named after all the kernels' source, or None if there is none.

    Numba's own cache overlooks a change to a function that is called from another file.
    """
    source = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("sl_core")
    folder = Path(root, hashlib.sha256(source).hexdigest()[:16])
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return str(folder)


_CACHE = _cache_folder()
_OPTIONS: dict[str, Any] = {
    "fastmath": {"contract"},  # fused multiply-add, and no other liberty with rounding or NaN
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,  # no reference counts: they would cost more than a block's arithmetic
}


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use and cache on disk. The result runs without the interpreter lock."""
    config: Any = numba.config
    previous, config.CACHE_DIR = config.CACHE_DIR, _CACHE
    try:
        return numba.njit(cache=_CACHE is not None, nogil=True, **_OPTIONS)(function)
    finally:
        config.CACHE_DIR = previous


def inline(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile into the kernels that call it. Python must not call the result."""
    options: dict[str, Any] = {**_OPTIONS, "forceinline": True, "no_cpython_wrapper": True}
    return numba.njit(**options)(function)
