"""Theorem 2: with a fixed order, a further queue or stack can be made useless."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...layout.graph import Edge, GraphLike, IndexedGraph, Node, as_indexed
from ...layout.pages import page_kinds
from ..mapping import BlockingReduction, Pages, unused_prefix


@dataclass(frozen=True)
class ExtraPageReduction(BlockingReduction):
    """``added`` holds the new edges, by the page that they get when lifting. Those of ``new_page``
    keep the source's edges off any page of that kind that one of them is on."""

    added: tuple[tuple[Edge, ...], ...]
    new_page: int

    def _lifted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]:
        pages.insert(self.new_page, [])
        return self.order or (), [[*own, *new] for own, new in zip(pages, self.added, strict=True)]

    def _spare_page(self, pages: Pages) -> int:
        blockers = {frozenset(edge) for edge in self.added[self.new_page]}
        blocked = (
            page
            for page, edges in enumerate(pages)
            if self.kinds[page] == self.kinds[self.new_page]
            and not blockers.isdisjoint(map(frozenset, edges))
        )
        return next(blocked, self.new_page)  # without blockers, the source has no edge


def reduce_add_queue(
    graph: GraphLike, stacks: int = 0, queues: int = 0, *, order: Iterable[Node] | None = None
) -> ExtraPageReduction:
    """An ordered graph that fits on (s, q + 1) exactly if ``graph`` fits on (s, q) in ``order``.

    A twist of s + 1 edges spans the graph. One of them must be on a queue, where it would nest any
    edge of the graph. The default order is that of the graph's nodes.
    """
    source, spine = _ordered(graph, order)
    kinds = page_kinds(stacks, queues + 1)
    left, right = _twist("m", stacks + 1)
    added: Pages = [[] for _ in kinds]
    added[-1] += zip(left, right, strict=True)
    places = [*_new(left), *_old(spine), *_new(right)]
    return _reduction(
        source, spine, page_kinds(stacks, queues), kinds, places, added, len(kinds) - 1
    )


def reduce_add_stack(
    graph: GraphLike, stacks: int = 0, queues: int = 0, *, order: Iterable[Node] | None = None
) -> ExtraPageReduction:
    """An ordered graph that fits on (s + 1, q) exactly if ``graph`` fits on (s, q) in ``order``.

    There are q nested twists of s + 2 edges, which put an edge on every queue. A twist of s edges
    and a star span them, so these are on stacks; the two cross, so the star has one stack to
    itself. It has a leaf in each gap of the graph, and would cross any edge of the graph there.
    """
    source, spine = _ordered(graph, order)
    kinds = page_kinds(stacks + 1, queues)
    added: Pages = [[] for _ in kinds]
    nested: list[str] = []
    for queue in range(queues):
        left, right = _twist(f"m{queue + 1}_", stacks + 2)
        added[stacks + 1 + queue] += zip(left, right, strict=True)
        nested = [*left, *nested, *right]
    left, right = _twist("m", stacks)
    for stack in range(stacks):
        added[stack].append((left[stack], right[stack]))
    places = _new([*left, "w", *nested, *right]) + _old(spine[:1])
    for gap, node in enumerate(spine[1:], 1):
        added[stacks].append(("w", f"z{gap}"))
        places += _new([f"z{gap}"]) + _old([node])
    return _reduction(source, spine, page_kinds(stacks, queues), kinds, places, added, stacks)


Place = tuple[bool, Node]  # whether the vertex is new, and its name


def _new(names: Iterable[str]) -> list[Place]:
    return [(True, name) for name in names]


def _old(nodes: Iterable[Node]) -> list[Place]:
    return [(False, node) for node in nodes]


def _twist(name: str, size: int) -> tuple[list[str], list[str]]:
    """The left and the right ends of edges that cross pairwise."""
    return [f"{name}{i + 1}l" for i in range(size)], [f"{name}{i + 1}r" for i in range(size)]


def _ordered(
    graph: GraphLike, order: Iterable[Node] | None
) -> tuple[IndexedGraph, tuple[Node, ...]]:
    source = as_indexed(graph)
    numbers = range(source.n) if order is None else source.numbered_order(order)
    return source, tuple(source.nodes[vertex] for vertex in numbers)


def _reduction(
    source: IndexedGraph,
    spine: tuple[Node, ...],
    source_kinds: tuple[str, ...],
    kinds: tuple[str, ...],
    places: list[Place],
    added: Pages,
    new_page: int,
) -> ExtraPageReduction:
    prefix = unused_prefix(source, (name for is_new, name in places if is_new))
    order = tuple(f"{prefix}{name}" if is_new else name for is_new, name in places)
    named = tuple(tuple((f"{prefix}{u}", f"{prefix}{v}") for u, v in page) for page in added)
    edges = source.named_edges() + [edge for page in named for edge in page]
    target = IndexedGraph.from_edges(edges, order)
    return ExtraPageReduction(source, source_kinds, spine, target, kinds, order, named, new_page)
