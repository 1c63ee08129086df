import io

import numpy as np
import pandas as pd
import pytest

import sl_core as sl
from sl_book.inputs.samples import read_samples

pytestmark = pytest.mark.filterwarnings("error::sl_core.AccuracyWarning")

DOMAIN = (-1, 1)
X = np.arange(16) / 8 - 1
U = np.round(0.25 + 1.5 * np.sin(np.pi * X), 6)


def lines(pattern, header="", x=X, u=U):
    rows = [pattern.format(x=p, u=q, j=j) for j, (p, q) in enumerate(zip(x, u, strict=True))]
    return header + "\n".join(rows) + "\n"


def written(write, array, **options):
    stream = io.BytesIO()
    write(stream, array, **options)
    return stream.getvalue()


def read(tmp_path, content):
    path = tmp_path / "samples"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_samples(path, DOMAIN)


SLIPS = ["", " ", '""', "O.113", "0.1l3", "-O.5", "1O", "-", "?", "*****", "NaN", "0..1"]

FILES = {
    "savetxt": written(np.savetxt, U),
    "savetxt with x": written(np.savetxt, np.c_[X, U], header="x u"),
    "savetxt in a row": written(np.savetxt, [U], delimiter=","),
    "savetxt in two rows": written(np.savetxt, [X, U]),
    "npy": written(np.save, U),
    "npy with x": written(np.save, np.c_[X, U]),
    "header": lines("{u}", "density\n"),
    "title and units": lines("{x}, {u}", "Run 7\n\nx (m), u (m/s)\n"),
    "u first": lines("{u},{x}", "u,x\n"),
    "other columns": lines("{j},{u},good,{x}", "id,u,note,x\n"),
    "pandas": lines("{j},{u}", ",0\n"),
    "pandas with x": lines("{j},{x},{u}", ",position,speed\n"),
    "decimal commas": lines("{x};{u}", "x;u\n").replace(".", ","),
    "decimal commas alone": lines("{u}").replace(".", ","),
    "quoted decimal commas": lines('"{x}","{u}"').replace(".", ","),
    "Excel's CSV": lines(",{x},{u},\r", ",x,u,\r\n").encode("utf-8-sig") + b",,,\r\n",
    "Excel's Unicode text": lines("{x}\t{u}\r", "x\tu\r\n").encode("utf-16"),
    "a code page": lines("{u}", "Température\n").encode("cp1252"),
    "both ends": lines("{x} {u}", x=[*X, 1], u=[*U, U[0]]),
    "rounded x, descending": lines("{x:.2f} {u}", x=X[::-1], u=U[::-1]),
    "a comment after a value": lines("{u}").replace("\n", " # first\n", 1),
    "comments everywhere": lines("{x}, {u}  % metres, and m/s\n# next", "# x, u\n"),
    "savetxt's header": written(np.savetxt, np.c_[X, U, X], header="x u v", delimiter=","),
    "a first column of text": lines("point {j},{x},{u}"),
    "text and values": lines("p{j},{u}", "name,value\n"),
    "dates and values": lines("2024-01-{j:02},{u}", "day,u\n"),
    "R": lines('"{j}" {u} {x}', '"u" "x"\n'),
    "facts above the header": lines("{x},{u}", "nu,0.01\nT,2\nx,u\nm,m/s\n"),
    "labelled rows": pd.DataFrame([U, X], ["u", "x"]).to_csv(header=False),
    "many labelled rows": pd.DataFrame([U, X, -U, -X], [*"uxvw"]).to_csv(),
    "a nameless frame": pd.DataFrame(np.c_[X, U]).to_csv(),
    "a nameless frame, no index": pd.DataFrame(np.c_[X, U]).to_csv(index=False),
    "a nameless series": pd.Series(U).to_csv(),
    "a nameless series, no index": pd.Series(U).to_csv(index=False),
    "a series with x": pd.Series(U, X).to_csv(),
    "spaces and decimal commas": lines("{x} {u}").replace(".", ","),
    "Fortran": lines("  {x:.4E}  {u:.6E}").replace("E", "D"),
    "units that are dashes": lines("{x},{u}", "x,u\n-,-\n"),
    "values and notes": lines("{u},checked", "u,note\n"),
    "full-width digits": lines("{u}").replace("0.25", "０．２５", 1),
    "Markdown": lines("| {x} | {u} |", "| x | u |\n|---|---|\n"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_as_it_was_written(tmp_path, name):
    np.testing.assert_array_equal(read(tmp_path, FILES[name]), U)


@pytest.mark.parametrize(
    "content, cause",
    [
        (lines("{x},{u}", x=X + 1), r"give the domain as \[0, 2\]"),
        (lines("{x},{u}", x=X / 2), r"give the domain as \[-0.5, 0.5\]"),
        (lines("{x},{u}", x=X**3 / 2), "not one period"),
        (lines("{j},{u}"), "only numbers the rows"),
        (lines("{x},{u}", x=[*X, 0], u=[*U, 1]), "two samples at x = 0"),
        (lines("{x},{u} m"), "line 1 has '0.25 m'"),
        (lines("{x},{u}", "x,u\n-1.125,\n"), "line 2 has ''"),
        (lines("{x},{u}", "x,u\n,0.3\n"), "line 2 has ''"),
        *[(lines("{u}", f"{slip}\n"), "line 1 ") for slip in SLIPS],
        *[(lines("{u}", f"u\n{slip}\n"), "line 2 ") for slip in SLIPS],
        ("u,1,2,oops,4,5", "column 4 has 'oops'"),
        ("1\n" * 1500 + "1 2\n", "line 1501 has 2 cells"),
        ('"1,500"\n"1,578"\n"950"\n"1,422"\n', "ambiguous.*1500 or as 1.500"),
        ("1,500\n1,578\n1,500\n1,422\n", "ambiguous.*1500 or as 1.500"),
        (lines("{x},{u},{u}"), "3 columns"),
        (lines("{x},", "x,u\n"), "none of u"),
        (lines("p{j},{x},", "name,x,u\n"), "none of u"),
        (lines("{x},{u}") + "1.0\n", "line 17"),
        ("1\n2\n\n3\n4\n", "line 3 is empty"),
        ("#N/A\n1\n2\n3\n4\n", "line 1"),
        ("about 0.5\n1\n2\n3\n4\n", "line 1"),
        ("1\n2\nnan\n3\n4\n", "line 3"),
        ("0;1,5\n1;1.234\n2;1\n3;1\n", "line 2"),
        ("1\n2\n", "at least 4"),
        ("", "no line"),
        (b"PK\x03\x04\x14\0\0\0\x08\0", "not text"),
        (written(np.save, np.array([{}] * 4)), "holds objects"),
        (written(np.save, U)[:-9], "damaged"),
        (written(np.save, U * 1j), "real values"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_doubtful_file_is_refused_with_the_cause(tmp_path, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(tmp_path, content)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(ValueError, match="absent.csv: No such file"):
        read_samples(tmp_path / "absent.csv", DOMAIN)


@pytest.mark.parametrize(
    "content, meant",
    [
        ('"1,500.5"\n"950.25"\n"1,000"\n"2"', [1500.5, 950.25, 1000, 2]),
        ('"1,500"\n"0,578"\n"1,500"\n"2"', [1.5, 0.578, 1.5, 2]),
    ],
)
def test_one_number_can_settle_what_the_commas_mean(tmp_path, content, meant):
    np.testing.assert_array_equal(read(tmp_path, content), meant)


@pytest.mark.parametrize("shape", [np.sin, np.cos, lambda z: np.exp(np.sin(z)), lambda z: 0 * z])
@pytest.mark.parametrize("count", [24, 64, 1001])
def test_a_first_line_of_zero_is_a_header_only_from_pandas(tmp_path, shape, count):
    u = shape(2 * np.pi * np.arange(count) / count)
    np.testing.assert_array_equal(read(tmp_path, pd.Series(u).to_csv(index=False)), u)
    if u.any():
        np.testing.assert_array_equal(read(tmp_path, written(np.savetxt, u, fmt="%.17g")), u)


def test_a_first_line_of_zero_can_be_ambiguous(tmp_path):
    top_hat = pd.Series(np.repeat([0, 1, 0, 0], 16))
    with pytest.warns(sl.AccuracyWarning, match="ambiguous.*65 samples.*header.*64"):
        read(tmp_path, top_hat.to_csv(index=False))


@pytest.mark.parametrize("x", [X + 1 / 16, sl.graded_mesh(40, domain=DOMAIN)])
def test_a_column_of_x_is_used(tmp_path, x):
    samples = read(tmp_path, lines("{x},{u}", x=x, u=np.sin(np.pi * x)))
    u0 = sl.Problem("u", samples, 0.01, 1, domain=DOMAIN).u0
    np.testing.assert_allclose(u0(X), np.sin(np.pi * X), atol=1e-6)


@pytest.mark.parametrize("content", ["1\n", "1,", "1 "])
def test_too_many_samples_are_refused_before_any_is_parsed(tmp_path, monkeypatch, content):
    monkeypatch.delattr(pd, "read_csv")
    with pytest.raises(ValueError, match="limit of 10,000,000"):
        read(tmp_path, content * 10_000_001)
