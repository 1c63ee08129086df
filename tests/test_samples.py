import io

import numpy as np
import pytest

from sl_book.inputs.samples import read_samples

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
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_as_it_was_written(tmp_path, name):
    np.testing.assert_array_equal(read(tmp_path, FILES[name]), U)


@pytest.mark.parametrize(
    "content, cause",
    [
        (lines("{x},{u}", x=X + 1), r"give the domain as \[0, 2\]"),
        (lines("{x},{u}", x=X + 1 / 16), r"give the domain as \[-0.9375, 1.0625\]"),
        (lines("{x},{u}", x=np.delete(X, 5), u=np.delete(U, 5)), "from -0.5 to -0.25"),
        (lines("{x},{u},{u}"), "3 columns"),
        (lines("{x},", "x,u\n"), "none of u"),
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
