"""Samples as u0: where they lie, and whether they are one period."""

import numpy as np
import pandas as pd
import pytest
import xarray

import sl_core as sl

pytestmark = pytest.mark.filterwarnings("error::sl_core.AccuracyWarning")

EDGES = sl.graded_mesh(64)
NODES = EDGES[:-1]
PROBES = np.linspace(-1, 2, 91)


def wave(x):
    return np.sin(2 * np.pi * x) / 4


def burgers(u0, mesh):
    return sl.solve(sl.Problem("u", u0, 0.01, 0.5), sl.Spline(5), mesh, 100, time_order=2)


def test_samples_at_the_nodes_of_an_uneven_mesh():
    assert burgers((NODES, wave(NODES)), EDGES)(0.4) == pytest.approx(0.17785, abs=2e-5)
    with pytest.warns(sl.AccuracyWarning, match=r"ambiguous.*equally spaced.*u0=\(x, values\)"):
        burgers(wave(NODES), EDGES)
    with pytest.warns(sl.AccuracyWarning, match="ambiguous"):
        burgers(burgers("sin(2*pi*x)/4", EDGES).values, EDGES)


def test_samples_that_cannot_belong_to_the_mesh_are_not_ambiguous():
    assert burgers(wave(np.arange(50) / 50), EDGES)(0.4) == pytest.approx(0.17785, abs=2e-5)


@pytest.mark.parametrize(
    "carrier",
    [
        lambda x, u: (x, u),
        lambda x, u: [list(x), list(u)],
        lambda x, u: pd.Series(u, x),
        lambda x, u: pd.DataFrame({"density": u}, x),
        lambda x, u: pd.DataFrame({"u": u, "x": x}),
        lambda x, u: xarray.DataArray(u, {"position": x}),
        lambda x, u: xarray.DataArray(u, {"x": ("node", x)}, "node"),
        lambda x, u: xarray.DataArray([u], {"t": [0.5], "x": x}),
    ],
)
@pytest.mark.parametrize(
    "x",
    [EDGES, NODES[::-1], sl.random_mesh(64)[1:], (np.arange(32) + 0.5) / 32],
    ids=["both ends", "descending", "without a", "centres"],
)
def test_data_that_carry_their_x(carrier, x):
    u0 = sl.Problem("u", carrier(x, wave(x)), 0.01, 0.5).u0
    np.testing.assert_allclose(u0(PROBES), wave(PROBES), atol=1e-7)


@pytest.mark.parametrize(
    "carrier",
    [
        pd.Series,
        xarray.DataArray,
        lambda u: xarray.DataArray(u, dims="x"),
        lambda u: pd.Series(u, range(10, 42, 2)),
        lambda u: pd.Series(u, pd.date_range("2024-01-01", periods=16)),
    ],
)
def test_labels_that_are_no_x_are_ignored(carrier):
    u0 = sl.Problem("u", carrier(wave(np.arange(16) / 16)), 0.01, 0.5).u0
    np.testing.assert_allclose(u0(PROBES), wave(PROBES), atol=1e-12)


def test_an_x_of_another_domain_is_refused():
    with pytest.raises(ValueError, match=r"give the domain as \[0, 2\]"):
        sl.Problem("u", pd.Series(wave(EDGES), 2 * EDGES), 0.01, 0.5)


def test_a_missing_row_is_pointed_out():
    x = np.delete(np.arange(16) / 16, 5)
    with pytest.warns(sl.AccuracyWarning, match="between x = 0.25 and 0.375"):
        sl.Problem("u", (x, wave(x)), 0.01, 0.5)


def test_rough_uneven_samples_keep_their_range():
    with pytest.warns(sl.AccuracyWarning, match="straight lines"):
        u0 = sl.Problem("u", (NODES, np.abs(NODES - 0.5) < 0.2), 0.01, 0.5).u0
    assert np.ptp(u0(np.linspace(0, 1, 999))) == 1


@pytest.mark.parametrize(
    "u0, fault",
    [
        (np.sin(np.pi * np.arange(100) / 100), "a kink, with slopes -3.14 and 3.14"),
        (np.sin(np.pi * np.arange(10**5) / 10**5), "a kink"),
        (np.sin(np.pi * np.arange(100) / 100).round(3), "a kink"),
        ((NODES, NODES * (1 - NODES)), "a kink"),
        (np.minimum(np.arange(200), 200 - np.arange(200)), "a kink"),
        (np.cos(2 * np.pi * np.arange(500) / 500) + np.arange(500) / 50000, "a jump of 0.0099"),
    ],
)
def test_samples_that_do_not_join_smoothly_warn(u0, fault):
    with pytest.warns(sl.AccuracyWarning, match=f"not periodic.*{fault}"):
        sl.Problem("u", u0, 0.1, 0.4)


def test_smooth_rounded_or_noisy_samples_join_silently():
    rng = np.random.default_rng(0)
    for count in rng.integers(24, 3000, 20):
        smooth = np.exp(np.sin(2 * np.pi * (np.arange(count) / count + rng.random())))
        for samples in (smooth, smooth.round(3), smooth + rng.normal(0, 1e-3, count)):
            if samples[0] != samples[-1]:  # which rounding can bring about, and looks like a repeat
                assert len(sl.Problem("u", samples, 0.1, 0.4).u0.source) == count


def test_zero_ends_by_reflection():
    problem = sl.Problem("u", "sin(pi*x)", nu=0.1, T=0.4, domain=(-1, 1))
    assert sl.reference(problem)(0.25) == pytest.approx(0.30889423, abs=1e-8)
