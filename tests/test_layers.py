"""Imports run downwards only, as book/contributing.md lays out."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAPER = [
    "checks",
    "functions",
    "interpolation",
    "mesh",
    "norms",
    "operators",
    "paper",
    "problem",
    "rules",
    "scheme",
]
NOTEBOOK_TOOLS = "matplotlib IPython click z3 papermill sphinx nbformat"
BUILDING = [
    f"sl_book.building.{part}"
    for part in ("reading", "running", "publishing", "pages", "commands", "cli")
]
FORBIDDEN = {  # what each part must not import
    **{f"sl_core.{name}": "numba sl_core.solver sl_core.studies" for name in PAPER},
    "sl_core": f"sl_book {NOTEBOOK_TOOLS}",
    "sl_core.reading": "numba sl_core.solver sl_core.studies",
    "sl_core.solver": "sl_core.studies",
    "sl_book.inputs": "sl_book.experiments sl_book.display sl_book.evidence sl_book.building",
    "sl_book.experiments": "sl_book.display sl_book.evidence sl_book.building",
    "sl_book.display": "sl_book.evidence sl_book.building sphinx papermill",
    "sl_book.evidence": "sl_book.building sphinx papermill",
    "sl_book.building": "sl_book.inputs sl_book.experiments sl_book.display sl_book.evidence",
    **{part: " ".join(BUILDING[place + 1 :]) for place, part in enumerate(BUILDING)},
}


def module_files():
    files = {}
    for package in (ROOT / "sl_core", ROOT / "book/sl_book"):
        for path in package.rglob("*.py"):
            parts = path.relative_to(package.parent).with_suffix("").parts
            files[".".join(parts).removesuffix(".__init__")] = path
    return files


def imports_of(path):
    """Those inside functions count too."""
    found = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import."
            names = [f"{node.module}.{alias.name}" for alias in node.names]
            found |= {name if name in FILES else node.module for name in names}
    return found


def is_in(module, package):
    return f"{module}.".startswith(f"{package}.")


FILES = module_files()
IMPORTS = {module: imports_of(path) for module, path in FILES.items()}


def test_there_is_no_circle():
    order = list(TopologicalSorter(IMPORTS).static_order())  # a circle raises, and is named
    assert order.index("sl_core.problem") < order.index("sl_core.solver.solution")


@pytest.mark.parametrize("part", FORBIDDEN)
def test_a_part_imports_nothing_above_it(part):
    modules = [module for module in IMPORTS if is_in(module, part)]
    offences = [
        f"{module} imports {name}"
        for module in modules
        for name in IMPORTS[module]
        if any(is_in(name, above) for above in FORBIDDEN[part].split())
    ]
    assert modules and offences == []


def test_only_the_paper_is_at_the_top_level():
    assert sorted(path.stem for path in (ROOT / "sl_core").glob("[a-z]*.py")) == PAPER


def test_the_scheme_as_written_loads_no_compiler():
    code = """
import sys
import sl_core as sl
for operator in (sl.Spline(3), sl.Hermite(5)):
    sl.iterate(sl.paper_problem(), operator, 8, 2)
print(*sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    loaded = set(done.stdout.split())
    assert "scipy.interpolate" in loaded
    assert not loaded & {"numba", "llvmlite", "sl_book", *NOTEBOOK_TOOLS.split()}
