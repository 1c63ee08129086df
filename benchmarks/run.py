"""Print the tables of book/benchmarks.md, under its headings. Name some parts to run only those."""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["NUMBA_NUM_THREADS"] = "1"

import itertools
import platform
import signal
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings
from functools import partial

import numpy as np
import rivals
from race import accuracy, sine
from timing import duration, elapsed, in_turn, seconds, table

import sl_core as sl
from sl_book.experiments.paper import published
from sl_book.inputs.parameters import label
from sl_core.machine import usable_cores

PROBLEM, QUINTICS = sl.paper_problem(), (sl.Spline(5), sl.Hermite(5))
MESHES = {"uniform": sl.mesh_nodes, "graded": sl.graded_mesh, "random": sl.random_mesh}
solve = partial(sl.solve, PROBLEM, threads=1, progress=False, estimate=False)


def paper():
    """The paper's runs, beside the same scheme in NumPy and SciPy."""
    rows, totals = [], np.zeros(2)
    for point in published():
        case = point.operator, point.cells, point.steps
        start = time.process_time()
        plain = rivals.plain_scheme(PROBLEM, *case)
        theirs = time.process_time() - start
        [ours] = in_turn([partial(solve, *case)], rounds=3)
        solution = solve(*case)
        np.testing.assert_allclose(plain(solution.nodes), solution.values, rtol=0, atol=1e-11)
        totals += ours, theirs
        if point.steps == 32768:
            rows.append((f"{label(point.operator)}, 320 cells × 32,768 steps", ours, theirs))
    rows.append(("all 75 runs of the paper", *totals))
    table(
        ["Work", "`sl_core`", "NumPy and SciPy", "Ratio"],
        [(work, duration(a), duration(b), f"{b / a:.0f}") for work, a, b in rows],
    )


def estimate():
    """A run with its second run, over the same run alone."""
    rows = []
    for operator in (sl.Spline(1), *QUINTICS):
        rows.append([label(operator)])
        for cells, steps in ((40, 16), (320, 1000), (4096, 500), (10**5, 20)):
            runs = [partial(solve, operator, cells, steps, estimate=flag) for flag in (True, False)]
            judged, alone = in_turn(runs, rounds=20)
            rows[-1].append(f"{judged / alone:.2f}")
    sizes = ["40 cells × 16 steps", "320 × 1,000", "4,096 × 500", "$10^5$ × 20"]
    table(["Operator", *sizes], rows)


def peak_bytes(run):
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def step_seconds(operator, cases, clock):
    """The time of one more step of length 1e-3, for each (mesh, steps, threads)."""
    runs = [
        partial(
            sl.solve,
            sl.paper_problem(T=n * 1e-3),
            operator,
            mesh,
            n,
            threads=threads,
            progress=False,
            estimate=False,
        )
        for mesh, steps, threads in cases
        for n in (steps + 4, 4)
    ]
    long, short = in_turn(runs, rounds=5, clock=clock).reshape(-1, 2).T
    return (long - short) / [steps for _, steps, _ in cases]


def scaling():
    """Time and memory for each node."""
    rows, counts = [], [10**4, 10**5, 10**6]
    for operator, (name, spacing) in itertools.product(QUINTICS, MESHES.items()):
        cases = [(spacing(n), max(20, 5 * 10**6 // n), 1) for n in counts]
        nanoseconds = step_seconds(operator, cases, seconds) / counts * 1e9
        size = peak_bytes(partial(solve, operator, cases[-1][0], 4)) / counts[-1]
        rows.append([label(operator), name, *(f"{n:.0f}" for n in (*nanoseconds, size))])
    table(["Operator", "Mesh", "$10^4$ cells", "$10^5$", "$10^6$", "Bytes a node"], rows)
    few, many = (peak_bytes(partial(solve, sl.Hermite(5), 10**4, n)) for n in (10, 10**4))
    assert many < 1.05 * few, "The memory grows with the number of steps."


def threads():
    rows = []
    for operator in QUINTICS:
        rows.append([label(operator)])
        for cells, steps in ((10**5, 200), (10**6, 30)):
            one, two = (solve(operator, cells, 8, threads=n).pieces for n in (1, 2))
            np.testing.assert_array_equal(one, two)
            one, two = step_seconds(operator, [(cells, steps, n) for n in (1, 2)], elapsed)
            rows[-1].append(f"{one / two:.2f}")
    table(["Operator", "$10^5$ cells", "$10^6$"], rows)


def waiting():
    """What a reader waits for, in new processes."""
    python = [sys.executable, "-c"]
    run = "import sl_core as sl; sl.solve({}, sl.Hermite(5), 320, {})"
    times = {}

    def first_answer(cache):
        problem = f"sl.Problem('u + sin(u)/{np.random.uniform(2, 3)}', 'sin(2*pi*x)/4', 0.01, 0.5)"
        code = run.format(problem, 1000) + "; import time; print(time.process_time())"
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        done = subprocess.run([*python, code], env=environment, capture_output=True, check=True)
        return float(done.stdout)

    with tempfile.TemporaryDirectory() as cache:
        times["A first answer, with nothing compiled"] = first_answer(cache)
        times["A first answer for a new $f$, with the kernels cached"] = first_answer(cache)

    listen = "from signal import *; signal(SIGINT, default_int_handler); "  # even in the background
    long_run = [*python, listen + run.format("sl.paper_problem()", 10**9)]
    with subprocess.Popen(long_run, stderr=subprocess.DEVNULL) as process:
        time.sleep(5)
        process.send_signal(signal.SIGINT)
        times["From Ctrl-C to exit"] = elapsed(process.wait)
    table(["From a new process", "Time"], [(work, f"{t:.1f} s") for work, t in times.items()])


def book():
    """A whole build, and then another with nothing changed."""
    main = "from sl_book.building.cli import main; main()"
    rows = []
    with tempfile.TemporaryDirectory() as out:
        for work, flags in (("Every notebook, and the site", ["--fresh"]), ("Nothing changed", [])):
            before = os.times()
            build = [sys.executable, "-c", main, "build", "--out", out, *flags]
            subprocess.run(build, check=True, capture_output=True)
            after = os.times()
            processor = after.children_user - before.children_user
            processor += after.children_system - before.children_system
            rows.append((work, f"{processor:.0f} s"))
    table(["Work", "Processor time"], rows)


PARTS = {
    accuracy: "Other methods",
    sine: "The sine benchmark",
    paper: "The same scheme in NumPy and SciPy",
    estimate: "The estimate of the error",
    scaling: "Large meshes",
    threads: "Two threads",
    waiting: "Waiting",
    book: "The whole book",
}

if __name__ == "__main__":
    named = {part.__name__: part for part in PARTS}
    if not set(sys.argv[1:]) <= set(named):
        sys.exit(f"Choose from: {', '.join(named)}.")
    print(f"{platform.machine()}, {usable_cores()} cores, Python {platform.python_version()}\n")
    warnings.simplefilter("ignore", sl.AccuracyWarning)  # a search tries coarse settings too
    solve(sl.Spline(3), 8, 8)  # loads the compiled code
    for name in sys.argv[1:] or named:
        print(f"## {PARTS[named[name]]}\n", flush=True)
        print(f"({name}: {elapsed(named[name]):.0f} s)\n")
