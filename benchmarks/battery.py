"""How often `solve` warns of a poor run, and of a good one, over seeded runs with known answers.

Run it as `python benchmarks/battery.py [SEED]`. The true solutions share no code with the solver.
"""

import sys
import warnings
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

import sl_core as sl

POOR = 0.05  # a run with a larger relative error should warn
GOOD = 0.001  # and one with a smaller should not
RUNS_PER_PROBLEM = 8
X = (np.arange(4096) + 0.382) / 4096  # where errors are measured


class Waves(NamedTuple):
    """A mean, and a sum of sines."""

    mean: float
    amplitudes: np.ndarray
    wavenumbers: np.ndarray
    phases: np.ndarray

    def formula(self) -> str:
        terms = zip(self.amplitudes, self.wavenumbers, self.phases, strict=True)
        return f"{self.mean}" + "".join(f" + {a}*sin({k}*x + {phase})" for a, k, phase in terms)

    def diffused(self, x: np.ndarray, nu_t: float) -> np.ndarray:
        amplitudes = self.amplitudes * np.exp(-nu_t * self.wavenumbers**2)
        return self.mean + np.sin(np.outer(x, self.wavenumbers) + self.phases) @ amplitudes

    def integral(self, x: np.ndarray) -> np.ndarray:
        cosines = np.cos(np.outer(x, self.wavenumbers) + self.phases)
        return self.mean * x - cosines @ (self.amplitudes / self.wavenumbers)


class Outcome(NamedTuple):
    error: float
    warning: str  # empty if there was none
    solution: sl.Solution


def cole_hopf(u0: Waves, nu: float, T: float) -> np.ndarray:
    """Burgers' solution at X: an average of u0, by the trapezoidal rule."""
    fastest = abs(u0.mean) + u0.amplitudes.sum()
    steepest = u0.amplitudes @ u0.wavenumbers
    reach = fastest * T + 12 * np.sqrt(nu * T)
    spacing = min(np.sqrt(2 * nu / (1 / T + steepest)) / 2, 0.01)
    y = np.arange(-reach, 1 + reach, spacing)
    exponent = -(u0.integral(y) + (X[:, None] - y) ** 2 / (2 * T)) / (2 * nu)
    weights = np.exp(exponent - exponent.max(axis=1, keepdims=True))
    return weights @ u0.diffused(y, 0) / weights.sum(axis=1)


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def random_problem(rng: np.random.Generator) -> tuple[sl.Problem, np.ndarray]:
    """Burgers' equation or, one time in five, a constant speed; and the true values at X."""
    modes = rng.choice(np.arange(1, 7), size=rng.integers(1, 4), replace=False)
    u0 = Waves(
        mean=rng.choice([0, rng.uniform(-0.5, 0.5)]),
        amplitudes=rng.uniform(0.1, 0.8, len(modes)) / modes,
        wavenumbers=2 * np.pi * modes,
        phases=rng.uniform(0, 2 * np.pi, len(modes)),
    )
    nu = log_uniform(rng, 1e-4, 5e-2)
    T = log_uniform(rng, 0.1, 1)
    if rng.random() < 0.2:
        speed = rng.uniform(-2, 2)
        return sl.Problem(speed, u0.formula(), nu, T), u0.diffused(X - speed * T, nu * T)
    return sl.Problem("u", u0.formula(), nu, T), cole_hopf(u0, nu, T)


def random_settings(rng: np.random.Generator) -> dict:
    family = [sl.Spline, sl.Hermite][rng.integers(2)]
    spacing = [sl.mesh_nodes, sl.graded_mesh, sl.random_mesh][rng.integers(3)]
    return {
        "operator": family(int(rng.choice([1, 3, 5, 7]))),
        "mesh": spacing(round(log_uniform(rng, 8, 2048))),
        "steps": round(log_uniform(rng, 4, 2000)),
        "time_order": int(rng.choice([1, 2, 4, 6])),
    }


def outcomes(problems: int, seed: int) -> Iterator[Outcome]:
    """Runs that end in a `SolverError` are not silent, and are left out."""
    rng = np.random.default_rng(seed)
    for _ in range(problems):
        problem, truth = random_problem(rng)
        for _ in range(RUNS_PER_PROBLEM):
            with warnings.catch_warnings(record=True, action="always") as caught:
                try:
                    solution = sl.solve(problem, **random_settings(rng), progress=False)
                except sl.SolverError:
                    continue
            error = np.linalg.norm(solution(X) - truth) / np.linalg.norm(truth)
            yield Outcome(error, " ".join(str(warning.message) for warning in caught), solution)


def report(seed: int = 0) -> None:
    found = list(outcomes(problems=100, seed=seed))
    groups = {
        f"over {POOR:.0%}": [run for run in found if run.error > POOR],
        "between": [run for run in found if GOOD <= run.error <= POOR],
        f"under {GOOD:.1%}": [run for run in found if run.error < GOOD],
    }
    print("| True error | Runs | Warned |\n|---|--:|--:|")
    for name, runs in groups.items():
        warned = sum(bool(run.warning) for run in runs)
        print(f"| {name} | {len(runs)} | {warned} ({warned / len(runs):.1%}) |")
    estimated = [run for run in found if run.solution.estimated_error and run.error > 1e-10]
    ratios = [run.solution.estimated_error / run.error for run in estimated]
    low, median, high = np.percentile(ratios, [5, 50, 95])
    print(f"\nEstimate over error: median {median:.2g}; nine in ten from {low:.2g} to {high:.2g}.")


if __name__ == "__main__":
    report(*map(int, sys.argv[1:]))
