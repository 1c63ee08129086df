"""The processes that a command starts: kernels of this interpreter, and the solver's compiler."""

import logging
import os
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

from sl_book.building.reading.source import PACKAGE, SHIPPED
from sl_book.building.running import tracing

_LONGEST_SOCKET_FOLDER = 60  # bytes; a socket's whole path may have about 100
_KERNEL_SETUP = [
    # Sympy and numba make millions of lasting objects, which the collector would keep rescanning.
    "__import__('gc').set_threshold(200_000)",
    # A warning goes on the page, where the path of the file that raised it has no place.
    "__import__('warnings').formatwarning = "
    "lambda message, category, *_, **__: f'{category.__name__}: {message}\\n'",
]
_TRACE = "__import__('importlib').import_module('sl_book.building.running.tracing').start({log!r})"
_TINY_SOLVE = """
import contextlib, sl_core as sl
with contextlib.suppress(Exception):  # the chapters will report it
    sl.solve(sl.paper_problem(), sl.Spline(3), 16, 4)  # one solve compiles every kernel
"""


def socket_folder() -> tempfile.TemporaryDirectory[str]:
    too_long = len(os.fsencode(tempfile.gettempdir())) > _LONGEST_SOCKET_FOLDER
    return tempfile.TemporaryDirectory(dir="/tmp" if too_long and os.name != "nt" else None)


def environment(variables: dict[str, str]) -> dict[str, str]:
    """A kernel's environment, with these extra variables."""
    whole = os.environ | variables | {"SL_BOOK_CWD": str(Path.cwd())}
    whole["OPENBLAS_NUM_THREADS"] = "1"  # the notebooks share the cores
    if PACKAGE.parents[1] == SHIPPED:  # a checkout: make sure that kernels import this copy
        paths = [str(SHIPPED), str(PACKAGE.parent), os.environ.get("PYTHONPATH")]
        whole["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    return whole


class Processes:
    """Starts processes from any thread, and can stop them all at once.

    They run in `folder`. If `traced`, each kernel runs in the subfolder with its notebook's name,
    and logs its inputs.
    """

    def __init__(self, folder: Path, variables: dict[str, str], traced: bool) -> None:
        self.folder = folder
        self.traced = traced
        self.environment = environment(variables)
        self._started: list[subprocess.Popen[bytes]] = []
        self._stopped = threading.Event()

    def stop(self) -> None:
        """Kill those that run, and any that is just starting."""
        self._stopped.set()
        for process in self._started:
            process.kill()

    def _watch(self, process: subprocess.Popen[bytes]) -> None:
        self._started.append(process)
        if self._stopped.is_set():
            process.kill()

    def compile_solver(self) -> None:
        """Fill the solver's cache. If there is anything to compile, the solver says so."""
        command = [sys.executable, "-W", "ignore", "-c", _TINY_SOLVE]
        process = subprocess.Popen(
            command,
            cwd=self.folder,
            env=self.environment,
            start_new_session=True,  # so that Ctrl-C comes to us alone, and prints no traceback
        )
        self._watch(process)
        process.wait()

    def inputs(self, name: str) -> list[tracing.Input] | None:
        """What a notebook's kernel has consulted, if that is known."""
        log = self._log(name)
        return tracing.read_log(log) if self.traced and log.exists() else None

    def _log(self, name: str) -> Path:
        return self.folder / f"{name}.inputs"

    def kernel_manager(self, name: str, sockets: str) -> type[AsyncKernelManager]:
        """A class and not an instance, since nbclient closes only a manager of its own making."""
        owner = self
        folder = self.folder
        setup = _KERNEL_SETUP
        if self.traced:
            folder = self.folder / name
            setup = [*_KERNEL_SETUP, _TRACE.format(log=str(self._log(name)))]
        options = [f"--IPKernelApp.exec_lines={line}" for line in setup]

        class Manager(AsyncKernelManager):
            async def start_kernel(self, **_: Any) -> None:  # type: ignore[override]
                # Without kernel directories, "python3" is this interpreter, not a stale kernelspec.
                self.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
                self.log = logging.Logger("kernel", logging.CRITICAL)
                if os.name != "nt":
                    self.transport = "ipc"
                    self.ip = f"{sockets}/kernel"
                await super().start_kernel(
                    cwd=folder,
                    env=owner.environment,
                    stdout=subprocess.DEVNULL,  # ours is for results; the cells keep theirs
                    extra_arguments=["--HistoryManager.enabled=False", *options],
                )
                provisioner: Any = self.provisioner
                owner._watch(provisioner.process)

        return Manager
