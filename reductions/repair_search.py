"""The search for a repair, guided by counterexamples.

Deleting edges from a layout leaves a layout. If the rules do not speak of the new edges, it also
meets the same rules, and these shortcuts follow:

- If some new edges leave a counterexample, so does each subset of them. The order of a
  counterexample takes as many new edges as it can, and a repair needs an edge that it did not take.
- If some new edges leave no layout that meets the premises, neither does any superset.
- An automorphism that preserves the premises and the conclusion maps repairs to repairs. So if no
  repair has a certain edge, none has an image of it. An order to keep rules this shortcut out.

Under other rules, each set of new edges is tried for itself.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations, count

from ..layout.constraints import Constraint, all_of
from ..layout.graph import IndexedGraph, Node, Pair
from ..layout.model import Placement
from ..layout.pages import FREE, TWIST, Kinds
from ..layout.verification import certified
from ..runtime.race import first_result
from ..runtime.work import Work
from ..solver.check import check
from ..solver.problem import formula as f
from ..solver.problem.breaking import automorphism_chain
from ..solver.problem.grounding import ground
from ..solver.problem.numbered import Problem
from ..solver.problem.question import Question
from ..solver.problem.symmetry import Permutation
from ..solver.sat.engine import SatEngine
from .claims import ClaimResult
from .variations import Variations, is_blind_to_other_edges

Edges = frozenset[Pair]

MAX_PAIRS = 1000  # edges and candidates up to which an order is kept, each with a SAT solver
KEPT_ORDERS = 8  # the latest, at that size; a solver's memory grows with the square of the size


class Undecided(Exception):
    """The search cannot go on, for the reason given."""


def with_edges(graph: IndexedGraph, new: Iterable[Pair]) -> IndexedGraph:
    return replace(graph, edges=(*graph.edges, *sorted(new)))


class RepairSearch:
    """``original`` is the claim's result without new edges."""

    def __init__(
        self, claim: Variations, original: ClaimResult, keep: Sequence[Node] | None
    ) -> None:
        self.graph, self.kinds, self.denial = original.graph, claim.kinds, claim.denial
        self.keep, self.decide, self.deadline = keep, claim.decide, claim.deadline
        self.has_shortcuts = is_blind_to_other_edges(claim.denial)
        self.results: dict[Edges, ClaimResult] = {frozenset(): original}
        self.orders: list[FixedOrder] = []  # of the counterexamples
        self.useless: list[Edges] = []  # sets of new edges that leave a counterexample
        self.excessive: list[Edges] = []  # sets that leave no layout for the premises
        self.fixed_order = claim.has_order or keep is not None
        self._kept: FixedOrder | None = None

    @cached_property
    def candidates(self) -> Edges:
        graph = self.graph
        pairs = frozenset(p for p in combinations(range(graph.n), 2) if p not in graph.edge_index)
        if self.keep is not None and self._can_encode(pairs):
            self._kept = FixedOrder(graph, self.kinds, self.keep, (), pairs)
        return frozenset(pair for pair in pairs if self.fits(frozenset([pair])))

    def repair(self, size: int) -> ClaimResult | None:
        """The result for a repair with up to so many edges, if there is one."""
        if size == 0:
            return self._holding(frozenset())
        return self._extend(frozenset(), self.candidates, size)

    def fits(self, chosen: Edges) -> bool:
        """Whether the kept order has a layout. If not, further edges do not give it one."""
        if self.keep is None:
            return True
        if self._kept is not None:
            return self._taken(self._kept, chosen) is not None
        graph, seconds = with_edges(self.graph, chosen), self.deadline.remaining
        result = check(graph, pages=self.kinds, order=self.keep, time_limit=seconds, jobs=1)
        if result.status == "unknown":
            raise Undecided(result.reason)
        return bool(result)

    def _extend(self, chosen: Edges, allowed: Edges, room: int) -> ClaimResult | None:
        """A repair that adds up to ``room`` of the ``allowed`` edges to the ``chosen`` ones."""
        if self.deadline.expired:
            raise Undecided("time limit reached")
        if any(edges <= chosen for edges in self.excessive):
            return None
        useless = self._useless_with(chosen)
        if useless is None:
            if not self.fits(chosen):
                return None
            if (result := self._holding(chosen)) is not None:
                return result
            layout = self.results[chosen].layout
            if self.has_shortcuts and layout is None:
                self.excessive.append(chosen)
                return None
            if self.has_shortcuts and layout is not None and self._can_encode(self.candidates):
                self._keep_order(layout.order)
            useless = self._useless_with(chosen) or chosen
        generators = self._symmetries(chosen) if room else []
        for edge in sorted(allowed - useless) if room else ():
            if edge not in allowed:
                continue
            if (result := self._extend(chosen | {edge}, allowed - {edge}, room - 1)) is not None:
                return result
            allowed -= _orbit(edge, generators)  # no repair has one of these and the chosen ones
        return None

    def _symmetries(self, chosen: Edges) -> list[Permutation]:
        """Generators of those that fix the ends of the ``chosen`` edges."""
        if self.fixed_order or not self.has_shortcuts:
            return []
        # The two sides are wrapped differently, so that a symmetry must keep each for itself.
        graph, (*premises, denied) = self.graph, self.denial
        given, broken = (ground(rule, graph, self.kinds) for rule in (all_of(premises), denied))
        formula = (f.AND, (f.AT_LEAST, -1, given), (f.AT_LEAST, 0, broken))
        free = sorted(set(range(graph.n)).difference(*chosen))
        chain = automorphism_chain(Problem(graph, self.kinds, None, formula), free)
        return chain[0].generators if chain else []

    def _holding(self, chosen: Edges) -> ClaimResult | None:
        if chosen not in self.results:
            self.results[chosen] = self.decide(with_edges(self.graph, chosen))
        result = self.results[chosen]
        if result.verdict == "unknown":
            raise Undecided(result.reason)
        return result if result else None

    def _keep_order(self, order: Sequence[Node]) -> None:
        self.orders.append(FixedOrder(self.graph, self.kinds, order, self.denial, self.candidates))
        size = max(1, self.graph.m + len(self.candidates))
        del self.orders[: -KEPT_ORDERS * MAX_PAIRS**2 // size**2]

    def _can_encode(self, pairs: Edges) -> bool:
        """Twist levels go with no further page."""
        return self.graph.m + len(pairs) <= MAX_PAIRS and TWIST not in self.kinds

    def _useless_with(self, chosen: Edges) -> Edges | None:
        """A superset of ``chosen`` that leaves a counterexample in a known order."""
        if known := [edges for edges in self.useless if chosen <= edges]:
            return max(known, key=len)
        for order in reversed(self.orders):
            if (taken := self._taken(order, chosen, grow=True)) is not None:
                self.useless.append(taken)
                return taken
        return None

    def _taken(self, order: "FixedOrder", chosen: Edges, grow: bool = False) -> Edges | None:
        taken: Edges | None = first_result([(order.taking, chosen, grow)], self.deadline, here=True)
        if self.deadline.expired:
            raise Undecided("time limit reached")
        return taken


def _orbit(pair: Pair, generators: list[Permutation]) -> set[Pair]:
    orbit, waiting = {pair}, [pair]
    for u, v in waiting:
        images = {(min(g[u], g[v]), max(g[u], g[v])) for g in generators} - orbit
        orbit |= images
        waiting += images
    return orbit


class FixedOrder:
    """A SAT solver for the layouts in one order that meet some rules, with any of the ``new``
    edges. Those that are left out go to a further, free page."""

    def __init__(
        self,
        graph: IndexedGraph,
        kinds: Kinds,
        order: Sequence[Node],
        rules: Sequence[Constraint],
        new: Edges,
    ) -> None:
        self.graph, self.kinds, self.rules, self.spare = graph, kinds, rules, len(kinds)
        self.edges = dict(zip(sorted(new), count(graph.m)))
        problem = Question.of(graph, kinds, order, rules).problem
        present = ((f.OFF, self.spare, edge) for edge in range(graph.m))
        self.engine = SatEngine(
            Problem(
                with_edges(problem.graph, self.edges),
                (*kinds, FREE),
                problem.order,
                f.conjunction([problem.formula, *present]),
            )
        )

    def taking(self, chosen: Edges, grow: bool) -> Work[Edges | None]:
        """The new edges of a layout that has the ``chosen`` ones, and with ``grow`` so many
        more that none can be added."""
        placement = yield from self._solve(chosen)
        if placement is None:
            return None
        for pair in self.edges if grow else ():
            if placement.pages[self.edges[pair]] == self.spare:
                placement = (yield from self._solve(self._present(placement) | {pair})) or placement
        self._verify(placement)
        return self._present(placement)

    def _solve(self, chosen: Edges) -> Work[Placement | None]:
        on = self.engine.encoding.variables.on
        return self.engine.solve([-on[self.edges[pair]][self.spare] for pair in sorted(chosen)])

    def _present(self, placement: Placement) -> Edges:
        return frozenset(p for p, edge in self.edges.items() if placement.pages[edge] != self.spare)

    def _verify(self, placement: Placement) -> None:
        """A counterexample rules out repairs only once it has passed the checker."""
        pages, routes = placement.pages, placement.routes
        kept = [edge for edge, page in enumerate(pages) if page != self.spare]
        own = Placement(
            placement.order, [pages[e] for e in kept], routes and [routes[e] for e in kept]
        )
        graph = with_edges(self.graph, self._present(placement))
        certified(graph, own.to_layout(graph, self.kinds), self.rules)
