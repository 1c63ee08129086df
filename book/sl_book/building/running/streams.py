"""What kernels print: keep it on the page without progress bars, and show warnings at once."""

import re
from typing import Any

import click

# One frame of a tqdm bar ends with its times in brackets. A warning may follow on the same line.
_BAR = re.compile(r"\r[^\r\n]*?\[\d\d:\d\d[<,:][^\]\r\n]*\] *")
_OVERWRITTEN = re.compile(r"(?m)^.*\r(?!\n)")
_COMPILING = re.compile(r"(?m)^Compiling .*\n?")  # the solver's notice of a first run


def without_bars(text: str) -> str:
    return _OVERWRITTEN.sub("", _BAR.sub("", text))


def tidy(outputs: list[Any]) -> list[Any]:
    """A cell's outputs without what matters only while it runs."""
    kept = []
    for output in outputs:
        if output.output_type == "stream":
            printed = output.text
            output.text = without_bars(printed)
            if output.name == "stderr":
                output.text = _COMPILING.sub("", output.text)
            is_noise = output.name == "stderr" or output.text != printed
            if is_noise and not output.text.strip():
                continue
        kept.append(output)
    return kept


class Relay:
    """A file for papermill that copies a kernel's standard error to ours."""

    def __init__(self, name: str, *, with_bars: bool) -> None:
        self.name = name
        self.with_bars = with_bars

    def write(self, text: str) -> None:
        if self.with_bars:
            click.echo(text, err=True, nl=False)
            return
        for line in without_bars(text).splitlines():
            if line.strip():
                click.echo(f"{self.name}: {line}", err=True)

    def flush(self) -> None:
        """`click.echo` has flushed already."""
