"""`sl-book proof`: check the whole of the formal proof."""

import time

from click import ClickException

from sl_book.coq import checking, sources, toolchain


def check(*, fresh: bool) -> list[str]:
    """The lines of a report. Raises an error unless Coq has accepted every file."""
    folder = sources.folder()
    try:
        paths = sources.files(folder)
        report = checking.check(folder, not_before=time.time() if fresh else 0)
    except ValueError as error:
        raise ClickException(str(error)) from None
    if report.faults:
        raise ClickException("\n".join(["The proof does not stand.", *report.faults]))
    if report.unavailable:
        raise ClickException(
            f"{report.unavailable} On Debian 12, this installs what the proof needs:\n"
            f"    {toolchain.INSTALL}"
        )

    declared = sources.all_declarations(folder)
    count = sum(found.keyword in sources.STATEMENTS for found in declared)
    lines = [f"Coq {report.version} accepts all {count} lemmas and theorems of {folder}."]
    last_file = [found for found in declared if found.file == paths[-1].name]
    lines += [f"    {found.text}" for found in last_file if found.keyword == "Theorem"]
    if reused := len(paths) - len(report.compiled):
        lines.append(f"Reused its check of {reused} of {len(paths)} files, which are unchanged.")
    if axioms := report.assumptions[checking.WHOLE]:
        lines.append("They assume only these classical axioms of the standard library:")
        lines += [f"    {axiom}" for axiom in axioms]
    return lines
