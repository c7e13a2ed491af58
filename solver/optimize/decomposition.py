"""Splitting a minimisation into parts whose optima add up."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...layout.graph import IndexedGraph
from ...layout.growth import Renumbered, renumbered
from ...layout.model import Placement, positions_of
from ...runtime.work import Work
from ..problem.formula import TRUE
from ..problem.numbered import Problem
from ..problem.pieces import joined
from ..recognition.shortcuts import Plan, planning

MAX_LISTED_EDGES = 6000  # up to which the conflict graph of a fixed order is held as a matrix


@dataclass
class Decomposition:
    """The parts that may have conflicts. This base class has just one, or none if ``solved``."""

    problem: Problem
    parts: list[Problem]
    refuted: list[str | None]  # for each part, why it is known to have a conflict
    solved: Placement | None = None

    def assembled(self, placements: Sequence[Placement]) -> Placement:
        return self.solved or placements[0]

    def divided(self, placement: Placement) -> list[Placement]:
        """What a layout of the whole gives each part. It has at least their conflicts."""
        return [placement] * len(self.parts)


@dataclass
class Renumbering(Decomposition):
    """Under constraints: the whole problem, ``renumbered``."""

    numbering: Renumbered | None = None

    def assembled(self, placements: Sequence[Placement]) -> Placement:
        assert self.numbering is not None
        return self.numbering.restored(placements[0])

    def divided(self, placement: Placement) -> list[Placement]:
        assert self.numbering is not None
        return [self.numbering.translated(placement)]


@dataclass
class Pieces(Decomposition):
    """With a free order: components, or blocks, each numbered with its dense core first."""

    plan: Plan | None = None
    numberings: list[Renumbered] = field(default_factory=list)

    def assembled(self, placements: Sequence[Placement]) -> Placement:
        assert self.plan is not None
        found = (n.restored(p) for n, p in zip(self.numberings, placements, strict=True))
        every = [(answer and answer.placement) or next(found) for answer in self.plan.answers]
        return joined(self.problem.graph, self.plan.pieces, every, self.plan.by_blocks)

    def divided(self, placement: Placement) -> list[Placement]:
        assert self.plan is not None
        answered = zip(self.plan.pieces, self.plan.answers, strict=True)
        pieces = (piece for piece, answer in answered if not (answer and answer.placement))
        position, edge_index = positions_of(placement.order), self.problem.graph.edge_index
        shares = []
        for piece, numbering, part in zip(pieces, self.numberings, self.parts, strict=True):
            old: list[int] = [piece.nodes[v] for v in numbering.old_vertices]  # type: ignore[misc]
            order = sorted(range(piece.n), key=[position[v] for v in old].__getitem__)
            if part.order is not None:  # it is complete, so its vertices can be renamed
                old, order = [old[v] for v in order], list(part.order)
            edges = (edge_index[old[u], old[v]] for u, v in part.graph.edges)
            shares.append(Placement(order, [placement.pages[edge] for edge in edges]))
        return shares


@dataclass
class Cores(Decomposition):
    """With a fixed order: the components of what ``ConflictGraph.peeled`` leaves."""

    members: list[list[int]] = field(default_factory=list)
    aside: list[tuple[int, list[int], bool]] = field(default_factory=list)

    def assembled(self, placements: Sequence[Placement]) -> Placement:
        problem, pages = self.problem, [0] * self.problem.graph.m
        for edges, placement in zip(self.members, placements, strict=True):
            for edge, page in zip(edges, placement.pages, strict=True):
                pages[edge] = page
        for edge, rivals, is_stack in reversed(self.aside):
            choices = (
                range(problem.stacks) if is_stack else range(problem.stacks, len(problem.kinds))
            )
            pages[edge] = min(set(choices).difference(pages[rival] for rival in rivals))
        return Placement(problem.order or [], pages)

    def divided(self, placement: Placement) -> list[Placement]:
        order, pages = placement.order, placement.pages
        return [Placement(order, [pages[edge] for edge in edges]) for edges in self.members]


def splitting(problem: Problem) -> Work[Decomposition]:
    if problem.formula != TRUE:
        dense_first, numbering = problem.renumbered()
        return Renumbering(problem, [dense_first], [None], numbering=numbering)
    if problem.order is not None:
        return _cores(problem)
    plan = yield from planning(problem)
    pieces = Pieces(problem, [], [], plan=plan)
    for piece, answer in zip(plan.pieces, plan.answers, strict=True):
        if answer is None or answer.placement is None:
            pieces.numberings.append(renumbered(piece, piece.peeling))
            part = replace(problem, graph=pieces.numberings[-1].graph)
            if 2 * piece.m == piece.n * (piece.n - 1):  # all orders of a complete graph are alike
                part = replace(part, order=range(piece.n))
            pieces.parts.append(part)
            pieces.refuted.append(answer and answer.reason)
    return pieces


def _cores(problem: Problem) -> Decomposition:
    graph = problem.graph
    if graph.m > MAX_LISTED_EDGES:
        from ..recognition.fixed_order import fixed_order_answer

        answer = fixed_order_answer(problem)
        if answer and answer.placement:
            return Decomposition(problem, [], [], answer.placement)
        return Decomposition(problem, [problem], [answer and answer.reason])
    from ..problem.conflict_graph import ConflictGraph

    aside, members = ConflictGraph.of(problem).peeled()
    graphs = [IndexedGraph(graph.nodes, tuple(graph.edges[e] for e in edges)) for edges in members]
    parts = [replace(problem, graph=part) for part in graphs]
    return Cores(problem, parts, [None] * len(parts), members=members, aside=aside)
