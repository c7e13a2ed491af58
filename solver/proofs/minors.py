"""Shrinking a graph that is not planar, or not outerplanar, to one of the forbidden minors."""

from collections.abc import Callable, Sequence

from ...layout.components import components
from ...layout.graph import IndexedGraph, Pair
from ...layout.model import positions_of
from ...runtime.work import Work
from ..constructions.greedy import breadth_first

Test = Callable[[IndexedGraph], Work[bool]]
Minor = dict[Pair, Pair]  # for each of its edges, one of the graph that stands for it


def forbidden_minor(graph: IndexedGraph, fits: Test) -> Work[tuple[IndexedGraph, list[list[int]]]]:
    """A subgraph, and the branch sets in it of a minimal minor that does not fit.

    Ever shorter runs of nearby edges are deleted, or else contracted, as long as the rest does not
    fit. Between the two, deleting is tried on the edges outside a breadth-first tree: that thins
    out a long strip, such as a ladder, which neither step could take as a whole. In a branch set,
    each vertex has a neighbour among those before it.
    """
    at = positions_of(breadth_first(graph))
    ordered = sorted(graph.edges, key=lambda edge: max(at[edge[0]], at[edge[1]]))
    parent = [min(row, key=at.__getitem__, default=None) for row in graph.neighbours]
    tree = {(u, v) for u, v in graph.edges if parent[u] == v or parent[v] == u}
    minor: Minor = {edge: edge for edge in ordered}
    forest: list[Pair] = []
    size = len(minor)
    while size > 1:
        size, waiting = max(1, min(size, len(minor)) // 2), list(minor.values())
        for start in range(0, len(waiting), size):
            chosen = set(waiting[start : start + size])
            for deleted in (chosen, chosen - tree):
                rest = {ends: edge for ends, edge in minor.items() if edge not in deleted}
                if len(rest) < len(minor) and not (yield from fits(IndexedGraph.from_edges(rest))):
                    minor = rest
            rest, merged = _contracted(minor, chosen)
            if merged and not (yield from fits(IndexedGraph.from_edges(rest))):
                minor, forest = rest, forest + merged
    return _model(forest, list(minor.values()))


def _contracted(minor: Minor, chosen: set[Pair]) -> tuple[Minor, list[Pair]]:
    """The new minor, and those of the chosen edges that merged two of its vertices."""
    leaders: dict[int, int] = {}

    def leader(vertex: int) -> int:
        while vertex in leaders:
            leaders[vertex] = leaders.get(leaders[vertex], leaders[vertex])
            vertex = leaders[vertex]
        return vertex

    merged = []
    for (u, v), edge in minor.items():
        if edge in chosen and leader(u) != leader(v):
            leaders[leader(u)] = leader(v)
            merged.append(edge)
    moved = ((sorted(map(leader, ends)), edge) for ends, edge in minor.items())
    return {(u, v): edge for (u, v), edge in moved if u != v}, merged


def _model(forest: Sequence[Pair], links: Sequence[Pair]) -> tuple[IndexedGraph, list[list[int]]]:
    """Of each tree of the forest, keep only the paths between the ends of the links."""
    ends = {vertex for link in links for vertex in link}
    trees = IndexedGraph.from_edges(forest, sorted(ends))  # so that each tree starts at an end
    names: tuple[int, ...] = trees.nodes  # type: ignore[assignment]
    kept, edges = {trees.index[end] for end in ends}, list(links)
    sets = [[vertex] for vertex in sorted(kept) if not trees.neighbours[vertex]]
    for members in components(trees):
        rank = {vertex: place for place, vertex in enumerate(members)}
        for vertex in reversed(members[1:]):
            if vertex in kept:
                parent = min(trees.neighbours[vertex], key=rank.__getitem__)
                kept.add(parent)
                edges.append((names[parent], names[vertex]))
        sets.append([vertex for vertex in members if vertex in kept])
    return IndexedGraph.from_edges(edges), [[names[v] for v in row] for row in sets if row]
