"""Kernels: their failures, their order, and what they print."""

import asyncio
import os
import signal
import tempfile
import threading
import time
from types import SimpleNamespace

import nbformat
import papermill.clientwrap
import pytest
from click import ClickException

from sl_book import cores
from sl_book.building.running import processes, runner, streams

DIES = "import os; os.kill(os.getpid(), 9)"
BAR = "\r 10%|█         | 1/10 [00:02<00:18,  2.00s/step]"


def notebooks(**chapters):
    code = nbformat.v4.new_code_cell
    return {
        name: nbformat.v4.new_notebook(cells=[code(source) for source in sources])
        for name, sources in chapters.items()
    }


@pytest.fixture
def started(monkeypatch):
    """The names of the notebooks as they start, with no kernel behind them. "bad" fails."""
    names = []

    def execute(name, notebook, *_):
        names.append(name)
        return runner.Executed(name, notebook, 0, "it failed" if name == "bad" else None)

    monkeypatch.setattr(runner, "_execute", execute)
    return names


def test_a_dead_kernel_is_named_and_keeps_its_earlier_outputs(tmp_path):
    book = notebooks(greedy=["print('so far')", DIES], other=["1"])
    dead, other = runner.execute(book, tmp_path, keep_going=True)
    assert "greedy: the kernel died" in dead.error and other.error is None
    assert [output.text for output in dead.outputs] == ["so far\n"]


def test_a_kernel_that_is_slow_to_start(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import time; time.sleep(600)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr(runner, "PATIENCE", 1)
    with pytest.raises(ClickException, match="slow: the kernel did not start"):
        runner.execute(notebooks(slow=["1"]), tmp_path)


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="cannot count descriptors")
def test_kernels_leave_no_descriptors_open(tmp_path, monkeypatch):
    counts, execute = [], runner._execute

    def execute_and_count(*arguments):
        done = execute(*arguments)
        counts.append(len(os.listdir("/dev/fd")))
        return done

    monkeypatch.setattr(runner, "workers", lambda: 1)
    monkeypatch.setattr(runner, "_execute", execute_and_count)
    runner.execute(notebooks(a=["1"], b=["1 / 0"], c=[DIES], d=["1"]), tmp_path, keep_going=True)
    assert max(counts) == counts[0]


def test_a_failure_stops_the_kernels_that_run(tmp_path, monkeypatch):
    monkeypatch.setattr(runner, "workers", lambda: 2)
    book = notebooks(endless=["import time; time.sleep(100); open('ended', 'w')"], bad=["1 / 0"])
    with pytest.raises(ClickException, match="bad, cell 1: ZeroDivisionError"):
        runner.execute(book, tmp_path)
    assert not (tmp_path / "ended").exists()


def test_a_ctrl_c_that_lands_on_a_worker_stops_the_run(tmp_path, monkeypatch):
    stopped, waits = threading.Event(), []

    def execute(*_):
        time.sleep(0.3)  # until the main thread is waiting
        signal.pthread_kill(threading.get_ident(), signal.SIGUSR1)
        waits.append(stopped.wait(30))

    monkeypatch.setattr(runner, "_execute", execute)
    monkeypatch.setattr(processes.Processes, "stop", lambda _: stopped.set())
    previous = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        runner.execute(notebooks(only=[]), tmp_path)
    signal.signal(signal.SIGUSR1, previous)
    assert waits == [True]


def test_nothing_starts_after_a_failure(tmp_path, monkeypatch, started):
    monkeypatch.setattr(runner, "workers", lambda: 1)
    with pytest.raises(ClickException, match="it failed"):
        runner.execute(notebooks(good=[], bad=[], later=[]), tmp_path)
    assert started == ["good", "bad"]


def test_long_chapters_start_first_and_results_keep_their_order(tmp_path, monkeypatch, started):
    monkeypatch.setattr(runner, "workers", lambda: 1)
    executed = runner.execute(notebooks(short=[], proof_rates=[]), tmp_path)
    assert started == ["proof_rates", "short"]
    assert [chapter.name for chapter in executed] == ["short", "proof_rates"]


def test_the_solver_compiles_once_beside_the_chapters_without_it(tmp_path, monkeypatch, started):
    def compile_solver(_):
        for _ in range(1000):
            if "algebra" not in started:
                time.sleep(0.01)
        started.append("compiled")

    monkeypatch.setattr(runner, "workers", lambda: 3)
    monkeypatch.setattr(processes.Processes, "compile_solver", compile_solver)
    solves = ["sl.solve(problem, operator, 8, 1)"]
    runner.execute(notebooks(a=solves, b=solves, algebra=["1 + 1"]), tmp_path)
    assert started[:2] == ["algebra", "compiled"] and sorted(started[2:]) == ["a", "b"]


@pytest.mark.slow
def test_after_that_compilation_no_solve_compiles(tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    solves = ["import sl_core as sl", "sl.solve(sl.paper_problem(), sl.{}, 40, 20, time_order=2)"]
    book = notebooks(
        hermite=[line.format("Hermite(5)") for line in solves],
        spline=[line.format("Spline(7)") for line in solves],
    )
    runner.execute(book, tmp_path)
    assert capfd.readouterr().err.count("Compiling") == 1


def test_the_workers_keep_to_the_cores_of_the_job(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {4}, raising=False)
    assert cores.workers() == 1


def test_a_long_temporary_path(tmp_path, monkeypatch):
    (long := tmp_path / ("x" * 100)).mkdir()
    monkeypatch.setenv("TMPDIR", str(long))
    monkeypatch.setattr(tempfile, "tempdir", None)
    [done] = runner.execute(notebooks(only=["print(6 * 7)"]), tmp_path)
    assert done.outputs[0].text == "42\n"


def test_papermills_event_loop_policy_for_windows_is_undone(tmp_path, monkeypatch):
    set_by_papermill = []

    def policy():
        set_by_papermill.append(asyncio.DefaultEventLoopPolicy())
        return set_by_papermill[0]

    windows = SimpleNamespace(platform="win32", version_info=(3, 11))
    monkeypatch.setattr(papermill.clientwrap, "sys", windows)
    monkeypatch.setattr(asyncio, "WindowsSelectorEventLoopPolicy", policy, raising=False)
    before = asyncio.get_event_loop_policy()
    runner.execute(notebooks(only=["1"]), tmp_path)
    assert set_by_papermill and asyncio.get_event_loop_policy() is before


@pytest.mark.parametrize(
    "printed, kept",
    [
        (BAR + BAR, []),
        (f"{BAR}\r      \rWarning: poor\n", ["Warning: poor\n"]),
        (f"{BAR}Warning: poor [1]\n{BAR}", ["Warning: poor [1]\n"]),
        (f"Warning: poor\r\n{BAR}\r     \r", ["Warning: poor\r\n"]),
        ("\r12it [00:02,  5.00it/s]\n", []),
        ("Compiling the solver.\n", []),
    ],
)
def test_bars_are_stripped_and_warnings_are_not(printed, kept):
    output = nbformat.v4.new_output("stream", name="stderr", text=printed)
    assert [output.text for output in streams.tidy([output])] == kept


def test_a_warning_reaches_the_terminal_and_the_page_without_a_path(sl_book, small_book):
    root = small_book(
        "import warnings, sl_core as sl; from tqdm import tqdm",
        "for _ in tqdm(range(3), leave=False): pass\n"
        "warnings.warn('mass ' + 'is lost', sl.AccuracyWarning)",
    )
    done = sl_book("run", "only", cwd=root)
    page = (root / "_build/runs/only/only.html").read_text(encoding="utf-8")
    for text in (done.stderr, page):
        assert "AccuracyWarning: mass is lost" in text
        assert ".py:" not in text and "it/s" not in text
