"""Splitting a graph into pieces that can be laid out alone, and joining their layouts.

Components can stand side by side on any pages. On rotatable pages, such as stacks, so can blocks:
a block can be turned to start at its cut vertex and be squeezed in right after it, where it crosses
nothing. With a queue that would create nestings, so blocks are not used there.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ...layout.components import blocks, components
from ...layout.graph import IndexedGraph
from ...layout.model import Placement


def split(graph: IndexedGraph, by_blocks: bool) -> list[IndexedGraph]:
    """The pieces. Their nodes are vertex numbers of ``graph``."""
    pieces = []
    for members in blocks(graph) if by_blocks else components(graph):
        local = {vertex: number for number, vertex in enumerate(members)}
        # Skipping the first vertex's neighbours keeps a hub with many blocks linear.
        edges = [
            (local[v], i)
            for i, u in enumerate(members[1:], 1)
            for v in graph.neighbours[u]
            if local.get(v, i) < i
        ]
        pieces.append(IndexedGraph(tuple(members), tuple(edges)))
    return pieces


def linked_components(graph: IndexedGraph, groups: Iterable[Sequence[int]]) -> list[IndexedGraph]:
    """The components, merged so that the vertices of each group are in one piece."""
    links = [(group[0], vertex) for group in groups for vertex in group[1:]]
    linked = IndexedGraph(graph.nodes, (*graph.edges, *links))
    return [graph.induced(members) for members in components(linked)]


def joined(
    graph: IndexedGraph,
    pieces: Sequence[IndexedGraph],
    placements: Sequence[Placement],
    by_blocks: bool,
) -> Placement:
    """A layout of ``graph`` with exactly the conflicts of its pieces."""
    pages = [0] * graph.m
    routes = [0] * graph.m if any(placement.routes for placement in placements) else None
    runs: list[list[int]] = []
    for piece, placement in zip(pieces, placements, strict=True):
        vertices: tuple[int, ...] = piece.nodes  # type: ignore[assignment]
        for (u, v), page in zip(piece.edges, placement.pages, strict=True):
            pages[graph.edge_index[vertices[u], vertices[v]]] = page
        if routes:
            for (u, v), route in zip(piece.edges, placement.routes, strict=False):
                routes[graph.edge_index[vertices[u], vertices[v]]] = route
        order = [vertices[vertex] for vertex in placement.order]
        turn = order.index(vertices[0]) if by_blocks else 0
        runs.append(order[turn:] + order[:turn])
    followers: defaultdict[int, list[int]] = defaultdict(list)
    for head, *tail in runs:
        followers[head] += tail
    heads = set(range(graph.n)).difference(*followers.values())
    order, waiting = [], sorted(heads, reverse=True)
    while waiting:
        order.append(waiting.pop())
        waiting += reversed(followers.get(order[-1], ()))
    return Placement(order, pages, routes or ())
