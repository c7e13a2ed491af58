"""Joining two gadgets at their terminals."""

from collections.abc import Iterable, Mapping

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph, Node, Pair
from ..common import check_size
from .draft import UNDIRECTED, Direction, Draft, links

Identified = Mapping[Node, Node] | Iterable[tuple[Node, Node]]


def attach(graph: IndexedGraph, other: IndexedGraph, *, identify: Identified = ()) -> IndexedGraph:
    image = _shared(graph, other, identify)
    check_size(graph.n + other.n - len(image), graph.m + other.m)
    own = [vertex for vertex in range(other.n) if vertex not in image]
    names = set(map(str, graph.nodes))
    can_keep = all(
        str(other.nodes[v]) not in names and other.nodes[v] not in graph.index for v in own
    )
    draft = Draft.on_vertices_of(graph)
    for vertex in own:
        image[vertex] = (
            draft.keep(other, vertex) if can_keep else draft.named(other.nodes[vertex], 2)
        )
    edges: dict[Pair, Direction] = {(u, v): direction for u, v, direction in links(graph)}
    for a, b, (forward, backward) in links(other):
        u, v = image[a], image[b]
        if (v, u) in edges:
            u, v, forward, backward = v, u, backward, forward
        old = edges.get((u, v), UNDIRECTED)
        edges[u, v] = Direction(forward or old.forward, backward or old.backward)
    for (u, v), direction in edges.items():
        draft.connect(u, v, direction)
    return draft.finish()


def _shared(graph: IndexedGraph, other: IndexedGraph, identify: Identified) -> dict[int, int]:
    """For each terminal of ``other``, the vertex of ``graph`` that it becomes."""
    if isinstance(identify, str) or not isinstance(identify, Iterable):
        raise InputError(f"expected pairs of vertices to identify, not {identify!r}")
    image: dict[int, int] = {}
    for pair in identify.items() if isinstance(identify, Mapping) else identify:
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"expected a pair of vertices to identify, not {pair!r}")
        ours, theirs = graph.number_of(pair[0]), other.number_of(pair[1])
        if theirs in image or ours in image.values():
            raise InputError(f"the vertex {pair[theirs in image]!r} is identified twice")
        image[theirs] = ours
    return image
