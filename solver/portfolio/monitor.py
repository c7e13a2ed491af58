"""The parent's side of a run: it gathers the workers' reports, tells the caller, and saves."""

from __future__ import annotations

from dataclasses import replace
from time import monotonic

from ...heuristics.search.incumbent import Incumbent
from ...layout.model import Placement
from ...runtime.deadline import Deadline
from ..problem.numbered import Problem
from .checkpoint import SEARCHES, Checkpoint
from .progress import REPORT_SECONDS, OnProgress, Progress, Report
from .settings import Settings
from .sharing import PartSet

TELL_SECONDS = 0.1


class Monitor:
    """``closest`` is, after an unknown, the layout of the whole problem with fewest conflicts."""

    def __init__(self, deadline: Deadline, progress: OnProgress | None, kept: Checkpoint) -> None:
        self.deadline, self.progress, self.checkpoint = deadline, progress, kept
        self.interval: tuple[int | None, int | None] = (None, None)
        self.closest: tuple[int, Placement] | None = None
        self.key, self.nearest = "", Incumbent()  # of the problem at hand
        self._now = Progress(0.0)
        self._search = ""
        self._first_seen: dict[str, tuple[float, float]] = {}  # by search: the time and the share
        self._told = 0.0

    def turn_to(self, problem: Problem, nearest: Incumbent) -> None:
        """The reports that follow are about this problem."""
        self.key, self.nearest = self.checkpoint.key(problem), nearest
        if saved := self.checkpoint.layout(self.key):
            nearest.offer(*saved)
        self._now, self._search = Progress(0.0, problem.graph.n), ""

    def briefed(self, settings: Settings) -> Settings:
        return replace(settings, monitored=True, earlier=dict(self.checkpoint.table(SEARCHES)))

    def take(self, report: Report) -> None:
        if report.closest is not None:
            self.nearest.offer(*report.closest)
            self.checkpoint.keep_layout(self.key, self.nearest.conflicts, self.nearest.placement)
        if report.placed > (self._now.placed or 0):
            self._now = replace(self._now, placed=report.placed)
        if report.search:
            parts = self._parts(report.search)
            self._first_seen.setdefault(report.search, (monotonic(), parts.fraction))
            parts.add(report.refuted)
            self.checkpoint.put(SEARCHES, report.search, [list(span) for span in parts.spans])
            self._search = report.search
        self.tell()

    def tell(self) -> None:
        self.checkpoint.save_if_due()
        if self.progress is not None and monotonic() >= self._told + TELL_SECONDS:
            self._told = monotonic()
            self.progress(self.now())

    def now(self) -> Progress:
        searched = seconds_left = None
        if self._search:
            searched, (since, then) = (
                self._parts(self._search).fraction,
                self._first_seen[self._search],
            )
            if searched > then:
                seconds_left = (
                    (1 - searched) * (monotonic() - since + REPORT_SECONDS) / (searched - then)
                )
        return replace(
            self._now,
            seconds=self.deadline.elapsed,
            conflicts=self.nearest.placement and self.nearest.conflicts,
            searched=searched,
            seconds_left=seconds_left,
            lower_bound=self.interval[0],
            upper_bound=self.interval[1],
        )

    def _parts(self, search: str) -> PartSet:
        return PartSet(
            (start, end) for start, end in self.checkpoint.table(SEARCHES).get(search, ())
        )
