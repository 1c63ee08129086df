import codecs

import numpy as np
import pytest
from click import ClickException

import sl_core as sl
from sl_book.building.reading.overrides import read_parameter_file
from sl_book.inputs.parameters import read

FILE = "# viscosité\nnu: 1e-3\nmeshes: [20, 1/40]\noperators:\n  - Cubic Hermite\n  - linear\n"


@pytest.mark.parametrize(
    "name, typed, meant",
    [
        ("nu", "1e-3", 0.001),
        ("nu", 0, 0),
        ("T", "1/320", 1 / 320),
        ("meshes", "[20, 40]", [20, 40]),
        ("meshes", "20,40", [20, 40]),
        ("meshes", "20 40", [20, 40]),
        ("meshes", "80,160,320", [80, 160, 320]),
        ("meshes", "100,200", [100, 200]),
        ("meshes", "[1, 500]", [1, 500]),
        ("nu", ["0.5"], 0.5),
        ("nu", "max(0.5, 0.25)", 0.5),
        ("T", "tan(e)^2", pytest.approx(0.45054953**2)),
        ("meshes", "1/320", [320]),
        ("meshes", np.array([20, 40]), [20, 40]),
        ("steps", "1e3", [1000]),
        ("steps", "None", None),
        ("operator", "Cubic Hermite", sl.Hermite(3)),
        ("operator", "cubic_hermite", sl.Hermite(3)),
        ("operator", sl.Spline(9), sl.Spline(9)),
        ("operators", "['linear', 'quintic-spline']", [sl.Spline(1), sl.Spline(5)]),
    ],
)
def test_input_means_what_it_looks_like(name, typed, meant):
    assert read(**{name: typed}) == [meant]


@pytest.mark.parametrize(
    "name, typed, advice",
    [
        ("nu", "0,001", "decimal point"),
        ("nu", "-1e-3", "zero or positive"),
        ("nu", "nan", "NaN"),
        ("nu", float("nan"), "NaN"),
        ("nu", "9**9**9**9", "too large"),
        ("operator", "spline 4", "odd"),
        ("operator", "cubic hermit", "did you mean 'cubic Hermite'"),
        ("mesh", "[0, 0.6, 0.3, 1]", "increasing order"),
        ("meshes", "1e12", "10,000,000"),
        ("meshes", "1,000", "comma"),
        ("meshes", "1,500", r"ambiguous.*Write 1500, or \[1, 500\]"),
        ("meshes", "[640, 1,280]", "ambiguous.*1280"),
        ("steps", "2,500", "ambiguous"),
        ("nu", "0.01,0.02", "nu takes one value, not 2"),
        ("nu", "[1e-2, 1e-3, 1e-4]", "nu takes one value, not 3"),
        ("T", ["1", "2"], "T takes one value"),
        ("T", "1 2", "T takes one value"),
        ("mesh", "20,40", "mesh takes one value"),
        ("spacing", "graded,random", "spacing takes one value"),
        ("operator", "linear, cubic spline", "operator takes one value"),
        ("operator", "WENO", "'WENO'. There are linear, cubic spline.*your_operator"),
        ("u0", "burgers.mat", r"MATLAB.*loadmat\('burgers.mat'\)"),
        ("u0", "runs/1.XLSX", "spreadsheet.*CSV"),
        ("u0", "u0.csv.gz", "compressed"),
        ("u0", "profile.xy", "names a file, but there is no"),
        ("meshes", "[]", "empty"),
        ("steps", "2.5", "whole number"),
    ],
)
def test_bad_input_names_its_cause(name, typed, advice):
    with pytest.raises(ValueError, match=advice):
        read(**{name: typed})


@pytest.mark.parametrize(
    "data",
    [
        *(FILE.encode(e) for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        codecs.BOM_UTF16_BE + FILE.encode("utf-16-be"),
        FILE.replace("\n", "\r\n").encode(),
    ],
)
def test_files_as_editors_save_them(tmp_path, data):
    (file := tmp_path / "parameters.yaml").write_bytes(data)
    assert read(**read_parameter_file(file)) == [0.001, [20, 40], [sl.Hermite(3), sl.Spline(1)]]


@pytest.mark.parametrize(
    "text, advice",
    [("nu = 1", "name: value"), ("nu: [1", "YAML"), ("T: 1\nT: 2", "more than once")],
)
def test_a_bad_file_names_its_cause(tmp_path, text, advice):
    (file := tmp_path / "parameters.yaml").write_text(text)
    with pytest.raises(ClickException, match=advice):
        read_parameter_file(file)


@pytest.mark.parametrize("line", ["meshes: 1,500", "meshes: [1,280, 2,560]"])
def test_yaml_does_not_hide_a_comma_that_may_mark_thousands(tmp_path, line):
    (file := tmp_path / "parameters.yaml").write_text(line)
    with pytest.raises(ValueError, match="ambiguous"):
        read(**read_parameter_file(file))


def test_a_list_that_may_be_one_number_warns():
    with pytest.warns(sl.AccuracyWarning, match="16384.*read as a list"):
        assert read(meshes="16,384") == [[16, 384]]


@pytest.mark.parametrize("formula", ["x", "2.*np.pi", "1.e3", "sin(x)*np.pii"])
def test_a_formula_is_not_taken_for_a_file(formula):
    assert read(u0=formula) == [formula]
