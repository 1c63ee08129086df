import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
import yaml
from click import ClickException

from sl_book.building import pdf

ROOT = Path(__file__).parents[1]


def git_status():
    return subprocess.run(["git", "status", "--porcelain"], cwd=ROOT, capture_output=True).stdout


@pytest.fixture(scope="session")
def sl_book():
    """Run the command as a user would, in a process of its own."""

    def run(*arguments, cwd=ROOT, **environment):
        command = [sys.executable, "-c", "from sl_book.building.cli import main; main()"]
        return subprocess.run(
            [*command, *map(str, arguments)],
            cwd=cwd,
            env=os.environ | environment,
            capture_output=True,
            text=True,
        )

    return run


@pytest.fixture(scope="session")
def built(sl_book, tmp_path_factory):
    """The folder into which the whole book has been built."""
    out, before = tmp_path_factory.mktemp("book"), git_status()
    done = sl_book("build", "--out", out)
    assert done.returncode == 0, done.stderr
    assert git_status() == before
    return out


@pytest.fixture
def small_book(tmp_path):
    """Make a book of one chapter, `only`, from the given code cells."""

    def write(*cells, page="# Claims\n\n<!-- ledger -->\n"):
        for folder in ("book/_static", "notebooks"):
            (tmp_path / folder).mkdir(parents=True, exist_ok=True)
        for name in ("_config.yml", "book/_static/book.css"):
            (tmp_path / name).write_bytes((ROOT / name).read_bytes())
        toc = {"format": "jb-book", "root": "book/claims", "chapters": [{"file": "notebooks/only"}]}
        (tmp_path / "_toc.yml").write_text(yaml.safe_dump(toc))
        (tmp_path / "book/claims.md").write_text(page)
        notebook = nbformat.v4.new_notebook(
            cells=[nbformat.v4.new_markdown_cell("# Only"), *map(nbformat.v4.new_code_cell, cells)],
            metadata=nbformat.read(ROOT / "notebooks/p1.ipynb", 4).metadata,
        )
        nbformat.write(notebook, tmp_path / "notebooks/only.ipynb")
        return tmp_path

    return write


@pytest.fixture(scope="session")
def needs_chromium():
    try:
        pdf.find_browser()
    except ClickException as missing:
        (pytest.fail if os.environ.get("SL_BOOK_REQUIRE_BROWSER") else pytest.skip)(missing.message)
