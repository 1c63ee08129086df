"""The map: every numbered display of the paper, with its status and its checks."""

from pathlib import Path

import yaml
from click import ClickException

from sl_book.building.verdicts import KINDS, Check, badge, linked_kinds, slug, table

_LAST_IN_SECTION = {"1": 2, "2": 13, "3": 56, "A": 59}
DISPLAYS = [f"({part}.{n})" for part, last in _LAST_IN_SECTION.items() for n in range(1, last + 1)]
_MOST_UNCHECKED = 10
_DECLARED = {"definition": "definition", "classical": "classical", "unchecked": "not checked"}
_STATUSES = KINDS | {"corrected": "corrected"} | _DECLARED


class PaperMap:
    """Joins `displays.yaml` to the checks, and refuses to leave a display without a status."""

    def __init__(self, path: Path, checks: list[Check]) -> None:
        self.entries: dict[str, dict[str, str]] = yaml.safe_load(path.read_text(encoding="utf-8"))
        self.checks = {number: _covering(number, checks) for number in DISPLAYS}
        named = {*self.entries, *(number for check in checks for number in check.covers)}
        _refuse(sorted(named - set(DISPLAYS)), "are not in the paper: correct the numbers")
        _refuse(
            [number for number in DISPLAYS if "says" not in self.entries.get(number, {})],
            f"have no line in {path.name}: add one for each",
        )
        _refuse(
            [number for number in DISPLAYS if not self.statuses(number)],
            f"have no status: cover each by a check, or give its status in {path.name}",
        )
        unchecked = self.having("unchecked")
        _refuse([n for n in unchecked if self.checks[n]], "are checked: remove `unchecked`")
        if len(unchecked) > _MOST_UNCHECKED:
            _refuse(unchecked, f"are not checked, and at most {_MOST_UNCHECKED} may be")

    def statuses(self, number: str) -> set[str]:
        found = {check.kind for check in self.checks[number]}
        if any(check.corrected for check in self.checks[number]):
            found.add("corrected")
        return found | (self.entries[number].keys() & _DECLARED.keys())

    def having(self, status: str) -> list[str]:
        return [number for number in DISPLAYS if status in self.statuses(number)]

    def coverage(self) -> str:
        checked = [number for number in DISPLAYS if self.checks[number]]
        symbolic = [n for n in checked if any(c.method == "symbolic" for c in self.checks[n])]
        return (
            f"Of the paper's {len(DISPLAYS)} numbered displays, {len(checked)} are covered by a "
            f"check that would catch them if they were false, and {len(symbolic)} of those by "
            "a symbolic one."
        )

    def page(self) -> str:
        sections: dict[str, list[list[str]]] = {}
        for number in DISPLAYS:
            if title := self.entries[number].get("section"):
                sections[title] = rows = []
            rows.append(self._row(number))
        parts = [self._filter()]
        for title, rows in sections.items():
            parts.append(f"(map-{slug(title)})=\n## {title}")
            parts.append(table("map", ["Display", "What it says", "Status"], rows))
        return "\n\n".join(parts)

    def _row(self, number: str) -> list[str]:
        entry = self.entries[number]
        statuses = [linked_kinds(self.checks[number])] if self.checks[number] else []
        if corrected := [check for check in self.checks[number] if check.corrected]:
            statuses.append(f"[{badge('corrected', 'corrected')}](#{corrected[0].anchor})")
        for status, name in _DECLARED.items():
            if status in entry:
                statuses.append(f"{badge(status, name)} <small>{entry[status]}</small>")
        target = f'<span id="display-{slug(number)}">{number}</span>'
        return [target, entry["says"], "<br>".join(statuses)]

    def _filter(self) -> str:
        """Radio buttons. The style sheet hides the other rows, so no script is needed."""
        choices = [_choice("all", f"all {len(DISPLAYS)}")]
        for status, name in _STATUSES.items():
            choices.append(_choice(status, f"{name} ({len(self.having(status))})"))
        return f'<fieldset class="map-filter"><legend>Show</legend>{"".join(choices)}</fieldset>'


def _covering(number: str, checks: list[Check]) -> list[Check]:
    """The checks that cover a display, led by those that are named after it."""
    found = [check for check in checks if number in check.covers]
    return sorted(found, key=lambda check: not check.claim.startswith(number))


def _choice(status: str, text: str) -> str:
    chosen = " checked" if status == "all" else ""
    return f'<label><input type="radio" name="status" value="{status}"{chosen}> {text}</label>'


def _refuse(numbers: list[str], fault: str) -> None:
    if numbers:
        raise ClickException(f"On the map, the displays {', '.join(numbers)} {fault}.")
