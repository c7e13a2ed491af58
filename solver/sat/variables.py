"""The variables of the encoding: which vertex precedes which, and which page an edge is on."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import TypeAlias

from ...layout.graph import Pair
from ...layout.model import Placement, edge_spans, positions_of, route_number
from ...layout.pages import BIARC, TWIST
from ..problem.numbered import TRACK, Problem
from ..problem.twists import twist_levels

Clause: TypeAlias = Sequence[int]
Batches: TypeAlias = Iterator[Sequence[Clause]]  # small enough to stop between two of them

YES = 1  # a variable that is always true


class Variables:
    """Variable 1 is true. Then come the pages of each edge, the vertex pairs, with a biarc page
    the side of each edge at each vertex, and helpers."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.count = YES
        graph, pages = problem.graph, len(problem.kinds)
        self.on = [
            self._choice(pages) for _ in range(graph.n if TRACK in problem.kinds else graph.m)
        ]
        self._first_pair = self.count + 1
        self.position = None if problem.order is None else positions_of(problem.order)
        if problem.order is None:
            self.count += graph.n * (graph.n - 1) // 2
        self._first_side = self.count + 1
        if BIARC in problem.kinds:
            self.count += graph.m * graph.n

    def fresh(self) -> int:
        self.count += 1
        return self.count

    def before(self, u: int, v: int) -> int:
        """The literal which says that ``u`` precedes ``v``."""
        if u == v:
            return -YES
        if self.position is not None:
            return YES if self.position[u] < self.position[v] else -YES
        if u > v:
            return -self.before(v, u)
        return self._first_pair + v * (v - 1) // 2 + u

    def above(self, vertex: int, edge: int) -> int:
        """The variable which says that an edge of a biarc page passes above ``vertex``."""
        return self._first_side + edge * self.problem.graph.n + vertex

    @cached_property
    def after(self) -> list[list[int]]:
        """``after[u][v]`` denies that ``u`` precedes ``v``: the form that clauses need."""
        vertices = range(self.problem.graph.n)
        return [[-self.before(u, v) for v in vertices] for u in vertices]

    @cached_property
    def spans(self) -> list[Pair]:
        """The left and right position of each edge, if the order is fixed."""
        assert self.problem.order is not None
        return edge_spans(self.problem.graph, self.problem.order)

    def page_choices(self) -> Batches:
        """Each edge is on exactly one page."""
        if len(self.problem.kinds) != 2:
            for choice in self.on:
                yield [choice, *((-a, -b) for a, b in combinations(choice, 2))]

    def transitivity(self) -> Batches:
        if self.position is None:
            after = self.after
            for u, v in combinations(range(len(after)), 2):
                uv = after[u][v]
                thirds = list(zip(after[v][:u], after[u][:u], strict=True))
                yield [(uv, vw, -uw) for vw, uw in thirds] + [(-uv, -vw, uw) for vw, uw in thirds]

    def decode(self, true: set[int]) -> Placement:
        """Read a layout off the true literals of a model."""
        order = self.problem.order
        if order is None:
            vertices = range(self.problem.graph.n)
            order = sorted(vertices, key=lambda v: sum(lit in true for lit in self.after[v]))
        pages = [max(range(len(row)), key=lambda page: row[page] in true) for row in self.on]
        if TWIST in self.problem.kinds:  # its clauses speak of the order only
            pages = twist_levels(edge_spans(self.problem.graph, order))
        routes = list(self._routes(order, true)) if BIARC in self.problem.kinds else ()
        return Placement(order, pages, routes)

    def _routes(self, order: Sequence[int], true: set[int]) -> Iterator[int]:
        for edge, (left, right) in enumerate(edge_spans(self.problem.graph, order)):
            sides = [self.above(v, edge) not in true for v in order[left + 1 : right]] or [False]
            yield route_number(sides[0], sides.count(sides[0]) % len(sides))

    def _choice(self, pages: int) -> list[int]:
        if pages == 2:
            variable = self.fresh()
            return [variable, -variable]
        return [self.fresh() for _ in range(pages)]
