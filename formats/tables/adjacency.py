"""Adjacency lists and adjacency matrices."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...layout.errors import InputError
from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.numbering import count_mismatch, is_nonzero, is_whole, without_mirrors
from ..files.quoting import QUOTED, unquoted
from ..files.text import Text, shown
from .rows import COMMENTS, Row, Table, is_number, split_table

_COLON_ROW = rf'\s*({QUOTED}|[^\s:,;"]++)[ \t]*:(?=\s|$|[\[{{]|\d+(?:[ ,]+\d+)*[ ;,]*$)(.*)'


def read_lists(text: Text) -> Iterator[IndexedGraph]:
    yield lists_of(colon_table(text) or split_table(text))


def colon_table(text: Text) -> Table | None:
    """The rows of ``a: b c`` or ``a: [b, c]``, if that is how the text is written."""
    table, title, pattern = Table(text, None), 0, re.compile(_COLON_ROW)
    for number, line in text.lines():
        if line.lstrip().startswith(COMMENTS):
            continue
        if found := pattern.match(line):
            rest = re.sub(r"\s#\s.*|(?<=\d)\.\s*$", "", found[2])  # dreadnaut ends with a stop
            words = [found[1], *re.findall(rf"{QUOTED}|[^\s,;\[\]{{}}]+", rest)]
            table.rows.append(tuple(map(unquoted, words)))
            table.lines.append(number)
        elif len(table.rows) > 1:
            raise text.error(number, f"expected 'vertex: neighbours', not {shown(line)}")
        elif title or table.rows:
            return None
        else:
            title = number
    if title and len(table.rows) < 2:
        return None
    if title:
        text.note(title, "skipped as a title, since it has no colon")
    return table if table.rows else None


def lists_of(table: Table) -> IndexedGraph:
    """Each row is a vertex and its neighbours. The rows give the vertex order."""
    builder = GraphBuilder()
    for place, row in enumerate(table.rows):
        if not row[0] and table.separator:
            raise table.error(place, "this row does not start with a vertex")
        builder.add_node(row[0])
    for (vertex, *neighbours), line in zip(table.rows, table.lines, strict=True):
        for neighbour in filter(None, neighbours):
            builder.add_edge(vertex, neighbour, line in table.arrows)
    return replace(builder.build(), repeats=0)


def read_matrix(text: Text) -> Iterator[IndexedGraph]:
    table = split_table(without_brackets(text))
    if table.rows:
        yield matrix_of(table)


def without_brackets(text: Text) -> Text:
    """Sage and numpy print each row of a matrix in square brackets."""
    if not re.fullmatch(r"\s*+\[[-+\d\s.,\[\]e]*+", text.content):
        return text
    return replace(text, content=re.sub(r"\],?|\[", " ", text.content))


def matrix_rows(table: Table) -> list[Row]:
    """The rows, with runs such as 0110 cut into their digits."""
    rows = table.rows
    if all(len(row) == 1 for row in rows) and len(rows) > 1:
        start = int(rows[0][0] == str(len(rows) - 1))
        if not any(row[0].strip("01") for row in rows[start:]):
            return rows[:start] + [tuple(row[0]) for row in rows[start:]]
    return rows


def column_names(rows: list[Row]) -> Row | None:
    """The first row, if it names the columns; the cell above the row names is left out."""
    head, size = rows[0], len(rows) - 1
    if size and len(head) in (size, size + 1):
        names = head[-size:]
        if sorted(names) == sorted(row[0] for row in rows[1:]) and len(set(names)) == size:
            has_corner = len(head) == size or not is_number(head[0])
            if has_corner and (len(head) > size or len(rows[1]) > size or not is_number(head[0])):
                return names
    if len(head) > 1 and not head[0]:
        return head[1:]
    if len(set(head)) == len(head) == size and (size > 2 or not any(map(is_number, head))):
        return head
    return None


def matrix_of(table: Table) -> IndexedGraph:
    """An entry that is not zero is an edge. A matrix that is not symmetric is directed."""
    rows = matrix_rows(table)
    names = column_names(rows)
    has_count = names is None and len(rows) > 1 and len(rows[0]) == 1 and is_whole(rows[0][0])
    start = int(names is not None or has_count)
    size = len(rows) - start
    if has_count and int(rows[0][0]) != size:
        raise table.error(0, count_mismatch(int(rows[0][0]), size, "rows"))
    width = len(names) if names else max(map(len, rows[start:]))
    if width != size:
        hint = "; is it truncated?" if size < width else ""
        raise table.error(-1, f"the matrix has {size:,} rows and {width:,} columns{hint}")
    has_row_names = names is not None and (
        len(rows[0]) > size
        or len(rows[1]) > size
        or sorted(names) == sorted(r[0] for r in rows[1:])
    )
    names = names or tuple(map(str, range(size)))
    builder = GraphBuilder()
    for name in names:
        builder.add_node(name)
    if len(builder.index) < size:
        raise table.error(0, "two columns of the matrix have the same name")
    unread = set(names)
    for place, row in enumerate(rows[start:], start):
        vertex, entries = (row[0], row[1:]) if has_row_names else (names[place - start], row)
        try:
            if vertex not in unread:
                raise InputError(f"the row {shown(vertex)} has no column of its own")
            unread.remove(vertex)
            if len(entries) > size or (len(entries) < size and not _may_end_early(table, place)):
                raise InputError(f"this row has {len(entries):,} entries instead of {size:,}")
            for name, entry in zip(names, entries, strict=False):
                if entry and entry != "0" and entry != "-" and is_nonzero(entry):
                    builder.add_edge(vertex, name, directed=True)
        except InputError as error:
            raise table.error(place, error) from None
    return without_mirrors(builder.build())


def _may_end_early(table: Table, place: int) -> bool:
    """A sheet may leave its zeros blank. A last row without its separators was cut off."""
    if table.separator is None:
        return False
    if place < len(table.rows) - 1:
        return True
    return table.text.content.rstrip("\n ").endswith(table.separator)
