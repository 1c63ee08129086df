"""The map refuses to leave a display of the paper unaccounted for."""

import pytest
import yaml
from click import ClickException

from sl_book.building.paper_map import DISPLAYS, PaperMap
from sl_book.building.verdicts import Check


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
