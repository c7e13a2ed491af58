"""The vertices that the search inserts first.

Nearly all their orders have a layout, so the search cannot judge them by their gaps. The more edges
they span with the next few, the sooner it can drop an order.
"""

from heapq import nlargest

from ...layout.graph import IndexedGraph
from ...layout.growth import peeling_order
from .tuning import BEAM, DENSE_SET, OPENING


def opening_of(graph: IndexedGraph) -> list[int]:
    """The core of a small dense subgraph.

    ``graph`` is ``renumbered``, so it starts with one, but a beam search often finds a denser.
    """
    if graph.n <= DENSE_SET:
        return [0]
    masks = [sum(1 << other for other in row) for row in graph.neighbours]
    beam = {0: 0.0}  # for each set, the edges within it, and a little for its degrees
    for _ in range(DENSE_SET):
        grown = {
            members | 1 << vertex: score + (mask & members).bit_count() + mask.bit_count() / 100
            for members, score in beam.items()
            for vertex, mask in enumerate(masks)
            if not members >> vertex & 1
        }
        beam = dict(nlargest(BEAM, grown.items(), key=lambda item: item[1]))
    found = [vertex for vertex in range(graph.n) if next(iter(beam)) >> vertex & 1]
    members = max(range(DENSE_SET), found, key=lambda vertices: graph.induced(vertices).m)
    return [members[i] for i in peeling_order(graph.induced(members))[:OPENING]]
