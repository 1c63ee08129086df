"""All that we ask of numba.

pyproject.toml bounds its version, since we rely on two things that it does not document: the option
`_nrt`, and that a cache file is named after its function's `__qualname__`.
"""

import gc
import hashlib
import pickle
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event

_OPTIONS: dict[str, Any] = {
    "fastmath": {"contract"},  # fused multiply-add, and no other liberty with rounding or NaN
    "error_model": "numpy",
    "_nrt": False,  # counting references would nearly double the time; kernels cannot allocate
}
_SOURCE = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))

kernel: Any = numba.njit(**_OPTIONS)
# Numba optimises a kernel again for each caller above it, so the middle layers are pasted in.
inline: Any = numba.njit(inline="always")


def unrolled(function: Callable[..., Any]) -> Callable[..., Any]:
    """A kernel function(s, block, arguments), compiled for each s up to 4, and again for any s.

    With s known, the loops over coefficients unroll, and the loop over nodes round them vectorises.
    """
    body = inline(function)

    def choose(s: int, block: Any, arguments: Any) -> None:
        if s == 1:
            body(1, block, arguments)
        elif s == 2:
            body(2, block, arguments)
        elif s == 3:
            body(3, block, arguments)
        elif s == 4:
            body(4, block, arguments)
        else:
            body(s, block, arguments)

    return kernel(choose)


def entry_point(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a function that Python calls, and cache it. It runs without the interpreter lock."""
    # Numba's cache would overlook a change to a kernel in another file.
    function.__qualname__ += "_" + hashlib.sha256(_SOURCE).hexdigest()[:16]
    try:
        compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder can be written
        compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    event.register("numba:compile", _Watcher(compiled))

    def call(*arguments: Any) -> Any:
        try:
            return compiled(*arguments)
        except (EOFError, pickle.UnpicklingError):  # a damaged cache file
            compiled.recompile()
            return compiled(*arguments)

    return call


class _Watcher(event.Listener):
    """Hears when an entry point is compiled. Loading it from the cache is no event."""

    def __init__(self, compiled: Any) -> None:
        self.compiled = compiled
        self.paused = False

    def on_start(self, compilation: Any) -> None:
        if compilation.data["dispatcher"] is self.compiled:
            _say_once("Compiling the kernels of sl_core: about ten seconds, once.")
            self.paused = gc.isenabled()
            gc.disable()  # collecting garbage would take an eighth of the time

    def on_end(self, compilation: Any) -> None:
        if compilation.data["dispatcher"] is self.compiled and self.paused:
            gc.enable()


_say_once = cache(lambda message: print(message, file=sys.stderr))
