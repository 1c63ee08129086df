"""How many programs to run side by side."""

import os

_MOST = 8  # each needs some hundreds of megabytes


def workers() -> int:
    """One for each core that this process may use, which in a cluster job is not all of them."""
    if hasattr(os, "sched_getaffinity"):
        return min(len(os.sched_getaffinity(0)), _MOST)
    return min(os.cpu_count() or 1, _MOST)
