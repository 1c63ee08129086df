"""All that we ask of numba.

pyproject.toml bounds its version, since we rely on the three options marked undocumented, and on
its naming a cache file after the function's `__qualname__`.
"""

import hashlib
import pickle
import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import numba
from numba.core import event

_OPTIONS: dict[str, Any] = {
    "fastmath": {"contract"},  # fused multiply-add, and no other liberty with rounding or NaN
    "error_model": "numpy",
    "_nrt": False,  # undocumented: no reference counts, so a kernel cannot allocate an array
    "no_cfunc_wrapper": True,  # undocumented: spares the compiler a wrapper that nothing calls
}
_NO_WRAPPER: dict[str, Any] = {"no_cpython_wrapper": True}  # undocumented: likewise
_SOURCE = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a function that only other kernels call."""
    return numba.njit(**_OPTIONS, **_NO_WRAPPER)(function)


def inline(function: Callable[..., Any]) -> Callable[..., Any]:
    """Paste a function into the kernel that calls it.

    Numba optimises a kernel again for every caller above it, so the middle layers are pasted.
    """
    return numba.njit(inline="always")(function)


def unrolled(function: Callable[..., Any]) -> Callable[..., Any]:
    """A kernel function(s, b, arguments), compiled once for each common s and once for any s.

    With s known, the loops over coefficients unroll, and the loop over nodes round them vectorises.
    """
    body = inline(function)

    def choose(s: int, b: Any, arguments: Any) -> None:
        if s == 1:
            body(1, b, arguments)
        elif s == 2:
            body(2, b, arguments)
        elif s == 3:
            body(3, b, arguments)
        elif s == 4:
            body(4, b, arguments)
        else:
            body(s, b, arguments)

    return kernel(choose)


def entry_point(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a function that Python calls, and cache it. It runs without the interpreter lock."""
    # Numba's cache would overlook a change to a kernel in another file.
    function.__qualname__ += "_" + hashlib.sha256(_SOURCE).hexdigest()[:16]
    try:
        compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder can be written
        compiled = numba.njit(nogil=True, **_OPTIONS)(function)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        try:
            return compiled(*arguments)
        except (EOFError, pickle.UnpicklingError):  # a damaged cache file
            compiled.recompile()
            return compiled(*arguments)

    return call


class _Announcer(event.Listener):
    """Says once that the kernels are being compiled. Loading them from the cache is no event."""

    announced = False

    def on_start(self, compilation: Any) -> None:
        module = compilation.data["dispatcher"].py_func.__module__ or ""
        if module.startswith("sl_core.") and not self.announced:
            self.announced = True
            print("Compiling the kernels of sl_core: about ten seconds, once.", file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
