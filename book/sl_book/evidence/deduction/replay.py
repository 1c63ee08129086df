"""Run an earlier chapter's proof again, so that a later one can cite the facts that it proves.

No statement is copied from chapter to chapter, and a step that fails there is not proved here.
"""

import json
import os
from contextvars import ContextVar
from pathlib import Path
from types import SimpleNamespace
from typing import Any

REPLAYING = ContextVar("replaying", default=False)  # then a proof shows nothing, and skips controls
_PACKAGE = Path(__file__).parents[2]


def replay(chapter: str, effort: int) -> SimpleNamespace:
    """The variables of a chapter, after its code has run with this limit on z3's work."""
    path = _find(f"{chapter}.ipynb")
    variables: dict[str, Any] = {}
    token = REPLAYING.set(True)
    try:
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]:
            tags = cell["metadata"].get("tags", [])
            if cell["cell_type"] == "code":
                exec(compile("".join(cell["source"]), path.name, "exec"), variables)
            if "parameters" in tags or "injected-parameters" in tags:
                variables["effort"] = effort
    finally:
        REPLAYING.reset(token)
    return SimpleNamespace(**variables)


def _find(name: str) -> Path:
    """The reader's copy of a notebook if there is one, and otherwise the package's."""
    folders = [
        Path("notebooks"),  # in a build
        Path(os.environ.get("SL_BOOK_CWD", "."), "notebooks"),  # in `sl-book run`
        Path(),  # in JupyterLab
        _PACKAGE / "_book/notebooks",  # in an installed package
        _PACKAGE.parents[1] / "notebooks",  # in the source
    ]
    for folder in folders:
        if (folder / name).is_file():
            return folder / name
    raise FileNotFoundError(f"This proof rests on {name}: put that notebook beside this one.")
