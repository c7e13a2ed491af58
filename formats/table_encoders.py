"""A graph as an edge list or as CSV. The vertices all have string names.

Other programs expect an edge on every line, so nothing else is written where that gives the same
graph. Each function tells ``notify`` what is lost, or what other programs may stumble over.
"""

import re
from collections.abc import Iterator
from itertools import chain

from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from .encoders import links_of
from .files.numbering import is_number
from .files.quoting import FORMULA, quoted
from .files.text import Notify
from .reading import graphs_in_text
from .tables.edge_lists import DIRECTED_MARK, MARK

Link = tuple[int, int, bool]  # the ends of an edge, and whether it is directed

_ORDER_LOST = "this format cannot keep the order of these vertices, which --order input uses"
_BETTER = "DOT and GraphML have no such limit"


def edge_list(graph: IndexedGraph, notify: Notify, is_piped: bool = False) -> list[str]:
    """Directions are kept if every edge has one. If ``is_piped``, the vertex order always is."""
    links = list(links_of(graph))
    directed = bool(links) and all(points for _, _, points in links)
    links = links if directed else [(u, v, False) for u, v in graph.edges]
    if directed:
        obstacle = "directions"
    elif not all(graph.neighbours) or not links:
        obstacle = "isolated vertices"
    elif not all(re.fullmatch(r"[^\s#]+", str(v)) and str(v).isprintable() for v in graph.nodes):
        obstacle = "these names"
    else:
        obstacle = "rows that could be misread"
        ordered = _in_vertex_order(links, graph.n)
        for rows in filter(None, [ordered] if is_piped else [ordered or links, links[::-1]]):
            lines = [f"{graph.nodes[u]} {graph.nodes[v]}" for u, v, _ in rows]
            if _reads_back(lines, graph):
                if rows is not ordered:
                    notify(f"{_ORDER_LOST}; {_BETTER}")
                return lines
    if not is_piped:
        notify(f"because of {obstacle}, this edge list needs lines that igraph refuses; {_BETTER}")
    names = [quoted(str(node)) for node in graph.nodes]
    lines = [" ".join(names[v] for v in row[:2]) for row in _with_vertices(links, graph.n)]
    return [DIRECTED_MARK if directed else MARK, *lines]


def _reads_back(lines: list[str], graph: IndexedGraph) -> bool:
    """Without ``MARK`` the reader guesses, and a first edge can look like counts or a header."""
    try:
        [found] = graphs_in_text("\n".join(lines) + "\n")
    except ValueError:  # an InputError, or not one graph
        return False
    pairs = (f"{found.nodes[u]} {found.nodes[v]}" for u, v in found.edges)
    return found.n == graph.n and list(pairs) == lines


def csv_table(graph: IndexedGraph, notify: Notify) -> Iterator[str]:
    """The columns that Gephi imports. Directions need the third one."""
    names = list(map(str, graph.nodes))
    cells = list(map(_cell, names))
    taken = {name.lower() for name in names}
    for header in ("Source,Target", "From,To", "Source node,Target node"):
        if taken.isdisjoint(header.lower().split(",")):
            break
    if formula := next(filter(_is_formula, names), None):
        notify(f"{formula!r} gets an apostrophe, or a spreadsheet would run it; linlay removes it")
        header = '"' + header.replace(",", '","') + '"'  # tells the reader so
    yield header + ",Type" * bool(graph.arcs)
    links = list(links_of(graph))
    if not all(graph.neighbours):
        notify(f"an isolated vertex gets a row that other programs take for an edge; {_BETTER}")
        rows = _with_vertices(links, graph.n)
    else:
        if (ordered := _in_vertex_order(links, graph.n)) is None:
            notify(f"{_ORDER_LOST}; {_BETTER}")
        rows = iter(ordered or links)
    for row in rows:
        if len(row) == 1:
            yield f"{cells[row[0]]},"
        else:
            kind = (",Directed" if row[2] else ",Undirected") * bool(graph.arcs)
            yield f"{cells[row[0]]},{cells[row[1]]}{kind}"


def _is_formula(name: str) -> bool:
    return re.match(FORMULA, name) is not None and not is_number(name)


def _cell(name: str) -> str:
    if not name or name != name.strip() or not name.isprintable():
        raise InputError(f"a CSV cell cannot hold the name {name!r}; an edge list can")
    name = "'" * _is_formula(name) + name
    return name if quoted(name) == name else '"' + name.replace('"', '""') + '"'


def _in_vertex_order(links: list[Link], n: int) -> list[Link] | None:
    """The edges, sorted if need be, so that they mention the vertices first in their order."""
    for rows in (links, sorted(links, key=lambda link: (max(link[:2]), -min(link[:2])))):
        if list(dict.fromkeys(chain.from_iterable(row[:2] for row in rows))) == list(range(n)):
            return rows
    return None


def _with_vertices(links: list[Link], n: int) -> Iterator[Link | tuple[int]]:
    """The edges, with a vertex on a row of its own wherever the vertex order needs that."""
    mentioned = 0
    for link in links:
        # Of the vertices up to the larger end, the edge itself introduces the last one or two.
        u, v, _ = link
        last = max(u, v)
        own = 2 if v == u + 1 else 1
        yield from ((vertex,) for vertex in range(mentioned, last + 1 - own))
        mentioned = max(mentioned, last + 1)
        yield link
    yield from ((vertex,) for vertex in range(mentioned, n))
