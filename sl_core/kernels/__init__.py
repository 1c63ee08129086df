"""The compiled form of one step, I_h S^A S^V.

Kernels work on blocks of `BLOCK` nodes, in loops over those nodes that vectorise. The degree and
f arrive as data (see `unrolled` and `program`), so one compilation serves every degree, mesh and
problem. Kernels allocate nothing: their scratch arrays are passed in.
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
MAX_DEGREE = 21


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


def unrolled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Like `inline` for function(s, arrays, index, n), with a copy for each common s.

    With s known, the compiler unrolls the loops over coefficients and vectorises the loop over
    nodes around them. A larger s runs the same code without vector instructions.
    """
    body = numba.njit(inline="always")(function)  # s must be constant before LLVM sees the loops

    def choose(s: int, arrays: Any, index: int, n: int) -> None:
        if s == 1:
            body(1, arrays, index, n)
        elif s == 2:
            body(2, arrays, index, n)
        elif s == 3:
            body(3, arrays, index, n)
        elif s == 4:
            body(4, arrays, index, n)
        else:
            body(s, arrays, index, n)

    return inline(choose)
