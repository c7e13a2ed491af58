"""From 2 stacks to any s ≥ 2 stacks and q ≥ 0 queues. docs/gadgets.md has the proof."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...instances.common import check_size
from ...layout.errors import InputError
from ...layout.graph import Edge, GraphLike, IndexedGraph, Node, as_indexed
from ...layout.pages import page_kinds
from ..mapping import Pages, Reduction, unused_prefix
from .rooting import Parts, bridges, rooted_parts, side_by_side

SOURCE_STACKS = 2

Copy = dict[Node, Node]  # the names that one copy has for the source's vertices


@dataclass(frozen=True)
class HubReduction(Reduction):
    """The first two ``hubs`` are joined to the root of each copy, and the others to all its
    vertices. The first copy is the source itself."""

    hubs: tuple[Node, ...]
    copies: tuple[Copy, ...]
    parts: Parts

    def _lifted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]:
        """The copies lie side by side, each from its root. A stack takes the edges of one hub,
        and a queue those of one hub before the copies and of one after them."""
        stacks, queues = self.kinds.count("stack"), self.kinds.count("queue")
        connected = [[*pages[0], *bridges(self.parts)], pages[1]]
        lifted: Pages = [_copied(page, self.copies) for page in connected]
        lifted += [[] for _ in self.kinds[SOURCE_STACKS:]]
        for number, edge in _spokes(self.hubs, self.copies, self.parts):
            lifted[number if number < len(lifted) else number - queues].append(edge)
        inside = side_by_side(self.parts, order)
        middle = [copy[node] for copy in self.copies for node in inside]
        return [*self.hubs[: stacks + queues], *middle, *self.hubs[stacks + queues :]], lifted

    def _extracted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]:
        """Some copy lies on two stacks, apart from edges between neighbours in its own order."""
        position = {node: place for place, node in enumerate(order)}
        page_of = {frozenset(edge): page for page, edges in enumerate(pages) for edge in edges}
        for copy in self.copies:
            own = sorted(self.source.nodes, key=lambda node: position[copy[node]])
            rank = {node: place for place, node in enumerate(own)}
            edges = self.source.named_edges()
            long = {
                (u, v): page_of[frozenset((copy[u], copy[v]))]
                for u, v in edges
                if abs(rank[u] - rank[v]) > 1
            }
            used = sorted(set(long.values()))
            if len(used) <= SOURCE_STACKS and all(self.kinds[page] == "stack" for page in used):
                second = [edge for edge in long if long[edge] != used[0]]
                return own, [[e for e in edges if e not in long or long[e] == used[0]], second]
        raise AssertionError("no copy lies on two stacks, which contradicts the proof")


def copies_needed(stacks: int, queues: int) -> int:
    """Among so many common neighbours of the hubs, three look alike in any layout.

    >>> copies_needed(3, 1)
    361
    """
    hubs = stacks + 2 * queues
    return 3 * (hubs + 1) * hubs * (stacks + queues) + 1


def reduce_hubs(graph: GraphLike, stacks: int, queues: int = 0) -> HubReduction:
    """A graph that has a layout on these pages exactly if ``graph`` has one on 2 stacks.

    >>> import networkx as nx
    >>> reduce_hubs(nx.complete_graph(4), 3, 1).target.n
    1449
    """
    kinds, source = page_kinds(stacks, queues), as_indexed(graph)
    if stacks < SOURCE_STACKS:
        raise InputError("hubs leads to at least 2 stacks, as in -s 3 -q 1")
    parts, hub_count = rooted_parts(source), stacks + 2 * queues
    count = copies_needed(stacks, queues)
    connected = [*source.named_edges(), *bridges(parts)]
    spokes = SOURCE_STACKS + (hub_count - SOURCE_STACKS) * source.n
    check_size(hub_count + count * max(source.n, 1), count * (len(connected) + spokes))
    hubs, copies = _names(source, hub_count, count)
    edges = _copied(connected, copies) + [edge for _, edge in _spokes(hubs, copies, parts)]
    target = IndexedGraph.from_edges(edges, [*(v for c in copies for v in c.values()), *hubs])
    return HubReduction(
        source, page_kinds(SOURCE_STACKS), None, target, kinds, None, hubs, copies, parts
    )


def _names(
    source: IndexedGraph, hubs: int, count: int
) -> tuple[tuple[Node, ...], tuple[Copy, ...]]:
    """``h1`` is the first hub, and ``c2v1`` the source's first vertex in the second copy."""
    hub_names = [f"h{number}" for number in range(1, hubs + 1)]
    further = [
        {node: f"c{copy}v{number}" for number, node in enumerate(source.nodes, 1)}
        for copy in range(2, count + 1)
    ]
    prefix = unused_prefix(source, [*hub_names, *(v for copy in further for v in copy.values())])
    copies: list[Copy] = [{node: node for node in source.nodes}]
    copies += [{node: prefix + name for node, name in copy.items()} for copy in further]
    return tuple(prefix + name for name in hub_names), tuple(copies)


def _copied(edges: Sequence[Edge], copies: Sequence[Copy]) -> list[Edge]:
    return [(copy[u], copy[v]) for copy in copies for u, v in edges]


def _spokes(
    hubs: Sequence[Node], copies: Sequence[Copy], parts: Parts
) -> Iterator[tuple[int, Edge]]:
    """The edges at the hubs, each with the number of its hub."""
    everything = [node for part in parts for node in part]
    for number, hub in enumerate(hubs):
        joined = everything[:1] if number < SOURCE_STACKS else everything
        yield from ((number, (hub, copy[node])) for copy in copies for node in joined)
