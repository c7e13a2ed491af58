"""Where the vertices of a graph stand in the editor, if nobody has placed them."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ..formats.problems import Point, SavedProblem
from ..layout.graph import IndexedGraph, Node

SPACING = 95.0  # between a typical vertex and the nearest other; a vertex is 30 across
CLEARANCE = 30.0  # from the middle of a vertex to an edge that only passes by
DENSE = 0.8  # the share of all pairs from which springs show nothing that a circle does not
SMALL = 150  # vertices and edges up to which several drawings are made, cleared and compared
ATTEMPTS, CLEARING_ROUNDS = 12, 40
AVERAGING_ROUNDS = 60  # in which a new vertex moves to the middle of its neighbours
NEARBY = 80  # places on a spiral at which a new vertex also tries to stay clear of edges
CROSSINGS_PER_GRAZE = 4  # an edge through a vertex misleads, and a crossing only clutters

Points = NDArray[np.float64]  # one row for each vertex
Ends = NDArray[np.intp]  # one row for each edge


def arranged(problem: SavedProblem) -> SavedProblem:
    """The same graph always gets the same picture."""
    graph = problem.graph
    if graph.n < 3 or not 0 < graph.m < DENSE * graph.n * (graph.n - 1) / 2:
        points = _spaced(_circle(graph.n))
    elif max(graph.n, graph.m) > SMALL:
        points = _springs(graph, _circle(graph.n))
    else:
        points = _best_of_several(graph)
    rows = ((round(x), round(y)) for x, y in points)
    return replace(problem, points=dict(zip(graph.nodes, rows, strict=True)))


def extended(graph: IndexedGraph, known: Mapping[Node, Point]) -> dict[Node, Point]:
    """The ``known`` vertices stay. A connected part of the others goes between its old
    neighbours, or outwards from its only one, or beside the picture."""
    import networkx as nx

    points = np.array([known.get(node, (0, 0)) for node in graph.nodes], float).reshape(-1, 2)
    is_placed = np.array([node in known for node in graph.nodes], bool)
    whole, ends = nx.Graph(graph.edges), np.array(graph.edges)
    whole.add_nodes_from(range(graph.n))
    new = whole.subgraph(np.flatnonzero(~is_placed).tolist())
    for part in sorted(map(sorted, nx.connected_components(new))):
        anchors = sorted(nx.node_boundary(whole, part))
        if len(anchors) > 1:
            points[part] = points[anchors].mean(axis=0)
            for vertex in part * AVERAGING_ROUNDS:
                points[vertex] = points[list(whole[vertex])].mean(axis=0)
        else:
            joined = [*anchors, *part]
            alone = IndexedGraph.from_edges(whole.subgraph(joined).edges, joined)
            shape = np.array([*arranged(SavedProblem(alone)).points.values()], float)
            if anchors:
                points[part] = _turned_outwards(shape, points[anchors[0]], points[is_placed])[1:]
            else:
                beside = points[is_placed] if is_placed.any() else points
                corner = beside[:, 0].max() + SPACING, beside[:, 1].min()
                points[part] = shape - shape.min(axis=0) + corner
        for vertex in part:
            points[vertex] = _free_place(points[vertex], points, is_placed, ends)
            is_placed[vertex] = True
    rows = ((round(x), round(y)) for x, y in points)
    return dict(zip(graph.nodes, rows, strict=True)) | dict(known)


def _turned_outwards(shape: Points, anchor: Points, others: Points) -> Points:
    """``shape`` with its first point at ``anchor``, and its middle away from the ``others``."""
    spokes = (shape - shape[0]) @ (1, 1j)
    angle = np.angle((anchor - others.mean(axis=0)) @ (1, 1j)) - np.angle(spokes.mean())
    turned = spokes * np.exp(1j * angle)
    points: Points = anchor + np.column_stack([turned.real, turned.imag])
    return points


def _free_place(wanted: Points, points: Points, is_placed: NDArray[np.bool_], ends: Ends) -> Points:
    """The first place on a spiral around ``wanted`` that is clear of what has been placed."""
    ends = ends[is_placed[ends].all(axis=1)] if 0 < len(ends) <= 2 * SMALL else ends[:0]
    turn, others = 0, points[is_placed]
    while True:
        place: Points = wanted + 15 * turn**0.5 * np.array([np.cos(2.4 * turn), np.sin(2.4 * turn)])
        if np.linalg.norm(others - place, axis=1).min(initial=SPACING) >= SPACING * 0.4:
            if turn > NEARBY or not len(ends):
                return place
            if not _grazes(np.vstack([points, place]), ends, CLEARANCE * 0.6)[-1].any():
                return place
        turn += 1 + turn // NEARBY


def _circle(count: int) -> Points:
    angles = 2 * np.pi * (np.arange(count) - (count % 2 == 0) / 2) / max(count, 1)
    return np.column_stack([np.sin(angles), -np.cos(angles)])


def _spaced(points: Points) -> Points:
    if len(points) < 2:
        return points
    gaps = np.linalg.norm(points[:, None] - points, axis=2)
    return points * SPACING / float(np.median(np.where(gaps > 1e-9, gaps, np.inf).min(axis=1)))


def _springs(graph: IndexedGraph, start: Points) -> Points:
    """Kamada and Kawai's method."""
    import igraph

    seed = (start * graph.n**0.5).tolist()
    found = igraph.Graph(graph.n, graph.edges).layout_kamada_kawai(seed=seed)
    return _spaced(np.array(found.coords))


def _best_of_several(graph: IndexedGraph) -> Points:
    ends, circle, random = np.array(graph.edges), _circle(graph.n), np.random.default_rng(0)
    starts = [circle, *(random.permutation(circle) for _ in range(ATTEMPTS - 1))]
    drawings = [_springs(graph, start) for start in starts]
    return min((_cleared(points, ends) for points in drawings), key=lambda p: _clutter(p, ends))


def _cleared(points: Points, ends: Ends) -> Points:
    """Push vertices off the edges that graze them, and those edges the other way."""
    for _ in range(CLEARING_ROUNDS):
        pushes = _grazes(points, ends, CLEARANCE) / 3
        if np.abs(pushes).max() < 0.2:
            break
        points = points + pushes.sum(axis=1)
        np.subtract.at(points, ends, pushes.sum(axis=0)[:, None] / 2)
    return points


def _grazes(points: Points, ends: Ends, clearance: float) -> Points:
    """For each vertex and each edge, the step that takes the vertex clear of the edge."""
    sides, along = _sides(points, ends)
    lengths = np.linalg.norm(along, axis=1) + 1e-9
    share = ((points[:, None] - points[ends[:, 0]]) * along).sum(axis=2) / lengths**2
    depth = np.maximum(0, clearance - np.abs(sides) / lengths) * (abs(share - 0.5) < 0.49)
    normals = along[:, ::-1] * (-1, 1) / lengths[:, None]
    steps: Points = np.copysign(depth, sides)[:, :, None] * normals
    return steps


def _sides(points: Points, ends: Ends) -> tuple[Points, Points]:
    """The cross product of each edge with the way to each vertex, and the edges as vectors."""
    tails = points[ends[:, 0]]
    along, away = points[ends[:, 1]] - tails, points[:, None] - tails
    return along[:, 0] * away[:, :, 1] - along[:, 1] * away[:, :, 0], along


def _clutter(points: Points, ends: Ends) -> int:
    sides, _ = _sides(points, ends)
    straddles = sides[ends[:, 0]] * sides[ends[:, 1]] < -1
    grazes = np.count_nonzero(_grazes(points, ends, CLEARANCE * 0.6).any(axis=2))
    grazes += np.count_nonzero(np.linalg.norm(points[:, None] - points, axis=2) < SPACING / 2)
    return int((straddles & straddles.T).sum() // 2 + CROSSINGS_PER_GRAZE * grazes)
