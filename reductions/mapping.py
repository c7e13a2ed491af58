"""What the reductions have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..layout.errors import InputError
from ..layout.graph import Edge, IndexedGraph, Node
from ..layout.model import FORMAT, Layout, Page
from ..layout.pages import Kinds, describe_pages
from ..layout.verification import certified, verify

if TYPE_CHECKING:
    import networkx as nx

Pages = list[list[Edge]]


@dataclass(frozen=True)
class Reduction(ABC):
    """A question about ``source`` turned into one about ``target``, with maps between layouts.

    The orders are those that the two questions fix, or ``None`` if they leave the order free.
    """

    source: IndexedGraph
    source_kinds: Kinds
    source_order: tuple[Node, ...] | None
    target: IndexedGraph
    kinds: Kinds
    order: tuple[Node, ...] | None

    @property
    def graph(self) -> nx.Graph[Any]:
        """The target as a networkx graph. It contains the source, under the same names."""
        return self.target.to_networkx()

    def lift(self, layout: Layout) -> Layout:
        """Turn a layout of the source into one of the target, without a solver."""
        pages = pages_of(layout, self.source, self.source_kinds, self.source_order)
        return _layout(self.target, self.kinds, *self._lifted(layout.order, pages))

    def extract(self, layout: Layout) -> Layout:
        """Turn a layout of the target into one of the source, without a solver."""
        pages = pages_of(layout, self.target, self.kinds, self.order)
        return _layout(self.source, self.source_kinds, *self._extracted(layout.order, pages))

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "vertices": self.target.n,
            "edges": self.target.m,
            "stacks": self.kinds.count("stack"),
            "queues": self.kinds.count("queue"),
            "order": None if self.order is None else [str(node) for node in self.order],
        }

    @abstractmethod
    def _lifted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]: ...

    @abstractmethod
    def _extracted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]: ...


class BlockingReduction(Reduction):
    """The target has one page more, and a gadget keeps the source's edges from one page."""

    def _extracted(self, order: Sequence[Node], pages: Pages) -> tuple[Sequence[Node], Pages]:
        known = self.source.index
        own = [
            [(u, v) for u, v in page if (known.get(u), known.get(v)) in self.source.edge_index]
            for page in pages
        ]
        spare = self._spare_page(pages)
        if own.pop(spare):
            raise InputError(
                "this layout puts edges of the source on the page that the gadget should block, "
                "so it holds no layout of the source"
            )
        return [node for node in order if node in known], own

    @abstractmethod
    def _spare_page(self, pages: Pages) -> int:
        """The page of a target layout that the gadget keeps the source's edges from."""


def unused_prefix(graph: IndexedGraph, names: Iterable[Node]) -> str:
    """Underscores that keep new names apart from the graph's own, also once all are text."""
    taken, wanted, prefix = {str(node) for node in graph.nodes}, list(names), ""
    while any(f"{prefix}{name}" in taken for name in wanted):
        prefix += "_"
    return prefix


def pages_of(
    layout: Layout, graph: IndexedGraph, kinds: Kinds, order: tuple[Node, ...] | None
) -> Pages:
    """The edges by page, once the layout is known to answer the question."""
    report = verify(graph, layout)
    if not report.valid:
        fault = report.faults[0] if report.faults else "it has conflicts"
        raise InputError(f"the layout is not a valid layout of this graph: {fault}")
    if order is not None and tuple(layout.order) != order:
        raise InputError("the layout does not keep the fixed order")
    used = [page for page in layout.pages if page.edges]
    pages: Pages = []
    for kind in kinds:
        page = next((page for page in used if page.kind == kind), None)
        pages.append(list(used.pop(used.index(page)).edges) if page else [])
    if used or layout.tracks is not None:
        raise InputError(f"the layout needs other pages than {describe_pages(kinds)}")
    return pages


def _layout(graph: IndexedGraph, kinds: Kinds, order: Sequence[Node], pages: Pages) -> Layout:
    filled = (Page(kind, tuple(edges)) for kind, edges in zip(kinds, pages, strict=True))
    return certified(graph, Layout(tuple(order), tuple(filled)))
