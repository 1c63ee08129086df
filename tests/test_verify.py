"""`sl-book verify`, for all the claims or a few."""

import json

import pytest

from sl_book.building.reading import names

DISPLAYS = """
"(1.1)": {says: The equation., definition: "{py:obj}`sl.Problem <sl_core.Problem>`"}
"(2.2)": {says: An embedding., classical: Sobolev's embedding}
"(3.29)": {says: One step.}
"""


def check(claim, value=0.5, covers=()):
    return (
        "from sl_book.evidence import claims\n"
        f"claims.measured({claim}, 'Size', {value}, at_most=1, cases='one case', "
        f"control=('two', 2), covers={list(covers)})"
    )


@pytest.fixture
def book(small_book):
    root = small_book(
        check("'(3.1): short'"),
        check("'(3.10): long'"),
        check("f'Lemmas 3.1 and 3.3: {2 + 2} cases'", covers=["(3.29)"]),
        other=[check("'P2: false'", 1.5), check("'P3: after a failure'")],
    )
    (root / "book/displays.yaml").write_text(DISPLAYS)
    return root


@pytest.mark.parametrize(
    "typed, meant",
    [
        ("3.29", ["(3.29)"]),
        ("lemma a.2", ["Lemma A.2"]),
        ("p2", ["P2"]),
        ("P1 to P3: all", ["P1", "P2", "P3"]),
        ("(3.13) and (3.44): two", ["(3.13)", "(3.44)"]),
        ("Lemmas A.1, A.3 and (3.5)", ["Lemma A.1", "Lemma A.3", "(3.5)"]),
        ("beyond the paper", ["Beyond the paper"]),
    ],
)
def test_names_as_people_write_them(typed, meant):
    assert names.split(typed) == meant


def test_every_check_is_run_though_one_fails(sl_book, book):
    done = sl_book("verify", "--json", cwd=book)
    first, *_, failed, last = json.loads(done.stdout)
    assert done.returncode == 1 and "P2: false" in done.stderr
    assert (failed["verdict"], last["claim"]) == ("fails", "P3: after a failure")
    assert "0.5" in first.pop("evidence")
    assert first == {
        "claim": "(3.1): short",
        "method": "numerical",
        "verdict": "holds numerically on the stated cases",
        "notebook": "only",
        "covers": [],
    }


@pytest.mark.parametrize(
    "queries, found, not_run",
    [
        (["(3.1)"], ["(3.1): short"], "other"),
        (["lemma 3.3", "3.10"], ["(3.10): long", "Lemmas 3.1 and 3.3: 4 cases"], "other"),
        (["3.29"], ["Lemmas 3.1 and 3.3: 4 cases"], "other"),
        (["P3: after"], ["P3: after a failure"], "only"),
    ],
)
def test_only_what_was_asked_for_is_run_and_shown(sl_book, book, queries, found, not_run):
    done = sl_book("verify", "--json", *queries, cwd=book)
    assert done.returncode == 0 and not_run not in done.stderr
    assert [record["claim"] for record in json.loads(done.stdout)] == found


def test_the_strongest_evidence_comes_first(sl_book, small_book):
    in_coq = "claims.record({!r}, 'formal', 'Coq accepts it.', True, False)"
    cells = [check("'P1: measured'"), in_coq.format("P1, in part: half"), in_coq.format("P1: all")]
    lines = sl_book("verify", "P1", cwd=small_book(*cells)).stdout.splitlines()
    assert lines[:2] == ["P1: all", "    formal proof (symbolic, only)"]
    assert lines[-1].endswith(": formal proof (1), formal proof of a part (1), numerical test (1).")


def test_an_unknown_name_gets_the_nearest(sl_book, book):
    done = sl_book("verify", "P2", "Lemma 3.2", cwd=book)
    [message] = done.stderr.splitlines()
    assert done.returncode == 1 and "nearest names are: Lemma 3.1, Lemma 3.3" in message


def test_a_display_without_a_check_gives_its_status(sl_book, book):
    done = sl_book("verify", "1.1", "2.2", cwd=book)
    assert (done.returncode, done.stderr) == (0, "")
    assert "a definition (sl.Problem)" in done.stdout
    assert "classical (Sobolev's embedding)" in done.stdout


def test_a_promised_check_that_leaves_no_record_is_an_error(sl_book, small_book):
    done = sl_book("verify", "P1", cwd=small_book("title = 'P1: never checked'"))
    assert done.returncode == 1 and "No check was recorded for 'P1'" in done.stderr
