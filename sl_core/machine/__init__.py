"""The cores and memory that this process may use, which a cluster or a container can limit."""

import os
from pathlib import Path

import psutil

_LIMIT_FILES = ("memory.max", "memory.limit_in_bytes")  # in versions 2 and 1 of control groups


def usable_cores() -> int:
    """The least of our affinity, our CPU quota and our Slurm allocation."""
    from joblib import cpu_count  # slow to import, and only a large mesh needs it

    allocated = os.environ.get("SLURM_CPUS_PER_TASK", "")  # Slurm need not set our affinity
    if allocated.isdigit() and int(allocated) > 0:
        return min(cpu_count(), int(allocated))
    return cpu_count()


def free_memory() -> int:
    """The least of the bytes left in the machine, our control groups and our address space."""
    process = psutil.Process()
    used = process.memory_info()
    free = [psutil.virtual_memory().available]
    free += [limit - used.rss for limit in _group_memory_limits()]
    if hasattr(process, "rlimit"):
        address_space, _ = process.rlimit(psutil.RLIMIT_AS)
        if address_space > 0:
            free.append(address_space - used.vms)
    return min(free)


def _group_memory_limits(root: Path = Path("/")) -> list[int]:
    """The limits of our Linux control groups, and of those above them. psutil knows of none."""
    listing = root / "proc/self/cgroup"
    if not listing.exists():
        return []
    files = []
    for line in listing.read_text().splitlines():
        _, controllers, name = line.split(":", 2)
        for group in (Path(name), *Path(name).parents):
            files += [root / f"sys/fs/cgroup/{controllers}/{group}/{file}" for file in _LIMIT_FILES]
    texts = [file.read_text().strip() for file in files if file.exists()]
    return [int(text) for text in texts if text.isdigit()]  # "max" sets no limit


def require_memory(degree: int, cells: int, rows: int) -> None:
    """Refuse an interpolant that needs more rows, of one number for each cell, than will fit."""
    needed = 8 * cells * rows
    if needed <= 2**27:  # looking takes time
        return
    free = free_memory()
    if needed > free:
        raise ValueError(
            f"Degree {degree} on {cells:,} cells needs about {needed / 1e9:.3g} GB of memory, "
            f"and {free / 1e9:.3g} GB is free: lower the degree, the cells or the snapshots."
        )
