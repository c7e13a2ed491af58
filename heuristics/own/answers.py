"""What a user's heuristic is asked, and how its answer is turned into numbers."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from ...formats.files.text import shown
from ...formats.layouts import decoded_layout, layout_object
from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ...layout.model import Layout, Page
from ...layout.pages import Kinds, describe_pages, page_names
from ...layout.verification import verify


class Task(NamedTuple):
    graph: IndexedGraph
    kinds: Kinds
    order: Sequence[int] | None  # if it is fixed
    seed: int


class Proposal(NamedTuple):
    """The vertices from left to right, and the page of each edge if the heuristic chose them."""

    order: Sequence[int]
    pages: Sequence[int] | None
    seconds: float = 0.0


def returned(value: Any, graph: IndexedGraph, kinds: Kinds) -> Proposal:
    """From a ``Layout``, a result that has one, the JSON of either, or an order."""
    value = getattr(value, "layout", value)
    if isinstance(value, Mapping):
        names = {str(node): node for node in graph.nodes}
        value = decoded_layout(layout_object(_as_json(value)), names)
    if isinstance(value, Layout):
        return _numbered(value, graph, kinds)
    if not isinstance(value, Iterable) or isinstance(value, str | bytes | set | frozenset):
        what = "None" if value is None else f"a value of type {type(value).__name__}"
        raise InputError(f"it returned {what}, not a layout or a list of the vertices")
    return Proposal(graph.numbered_order(islice(value, graph.n + 1)), None)


def printed(text: str, graph: IndexedGraph, kinds: Kinds) -> Proposal:
    """From the order, and then perhaps lines ``u v page``. The nodes of ``graph`` are numbers."""
    rows = (re.findall(r"[^\s,\[\]]+", line.partition("#")[0]) for line in text.splitlines())
    lines = filter(None, rows)
    order: list[int] = []
    while len(order) < graph.n and (words := next(lines, None)):
        order += map(_vertex, words)
    if graph.n and not order:
        raise InputError("it printed no order")
    if max(order, default=-1) >= graph.n:
        raise InputError(f"it printed the vertex {max(order)}; the vertices are 0 to {graph.n - 1}")
    spine = graph.numbered_order(order)
    page_of = {key: p for p, name in enumerate(page_names(kinds)) for key in (str(p), name)}
    edges: list[list[tuple[int, int]]] = [[] for _ in kinds]
    for words in lines:
        if len(words) != 3:
            raise InputError(f"after the order, {shown(' '.join(words))} is no line 'u v page'")
        if (page := page_of.get(words[2].lower())) is None:
            last = len(kinds) - 1
            raise InputError(f"it printed the page {shown(words[2])}; the pages are 0 to {last}")
        edges[page].append((_vertex(words[0]), _vertex(words[1])))
    if not any(edges):
        return Proposal(spine, None)
    return _numbered(Layout(tuple(order), tuple(map(Page, kinds, map(tuple, edges)))), graph, kinds)


def _vertex(word: str) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", word):
        raise InputError(f"it printed {shown(word)} where the number of a vertex belongs")
    return int(word)


def _numbered(layout: Layout, graph: IndexedGraph, kinds: Kinds) -> Proposal:
    """It may list its pages in any order, and leave out those that it does not need."""
    if layout.tracks is not None or Counter(layout.kinds) - Counter(kinds):
        raise InputError(f"its layout has other pages than {describe_pages(kinds)}")
    for fault in verify(graph, layout).faults:
        raise InputError(f"its layout does not fit the graph: {fault}")
    pages, used = [0] * graph.m, Counter[str]()
    for page in layout.pages:
        number = kinds.index(page.kind) + used[page.kind]
        used[page.kind] += 1
        for u, v in page.edges:
            pages[graph.edge_index[graph.index[u], graph.index[v]]] = number
    return Proposal(graph.numbered_order(layout.order), pages)


def _as_json(value: Any) -> Any:
    """A dict that was built in Python may hold tuples, and nodes in place of their names."""
    if isinstance(value, Mapping):
        return {
            str(key): item if key == "format" else _as_json(item) for key, item in value.items()
        }
    if isinstance(value, list | tuple | range):
        return [_as_json(item) for item in value]
    return None if value is None else str(value)
