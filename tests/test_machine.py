"""The solver and its surroundings: the compiler's cache, the cores and the memory."""

import os
import subprocess
import sys
import tracemalloc

import joblib
import pytest

import sl_core as sl
from sl_core import machine


def python(code, **environment):
    command = [sys.executable, "-c", f"import sl_core as sl\n{code}"]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done


@pytest.mark.slow
def test_compiling_is_announced_and_a_damaged_cache_is_rebuilt(tmp_path):
    def compiles():
        code = "from sl_core.solver.interpolation import allocate"
        code += "; allocate(sl.Interpolation(sl.Spline(3), 8))"  # the smallest cached kernel
        code += "; import gc; assert gc.isenabled()"
        return python(code, NUMBA_CACHE_DIR=str(tmp_path)).stderr.count("Compiling ")

    assert compiles() == 1
    for pattern in ("*.nbi", "*.nbc"):
        [file] = tmp_path.rglob(pattern)
        file.write_bytes(b"")
        assert compiles() == 1
    assert compiles() == 0


def test_the_kernels_run_as_plain_python():
    code = """
problem = sl.Problem("u + sin(u)/2", "sin(2*pi*x)/2", nu=0.05, T=0.2)
for operator in (sl.Spline(5), sl.Hermite(5)):
    print(*sl.solve(problem, operator, 12, 2, time_order=4, estimate=False).values)
"""
    plain, compiled = (python(code, NUMBA_DISABLE_JIT=flag) for flag in "10")
    assert plain.stderr == ""
    values = [[float(word) for word in done.stdout.split()] for done in (plain, compiled)]
    assert values[0] == pytest.approx(values[1], abs=1e-13)


def test_cores_respect_a_cluster_job(monkeypatch):
    monkeypatch.setattr(joblib, "cpu_count", lambda: 8)
    monkeypatch.delenv("SLURM_CPUS_PER_TASK", raising=False)
    assert machine.usable_cores() == 8
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "4")
    assert machine.usable_cores() == 4


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="There is no affinity here.")
def test_cores_respect_affinity():
    code = "import os; os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])"
    assert python(f"{code}; print(sl.machine.usable_cores())").stdout == "1\n"


def test_limits_are_read_from_both_versions_of_control_groups(tmp_path):
    files = {
        "proc/self/cgroup": "4:memory:/job\n0::/job/task\n",
        "sys/fs/cgroup/memory/job/memory.limit_in_bytes": "1000\n",
        "sys/fs/cgroup/job/memory.max": "2000\n",
        "sys/fs/cgroup/job/task/memory.max": "max\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert machine._group_memory_limits(root=tmp_path) == [1000, 2000]


def test_a_run_that_cannot_fit_is_refused_with_its_need(monkeypatch):
    monkeypatch.setattr(machine, "free_memory", lambda: 16 * 10**9)
    with pytest.raises(ValueError, match=r"needs about 2\d\.?\d? GB of memory, and 16 GB is free"):
        sl.solve(sl.paper_problem(), sl.Spline(21), 10**7, 1)


@pytest.mark.slow
@pytest.mark.parametrize("options", [{}, {"time_order": 4, "snapshots": [0.005]}], ids=str)
@pytest.mark.parametrize("operator", [sl.Spline(1), sl.Spline(9), sl.Hermite(7)], ids=repr)
def test_the_stated_need_is_close_to_the_true_one(monkeypatch, operator, options):
    def run(cells):
        sl.solve(sl.paper_problem(T=0.01), operator, cells, 2, threads=1, **options)

    def peak(cells):
        tracemalloc.start()
        run(cells)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        return most

    run(100)  # loads the kernels
    bytes_a_cell = (peak(500_000) - peak(400_000)) / 100_000
    monkeypatch.setattr(machine, "free_memory", lambda: 0)
    with pytest.raises(ValueError, match="needs about") as refusal:
        run(5 * 10**6)
    stated = float(str(refusal.value).split("about ")[1].split()[0]) * 1e9 / (5 * 10**6)
    assert 0.9 < stated / bytes_a_cell < 1.4
