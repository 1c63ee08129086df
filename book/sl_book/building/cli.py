"""The `sl-book` command. Results go to standard output; progress and errors to standard error."""

import json
import tempfile
from pathlib import Path
from typing import Any

import click

from sl_book.building import runner, site, source

_out = click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="_build",
    show_default=True,
    help="The folder to write into.",
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except OSError as error:
            raise click.ClickException(f"{error}. Check the path and its permissions.") from None


@click.group(cls=_Commands)
def main() -> None:
    """Build, re-run and verify the companion to arXiv:2508.03455.

    In a folder that holds a copy of the book, every command uses that copy.
    """


@main.command()
@_out
def build(out: Path) -> None:
    """Execute every notebook and build the site."""
    click.echo(site.build(source.book_root(), out))


@main.command()
@click.argument("name")
@click.option("-p", "pairs", nargs=2, multiple=True, metavar="PARAMETER VALUE", help="Set one.")
@click.option(
    "-f",
    "file",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A YAML file of parameters, which -p overrides.",
)
@_out
def run(name: str, pairs: tuple[tuple[str, str], ...], file: Path | None, out: Path) -> None:
    """Run one notebook with your own parameters.

    NAME is a chapter, such as figure_3, or the path of a notebook.
    """
    from sl_book.building import single

    parameters = (source.read_parameter_file(file) if file else {}) | dict(pairs)
    for path in single.run(source.find_notebook(name), parameters, out):
        click.echo(path)


@main.command()
@click.option("--json", "as_json", is_flag=True, help="Print the records as a JSON list.")
def verify(as_json: bool) -> None:
    """Run every check and list the verdicts."""
    with tempfile.TemporaryDirectory() as folder:
        paths = source.chapters(source.book_root())
        executed = runner.execute(paths, Path(folder), {}, keep_going=True)
    claims = [claim for chapter in executed for claim in chapter.claims]
    if as_json:
        click.echo(json.dumps(claims, indent=2))
    else:
        for claim in claims:
            verdict = click.style(
                claim["verdict"], "red" if claim["verdict"] == "fails" else "green"
            )
            click.echo(f"{claim['claim']}\n    {verdict} ({claim['method']}, {claim['notebook']})")
    if errors := [chapter.error for chapter in executed if chapter.error]:
        raise click.ClickException("\n".join(errors))


@main.command()
@_out
def pdf(out: Path) -> None:
    """Write the whole book as book.pdf. Needs Chromium or Chrome."""
    from sl_book.building.pdf import build_pdf

    click.echo(build_pdf(source.book_root(), out))


@main.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def copy(folder: Path) -> None:
    """Put editable copies of the notebooks and pages in FOLDER."""
    if folder.exists() and any(folder.iterdir()):
        raise click.ClickException(f"{folder} is not empty: name a new folder.")
    source.copy_book(source.SHIPPED, folder)
    click.echo(folder / "notebooks")
