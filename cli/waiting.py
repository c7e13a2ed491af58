"""Progress on the terminal while a solver works."""

import shutil
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING

from ..layout.pages import counted
from ..runtime.kernels.cache import is_compiling
from .output import note

if TYPE_CHECKING:
    from ..solver.portfolio.progress import Progress

QUIET_SECONDS, TICK_SECONDS = 1.0, 0.5
COMPILING = "compiling an engine, which is done once"
UNITS = (("year", 31_557_600), ("day", 86_400), ("hour", 3600), ("minute", 60), ("second", 1))


@contextmanager
def waiting(activity: str) -> Iterator[Callable[["Progress"], None] | None]:
    """After a second, show on one line of stderr how the run stands, if that is a terminal.
    Elsewhere, say only that an engine is being compiled, if so.

    The block gets a callback for the library's ``progress``.
    """
    started, done, latest = monotonic(), threading.Event(), [""]

    def show(progress: "Progress") -> None:
        latest[0] = progress_text(progress)

    def tick() -> None:
        width = 0
        while not done.wait(TICK_SECONDS if width else QUIET_SECONDS):
            doing = COMPILING if is_compiling() else activity
            line = f"{doing}: {monotonic() - started:.0f} s{latest[0] or ' (Ctrl-C stops)'}"
            line = line[: shutil.get_terminal_size().columns - 1]
            print(f"{line:<{width}}\r", end="", file=sys.stderr, flush=True)
            width = len(line)
        if width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)

    def note_compiling() -> None:
        while not done.wait(TICK_SECONDS):
            if is_compiling():
                note(COMPILING)
                break

    on_terminal = sys.stderr.isatty()
    ticker = threading.Thread(target=tick if on_terminal else note_compiling, daemon=True)
    ticker.start()
    try:
        yield show if on_terminal else None
    finally:
        done.set()
        ticker.join()


def progress_text(progress: "Progress") -> str:
    parts = []
    if progress.lower_bound is not None:
        upper = "?" if progress.upper_bound is None else f"{progress.upper_bound:,}"
        parts.append(f"from {progress.lower_bound:,} to {upper}")
    if progress.placed:
        parts.append(f"placed {progress.placed:,}/{progress.vertices:,}")
    if progress.conflicts is not None:
        parts.append(counted(progress.conflicts, "conflict"))
    if progress.searched is not None:
        share = f"{progress.searched:.1%}" if progress.searched >= 0.001 else "under 0.1%"
        parts.append(f"searched {'about ' * (progress.searched >= 0.001)}{share}")
    return "".join(f", {part}" for part in parts)


def rough_time(seconds: float) -> str:
    """To one digit, as an estimate deserves no more.

    >>> rough_time(9000), rough_time(1e12)
    ('2 hours', 'over 1,000 years')
    """
    unit, size = next((entry for entry in UNITS if seconds >= entry[1]), UNITS[-1])
    amount = max(1, round(float(f"{seconds / size:.0e}")))
    return "over 1,000 years" if amount > 1000 else counted(amount, unit)
