"""From a question and its best layout to the proof of a lower bound on its conflicts.

Constraints only remove layouts, so the proof leaves them out.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from ....audit.bounds.orders import MAX_EDGES as MAX_TREE_EDGES
from ....audit.bounds.semidefinite import MAX_EDGES as MAX_LISTED_EDGES
from ....audit.question import Question as Audited
from ....layout.errors import EngineError, InputError
from ....layout.model import FORMAT, Layout, Placement
from ....layout.pages import page_names
from ....runtime.deadline import Deadline
from ...problem.conflict_graph import ConflictGraph
from ...problem.numbered import Problem
from ...problem.question import Question
from ..folder import drafting, publish
from ..manifest import VERSION
from .arguments import Part, Piece, counting, packing, semidefinite, tree_of_orders

SOLVING_SHARE = 0.5  # of a time limit; the proof has the rest, and what the solver leaves
MAX_RELAXED_EDGES, MAX_RELAXED_PAGES = 2500, 64  # a leaf of so many edges takes a minute to check
MAX_EXAMPLE_EDGES = 3000  # the auditor recounts a layout pair by pair
SMALL = 16  # vertices up to which a tree of orders comes before disjoint obstructions


class BoundProof(NamedTuple):
    bound: int
    reason: str
    interrupted: bool


def check_destination(question: Question, folder: str | os.PathLike[str]) -> None:
    """Refuse now what would otherwise be refused after the solving."""
    if len({str(node) for node in question.graph.nodes}) < question.graph.n:
        raise InputError("two vertices are spelled alike, so a proof could not tell them apart")
    with drafting(folder):
        pass


def export_bound(
    question: Question,
    layout: Layout,
    wanted: int,
    folder: str | os.PathLike[str],
    seed: int,
    deadline: Deadline,
) -> BoundProof:
    """Fill ``folder`` with a proof of as high a bound as the time allows, even on Ctrl-C.

    ``wanted`` is the solver's bound. A free order gets no more time once the proof has reached it.
    """
    graph, problem = question.graph, question.problem.relaxed()
    names = [str(node) for node in graph.nodes]
    order = None if problem.order is None else [names[vertex] for vertex in problem.order]
    edges = [[names[u], names[v]] for u, v in graph.edges]
    whole = Audited(names, edges, list(page_names(problem.kinds)), order)
    pages = [0] * graph.m
    for number, page in enumerate(layout.pages):
        for u, v in page.edges:
            pages[graph.edge_index[graph.index[u], graph.index[v]]] = number
    best = Placement([graph.index[node] for node in layout.order], pages)
    pieces = [Piece.of(problem, edges, best, whole) for edges in _edge_sets(problem) if edges[1:]]
    pieces = sorted((piece for piece in pieces if piece.conflicts), key=lambda p: len(p.edges))
    found, interrupted = [counting(piece) for piece in pieces], False
    with drafting(folder) as draft:
        try:
            for number, piece in enumerate(pieces):
                share = len(piece.edges) / sum(len(later.edges) for later in pieces[number:])
                own = deadline.within(deadline.remaining * share**0.5)
                missing = wanted - sum(map(_total, found)) + _total(found[number])
                for parts in _arguments(piece, found, number, missing, seed, own, draft):
                    found[number] = max(found[number], parts, key=_total)
        except KeyboardInterrupt:
            interrupted = True
        if any(_total(parts) > one.conflicts for parts, one in zip(found, pieces, strict=True)):
            raise EngineError("a lower bound exceeds the conflicts of a layout")
        parts = [part for some in found for part in some if part.bound]
        manifest = _manifest(whole, parts)
        if graph.m <= MAX_EXAMPLE_EDGES:
            manifest["best layout"] = {"order": [names[v] for v in best.order], "pages": pages}
        files = {
            f"part-{number}{ending}": path
            for number, part in enumerate(parts, 1)
            for ending, path in part.files.items()
        }
        publish(manifest, files, draft, folder)
    arguments = " and ".join(dict.fromkeys(part.argument for part in parts))
    return BoundProof(_total(parts), f"a proof by {arguments}", interrupted)


def _edge_sets(problem: Problem) -> list[list[int]]:
    """Any sets that share no edge would be sound. These lose nothing."""
    graph = problem.graph
    if problem.order is not None:
        if graph.m > MAX_LISTED_EDGES:
            return [list(range(graph.m))]
        return ConflictGraph.of(problem).peeled()[1]
    simple = nx.Graph(graph.edges)
    if problem.queues:
        sets: Any = (simple.subgraph(part).edges for part in nx.connected_components(simple))
    else:
        sets = nx.biconnected_component_edges(simple)
    return [sorted(graph.edge_index[edge] for edge in edges) for edges in sets]


def _arguments(
    piece: Piece,
    found: list[list[Part]],
    number: int,
    missing: int,
    seed: int,
    deadline: Deadline,
    draft: Path,
) -> Iterator[list[Part]]:
    """Each is an alternative to the others. ``found[number]`` is the best so far."""
    problem, n, m = piece.problem, piece.problem.graph.n, len(piece.edges)
    if _total(found[number]) == piece.conflicts:
        return
    if problem.order is not None or 2 * m == n * (n - 1):
        fits = m <= MAX_RELAXED_EDGES and len(problem.kinds) <= MAX_RELAXED_PAGES
        if (fits and not deadline.expired) or (len(problem.kinds) == 1 and m <= MAX_LISTED_EDGES):
            yield semidefinite(piece, seed, deadline, draft)
        return
    wanted = min(missing, piece.conflicts)

    def is_lacking() -> bool:
        return _total(found[number]) < wanted and not deadline.expired

    is_small = n <= SMALL and m <= MAX_TREE_EDGES
    if is_lacking() and (wanted == 1 or not is_small):
        yield packing(piece, seed, deadline.within(deadline.remaining * 2 / 3), draft)
    if is_lacking():
        yield tree_of_orders(piece, wanted, deadline, draft)


def _total(parts: list[Part]) -> int:
    return sum(part.bound for part in parts)


def _manifest(whole: Audited, parts: list[Part]) -> dict[str, Any]:
    listed = [
        {"argument": part.argument, "bound": part.bound, **part.details, "edges": part.edges}
        for part in parts
    ]
    return {
        "format": FORMAT,
        "claim": "Each layout on these pages, in the order if any, has this lower bound.",
        "covers": "'linlay audit' checks this claim from the definitions up.",
        "lower_bound": _total(parts),
        "vertices": whole.names,
        "edges": whole.named_edges,
        "pages": whole.pages,
        "order": whole.order,
        "constraints": [],
        "evidence": {"version": VERSION, "kind": "bound", "parts": listed},
    }
