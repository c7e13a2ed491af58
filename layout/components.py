"""The connected components and the blocks of a graph."""

from collections.abc import Iterator

from .graph import IndexedGraph


def components(graph: IndexedGraph) -> Iterator[list[int]]:
    """The vertices of each component that has an edge, in breadth-first order."""
    seen = [False] * graph.n
    for root in range(graph.n):
        if graph.neighbours[root] and not seen[root]:
            seen[root] = True
            members = [root]
            for vertex in members:
                for other in graph.neighbours[vertex]:
                    if not seen[other]:
                        seen[other] = True
                        members.append(other)
            yield members


def blocks(graph: IndexedGraph) -> Iterator[list[int]]:
    """The vertices of each block, its vertex nearest the root first (Hopcroft and Tarjan)."""
    depth, low = [-1] * graph.n, [0] * graph.n
    for root in range(graph.n):
        if depth[root] >= 0:
            continue
        depth[root] = 0
        path, waiting = [(root, iter(graph.neighbours[root]), 0)], list[int]()
        while path:
            vertex, rest, start = path[-1]
            for other in rest:
                if depth[other] < 0:
                    depth[other] = low[other] = len(path)
                    path.append((other, iter(graph.neighbours[other]), len(waiting)))
                    waiting.append(other)
                    break
                low[vertex] = min(low[vertex], depth[other])
            else:
                path.pop()
                if path:
                    parent = path[-1][0]
                    low[parent] = min(low[parent], low[vertex])
                    if low[vertex] >= depth[parent]:
                        yield [parent, *waiting[start:]]
                        del waiting[start:]
