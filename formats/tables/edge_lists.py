"""One edge a row. A row with one name is a vertex, and later columns are ignored."""

import re
from collections.abc import Iterator

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.numbering import is_number
from ..files.text import Text, shown
from .headers import Columns, take_header
from .rows import ARROWS, Row, Table, split_table

# The first line of a written edge list that would lose something without it. It stops all guesses.
MARK = "# linlay edge list"
DIRECTED_MARK = f"{MARK}, directed"


def read_edges(text: Text) -> Iterator[IndexedGraph]:
    table = split_table(text)
    is_marked = text.content.startswith(MARK)
    columns = None if is_marked else take_header(table, prefer_edge=True)
    if columns is None:
        table.close_gaps()
    yield edges_of(table, columns or Columns(), text.content.startswith(DIRECTED_MARK))


def read_indexed_edges(text: Text) -> Iterator[IndexedGraph]:
    """Each edge follows the number of its row, as in a data frame saved without its header."""
    yield edges_of(split_table(text), Columns(1, 2))


def edges_of(table: Table, columns: Columns, directed: bool = False) -> IndexedGraph:
    builder = GraphBuilder()
    source, target, kind, header = columns
    width, arrows = max(source, target) + 1, table.arrows
    for place, row in enumerate(table.rows):
        if header and row == header:  # sheets pasted one below the other
            continue
        if (
            header
            and len(row) > max(width, len(header))
            and not _is_weight(row[len(header)], header)
        ):
            raise table.error(place, "this row has more cells than the header; quote long names")
        if len(row) < width or (table.separator and not (row[source] and row[target])):
            builder.add_node(_lone_vertex(table, place, columns))
            continue
        points = directed or table.lines[place] in arrows
        if kind is not None and len(row) > kind:
            points = row[kind].lower() == "directed"
        builder.add_edge(row[source], row[target], points)
        if len(row) > 3 and row[2] in ARROWS and not table.separator:
            raise table.error(place, "a chain of edges needs one line for each edge")
    return builder.build()


def _is_weight(surplus: str, header: Row) -> bool:
    """Whether a cell without a heading is harmless, and not the sign of a name cut in two."""
    return surplus.startswith("{") or (len(header) == 2 and is_number(surplus))


def _lone_vertex(table: Table, place: int, columns: Columns) -> str:
    """A row with one name, unless it is more likely an edge that went wrong."""
    row = table.rows[place]
    names = [row[column] for column in columns[:2] if column is not None and column < len(row)]
    names = list(filter(None, names)) or names
    if len(names) != 1 or sum(map(bool, row)) > 1 + min(columns.source, columns.target):
        raise table.error(place, f"the edge {table.shown(place)} lacks an end")
    name = names[0]
    is_pair = re.fullmatch(r"\w+[,;|\t]\s*\w+.*|\d+(?: +|-)\d+.*", name) or (
        " " in name and name[0] != "(" and not table.cells.isdisjoint(name.split())
    )
    if is_pair and table.lines[place] not in table.with_quotes:
        raise table.error(
            place,
            f"{shown(name)} is not separated like the other rows; "
            "if it is one name, put it in double quotes",
        )
    return name
