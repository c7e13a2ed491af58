"""Spending the time of a comparison: on the question itself, and on each heuristic's order."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import Any

from ...heuristics.search.incumbent import Incumbent
from ...layout.model import Layout, Placement
from ...runtime.deadline import Deadline
from ...runtime.race import streamed
from ...runtime.turns import pausing
from ..problem.numbered import Problem
from ..problem.question import Question
from .known import KnownResults, Optimum, Spine

FIRST_TRY = 0.08  # of the time, for the question, before the orders have their turn
SAME_SHARE = 0.7  # an order that once had so much of its present share is not solved again
QUICK_SWEEPS, QUICK_HEAT = 60, 0.6  # of annealing the pages of an order that is not solved
QUICK_EDGES = 3000  # up to which that takes a small part of a second

Solve = Callable[[Spine | None, float, Layout | None], Any]  # returns a ``MinimizeResult``


@dataclass
class Optima:
    """By order, where ``None`` stands for any. What is found goes to ``known`` at once."""

    question: Question
    known: KnownResults
    minimize: Solve
    jobs: int
    found: dict[Spine | None, Optimum] = field(default_factory=dict)
    interrupted: bool = False
    infeasible: bool = False

    def __getitem__(self, spine: Spine | None) -> Optimum:
        if spine not in self.found:
            self.found[spine] = self.known.read(self.question, spine)
        return self.found[spine]

    def add(self, spine: Spine | None, news: Optimum) -> None:
        before = self[spine]
        self.found[spine] = before.improved(news)
        # The folder gets no file for each order that some heuristic once gave.
        if self.found[spine] != before and self.found[spine].was_tried:
            self.known.improve(self.question, spine, news)

    def solve(self, spine: Spine | None, seconds: float, counts: bool = True) -> None:
        """If it ``counts``, the question has then had these seconds."""
        if self.interrupted or self[spine].proven:
            return
        result = self.minimize(spine, seconds, self[spine].layout)
        self.interrupted = result.interrupted
        self.infeasible |= result.status == "infeasible"
        had = seconds if counts and not result.interrupted else 0.0
        layout, bound = (result.conflicts, result.layout), (result.lower_bound, result.reason)
        self.add(spine, Optimum(*layout, *bound, result.seconds, had))

    def solve_orders(self, spines: Sequence[Spine], deadline: Deadline) -> None:
        waiting = [spine for spine in spines if not self[spine].proven]
        for number, spine in enumerate(waiting):
            left = len(waiting) - number
            if not self.interrupted and not self[spine].has_had(
                SAME_SHARE * deadline.remaining / left
            ):
                # A child that has to start within a short share would never get to work.
                list(streamed([(load_engines,)] * self.jobs, deadline))
                if not deadline.expired:
                    self.solve(spine, deadline.remaining / left)

    def solve_all(self, fixed: Spine | None, spines: Sequence[Spine], deadline: Deadline) -> None:
        """The question has a short first try. If that settles it, the orders share all the time.
        Otherwise they share the first half, and what they leave goes to the question."""
        if spines:
            half = deadline.within(deadline.remaining / 2)
            self.solve(fixed, FIRST_TRY * deadline.remaining, counts=False)
            self.solve_orders(spines, deadline if self[fixed].proven else half)
        self.solve(fixed, deadline.remaining, counts=False)


def load_engines() -> Iterator[None]:
    for module in ("..bounds.semidefinite", "scipy.spatial"):
        import_module(module, __package__)
        yield None


def annealed_pages(
    problem: Problem, starts: Sequence[Placement], seed: int
) -> Iterator[tuple[int, Placement] | None]:
    """Good pages for each of these orders, at next to no cost, and without any bound."""
    from ..bounds.page_annealing import PageAnnealer
    from ..problem.conflict_graph import ConflictGraph

    for start in starts:
        best = Incumbent()
        annealer = PageAnnealer(ConflictGraph.of(replace(problem, order=start.order)), seed)
        yield from pausing(annealer.cool(start.pages, QUICK_SWEEPS, QUICK_HEAT, best))
        if best.placement is not None:
            yield best.conflicts, best.placement
