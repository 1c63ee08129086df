"""A check holds, fails or is not shown, and the page of a re-run says which."""

import nbformat
import pytest
import sympy as sp

from sl_book.building.commands.run import rerun
from sl_book.evidence import claims
from sl_book.evidence.claims import Outcome

NAN = float("nan")
x = sp.Symbol("x")


@pytest.fixture
def records(monkeypatch):
    kept = []
    monkeypatch.setenv("SL_BOOK_KEEP_GOING", "1")
    monkeypatch.setattr(claims, "say", lambda text, claim, kind: kept.append(claim))
    return kept


@pytest.mark.parametrize(
    "values, control, options, outcome, words",
    [
        (0.5, 2, {}, Outcome.HOLDS, "gives 2."),
        (1.5, 2, {}, Outcome.FAILS, "Size: 1.50"),
        (1.5, 0.5, {}, Outcome.FAILS, "Size: 1.50"),
        ([1.5, NAN], 2, {}, Outcome.FAILS, "Size: 1.50"),
        (0.5, 0.5, {}, Outcome.NOT_SHOWN, "right from wrong. Refine."),
        (1.5, 2, {"asymptotic": True}, Outcome.NOT_SHOWN, "unknown constant. Refine."),
        ([0.5, NAN], 2, {}, Outcome.NOT_SHOWN, "not finite. Refine."),
        (0.5, NAN, {}, Outcome.NOT_SHOWN, "no finite value"),
        (1.5, 2, {"round_off": 0.6}, Outcome.NOT_SHOWN, "Round-off could"),
        (1.5, 2, {"round_off": 0.4}, Outcome.FAILS, "Size: 1.50"),
        ([], 2, {}, Outcome.NOT_SHOWN, "no finite value"),
        (1.5, 2, {"undecided": "It is all round-off."}, Outcome.NOT_SHOWN, "all round-off."),
    ],
)
def test_the_outcome_of_a_measurement(records, values, control, options, outcome, words):
    given = {"at_most": 1, "cases": "one", "control": ("a", control), "advice": "Refine."}
    found = claims.measured("A claim", "Size", values, **given, **options)
    assert found is outcome and bool(found) == (outcome is Outcome.HOLDS)
    assert records[0]["verdict"].startswith(outcome.value)
    assert words in records[0]["evidence"]


@pytest.mark.parametrize(
    "residual, control, outcome",
    [(0, x, Outcome.HOLDS), (x, x, Outcome.FAILS), (x, 0, Outcome.FAILS)]
    + [(0, 0, Outcome.NOT_SHOWN), ([], x, Outcome.NOT_SHOWN), (0, [], Outcome.NOT_SHOWN)],
)
def test_the_outcome_of_an_identity(records, residual, control, outcome):
    assert claims.exact("A claim", residual, cases="all x", control=("a", control)) is outcome


def test_a_rerun_gives_its_page_whatever_the_verdicts(small_book, tmp_path):
    check = "claims.measured('{}', 'Size', {}, at_most=1, cases='one', control=('a', n))"
    root = small_book(
        "n = 2",
        "from sl_book.evidence import claims\nfrom sl_book.display import page, plots",
        check.format("P1: broken", 3),
        check.format("P2: undecided", 0),
        "page.show(plots.panels()[0], 'Errors.', finding='They fall.', alt='Falling lines.')",
    )
    path = root / "notebooks/only.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells[1].metadata.tags = ["parameters"]
    finding = nbformat.v4.new_markdown_cell("All is well.", metadata={"tags": ["default-finding"]})
    notebook.cells.append(finding)
    nbformat.write(notebook, path)

    done = rerun(path, {"n": "0"}, None, tmp_path / "out")
    page = (tmp_path / "out/runs/only/only.html").read_text(encoding="utf-8")
    assert [record["verdict"] for record in done.claims] == ["fails", "not shown"]
    assert page.count('class="check red"') == page.count('class="check amber"') == 2
    assert "this run:</em> All is well." in page and "this run:</em> They fall." in page
    assert "Outcome" not in page
