"""The parent's side of a run: it gathers the workers' reports, tells the caller, and saves."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from time import monotonic

from ...heuristics.search.incumbent import Incumbent
from ...layout.model import Placement
from ...runtime.deadline import Deadline
from ...runtime.kernels.cache import warn_if_uncompiled
from ..problem.numbered import Problem
from .checkpoint import SEARCHES, Checkpoint
from .progress import OnProgress, Progress, Report
from .sharing import PartSet
from .statistics import Statistics, Usage

TELL_SECONDS = 0.1
LEAST_GAIN = 0.001  # of a search: with less done in this run, nothing is said about the rest
STEADY = 0.25  # the least part of that gain that must fall into each half of the time


@contextmanager
def monitoring(
    checkpointing: AbstractContextManager[Checkpoint],
    deadline: Deadline,
    progress: OnProgress | None,
) -> Iterator[Monitor]:
    """However the block ends, the checkpoint is saved and the statistics are logged."""
    with checkpointing as checkpoint:
        monitor = Monitor(deadline, progress, checkpoint)
        try:
            yield monitor
        finally:
            monitor.begin_race()
            monitor.statistics.log()
    warn_if_uncompiled()


class Monitor:
    """``closest`` is, after an unknown, the layout of the whole problem with fewest conflicts."""

    def __init__(
        self, deadline: Deadline, progress: OnProgress | None, checkpoint: Checkpoint
    ) -> None:
        self.deadline, self.progress, self.checkpoint = deadline, progress, checkpoint
        self.interval: tuple[int | None, int | None] = (None, None)
        self.closest: tuple[int, Placement] | None = None
        self.key, self.nearest = "", Incumbent()  # of the problem at hand
        self.statistics = Statistics()  # of the races that are over
        self._usage: dict[int, Usage] = {}  # of this race, by worker
        self._now = Progress(0.0)
        self._search = ""
        self._history: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
        self._told = 0.0

    def turn_to(self, problem: Problem, nearest: Incumbent) -> None:
        """The reports that follow are about this problem."""
        self.key, self.nearest = self.checkpoint.key(problem), nearest
        if saved := self.checkpoint.layout(self.key):
            nearest.offer(*saved)
        self._now, self._search = Progress(0.0, problem.graph.n), ""

    def begin_race(self) -> None:
        while self._usage:
            self.statistics.add(self._usage.popitem()[1])

    def take(self, report: Report) -> None:
        self._usage[report.worker] = report.usage
        if report.closest is not None:
            self.nearest.offer(*report.closest)
            self.checkpoint.keep_layout(self.key, self.nearest.conflicts, self.nearest.placement)
        if report.placed > (self._now.placed or 0):
            self._now = replace(self._now, placed=report.placed)
        for search, spans in report.refuted.items():
            parts = PartSet(map(tuple, self.checkpoint.table(SEARCHES).get(search, ())))
            parts.add(spans)
            self.checkpoint.put(SEARCHES, search, [list(span) for span in parts.spans])
            self._search, history = search, self._history[search]  # the last to begin is shown
            if len(history) < 2 or parts.fraction > history[-1][1]:
                history.append((monotonic(), parts.fraction))
        self.tell()

    def tell(self) -> None:
        self.checkpoint.save_if_due()
        if self.progress is not None and monotonic() >= self._told + TELL_SECONDS:
            self._told = monotonic()
            self.progress(self.now())

    def now(self) -> Progress:
        history = self._history[self._search]
        return replace(
            self._now,
            seconds=self.deadline.elapsed,
            conflicts=self.nearest.placement and self.nearest.conflicts,
            searched=history[-1][1] if history else None,
            seconds_left=seconds_left(history, monotonic()),
            lower_bound=self.interval[0],
            upper_bound=self.interval[1],
        )


def seconds_left(history: list[tuple[float, float]], now: float) -> float | None:
    """From the share of a search that was done at each time, if that has grown steadily. If it has
    not, an estimate would only follow the clock.

    >>> seconds_left([(0, 0.0), (4, 0.1), (8, 0.2)], 8), seconds_left([(0, 0.0), (1, 0.2)], 8)
    (32.0, None)
    """
    if not history:
        return None
    (since, first), (_, last) = history[0], history[-1]
    halfway = history[bisect_right(history, ((since + now) / 2, 1.0)) - 1][1]
    gain = last - first
    is_steady = gain >= LEAST_GAIN and min(halfway - first, last - halfway) >= STEADY * gain
    return (1 - last) * (now - since) / gain if is_steady else None
