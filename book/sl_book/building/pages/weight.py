"""Keep the site light: compact its pictures, and drop what no page loads."""

import base64
import copy
import re
from pathlib import Path
from typing import Any

from sl_book.building.publishing.output import matching

_EMBEDDED_SVG = re.compile(r"(?<=data:image/svg\+xml;base64,)[\w+/=]+")
_COORDINATES = re.compile(r' (?:d|x|y)="[^"]*"')
_FRAMES_AND_SLIDER = re.compile(
    r'<img class="frame"[^>]*>|<label>[^<]*<input type="range".*?</label>'
)
_UNUSED_IDS = re.compile(r'(?<=<g) id="(?:line2d|patch|text|xtick|ytick)_\d+"')
# Names and punctuation in code have the colour of plain text. Their tags are a third of a page.
_PLAIN_TOKENS = re.compile(r'<span class="[np]">([^<]*)</span>')
_MATHJAX_IN_USE = ("tex-chtml.js", "input/tex/extensions/", "output/chtml/fonts/woff-v2/")
_UNUSED = [
    "_static/locales/*/*/*",
    "_static/mathjax/input/tex/extensions/all-packages.js",
    "_static/s*/*.map",
    "_static/vendor/fontawesome/webfonts/*.ttf",  # every browser takes the .woff2
]
# It redraws icons that the theme's style sheet already shows with a font.
_ICON_SCRIPT = "_static/scripts/fontawesome.js"


def compact_pictures(notebook: Any) -> None:
    for data in _displays(notebook):
        if "image/svg+xml" in data:
            data["image/svg+xml"] = _compact(data["image/svg+xml"])
        if "text/html" in data:
            data["text/html"] = _EMBEDDED_SVG.sub(_compact_embedded, data["text/html"])


def for_download(notebook: Any) -> Any:
    """A copy with each slider's still frame alone. Jupyter runs no script in a foreign notebook."""
    notebook = copy.deepcopy(notebook)
    for data in _displays(notebook):
        if "text/html" in data:
            data["text/html"] = _FRAMES_AND_SLIDER.sub("", data["text/html"])
    return notebook


def _displays(notebook: Any) -> list[Any]:
    return [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]


def _compact(svg: str) -> str:
    """Matplotlib's SVG without indentation, and to a hundredth of a point."""
    if 'id="figure_1"' not in svg:  # another program's, in units that we do not know
        return svg
    svg = re.sub(r" *\n *", " ", svg).replace("> <", "><")
    svg = _UNUSED_IDS.sub("", svg)
    return _COORDINATES.sub(lambda found: re.sub(r"(\.\d\d)\d+", r"\1", found[0]), svg)


def _compact_embedded(found: re.Match[str]) -> str:
    svg = base64.b64decode(found[0]).decode()
    return base64.b64encode(_compact(svg).encode()).decode()


def prune(html: Path) -> None:
    """Remove from a staged site the files that no page needs, and the links to them."""
    mathjax = html / "_static/mathjax"
    unused = [html / name for name in matching(html, [*_UNUSED, _ICON_SCRIPT])]
    for path in mathjax.rglob("*.*"):
        if not path.relative_to(mathjax).as_posix().startswith(_MATHJAX_IN_USE):
            unused.append(path)
    moved = {}  # the theme's download button already has each notebook
    for path in html.glob("_downloads/*/*.ipynb"):
        twin = f"_sources/notebooks/{path.name}"
        if (html / twin).is_file() and (html / twin).read_bytes() == path.read_bytes():
            moved[path.relative_to(html).as_posix()] = twin
            unused.append(path)
    for path in unused:
        path.unlink()

    for page in html.rglob("*.html"):
        text = _PLAIN_TOKENS.sub(r"\1", page.read_text(encoding="utf-8"))
        text = re.sub(rf"<script [^>]*{re.escape(_ICON_SCRIPT)}[^>]*></script>", "", text)
        for old, new in moved.items():
            text = text.replace(old, new)
        page.write_text(text, encoding="utf-8")
