"""Whether Coq accepts the present sources, and on which assumptions their theorems rest."""

import atexit
import functools
import os
import re
import shutil
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from filelock import FileLock

from sl_book import cache
from sl_book.coq import sources, toolchain
from sl_book.coq.compiling import Rejected, compile_all, last_message

# The standard library's classical axioms, by module. Its real numbers rest on the first three.
_CLASSICAL = {
    "Reals.ClassicalDedekindReals": ["sig_forall_dec", "sig_not_dec"],
    "Logic.FunctionalExtensionality": ["functional_extensionality_dep"],
    "Logic.Classical_Prop": ["classic"],
    "Logic.ClassicalEpsilon": ["constructive_indefinite_description"],
    "Logic.IndefiniteDescription": ["constructive_indefinite_description"],
    "Logic.Description": ["constructive_definite_description"],
    "Logic.Epsilon": ["epsilon_statement"],
}
CLASSICAL_AXIOMS = {
    f"{module.split('.')[-1]}.{axiom}" for module in _CLASSICAL for axiom in _CLASSICAL[module]
}
WHOLE = "the proof"  # stands for all its lemmas together
_HEADINGS = ("Axioms:", "Closed under the global context")


@dataclass(frozen=True)
class Report:
    """What Coq found.

    Attributes:
        unavailable: Why nothing could be checked on this machine, if that is so.
        assumptions: For each theorem, what `Print Assumptions` lists.
        faults: Coq's error, or each assumption and shortcut that a proof may not use.
        compiled: The files that Coq ran on. It had accepted the others, as they are, before.
    """

    version: str = ""
    unavailable: str = ""
    assumptions: dict[str, list[str]] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    compiled: list[str] = field(default_factory=list)

    @property
    def proved(self) -> bool:
        return bool(self.assumptions) and not self.faults


def check(folder: Path, names: list[str] | None = None, *, not_before: float = 0) -> Report:
    """Check every file, and find the assumptions of these theorems, or of all together.

    No result from before the time `not_before` is reused.
    """
    not_before = max(not_before, float(os.environ.get(cache.NOT_BEFORE, 0)))
    store = cache.Cache(_writable(cache.user_folder() / "coq"), not_before)
    terms = _terms(folder, names)
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        paths = [Path(shutil.copyfile(path, copy / path.name)) for path in sources.files(folder)]
        faults = [place for path in paths for place in sources.shortcuts(path)]
        try:
            coq = toolchain.find()
            with FileLock(store.folder / "lock"):  # a second command waits, and has our results
                compiled = compile_all(coq, copy, [path.name for path in paths], store)
                assumptions = _assumptions(coq, copy, paths, terms, store)
        except toolchain.Unavailable as reason:
            return Report(unavailable=str(reason), faults=faults)
        except (Rejected, toolchain.TooSlow) as error:
            if coq.release == toolchain.WRITTEN_FOR:
                return Report(coq.version, faults=[*faults, str(error)])
            wanted = ".".join(map(str, toolchain.WRITTEN_FOR))
            why = f"The proof is written for Coq {wanted}, and Coq {coq.version} cannot check it."
            return Report(coq.version, unavailable=why, faults=faults)
    for name, listed in assumptions.items():
        foreign = [assumption for assumption in listed if assumption not in CLASSICAL_AXIOMS]
        faults += [f"Coq lists `{assumption}` as assumed by {name}." for assumption in foreign]
    return Report(coq.version, assumptions=assumptions, faults=faults, compiled=compiled)


@functools.cache
def _writable(folder: Path) -> Path:
    """This folder, or else one that lasts as long as the process: a chapter checks many times."""
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        if os.access(folder, os.W_OK):
            return folder
    substitute = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, substitute, ignore_errors=True)
    return Path(substitute)


def _terms(folder: Path, names: list[str] | None) -> dict[str, str]:
    """For each name, a term of Coq that has its assumptions."""
    known = sources.all_declarations(folder)
    if names is None:
        uses = [f"let _ := {_term(found, known)} in" for found in known]
        return {WHOLE: "\n".join([*uses, "tt"])}
    return {name: _term(sources.theorem(folder, name), known) for name in names}


def _term(theorem: sources.Declaration, known: list[sources.Declaration]) -> str:
    """`Theorem t : claim.` must prove the `claim` that a reader is shown, in another file.

    A notation, a namesake or a section's hypothesis could otherwise weaken it unseen.
    """
    stated = re.fullmatch(r"Theorem\s+\S+\s*:\s*(\w+)\s*\.", theorem.text)
    for definition in known:
        if stated and definition.name == stated[1] and definition.file != theorem.file:
            return f"(@{theorem.full_name} : {definition.full_name})"
    return f"@{theorem.full_name}"


def _assumptions(
    coq: toolchain.Coq, folder: Path, paths: list[Path], terms: dict[str, str], store: cache.Cache
) -> dict[str, list[str]]:
    lines = [f"Require {sources.module(path.name)}." for path in paths]
    # These come last, so that the short name of an axiom can mean only the library's.
    lines += [f"Require Coq.{module}." for module in _CLASSICAL]
    lines.append("Set Printing Width 10000.")
    for number, term in enumerate(terms.values()):
        lines.append(f"Definition asked_{number} := {term}.")
        lines.append(f'Redirect "{number}" Print Assumptions asked_{number}.')
    question = "\n".join(lines)

    key = cache.digest(coq.identity, question, [cache.file_digest(path) for path in paths])
    answers = store.get(key, key)
    if not answers:
        (folder / "SlBookQuestion.v").write_text(question, encoding="utf-8")
        done = coq.compile("SlBookQuestion.v", folder)
        if done.returncode:
            raise Rejected(
                f"Coq does not find a theorem as it is stated. {last_message(done.stderr)}"
            )
        answers = {path.stem: path.read_bytes() for path in folder.glob("*.out")}
        store.put(key, key, answers)
    return {name: _listed(answers[str(number)].decode()) for number, name in enumerate(terms)}


def _listed(printed: str) -> list[str]:
    """The name of each axiom, and the whole of any remark on a check that was turned off."""
    entries = re.findall(r"(?m)^\S.*", printed)
    return sorted(entry.partition(" :")[0] for entry in entries if entry not in _HEADINGS)
