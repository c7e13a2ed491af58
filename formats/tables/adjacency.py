"""The readers of adjacency lists: plain, numbered, and networkx's with a line for each edge."""

from collections.abc import Iterator
from dataclasses import replace

from ...layout.graph import IndexedGraph
from ..files.numbering import is_whole
from ..files.text import Text, shown
from .colon_lists import colon_graphs, colon_table
from .lists import (
    Rows,
    graph_of,
    has_edges,
    is_closed,
    is_simple,
    lists_of,
    numbered_form,
    several_lists,
    symmetric_form,
    symmetric_forms,
)
from .rows import Table, split_table


def read_lists(text: Text) -> Iterator[IndexedGraph]:
    if found := colon_table(text):
        yield from colon_graphs(*found, guessed=False)
    else:
        table = split_table(text)
        yield from map(lists_of, several_lists(table, is_closed) or [table])


def read_numbered(text: Text) -> Iterator[IndexedGraph]:
    """Row i holds the neighbours of vertex i."""
    if (table := (colon_table(text) or (split_table(text),))[0]).rows:
        forms = _several_forms(table)
        yield from map(graph_of, forms) if forms else [numbered_graph(text, table.rows, True)]


def numbered_graph(text: Text, rows: Rows, may_count: bool) -> IndexedGraph:
    """``may_count`` says whether the first row may be the number of the others."""
    line = next(text.lines())[0]
    if (form := symmetric_form(rows)) and (may_count or len(form) == len(rows)):
        return graph_of(form)
    form = numbered_form(rows, may_count)
    if form is None:
        cause = f"the {len(rows):,} rows are not the neighbours of as many numbered vertices"
        raise text.error(line, cause)
    from_one = [(str(number), *row[1:]) for number, row in enumerate(form, 1)]
    if has_edges(form) and from_one != form and is_closed(from_one) and is_simple(from_one):
        text.note(
            line, "the lists are counted from 0; if they start at 1, write '1: 2 3' and so on"
        )
    return graph_of(form)


def _several_forms(table: Table) -> list[Rows]:
    """Those of several graphs, if each block of rows is complete by itself."""
    if forms := symmetric_forms(table):
        return forms
    if symmetric_form(table.rows):
        return []
    blocks = [table.rows[block.start : block.stop] for block in table.blocks()]
    forms = list(filter(None, map(numbered_form, blocks)))
    return forms if len(forms) == len(blocks) > 1 else []


def read_multiline(text: Text) -> Iterator[IndexedGraph]:
    table = gathered_lists(split_table(text))
    yield from map(lists_of, several_lists(table, is_closed) or [table])


def gathered_lists(table: Table) -> Table:
    """Make one row of each ``vertex degree`` and the lines with its neighbours."""
    lists, place = replace(table, rows=[], lines=[]), 0
    while place < len(table.rows):
        row = table.rows[place]
        if len(row) != 2 or not is_whole(row[1]):
            raise table.error(place, f"expected a vertex and its degree, not {table.shown(place)}")
        below = table.rows[place + 1 : place + 1 + int(row[1])]
        if len(below) < int(row[1]):
            raise table.error(place, f"the file is truncated in the list of {shown(row[0])}")
        lists.rows.append((row[0], *(neighbour[0] for neighbour in below)))
        # Only what stands between two lists is a gap.
        skipped = table.lines[place] - table.lines[place - 1] - 1 if place else 0
        lists.lines.append(lists.lines[-1] + 1 + skipped if place else table.lines[0])
        place += 1 + len(below)
    return lists
