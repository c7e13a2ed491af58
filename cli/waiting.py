"""A sign of life on the terminal while a solver works."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

QUIET_SECONDS = 1.0


@contextmanager
def waiting(activity: str) -> Iterator[None]:
    """After a second, show the time spent on one line of stderr, if that is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    started, done = monotonic(), threading.Event()

    def tick() -> None:
        width = 0
        while not done.wait(QUIET_SECONDS):
            line = f"{activity}: {monotonic() - started:.0f} s (Ctrl-C stops)"
            width = len(line)
            print(f"{line}\r", end="", file=sys.stderr, flush=True)
        if width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)

    ticker = threading.Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()
