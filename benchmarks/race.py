"""The time to a given error: every method searches its settings, and the best are timed in turn."""

import itertools
import math
from functools import partial
from typing import NamedTuple

import numpy as np
import rivals
from timing import duration, elapsed, in_turn, table

import sl_core as sl
from sl_book.inputs.parameters import label

POINTS = 4050  # equally spaced, at which errors are measured
STEPS = sorted({round(1.1**k) for k in range(7, 90)})
OPERATORS = [sl.Hermite(7), sl.Hermite(5), sl.Spline(7)]  # higher degrees do not vectorise
FINALISTS = 4
HEADER = ["Error", "Method", "Best setting", "Time", "Ratio"]


class Trial(NamedTuple):
    seconds: float
    error: float
    run: object
    setting: str


def grid(problem):
    return np.linspace(*problem.domain, POINTS, endpoint=False)


def trial(run, setting, x, exact):
    results = []
    try:
        with np.errstate(all="ignore"):
            time = elapsed(lambda: results.append(run()))
            [u] = results
            values = u(x) if callable(u) else np.fft.irfft(u[:-1], POINTS, norm="forward")
            error = np.linalg.norm(values - exact) / np.linalg.norm(exact)
    except sl.SolverError:
        return Trial(math.inf, math.inf, run, setting)
    return Trial(time, error, run, setting)


def search(families, x, exact, targets):
    """Try each family of runs with more and more effort, for as long as that may still win."""
    trials, best = [], dict.fromkeys(targets, math.inf)
    for runs in families:
        errors = []
        for run, setting in runs:
            trials.append(latest := trial(run, setting, x, exact))
            if not latest.error < 0.1:
                continue
            errors.append(latest.error)
            for target in targets:
                if latest.error <= target:
                    best[target] = min(best[target], latest.seconds)
            to_beat = max((best[target] for target in targets if target < latest.error), default=0)
            stalled = len(errors) > 4 and min(errors[-4:]) > 0.97 * min(errors[:-4])
            if stalled or latest.seconds > 2 * to_beat:
                break
    return trials


def ours(problem, cells, steps, ratio=1):
    for order, operator, n in itertools.product((4, 6, 2), OPERATORS, cells):
        mesh = n if ratio == 1 else sl.graded_mesh(n, ratio=ratio, domain=problem.domain)
        options = {"time_order": order, "progress": False, "estimate": False}  # no rival estimates
        solve = partial(sl.solve, problem, operator, mesh, **options)
        setting = f"order {order}, {label(operator)}, {n} cells"
        yield ((partial(solve, count), f"{setting}, {count} steps") for count in steps)


def fourier(integrate, problem, sizes, steps):
    for points, runs in itertools.product(sizes, (1, 2, 3)):
        solve = partial(rivals.fourier, integrate, problem, points, runs)
        setting = f"{points} points" + f", {runs} runs extrapolated" * (runs > 1)
        solve(steps[0])  # compiles, if there is anything to compile
        yield ((partial(solve, count), f"{setting}, {count} steps") for count in steps)


def collocation(problem, sizes):
    for points, method in itertools.product(sizes, ("LSODA", "DOP853", "RK45", "RK23")):
        solve = partial(rivals.fourier_solve_ivp, problem, points, method)
        yield ((partial(solve, digits), f"{points} points, {method}") for digits in range(3, 13))


def race(methods, problem, exact, targets, rounds):
    """Print each method's best time to each target, and its ratio to the first method's."""
    x, rows, winners = grid(problem), [], {}
    found = {name: search(families, x, exact, targets) for name, families in methods.items()}
    for target in targets:
        finalists = []
        for name, trials in found.items():
            accurate = sorted((t for t in trials if t.error <= target), key=lambda t: t.seconds)
            many = accurate[: 4 * FINALISTS]
            again = in_turn([t.run for t in many], max(2, rounds // 5), elapsed)
            finalists += [(name, many[i]) for i in np.argsort(again)[:FINALISTS]]
        times = in_turn([t.run for _, t in finalists for _ in range(2)], rounds, elapsed)
        times = times.reshape(-1, 2).min(axis=1)  # the second of each pair finds the caches warm
        for name in methods:
            own = [
                (time, t) for time, (who, t) in zip(times, finalists, strict=True) if who == name
            ]
            time, best = min(own, key=lambda entry: entry[0])
            first = winners.setdefault(target, best._replace(seconds=time))
            ratio = f"{time / first.seconds:.2f}"
            rows.append(
                [f"{target:.0e}".replace("-0", "-"), name, best.setting, duration(time), ratio]
            )
    table(HEADER, rows)
    return winners


def accuracy():
    """The paper's problem, beside other methods."""
    problem = sl.paper_problem()
    sizes = [128, 120, 108, 100, 96, 90, 80, 72, 64, 60, 54, 48]  # their transforms are quick
    methods = {
        "`sl_core`": ours(problem, [128, 160, 120, 112, 96, 80, 72, 64, 56, 48, 40, 32], STEPS),
        "ETDRK4, NumPy": fourier(rivals.etdrk4, problem, sizes, STEPS),
        "ETDRK4, exponax": fourier(rivals.exponax, problem, sizes, STEPS),
        "`solve_ivp`": collocation(problem, sizes),
    }
    exact = sl.reference(problem)(grid(problem))
    winners = race(methods, problem, exact, [1e-6, 1e-8, 1e-10], rounds=50)
    finite_differences(problem, winners[1e-6].run)


def finite_differences(problem, ours):
    """py-pde, with each of its explicit methods on the coarsest mesh that reaches 1e-6."""
    import pde

    rows = []
    for solver in (pde.EulerSolver, pde.RungeKuttaSolver):
        for cells in (2560, 3072, 4096):
            run, error = rivals.py_pde(problem, cells, solver)
            if error <= 1e-6:
                theirs, *_, own = in_turn([run, ours, ours, ours], rounds=3)
                setting = f"{solver.__name__}, {cells} cells"
                rows.append(["1e-6", "py-pde", setting, duration(theirs), f"{theirs / own:.0f}"])
                break
    table(HEADER, rows)


def cole_hopf(x, nu, T):
    """The solution from -sin(pi x), by the trapezoidal rule on the Cole-Hopf integrals."""
    y = x[:, None] - np.linspace(-1.5, 1.5, 601)
    exponent = -np.cos(np.pi * y) / (2 * np.pi * nu) - (x[:, None] - y) ** 2 / (4 * nu * T)
    weights = np.exp(exponent - exponent.max(axis=1, keepdims=True))
    return -(weights * np.sin(np.pi * y)).sum(axis=1) / weights.sum(axis=1)


def sine():
    """The benchmark of Basdevant and others, when its front is steepest."""
    problem = sl.Problem("u", "-sin(pi*x)", nu="0.01/pi", T="1.6037/pi", domain=(-1, 1))
    slope = cole_hopf(np.array([1e-7]), problem.nu, problem.T)[0] / 1e-7
    assert abs(slope + 152.00516) < 1e-4, "The reference misses the published slope."
    steps, sizes = [round(1.2**k) for k in range(14, 45)], [1536, 1280, 1024, 768, 640, 512, 384]
    methods = {
        "`sl_core`, graded": ours(problem, [128, 96, 64], steps, ratio=30),
        "`sl_core`, uniform": ours(problem, [960, 480, 320], steps),
        "ETDRK4, NumPy": fourier(rivals.etdrk4, problem, sizes, steps),
        "ETDRK4, exponax": fourier(rivals.exponax, problem, sizes, steps),
    }
    exact = cole_hopf(grid(problem), problem.nu, problem.T)
    race(methods, problem, exact, [1e-4, 1e-6, 1e-8], rounds=3)
