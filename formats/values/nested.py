"""Plain lists that hold a graph: pairs, neighbours, a matrix, or a list of these.

As with tables, a reading must account for all of the value, and symmetry proves neighbour lists.
"""

from collections.abc import Iterator
from itertools import compress, islice
from typing import Any

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.numbering import Numbering, is_whole
from ..files.text import shown
from ..tables import lists
from ..tables.notations import are_columns
from ..tables.rows import either
from .faults import Fault, ends_at, name_at
from .frames import from_frame
from .maps import EXPECTED, from_map, is_flat, is_map, is_weighted
from .node_link import are_elements, from_node_link, is_node_link


def graphs_in(value: Any, directed: bool = False) -> Iterator[IndexedGraph]:
    if is_node_link(value):
        yield from_node_link(value, directed)
    elif frame := from_frame(value, directed):
        yield frame
    elif isinstance(value, dict):
        yield from_map(value, directed)
    elif not isinstance(value, list):
        raise Fault(EXPECTED)
    elif value and are_elements(value):
        yield from_node_link({"elements": value}, directed)
    elif has_vertices_and_edges(value):
        yield _from_vertices_and_edges(value[0], value[1], directed)
    elif weighted := _weighted_lists(value):
        yield weighted
    elif _is_collection(value):
        for item in value:
            yield from graphs_in(item, directed)
    else:
        yield _from_rows(value, directed)


def has_vertices_and_edges(value: list[Any]) -> bool:
    if len(value) != 2 or not is_flat(value[0]) or not isinstance(value[1], list):
        return False
    return bool(value[0] and value[1]) and all(isinstance(x, list | tuple) for x in value[1])


def _from_vertices_and_edges(vertices: Any, edges: Any, directed: bool) -> IndexedGraph:
    builder = GraphBuilder()
    for place in range(len(vertices)):
        builder.add_node(name_at(vertices, place))
    size = len(builder.index)
    for place, edge in enumerate(edges):
        builder.add_edge(*ends_at(edges, place), getattr(edge, "directed", directed))
        if len(builder.index) > size:
            stranger = shown(str(list(builder.index)[size]))
            raise Fault(
                f"an edge ends at {stranger}, which is not among the vertices", edges, place
            )
    return builder.build()


def _is_collection(value: list[Any]) -> bool:
    """Whether each item is a graph. Lists of two lists each are edges between tuples instead."""
    if all(isinstance(item, dict) for item in value):
        return bool(value) and all(is_node_link(item) or is_map(item) for item in value)
    is_nested = all(
        isinstance(item, list) and all(isinstance(row, list | tuple) for row in item)
        for item in value
    )
    return is_nested and any(len(item) != 2 for item in value) and any(value)


def _weighted_lists(value: list[Any]) -> IndexedGraph | None:
    """Item i holds a neighbour of vertex i and a weight for each of its edges."""
    if not all(isinstance(row, list) and all(map(is_weighted, row)) for row in value):
        return None
    rows = [tuple(str(pair[0]) for pair in row) for row in value]
    form = lists.symmetric_form(rows) if rows else None
    return lists.graph_of(form) if form and len(form) == len(value) else None


def _from_rows(value: list[Any], directed: bool) -> IndexedGraph:
    is_square = all(isinstance(row, list) and len(row) == len(value) for row in value)
    if is_square and len(value) > 2 and (matrix := _from_square(value)):
        return matrix
    if value and all(isinstance(row, list) for row in value):
        if found := _unpaired(value):
            return found
        _check_triples(value)
    builder = GraphBuilder()
    for place, edge in enumerate(value):
        builder.add_edge(*ends_at(value, place), getattr(edge, "directed", directed))
    if value and all(_is_lopsided(edge) for edge in value):
        raise Fault("one end of every edge is a list, and the other is not; write pairs", value, 0)
    return builder.build()


def _is_lopsided(edge: Any) -> bool:
    return not isinstance(edge, dict) and isinstance(edge[0], list) != isinstance(edge[1], list)


def _unpaired(value: list[list[Any]]) -> IndexedGraph | None:
    """The graph, if the rows are not its edges. Raises if they may be either."""
    widths = set(map(len, value))
    is_plain = widths == {2} or (widths == {3} and len(value) > 100)
    if (is_plain and not _may_be_lists(value)) or not all(map(is_flat, value)):
        return None
    rows = [tuple(str(cell).removesuffix(".0") for cell in row) for row in value]
    if max(widths) > 3:  # no edge is as long, so every cell must be a vertex
        for row in value:
            for place in range(len(row)):
                name_at(row, place)
    elif not all(cell.isdigit() or cell == "-1" for row in rows for cell in row):
        return None
    as_lists, as_pairs = ("the neighbours of each vertex", "neighbours"), ("edges", "pairs")
    if (form := lists.symmetric_form(rows)) and len(form) == len(rows):
        graph = lists.graph_of(form)
        if widths != {2}:
            return graph
        if set(map(frozenset, graph.named_edges())) != set(map(frozenset, rows)):
            raise Fault(either(as_lists, as_pairs), value)
    elif are_columns(rows) and (max(widths) > 3 or rows[0][0] == rows[0][1]):
        return IndexedGraph.from_edges(zip(*rows, strict=True))
    elif len(widths) > 1 and (form := lists.numbered_form(rows, may_count=False)):
        if all(len(row) == 1 for row in form) or lists.is_symmetric(form):
            return lists.graph_of(form)
        if max(widths) > 3 or 0 in widths or sum(len(row) != 2 for row in rows) > 1:
            raise Fault("these are no pairs; --format neighbours reads one-sided lists", value)
    elif widths == {3} and len(rows) > 1 and {cell for row in rows for cell in row} == {"0", "1"}:
        raise Fault(f"the matrix has {len(rows):,} rows and 3 columns", value)
    elif widths == {3} and are_columns(rows) and _is_dense({*rows[0], *rows[1]}):
        raise Fault("these may be two weighted edges; --format columns reads three edges", value)
    return None


def _check_triples(rows: list[list[Any]]) -> None:
    """The lists of a cubic graph with a slip in them must not pass for weighted edges."""
    if len(rows) < 6 or any(len(row) != 3 for row in rows):
        return
    for first in (0, 1):
        lopsided = (
            place
            for place, row in enumerate(rows)
            for v in row
            if type(v) is not int
            or not 0 <= v - first < len(rows)
            or v - first == place
            or place + first not in rows[v - first]
        )
        if 0 < len(places := list(islice(lopsided, 3))) < 3:
            cause = "these look like lists of neighbours, but this one lacks its mirror image"
            raise Fault(cause, rows, places[0])


def _is_dense(numbers: set[str]) -> bool:
    return numbers <= set(map(str, range(len(numbers) + 1)))


def _may_be_lists(rows: list[list[Any]]) -> bool:
    """A quick look: as neighbours, the members of the first row would list vertex 0 or 1."""
    words = [str(cell).removesuffix(".0") for cell in rows[0][:2]]
    if len(rows) < 3 or not all(map(is_whole, words)):
        return False
    return any(
        all(first < v < len(rows) + first for v in map(int, words))
        and all(first in rows[int(v) - first] or str(first) in rows[int(v) - first] for v in words)
        for first in (0, 1)
    )


def _from_square(rows: list[list[Any]]) -> IndexedGraph | None:
    """``None`` for three weighted edges."""
    is_binary = all(row.count(0) + row.count(1) == len(row) for row in rows)
    for row in () if is_binary else rows:
        for place, entry in enumerate(row):
            if not isinstance(entry, int | float) or entry != entry:
                if len(rows) == 3:
                    return None
                raise Fault("a matrix must hold numbers", row, place)
    if not is_binary and any(row[i] for i, row in enumerate(rows)):
        if len(rows) == 3:
            return None
        if all(len(set(row)) == len(row) for row in rows) and (found := _unpaired(rows)):
            return found  # the lists of a complete graph, each after its vertex
    graph = Numbering(len(rows), first=0)
    for u, row in enumerate(rows):
        for v in compress(range(len(row)), row):
            graph.connect(str(u), str(v), directed=True)
    return graph.build(mirrored=True)
