import errno
import os
import stat
import tracemalloc
import warnings
from pathlib import Path

import numpy as np
import pytest
import xarray

import sl_core as sl

pytestmark = pytest.mark.filterwarnings("error::sl_core.AccuracyWarning")

X = np.linspace(-3, 3, 61)
DOMAIN = (-1, 1)


def run(u0="-sin(πx)/2", **options):
    problem = sl.Problem(flux="u^2/2", u0=u0, nu="0.1/pi", T=0.1, domain=DOMAIN)
    return sl.solve(problem, sl.Hermite(3), sl.random_mesh(20, domain=DOMAIN), 10, **options)


def saved_and_loaded(solution, folder):
    solution.save(folder / "run.nc")
    return sl.load(folder / "run.nc")


@pytest.mark.parametrize("snapshots", [[], [0.05, 0, 0.1, 0.05]])
def test_a_loaded_solution_is_the_same(tmp_path, snapshots):
    solution = run(snapshots=snapshots, time_order=4)
    loaded = saved_and_loaded(solution, tmp_path)
    for old, new in zip([solution, *solution.snapshots], [loaded, *loaded.snapshots], strict=True):
        np.testing.assert_array_equal(new(X, derivative=2), old(X, derivative=2))
        assert (new.facts(), new.operator) == (old.facts(), old.operator)
    np.testing.assert_array_equal(run(loaded)(X), run(solution)(X))


@pytest.mark.parametrize(
    "make",
    [lambda: lambda x: np.exp(np.sin(np.pi * x)), lambda: np.sin(np.pi * np.arange(9) / 4.5), run],
    ids=["function", "samples", "restart"],
)
def test_data_that_are_no_formula_are_kept(tmp_path, make):
    solution = run(make())
    loaded = saved_and_loaded(saved_and_loaded(solution, tmp_path), tmp_path)
    np.testing.assert_allclose(loaded.problem.u0(X), solution.problem.u0(X), atol=1e-13)
    assert loaded.facts().get("start_time") == solution.facts().get("start_time")
    assert sl.error(loaded) == pytest.approx(sl.error(solution))


def test_an_interpolant_as_data_is_kept(tmp_path):
    u0 = sl.Interpolation(sl.Spline(3), 16, domain=DOMAIN)(sl.Formula("sin(pi*x)"))
    loaded = saved_and_loaded(run(u0), tmp_path)
    np.testing.assert_array_equal(loaded.problem.u0(X), u0(X))
    assert "start_time" not in loaded.facts()


def test_the_exact_solution_is_kept(tmp_path):
    solution = sl.solve(sl.paper_problem(), sl.Spline(3), 80, 64)
    assert sl.error(saved_and_loaded(solution, tmp_path)) == sl.error(solution)


def test_loading_does_not_repeat_a_warning(tmp_path):
    with warnings.catch_warnings(action="ignore"):
        solution = run("x")
    assert saved_and_loaded(solution, tmp_path).problem.u0(0.5) == 0.5


def test_xarray_opens_it(tmp_path):
    solution = run(snapshots=[0, 0.05])
    solution.save(tmp_path / "run.nc")
    with xarray.open_dataset(tmp_path / "run.nc") as data:
        np.testing.assert_array_equal(data.t, [0, 0.05, 0.1])
        np.testing.assert_array_equal(data.x, solution.nodes)
        np.testing.assert_array_equal(data.u.sel(t=0.05), solution.snapshots[1].values)
        for name, fact in solution.facts().items():
            np.testing.assert_array_equal(data.attrs[name], fact)
        assert (data.operator, data.steps, data.format_version) == ("Hermite(3)", 10, 1)


def test_damage_anywhere_is_an_error_or_harmless(tmp_path):
    solution, path = run(), tmp_path / "run.nc"
    solution.save(path)
    good = path.read_bytes()
    for place in range(0, len(good), 41):
        flipped = good[:place] + bytes([good[place] ^ 0x10]) + good[place + 1 :]
        for damaged in (good[:place], flipped):
            path.write_bytes(damaged)
            try:
                loaded = sl.load(path)
            except ValueError as error:
                assert "run.nc is" in str(error)
            else:
                assert loaded.facts() == solution.facts()
                np.testing.assert_array_equal(loaded.pieces, solution.pieces)


def test_a_later_format_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr("sl_core.solver.netcdf.VERSION", 2)
        run().save(tmp_path / "run.nc")
    with pytest.raises(ValueError, match="update sl_core"):
        sl.load(tmp_path / "run.nc")


def test_saving_replaces_nothing_but_a_saved_solution(tmp_path):
    solution = run()
    solution.save(tmp_path / "run.nc")
    (tmp_path / "notes.nc").write_text("a year's work")
    xarray.Dataset({"u": ("x", X)}).to_netcdf(tmp_path / "other.nc", engine="scipy")
    with xarray.open_dataset(tmp_path / "run.nc") as data:
        data.assign(energy=data.u**2).to_netcdf(tmp_path / "derived.nc", engine="scipy")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for name in ("notes.nc", "other.nc", "derived.nc", "."):
        with pytest.raises(FileExistsError, match="choose another name"):
            solution.save(tmp_path / name)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_an_interrupted_save_keeps_the_old_file(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    run().save(tmp_path / "run.nc")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        run("cos(pi*x)").save(tmp_path / "run.nc")
    assert os.listdir(tmp_path) == ["run.nc"]
    np.testing.assert_array_equal(sl.load(tmp_path / "run.nc")(X), run()(X))


def test_a_function_with_a_kink_loads_with_its_exact_solution(tmp_path):
    problem = sl.Problem("1", lambda x: np.abs(np.sin(np.pi * x)), 0, 0.1, "abs(sin(pi*(x - t)))")
    solution = sl.solve(problem, sl.Spline(1), 100, 10)
    assert sl.error(saved_and_loaded(solution, tmp_path)) == sl.error(solution)


@pytest.mark.parametrize(
    "f, u0",
    [
        ("u^1.5", lambda x: np.maximum(0, np.sin(2 * np.pi * x))),
        ("u^1.5", lambda x: np.exp(-1000 * (x - 0.5) ** 2)),
        ("sqrt(u^2 - 0.5)", lambda x: np.where(np.abs(x - 0.5) < 0.2, 1.0, -1.0)),
    ],
)
def test_whatever_saves_loads(tmp_path, f, u0):
    with warnings.catch_warnings(action="ignore"):
        solution = sl.solve(sl.Problem(f, u0, 0, 0.001), sl.Spline(1), 1, 1)
    loaded = saved_and_loaded(saved_and_loaded(solution, tmp_path), tmp_path)
    np.testing.assert_array_equal(loaded.pieces, solution.pieces)
    inside = np.arange(7) / 7
    np.testing.assert_allclose(loaded.problem.u0(inside), u0(inside), atol=1e-4)


def test_uneven_samples_keep_their_places(tmp_path):
    x = sl.graded_mesh(30, domain=DOMAIN)
    solution = run((x, np.sin(np.pi * x)))
    loaded = saved_and_loaded(solution, tmp_path)
    np.testing.assert_array_equal(loaded.problem.u0(X), solution.problem.u0(X))


def test_a_file_of_the_released_format_loads():
    loaded = sl.load(Path(__file__).parent / "released/solution.nc")
    assert [kept.time for kept in loaded.snapshots] == [0.05, 0]
    assert loaded.problem.facts()["u0"] == "-sin(πx)/2"
    np.testing.assert_allclose(loaded.snapshots[1].values, loaded.problem.u0(loaded.nodes))


def test_a_file_that_xarray_wrote_again_loads(tmp_path):
    solution = run(snapshots=[0, 0.05])
    solution.save(tmp_path / "run.nc")
    xarray.load_dataset(tmp_path / "run.nc").to_netcdf(tmp_path / "again.nc", engine="scipy")
    np.testing.assert_array_equal(sl.load(tmp_path / "again.nc").pieces, solution.pieces)


def test_netcdf_4_is_not_called_damaged(tmp_path):
    (tmp_path / "run.nc").write_bytes(b"\x89HDF\r\n\x1a\n" + bytes(100))
    with pytest.raises(ValueError, match='is NetCDF-4.*engine="scipy"'):
        sl.load(tmp_path / "run.nc")


def test_lack_of_memory_is_not_called_damage(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOMEM, "Cannot allocate memory")

    run().save(tmp_path / "run.nc")
    monkeypatch.setattr("mmap.mmap", refuse)
    with pytest.raises(ValueError, match="too little memory"):
        sl.load(tmp_path / "run.nc")


def test_saving_needs_no_copy_of_the_snapshots(tmp_path):
    problem = sl.paper_problem()
    edges = sl.mesh_nodes(10**4)
    pieces = np.ones((4, 10**4))
    *snapshots, solution = (sl.Solution(edges, pieces, problem, n / 57, 1 / 57) for n in range(58))
    solution.snapshots = snapshots
    solution.save(tmp_path / "run.nc")
    tracemalloc.start()
    solution.save(tmp_path / "run.nc")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < (tmp_path / "run.nc").stat().st_size / 5


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o444])
def test_saving_again_keeps_the_mode(tmp_path, mode):
    run().save(path := tmp_path / "run.nc")
    path.chmod(mode)
    run().save(path)
    assert stat.S_IMODE(path.stat().st_mode) == mode
