"""What a command makes of the checks' records."""

from collections import Counter
from typing import Any

import click

from sl_book.building.running.runner import Executed

Record = dict[str, Any]

FAILS = "fails"
NOT_SHOWN = "not shown"
NOT_CHECKED = "not checked on this machine"  # for want of Coq: it stops nothing, and is not green
_COLOURS = {FAILS: "red", NOT_SHOWN: "yellow", NOT_CHECKED: "bright_black"}


def short_of_green(records: list[Record]) -> list[Record]:
    """The checks that were made, and did not hold."""
    return [record for record in records if record["verdict"] in (FAILS, NOT_SHOWN)]


def is_green(record: Record) -> bool:
    return record["verdict"] not in _COLOURS


def describe(record: Record, *, with_evidence: bool) -> str:
    """A record for the terminal."""
    verdict = click.style(record["verdict"], _COLOURS.get(record["verdict"], "green"))
    lines = [record["claim"], f"{verdict} ({record['method']}, {record['notebook']})"]
    if lemma := record.get("lemma"):
        lines.append(f"{lemma['name']}, in formal/{lemma['file']}")
    if with_evidence or not is_green(record):
        lines.append(record["evidence"])
    return "\n    ".join(lines)


def failures(records: list[Record]) -> list[str]:
    failed = [record["claim"] for record in records if record["verdict"] == FAILS]
    return [f"The check of '{claim}' failed." for claim in failed]


def reservations(records: list[Record]) -> list[str]:
    """A sentence on each verdict that is neither green nor red, lest exit status 0 mislead."""
    counts = Counter(record["verdict"] for record in records)
    meanings = {
        NOT_SHOWN: "These parameters neither confirm nor refute them.",
        NOT_CHECKED: "`sl-book proof` says what to install.",
    }
    return [
        f"{verdict.capitalize()}: {counts[verdict]} of {len(records)} checks. {meaning}"
        for verdict, meaning in meanings.items()
        if counts[verdict]
    ]


def require_green(chapter: Executed) -> None:
    """With its defaults, a chapter must show all that it claims."""
    if wanting := short_of_green(chapter.claims):
        lines = [describe(record, with_evidence=True) for record in wanting]
        heading = f"{chapter.name}: with the defaults, every check must hold."
        raise click.ClickException("\n".join([heading, *lines]))
