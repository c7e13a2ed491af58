"""Making a graph connected without changing whether it fits on stacks."""

from collections.abc import Sequence

from ...layout.components import components
from ...layout.graph import Edge, IndexedGraph, Node

Parts = tuple[tuple[Node, ...], ...]  # the components; the first vertex of each is its root


def rooted_parts(graph: IndexedGraph) -> Parts:
    isolated = [[vertex] for vertex in range(graph.n) if not graph.neighbours[vertex]]
    return tuple(tuple(graph.nodes[v] for v in part) for part in [*components(graph), *isolated])


def bridges(parts: Parts) -> list[Edge]:
    """The edges from the first root to the others."""
    return [(parts[0][0], part[0]) for part in parts[1:]]


def side_by_side(parts: Parts, order: Sequence[Node]) -> list[Node]:
    """One component after the other, each rotated to start at its root. Stacks stay valid, and a
    bridge crosses nothing."""
    position, spine = {node: place for place, node in enumerate(order)}, list[Node]()
    for part in parts:
        spine += sorted(part, key=lambda v: (position[v] - position[part[0]]) % len(order))
    return spine
