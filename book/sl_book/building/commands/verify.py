"""`sl-book verify`: run only the chapters that check the named results, and pick their records."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from click import ClickException

from sl_book.building.pages.verdicts import LABELS, checks_in
from sl_book.building.reading import names, scan, source
from sl_book.building.running import outcomes, reuse, runner
from sl_book.building.running.outcomes import Record

_KEYS = ("claim", "method", "verdict", "evidence", "notebook", "covers", "lemma")
_STATUSES = {"definition": "a definition", "classical": "classical", "unchecked": "not checked"}


@dataclass
class Report:
    """What `verify` found.

    Attributes:
        records: In the order of the book.
        by_strength: The same records, under their kind of evidence, the strongest first.
        notes: The status of each display that was asked for and that no check covers, and what
            any verdict that is neither green nor red means.
    """

    records: list[Record]
    by_strength: dict[str, list[Record]]
    notes: list[str]
    errors: list[str]


def verify_claims(root: Path, queries: list[str], *, fresh: bool) -> Report:
    """With no query, every check. If `fresh`, no earlier result is reused."""
    notebooks = runner.read_all(source.chapters(root))
    statuses = _statuses(root)
    wanted = list(dict.fromkeys(name for query in queries for name in names.split(query)))
    if queries:
        needed = _chapters_for(wanted, notebooks, statuses)
        notebooks = {chapter: notebooks[chapter] for chapter in notebooks if chapter in needed}
    with tempfile.TemporaryDirectory() as folder:
        source.copy_book(root, Path(folder))  # a chapter may read the book's files, as in a build
        executed = reuse.execute(root, Path(folder), notebooks, fresh=fresh, strict=False)

    records = []
    by_strength: dict[str, list[Record]] = {label: [] for label in LABELS.values()}
    for chapter in executed:
        for claim, check in zip(chapter.claims, checks_in(chapter), strict=True):
            record = {key: claim[key] for key in _KEYS if key in claim}
            if not queries or any(_answers(record, query) for query in queries):
                records.append(record)
                by_strength[LABELS[check.status]].append(record)

    covered = {display for record in records for display in record["covers"]}
    notes = [statuses[name] for name in wanted if name in statuses and name not in covered]
    notes += outcomes.reservations(records)
    errors = [chapter.error for chapter in executed if chapter.error]
    errors = errors or _unanswered(queries, records, statuses)
    return Report(records, by_strength, notes, errors + outcomes.failures(records))


def _unanswered(queries: list[str], records: list[Record], statuses: dict[str, str]) -> list[str]:
    complaints = []
    for query in queries:
        has_status = any(name in statuses for name in names.split(query))
        has_record = any(_answers(record, query) for record in records)
        if not (has_status or has_record):
            complaints.append(f"No check was recorded for {query!r}.")
    return complaints


def checked_in(notebook: Any) -> set[str]:
    """The names of which a notebook's code promises records."""
    titles = [text for text in scan.strings(notebook) if ": " in text and "\n" not in text]
    found = set(scan.covered(notebook))
    for listed in map(names.split, titles):
        if listed == [names.BEYOND] or names.is_of_the_paper(listed[0]):
            found.update(listed)
    found.update(name for title in scan.claim_titles(notebook) for name in names.split(title))
    return found


def _chapters_for(
    wanted: list[str], notebooks: dict[str, Any], statuses: dict[str, str]
) -> set[str]:
    promised = {chapter: checked_in(notebook) for chapter, notebook in notebooks.items()}
    needed = set()
    for name in wanted:
        chapters = {chapter for chapter in promised if name in promised[chapter]}
        if not chapters and name not in statuses:
            known = sorted(set(statuses).union(*promised.values()))
            nearest = ", ".join(source.nearest_first(name, known)[:5]) or "none"
            raise ClickException(f"Unknown claim {name!r}. The nearest names are: {nearest}.")
        needed |= chapters
    return needed


def _answers(record: Record, query: str) -> bool:
    """A query is a list of names, or the start of one claim's whole title."""
    if query.partition(":")[2].strip():
        return record["claim"].lower().startswith(query.lower())
    about = {*names.split(record["claim"]), *record["covers"]}
    return not about.isdisjoint(names.split(query))


def _statuses(root: Path) -> dict[str, str]:
    """A sentence for each display that is a definition, classical or not checked."""
    path = root / "book" / "displays.yaml"
    displays = yaml.safe_load(path.read_text(encoding="utf-8")) if path.exists() else {}
    return {
        number: f"{number}: {entry['says']}\n    {words} ({_plain(entry[status])})"
        for number, entry in displays.items()
        for status, words in _STATUSES.items()
        if status in entry
    }


def _plain(markdown: str) -> str:
    """The text of a link, for the terminal."""
    text = re.sub(r"\{py:obj\}`(.*?) <.*?>`", r"\1", markdown)
    return re.sub(r"\[(.*?)\]\(\.\./notebooks/(\w+).*?\)", r"\1, in the chapter \2", text)
