"""The files that each command writes, and how to know those that version 0.1 wrote."""

import filecmp
import glob
import json
from importlib.resources import files
from pathlib import Path

from click import ClickException

from sl_book.building.publishing.output import Destination, matching
from sl_book.building.reading import scan, source

MATHJAX = Path(str(files("sphinx-mathjax-offline"))) / "static" / "mathjax"
_RUN_ASSETS = ["static/book.css", "static/tex-svg-full.js"]
_SPHINX = """
    .buildinfo genindex.html index.html objects.inv search.html searchindex.js
    _modules/index.html _modules/sl_core/*.html _modules/sl_core/*/*.html
"""
_THEME = """
    basic.css book.css check-solid.svg clipboard.min.js copy-button.svg copybutton.css copybutton.js
    copybutton_funcs.js design-tabs.js doctools.js documentation_options.js file.png
    language_data.js minus.png mystnb.*.css play-solid.svg plus.png pygments.css
    sbt-webpack-macros.html searchtools.js sphinx-design.min.css sphinx-thebe.css sphinx-thebe.js
    sphinx_highlight.js togglebutton.css togglebutton.js webpack-macros.html
    images/logo_binder.svg images/logo_colab.png images/logo_deepnote.svg images/logo_jupyter*.svg
    locales/*/LC_MESSAGES/booktheme.?o scripts/bootstrap.js* scripts/fontawesome.js*
    scripts/pydata-sphinx-theme.js* scripts/sphinx-book-theme.js* styles/pydata-sphinx-theme.css*
    styles/sphinx-book-theme.css* styles/theme.css vendor/fontawesome/webfonts/fa-*
"""


def site(out: Path, root: Path) -> tuple[Destination, Destination]:
    """The site, and the figures."""
    saved = [name for path in source.chapters(root) for name in _saved_by(path)]
    expected = _site_patterns(source.pages(root)) + [f"figures/{name}" for name in saved]
    expected += [f"_static/{glob.escape(path.name)}" for path in root.glob("book/_static/*.*")]
    expected += [f"_downloads/*/{glob.escape(path.name)}" for path in root.glob("book/gallery/*")]
    expected += [f"formal/{glob.escape(path.stem)}.html" for path in root.glob("formal/*.v")]
    expected.append("_static/statements.js")
    html = Destination(out / "html", expected, _unlisted_site)
    return html, Destination(out / "figures", saved, _unlisted_figures)


def run(out: Path, notebook: Path) -> Destination:
    expected = _run_patterns(notebook.stem) + _saved_by(notebook)
    return Destination(out / "runs" / notebook.stem, expected, _unlisted_run)


def pdf(out: Path) -> Destination:
    return Destination(out, ["book.pdf"], _unlisted_pdf)


def _saved_by(notebook: Path) -> list[str]:
    return [glob.escape(name) for name in scan.saved_files(source.read_notebook(notebook))]


def _run_patterns(name: str) -> list[str]:
    return [glob.escape(f"{name}.ipynb"), glob.escape(f"{name}.html"), *_RUN_ASSETS]


def _site_patterns(pages: list[str]) -> list[str]:
    mathjax = [path.relative_to(MATHJAX.parent) for path in MATHJAX.rglob("*") if path.is_file()]
    patterns = _SPHINX.split() + [f"_static/{name}" for name in [*_THEME.split(), *mathjax]]
    for page in map(glob.escape, pages):
        name = Path(page).name
        patterns += [f"{page}.html", f"_sources/{page}.md", f"_sources/{page}.ipynb"]
        patterns += [f"_downloads/*/{name}.ipynb", f"_images/{name}-[0-9]*-[0-9]*.svg"]
    return patterns


def _unlisted_site(html: Path) -> list[str]:
    """A site of ours has these two files. Its search index lists its pages."""
    if not all((html / name).is_file() for name in ("book/claims.html", "_static/book.css")):
        return []
    try:
        script = (html / "searchindex.js").read_text(encoding="utf-8")
        pages = json.loads(script.removeprefix("Search.setIndex(").removesuffix(")"))["docnames"]
    except (OSError, ValueError, KeyError):
        return []
    patterns = _site_patterns(pages)
    for notebook in (html / "_sources/notebooks").glob("*.ipynb"):
        patterns += [f"figures/{name}" for name in _saved_by_version_1(notebook)]
    return matching(html, patterns)


def _unlisted_figures(figures: Path) -> list[str]:
    """The site holds a copy of each figure, so one that differs from its copy has been edited."""
    html = figures.with_name("html")
    copies = [name for name in _unlisted_site(html) if name.startswith("figures/")]
    names = [name.removeprefix("figures/") for name in copies]
    same, _different, _missing = filecmp.cmpfiles(figures, html / "figures", names, shallow=False)
    return same


def _unlisted_run(folder: Path) -> list[str]:
    page = folder / f"{folder.name}.html"
    if not (page.is_file() and b'<body class="single-run">' in page.read_bytes()):
        return []
    saved = _saved_by_version_1(folder / f"{folder.name}.ipynb")
    return matching(folder, _run_patterns(folder.name) + saved)


def _saved_by_version_1(notebook: Path) -> list[str]:
    try:
        return [name for name in _saved_by(notebook) if not name.endswith(".json")]
    except (OSError, ClickException):
        return []


def _unlisted_pdf(out: Path) -> list[str]:
    path = out / "book.pdf"
    header = path.read_bytes()[:1000] if path.is_file() else b""
    marks = b"/Title (Fully semi-Lagrangian schemes, checked)", b"/Producer (Skia/PDF"
    return [path.name] if all(mark in header for mark in marks) else []
