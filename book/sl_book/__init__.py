"""What presents and builds the book. The mathematics is in `sl_core`.

The chapters use `inputs`, `experiments`, `display` and `evidence`, each of which imports only those
before it. `building` runs the chapters, and imports none of these.
"""

import sys
from importlib.machinery import ModuleSpec


class _ReleasedPaths:
    """Asks `sl_core` about a module that is missing here. The command line need not load it."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        if not name.startswith("sl_book."):
            return None
        from sl_core._released import Forwarder

        return Forwarder().find_spec(name)


sys.meta_path.append(_ReleasedPaths())
