"""With any plausible parameters a chapter runs to its end, and no true claim is red."""

import random
import re

import in_process
import pytest

F = ["u", "0", "2", "-u", "u^2", "10*u", "exp(u)", "sin(3*u)", "u/(1 + u^2)"]
U0 = ["sin(2*pi*x)", "1 + cos(4*pi*x)/5", "exp(sin(2*pi*x))/9", "sin(2*pi*x)/1000", "1"]
NU = [0, 1e-4, 1e-3, 0.02, 0.3]
OPERATOR = ["linear", "cubic spline", "cubic Hermite", "quintic spline", "Hermite 9"]
FAMILY = ["spline", "hermite"]
SMALL_MESH = [2, 3, 7, 10, "0, 0.05, 0.5, 0.6, 1"]
SEED = range(100)
EFFORT = [100, 10_000, 10**6]
TEST_PROBLEM = {"nu": NU, "A": [0, 0.1, -0.5, 0.9, 0.99]}
FIGURE = TEST_PROBLEM | {"T": [0.01, 1, 5], "operators": OPERATOR}
ONE_STEP = {"s": [1, 2, "3, 4", 6], "mesh": [*SMALL_MESH, 150], "f": F, "nu": NU}
ONE_STEP |= {"dt": [1e-5, 0.02, 0.5]}
PROPERTY = {"s": [1, 2, 3, 4], "family": FAMILY, "mesh": SMALL_MESH, "seed": SEED}
SECOND_PROBLEM = {"f": F, "u0": U0, "nu": NU}

QUICK = {
    "scheme": TEST_PROBLEM
    | {"operator": OPERATOR, "mesh": [*SMALL_MESH, 100], "steps": [1, 7, 200], "T": [0.01, 5]},
    "reformulation": ONE_STEP,
    "interpolation": ONE_STEP,
    "p1": PROPERTY,
    "stability": PROPERTY,
    "consistency": SECOND_PROBLEM | {"s": [1, 2, 5], "steps": [10, "4, 8", "1000, 100"]},
    "figure_1": FIGURE | {"meshes": [30, "4, 8", "100, 50"], "steps": [1, 300]},
    "figure_2": FIGURE | {"meshes": [5, 200], "steps": [3, "1, 2", "500, 50"]},
    "figure_3": FIGURE | {"meshes": [30, "4, 8", "40, 20"]},
    "second_order": SECOND_PROBLEM
    | {"operator": OPERATOR, "mesh": [8, 200], "steps": [10, "2, 4", "100, 30"]},
    "your_problem": SECOND_PROBLEM
    | {"nu": NU[1:], "T": [0.01, 1], "operator": OPERATOR, "meshes": [24, "4, 8", "64, 32"]}
    | {"spacing": ["uniform", "graded", "random"], "path": ["none", "h", "10*h^2"]}
    | {"time_order": [1, 2, 6], "tolerance": ["none", 1e-2]},
}
SLOW = {
    "p2_p3": PROPERTY,
    "convergence": TEST_PROBLEM
    | {"s": [1, 2, 3, 4], "family": FAMILY, "meshes": [30, "5, 10", "60, 20, 40"]},
    "reproduction": {"residual_tol": [1e-15, 1e-8, 1e-3]},
    "limits": {"operator": OPERATOR, "nu": [5e-4, 4e-3, 0.02, 0.3]},
    "prediction": {"mesh": [3, 25, 200], "seed": SEED},
    "sharpness": {"A": TEST_PROBLEM["A"]},
    "higher_order": SECOND_PROBLEM | {"mesh": [6, 50], "steps": [4, "1, 3", "40, 20"]},
    "cost": {"operators": OPERATOR, "nu": [1e-3, 0.02, 0.3]},
    # The four longest chapters of the audit have their re-runs in test_estimates.py.
    "appendix": {"s": [2, 3, 5], "f": F, "seed": SEED},
    "proof_consistency": {"s": [2, 3], "f": F, "nu": NU},
    "proof_interpolation": {"s": [1, 2, 4], "mesh": SMALL_MESH, "seed": SEED},
    "proof_constants": {"s": [1, 2, 4], "meshes": [2, "6, 20"]},
    "proof_lemmas": {"effort": EFFORT},
    "proof_theorem_32": {"effort": EFFORT},
    "proof_theorem_34": {"effort": EFFORT},
}

AMBER = [
    ("convergence", {"meshes": "16, 32"}, "give finer `meshes`"),
    ("reformulation", {"f": 2, "nu": 0}, "The control passes too"),
    ("consistency", {"f": 1, "nu": 0}, "What is measured vanishes"),
    ("second_order", {"operator": "cubic spline", "mesh": 200}, "Another error probably hides"),
    ("second_order", {"f": "u", "u0": "sin(2*pi*x)", "nu": 0.05}, "not reached its limit"),
    pytest.param("higher_order", {"steps": "16, 32, 64"}, "its floor", marks=pytest.mark.slow),
    pytest.param("sharpness", {"A": 0.9}, "give a smaller `A`", marks=pytest.mark.slow),
]


def drawn(chapter, seed):
    generator = random.Random(f"{chapter} {seed}")
    return {name: generator.choice(values) for name, values in (QUICK | SLOW)[chapter].items()}


def honest_page(chapter, parameters):
    page = in_process.run(chapter, **parameters)
    assert not page.with_verdict("fails"), parameters
    for record in page.with_verdict("not shown"):
        remedy = r"(?i)\b(give|take|change|try|ease|move|raise|add|settle|shorter)\b"
        assert re.search(remedy, record["evidence"]), parameters
    assert page.texts and not re.search(r"\b(nan|inf)\b", " ".join(page.texts)), parameters
    return page


@pytest.mark.parametrize("chapter, parameters, cause", AMBER)
def test_what_cannot_be_decided_is_amber_and_says_why(chapter, parameters, cause):
    amber = honest_page(chapter, parameters).with_verdict("not shown")
    assert amber and all(cause in record["evidence"] for record in amber)


@pytest.mark.parametrize(
    "parameters, notice",
    [
        ({"nu": 0, "path": "h", "meshes": "16, 32"}, "stop before T = 0.5"),
        ({"nu": 0.01, "path": "h/20", "meshes": "8, 128"}, "8 cells and fewer are left out"),
    ],
)
def test_a_front_that_a_mesh_misses_still_gives_a_page(parameters, notice):
    steep = {"u0": "sin(2*pi*x)", "operator": "Hermite 5", "time_order": 2, "tolerance": "none"}
    assert notice in honest_page("your_problem", steep | parameters).notices


@pytest.mark.parametrize("chapter", QUICK)
def test_a_drawn_rerun(chapter):
    honest_page(chapter, drawn(chapter, seed=0))


@pytest.mark.slow
@pytest.mark.parametrize("chapter", SLOW)
def test_a_drawn_rerun_of_a_longer_chapter(chapter):
    honest_page(chapter, drawn(chapter, seed=1))
