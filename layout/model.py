"""Layouts as users see them, and the numbered form that engines exchange."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .errors import InputError
from .graph import Edge, IndexedGraph, Node, Pair
from .pages import Kinds

FORMAT = 1  # the version of every JSON object that linlay writes


@dataclass(frozen=True)
class Page:
    """The edges on one page. ``kind`` is ``stack``, ``queue``, ``deque``, ``rique`` or ``free``."""

    kind: str
    edges: tuple[Edge, ...]


@dataclass(frozen=True)
class Layout:
    """Vertices along the spine from left to right, and the edges split into pages.

    A track layout has ``tracks`` and no pages; its ``order`` lists one track after the other.
    """

    order: tuple[Node, ...]
    pages: tuple[Page, ...]
    tracks: tuple[tuple[Node, ...], ...] | None = None

    @property
    def kinds(self) -> Kinds:
        return tuple(page.kind for page in self.pages)

    @property
    def positions(self) -> dict[Node, int]:
        return {node: position for position, node in enumerate(self.order)}

    def to_json(self) -> dict[str, Any]:
        """The ``layout`` object of the JSON format, in which vertex names are strings."""
        names = [str(node) for node in self.order]
        if len(set(names)) < len(set(self.order)):
            raise InputError("two vertices have the same name as text, so JSON would merge them")
        document: dict[str, Any] = {
            "order": names,
            "pages": [
                {"kind": page.kind, "edges": [[str(u), str(v)] for u, v in page.edges]}
                for page in self.pages
            ],
        }
        if self.tracks is not None:
            document["tracks"] = [[str(node) for node in track] for track in self.tracks]
        return document


class Placement(NamedTuple):
    """A layout in numbers: the vertices from left to right, and the page of each edge."""

    order: Sequence[int]
    pages: Sequence[int]

    def to_layout(self, graph: IndexedGraph, kinds: Kinds) -> Layout:
        """Name the vertices. Edges are written from left to right, and sorted along the spine."""
        spans: list[list[Pair]] = [[] for _ in kinds]
        for span, page in zip(edge_spans(graph, self.order), self.pages, strict=True):
            spans[page].append(span)
        order = tuple(graph.nodes[vertex] for vertex in self.order)
        pages = (
            Page(kind, tuple((order[a], order[b]) for a, b in sorted(page)))
            for kind, page in zip(kinds, spans, strict=True)
        )
        return Layout(order, tuple(pages))


def positions_of(order: Sequence[int]) -> list[int]:
    """The inverse of a permutation of 0, 1, 2, …"""
    position = [0] * len(order)
    for place, vertex in enumerate(order):
        position[vertex] = place
    return position


def edge_spans(graph: IndexedGraph, order: Sequence[int]) -> list[Pair]:
    """The positions of the left and the right end of each edge."""
    position = positions_of(order)
    ends = ((position[u], position[v]) for u, v in graph.edges)
    return [(a, b) if a < b else (b, a) for a, b in ends]
