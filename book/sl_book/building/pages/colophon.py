"""What a build was made with."""

import json
import platform
import shutil
import subprocess
from importlib import metadata

from sl_book.building.reading.source import SHIPPED
from sl_book.building.running.runner import Executed


def _commit() -> str:
    if (SHIPPED / ".git").exists() and shutil.which("git"):
        command = ["git", "-C", str(SHIPPED), "describe", "--always", "--abbrev=12", "--dirty"]
        return subprocess.run(command, capture_output=True, text=True).stdout.strip() or "unknown"
    origin = json.loads(metadata.distribution("sl-core").read_text("direct_url.json") or "{}")
    return origin.get("vcs_info", {}).get("commit_id", "not recorded in this installation")


def colophon(executed: list[Executed]) -> str:
    packages = "sl-core numpy scipy sympy numba z3-solver python-flint"
    packages += " matplotlib papermill jupyter-book sphinx"
    rows = {
        "Commit": _commit(),
        "Platform": f"{platform.system()} on {platform.machine()}",
        "Python": platform.python_version(),
        **{name: metadata.version(name) for name in packages.split()},
        "Notebook run times, summed": f"{sum(chapter.seconds for chapter in executed):.0f} s",
    }
    lines = [f"| {item} | {value} |" for item, value in rows.items()]
    return "\n".join(["| Item | This build |", "|---|---|", *lines])
