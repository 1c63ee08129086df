"""The map accounts for every display, and no status is stronger than its records."""

import io
import re
from pathlib import Path

import pytest
import yaml
from click import ClickException
from matplotlib.figure import Figure

from sl_book.building.pages import diagram, ledger
from sl_book.building.pages.paper_map import DISPLAYS, PaperMap
from sl_book.building.pages.results import Results
from sl_book.building.pages.verdicts import Check

BOOK = Path(__file__).parents[1] / "book"
LEMMA = {"file": "Main.v", "name": "a_lemma"}
NOT_CHECKED = "not checked on this machine"


def check(covers, kind="numerical", verdict="holds"):
    return Check(f"{covers[0]}: by {kind}", "numerical", verdict, "", covers, kind)


@pytest.fixture
def make_map(tmp_path):
    def make(checks, changes=None):
        entries = {number: {"says": "A line."} for number in DISPLAYS} | (changes or {})
        entries["(1.1)"]["section"] = "All"
        (tmp_path / "displays.yaml").write_text(yaml.safe_dump(entries))
        return PaperMap(tmp_path / "displays.yaml", checks)

    return make


def test_statuses_come_from_the_records(make_map):
    repaired = check(["(3.35)"], "proof", "holds once corrected")
    paper_map = make_map([check(DISPLAYS), repaired])
    assert len(DISPLAYS) == 130
    assert paper_map.statuses("(3.35)") == {"numerical", "proof", "corrected"}
    assert paper_map.having("proof") == ["(3.35)"]
    assert f"(#{repaired.anchor})" in paper_map.page()


@pytest.mark.parametrize(
    "covered, changes, advice",
    [
        (DISPLAYS[:-1], {}, r"\(A\.59\) have no status"),
        (DISPLAYS, {"(3.7)": {}}, r"\(3\.7\) have no line"),
        ([*DISPLAYS, "(3.57)"], {}, r"\(3\.57\) are not in the paper"),
        (DISPLAYS, {"(3.7)": {"says": "A", "unchecked": "hard"}}, "remove `unchecked`"),
        (
            DISPLAYS[:-11],
            {n: {"says": "A", "unchecked": "hard"} for n in DISPLAYS[-11:]},
            "at most",
        ),
    ],
)
def test_a_gap_stops_the_build(make_map, covered, changes, advice):
    with pytest.raises(ClickException, match=advice):
        make_map([check(covered)], changes)


def formal(claim, covers, verdict="formal proof"):
    return Check(claim, "symbolic", verdict, "", covers, "formal", LEMMA)


def results_with(*checks):
    """The real book's results, with every display measured."""
    checks = [check(DISPLAYS), *checks]
    return Results(BOOK / "results.yaml", PaperMap(BOOK / "displays.yaml", checks), checks)


def test_every_display_has_a_formula():
    paper_map = results_with().paper_map
    assert [number for number in DISPLAYS if not paper_map.formula(number)] == []


def test_a_formal_proof_is_the_strongest_and_links_to_its_lemma():
    results = results_with(check(["(3.19)"], "identity"), formal("Theorem 3.2: all", ["(3.19)"]))
    assert results.status("Theorem 3.2") == "formal"
    for text in (results.badges("Theorem 3.2", linked=True), results.paper_map.page()):
        assert 'href="../formal/Main.html#a_lemma"><span class="verdict formal">' in text


def test_a_result_is_as_weak_as_its_weakest_display():
    results = results_with(formal("Lemma A.2: one half", ["(A.25)"]))
    assert results.status("(A.25)") == "formal"
    assert results.status("Lemma A.2") == "numerical"
    assert "formal" not in results.badges("Lemma A.2")


@pytest.mark.parametrize(
    "result, claim, covers",
    [
        ("Lemma 3.1", "Lemma 3.1, in part: for one weight", []),
        ("Lemma A.3", "Lemma A.3, in part: on balls", ["(A.38)", "(A.39)"]),
        ("Lemma A.3", "Lemma A.3: named, but covering nothing", []),
        ("Lemma 2.1", "(2.8): a solution exists", ["(2.8)"]),
    ],
)
def test_a_formal_proof_of_less_than_a_result_does_not_prove_it(result, claim, covers):
    results = results_with(formal(claim, covers))
    badges = results.badges(result, linked=True)
    assert results.status(result) != "formal" and 'verdict formal"' not in badges
    assert ("formal proof of a part" in badges) == ("in part" in claim)


def test_an_identity_in_a_proof_does_not_make_the_result_one():
    step = Check("P3: by parts", "symbolic", "exact identity", "", [], "identity")
    cases = Check("P3: on cases", "symbolic", "holds", "", [], "rational")
    assert results_with(step, cases).status("P3") == "rational"


def test_without_coq_nothing_is_called_a_formal_proof():
    results = results_with(formal("Theorem 3.2: all", ["(3.19)"], NOT_CHECKED))
    assert results.status("Theorem 3.2") == "numerical"
    assert results.paper_map.having("formal") == []
    for text in (results.badges("Theorem 3.2", linked=True), results.paper_map.page()):
        assert NOT_CHECKED in text and "#a_lemma" in text and "verdict formal" not in text
    assert ledger.summary(results.checks).startswith("**This build ran 1 checks:** 1 by numerical")
    assert NOT_CHECKED in ledger.summary(results.checks)
    assert NOT_CHECKED in ledger.formal_status(results.checks)
    assert "verdict formal" not in ledger.formal_badge(results.checks)
    assert NOT_CHECKED not in ledger.formal_status([formal("Theorem 3.2: all", [])])


def test_the_diagram_takes_its_colours_from_the_records():
    figure = Figure()
    for height, text in enumerate(["Theorem 3.2\nproved", "Theorems 3.2, 3.4", "Taylor"]):
        figure.text(0, height / 3, text, url="#", bbox={"url": "#"})
    figure.savefig(svg := io.StringIO(), format="svg")
    page = f"{svg.getvalue()}<figcaption></figcaption>".replace(' target="_blank"', "")
    coloured = diagram.coloured(page, results_with(formal("Theorem 3.2: all", ["(3.19)"])))
    assert re.findall(r'<path class="(\w+)"', coloured) == ["formal", "numerical"]
    assert re.findall(r"verdict (\w+)", coloured) == ["formal", "numerical"]
