"""The proof in Coq: only a whole proof of the present sources counts, and Coq is optional."""

import json
import os
import shutil
from pathlib import Path

import pytest

from sl_book.cache import digest
from sl_book.coq import checking, sources, toolchain

FORMAL = Path(__file__).parents[1] / "formal"
SOUND = """
(** Twice [n]. (* Admitted. *) *)
Definition double (n : nat) :=
  n + n.
Lemma double_two : double 2 = 4. Proof. reflexivity. Qed.
"""
MAIN = """
From SL Require Import Base.
Theorem main : 4 = double 2.
Proof. symmetry. exact double_two. Qed.
"""
CHAPTER = "from sl_book.evidence import formal\nformal.proved('Theorem 3.2: in Coq', 'main')"


@pytest.fixture(scope="session")
def needs_coq():
    try:
        coq = toolchain.find()
    except toolchain.Unavailable as reason:
        why = str(reason)
    else:
        why = coq.release != toolchain.WRITTEN_FOR and f"These tests are not for Coq {coq.version}."
    if why:
        (pytest.fail if os.environ.get("SL_BOOK_REQUIRE_COQ") else pytest.skip)(why)
    return coq


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A tiny proof, with a cache of its own."""
    monkeypatch.setenv("SL_BOOK_CACHE", str(tmp_path / "cache"))
    folder = tmp_path / "formal"
    folder.mkdir()
    (folder / "_CoqProject").write_text("-Q . SL\nMain.v\nBase.v  # Gone.v\nApart.v\n")
    (folder / "Base.v").write_text(SOUND)
    (folder / "Main.v").write_text(MAIN)
    (folder / "Apart.v").write_text("Lemma apart : True. Proof. exact I. Qed.\n")
    return folder


@pytest.fixture
def coq(needs_coq, monkeypatch):
    """Coq, found once for all."""
    monkeypatch.setattr(toolchain, "find", lambda: needs_coq)


@pytest.mark.usefixtures("needs_coq")
def test_the_proof_rests_on_the_classical_axioms_alone():
    report = checking.check(FORMAL)
    assert report.faults == [] and report.proved
    assert "ClassicalDedekindReals.sig_forall_dec" in report.assumptions[checking.WHOLE]


def test_every_source_is_listed_and_takes_no_shortcut():
    assert set(sources.files(FORMAL)) == set(FORMAL.glob("*.v"))
    assert [place for path in sources.files(FORMAL) for place in sources.shortcuts(path)] == []


@pytest.mark.parametrize(
    "file, checksum",
    [("Statement.v", "67ee370dd7ab6a1b"), ("AbstractStatement.v", "4b1b0a0e48b6ae86")],
)
def test_the_statements_are_unchanged(file, checksum):
    """Coq would accept a weaker statement. Renew a checksum only for a change that you mean."""
    source = (FORMAL / file).read_text(encoding="utf-8")
    words = sources.blanked(source, sources.comments(source)).split()
    assert digest(words)[:16] == checksum


@pytest.mark.parametrize(
    "theorem, statement",
    [
        ("Main.theorems_3_2_and_3_4", "convergence"),
        ("Main.section_4", "burgers_is_covered"),
        ("convergence_for_any_operator", "abstract_convergence"),
    ],
)
def test_each_statement_has_its_theorem(theorem, statement):
    found = sources.find(FORMAL, theorem)
    assert found.text == f"Theorem {found.name} : {statement}."
    assert sources.find(FORMAL, statement).file in ("Statement.v", "AbstractStatement.v")


def test_a_declaration_is_taken_from_the_source(project):
    double = sources.find(project, "double")
    assert (double.file, double.line) == ("Base.v", 3)
    assert double.text == "Definition double (n : nat) :=\n  n + n."
    assert double.comment == "Twice [n]. (* Admitted. *)"
    assert sources.find(project, "Main.main").text == "Theorem main : 4 = double 2."
    with pytest.raises(ValueError, match="declares 'two'"):
        sources.find(project, "two")
    with pytest.raises(ValueError, match="proves nothing"):
        checking.check(project, ["double"])


@pytest.mark.usefixtures("coq")
@pytest.mark.parametrize(
    "cheat, listed",
    [
        ("Axiom wish : False.", "Base.wish"),
        ("Lemma wish : False. Proof. Admitted.", "Base.wish"),
        ("Hypothesis wish : False.", "Base.wish"),
        (
            "Module Classical_Prop. Axiom classic : False. End Classical_Prop.\n"
            "Definition wish := Classical_Prop.classic.",
            "Base.Classical_Prop.classic",
        ),
        (
            "Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n.\n"
            "Definition wish := loop 0.",
            "assumed to be guarded",
        ),
        (
            "Unset Positivity Checking. Inductive bad := wrap : (bad -> False) -> bad.\n"
            "Definition no (b : bad) : False := match b with wrap f => f b end.\n"
            "Definition wish := no (wrap no).",
            "assumed to be positive",
        ),
        ("Unset Universe Checking. Definition wish := let T := Type in (T : T).", "unsafe"),
    ],
)
def test_coq_itself_reveals_a_cheat(project, monkeypatch, cheat, listed):
    monkeypatch.setattr(sources, "shortcuts", lambda _: [])
    (project / "Base.v").write_text(
        SOUND.replace("Lemma", f"{cheat}\nLemma").replace("reflex", "pose proof wish. reflex")
    )
    report = checking.check(project, ["main", "apart"])
    assert not report.proved and listed in " ".join(report.faults)
    assert report.assumptions["apart"] == []


@pytest.mark.usefixtures("coq")
@pytest.mark.parametrize(
    "before, proof, after, stands",
    [
        ("", "reflexivity.", "", True),
        ("Notation claim := True.", "exact I.", "", False),
        ("Definition claim := True.", "exact I.", "", False),
        ("Section Wish. Hypothesis wish : False.", "destruct wish.", "End Wish.", False),
    ],
)
def test_a_theorem_must_prove_the_statement_that_it_names(project, before, proof, after, stands):
    (project / "Base.v").write_text("Definition claim := 2 + 2 = 4.")
    theorem = f"{before}\nTheorem main : claim.\nProof. {proof} Qed.\n{after}"
    (project / "Main.v").write_text(f"From SL Require Import Base.\n{theorem}")
    report = checking.check(project, ["main"])
    assert report.proved == stands
    assert stands or "as it is stated" in report.faults[0]


@pytest.mark.usefixtures("coq")
def test_a_proof_that_never_ends_is_stopped(project, monkeypatch):
    (project / "_CoqProject").write_text("Apart.v")
    (project / "Apart.v").write_text("Goal True. do 100000 do 100000 do 100000 idtac.")
    monkeypatch.setattr(toolchain.Coq, "imports", lambda *_: {"Apart.v": []})
    monkeypatch.setattr(toolchain, "PATIENCE", 1)
    assert checking.check(project).faults == ["Coq did not finish Apart.v in 1 seconds."]


@pytest.mark.usefixtures("coq")
def test_with_nowhere_to_write_a_process_still_checks_once(project, monkeypatch):
    monkeypatch.setenv("SL_BOOK_CACHE", str(project / "Base.v" / "inside a file"))
    assert len(checking.check(project).compiled) == 3
    again = checking.check(project)
    assert again.proved and again.compiled == []


@pytest.mark.usefixtures("coq")
def test_a_lemma_that_no_theorem_uses_may_not_cheat_either(project):
    (project / "Apart.v").write_text("\nLemma apart : False. Proof. Admitted.\n")
    [fault] = checking.check(project, ["main"]).faults
    assert fault.startswith("Apart.v, line 2: `Admitted`")
    assert checking.check(project).assumptions == {checking.WHOLE: ["Apart.apart"]}


@pytest.mark.usefixtures("coq")
def test_only_what_changed_is_checked_again(project, monkeypatch):
    before = sorted(project.iterdir())
    assert sorted(checking.check(project).compiled) == ["Apart.v", "Base.v", "Main.v"]
    assert sorted(project.iterdir()) == before
    with monkeypatch.context() as patch:
        patch.delattr(toolchain.Coq, "compile")
        assert checking.check(project).proved
    assert len(checking.check(project, not_before=1e12).compiled) == 3

    (project / "Base.v").write_text(SOUND + "(* A remark. *)")
    assert sorted(checking.check(project).compiled) == ["Base.v", "Main.v"]
    (project / "Main.v").write_text(MAIN.replace("4 =", "5 ="))
    report = checking.check(project)
    assert not report.proved and "Coq rejects Main.v" in report.faults[0]


def test_a_failure_under_another_release_is_no_verdict(project, needs_coq, monkeypatch):
    newer = toolchain.Coq(needs_coq.compiler, "9.1.0", "another")
    monkeypatch.setattr(toolchain, "find", lambda: newer)
    assert checking.check(project).proved
    (project / "Apart.v").write_text("Check a_lemma_since_renamed.")
    report = checking.check(project)
    assert "written for Coq 8.16" in report.unavailable and not (report.proved or report.faults)


@pytest.mark.skipif(os.name == "nt", reason="the stand-in is a shell script")
@pytest.mark.parametrize(
    "script, why",
    [
        (None, "Coq is not installed"),
        ("exit 1", "does not start"),
        ("echo Coq, version 8.9.1", "too old"),
        ('echo Coq, version 8.16.1; test "$1" = --version', "cannot load Coquelicot"),
    ],
)
def test_without_a_suitable_coq_the_command_says_what_to_install(sl_book, tmp_path, script, why):
    if script:
        (tmp_path / "coqc").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "coqc").chmod(0o755)
    done = sl_book("proof", PATH=str(tmp_path))
    assert done.returncode == 1 and why in done.stderr and toolchain.INSTALL in done.stderr


@pytest.mark.slow
@pytest.mark.usefixtures("needs_coq")
def test_the_verdict_follows_the_sources_and_coq(sl_book, small_book, project):
    root = small_book(CHAPTER, other=["'P1: apart'"])

    def verify(**environment):
        done = sl_book("verify", "--json", cwd=root, **environment)
        [record] = json.loads(done.stdout)
        assert record["lemma"] == {"file": "Main.v", "name": "main"}
        return record["verdict"], done.returncode, done.stderr

    assert "accepts all 3 lemmas" in sl_book("proof", cwd=root).stdout
    verdict, status, messages = verify()
    assert (verdict, status) == ("formal proof", 0) and "Main.v" not in messages
    assert "2 of 2 chapters" in verify()[2]

    (project / "Main.v").write_text(MAIN.replace("4 =", "5 ="))
    verdict, status, messages = verify()
    assert (verdict, status) == ("fails", 1) and "unchanged: other" in messages
    assert sl_book("proof", cwd=root).returncode == 1

    (project / "Main.v").write_text(MAIN)
    assert not shutil.which("coqc", path=root)
    assert verify(PATH=str(root))[:2] == ("not checked on this machine", 0)
    assert verify()[0] == "formal proof"
