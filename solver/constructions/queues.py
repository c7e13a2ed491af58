"""Queue layouts from breadth-first orders. Given the order, the fewest queues are easy to find."""

from bisect import bisect_left
from collections.abc import Sequence

from ...layout.graph import IndexedGraph, Pair
from ...layout.model import Placement, edge_spans, positions_of
from ...runtime.switches import unless_left_out
from ...runtime.work import Work
from .outerplanar import one_stack_layout
from .series_parallel import three_queue_order, two_tree_growth
from .tracks import sweep


def queue_layout(graph: IndexedGraph, queues: int, fewest: bool = False) -> Work[Placement | None]:
    """On at most so many queues: as soon as possible, or on the ``fewest`` that can be built.

    Forests and grids take one, outerplanar graphs two, and series-parallel graphs three.
    """
    best = None
    ways = {"sweep": _swept, "three-queues": _series_parallel, "two-queues": _outerplanar}
    for name, arrange in ways.items():
        if queues and (order := (yield from unless_left_out(name, arrange(graph)))):
            depths = nesting_depths(edge_spans(graph, order))
            yield 2 * graph.m
            if (deepest := max(depths, default=0)) < queues:
                best, queues = Placement(order, depths), deepest if fewest else 0
    return best


def _swept(graph: IndexedGraph) -> Work[list[int] | None]:
    yield 2 * graph.m
    return [vertex for layer in sweep(graph, 0) for vertex in layer] if graph.n else None


def _series_parallel(graph: IndexedGraph) -> Work[list[int] | None]:
    growth = yield from two_tree_growth(graph)
    return three_queue_order(growth) if growth else None


def _outerplanar(graph: IndexedGraph) -> Work[list[int] | None]:
    """Breadth-first layers, each in the order of a stack layout. What lies under an edge of that
    stack is deeper than its upper end. So edges between layers do not nest, nor those within."""
    if (stacked := one_stack_layout(graph)) is None:
        return None
    yield 5 * graph.m
    place, reached, order = positions_of(stacked.order), set[int](), list[int]()
    for root in stacked.order:
        layer = {root} - reached
        while layer:
            order += sorted(layer, key=place.__getitem__)
            reached |= layer
            layer = {other for vertex in layer for other in graph.neighbours[vertex]} - reached
    return order


def nesting_depths(spans: Sequence[Pair]) -> list[int]:
    """For each edge, the most edges that nest each other above it.

    Edges of equal depth do not nest, and the edges above a deepest one need a queue each.
    """
    depths = [0] * len(spans)
    furthest: list[int] = []  # minus the rightmost end so far, by depth
    for edge in sorted(range(len(spans)), key=spans.__getitem__):
        depth = depths[edge] = bisect_left(furthest, -spans[edge][1])
        furthest[depth : depth + 1] = [-spans[edge][1]]
    return depths
