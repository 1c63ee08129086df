import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
import yaml
from click import ClickException
from filelock import FileLock

from sl_book.building.pages import pdf
from sl_book.cores import workers

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-c", "from sl_book.building.cli import main; main()"]


def pytest_addoption(parser):
    parser.addoption("--fresh", action="store_true", help="Build the book with nothing reused.")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    return workers()


@pytest.hookimpl(trylast=True)  # after the deselection
def pytest_collection_modifyitems(items):
    """Start the book's build at once, and do what else there is while it runs."""
    waiting = [test for test in items if "built" in test.fixturenames]
    others = [test for test in items if "built" not in test.fixturenames]
    items[:] = waiting[:1] + others + waiting[1:]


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
    """The folder into which the whole book has been built, once for all of pytest's processes.

    This one run gives the PDF too. It reuses the results of `make`, unless `--fresh` is given.
    """
    shared = tmp_path_factory.getbasetemp()
    if hasattr(request.config, "workerinput"):
        shared = shared.parent
    out = shared / "book"
    complaints = shared / "book.errors"
    options = ["--fresh"] if request.config.getoption("--fresh") else []
    if any(test.name == "test_the_pdf" for test in request.session.items) and not why_no_browser():
        options.append("--pdf")
    with FileLock(shared / "book.lock"):
        if not complaints.exists():
            before = git_status()
            done = sl_book("build", *options, "--out", out)
            litter = "" if git_status() == before else "The build has changed `git status`."
            failure = f"Exit status {done.returncode}. {done.stderr}"
            complaints.write_text(failure if done.returncode else litter, encoding="utf-8")
    if complaint := complaints.read_text(encoding="utf-8"):
        pytest.fail(complaint, pytrace=False)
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
