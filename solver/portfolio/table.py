"""What a row of an engine table says, and which rows take part in a race on which core."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from ...layout.pages import QUEUE, STACK
from ...runtime.turns import Share, delayed
from ...runtime.work import Work
from ..problem.numbered import Problem
from .settings import Settings

YES, NO, BOUND = "yes", "no", "bound"  # what an engine can say; a layout with conflicts is a yes
FIXED, FREE_ORDER = "fixed order", "free order"
ALONE, WORKER_0, WORKER_1, LATER_WORKERS = (
    "the only worker",
    "worker 0",
    "worker 1",
    "worker 2 and up",
)
EVERY_WORKER = (ALONE, WORKER_0, WORKER_1, LATER_WORKERS)
CLASSIC = (STACK, QUEUE)


@dataclass
class Worker:
    """What an engine is started with."""

    problem: Problem
    settings: Settings
    number: int = 0

    @property
    def seed(self) -> int:
        return self.settings.seed * 1000 + self.number

    @property
    def role(self) -> str:
        return (
            ALONE
            if self.settings.workers == 1
            else (WORKER_0, WORKER_1, LATER_WORKERS)[min(self.number, 2)]
        )


L = TypeVar("L", bound=Worker)


class TimeShare(NamedTuple):
    """A share of the core in these workers, after the others have done ``delay`` units of work."""

    workers: tuple[str, ...]
    share: float = 1.0
    delay: int = 0
    when: Callable[[Any], bool] = lambda worker: True


@dataclass(frozen=True)
class Engine(Generic[L]):
    """``start`` imports the engine only when it is first advanced. The first share to fit counts.

    An engine that can say no or give a bound also runs under rules that it does not handle: it
    must then drop them, and keep its layouts to itself. ``boost`` scales its share as it runs.
    """

    name: str
    start: Callable[[L], Work[Any]]
    says: tuple[str, ...]
    shares: tuple[TimeShare, ...]
    kinds: tuple[str, ...] | None = CLASSIC  # None stands for all
    orders: tuple[str, ...] = (FIXED, FREE_ORDER)
    rules: frozenset[str] = frozenset()
    boost: Callable[[L], float] = lambda worker: 1.0

    def obstacle(self, problem: Problem, strict: bool = False) -> str | None:
        """What keeps it from the problem; if ``strict``, from giving each of its answers."""
        if self.kinds is not None and (foreign := set(problem.kinds).difference(self.kinds)):
            return f"{min(foreign)} pages"
        if (order := FREE_ORDER if problem.order is None else FIXED) not in self.orders:
            return f"a {order}"
        if (dropped := problem.rules.sorts - self.rules) and (strict or self.says == (YES,)):
            return f"these constraints ({min(dropped)})"
        return None


def entrants(table: Sequence[Engine[L]], worker: L) -> Iterator[tuple[Share, Work[Any]]]:
    """The arguments of ``in_turns`` for one worker."""
    for engine in table:
        fitting = (
            share for share in engine.shares if worker.role in share.workers and share.when(worker)
        )
        if not engine.obstacle(worker.problem) and (share := next(fitting, None)):
            work = engine.start(worker)
            yield _share(engine, share, worker), delayed(share.delay, work) if share.delay else work


def _share(engine: Engine[L], share: TimeShare, worker: L) -> Share:
    return lambda: share.share * engine.boost(worker)
