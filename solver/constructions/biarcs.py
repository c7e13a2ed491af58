"""Every planar graph on one biarc page, along a canonical ordering of a triangulation.

The outer boundary of the part that is drawn runs from left to right, in arcs above the spine.
A new vertex goes right after its leftmost neighbour, and its edges are arcs over all that is there.
To make way, the arcs that this neighbour has to the right dive under the new vertex, and come up
just before the vertex that followed the neighbour. They are off the boundary then, or below it.
"""

from ...layout.graph import IndexedGraph, Pair
from ...layout.model import Placement, positions_of, route_number
from .canonical import canonical_ordering
from .planarity import Rotations


def biarc_layout(graph: IndexedGraph, rotations: Rotations, page: int) -> Placement:
    """``graph`` has at least three vertices, and ``rotations`` embed it in the plane."""
    (first, _), (last, _), *others = canonical_ordering(graph, rotations)
    following, arcs = {first: last}, {first: [last]}  # the arcs are those to the right
    surfacing: dict[Pair, int] = {}
    for vertex, (leftmost, *neighbours) in others:
        surfacing.update({(leftmost, end): following[leftmost] for end in arcs[leftmost]})
        following[vertex], following[leftmost] = following[leftmost], vertex
        arcs[leftmost], arcs[vertex] = [vertex], neighbours
    order = [first]
    while order[-1] != last:
        order.append(following[order[-1]])
    position, routes = positions_of(order), []
    for edge in graph.edges:
        left, right = sorted(edge, key=position.__getitem__)
        up = surfacing.get((left, right))
        passed = 0 if up is None or up == right else position[up] - position[left] - 1
        routes.append(route_number(up is not None, passed))
    return Placement(order, [page] * graph.m, routes)
