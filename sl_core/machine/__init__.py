"""The cores and memory that this process may use, which a cluster or a container can limit."""

import math
import os
from pathlib import Path

import psutil


def usable_cores() -> int:
    """The least of our affinity, our Slurm allocation and our CPU quota."""
    affinity = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ()
    limits = [len(affinity) or os.cpu_count() or 1]
    if (allocated := os.environ.get("SLURM_CPUS_PER_TASK", "")).isdigit():
        limits.append(int(allocated))
    quotas = _group_limits("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
    return max(1, min(limits + [math.ceil(quota / period) for quota, period in quotas]))


def free_memory() -> int:
    """The least of the bytes left in the machine, our control groups and our address space."""
    process = psutil.Process()
    used, free = process.memory_info(), [psutil.virtual_memory().available]
    free += [limit - used.rss for (limit,) in _group_limits("memory.max", "memory.limit_in_bytes")]
    if hasattr(process, "rlimit") and (limit := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        free.append(limit - used.vms)
    return min(free)


def _group_limits(*files: str, root: Path = Path("/")) -> list[list[int]]:
    """The numbers in these files, for each Linux control group above us that sets a limit."""
    found, listing = [], root / "proc/self/cgroup"
    for line in listing.read_text().splitlines() if listing.exists() else []:
        _, controllers, name = line.split(":", 2)
        for group in (Path(name), *Path(name).parents):
            paths = [root / f"sys/fs/cgroup/{controllers}/{group}/{file}" for file in files]
            words = [word for path in paths if path.exists() for word in path.read_text().split()]
            if words and all(word.isdigit() for word in words):  # "max" and -1 set no limit
                found.append([int(word) for word in words])
    return found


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
