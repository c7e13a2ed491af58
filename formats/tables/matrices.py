"""Adjacency matrices: with or without headings, and one or several in a file."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...layout.errors import InputError
from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.numbering import count_mismatch, is_nonzero, is_number, is_whole, without_mirrors
from ..files.text import Text, shown
from .rows import Row, Table, split_table

_BITS = frozenset(("0", "1", "0.", "1.", "0.0", "1.0", ""))


def read(text: Text) -> Iterator[IndexedGraph]:
    table = split_table(without_brackets(text))
    if table.rows:
        yield from map(matrix_of, several_matrices(table) or [table])


def matrices_in(table: Table) -> list[Table]:
    """The rows of each matrix, if the table has that shape. Two rows may be a title."""
    if several := several_matrices(table):
        return several
    for titles in range(min(3, len(table.rows))):
        below = table.part(titles) if titles else table
        if _is_matrix(matrix_rows(below)):
            if titles:
                table.note(0, f"skipped {table.shown(0)} as the title of a matrix")
            return [below]
        if is_number(below.rows[0][0]) or (table.separator and len(below.rows[0]) > 1):
            break
    return []


def several_matrices(table: Table) -> list[Table]:
    """Square blocks that take up all the rows, each perhaps below its size or a title."""
    blocks: list[Table] = []
    titles, start = [], 0
    while start < len(table.rows):
        if not is_number(table.rows[start][0]):
            titles.append(start)
            start += 1
        block, start = _block_at(table, start)
        if block is None:
            return []
        blocks.append(block)
    if len(blocks) < 2 or all(len(block.rows) < 3 for block in blocks):
        return []
    if titles:
        table.note(titles[0], f"skipped {table.shown(titles[0])} as the title of a matrix")
    return blocks


def _block_at(table: Table, start: int) -> tuple[Table | None, int]:
    """The matrix that starts in this row, and the row after it.

    Other tables can be cut into squares too, so its diagonal must be zero, and it must be
    symmetric unless it has only zeros and ones and stands apart.
    """
    opening = [_entries(row) for row in table.rows[start : start + 2]]
    if not opening:
        return None, start
    if len(opening) == 2 and table.rows[start] == (str(len(opening[1])),):
        start += 1
        del opening[0]
    end = start + len(opening[0])
    block = table.part(start, end)
    rows = block.rows = [_entries(row) for row in block.rows]
    if len(rows) < end - start or not all(len(r) == len(rows) and is_number(r[0]) for r in rows):
        return None, end
    if not all(is_number(row[i]) and not _value(row[i]) for i, row in enumerate(rows)):
        return None, end
    is_apart = end == len(table.rows) or table.lines[end] > table.lines[end - 1] + 1
    is_apart = is_apart or len(table.rows[end]) == 1 < len(table.rows[end - 1])
    if is_symmetric(rows) or (is_apart and all(map(_BITS.issuperset, rows))):
        return block, end
    return None, end


def _value(number: str) -> float:
    return float(number.replace(",", "."))


def _entries(row: Row) -> Row:
    return tuple(row[0]) if len(row) == 1 and row[0] and not row[0].strip("01") else row


def is_symmetric(rows: list[Row]) -> bool:
    is_square = all(len(row) == len(rows) for row in rows)
    return is_square and rows == list(zip(*rows, strict=True))


def _is_matrix(rows: list[Row]) -> bool:
    names = column_names(rows)
    if names is not None:
        labelled = not rows[0][0] or set(names) == {row[0] for row in rows[1:]}
        if not rows[0][0] and len(set(names) & {row[0] for row in rows[1:]}) > 1:
            return True  # whatever is wrong with its entries is then the error to report
        entries = [cell for row in rows[1:] for cell in row[labelled:]]
        if labelled and all(cell in ("", "-") or is_number(cell) for cell in entries):
            return not rows[0][0] or len(rows[1]) > 2 or len(names) > 2
        return len(names) > 2 and all(len(r) == len(names) for r in rows) and set(entries) <= _BITS
    body = rows[1:] if len(rows[0]) == 1 and is_whole(rows[0][0]) else rows
    if len(body) < 2 or len(body[0]) < 3:
        return False
    if all(_BITS.issuperset(row) for row in body):
        return True  # also if it is not square, which then is the error to report
    if not all(len(row) == len(body) and all(map(is_number, row)) for row in body):
        return False
    zero = [[_value(cell) == 0 for cell in row] for row in body]
    return all(row[i] for i, row in enumerate(zero))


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
        hint = "; is it truncated?" if size < width else "; for edges, name two with --columns"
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
