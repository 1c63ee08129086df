"""Put each fault of faults.yaml into a scratch copy of the book, and see which claims catch it."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import click
import nbformat
import yaml

from sl_book.building.pages import verdicts
from sl_book.building.reading import source
from sl_book.building.running import reuse
from sl_book.building.running.outcomes import FAILS, NOT_CHECKED, Record, short_of_green
from sl_book.cores import workers

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "book" / "sabotage.md"
_RESULT = re.compile(r"(?s)(?<=<!-- start of the result -->\n).*(?=<!-- end of the result -->)")
_ROW = re.compile(r"(?m)^\| (?P<cells>.*?<small>`(?P<name>[^`]+)`</small> .*) \|$")
_MISSED = "**Missed by:**"
_SL_BOOK = [sys.executable, "-c", "from sl_book.building.cli import main; main()"]
_PATIENCE = 1800  # seconds for one run, since a fault may make a loop endless


@dataclass(frozen=True)
class Fault:
    """An entry of faults.yaml, which explains the fields."""

    name: str
    section: str
    says: str
    file: str
    right: str
    wrong: str
    caught_by: dict[str, list[str]]

    def applied_to(self, root: Path) -> str:
        """The text of the file with the fault in it. In a notebook, only code is searched."""
        text = (root / self.file).read_text(encoding="utf-8")
        if not self.file.endswith(".ipynb"):
            self._require_once(text)
            return text.replace(self.right, self.wrong)
        notebook = nbformat.reads(text, as_version=4)
        cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
        self._require_once("\n".join(cell.source for cell in cells))
        for cell in cells:
            cell.source = cell.source.replace(self.right, self.wrong)
        return nbformat.writes(notebook)

    def _require_once(self, code: str) -> None:
        if (count := code.count(self.right)) != 1:
            raise click.ClickException(
                f"{self.name}: {self.right!r} occurs {count} times in {self.file}, and must occur "
                "once. Bring faults.yaml up to date."
            )

    def find(self, records: list[Record]) -> dict[str, str | None]:
        """For each entry of `caught_by`, the first of these claims that it names, if any."""
        found = {}
        for chapter, starts in self.caught_by.items():
            claims = [record["claim"] for record in records if record["notebook"] == chapter]
            for start in starts:
                found[start] = next((claim for claim in claims if claim.startswith(start)), None)
        return found


@dataclass(frozen=True)
class Outcome:
    fault: Fault
    alarms: list[Record]  # red or amber: with the defaults, either stops a build
    crashes: list[str]

    @property
    def missed(self) -> list[str]:
        """The claims that should have caught it, and stayed green or were never reached."""
        return [start for start, claim in self.fault.find(self.alarms).items() if not claim]

    @property
    def catches(self) -> list[str]:
        return [claim for claim in self.fault.find(self.alarms).values() if claim]

    def report(self) -> str:
        lines = [f"{'SURVIVED' if self.missed else 'caught'}: {self.fault.name}"]
        for record in self.alarms:
            colour = "red" if record["verdict"] == FAILS else "amber"
            label = colour if record["claim"] in self.catches else f"also {colour}"
            lines.append(f"{label}: {record['claim']} ({record['notebook']})")
        lines += [f"MISSED BY: {start}" for start in self.missed]
        lines += [f"crashed: {crash}" for crash in self.crashes]
        return "\n    ".join(lines)


def read_faults() -> dict[str, Fault]:
    sections = yaml.safe_load(Path(__file__).with_name("faults.yaml").read_text(encoding="utf-8"))
    return {
        name: Fault(name, section, **entry)
        for section, entries in sections.items()
        for name, entry in entries.items()
    }


def verify(copy: Path, chapters: Iterable[str]) -> tuple[list[Record], list[str]]:
    """The records of these chapters in a scratch copy, and the errors that stopped any of them."""
    contents = {"chapters": [{"file": f"notebooks/{name}"} for name in chapters]}
    (copy / "_toc.yml").write_text(yaml.safe_dump(contents), encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": f"{copy}{os.pathsep}{copy / 'book'}"}
    environment.pop("NUMBA_CACHE_DIR", None)  # the compiled kernels must travel with the copy
    pipes: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    command = [*_SL_BOOK, "verify", "--json"]
    with subprocess.Popen(command, cwd=copy, env=environment, **pipes) as process:
        try:
            records, messages = process.communicate(timeout=_PATIENCE)
        except subprocess.TimeoutExpired:
            process.terminate()  # unlike a kill, this lets it stop its chapters
            return [], [f"no result after {_PATIENCE} seconds"]
    if not records:
        return [], [messages.strip()]
    errors = messages.partition("Error: ")[2].splitlines()
    return json.loads(records), [line for line in errors if not line.startswith("The check of")]


def copy_checkout(target: Path) -> None:
    source.copy_book(ROOT, target)
    for package in ("sl_core", "book/sl_book"):
        shutil.copytree(ROOT / package, target / package)  # with any compiled kernels


def require_green(clean: Path, faults: list[Fault], chapters: list[str]) -> list[Record]:
    """Without a fault nothing may be red or amber, and every named claim must exist."""
    records, problems = verify(clean, chapters)
    for record in short_of_green(records):
        problems.append(f"{record['claim']}: {record['verdict']}")
    for fault in faults:
        unknown = [start for start, claim in fault.find(records).items() if not claim]
        problems += [f"{fault.name} names {start!r}, which is not recorded" for start in unknown]
    if problems:
        raise click.ClickException("\n    ".join(["Even without a fault:", *problems]))
    return records


def checkable_here(faults: list[Fault], records: list[Record]) -> list[Fault]:
    """Leave out those that only Coq could catch, if it is missing."""
    unchecked = [record for record in records if record["verdict"] == NOT_CHECKED]
    left_out = [fault for fault in faults if any(fault.find(unchecked).values())]
    for fault in left_out:
        click.echo(f"not tried, for want of Coq: {fault.name}")
    return [fault for fault in faults if fault not in left_out]


def try_fault(clean: Path, chapters: list[str] | None, fault: Fault) -> Outcome:
    """Run these chapters, or else the fault's own, in a copy of `clean` that has the fault."""
    with tempfile.TemporaryDirectory() as folder:
        results = shutil.ignore_patterns(reuse.CACHE_FOLDER)  # every chapter must meet the fault
        copy = Path(shutil.copytree(clean, Path(folder, "book"), ignore=results))
        (copy / fault.file).write_text(fault.applied_to(copy), encoding="utf-8")
        records, crashes = verify(copy, chapters or fault.caught_by)
    return Outcome(fault, short_of_green(records), crashes)


def as_row(outcome: Outcome) -> list[str]:
    amber = [record["claim"] for record in outcome.alarms if record["verdict"] != FAILS]
    claims = []
    for claim in outcome.catches:
        link = f"[{claim}](#claim-{verdicts.slug(claim)})"
        claims.append(f"{link} (amber)" if claim in amber else link)
    claims += [f"{_MISSED} {start}" for start in outcome.missed]
    others = len(outcome.alarms) - len(outcome.catches)
    fault = f"{outcome.fault.says}<br><small>`{outcome.fault.name}`</small>"
    return [fault, "<br>".join(claims), f"{others}{'+' if outcome.crashes else ''}"]


def renewed(page: str, outcomes: list[Outcome]) -> str:
    """The page with these outcomes. Any other fault keeps the row that it has."""
    rows = {row["name"]: row["cells"].split(" | ") for row in _ROW.finditer(page)}
    rows |= {outcome.fault.name: as_row(outcome) for outcome in outcomes}
    sections: dict[str, list[list[str]]] = {}
    for fault in read_faults().values():
        if fault.name in rows:
            sections.setdefault(fault.section, []).append(rows[fault.name])

    everything = [row for section in sections.values() for row in section]
    parts = [f"**{_score(everything)}** by the claims named for them."]
    for title, section in sections.items():
        table = verdicts.table("faults", ["Fault", "Caught by", "Others"], section)
        parts.append(verdicts.fold("fold", f"**{title}.** {_score(section)}.", table))
    result = "\n" + "\n\n".join(parts) + "\n\n"
    return _RESULT.sub(lambda _: result, page)


def _score(rows: list[list[str]]) -> str:
    caught = sum(_MISSED not in claims for _, claims, _ in rows)
    return f"Of {len(rows)} faults, {caught} are caught"


@click.command()
@click.argument("names", nargs=-1, metavar="[FAULT]...")
@click.option("--every-chapter", is_flag=True, help="Run the whole book for each fault.")
@click.option("--write", is_flag=True, help="Put the result into book/sabotage.md.")
def main(names: tuple[str, ...], every_chapter: bool, write: bool) -> None:
    """Try the named faults, or all of them. Fails unless its own claims catch each."""
    if write and every_chapter:
        raise click.UsageError("The page shows the usual run: leave out --every-chapter.")
    known = read_faults()
    for name in names:
        source.require_known(name, known, "fault")
    faults = [known[name] for name in names or known]
    for fault in faults:
        fault.applied_to(ROOT)  # so that a stale one is refused before the long wait
    everything = [path.stem for path in source.chapters(ROOT)] if every_chapter else None
    needed = sorted({chapter for fault in faults for chapter in fault.caught_by})

    outcomes = []
    with tempfile.TemporaryDirectory() as folder:
        clean = Path(folder)
        copy_checkout(clean)
        click.echo("Running the chapters with no fault.", err=True)
        records = require_green(clean, faults, everything or needed)
        faults = checkable_here(faults, records)
        # The whole book keeps every core busy by itself.
        with ThreadPoolExecutor(1 if every_chapter else workers()) as pool:
            for outcome in pool.map(partial(try_fault, clean, everything), faults):
                click.echo(outcome.report())
                outcomes.append(outcome)

    if write:
        page = renewed(PAGE.read_text(encoding="utf-8"), outcomes)
        PAGE.write_text(page, encoding="utf-8")
    if survivors := [outcome.fault.name for outcome in outcomes if outcome.missed]:
        raise click.ClickException(f"Strengthen the checks. Survivors: {', '.join(survivors)}.")
    click.echo(f"Caught {len(outcomes)} of {len(outcomes)}.")


if __name__ == "__main__":
    main()
