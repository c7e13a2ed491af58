"""The local page number: the fewest pages at each vertex, however many there are in all."""

from collections import Counter
from dataclasses import replace
from functools import cached_property
from math import inf

from ...layout.components import components
from ...layout.constraints import local_pages
from ...layout.growth import peeled_sizes
from ...layout.model import Layout, Placement, positions_of
from ...layout.pages import MAX_PAGES, Kinds
from ...layout.verification import certified
from ...runtime.deadline import Deadline
from ..portfolio.monitor import Monitor
from ..portfolio.settings import Settings
from ..problem.numbered import Answer
from ..problem.question import Question
from .decide import OUT_OF_TIME, OVER_BUDGET, decide
from .grid import Counts, Grid
from .tuning import COUNT_BUDGET

MAX_CHOICES = 200_000  # edges times pages, beyond which the rule is not even written down


class LocalGrid(Grid):
    """A count is the limit at each vertex. The rules speak of the order only."""

    def kinds(self, counts: Counts) -> Kinds:
        """So many pages that, if they have no layout within the limit, no number of pages has.

        Give each component of each page a page of its own, which changes nothing at any vertex.
        A page with v vertices holds at most 2v − 3 edges, and the v of all pages add up to at most
        the ``room`` at the vertices. With a limit of 1 the pages are the components of the graph,
        and one page will do if these can stand side by side.
        """
        graph, limit = self.graph, counts[0]
        if limit == 1:
            is_tied = self.order is not None or bool(self.rules)
            return self.axes * (len(list(components(graph))) if is_tied else 1)
        room = sum(min(limit, len(row)) for row in graph.neighbours)
        return self.axes * max(min(limit, 1), min(graph.m, room // 2, (2 * room - graph.m) // 3))

    def question(self, counts: Counts) -> Question:
        return self._on(len(self.kinds(counts)), counts[0])

    def layout(self, counts: Counts) -> Layout:
        placement = self.yes[counts]
        layout = placement.to_layout(self.graph, self.axes * len(set(placement.pages)))
        return certified(self.graph, layout, (*self.rules, local_pages(counts[0])))

    def _on(self, pages: int, limit: int) -> Question:
        rules = (*self.rules, local_pages(limit))
        return Question.of(self.graph, self.axes * pages, self.order, rules)

    @cached_property
    def _least_limit(self) -> int:
        """By the count of ``kinds``, n vertices with a limit of k span at most 2kn − 3 edges."""
        return max((-(-(m + 3) // (2 * n)) for n, m in peeled_sizes(self.graph).items()), default=0)

    @cached_property
    def _too_few(self) -> dict[int, int]:
        """By limit: the most pages that are known not to be enough."""
        return {}

    def _is_refuted(self, counts: Counts) -> bool:
        return counts[0] < self._least_limit or any(counts <= no for no in self.no)

    def _start(self, axis: int) -> None:
        """Beside the greedy layout, try a page for the edges from each vertex to the outskirts."""
        for placement in Grid(self.graph, self.axes, self.order, self.rules).yes.values():
            self._accept((), placement)
            if self.graph.n <= MAX_PAGES:  # a star is a stack and a queue in any order
                rank = positions_of(self.graph.peeling)
                stars = [min(rank[u], rank[v]) for u, v in self.graph.edges]
                self._accept((), Placement(placement.order, stars))

    def _accept(self, counts: Counts, placement: Placement) -> None:
        rank = {page: number for number, page in enumerate(sorted(set(placement.pages)))}
        pages = [rank[page] for page in placement.pages]
        uses = {(v, page) for ends, page in zip(self.graph.edges, pages, strict=True) for v in ends}
        limit = max(Counter(v for v, _ in uses).values(), default=0)
        self.yes.setdefault((limit,), Placement(placement.order, pages))

    def _answer(
        self, counts: Counts, settings: Settings, deadline: Deadline, monitor: Monitor
    ) -> Answer:
        """A layout is found soonest on few pages, and only a no on enough pages is final."""
        limit, enough = counts[0], len(self.kinds(counts))
        budget = COUNT_BUDGET if settings.budget == inf else settings.budget
        while tries := self._page_counts(limit, enough):
            for pages in tries:
                turn = settings if len(tries) == 1 else replace(settings, budget=budget)
                answer = decide(self._on(pages, limit).problem, turn, deadline, monitor=monitor)
                if answer.placement or answer is OUT_OF_TIME:
                    return answer
                if answer.status == "no" and pages == enough:
                    return answer
                if answer is not OVER_BUDGET:
                    self._too_few[limit] = pages
            if settings.budget < inf:
                return OVER_BUDGET
            budget *= 3
        return Answer("unknown", "there would be too many pages")

    def _page_counts(self, limit: int, enough: int) -> list[int]:
        counts = sorted({min(enough, limit + more) for more in (0, 1, 3, 9, enough)})
        most = min(MAX_PAGES, max(limit, MAX_CHOICES // max(1, self.graph.m)))
        return [pages for pages in counts if self._too_few.get(limit, -1) < pages <= most]
