"""Hypercubes on few queues, which the searches miss from seven dimensions on.

Q_n gets n − d queues, for the largest d with 2^(d−1) < n − d. That saves about log₂ n of them, as
Gregor, Škrekovski and Vukašinović showed to be possible (*Queue Layouts of Hypercubes*, 2012).
"""

from itertools import count

from ...layout.components import components
from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans
from .queues import nesting_depths


def hypercube_queues(graph: IndexedGraph) -> Placement | None:
    """A layout on queues 0, 1, 2, …, or ``None`` if the graph is no hypercube.

    Edges of equal length do not nest. So a copy of Q_(n−d) fits on n − d queues if a step in
    dimension i has length 3^i. Q_n is one such copy for each corner of Q_d. Those of the even
    corners lie on top of each other. That of the i-th odd corner is pulled apart in dimension i:
    each of its vertices moves outwards by 3^i. Then its edges to the even copies have length 3^i,
    in a direction in which those have no edge of that length, and its own edges in dimension i
    have length 3^(i+1), which is that of the next queue.
    """
    codes = corner_codes(graph)
    if codes is None:
        return None
    dimension = graph.n.bit_length() - 1
    saved = next(d for d in count() if 2**d >= dimension - d - 1)

    def place(vertex: int) -> tuple[int, int]:
        point, corner = divmod(codes[vertex], 2**saved)
        position = int(f"{point:b}", 3)
        if corner.bit_count() % 2:
            pulled = corner // 2  # this numbers the odd corners
            position += 3**pulled if point >> pulled & 1 else -(3**pulled)
        return position, codes[vertex]

    order = sorted(range(graph.n), key=place)
    return Placement(order, nesting_depths(edge_spans(graph, order)))


def corner_codes(graph: IndexedGraph) -> list[int] | None:
    """A bit string for each vertex, such that two are adjacent just if they differ in one bit."""
    dimension = graph.n.bit_length() - 1
    if not graph.m or graph.n != 2**dimension or graph.m != dimension * graph.n // 2:
        return None
    root, *others = next(components(graph))
    codes, placed = [0] * graph.n, {root}
    for rank, vertex in enumerate(others):
        if rank < dimension:
            codes[vertex] = 1 << rank
        else:  # the union of its neighbours that are nearer to the root
            for other in placed.intersection(graph.neighbours[vertex]):
                codes[vertex] |= codes[other]
        placed.add(vertex)
    steps_fit = all((codes[u] ^ codes[v]).bit_count() == 1 for u, v in graph.edges)
    return codes if steps_fit and len(set(codes)) == graph.n else None
