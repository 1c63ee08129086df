"""Alter each measured display in many ways, and list the forms that its check lets through.

    python tests/mutants/run.py [CHAPTER ...]

A form that passes must be listed in still_true.yaml, under the reason why it is no fault.
"""

import ast
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from unittest.mock import patch

import matplotlib
import nbformat
import yaml
from false_forms import mutants

from sl_book.display import page
from sl_book.evidence.estimates.findings import judge
from sl_book.evidence.estimates.study import Display, Study

HERE = Path(__file__).resolve().parent
NOTEBOOKS = HERE.parents[1] / "notebooks"
CHAPTERS = ("proof_consistency", "proof_advection", "proof_composition", "proof_runs")
UNDECIDED = "Not decided"
# Such as the norm of a number, or the root of a negative one. These forms are not counted.
ILL_FORMED = (AttributeError, TypeError, UnboundLocalError, ValueError, ZeroDivisionError)


@dataclass
class Trial:
    """One check, and what became of the altered forms of its display."""

    study: Study
    display: Display
    orders: Sequence[int] | None
    covers: Sequence[str]
    rejected: list[str] = field(default_factory=list)
    passed: list[str] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.display.__name__

    def holds(self, display: Display) -> bool:
        """Whether the lines hold. Controls play no part, so they catch nothing by accident."""
        traces = self.study.traces(display, self.orders)
        lines = [trace for trace in traces if not trace.bounds[0].miss]
        return all(finding.holds for finding in judge(lines))

    def try_forms(self, source: ast.FunctionDef) -> None:
        """The chapter's functions keep their norms, so a form costs little more than arithmetic."""
        if not self.holds(self.display):
            raise AssertionError(f"{self.name} does not hold as it stands.")
        [case, *_] = next(iter(self.study.families.values()))
        for mutant in mutants(source, case):
            names = dict(self.display.__globals__)
            exec(compile(ast.Module([mutant.function], []), mutant.name, "exec"), names)
            with suppress(*ILL_FORMED):
                outcome = self.passed if self.holds(names[self.name]) else self.rejected
                outcome.append(mutant.name)


def try_chapter(chapter: str) -> list[Trial]:
    """Run the chapter with its defaults, and then each altered form of each display it covers."""
    notebook = nbformat.read(NOTEBOOKS / f"{chapter}.ipynb", as_version=4)
    code = ast.parse("\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code"))
    functions = {node.name: node for node in code.body if isinstance(node, ast.FunctionDef)}
    trials = []

    def note(study: Study, claim: str, display: Display, **options: Any) -> None:
        if covers := options.get("covers"):
            trials.append(Trial(study, display, options.get("orders"), covers))

    matplotlib.use("agg")
    with patch.object(Study, "check", note), patch.object(page, "display"):
        exec(compile(code, chapter, "exec"), {})
    for trial in trials:
        trial.try_forms(functions[trial.name])
    return trials


def listed() -> dict[tuple[str, str], str]:
    """The reason for each form that may pass, by the name of its function and the form."""
    reasons = yaml.safe_load((HERE / "still_true.yaml").read_text(encoding="utf-8"))
    return {
        (name, form): reason
        for reason, displays in reasons.items()
        for name, forms in displays.items()
        for form in forms
    }


def faults(trials: list[Trial]) -> list[str]:
    """The forms that pass for no listed reason, and the listed forms that do not pass."""
    tried = {trial.name for trial in trials}
    expected = [(name, form) for name, form in listed() if name in tried]
    passed = [(trial.name, form) for trial in trials for form in trial.passed]
    found = [
        f"{name} lets through: {form}" for name, form in passed if (name, form) not in expected
    ]
    found += [
        f"{name} does not pass: {form}" for name, form in expected if (name, form) not in passed
    ]
    found += [f"{trial.name} rejects no form." for trial in trials if not trial.rejected]
    return found


def summary(trials: list[Trial]) -> str:
    known = listed()
    displays = {number for trial in trials for number in trial.covers}
    rejected = sum(len(trial.rejected) for trial in trials)
    reasons = [
        known.get((trial.name, form), UNDECIDED) for trial in trials for form in trial.passed
    ]
    undecided = reasons.count(UNDECIDED)
    return (
        f"Of {rejected + len(reasons):,} altered forms of {len(displays)} displays, "
        f"{rejected:,} are rejected, {len(reasons) - undecided} are still true, "
        f"and the rest, {undecided}, we cannot decide."
    )


if __name__ == "__main__":
    every = [trial for chapter in sys.argv[1:] or CHAPTERS for trial in try_chapter(chapter)]
    unexplained = faults(every)
    print(*unexplained, summary(every), sep="\n")
    sys.exit(bool(unexplained))
