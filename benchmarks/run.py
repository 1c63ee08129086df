"""Measure sl_core beside what a user would pick instead. Each ratio comes from this one run.

Name some of `paper`, `accuracy`, `scaling`, `threads` and `waiting` to run only those.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["NUMBA_NUM_THREADS"] = "1"

import itertools
import platform
import signal
import subprocess
import sys
import tempfile
import time
import timeit
import tracemalloc
from functools import partial

import numpy as np
import rivals

import sl_core as sl
from sl_book.paper import published
from sl_book.parameters import label

PROBLEM, TARGET = sl.paper_problem(), 1e-6
solve = partial(sl.solve, PROBLEM, threads=1, progress=False)


def seconds(run, repeat=5):
    return min(timeit.repeat(run, number=1, repeat=repeat))


def report(work, ours, beside, theirs):
    print(f"{work}: {ours * 1e3:.4g} ms; {beside}: {theirs * 1e3:.4g} ms; {theirs / ours:.3g}x")


def paper():
    """The paper's runs, beside the same scheme in NumPy and SciPy."""
    ours, theirs = [], []
    for point in published():
        case = point.operator, point.cells, point.steps
        start = time.perf_counter()
        plain = rivals.plain_scheme(PROBLEM, *case)
        theirs.append(time.perf_counter() - start)
        ours.append(seconds(partial(solve, *case), repeat=3))
        solution = solve(*case)
        np.testing.assert_allclose(plain(solution.nodes), solution.values, rtol=0, atol=1e-11)
        if point.steps == 32768:
            report(f"{label(point.operator)}, 320 x 32,768", ours[-1], "SciPy", theirs[-1])
    report("all 75 runs", sum(ours), "SciPy", sum(theirs))


def quickest(method, *options):
    """The least time in which any combination of the options reaches the target, and which."""
    exact, found = sl.reference(PROBLEM), []
    for setting in itertools.product(*options):
        if sl.l2_norm(exact - method(*setting), 200) <= TARGET * sl.l2_norm(exact, 200):
            found.append((seconds(partial(method, *setting), repeat=3), setting))
    finalists = sorted(found, key=lambda entry: entry[0])[:5]
    timed = [(seconds(partial(method, *setting), repeat=100), setting) for _, setting in finalists]
    return min(timed, key=lambda entry: entry[0])


def accuracy():
    """Time to a relative error of 1e-6, with each method at its best settings."""
    import pde

    operators = [family(degree) for family in (sl.Spline, sl.Hermite) for degree in (5, 7, 9)]
    ours, setting = quickest(
        partial(solve, time_order=2), operators, [32, 40, 48, 64, 80, 96], [96, 104, 112, 120, 128]
    )
    work, points = f"error 1e-6, {setting}", [56, 64, 72, 80, 96]
    best, setting = quickest(partial(rivals.fourier_etdrk4, PROBLEM), points, range(3, 12))
    report(work, ours, f"Fourier ETDRK4 {setting}", best)
    methods, tolerances = ["RK23", "RK45", "DOP853", "LSODA"], [1e-3, 1e-4, 1e-5, 1e-6, 1e-7]
    best, setting = quickest(
        partial(rivals.fourier_solve_ivp, PROBLEM), points, methods, tolerances
    )
    report(work, ours, f"Fourier solve_ivp {setting}", best)
    found = []
    for solver in (pde.EulerSolver, pde.RungeKuttaSolver):
        for cells in (1536, 2048, 2560, 3072, 4096):
            run, error = rivals.py_pde(PROBLEM, cells, solver)
            if error <= TARGET:
                found.append((seconds(run, repeat=3), f"py-pde ({solver.__name__}, {cells})"))
                break
    best, name = min(found)
    report(work, ours, name, best)


def peak_bytes(run):
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def step_seconds(operator, cases, rounds=7):
    """The time of one more step of length 1e-3, for each (mesh, steps, threads).

    The cases take turns, so that a slow spell of the machine does not fall on one alone.
    """

    def run(mesh, steps, threads):
        problem = sl.Problem("u", PROBLEM.u0, PROBLEM.nu, T=steps * 1e-3)
        options = {"threads": threads, "progress": False}
        return seconds(partial(sl.solve, problem, operator, mesh, steps, **options), 1)

    times = [
        [(run(mesh, steps + 4, threads), run(mesh, 4, threads)) for mesh, steps, threads in cases]
        for _ in range(rounds)
    ]
    long, short = np.min(times, axis=0).T
    return (long - short) / [steps for _, steps, _ in cases]


def scaling():
    """Time and memory for each node."""
    for operator, spacing in itertools.product(
        (sl.Spline(5), sl.Hermite(5)), (sl.mesh_nodes, sl.graded_mesh, sl.random_mesh)
    ):
        counts = np.array([10**4, 10**5, 10**6])
        cases = [(spacing(n), max(30, 5 * 10**6 // n), 1) for n in counts.tolist()]
        costs = step_seconds(operator, cases) / counts * 1e9
        sizes = [peak_bytes(partial(solve, operator, mesh, 4)) for mesh, _, _ in cases] / counts
        print(
            f"{label(operator)}, {spacing.__name__}: {np.round(costs)} ns, a spread of "
            f"{max(costs) / min(costs):.2f}x; {np.round(sizes)} bytes a node"
        )
    few, many = (peak_bytes(partial(solve, sl.Hermite(5), 10**4, n)) for n in (10, 10**4))
    print(f"memory with 10,000 steps over memory with 10: {many / few:.3f}")


def threads():
    for operator in (sl.Spline(5), sl.Hermite(5)):
        for cells, steps in ((320, 10_000), (10**5, 200), (10**6, 30)):
            one, two = (solve(operator, cells, 8, threads=n).pieces for n in (1, 2))
            np.testing.assert_array_equal(one, two)
            one, two = step_seconds(operator, [(cells, steps, n) for n in (1, 2)])
            report(f"{label(operator)}, a step on {cells} cells, two threads", two, "one", one)


def waiting():
    """What a reader waits for, in new processes with the compiled code cached."""
    python = [sys.executable, "-c"]
    first = "import sl_core as sl; sl.solve({}, sl.Hermite(5), 320, {})"
    new_f = f"sl.Problem('u + sin(u)/{np.random.uniform(2, 3)}', 'sin(2*pi*x)/4', 0.01, 0.5)"
    for name, problem in {"first answer": "sl.paper_problem()", "with a new f": new_f}.items():
        run = partial(subprocess.run, [*python, first.format(problem, 1000)], check=True)
        print(f"{name}: {np.median([seconds(run, 1) for _ in range(5)]):.2f} s")
    long_run = [*python, first.format("sl.paper_problem()", 10**9)]
    with subprocess.Popen(long_run, stderr=subprocess.DEVNULL) as process:
        time.sleep(5)
        process.send_signal(signal.SIGINT)
        print(f"from Ctrl-C to exit: {seconds(process.wait, 1):.2f} s")
    with tempfile.TemporaryDirectory() as out:
        build = [*python, "from sl_book.building.cli import main; main()", "build", "--out", out]
        run = partial(subprocess.run, build, check=True, capture_output=True)
        print(f"the whole book, on {os.cpu_count()} cores: {seconds(run, 1):.0f} s")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (paper, accuracy, scaling, threads, waiting)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(f"Choose from: {', '.join(parts)}.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    solve(sl.Spline(3), 8, 8)  # loads the compiled code
    for name in sys.argv[1:] or parts:
        print(f"\n# {name}", flush=True)
        parts[name]()
