"""The paper's lemmas, theorems and figures: what each says, and how well it is supported."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import yaml

from sl_book.building.pages.paper_map import DISPLAYS, STATUSES, PaperMap
from sl_book.building.pages.verdicts import KINDS, Check, badge, slug
from sl_book.building.reading import names

_STRONGEST_FIRST = list(KINDS)


@dataclass(frozen=True)
class Result:
    """An entry of `results.yaml`, which explains the fields."""

    says: str
    displays: list[str] = field(default_factory=list)
    chapter: str | None = None


class Results:
    """Joins `results.yaml` to the map and the checks. A name is that of a result or a display."""

    def __init__(self, path: Path, paper_map: PaperMap, checks: list[Check]) -> None:
        entries = yaml.safe_load(path.read_text(encoding="utf-8")) if path.exists() else {}
        self.entries = {name: Result(**entry) for name, entry in entries.items()}
        self.paper_map = paper_map
        self.checks = checks

    def __contains__(self, name: str) -> bool:
        return name in self.entries or name in DISPLAYS

    def status(self, *cited: str) -> str | None:
        """The strongest kind of evidence that every part of these statements has, if any."""
        parts = [part for name in cited for part in self._parts(name)]
        best = [_strongest(check.status for check in part) for part in parts]
        if not best or None in best:
            return None
        return max(filter(None, best), key=_STRONGEST_FIRST.index)

    def evidence(self, name: str) -> list[Check]:
        """The checks of the statement itself, and not of the steps of its proof."""
        return [check for part in self._parts(name) for check in part]

    def badges(self, name: str, *, linked: bool = False) -> str:
        """A result's status, and any formal proof that is of a part alone, or went unchecked."""
        best = self.status(name)
        shown = []
        for status in [best] if best == "formal" else [best, "formal-part", "not-checked"]:
            candidates = self.evidence(name)
            if status != best:
                candidates += self._named_after(name)
            if checks := [check for check in candidates if check.status == status]:
                chosen = max(checks, key=lambda check: check.is_named_after(name))
                text = badge(chosen.status, STATUSES[chosen.status])
                shown.append(chosen.link(text) if linked else text)
        return " ".join(shown)

    def home(self, name: str) -> str | None:
        """The result that a name is or states, and otherwise a display's section of the map."""
        for result, entry in self.entries.items():
            if name == result or name in entry.displays:
                return result
        return self.paper_map.section_of(name) if name in DISPLAYS else None

    def _parts(self, name: str) -> list[list[Check]]:
        """The checks of each display that states it. If none does, those named after it."""
        if name in DISPLAYS:
            return [self.paper_map.checks[name]]
        parts = [self.paper_map.checks[number] for number in self.entries[name].displays]
        if not parts:  # an identity is then one step of the proof
            return [[check for check in self._named_after(name) if check.kind != "identity"]]
        return [[check for check in part if _speaks_for(check, name)] for part in parts]

    def _named_after(self, name: str) -> list[Check]:
        return [check for check in self.checks if check.is_named_after(name)]


def _speaks_for(check: Check, result: str) -> bool:
    """A lemma may say more than its displays, so a formal proof of it must name it too."""
    is_numbered = names.is_of_the_paper(result)
    return check.kind != "formal" or check.is_named_after(result) or not is_numbered


def result_anchor(name: str) -> str:
    """Where the claims page states a result."""
    return f"result-{slug(name)}"


def _strongest(statuses: Iterable[str]) -> str | None:
    kinds = [status for status in statuses if status in KINDS]
    return min(kinds, key=_STRONGEST_FIRST.index, default=None)
