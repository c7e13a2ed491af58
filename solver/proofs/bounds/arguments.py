"""The arguments for a lower bound. Each gives parts, as ``audit.bounds.parts`` reads them."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ....audit.bounds import orders as order_trees
from ....audit.bounds.parts import counting_bound, subgraph
from ....audit.question import Question as Audited
from ....heuristics.counting import placement_conflicts
from ....layout.graph import IndexedGraph
from ....layout.growth import peeled_sizes, renumbered
from ....layout.model import Placement
from ....runtime.deadline import Deadline
from ....runtime.race import streamed
from ....runtime.turns import pausing
from ...bounds.edge_count import best_sample
from ...bounds.free_order import disjoint_obstructions
from ...bounds.known import Bounds
from ...bounds.tuning import FIRST_WORK
from ...portfolio.settings import Settings
from ...problem.numbered import Problem
from ...problem.question import Question
from ..export import export
from ..folder import new_file, opened
from .orders import best_tree
from .semidefinite import write_tree

LAST_STEPS_SECONDS = 5.0  # past its time, for a child to write what it has found
PER_ENTRY_SECONDS = 1e-5  # and more, for each entry of a semidefinite matrix


@dataclass(frozen=True)
class Part:
    """``files`` are by the end of their names."""

    edges: list[int]
    argument: str
    bound: int
    details: dict[str, Any] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)


@dataclass(frozen=True)
class Piece:
    """Some edges of a problem without constraints. A free order has the dense core first."""

    problem: Problem
    edges: list[int]  # their numbers in the whole graph
    best: Placement
    whole: Audited

    @classmethod
    def of(cls, problem: Problem, edges: Sequence[int], best: Placement, whole: Audited) -> "Piece":
        ends = [problem.graph.edges[edge] for edge in edges]
        graph, numbers = IndexedGraph.from_edges(ends), list(edges)
        old: Sequence[Any] = graph.nodes
        if problem.order is None:
            graph, places = renumbered(graph, graph.peeling)
            old, numbers = [old[v] for v in graph.nodes], [edges[e] for e in places]  # type: ignore[call-overload]
        new = {vertex: number for number, vertex in enumerate(old)}
        order = [new[vertex] for vertex in best.order if vertex in new]
        numbered = IndexedGraph.numbered(graph.n, graph.edges)
        own = Problem(numbered, problem.kinds, None if problem.order is None else order)
        return cls(own, numbers, Placement(order, [best.pages[edge] for edge in numbers]), whole)

    @property
    def conflicts(self) -> int:
        return placement_conflicts(self.problem.graph, self.problem.kinds, self.best)


def counting(piece: Piece) -> list[Part]:
    graph, pages = piece.problem.graph, (piece.problem.stacks, piece.problem.queues)
    samples = ((*best_sample(n, m, *pages), m) for n, m in peeled_sizes(graph).items())
    bound, sample, m = max(samples)
    if not bound:
        return []
    edges = [piece.edges[edge] for edge in renumbered(graph, graph.peeling).old_edges[:m]]
    part = subgraph(piece.whole, edges)
    sample = min(sample, part.n)
    return [Part(edges, "counting", counting_bound(part, sample), {"sample": sample})]


def semidefinite(piece: Piece, seed: int, deadline: Deadline, draft: Path) -> list[Part]:
    """For a fixed order, or a complete graph."""
    grace = LAST_STEPS_SECONDS + PER_ENTRY_SECONDS * len(piece.edges) ** 2
    call = (_semidefinite, piece, seed, deadline, draft)
    return list(streamed([call], Deadline.after(1.5 * deadline.remaining + grace)))


def _semidefinite(piece: Piece, seed: int, deadline: Deadline, draft: Path) -> Iterator[Part]:
    problem, part, path = piece.problem, subgraph(piece.whole, piece.edges), new_file(draft, ".gz")
    if problem.order is None:  # the auditor takes the vertices as it has numbered them
        problem = Problem(IndexedGraph.numbered(part.n, part.edges), problem.kinds, range(part.n))
    with opened(path) as file:
        bound = write_tree(problem, part, Bounds(piece.conflicts), seed, deadline, file)
    yield Part(piece.edges, "semidefinite matrices", bound, files={".jsonl.gz": path})


def tree_of_orders(piece: Piece, wanted: int, deadline: Deadline, draft: Path) -> list[Part]:
    """For as much of the dense core as the auditor takes."""
    if len(piece.problem.kinds) > order_trees.MAX_PAGES:
        return []
    ends = piece.problem.graph.edges[: order_trees.MAX_EDGES]
    edges = piece.edges[: sum(later < order_trees.MAX_VERTICES for _, later in ends)]
    call = (_tree_of_orders, subgraph(piece.whole, edges), edges, wanted, deadline, draft)
    return list(streamed([call], Deadline.after(deadline.remaining + LAST_STEPS_SECONDS)))


def _tree_of_orders(
    part: Audited, edges: list[int], wanted: int, deadline: Deadline, draft: Path
) -> Iterator[Part]:
    bound, choices = best_tree(part, wanted, deadline)
    with opened(path := new_file(draft, ".gz")) as file:
        file.write(choices)
    yield Part(edges, "a tree of orders", bound, files={".bin.gz": path})


def packing(piece: Piece, seed: int, deadline: Deadline, draft: Path) -> list[Part]:
    """Subgraphs that share no edge, each with a proof that it has no layout; or the whole piece."""
    seeking = deadline.within(deadline.remaining / 3)
    found = list(streamed([(_obstructions, piece.problem, seed)], seeking))
    sets = [[piece.edges[edge] for edge in edges] for edges in found] or [piece.edges]
    parts = (_refutation(piece, edges, seed, deadline, draft) for edges in sets)
    return list(filter(None, parts))


def _obstructions(problem: Problem, seed: int) -> Iterator[list[int] | None]:
    found: list[list[int]] = []
    for _ in pausing(disjoint_obstructions(problem, FIRST_WORK, seed, found)):
        yield found.pop() if found else None


def _refutation(
    piece: Piece, edges: list[int], seed: int, deadline: Deadline, draft: Path
) -> Part | None:
    part, folder = subgraph(piece.whole, edges), new_file(draft)
    question = Question.of(IndexedGraph(tuple(part.names), tuple(part.edges)), piece.problem.kinds)
    if export(question, folder, "any", Settings(seed=seed), deadline).status != "no":
        return None
    manifest = json.loads((folder / "manifest.json").read_bytes())
    proof = {key: manifest[key] for key in ("evidence", "symmetry", "subgraph") if key in manifest}
    files = {f"-{name}": folder / name for name in manifest["sha256"]}
    return Part(edges, "refutation", 1, {"proof": proof}, files)
