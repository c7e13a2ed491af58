"""A planar graph in breadth-first levels, which is nearly a layout on a stack and a queue.

Each level is listed in its order around the levels before it. Then most edges between two levels
do not nest, and most edges within one do not cross. Of a Delaunay triangulation, one edge in forty
is left over. The packing search then finds room for those.
"""

from random import Random

from ...heuristics.packing.attempts import Start, attempt
from ...heuristics.packing.partial import LEFT_OVER
from ...heuristics.packing.tuning import PHASES_FROM_LEVELS
from ...layout.graph import IndexedGraph
from ...layout.model import Placement, positions_of
from ...runtime.work import Work
from .planarity import Rotations, plane_rotations


def pack_levels(graph: IndexedGraph, stacks: int, queues: int, seed: int) -> Work[Placement | None]:
    """Each attempt has another root. It ends without a layout only if the graph is not planar."""
    if (rotations := (yield from plane_rotations(graph))) is None:
        return None
    random = Random(seed)
    while True:
        start = level_start(graph, rotations, random.randrange(graph.n), stacks, queues)
        yield 4 * graph.m
        result = yield from attempt(graph, (stacks, queues), start, PHASES_FROM_LEVELS, random)
        if LEFT_OVER not in result.pages:
            return result


def level_start(
    graph: IndexedGraph, rotations: Rotations, root: int, stacks: int, queues: int
) -> Start:
    """The edges of the search tree are offered first, and then the others from the shortest."""
    order, parent, level = _search(rotations, root)
    position = positions_of(order)

    def rank(edge: int) -> tuple[bool, int]:
        u, v = graph.edges[edge]
        return parent[u] != v and parent[v] != u, abs(position[u] - position[v])

    within, between = range(stacks or queues), range(stacks + queues)[::-1]
    offers = [
        (edge, page)
        for edge in sorted(range(graph.m), key=rank)
        for page in (within if len({level[end] for end in graph.edges[edge]}) == 1 else between)
    ]
    return Start(order, graph.n, offers)


def _search(rotations: Rotations, root: int) -> tuple[list[int], list[int], list[int]]:
    """The children of a vertex follow its rotation, from its parent on."""
    order: list[int] = []
    parent, level = [-1] * len(rotations), [-1] * len(rotations)
    for first in (root, *range(len(rotations))):
        if level[first] < 0:
            found, level[first] = [first], 0
            for vertex in found:
                around = rotations[vertex]
                cut = around.index(parent[vertex]) if level[vertex] else 0
                for child in around[cut:] + around[:cut]:
                    if level[child] < 0:
                        parent[child], level[child] = vertex, level[vertex] + 1
                        found.append(child)
            order += found
    return order, parent, level
