"""Put the book's source into the wheel, as `sl_book/_book`."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ShipTheBook(BuildHookInterface):
    """`force-include` in pyproject.toml cannot leave out book/sl_book, which is shipped already."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # which reads the checkout
            return
        pages = [f"book/{path.name}" for path in Path(self.root, "book").iterdir()]
        pages.remove("book/sl_book")
        patterns = ["_CoqProject", "*.v", "*.md"]  # and nothing that Coq has compiled
        formal = Path(self.root, "formal")
        proof = [f"formal/{path.name}" for pattern in patterns for path in formal.glob(pattern)]
        for name in ["_config.yml", "_toc.yml", "notebooks", *pages, *proof]:
            build_data["force_include"][name] = f"sl_book/_book/{name}"
