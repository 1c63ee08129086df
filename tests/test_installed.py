"""The package as it is installed: from a wheel, from git, read-only, and interrupted."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest

from sl_book.building.reading.source import copy_book

ROOT = Path(__file__).parents[1]


def run(*command, cwd, **environment):
    environment = os.environ | {"PYTHONPATH": ""} | environment  # which could hide the install
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder): path.read_bytes() for path in files}


def install(source, folder):
    """A new environment that holds `source`, and an unrelated folder to work in."""
    uv, python = (sys.executable, "-m", "uv"), folder / "env/bin/python"
    run(*uv, "venv", "--python", sys.executable, "env", cwd=folder)
    pins = ("--constraint", ROOT / "requirements.txt")
    run(*uv, "pip", "install", "--compile-bytecode", "--python", python, *pins, source, cwd=folder)
    (folder / "elsewhere").mkdir()
    return folder / "env/bin/sl-book", folder / "elsewhere"


@pytest.mark.installed
def test_a_wheel_holds_the_book_and_can_build_run_and_verify(tmp_path, small_book):
    run(sys.executable, "-m", "uv", "build", "--out-dir", tmp_path, cwd=ROOT)
    [wheel] = tmp_path.glob("*.whl")
    assert sum(name.endswith("/cli.py") for name in ZipFile(wheel).namelist()) == 1
    sl_book, here = install(wheel, tmp_path)
    run(sl_book, "run", "figure_3", "-p", "meshes", "20, 40", cwd=here)
    assert (here / "_build/runs/figure_3/figure-3.csv").is_file()

    # The other tests build the whole book, so it is enough that the wheel's is the same.
    run(sl_book, "copy", "mine", cwd=here)
    copy_book(ROOT, tmp_path / "checkout")
    assert contents(here / "mine") == contents(tmp_path / "checkout")

    assert (here / "mine/formal/Main.v").is_file()
    run(sl_book, "run", "formal_proof", cwd=here, PATH=str(here))  # so that there is no Coq
    page = (here / "_build/runs/formal_proof/formal_proof.html").read_text(encoding="utf-8")
    text = re.sub(r"<[^>]*>", "", page)
    assert "Definition convergence" in text and "not checked on this machine" in text
    assert 'class="check green"' not in page
    if os.environ.get("SL_BOOK_REQUIRE_COQ"):
        printed = run(sl_book, "proof", cwd=here)
        assert "site-packages" in printed and "theorems_3_2_and_3_4 : convergence" in printed

    small = small_book(
        "from sl_book.evidence import claims",
        "claims.exact('P1: a check', 0, cases='one case', control=('a fault', 1))",
        page="# Claims\n\n<!-- ledger -->\n\n<!-- colophon -->\n",
    )
    run(sl_book, "build", cwd=small)
    assert "P1: a check" in (small / "_build/html/book/claims.html").read_text(encoding="utf-8")
    [record] = json.loads(run(sl_book, "verify", "P1", "--json", cwd=small))
    assert record["notebook"] == "only"


@pytest.mark.installed
def test_an_install_from_git_holds_the_chapters(tmp_path):
    litter = shutil.ignore_patterns(".*", "_build", "dist", "__pycache__")
    repository = shutil.copytree(ROOT, tmp_path / "repository", ignore=litter)
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for words in (["init"], ["add", "."], ["commit", "-m", "Everything"]):
        run(*git, *words, cwd=repository)
    sl_book, here = install(f"git+{repository.as_uri()}", tmp_path)
    assert "your_problem: " in run(sl_book, "list", cwd=here)


@pytest.mark.slow
def test_the_solver_needs_nowhere_to_write(tmp_path):
    # Permissions do not stop root, but nobody can make a folder inside a file.
    shutil.copytree(ROOT / "sl_core", tmp_path / "sl_core", ignore=lambda *_: ["__pycache__"])
    for package in list(tmp_path.rglob("__init__.py")):
        package.with_name("__pycache__").touch()
    nowhere = str(tmp_path / "sl_core/__pycache__/cache")
    code = "import sl_core as s; print(s.error(s.solve(s.paper_problem(), s.Hermite(3), 40, 16)))"
    printed = run(sys.executable, "-c", code, cwd=tmp_path, NUMBA_CACHE_DIR=nowhere, HOME=nowhere)
    assert float(printed) == pytest.approx(0.00291468, rel=1e-5)


def test_a_long_run_shows_progress_and_can_be_interrupted():
    code = "import sl_core as sl; sl.solve(sl.paper_problem(), sl.Hermite(5), 1000, 10**9)"
    with subprocess.Popen(
        [sys.executable, "-c", code],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            assert any("step/s" in line for line in process.stderr)
            process.send_signal(signal.SIGINT)
            assert "KeyboardInterrupt" in process.communicate(timeout=60)[1]
        finally:
            process.kill()
