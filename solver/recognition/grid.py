"""What is known about each count of pages, and which count to ask about next.

A further page never hurts, under constraints too, since it may stay empty. So a yes holds for all
larger counts, and a no for all smaller ones.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from math import inf

from ...layout.constraints import Constraint, all_of, on_pages
from ...layout.constraints.evaluation import holds
from ...layout.constraints.traits import PAGES
from ...layout.graph import Edge, IndexedGraph, Node
from ...layout.model import Layout, Placement
from ...layout.pages import FREE, MAX_PAGES, QUEUE, STACK, Kinds
from ...runtime.deadline import Deadline
from ..bounds.edge_count import most_edges
from ..constructions.greedy import greedy_placement
from ..portfolio.checkpoint import COUNTS
from ..portfolio.monitor import Monitor
from ..portfolio.settings import Settings
from ..problem.numbered import TRACK, Answer
from ..problem.precedences import linear_extension
from ..problem.question import Question
from .decide import OVER_BUDGET, decide
from .tuning import COUNT_BUDGET, MAX_REACH, WIDE

Counts = tuple[int, ...]  # pages along each axis


class Grid:
    """``least`` has the pages that the constraints name, and ``most`` one more for each edge."""

    def __init__(
        self,
        graph: IndexedGraph,
        axes: Kinds,
        order: list[Node] | None,
        rules: tuple[Constraint, ...],
    ) -> None:
        self.graph, self.axes, self.order, self.rules = graph, axes, order, rules
        self.least = tuple(_highest_named(kind, rules) for kind in axes)
        self.most = tuple(named + (graph.n if TRACK in axes else graph.m) for named in self.least)
        self.yes: dict[Counts, Placement] = {}
        self.no: dict[Counts, Answer] = {}
        self.hopeless: set[Counts] = set()  # too large for every engine
        self.impossible = False  # whether no number of pages will do
        self._reach = 0  # how far beyond the refuted counts a first layout is sought
        if axes == (TRACK,) and graph.n:
            self.no[0,] = Answer("no", "a vertex needs a track")
        for axis in range(len(axes)):
            self._start(axis)
        self._any_count_is_open = not self.yes

    def kinds(self, counts: Counts) -> Kinds:
        return tuple(k for k, count in zip(self.axes, counts, strict=True) for _ in range(count))

    def question(self, counts: Counts) -> Question:
        return Question.of(self.graph, self.kinds(counts), self.order, self.rules)

    def layout(self, counts: Counts) -> Layout:
        return self.question(counts).certified(self.yes[counts])

    def interval(self) -> tuple[int, int | None]:
        """The fewest pages that are not ruled out, and the fewest that have a layout."""
        possible = () if self.impossible else (*self.yes, *self.open_counts())
        return min(map(sum, possible), default=0), min(map(sum, self.yes), default=None)

    def fill(self, settings: Settings, deadline: Deadline, monitor: Monitor) -> None:
        """Ask each question that is worth it once, and then again with a larger budget."""
        for key in monitor.checkpoint.table(COUNTS):
            self._learn(tuple(map(int, key.split())), monitor.checkpoint.answer(COUNTS, key))
        budget: float = COUNT_BUDGET
        asked: set[Counts] = set()
        monitor.interval = self.interval()
        while not deadline.expired and not self.impossible and (waiting := self._worth_asking()):
            if not asked and self._any_count_is_open and not self.yes:
                self._ask_about_any_count(replace(settings, budget=budget), deadline)
            counts = next((counts for counts in waiting if counts not in asked), None)
            if counts is None:
                budget, asked, self._reach = 3 * budget, set(), 2 * self._reach + 1
            elif not self.impossible:
                asked.add(counts)
                is_last = len(waiting) == 1 and bool(self.yes)
                self._ask(
                    counts, replace(settings, budget=inf if is_last else budget), deadline, monitor
                )
        if not self.yes and not self.open_counts():
            self.impossible = True

    def open_counts(self) -> list[Counts]:
        """If a count is missing that could be a minimal yes, then one below it is listed."""
        spans = (range(low, self._top(axis) + 1) for axis, low in enumerate(self.least))
        return sorted(filter(self._is_open, product(*spans)), key=sum)

    def least_with_layout(self) -> Iterator[Counts]:
        return (c for c in self.yes if sum(at_most(other, c) for other in self.yes) == 1)

    def _on_axis(self, axis: int, count: int) -> Counts:
        return (*self.least[:axis], count, *self.least[axis + 1 :])

    def _top(self, axis: int) -> int:
        alone = [yes[axis] for yes in self.yes if yes == self._on_axis(axis, yes[axis])]
        if alone:
            return min(alone)
        top = self.least[axis]
        while top < self.most[axis] and self._is_refuted(self._on_axis(axis, top)):
            top = 2 * top + 1
        return min(self.most[axis], top if self.yes else top + min(self._reach, MAX_REACH))

    def _is_refuted(self, counts: Counts) -> bool:
        pages = dict(zip(self.axes, counts, strict=True))
        if pages.keys() <= {STACK, QUEUE} and (
            self.graph.m > most_edges(self.graph.n, pages.get(STACK, 0), pages.get(QUEUE, 0))
        ):
            return True
        return any(at_most(counts, no) for no in self.no)

    def _is_open(self, counts: Counts) -> bool:
        return not any(at_most(yes, counts) for yes in self.yes) and not self._is_refuted(counts)

    def _worth_asking(self) -> list[Counts]:
        """Those that bear on the number come before those about further pairs. While the interval
        is wide, they are its upper half, where a yes is quick and gains much, and its two ends."""
        waiting = [counts for counts in self.open_counts() if counts not in self.hopeless]
        waiting = [counts for counts in waiting if max(counts) <= MAX_PAGES]
        best = min(map(sum, self.yes), default=inf)
        waiting = [counts for counts in waiting if sum(counts) < best] or waiting
        if not waiting or (width := sum(waiting[-1]) - sum(waiting[0])) < WIDE:
            return waiting
        shares = (0.5, 0.75, 1, 0) if self.yes else (1, 0)
        levels = dict.fromkeys(sum(waiting[0]) + round(share * width) for share in shares)
        return [counts for level in levels for counts in waiting if sum(counts) == level] or waiting

    def _start(self, axis: int) -> None:
        """A greedy layout on one kind of page, if it happens to meet the constraints."""
        first = self._on_axis(axis, max(1, self.least[axis]))
        problem = self.question(first).problem
        if problem.order is None and problem.rules.precedences:
            depth_first = self.axes[axis] != QUEUE
            spine = linear_extension(problem.graph.n, problem.rules.precedences, depth_first)
            problem = replace(problem, order=spine)
        order, pages, _ = greedy_placement(problem.relaxed(), self.axes[axis])
        counts = self._on_axis(axis, max(max(pages, default=-1) + 1, self.least[axis]))
        placement = Placement(order, [sum(counts[:axis]) + page for page in pages])
        layout = placement.to_layout(self.graph, self.kinds(counts)) if self.rules else None
        if layout is None or holds(all_of(self.rules), self.graph, layout):
            self.yes[counts] = placement

    def _ask(
        self, counts: Counts, settings: Settings, deadline: Deadline, monitor: Monitor
    ) -> None:
        answer = self._answer(counts, settings, deadline, monitor)
        monitor.checkpoint.keep_answer(COUNTS, " ".join(map(str, counts)), answer)
        self._learn(counts, answer)
        if not deadline.expired:
            monitor.interval = self.interval()
            monitor.tell()

    def _answer(
        self, counts: Counts, settings: Settings, deadline: Deadline, monitor: Monitor
    ) -> Answer:
        return decide(self.question(counts).problem, settings, deadline, monitor=monitor)

    def _learn(self, counts: Counts, answer: Answer | None) -> None:
        if answer is None or answer is OVER_BUDGET:
            return
        if answer.placement is not None:
            self._accept(counts, answer.placement)
        elif answer.status == "no":
            self.no[counts] = answer
        else:
            self.hopeless.add(counts)

    def _accept(self, counts: Counts, placement: Placement) -> None:
        """Without its empty pages, unless the constraints tell pages by their numbers."""
        if not any(self.least):
            kinds, used = self.kinds(counts), sorted(set(placement.pages))
            counts = tuple(sum(kinds[page] == kind for page in used) for kind in self.axes)
            rank = {page: number for number, page in enumerate(used)}
            placement = placement._replace(pages=[rank[page] for page in placement.pages])
        self.yes[counts] = placement

    def _ask_about_any_count(self, settings: Settings, deadline: Deadline) -> None:
        """Take a layout on any number of pages, and move the edges that no rule mentions to one
        free page. It still meets the rules, other than those about shapes, and the other edges
        fill at most a page each. So if there is no such layout, no number of pages will do."""
        kept = [r for r in self.rules if not r.speaks_of(PAGES)]
        mentioned = _mentioned_edges(self.graph, kept)
        counts = tuple(named + len(mentioned) for named in self.least)
        if max(counts) <= MAX_PAGES:
            kept = [*kept, on_pages(mentioned, *self.axes)]
            question = Question.of(self.graph, (*self.kinds(counts), FREE), self.order, kept)
            answer = decide(question.problem, settings, deadline)
            self._any_count_is_open = answer is OVER_BUDGET
            self.impossible = answer.status == "no"


def at_most(smaller: Counts, larger: Counts) -> bool:
    return all(a <= b for a, b in zip(smaller, larger, strict=True))


def _highest_named(kind: str, rules: Iterable[Constraint]) -> int:
    names = {name for part in all_of(rules).walk() for name in part.pages}
    numbers = [name.removeprefix(kind) for name in names if name.startswith(kind)]
    return max((min(int(n[:5]), MAX_PAGES) for n in numbers if n.isdecimal()), default=0)


def _mentioned_edges(graph: IndexedGraph, rules: Iterable[Constraint]) -> list[Edge]:
    terms = [term for part in all_of(rules).walk() for term in part.edges]
    pairs = {frozenset(term) for term in terms if isinstance(term, tuple)}
    hubs = {v for term in terms if not isinstance(term, tuple) for v in vars(term).values()}
    return [e for e in graph.named_edges() if frozenset(e) in pairs or not hubs.isdisjoint(e)]
