"""One core's part in a race: the engines that a table puts there, in turns."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from time import monotonic
from typing import Any, Self

from ...runtime.switches import is_left_out
from ...runtime.turns import Share, delayed, in_turns
from ...runtime.work import Work
from ..problem.numbered import Answer, Problem
from .progress import Report
from .settings import Settings
from .sharing import SharedSearch
from .statistics import Statistics
from .table import ALONE, LATER_WORKERS, WORKER_0, WORKER_1, Engine, TimeShare

REPORT_SECONDS = 0.2


@dataclass
class Worker:
    """What an engine is started with. Deciding, minimising and proving each add their own state."""

    problem: Problem
    settings: Settings
    number: int = 0
    statistics: Statistics = field(default_factory=Statistics, kw_only=True)
    _searches: list[SharedSearch] = field(default_factory=list, kw_only=True)

    @property
    def seed(self) -> int:
        return self.settings.seed * 1000 + self.number

    @property
    def role(self) -> str:
        roles = (WORKER_0, WORKER_1, LATER_WORKERS)
        return ALONE if self.settings.workers == 1 else roles[min(self.number, 2)]

    @cached_property
    def shared(self) -> SharedSearch:
        return self.share(channel=0)

    def share(self, channel: int) -> SharedSearch:
        """This worker's view of a search that the others join on the same channel."""
        settings = self.settings
        where = (settings.exchange_path, settings.earlier, channel)
        self._searches.append(SharedSearch(self.number, settings.workers, *where))
        return self._searches[-1]

    def run(self, table: Sequence[Engine[Self]]) -> Work[Any]:
        """The first result of an engine, or ``None`` once all have given up."""
        entrants = []
        for engine in table:
            fitting = (s for s in engine.shares if self.role in s.workers and s.when(self))
            applies = not (is_left_out(engine.name) or engine.obstacle(self.problem))
            if applies and (share := next(fitting, None)):
                entrants.append(self._entrant(engine, share))
        return in_turns(entrants)

    def run_alone(self, engine: Engine[Self]) -> Work[Any]:
        result = yield from self.statistics.measured(engine.name, engine.start(self))
        return result._replace(engine=engine.name) if isinstance(result, Answer) else result

    def _entrant(self, engine: Engine[Self], share: TimeShare) -> tuple[Share, Work[Any]]:
        work = self.run_alone(engine)
        work = delayed(share.delay, work) if share.delay else work
        return lambda: share.weight * engine.boost(self), work

    def report(self) -> Report:
        refuted = {it.search: list(it.refuted.spans) for it in self._searches if it.search}
        return Report(self.number, self.statistics.usage(), refuted)


def with_reports(
    items: Iterator[Any], report: Callable[[], Report], settings: Settings
) -> Iterator[Any]:
    """A worker's items. If a monitor listens, a report comes before each that is not ``None``,
    since that may end the race, and now and then between them."""
    due = monotonic() + REPORT_SECONDS
    for item in items:
        if settings.monitored and (item is not None or monotonic() >= due):
            yield report()
            due = monotonic() + REPORT_SECONDS
        yield item
    if settings.monitored:
        yield report()
