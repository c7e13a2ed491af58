"""A row of a table of engines: what the engine handles, and its share of each worker's time."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ...layout.pages import QUEUE, STACK
from ...runtime.work import Work
from ..problem.numbered import Problem

YES, NO, BOUND = "yes", "no", "bound"  # what an engine can say; a layout with conflicts is a yes
FIXED, FREE_ORDER = "fixed order", "free order"
ALONE, WORKER_0, WORKER_1, LATER_WORKERS = "the only one", "worker 0", "worker 1", "worker 2 and up"
EVERY_WORKER = (ALONE, WORKER_0, WORKER_1, LATER_WORKERS)
CLASSIC = (STACK, QUEUE)

W = TypeVar("W")


@dataclass(frozen=True, kw_only=True)
class TimeShare:
    """In these ``workers``, and ``when`` that is true of the worker, the engine takes turns in
    proportion to ``weight``. It begins once the others have each done ``delay`` units of work."""

    workers: tuple[str, ...] = EVERY_WORKER
    weight: float = 1.0
    delay: int = 0
    when: Callable[[Any], bool] = lambda worker: True


@dataclass(frozen=True, kw_only=True)
class Engine(Generic[W]):
    """``start`` imports the engine only when it is first advanced. The first share to fit counts.

    An engine that can say no or give a bound also runs under rules that it does not handle: it
    must then drop them, and keep its layouts to itself. ``boost`` scales its weight as it runs.
    """

    name: str
    start: Callable[[W], Work[Any]]
    says: tuple[str, ...]
    shares: tuple[TimeShare, ...]
    kinds: tuple[str, ...] | None = CLASSIC  # None stands for all
    orders: tuple[str, ...] = (FIXED, FREE_ORDER)
    rules: frozenset[str] = frozenset()
    boost: Callable[[W], float] = lambda worker: 1.0

    def obstacle(self, problem: Problem, strict: bool = False) -> str | None:
        """What keeps it from the problem; if ``strict``, from giving each of its answers."""
        if self.kinds is not None and (foreign := set(problem.kinds).difference(self.kinds)):
            return f"{min(foreign)} pages"
        if (order := FREE_ORDER if problem.order is None else FIXED) not in self.orders:
            return f"a {order}"
        if (dropped := problem.rules.sorts - self.rules) and (strict or self.says == (YES,)):
            return f"these constraints ({min(dropped)})"
        return None
