"""The formats whose rows may be the lines of a table, or the members of a list in brackets."""

from collections.abc import Iterator

from ...layout.graph import IndexedGraph
from ..files.text import Text
from ..tables import adjacency
from ..tables.edge_lists import edges_of
from ..tables.headers import turned
from ..tables.notations import graph_of_columns
from ..tables.rows import split_table
from .expressions import rows_of_each


def read_neighbours(text: Text) -> Iterator[IndexedGraph]:
    if not _is_in_brackets(text):
        return adjacency.read_numbered(text)
    return (adjacency.numbered_graph(text, rows, False) for rows in rows_of_each(text) if rows)


def read_columns(text: Text) -> Iterator[IndexedGraph]:
    if _is_in_brackets(text):
        yield from (graph_of_columns(text, rows) for rows in list(rows_of_each(text)))
    else:
        table = split_table(text)
        found = turned(table)
        yield edges_of(*found) if found else graph_of_columns(text, table.rows)


def _is_in_brackets(text: Text) -> bool:
    return text.content.lstrip().startswith(("[", "{"))
