"""Several edge lists in one file, with no counts above them."""

from collections.abc import Iterator

from ...layout.graph import IndexedGraph
from ..files.numbering import is_number, is_whole
from ..files.text import Text
from .counted import is_end_row
from .edge_lists import edges_of
from .headers import Columns
from .rows import Row, Table, split_table


def read(text: Text) -> Iterator[IndexedGraph]:
    """End rows or headings divide the lists, or else empty lines and comments do."""
    table = split_table(text)
    table.close_gaps()
    dividers = {row for row in table.rows if is_end_row(row) or _is_heading(row)}
    if dividers and all(is_number(row[0]) for row in table.rows if row not in dividers):
        parts = _cut_at(table, dividers)
    else:
        parts = [table.part(block.start, block.stop) for block in table.blocks() if block]
    yield from (edges_of(part, Columns()) for part in parts)


def ended_lists(table: Table) -> list[Table]:
    """The lists, if there are several and the same row ends each, such as ``-1 -1`` or ``0``."""
    rows, mark = table.rows, table.rows[-1]
    if not (is_end_row(mark) or mark == ("0",)) or rows.count(mark) < 2:
        return []
    edges = (row for row in rows if row != mark)
    if not all(row[1:] and mark[0] not in row[:2] and all(map(is_whole, row[:2])) for row in edges):
        return []
    parts = _cut_at(table, {mark})
    return parts if len(parts) > 1 else []


def _is_heading(row: Row) -> bool:
    return not is_number(row[0])


def _cut_at(table: Table, dividers: set[Row]) -> list[Table]:
    cuts = [place for place, row in enumerate(table.rows) if row in dividers]
    spans = zip([-1, *cuts], [*cuts, len(table.rows)], strict=True)
    return [table.part(above + 1, end) for above, end in spans if end > above + 1]
