"""Build the site and the PDF in a staging folder, and put them in place once they are whole."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import click
import nbformat
import yaml

from sl_book.building import layout, pdf, weight
from sl_book.building.output import publish, staging
from sl_book.building.pages import write_pages
from sl_book.building.runner import execute, read_all
from sl_book.building.source import chapters, copy_book, pages


def build(root: Path, out: Path, *, with_site: bool, with_pdf: bool) -> None:
    """Run the chapters once, for the site, the PDF or both."""
    html, figures = layout.site(out, root)
    destinations = [html, figures] if with_site else []
    if with_pdf:
        pdf.find_browser()  # before the long part
        destinations.append(layout.pdf(out))
    with staging(out, destinations) as stage:
        _prepare(root, stage)
        staged = [_site(stage), stage / "output"] if with_site else []
        if with_pdf:
            pdf.print_book(_sphinx(stage, "singlehtml"), pages(root)[0], stage / "pdf" / "book.pdf")
            staged.append(stage / "pdf")
        publish(out, list(zip(staged, destinations, strict=True)))


def _prepare(root: Path, stage: Path) -> None:
    """Execute every chapter and write the pages that Sphinx will read."""
    copy_book(root, stage)
    (stage / "output").mkdir()
    (stage / "downloads").mkdir()
    executed = execute(read_all(chapters(stage)), stage)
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
