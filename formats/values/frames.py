"""Data frames of edges, in the shapes that ``to_json`` and ``to_dict`` of pandas give them.

Most of these shapes are also maps from vertices to neighbours, and then mean another graph.
"""

from typing import Any, NamedTuple

from ...layout.graph import GraphBuilder, IndexedGraph
from .faults import Fault, name_at

Cell = tuple[Any, Any]  # a holder, and the key of a vertex in it

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("row", "col"))


class Frame(NamedTuple):
    """``is_certain`` says that it is neither a table of vertices nor a map to neighbours."""

    edges: list[tuple[Cell, Cell]]
    is_certain: bool

    def pairs(self) -> list[tuple[str, str]]:
        return [(name_at(*source), name_at(*target)) for source, target in self.edges]


def from_frame(value: Any, directed: bool) -> IndexedGraph | None:
    frame = frame_in(value)
    if frame is None:
        return None
    if not frame.is_certain:
        cause = "if this is a data frame of edges, add --format columns"
        if isinstance(value, dict) and "data" not in value:
            cause += "; if it maps vertices to neighbours, give every vertex an entry"
        raise Fault(cause, value)
    builder = GraphBuilder()
    for source, target in frame.pairs():
        builder.add_edge(source, target, directed)
    return builder.build()


def frame_in(value: Any) -> Frame | None:
    if isinstance(value, list):
        return _records(value)
    if not isinstance(value, dict) or len(value) < 2:
        return None
    if {"columns", "data"} <= value.keys():
        return _split(value["columns"], value["data"])
    return _by_column(value) or _by_row(value)


def _records(rows: list[Any]) -> Frame | None:
    if not rows or not isinstance(rows[0], dict) or {"source", "target"} <= rows[0].keys():
        return None  # the list of edges reads those, even if their other keys differ
    ends = _end_columns(list(rows[0]))
    if not ends or not _are_alike(rows):
        return None
    return Frame([((row, ends[0]), (row, ends[1])) for row in rows], _are_ends(ends))


def _split(columns: Any, rows: Any) -> Frame | None:
    if not isinstance(columns, list) or not isinstance(rows, list) or not _are_alike(rows):
        return None
    ends = _end_columns(columns)
    if not ends or not isinstance(rows[0], list) or len(rows[0]) != len(columns):
        return None
    source, target = map(columns.index, ends)
    return Frame([((row, source), (row, target)) for row in rows], _are_ends(ends))


def _by_column(value: dict[Any, Any]) -> Frame | None:
    ends = _end_columns(list(value))
    if not ends or not _are_alike([value[end] for end in ends]):
        return None
    first, second = value[ends[0]], value[ends[1]]
    if not all(isinstance(c, list | dict) and len(c) == len(first) for c in value.values()):
        return None
    places = list(first) if isinstance(first, dict) else range(len(first))
    edges: list[tuple[Cell, Cell]] = [((first, place), (second, place)) for place in places]
    if _named_ends(list(value)):  # vertices with these names would occur in the lists
        cells = [holder[key] for edge in edges for holder, key in edge]
        return None if any(key in value for key in (*cells, *places)) else Frame(edges, True)
    if isinstance(first, list):  # a list of neighbours repeats none of them
        is_frame = len(value) == 2 and min(len(set(first)), len(set(second))) < len(first)
        return Frame(edges, False) if is_frame and _is_simple(edges) else None
    is_upright = len(value) == 2 or len(first) > 2  # or else it is three rows of two
    return _unnamed(value, edges) if is_upright and _count_up(places) else None


def _by_row(value: dict[Any, Any]) -> Frame | None:
    rows = list(value.values())
    ends = _end_columns(list(rows[0])) if isinstance(rows[0], dict) else None
    if not ends or not _are_alike(rows):
        return None
    edges: list[tuple[Cell, Cell]] = [((row, ends[0]), (row, ends[1])) for row in rows]
    if _named_ends(list(rows[0])):
        return None if any(end in value for end in ends) else Frame(edges, True)
    return _unnamed(value, edges) if _count_up(value) else None


def _unnamed(value: dict[Any, Any], edges: list[tuple[Cell, Cell]]) -> Frame | None:
    """If the columns are numbered like the rows, it would have loops as a map."""
    inner = next(iter(value.values()))
    if not _is_simple(edges) or not _are_alike(list(value.values())):
        return None
    if inner.keys() == value.keys():  # a matrix, or a frame that may lie either way
        is_symmetric = all(value[u][v] == value[v][u] for u in value for v in value)
        is_matrix = (is_symmetric and len(value) > 2) or not any(value[u][u] for u in value)
        return None if is_matrix else Frame(edges, False)
    return Frame(edges, _count_up(value) and _count_up(inner))


def _are_ends(columns: tuple[Any, Any]) -> bool:
    return _count_up(columns) or _named_ends(list(columns)) is not None


def _named_ends(columns: list[Any]) -> tuple[Any, Any] | None:
    keys = {str(column).lower(): column for column in columns}
    return next(((keys[u], keys[v]) for u, v in _ENDS if u in keys and v in keys), None)


def _end_columns(columns: list[Any]) -> tuple[Any, Any] | None:
    """Those named so, or the only two, or the first two of three without names."""
    is_plain = len(columns) == 2 or (len(columns) == 3 and _count_up(columns))
    return _named_ends(columns) or ((columns[0], columns[1]) if is_plain else None)


def _count_up(keys: Any) -> bool:
    return all(str(key) == str(number) for number, key in enumerate(keys))


def _are_alike(lines: list[Any]) -> bool:
    """Whether rows or columns have the same places, and hold neither lists nor maps."""

    def places(line: Any) -> object:
        return line.keys() if isinstance(line, dict) else len(line)

    return bool(lines) and all(
        isinstance(line, list | dict)
        and line
        and places(line) == places(lines[0])
        and not any(
            isinstance(cell, list | tuple | dict)
            for cell in (line.values() if isinstance(line, dict) else line)
        )
        for line in lines
    )


def _is_simple(edges: list[tuple[Cell, Cell]]) -> bool:
    """Whether the cells could be vertices, and pair up without a loop or a repeat."""
    pairs = {(left[u], right[v]) for (left, u), (right, v) in edges}
    are_names = all(isinstance(end, str) or (end or 0) % 1 == 0 for pair in pairs for end in pair)
    return are_names and len(pairs) == len(edges) > 1 and all(u != v for u, v in pairs)
