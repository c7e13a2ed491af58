"""Canonical orderings (de Fraysseix, Pach and Pollack, Combinatorica 1990).

Such an ordering builds a plane triangulation from one edge. Each further vertex is joined to a
stretch of the outer boundary of those before it.
"""

from collections import deque

from ...layout.components import components
from ...layout.graph import IndexedGraph
from .planarity import Rotations
from .triangulation import Turn


def canonical_ordering(graph: IndexedGraph, rotations: Rotations) -> list[tuple[int, list[int]]]:
    """Of a triangulation with the graph in it, which has at least three vertices: each vertex with
    its earlier neighbours from left to right. The first two are the ends of the boundary.

    It is found backwards, by taking off a vertex that has just two neighbours on the boundary.
    """
    turn = _triangulation(graph, rotations)
    right = 0
    left = next(iter(turn[right]))
    top = turn[right][left]
    before, after = {top: left}, {top: right}
    touching = [0] * graph.n  # by vertex: its neighbours on the boundary
    for vertex in (left, top, right):
        for other in turn[vertex]:
            touching[other] += 1
    ordering, waiting = [], [top]
    while waiting:
        vertex = waiting.pop()
        if vertex in (left, right) or vertex not in before or touching[vertex] != 2:
            continue
        stretch, end = [before.pop(vertex)], after.pop(vertex)
        while stretch[-1] != end:
            following = turn[vertex][stretch[-1]]
            after[stretch[-1]], before[following] = following, stretch[-1]
            stretch.append(following)
        for changed in (vertex, *stretch[1:-1]):
            for other in turn[changed]:
                touching[other] += -1 if changed == vertex else 1
        ordering.append((vertex, stretch))
        waiting += stretch
    return [(left, []), (right, []), *reversed(ordering)]


def _triangulation(graph: IndexedGraph, rotations: Rotations) -> Turn:
    """Join the components, and then cut corners off each face by edges that are not there yet."""
    rows = [list(row) for row in rotations]
    hub, *others = [members[0] for members in components(graph)] + [
        vertex for vertex, row in enumerate(rows) if not row
    ]
    for other in others:
        rows[hub].append(other)
        rows[other].append(hub)
    corners = {
        (v, u): w for v, row in enumerate(rows) for u, w in zip(row, row[1:] + row[:1], strict=True)
    }
    edges, turn = set(corners), {vertex: dict[int, int]() for vertex in range(graph.n)}
    while corners:
        (v, u), w = corners.popitem()
        face = deque([v])
        while (w, face[-1]) in corners:
            face.append(w)
            w = corners.pop((w, face[-2]))
        while len(face) > 2:
            u, v, w = face[-1], face[0], face[1]
            if len(face) == 3 or (u != w and (u, w) not in edges):
                edges |= {(u, w), (w, u)}
                turn[v][u], turn[u][w], turn[w][v] = w, v, u
                face.popleft()
            else:
                face.rotate()
    return turn
