"""Import paths of earlier releases, which readers' notebooks and pickles use.

Nothing is loaded until it is asked for.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any


def _moved(old: str, new: str, modules: str) -> dict[str, list[str]]:
    """Rows for modules that went from one package to another, and kept their names."""
    return {f"{old}.{name}": [f"{new}.{name}"] for name in modules.split()}


# An old module, and the modules that now hold its names; these may be old paths themselves.
# An old package has none. "module:name" is a name that has left a module which is still there.
HOMES: dict[str, list[str]] = {
    # Version 2
    **_moved("sl_core", "sl_core.reading", "branches data formulas notation parser survey"),
    **_moved("sl_core", "sl_core.solver", "solution stepping"),
    "sl_core.storage": ["sl_core.solver.storage", "sl_core.solver.loading"],
    **_moved("sl_core", "sl_core.studies", "fourier spectral"),
    "sl_core.prediction": ["sl_core.studies.prediction", "sl_core.studies.defect"],
    "sl_core.kernels": [],
    **_moved(
        "sl_core.kernels",
        "sl_core.solver.kernels",
        "advect average block compiler fit program spline step",
    ),
    **_moved("sl_book", "sl_book.inputs", "initial_data parameters samples"),
    **_moved("sl_book", "sl_book.experiments", "gallery paper planning refinement"),
    **_moved("sl_book.evidence", "sl_book.experiments", "hypotheses smoothness"),
    **_moved("sl_book.evidence", "sl_book.evidence.algebra", "jets symbolic"),
    **_moved("sl_book.evidence", "sl_book.evidence.exact", "interpolants piecewise rational"),
    **_moved("sl_book.evidence", "sl_book.evidence.deduction", "typeset"),
    "sl_book.evidence.decide": ["sl_book.evidence.deduction.satisfiability"],
    "sl_book.evidence.proofs": [
        "sl_book.evidence.deduction.proofs",
        "sl_book.evidence.deduction.symbols",
    ],
    "sl_book.evidence.levels": ["sl_book.evidence.estimates.trajectories"],
    "sl_book.evidence.precise": ["sl_book.evidence.exact.high_precision"],
    "sl_book.evidence.steps": ["sl_book.evidence.deduction.premises"],
    "sl_book.display.figures:check_against_print": ["sl_book.evidence.against_print"],
    # Version 1
    "sl_core.numerics": [],
    **{
        f"sl_core.numerics.{name}": [f"sl_core.{name}", "sl_core"]
        for name in ("checks", "formulas", "functions", "interpolation", "mesh", "norms")
        + ("operators", "parser", "problem", "solver", "spectral")
    },
    "sl_core.support": [],
    **_moved("sl_core.support", "sl_book.evidence", "claims hypotheses jets symbolic trials"),
    **_moved("sl_core.support", "sl_book.display", "figures page plots"),
    "sl_core.support.paper": ["sl_book.paper", "sl_core.paper"],
    "sl_core.support.parameters": ["sl_book.parameters"],
    "sl_core.support.studies": ["sl_core.studies"],
    "sl_core.publishing": [],
    "sl_core.publishing.cli": ["sl_book.building.cli"],
}


def old_names(module: str) -> Callable[[str], Any]:
    """A `__getattr__` for a module, which finds the names and submodules that have left it."""

    def find(name: str) -> Any:
        if f"{module}.{name}" in HOMES:
            return import_module(f"{module}.{name}")
        if f"{module}:{name}" in HOMES:
            [home] = HOMES[f"{module}:{name}"]
            return getattr(import_module(home), name)
        raise AttributeError(f"module {module!r} has no attribute {name!r}")

    return find


class Forwarder(Loader):
    """An import hook: finds each old module, and fills it from the new homes of its names."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        if name not in HOMES:
            return None
        return ModuleSpec(name, self, is_package=not HOMES[name])

    def exec_module(self, module: ModuleType) -> None:
        homes = [import_module(home) for home in HOMES[module.__name__]]
        if len(homes) == 1:  # the very module, so that setting one of its names still has effect
            sys.modules[module.__name__] = homes[0]
            return
        for home in reversed(homes):
            names = {name: value for name, value in vars(home).items() if name[:2] != "__"}
            vars(module).update(names)


sys.meta_path.insert(0, Forwarder())  # before any folder that an older version left behind
