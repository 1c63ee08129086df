"""Version 1's import paths, which readers' notebooks use. Nothing is loaded until asked for."""

import sys
from importlib import import_module
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_EVIDENCE = ("claims", "hypotheses", "jets", "symbolic", "trials")
_NUMERICS = "checks formulas functions interpolation mesh norms operators parser problem solver"

# An old module, and the modules that now hold its names.
_HOMES: dict[str, list[str]] = {
    "numerics": [],
    **{f"numerics.{name}": [f"sl_core.{name}", "sl_core"] for name in _NUMERICS.split()},
    "numerics.spectral": ["sl_core.spectral", "sl_core"],
    "support": [],
    **{f"support.{name}": [f"sl_book.evidence.{name}"] for name in _EVIDENCE},
    **{f"support.{name}": [f"sl_book.display.{name}"] for name in ("figures", "page", "plots")},
    "support.paper": ["sl_book.paper", "sl_core.paper"],
    "support.parameters": ["sl_book.parameters"],
    "support.studies": ["sl_core.studies"],
    "publishing": [],
    "publishing.cli": ["sl_book.building.cli"],
}


class _Forwarder(Loader):
    """An import hook: finds each old module, and fills it from the new homes of its names."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        package, _dot, old = name.partition(".")
        if package != "sl_core" or old not in _HOMES:
            return None
        return ModuleSpec(name, self, is_package="." not in old)

    def exec_module(self, module: ModuleType) -> None:
        for home in reversed(_HOMES[module.__name__.removeprefix("sl_core.")]):
            names = vars(import_module(home))
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})


sys.meta_path.insert(0, _Forwarder())  # before any folder that an older version left behind
