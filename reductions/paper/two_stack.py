"""Theorem 1: from 2 stacks to 2 stacks and 1 queue. docs/gadgets.md has the proof."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from ...layout.errors import one_of
from ...layout.graph import GraphLike, IndexedGraph, Node, as_indexed
from ...layout.pages import page_kinds
from ..gadgets import REPAIR_EDGES, positioning_gadget
from ..mapping import BlockingReduction, Pages, unused_prefix
from .rooting import Parts, bridges, rooted_parts, side_by_side

GADGETS = ("repaired", "published")
FIRST_STACK, SECOND_STACK, QUEUE = 0, 1, 2

# The order of the repaired gadget.
SPINE = """Lz Lb0 Lb1 Lb2 Lb3 Lb4 Lu Lv La2 La3 La4 La0 La1 Lw U
           Rw Ra0 Ra1 Ra2 Ra3 Ra4 Ru Rv Rb0 Rb1 Rb2 Rb3 Rb4 Rz"""

# A layout of K8, by positions from 1. All other edges are on the first stack.
K8_SECOND_STACK = ((1, 6), (1, 7), (2, 6), (3, 6), (4, 6))
K8_QUEUE = ((1, 3), (1, 4), (1, 5), (2, 5), (3, 5), (3, 7), (3, 8), (4, 8), (5, 8), (6, 8))


@dataclass(frozen=True)
class TwoStackReduction(BlockingReduction):
    """``roles`` maps the gadget's names to target vertices. ``parts`` are the source's components;
    the first vertex of the first is the anchor, and a bridge leads to that of each other."""

    roles: dict[Node, Node]
    parts: Parts

    def _lifted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]:
        """Each component is rotated to start at its first vertex, and all are put right after the
        anchor. No edge of the gadget ends among them, and the bridges all start at the anchor."""
        anchor, inside = self.roles["U"], side_by_side(self.parts, order)
        pages = [*pages, []]
        pages[FIRST_STACK] += bridges(self.parts)
        spine = list[Node](SPINE.split())
        for (u, v), page in dict(_gadget_pages(spine)).items():
            edge = (self.roles[u], self.roles[v])
            if (self.target.index[edge[0]], self.target.index[edge[1]]) in self.target.edge_index:
                pages[page].append(edge)
        middle, named = spine.index("U"), [self.roles[role] for role in spine]
        return [*named[:middle], *(inside or [anchor]), *named[middle + 1 :]], pages

    def _spare_page(self, pages: Pages) -> int:
        return QUEUE


def reduce_two_stack(graph: GraphLike, gadget: str = "repaired") -> TwoStackReduction:
    """A graph that has a 2-stack 1-queue layout exactly if ``graph`` has a 2-stack layout.

    With ``gadget="published"`` only the "if" is true.

    >>> import networkx as nx
    >>> reduce_two_stack(nx.complete_graph(4)).graph.number_of_nodes()
    32
    """
    one_of(gadget, GADGETS, "gadget")
    source = as_indexed(graph)
    frame = positioning_gadget(REPAIR_EDGES if gadget == "repaired" else ()).indexed
    parts = rooted_parts(source)
    prefix = unused_prefix(source, frame.nodes)
    roles: dict[Node, Node] = {role: f"{prefix}{role}" for role in frame.nodes}
    if parts:
        roles["U"] = parts[0][0]
    edges = source.named_edges() + bridges(parts)
    edges += [(roles[u], roles[v]) for u, v in frame.named_edges()]
    target = IndexedGraph.from_edges(edges, [*source.nodes, *roles.values()])
    return TwoStackReduction(
        source, page_kinds(2), None, target, page_kinds(2, 1), None, roles, parts
    )


def _gadget_pages(spine: list[Node]) -> Iterator[tuple[tuple[Node, Node], int]]:
    """A page for each edge of the repaired gadget in its one order. Later entries overrule."""
    for start in (0, 6, 15, 21):
        for i, j in combinations(range(1, 9), 2):
            page = QUEUE if (i, j) in K8_QUEUE else int((i, j) in K8_SECOND_STACK)
            yield (spine[start + i - 1], spine[start + j - 1]), page
    for start in (6, 21):  # the longest edges of two K8s that share two vertices cross
        yield (spine[start], spine[start + 7]), SECOND_STACK
    yield from ((edge, FIRST_STACK) for edge in (*pairwise(["Lw", "U", "Rw"]), ("Lz", "Rw")))
    yield from ((edge, SECOND_STACK) for edge in (("Lz", "Lw"), ("Lw", "Rz"), ("Rw", "Rz")))
    yield from ((edge, QUEUE) for edge in (("La0", "U"), ("La0", "Ra0"), ("La1", "Ra1")))
