"""Build the site in a staging folder, and put it in place only once it is whole."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click
import nbformat
import yaml

from sl_book.building.pages import write_pages
from sl_book.building.runner import execute
from sl_book.building.source import chapters, copy_book


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """A scratch folder inside `out`, from which results can be moved by renaming."""
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="staging-", dir=out) as folder:
        yield Path(folder).resolve()


def replace(target: Path, new: Path) -> None:
    """Swap a finished folder into place. The old one goes into the staging folder."""
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.exists():
        target.rename(new.with_name(f"{new.name}-old"))
    new.rename(target)


def prepare(root: Path, stage: Path) -> None:
    """Execute every chapter and write the pages that Sphinx will read."""
    copy_book(root, stage)
    (stage / "output").mkdir()
    (stage / "downloads").mkdir()
    executed = execute(chapters(stage), stage, {})
    for chapter in executed:
        nbformat.write(chapter.notebook, stage / "downloads" / f"{chapter.name}.ipynb")
    write_pages(stage, executed)
    config = yaml.safe_load((stage / "_config.yml").read_text(encoding="utf-8"))
    config["execute"] = {"execute_notebooks": "off"}
    (stage / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")


def sphinx(stage: Path, builder: str) -> Path:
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


def build(root: Path, out: Path) -> Path:
    with staging(out) as stage:
        prepare(root, stage)
        html = sphinx(stage, "html")
        # The theme's download button should give the notebooks as they ran.
        shutil.copytree(stage / "downloads", html / "_sources" / "notebooks", dirs_exist_ok=True)
        shutil.copytree(stage / "output", html / "figures")
        replace(out / "figures", stage / "output")
        replace(out / "html", html)
    return out / "html" / "index.html"
