"""The claims page: a line for each result, which opens to its statement and its checks."""

from collections import Counter, defaultdict

from sl_book.building.pages.paper_map import DISPLAYS
from sl_book.building.pages.results import Results, result_anchor
from sl_book.building.pages.verdicts import (
    KINDS,
    LABELS,
    Check,
    badge,
    block,
    checks_in,
    cited_row,
    fold,
    status_filter,
)
from sl_book.building.reading import names, source
from sl_book.building.running.runner import Executed

_FILTERS = LABELS | {"corrected": "corrected"}
_REST_OF_THE_PAPER = "Other statements"


def summary(checks: list[Check]) -> str:
    passed = [check for check in checks if check.holds]
    counts = Counter(check.kind for check in passed)
    kinds = ", ".join(f"{counts[kind]} by {name}" for kind, name in KINDS.items() if counts[kind])
    corrected = sum(check.corrected for check in passed)
    sentences = [
        f"**This build ran {len(passed)} checks:** {kinds}.",
        f"In {corrected} of them, a printed formula or hypothesis is corrected first.",
    ]
    if skipped := sum(check.status == "not-checked" for check in checks):
        sentences.append(f"Another {skipped} need Coq, and were not checked on this machine.")
    return " ".join(sentences)


def formal_status(checks: list[Check]) -> str:
    """A sentence on whether this very build has checked the formal proof."""
    if _coq_has_run(checks):
        return "Coq checked that proof for this build of the book."
    return "That proof was **not checked on this machine**: `make proof` says what it needs."


def formal_badge(checks: list[Check]) -> str:
    """For a key to the verdicts. Not even there is it green without Coq."""
    return badge("formal" if _coq_has_run(checks) else "not-checked", KINDS["formal"])


def _coq_has_run(checks: list[Check]) -> bool:
    formal = [check for check in checks if check.kind == "formal"]
    return bool(formal) and all(check.holds for check in formal)


def ledger(executed: list[Executed], results: Results | None) -> str:
    """Checks of the paper go by result, and the others by chapter."""
    by_result: dict[str, list[Check]] = defaultdict(list)
    by_chapter: dict[str, list[Check]] = defaultdict(list)
    for chapter in executed:
        for check in checks_in(chapter):
            homes = _homes(check, results) if results else []
            for home in homes:
                by_result[home].append(check)
            if not homes:
                by_chapter[source.title(chapter.notebook)].append(check)

    parts = [_filter(checks_in(*executed))]
    if results:
        parts.append("## The paper")
        parts += [_result(name, by_result[name], results) for name in _in_order(by_result, results)]
        parts.append(f"## {names.BEYOND}")
    parts += [_group(title, _counted(checks), checks) for title, checks in by_chapter.items()]
    return "\n\n".join(parts)


def _homes(check: Check, results: Results) -> list[str]:
    """The results under which a check is listed."""
    cited = [*names.split(check.claim), *check.covers]
    homes = list(dict.fromkeys(filter(None, map(results.home, cited))))
    if not homes and names.is_of_the_paper(cited[0]):
        return [_REST_OF_THE_PAPER]
    return homes


def _in_order(by_result: dict[str, list[Check]], results: Results) -> list[str]:
    """Every result, and around them the other headings that have checks."""
    sections = [title for title in results.paper_map.sections if title not in results.entries]
    order = [*sections, *results.entries, _REST_OF_THE_PAPER]
    return [name for name in order if name in by_result or name in results.entries]


def _result(name: str, checks: list[Check], results: Results) -> str:
    if name not in results.entries:
        return _group(name, _counted(checks), checks)
    statement = f'<span id="{result_anchor(name)}"></span>\n{results.entries[name].says}'
    own = results.evidence(name)

    def rank(check: Check) -> tuple[bool, bool, int]:
        """A formal proof, then the other checks of the statement, then the lines of its proof."""
        lines = [DISPLAYS.index(number) for number in check.covers]
        is_of_a_step = check not in own
        is_formal = check.kind == "formal" and (check.is_named_after(name) or not is_of_a_step)
        return not is_formal, is_of_a_step, min(lines, default=len(DISPLAYS))

    return _group(name, results.badges(name, linked=True), sorted(checks, key=rank), statement)


def _counted(checks: list[Check]) -> str:
    """How many checks of each kind a group has. These are no verdict on the group as a whole."""
    shown = []
    for status, label in LABELS.items():
        if group := [check for check in checks if check.status == status]:
            shown.append(group[0].link(badge(status, f"{label} ×{len(group)}")))
    return " ".join(shown)


def _group(title: str, badges: str, checks: list[Check], statement: str = "") -> str:
    tally = f"{len(checks)} check" if len(checks) == 1 else f"{len(checks)} checks"
    if corrected := sum(check.corrected for check in checks):
        tally += f", {corrected} corrected"
    heading = (
        f'<span class="claim">{title}</span> <span class="badges">{badges}</span> '
        f'<span class="tally">{tally}</span>'
    )
    return fold("result", heading, statement, block("verdicts", *map(cited_row, checks)))


def _filter(checks: list[Check]) -> str:
    counts = Counter(check.status for check in checks)
    counts["corrected"] = sum(check.corrected for check in checks)
    in_order = {status: counts[status] for status in _FILTERS}
    return status_filter("claims-filter", len(checks), in_order, _FILTERS)
