"""The `sl-book` command. Results go to standard output; progress and errors to standard error."""

import json
import signal
from pathlib import Path
from typing import Any

import click

from sl_book.building.reading import (
    source,  # each command imports the rest, so that --help is quick
)

_out = click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default="_build",
    show_default=True,
    help="The folder to write into.",
)
_fresh = click.option("--fresh", is_flag=True, help="Reuse nothing from an earlier run.")


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # clear up, as after Ctrl-C
        try:
            return super().invoke(ctx)
        except OSError as error:
            raise click.ClickException(f"{error}. Check the path and its permissions.") from None


@click.group(cls=_Commands)
@click.version_option(package_name="sl-core", prog_name="sl-book")
def main() -> None:
    """Build, re-run and verify the companion to arXiv:2508.03455.

    In a folder that holds a copy of the book, every command uses that copy.
    """


@main.command()
@click.option("--pdf", "with_pdf", is_flag=True, help="Write book.pdf too, from the same run.")
@_out
@_fresh
def build(with_pdf: bool, out: Path, fresh: bool) -> None:
    """Run the notebooks that a change could touch, and build the site."""
    from sl_book.building.commands.build import build_book

    build_book(source.book_root(), out, with_site=True, with_pdf=with_pdf, fresh=fresh)
    click.echo(out / "html" / "index.html")
    if with_pdf:
        click.echo(out / "book.pdf")


@main.command("list")
def list_chapters() -> None:
    """List the chapters, with their parameters and defaults."""
    for path in source.chapters(source.book_root()):
        notebook = source.read_notebook(path)
        click.echo(f"{click.style(path.stem, bold=True)}: {source.title(notebook)}")
        for name, default in source.parameter_defaults(notebook).items():
            click.echo(f"    {name} = {default}")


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

    NAME is a chapter, such as figure_3, or the path of a notebook. The page is written whatever
    the verdicts are. The exit status is 1 if a check fails, and 0 if one is only not shown.
    """
    from sl_book.building.commands.run import rerun
    from sl_book.building.running import outcomes

    done = rerun(source.find_notebook(name), dict(pairs), file, out)
    for record in done.claims:
        if not outcomes.is_green(record):
            click.echo(outcomes.describe(record, with_evidence=True), err=True)
    for note in outcomes.reservations(done.claims):
        click.echo(note, err=True)
    for path in done.files:
        click.echo(path)
    if failures := outcomes.failures(done.claims):
        raise click.ClickException("\n".join(failures))


@main.command()
@click.argument("claims", nargs=-1, metavar="[CLAIM]...")
@click.option("--json", "as_json", is_flag=True, help="Print the records as a JSON list.")
@_fresh
def verify(claims: tuple[str, ...], as_json: bool, fresh: bool) -> None:
    """Run the checks, all or some, and list the verdicts.

    CLAIM is the paper's name for a result or a display, such as "Lemma 3.1", P2 or 3.29.
    """
    from sl_book.building.commands.verify import verify_claims
    from sl_book.building.running import outcomes

    report = verify_claims(source.book_root(), list(claims), fresh=fresh)
    if as_json:
        click.echo(json.dumps(report.records, indent=2))
    else:
        strongest_first = [record for group in report.by_strength.values() for record in group]
        for record in strongest_first if claims else report.records:
            click.echo(outcomes.describe(record, with_evidence=bool(claims)))
        counts = [f"{kind} ({len(group)})" for kind, group in report.by_strength.items() if group]
        if counts:
            click.echo(f"Evidence, the strongest first: {', '.join(counts)}.")
    for note in report.notes:
        click.echo(note, err=as_json)
    if report.errors:
        raise click.ClickException("\n".join(report.errors))


@main.command()
@_out
@_fresh
def pdf(out: Path, fresh: bool) -> None:
    """Write the whole book as book.pdf. Needs Chromium or Chrome."""
    from sl_book.building.commands.build import build_book

    build_book(source.book_root(), out, with_site=False, with_pdf=True, fresh=fresh)
    click.echo(out / "book.pdf")


@main.command("proof")
@_fresh
def check_proof(fresh: bool) -> None:
    """Check the formal proof, and list its axioms. Needs Coq and Coquelicot."""
    from sl_book.building.commands import proof

    click.echo("\n".join(proof.check(fresh=fresh)))


@main.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def copy(folder: Path) -> None:
    """Put editable copies of the notebooks, the pages and the proof in FOLDER."""
    if folder.exists() and any(folder.iterdir()):
        raise click.ClickException(f"{folder} is not empty: name a new folder.")
    source.copy_book(source.SHIPPED, folder)
    click.echo(folder / "notebooks")
