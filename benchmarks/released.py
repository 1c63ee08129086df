"""This version beside the released one. Each runs in its own process, and they take turns."""

import io
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
from timing import duration, table

ROOT, RELEASED = Path(__file__).parents[1], "fd2ef9a"
FIRST_ANSWER = """
import time
import sl_core as sl
sl.solve(sl.paper_problem(), sl.Hermite(5), 320, 1000)
print(time.process_time())
"""
WARM = """
import time
import sl_core as sl
problem, operator, mesh, steps = {}
for _ in range(6):
    start = time.process_time()
    sl.solve(problem, operator, mesh, steps, threads=1, progress=False)
    print(time.process_time() - start)
"""
CASES = {
    "320 cells × 32,768 steps": "sl.paper_problem(), sl.{}(5), 320, 32768",
    "$10^5$ cells × 50 steps": "sl.paper_problem(T=0.05), sl.{}(5), 10**5, 50",
}


def released():
    """The first answer with nothing compiled, and then the speed of long runs."""
    export = ["git", "archive", "--format=zip", RELEASED, "sl_core"]
    archive = subprocess.run(export, cwd=ROOT, capture_output=True)
    if archive.returncode:
        return print(f"Left out: this needs a git clone that holds commit {RELEASED}.\n")
    with tempfile.TemporaryDirectory() as folder:
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)

        def least_printed(code, home, cache):  # Python imports from its working folder first
            command, environment = (
                [sys.executable, "-c", code],
                os.environ | {"NUMBA_CACHE_DIR": cache},
            )
            done = subprocess.run(
                command, cwd=home, env=environment, capture_output=True, check=True
            )
            return min(map(float, done.stdout.split()))

        def row(work, code):
            """Two rounds, each with its own cache, which the first row fills."""
            caches = f"{folder}/first", f"{folder}/second"
            times = [
                [least_printed(code, home, cache) for home in (ROOT, folder)] for cache in caches
            ]
            now, then = np.min(times, axis=0)
            return work, duration(now), duration(then), f"{then / now:.2f}"

        rows = [row("A first answer, with nothing compiled", FIRST_ANSWER)]
        rows.append(row("The same, with the kernels cached", FIRST_ANSWER))
        for family, name in (("Spline", "Quintic spline"), ("Hermite", "Quintic Hermite")):
            for work, case in CASES.items():
                rows.append(row(f"{name}, {work}", WARM.format(case.format(family))))
    table(["Work", "Now", RELEASED, "Ratio"], rows)
