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

from sl_book.building.source import PACKAGE, SHIPPED

_LONGEST_SOCKET_FOLDER = 60  # bytes; a socket's whole path may have about 100
_KERNEL_SETUP = [
    # Sympy and numba make millions of lasting objects, which the collector would keep rescanning.
    "__import__('gc').set_threshold(200_000)",
    # A warning goes on the page, where the path of the file that raised it has no place.
    "__import__('warnings').formatwarning = "
    "lambda message, category, *_, **__: f'{category.__name__}: {message}\\n'",
]
_TINY_SOLVE = """
import contextlib, sl_core as sl
with contextlib.suppress(Exception):  # the chapters will report it
    sl.solve(sl.paper_problem(), sl.Spline(3), 16, 4)  # one solve compiles every kernel
"""


def socket_folder() -> tempfile.TemporaryDirectory[str]:
    too_long = len(os.fsencode(tempfile.gettempdir())) > _LONGEST_SOCKET_FOLDER
    return tempfile.TemporaryDirectory(dir="/tmp" if too_long and os.name != "nt" else None)


class Processes:
    """Starts processes in one folder, from any thread, and can stop them all at once."""

    def __init__(self, folder: Path, variables: dict[str, str]) -> None:
        self.folder = folder
        self.environment = os.environ | variables | {"SL_BOOK_CWD": str(Path.cwd())}
        self.environment["OPENBLAS_NUM_THREADS"] = "1"  # the notebooks share the cores
        if PACKAGE.parents[1] == SHIPPED:  # a checkout: make sure that kernels import this copy
            paths = [str(SHIPPED), str(PACKAGE.parent), os.environ.get("PYTHONPATH")]
            self.environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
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

    def kernel_manager(self, sockets: str) -> type[AsyncKernelManager]:
        """A class and not an instance, since nbclient closes only a manager of its own making."""
        owner = self

        class Manager(AsyncKernelManager):
            async def start_kernel(self, **_: Any) -> None:  # type: ignore[override]
                # Without kernel directories, "python3" is this interpreter, not a stale kernelspec.
                self.kernel_spec_manager = KernelSpecManager(kernel_dirs=[])
                self.log = logging.Logger("kernel", logging.CRITICAL)
                if os.name != "nt":
                    self.transport, self.ip = "ipc", f"{sockets}/kernel"
                setup = [f"--IPKernelApp.exec_lines={line}" for line in _KERNEL_SETUP]
                await super().start_kernel(
                    cwd=owner.folder,
                    env=owner.environment,
                    stdout=subprocess.DEVNULL,  # ours is for results; the cells keep theirs
                    extra_arguments=["--HistoryManager.enabled=False", *setup],
                )
                provisioner: Any = self.provisioner
                owner._watch(provisioner.process)

        return Manager
