"""A yes or a no, with its evidence and any witness, and how an identity gets one."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from sl_book.display.operators import Witness
from sl_book.evidence.properties import probes
from sl_book.evidence.properties.operator import Operator, Operators
from sl_core.functions import Array, Function

GRID = np.linspace(0, 1, 801)[:-1]


class Finding(NamedTuple):
    holds: bool
    evidence: str
    witness: Witness | None = None
    value: float = np.nan  # the largest defect, or the measured constant
    q: int | None = None

    @property
    def answer(self) -> str:
        return "yes" if self.holds else "no"


class Trial(NamedTuple):
    """One try at an identity, and the curve that shows its defect."""

    defect: float  # relative
    v: Function
    label: str
    x: Array
    y: Array
    w: Function | None = None


def vanishes(
    gap: Function, size: Function, label: str, v: Function, w: Function | None = None
) -> Trial:
    """The trial of whether a function is zero, when compared with another."""
    values = gap(GRID)
    return Trial(np.abs(values).max() / np.abs(size(GRID)).max(), v, label, GRID, values, w)


Test = Callable[[Operator], Iterable[Trial]]


def tolerance(s: int) -> float:
    """The relative defect that round-off may cause. High derivatives magnify it."""
    return 1e-9 if s <= 4 else 1e-6


def identity(test: Test, operators: Operators) -> Finding:
    """Whether every trial's defect is round-off."""
    worst = {kind: _worst(test, group) for kind, group in operators.items()}
    held = [kind for kind, (trial, I_h) in worst.items() if trial.defect <= tolerance(I_h.s)]
    for kind, (trial, I_h) in worst.items():
        if kind not in held:
            evidence = f"The relative defect is {trial.defect:.2g} on {I_h.cells} {kind} cells."
            curve = (trial.label, trial.x, trial.y)
            witness = Witness(I_h.nodes, trial.v, I_h(trial.v), *curve, w=trial.w)
            return Finding(False, evidence + where_it_holds(held), witness, trial.defect)
    largest = max(trial.defect for trial, _ in worst.values())
    evidence = f"the largest relative defect is {largest:.1g}, on even and uneven meshes."
    return Finding(True, f"Numerical evidence: {evidence}", value=largest)


def _worst(test: Test, group: list[Operator]) -> tuple[Trial, Operator]:
    """The first trial that fails, or else the one that comes nearest."""
    passed = []
    for I_h in group:
        for trial in test(I_h):
            if not trial.defect <= tolerance(I_h.s):
                return trial, I_h
            passed.append((trial, I_h))
    return max(passed, key=lambda pair: pair[0].defect)


def where_it_holds(kinds: list[str]) -> str:
    return "".join(f" It passes on {kind} meshes." for kind in kinds)


def not_in_the_space(smooth: Finding, s: int) -> Finding:
    """P1 and P3 speak of a seminorm that must first be finite."""
    evidence = (
        f"I_h v is not in H^{s}, so its seminorm is infinite. The witness is that for smooth."
    )
    return Finding(False, evidence, smooth.witness)


def drawn(findings: dict[str, Finding]) -> dict[str, Witness]:
    """Each witness once, under a title that names all that it breaks."""
    titles = {}
    for witness in {id(found.witness): found.witness for found in findings.values()}.values():
        if witness:
            names = [name for name, found in findings.items() if found.witness is witness]
            title = "Not " + ", nor ".join(names)
            titles[title.replace("projection", "a projection")] = witness
    return titles


def sample(rule: Callable, s: int) -> Witness:
    """What to draw when there is no witness: the first function that was tried, and its error."""
    I_h = Operator(rule, probes.assorted_meshes()["uneven"][0], s)
    v = probes.functions(I_h.cells, s)[0]
    return Witness(I_h.nodes, v, I_h(v), "$v - I_hv$", GRID, v(GRID) - I_h(v)(GRID))
