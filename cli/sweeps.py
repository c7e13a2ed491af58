"""What the commands that run many graphs share: the progress line."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Protocol

from .output import note

if TYPE_CHECKING:
    from rich.progress import Progress

    from ..experiments.runner.run import Tally


class ShowProgress(Protocol):
    def __call__(self, tally: Tally, total: int | None = None) -> None: ...


@contextmanager
def showing_progress(live: bool = True) -> Iterator[ShowProgress]:
    """A bar with the rate, on a terminal only. A cluster without workers is always pointed out."""
    with ExitStack() as stack:
        bar = stack.enter_context(_bar()) if live and sys.stderr.isatty() else None
        was_idle = False

        def show(tally: Tally, total: int | None = None) -> None:
            nonlocal was_idle
            if tally.workers == 0 and not was_idle:
                note("the cluster has no workers; waiting for one")
            was_idle = tally.workers == 0
            if bar is not None:
                done = f"{tally.total:,}" + ("" if total is None else f" of {total:,}")
                text = f"{done} graphs, {tally.rate:,.1f} a second"
                text += f": {counts_text(tally.counts)}" if total is None and tally.counts else ""
                task = bar.task_ids[0] if bar.task_ids else bar.add_task("", True, None)
                bar.update(task, description=text, completed=tally.total, total=total)

        yield show


def counts_text(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {status}" for status, count in counts.items())


def _bar() -> Progress:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

    columns = (BarColumn(20), TextColumn("{task.description}"), TimeRemainingColumn())
    return Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
