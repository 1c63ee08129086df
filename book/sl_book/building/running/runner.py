"""Execute notebooks with papermill, several at a time."""

import asyncio
import logging
import sys
import time
from collections.abc import Callable, Generator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import nbformat
import papermill
from nbclient.exceptions import DeadKernelError

from sl_book.building.reading import scan
from sl_book.building.reading.source import read_notebook
from sl_book.building.running import streams, tracing
from sl_book.building.running.processes import Processes, socket_folder
from sl_book.cores import workers

PATIENCE = 120  # seconds for a kernel to start, or to deliver a finished cell's output
# These start first, so that no core is left with a long chapter at the end.
_LONGEST = ("formal_proof", "proof_rates", "proof_composition", "proof_runs", "prediction", "cost")


@dataclass
class Executed:
    name: str
    notebook: Any
    seconds: float
    error: str | None
    inputs: list[tracing.Input] | None = None

    @property
    def outputs(self) -> list[Any]:
        return [output for cell in self.notebook.cells for output in cell.get("outputs", [])]

    @property
    def claims(self) -> list[dict[str, Any]]:
        """The records of its checks. That of a formal proof names its lemma."""
        records = []
        for said in map(role, self.outputs):
            if "claim" in said:
                lemma = {"lemma": said["lemma"]} if said.get("lemma") else {}
                records.append({**said["claim"], "notebook": self.name, **lemma})
        return records


def role(output: Any) -> dict[str, Any]:
    """What the chapter said about an output when it showed it."""
    return output.get("metadata", {}).get("sl_core", {})


def read_all(paths: list[Path]) -> dict[str, Any]:
    return {path.stem: read_notebook(path) for path in paths}


def execute(
    notebooks: dict[str, Any],
    folder: Path,
    *,
    variables: dict[str, str] | None = None,
    keep_going: bool = False,
    traced: bool = False,
    on_finish: Callable[[Executed], None] = lambda _: None,
) -> list[Executed]:
    """Run the named notebooks in `folder`, with these extra environment variables.

    The first failure stops them all and is raised, unless `keep_going`. So does an exception from
    `on_finish`. `Processes` explains `traced`.
    """
    logging.getLogger("papermill").setLevel(logging.CRITICAL)
    policy = asyncio.get_event_loop_policy()
    finished: dict[str, Executed] = {}
    processes = Processes(folder, variables or {}, traced)
    try:
        with closing(_as_they_finish(notebooks, processes)) as results:
            for done in results:
                if done.error and not keep_going:
                    raise click.ClickException(done.error)
                on_finish(done)
                finished[done.name] = done
                outcome = "failed" if done.error else f"{done.seconds:.1f} s"
                click.echo(f"[{len(finished)}/{len(notebooks)}] {done.name}: {outcome}", err=True)
    finally:
        # On Windows papermill changes it to one under which Playwright cannot start a browser.
        asyncio.set_event_loop_policy(policy)
    return [finished[name] for name in notebooks]


def _as_they_finish(
    notebooks: dict[str, Any], processes: Processes
) -> Generator[Executed, None, None]:
    """Start a notebook only when the caller has seen every result so far, and asks for more."""
    waiting = [name for name in _LONGEST if name in notebooks]
    waiting += [name for name in notebooks if name not in _LONGEST]
    solving = {name for name in notebooks if scan.needs_solver(notebooks[name])}
    with_bars = len(notebooks) == 1 and sys.stderr.isatty()
    size = workers()
    with ThreadPoolExecutor(size) as pool:
        try:
            running: set[Future[Any]] = set()
            compiler = None
            if len(solving) > 1:  # or each of them would compile the same kernels
                compiler = pool.submit(processes.compile_solver)
                running.add(compiler)
            while waiting or running:
                held_back = solving if compiler in running else set()
                ready = [name for name in waiting if name not in held_back]
                free_cores = size - len(running)
                for name in ready[:free_cores]:
                    waiting.remove(name)
                    running.add(pool.submit(_execute, name, notebooks[name], processes, with_bars))
                # Wake often: a Ctrl-C that lands on another thread does not end this wait.
                done, running = wait(running, timeout=0.2, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done if future is not compiler)
        finally:
            processes.stop()


def _execute(name: str, notebook: Any, processes: Processes, with_bars: bool) -> Executed:
    started = time.perf_counter()
    error = None
    live: list[Any] = []  # papermill's working copy, which it does not return after a failure
    try:
        with socket_folder() as sockets:
            papermill.execute_notebook(
                notebook,
                None,
                kernel_name="python3",
                progress_bar=False,
                stderr_file=streams.Relay(name, with_bars=with_bars),
                start_timeout=PATIENCE,
                # The rest goes to nbclient.
                iopub_timeout=PATIENCE,
                kernel_manager_class=processes.kernel_manager(name, sockets),
                shutdown_kernel="immediate",
                on_notebook_start=lambda notebook: live.append(notebook),
            )
    except papermill.PapermillExecutionError as failure:
        message = click.unstyle(failure.evalue)
        error = f"{name}, cell {failure.exec_count}: {failure.ename}: {message}"
    except DeadKernelError:
        error = f"{name}: the kernel died. If memory ran out, use smaller meshes."
    except RuntimeError as failure:
        if live:
            raise
        error = f"{name}: the kernel did not start ({failure}). If the machine is busy, try again."
    if live:
        notebook = live[0]
        _strip(notebook)
    else:  # outputs from an earlier run must not pass for this one's
        notebook = nbformat.v4.new_notebook()
    seconds = time.perf_counter() - started
    inputs = None if error else processes.inputs(name)
    return Executed(name, notebook, seconds, error, inputs)


def _strip(notebook: Any) -> None:
    """Remove papermill's notes, and progress bars."""
    notebook.metadata.pop("papermill", None)
    for cell in notebook.cells:
        cell.metadata.pop("papermill", None)
        cell.metadata.pop("execution", None)
        if "outputs" in cell:
            cell.outputs = streams.tidy(cell.outputs)
