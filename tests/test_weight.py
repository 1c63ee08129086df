"""What makes the site light must not change what it shows."""

import re
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import nbformat
import pytest

from sl_book.building.pages import weight
from sl_book.display import page


@pytest.fixture
def shown(monkeypatch):
    """A notebook that collects what `page` displays."""
    cell = nbformat.v4.new_code_cell()

    def display(data, **_):
        cell.outputs.append(nbformat.v4.new_output("display_data", data))

    monkeypatch.setattr(page, "display", display)
    return nbformat.v4.new_notebook(cells=[cell]), cell


def line(slope):
    figure, ax = plt.subplots()
    ax.plot([0, 1 / 3, 1], [0, slope / 7, slope], "o-")
    return figure


def numbers(svg):
    attributes = ("d", "x", "y", "transform")
    elements = ElementTree.fromstring(svg).iter()
    text = " ".join(element.get(name, "") for element in elements for name in attributes)
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def test_a_compact_picture_has_the_same_points(shown):
    notebook, cell = shown
    page.show(line(1), "A line", alt="A line")
    before = cell.outputs[0].data["image/svg+xml"]
    weight.compact_pictures(notebook)
    after = cell.outputs[0].data["image/svg+xml"]
    assert len(after) < 0.85 * len(before)
    assert numbers(after) == pytest.approx(numbers(before), abs=0.01)


def test_a_download_keeps_a_sliders_still_frame(shown):
    notebook, cell = shown
    page.slider(line, [1, 2, 3], "Slope", "Three lines", alt="A line")
    html = weight.for_download(notebook).cells[0].outputs[0].data["text/html"]
    assert html.count("<img") == 1 and "<input" not in html and "Three lines" in html
    assert cell.outputs[0].data["text/html"].count("<img") == 3
