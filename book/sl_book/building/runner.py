"""Execute notebooks with papermill, several at a time, each in a kernel of this interpreter."""

import logging
import os
import re
import signal
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient.exceptions import DeadKernelError

from sl_book.building.source import PACKAGE, SHIPPED, read_notebook

_KERNEL_OPTIONS = [
    "--HistoryManager.enabled=False",
    # Sympy and numba make millions of lasting objects, which the collector would keep rescanning.
    "--IPKernelApp.exec_lines=__import__('gc').set_threshold(200_000)",
]


@dataclass
class Executed:
    name: str
    notebook: Any
    seconds: float
    error: str | None

    @property
    def outputs(self) -> list[Any]:
        return [output for cell in self.notebook.cells for output in cell.get("outputs", [])]

    @property
    def claims(self) -> list[dict[str, str]]:
        records = [role(output).get("claim") for output in self.outputs]
        return [{**record, "notebook": self.name} for record in records if record]


def role(output: Any) -> dict[str, Any]:
    """What the chapter said about an output when it showed it."""
    return output.get("metadata", {}).get("sl_core", {})


def execute(
    paths: list[Path], folder: Path, parameters: dict[str, Any], *, keep_going: bool = False
) -> list[Executed]:
    """Run the notebooks, with `folder` as their working directory. Nothing is ever reused.

    The first failure stops them all and is raised, unless `keep_going` is set.
    """
    logging.getLogger("papermill").setLevel(logging.ERROR)
    kernels: list[AsyncKernelManager] = []
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 8))
    try:
        futures = [pool.submit(_execute, path, folder, parameters, kernels) for path in paths]
        for count, future in enumerate(as_completed(futures), 1):
            done = future.result()
            if done.error and not keep_going:
                raise click.ClickException(done.error)
            outcome = "failed" if done.error else f"{done.seconds:.1f} s"
            click.echo(f"[{count}/{len(paths)}] {done.name}: {outcome}", err=True)
        return [future.result() for future in futures]
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for manager in kernels:  # any that is still running is no longer wanted
            if pid := getattr(getattr(manager.provisioner, "process", None), "pid", None):
                with suppress(OSError):
                    os.kill(pid, signal.SIGTERM)
        pool.shutdown()


def _execute(
    path: Path, folder: Path, parameters: dict[str, Any], kernels: list[AsyncKernelManager]
) -> Executed:
    started, error, notebook = time.perf_counter(), None, read_notebook(path)
    # Without kernel directories, "python3" is this interpreter and never a stale kernelspec.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    manager.log = logging.Logger("kernel", logging.CRITICAL)
    kernels.append(manager)
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # the notebooks share the cores
    if PACKAGE.parents[1] == SHIPPED:  # a checkout: make sure that kernels import this very copy
        others = environment.get("PYTHONPATH", "").split(os.pathsep)
        environment["PYTHONPATH"] = os.pathsep.join(
            filter(None, [str(SHIPPED), str(PACKAGE.parent), *others])
        )
    with tempfile.TemporaryDirectory() as scratch:
        if os.name != "nt":
            manager.transport, manager.ip = "ipc", f"{scratch}/kernel"
        target = Path(scratch, "executed.ipynb")
        run_sync(manager.start_kernel)(cwd=folder, env=environment, extra_arguments=_KERNEL_OPTIONS)
        try:
            papermill.execute_notebook(
                notebook,
                target,
                parameters,
                kernel_name="python3",
                km=manager,
                progress_bar=False,
                request_save_on_cell_execute=False,
            )
        except papermill.PapermillExecutionError as failure:
            message = re.sub(r"\x1b\[[\d;]*m", "", failure.evalue)
            error = f"{path.stem}, cell {failure.exec_count}: {failure.ename}: {message}"
        except DeadKernelError:
            error = f"{path.stem}: the kernel died. If memory ran out, use smaller meshes."
        finally:
            run_sync(manager.shutdown_kernel)(now=True)
        notebook = read_notebook(target)
    _strip(notebook)
    return Executed(path.stem, notebook, time.perf_counter() - started, error)


def _strip(notebook: Any) -> None:
    """Remove papermill's notes, which hold absolute paths, and progress bars."""
    notebook.metadata.pop("papermill", None)
    for cell in notebook.cells:
        cell.metadata.pop("papermill", None)
        cell.metadata.pop("execution", None)
        if "outputs" in cell:
            cell.outputs = [o for o in cell.outputs if not o.get("text", "").startswith("\r")]
