"""The values of -p and -f: text for a chapter, and papermill's types for any other notebook."""

import nbformat
import pytest
from click import ClickException
from papermill.cli import _resolve_type

from sl_book.building.reading import overrides


def notebook(*sources):
    """The cells that start with "#!" are tagged `parameters`. There is no metadata."""
    cells = [nbformat.v4.new_code_cell(source.removeprefix("#!")) for source in sources]
    for cell, source in zip(cells, sources, strict=True):
        cell.metadata.tags = ["parameters"] if source.startswith("#!") else []
    return nbformat.v4.new_notebook(cells=cells)


def values(notebook, file=None, **pairs):
    """The variables at the end of the notebook."""
    overrides.apply(notebook, pairs, file)
    variables = {}
    for cell in notebook.cells:
        exec(cell.source, variables)
    return variables


@pytest.mark.parametrize("text", ["3", "-2", "1e-3", "inf", "True", "None", "1/4", "[1]", 'é"\\'])
def test_a_value_has_the_type_that_papermill_gives_it(text):
    assert repr(values(notebook("#!n = 2"), n=text)["n"]) == repr(_resolve_type(text))


def test_a_files_values_have_their_yaml_types(tmp_path):
    (file := tmp_path / "mine.yaml").write_text("a: [1, 2.5]\nb: true\nc: '3'\nd: 4")
    found = values(notebook("#!a = b = 0\nc, d = 0, 0"), file, d="5")
    assert [found[name] for name in "abcd"] == [[1, 2.5], True, "3", 5]


def test_a_chapter_gets_text_but_for_a_number_that_the_reader_added(tmp_path):
    (file := tmp_path / "mine.yaml").write_text("T: 0.1")
    chapter = notebook("#!T = 1.0\nf = 'u'\nn = 2", "lambda: parameters.read(T=T)")
    found = values(chapter, file, f="1", n="3")
    assert (found["T"], found["f"], found["n"]) == ("0.1", "1", 3)


@pytest.mark.parametrize(
    "cell", ["n: int = 2", "%precision 3\nn = 2", "%%time\nn = 2", "n = 1 == 2"]
)
def test_ways_to_declare_a_parameter(cell):
    assert overrides.apply(notebook(f"#!{cell}"), {"n": "3"}, None) == {"n": "3"}


def test_each_parameters_cell_takes_its_values():
    found = values(notebook("#!a = 1", "early = a", "#!b = 1", "late = b"), a="2", b="3")
    assert (found["early"], found["late"]) == (2, 3)


@pytest.mark.parametrize(
    "cell, advice",
    [("#!n = (", "not valid Python"), ("n = 2", "no parameters"), ("#!m = 2", "'m'")],
)
def test_a_value_with_nowhere_to_go_is_refused(cell, advice):
    with pytest.raises(ClickException, match=advice):
        overrides.apply(notebook(cell), {"n": "3"}, None)


def test_an_output_notebook_keeps_its_earlier_values(sl_book, tmp_path):
    mine = notebook("#!%precision 3\nm = 1\nn: int = 2", "print(m * 2, n * 2)")
    nbformat.write(mine, tmp_path / "mine.ipynb")
    result = tmp_path / "_build/runs/mine/mine.ipynb"
    for arguments in (["mine.ipynb", "-p", "n", 3, "-p", "m", 4], [result, "-p", "m", 5]):
        done = sl_book("run", *arguments, cwd=tmp_path)
        assert done.returncode == 0, done.stderr
    assert nbformat.read(result, 4).cells[-1].outputs[0].text == "10 6\n"
    assert "m = 5; n = 3" in result.with_suffix(".html").read_text(encoding="utf-8")


def test_a_notebook_is_told_where_the_users_files_are(sl_book, small_book):
    root = small_book("import os; print(os.environ['SL_BOOK_CWD'], os.environ['SL_BOOK_FILE_DIR'])")
    (root / "book/mine.yaml").touch()
    assert sl_book("run", "only", "-f", "book/mine.yaml", cwd=root).returncode == 0
    [printed] = nbformat.read(root / "_build/runs/only/only.ipynb", 4).cells[-1].outputs
    assert printed.text == f"{root} {root / 'book'}\n"


@pytest.mark.parametrize("text", ["", "# n: 3\n", "---\n", "{}"])
def test_an_empty_file_is_pointed_out(tmp_path, capsys, text):
    (file := tmp_path / "mine.yaml").write_text(text)
    assert values(notebook("#!n = 2"), file)["n"] == 2
    assert "mine.yaml is empty" in capsys.readouterr().err
