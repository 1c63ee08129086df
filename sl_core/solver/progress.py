"""Progress bars, for a reader who is watching."""

import os
import stat
import sys
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from tqdm import tqdm


def progress_bar(shown: bool, **labels: Any) -> AbstractContextManager[tqdm | None]:
    """A bar on the standard error, which appears after two seconds."""
    return tqdm(delay=2, leave=False, **labels) if shown else nullcontext()


def stderr_is_a_screen() -> bool:
    """Whether the standard error is a terminal or a notebook."""
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


def stderr_is_a_file() -> bool:
    if stderr_is_a_screen():  # a notebook's descriptor is that of its server's log
        return False
    try:
        return stat.S_ISREG(os.fstat(sys.stderr.fileno()).st_mode)
    except (AttributeError, OSError):  # there is no stream, or it is one in memory
        return True
