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
COMMAND = [sys.executable, "-c", "from sl_book.building.cli import main; main()"]


def git_status():
    return subprocess.run(["git", "status", "--porcelain"], cwd=ROOT, capture_output=True).stdout


@pytest.fixture(scope="session")
def start_sl_book():
    """Start the command as a user would, in a process of its own."""

    def start(*arguments, cwd=ROOT, **environment):
        return subprocess.Popen(
            [*COMMAND, *map(str, arguments)],
            cwd=cwd,
            env=os.environ | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    return start


@pytest.fixture(scope="session")
def sl_book(start_sl_book):
    """Run the command to its end."""

    def run(*arguments, **options):
        with start_sl_book(*arguments, **options) as process:
            stdout, stderr = process.communicate()
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    return run


@pytest.fixture(scope="session")
def built(sl_book, tmp_path_factory, request):
    """The folder into which the whole book has been built. This one run gives the PDF too."""
    out, before = tmp_path_factory.mktemp("book"), git_status()
    pdf_is_tested = any(test.name == "test_the_pdf" for test in request.session.items)
    options = ["--pdf"] if pdf_is_tested and not why_no_browser() else []
    done = sl_book("build", *options, "--out", out)
    assert done.returncode == 0, done.stderr
    assert git_status() == before
    return out


@pytest.fixture
def small_book(tmp_path):
    """Make a book whose chapter `only` has the given cells. Keywords give further chapters."""

    def write(*cells, page="# Claims\n\n<!-- ledger -->\n", **chapters):
        for folder in ("book/_static", "notebooks"):
            (tmp_path / folder).mkdir(parents=True, exist_ok=True)
        for name in ("_config.yml", "book/_static/book.css"):
            (tmp_path / name).write_bytes((ROOT / name).read_bytes())
        chapters = {"only": cells} | chapters
        entries = [{"file": f"notebooks/{name}"} for name in chapters]
        toc = {"format": "jb-book", "root": "book/claims", "chapters": entries}
        (tmp_path / "_toc.yml").write_text(yaml.safe_dump(toc))
        (tmp_path / "book/claims.md").write_text(page)
        metadata = nbformat.read(ROOT / "notebooks/p1.ipynb", 4).metadata
        for name, sources in chapters.items():
            title = nbformat.v4.new_markdown_cell(f"# {name.capitalize()}")
            code = map(nbformat.v4.new_code_cell, sources)
            notebook = nbformat.v4.new_notebook(cells=[title, *code], metadata=metadata)
            nbformat.write(notebook, tmp_path / f"notebooks/{name}.ipynb")
        return tmp_path

    return write


def why_no_browser():
    try:
        pdf.find_browser()
    except ClickException as missing:
        return missing.message
    return None


@pytest.fixture(scope="session")
def needs_chromium():
    if reason := why_no_browser():
        (pytest.fail if os.environ.get("SL_BOOK_REQUIRE_BROWSER") else pytest.skip)(reason)
