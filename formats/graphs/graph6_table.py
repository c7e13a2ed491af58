"""Tables with a graph in graph6 on each line, beside its invariants or its number."""

import re
from typing import NamedTuple

from .graph6 import OFFSET, has_graph6_length

SAMPLE = 50  # lines that decide
MAX_HEADINGS = 3  # lines of title and header
MAX_COLUMNS = 20


class GraphColumn(NamedTuple):
    """``place`` counts from 0. ``headings`` are the lines above the first graph."""

    place: int
    headings: list[bytes]

    def cell(self, line: bytes) -> bytes | None:
        """Nothing for a heading or an empty row. A short line is left to the decoder to refuse."""
        if line in self.headings or not (cells := _cells(line)):
            return None
        return cells[self.place] if self.place < len(cells) else line


def graph_column(lines: list[bytes], is_named: bool) -> GraphColumn | None:
    """The one column in which most cells are graphs. ``is_named`` says that graphs are expected.

    Otherwise short words such as Bo and Cy, which happen to be graph6, are taken for vertices.
    """
    lines = [line for line in lines if _cells(line)][:SAMPLE]
    rows = [_cells(line) for line in lines]
    columns: dict[int, dict[int, bytes]] = {}  # the graphs of each, by their row
    for number, row in enumerate(rows):
        for place, cell in enumerate(row[:MAX_COLUMNS] if row[1:] else ()):
            if _is_graph(cell, is_named):
                columns.setdefault(place, {})[number] = cell
    found = [
        (place, graphs)
        for place, graphs in columns.items()
        if min(graphs) <= min(MAX_HEADINGS, len(graphs) - (not is_named))
        and 4 * len(graphs) >= 3 * (len(rows) - min(graphs))
    ]
    if len(found) != 1 or not (is_named or _are_no_vertices(list(found[0][1].values()), rows)):
        return None
    place, graphs = found[0]
    return GraphColumn(place, lines[: min(graphs)])


def _cells(line: bytes) -> list[bytes]:
    """None of these separators is in the alphabet of graph6."""
    return re.findall(rb'[^\s,;"]+', line)


def _is_graph(cell: bytes, is_named: bool) -> bool:
    if is_named and re.fullmatch(rb"[:&][?-~]+", cell):
        return True
    return re.fullmatch(rb"[?-~]{2,}", cell) is not None and has_graph6_length(cell)


def _are_no_vertices(cells: list[bytes], rows: list[list[bytes]]) -> bool:
    """Each is listed once, and not all look like the names that people give."""
    words = [word for row in rows for word in row]
    are_names = all(re.fullmatch(rb"[A-Z](?:[a-z]{1,2}|[A-Z]{1,3})", cell) for cell in cells)
    return (
        not are_names
        and all(words.count(cell) == 1 for cell in cells)
        and all(map(_is_padded, cells))
    )


def _is_padded(cell: bytes) -> bool:
    """Whether the bits after the last edge are zero. Long cells need no such evidence."""
    n = cell[0] - OFFSET
    return len(cell) > 20 or (cell[-1] - OFFSET) % (1 << -(n * (n - 1) // 2) % 6) == 0
