"""Readers' copies of the released chapters. Each archive holds all those of one version."""

import ast
import inspect
import json
from pathlib import Path
from types import ModuleType
from zipfile import ZipFile

import pytest

RELEASED = Path(__file__).parent / "released"
ARCHIVES = {1: RELEASED / "notebooks.zip", 2: RELEASED / "version_2/notebooks.zip"}
SAMPLE = {1: "appendix", 2: "gallery interpolation proof_composition proof_theorem_34"}


def released_notebooks():
    texts = {}
    for version, path in ARCHIVES.items():
        with ZipFile(path) as archive:
            for name in archive.namelist():
                texts[version, Path(name).stem] = archive.read(name)
    return texts


NOTEBOOKS = released_notebooks()


def code_of(notebook):
    cells = [cell for cell in json.loads(notebook)["cells"] if cell["cell_type"] == "code"]
    return ast.parse("\n".join("".join(cell["source"]) for cell in cells))


def our_imports(code):
    """What the notebook imports from our packages, less any name that it binds again."""
    names = {}
    for node in ast.walk(code):
        if isinstance(node, ast.Import | ast.ImportFrom) and " sl_" in ast.unparse(node):
            exec(ast.unparse(node), names)
    for node in ast.walk(code):
        match node:
            case ast.Name(id=name, ctx=ast.Store()) | ast.arg(arg=name):
                names.pop(name, None)
    return names


def resolve(node, names):
    """The object that `name` or `module.name` stands for, if it is one of ours."""
    match node:
        case ast.Name(id=name):
            return names.get(name)
        case ast.Attribute(value=owner, attr=name):
            module = resolve(owner, names)
            return getattr(module, name) if isinstance(module, ModuleType) else None
    return None


@pytest.mark.parametrize("version, name", NOTEBOOKS)
def test_its_names_exist_and_its_calls_bind(version, name):
    code = code_of(NOTEBOOKS[version, name])
    names = our_imports(code)
    assert [node for node in ast.walk(code) if resolve(node, names) is not None]
    for call in (node for node in ast.walk(code) if isinstance(node, ast.Call)):
        function = resolve(call.func, names)
        if inspect.isfunction(function) or inspect.isfunction(function.__init__):
            positional = [each for each in call.args if not isinstance(each, ast.Starred)]
            keywords = {each.arg: None for each in call.keywords if each.arg}
            inspect.signature(function).bind_partial(*positional, **keywords)


@pytest.mark.slow
@pytest.mark.parametrize(
    "version, name", [(version, name) for version in SAMPLE for name in SAMPLE[version].split()]
)
def test_it_runs_and_its_checks_pass(sl_book, tmp_path, version, name):
    copy = tmp_path / f"{name}.ipynb"
    copy.write_bytes(NOTEBOOKS[version, name])
    done = sl_book("run", copy, "--out", tmp_path / "out")
    assert done.returncode == 0, done.stderr
    assert "not shown" not in (done.stdout + done.stderr).lower()
    assert (tmp_path / "out/runs" / name / f"{name}.html").is_file()
