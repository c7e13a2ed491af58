"""All attempts of one hunt: what they have found, and where the next one starts."""

from __future__ import annotations

import sys
from collections import Counter
from dataclasses import dataclass
from random import Random
from typing import Any

from ...layout.errors import EngineError, InputError
from ...solver.compile import compile_kernels
from ..runner.job import ERROR, Item, Outcome
from .attempt import Attempt, Target
from .classes import Graph, graph_of
from .symmetric import ring
from .tuning import (
    BUDGET_GROWTH,
    FIRST_BUDGET,
    FIRST_COST,
    FIRST_REACH,
    MOST_BUDGET,
    MOST_DOUBLINGS,
    PARENTS,
    REACH_ATTEMPTS,
    SLACK,
    TURN_STEPS,
    UNDECIDED_COST,
)

PLAIN, RING, PARENT = "the first graph", "a ring", "a counterexample"  # where an attempt starts


@dataclass(frozen=True)
class Turn:
    """The runner's job: some steps of an attempt, but none after it has a new counterexample."""

    time_limit: None = None

    def prepare(self) -> None:
        compile_kernels(optimising=False)

    def run(self, item: Item) -> Outcome:
        attempt, record = item.payload
        try:
            for _ in range(TURN_STEPS):
                attempt.step()
                if attempt.is_over or (attempt.refuted and len(attempt.graph) < record):
                    break
        except InputError as error:  # the user's own, which is no fault of an engine
            return Outcome(ERROR, [{"error": error}])
        return Outcome("done", [{"attempt": attempt}])

    def failed(self, item: Item, status: str, reason: str) -> Outcome:
        return Outcome(ERROR, [{"error": EngineError(reason)}])


class Campaign:
    """``parents`` are the last counterexamples that could not be shrunk, if nearly as small as the
    ``smallest``. ``tightest`` is the unrefuted graph that took longest, with its seconds."""

    def __init__(self, target: Target, start: Graph, may_choose_start: bool, seed: int) -> None:
        self.target, self.start, self.random = target, start, Random(seed)
        self.may_choose_start = may_choose_start and target.members.moves is None
        self.smallest: Graph | None = None
        self.tightest = (0.0, start)
        self.parents: list[Graph] = []
        self.counts: Counter[str] = Counter()  # of graphs, by the status of their answer
        self.attempts = self.fruitless = 0  # that have ended; since the last smaller graph
        self.budget: float = FIRST_BUDGET
        self.successes, self.costs = Counter[str](), Counter[str]()  # by origin
        self._is_resumed = False

    @property
    def record(self) -> int:
        return sys.maxsize if self.smallest is None else len(self.smallest)

    def next_attempt(self) -> Attempt:
        random = Random(self.random.getrandbits(60))
        if self._is_resumed and self.smallest is not None:  # it may have been stopped half shrunk
            self._is_resumed = False
            return Attempt(self.target, self.smallest, random, self.budget, 0, refuted=True)
        origins = [PLAIN, *[RING] * self.may_choose_start, *[PARENT] * bool(self.parents)]
        (origin,) = random.choices(origins, [self._weight(origin) for origin in origins])
        graph, rotation = random.choice(self.parents) if origin == PARENT else self.start, None
        if origin == RING:
            graph, rotation = ring(self.target.members, random) or (graph, None)
        reach = FIRST_REACH << min(self.attempts // REACH_ATTEMPTS, MOST_DOUBLINGS)
        most = len(self.start) + reach if self.smallest is None else self.record + SLACK
        attempt = Attempt(self.target, graph, random, self.budget, most, False, rotation, origin)
        if origin == PARENT:
            attempt.shake()
        return attempt

    def _weight(self, origin: str) -> float:
        """The counterexamples that attempts from there have given, for the answers they needed."""
        return (1 + self.successes[origin]) / (FIRST_COST + self.costs[origin])

    def take(self, outcome: Outcome) -> Attempt:
        """Enter what a turn has brought, and return the attempt that goes on in its place."""
        if outcome.status == ERROR:
            raise outcome.rows[0]["error"]
        attempt: Attempt = outcome.rows[0]["attempt"]
        self.counts += attempt.counts
        self.costs[attempt.origin] += (
            attempt.counts.total() + UNDECIDED_COST * attempt.counts["unknown"]
        )
        attempt.counts.clear()
        self.tightest = max(self.tightest, attempt.tightest or self.tightest, key=lambda it: it[0])
        if attempt.refuted and len(attempt.graph) < self.record:
            self.smallest, self.fruitless = attempt.graph, 0
        if not attempt.is_over:
            return attempt
        self.attempts, self.fruitless = self.attempts + 1, self.fruitless + 1
        if attempt.refuted:
            self.successes[attempt.origin] += len(attempt.graph) <= self.record + 1
            near = [it for it in (*self.parents, attempt.graph) if len(it) <= self.record + 1]
            self.parents = near[-PARENTS:] or [attempt.graph]
        elif self.smallest is None and attempt.undecided:
            self.budget = min(MOST_BUDGET, BUDGET_GROWTH * self.budget)
        return self.next_attempt()

    def state(self) -> dict[str, Any]:
        """For a checkpoint. Attempts under way are not kept."""
        return {
            "format": 1,
            "smallest": self.smallest and _listed(self.smallest),
            "tightest": [self.tightest[0], _listed(self.tightest[1])],
            "parents": [*map(_listed, self.parents)],
            "counts": dict(self.counts),
            "attempts": [self.attempts, self.fruitless],
            "budget": self.budget,
        }

    def resume(self, state: dict[str, Any]) -> None:
        self.smallest = state["smallest"] and _graph(state["smallest"])
        self.tightest = (state["tightest"][0], _graph(state["tightest"][1]))
        self.parents, self.counts = [*map(_graph, state["parents"])], Counter(state["counts"])
        (self.attempts, self.fruitless), self.budget = state["attempts"], state["budget"]
        self._is_resumed = True


def _listed(graph: Graph) -> dict[str, Any]:
    return {"vertices": list(graph), "edges": [*map(list, graph.edges)]}


def _graph(listed: dict[str, Any]) -> Graph:
    return graph_of(listed["vertices"], listed["edges"])
