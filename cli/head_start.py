"""Starting the first engine's process on a spare core, before the command line is even parsed.

That child takes as long to start as this process does. A wrong guess only wastes a little time.
"""

import os
from collections.abc import Sequence
from itertools import pairwise

DECIDING = ("check", "number")
PRELOADING = "linlay.solver.recognition.preloading"
LOAD = "/proc/loadavg"


def give_head_start(words: Sequence[str]) -> None:
    if words and words[0] in DECIDING and not _asks_for_one_core(words) and not _is_busy():
        from ..runtime.deadline import job_count

        if job_count(None) > 1:
            from ..runtime.pool import stand_by

            stand_by(PRELOADING)


def _is_busy() -> bool:
    """Whether Linux has a task for every core right now. The child would then slow this process,
    and a shortcut may yet make it needless."""
    try:
        with open(LOAD, "rb") as file:
            return int(file.read().split()[3].partition(b"/")[0]) >= (os.cpu_count() or 1)
    except (OSError, ValueError, IndexError):
        return False


def _asks_for_one_core(words: Sequence[str]) -> bool:
    spellings = {*words, *map("=".join, pairwise(words))}
    return not spellings.isdisjoint(("-j1", "-j=1", "--jobs=1"))
