"""`sl-book build` and `pdf`: work in a staging folder, and publish what is whole."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import click
import nbformat
import yaml

from sl_book import cache
from sl_book.building.pages import pdf, weight
from sl_book.building.pages.writing import write_pages
from sl_book.building.publishing import layout
from sl_book.building.publishing.output import Destination, is_current, publish, staging
from sl_book.building.reading.source import chapters, copy_book, pages
from sl_book.building.running import reuse
from sl_book.building.running.runner import read_all

_CELL_ID = re.compile(r'(?m)^   "id": ".*\n')  # nbformat draws one at random for each new cell


def build_book(root: Path, out: Path, *, with_site: bool, with_pdf: bool, fresh: bool) -> None:
    """Bring the site, the PDF or both up to date. If `fresh`, reuse nothing."""
    website = list(layout.site(out, root)) if with_site else []
    printed = [layout.pdf(out)] if with_pdf else []
    if with_pdf:
        pdf.find_browser()  # before the long part
    with staging(out, website + printed) as stage:
        installation = reuse.installation(for_pages=True)
        _prepare(root, stage, fresh)
        inputs = cache.digest(installation, _contents(stage))

        def is_needed(name: str, places: list[Destination]) -> bool:
            if places and not fresh and all(is_current(out, place, inputs) for place in places):
                click.echo(f"Reused {name}, since no page has changed.", err=True)
                return False
            return bool(places)

        results: list[tuple[Path, Destination]] = []
        if is_needed("the site", website):
            results += zip([_site(stage), stage / "output"], website, strict=True)
        if is_needed("the PDF", printed):
            pdf.print_book(_sphinx(stage, "singlehtml"), pages(root)[0], stage / "pdf" / "book.pdf")
            results.append((stage / "pdf", printed[0]))
        publish(out, results, inputs)


def _contents(stage: Path) -> dict[str, str]:
    """A checksum of each file that Sphinx is given."""
    found = {}
    for path in stage.rglob("[!.]*"):
        name = path.relative_to(stage).as_posix()
        if path.suffix == ".ipynb":
            found[name] = cache.digest(_CELL_ID.sub("", path.read_text(encoding="utf-8")))
        elif path.is_file():
            found[name] = cache.file_digest(path)
    return found


def _prepare(root: Path, stage: Path, fresh: bool) -> None:
    """Get the results of every chapter, and write the pages that Sphinx will read."""
    copy_book(root, stage)
    (stage / "output").mkdir()
    (stage / "downloads").mkdir()
    executed = reuse.execute(root, stage, read_all(chapters(stage)), fresh=fresh, strict=True)
    for chapter in executed:
        weight.compact_pictures(chapter.notebook)
        download = stage / "downloads" / f"{chapter.name}.ipynb"
        nbformat.write(weight.for_download(chapter.notebook), download)
    write_pages(stage, executed)
    config = yaml.safe_load((stage / "_config.yml").read_text(encoding="utf-8"))
    config["execute"] = {"execute_notebooks": "off"}
    (stage / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")


def _site(stage: Path) -> Path:
    html = _sphinx(stage, "html")
    # The theme's download button should give the notebooks as they ran.
    shutil.copytree(stage / "downloads", html / "_sources" / "notebooks", dirs_exist_ok=True)
    weight.prune(html)
    saved_solutions = shutil.ignore_patterns("*.nc")  # large, and no page links to them
    shutil.copytree(stage / "output", html / "figures", ignore=saved_solutions)
    return html


def _sphinx(stage: Path, builder: str) -> Path:
    """Run Jupyter Book with warnings as errors, and return the folder that it wrote."""
    click.echo(f"Building {builder}", err=True)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    command += [str(stage), "--builder", builder, "-W", "--keep-going", "-q"]
    done = subprocess.run(
        command, capture_output=True, text=True, env=os.environ | {"NO_COLOR": "1"}
    )
    if done.returncode:
        warnings = done.stderr.split("Traceback (most recent call last)")[0] or done.stderr
        raise click.ClickException(f"The pages did not build:\n{warnings.replace(f'{stage}/', '')}")
    return stage / "_build" / builder
