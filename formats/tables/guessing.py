"""Deciding whether rows are edges, adjacency lists or a matrix, or that nobody can tell.

The same rows can be several graphs. A reading is chosen silently when the others make no sense,
with a note when they are far-fetched, and not at all when they are plausible.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ...layout.graph import IndexedGraph
from ..files.numbering import is_whole
from ..files.text import Text
from .adjacency import (
    colon_table,
    column_names,
    lists_of,
    matrix_of,
    matrix_rows,
    without_brackets,
)
from .edge_lists import MARK, edges_of, leading_counts, read_edges
from .headers import Columns, take_named_header, take_preamble
from .lookalikes import with_checked_names
from .rows import Row, Table, is_number, split_table

_SEPARATORS = {"csv": ",;", "tsv": "\t"}
_BITS = frozenset(("0", "1", "0.", "1.", "0.0", "1.0", ""))


def read_csv(text: Text) -> Iterator[IndexedGraph]:
    yield read_table(text, "csv")[1]


def read_tsv(text: Text) -> Iterator[IndexedGraph]:
    yield read_table(text, "tsv")[1]


def read_table(text: Text, suggested: str | None) -> tuple[str, IndexedGraph]:
    """The kind of table and its graph. ``suggested`` is the format of the file's extension."""
    if text.content.startswith(MARK):
        return "edges", next(read_edges(text))
    if table := colon_table(text):
        return "adjacency", lists_of(table)
    table = split_table(without_brackets(text), _SEPARATORS.get(suggested or "", ""))
    if suggested == "adjacency":
        return "adjacency", lists_of(table)
    if columns := take_named_header(table):
        return "edges", with_checked_names(table, edges_of(table, columns))
    if not table.rows:
        raise text.error(text.last_line, "the file holds nothing but comments")
    if suggested != "edges":
        for titles in range(min(3, len(table.rows))):
            below = replace(table, rows=table.rows[titles:], lines=table.lines[titles:])
            if _is_matrix(matrix_rows(below)):
                if titles:
                    table.note(0, f"skipped {table.shown(0)} as the title of a matrix")
                return "matrix", matrix_of(below)
            if is_number(below.rows[0][0]) or (table.separator and len(below.rows[0]) > 1):
                break
    table.close_gaps()
    has_header = take_preamble(table)
    _refuse_other_formats(table)
    if not has_header and _are_lists(table, suggested == "edges"):
        table.note(0, "read as adjacency lists; --format edges takes two columns only")
        return "adjacency", lists_of(table)
    graph = with_checked_names(table, edges_of(table, Columns()))
    _note_doubts(table, has_header)
    return "edges", graph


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
    zero = [[float(cell.replace(",", ".")) == 0 for cell in row] for row in body]
    return all(row[i] for i, row in enumerate(zero))


def _refuse_other_formats(table: Table) -> None:
    rows = table.rows
    if all(len(row) == 1 for row in rows):
        raise table.error(
            0,
            f"{table.shown(0)} is no edge, and nor is any other line; name the format with "
            "--format (--format edges reads the lines as isolated vertices)",
        )
    _refuse_counts(table)
    triples = [row for row in rows if len(row) > 2]
    if triples and all(row[0] == "e" and all(map(is_whole, row[1:3])) for row in triples):
        raise table.error(
            rows.index(triples[0]),
            "this looks like DIMACS without its line 'p edge n m'; if e is a vertex, "
            "add --format edges",
        )
    if parting := re.search(r"(?m)^#[ \t]*$", table.text.content):
        line = table.text.line_at(parting.start())
        ids = [row[0] for row, number in zip(rows, table.lines, strict=True) if number < line]
        ends = {cell for row in rows[len(ids) :] for cell in row[:2]}
        if ends and len(set(ids)) == len(ids) and ends <= set(ids) and len(rows[0]) > 1:
            raise table.text.error(line, _either("TGF's divider", "tgf", "a comment", "edges"))


def _refuse_counts(table: Table) -> None:
    """A first row of numbers that happen to be the size of the graph below may be a header."""
    head, start = leading_counts(table)
    rows = table.rows[start:] if len(head) <= 3 and all(map(is_whole, head)) else []
    if not rows:
        return
    n, m = int(head[0]), int(head[1]) if head[1:] else None
    fits_metis = m and len(rows) <= n and len(rows) < m and sum(map(len, rows)) == 2 * m
    if fits_metis and head[2:] in ((), ("0",)) and _all_within(rows, n, None):
        raise table.error(0, _either("a METIS header", "metis", "an edge", "edges"))
    if len(head) == 3 or len(rows[0]) == 1 or not _all_within(rows, n, 2):
        return
    used = len({cell for row in rows for cell in row[:2]})
    if used <= n and m in (None, len(rows)):
        other = "a vertex" if len(table.rows[0]) == 1 else "an edge"
        cause = _either("a header with the counts", "counted", other, "edges")
        raise table.error(0, f"{table.shown(0)}: {cause}")
    if m is not None and m > n >= used >= n - 1 > 1:
        table.note(0, f"read as an edge; if these are counts, the file has not {m:,} edges")


def _all_within(rows: list[Row], n: int, columns: int | None) -> bool:
    cells = (cell for row in rows for cell in row[:columns])
    return all(is_whole(cell) and int(cell) <= n for cell in cells)


def _either(one: str, one_format: str, other: str, other_format: str) -> str:
    return (
        f"this may be {one} or {other}; say which with "
        f"--format {one_format} or --format {other_format}"
    )


def _are_lists(table: Table, named_as_edges: bool) -> bool:
    """Whether the cells after the second are neighbours. Raises if that cannot be told."""
    rows = table.rows
    wide = [place for place, row in enumerate(rows) if row[2:] and not row[2].startswith("{")]
    if not wide:
        return False
    extras = {cell for place in wide for cell in rows[place][2:]} - {""}
    ends = {cell for row in rows for cell in row[:2]}
    heads = {row[0] for row in rows}
    is_ragged = len({len(rows[place]) for place in wide}) > 1 or len(wide) < len(rows)
    could_be = len(heads) == len(rows) and all(len(set(row)) == len(row) for row in rows)
    if could_be and extras | ends <= heads and not named_as_edges:
        darts = {(row[0], cell) for row in rows for cell in row[1:]}
        if any(len(row) == 1 for row in rows) or all((v, u) in darts for u, v in darts):
            return True
    if all(map(is_number, extras)):
        like_names = all(map(is_whole, extras)) and any(map(is_whole, ends)) and not named_as_edges
        is_long = any(len(rows[place]) > 3 for place in wide)
        is_list_like = is_long and (is_ragged or (len(heads) == len(rows) and extras <= ends))
        if not like_names or not (could_be or is_list_like):
            return False
        if not is_ragged and not extras <= ends:
            table.note(wide[0], "read as weighted edges; --format adjacency reads neighbours")
            return False
    elif extras.isdisjoint(ends) and len(rows) > 1:  # one row may hold all the edges
        # Between blanks, a third word may be the rest of a name.
        has_columns = table.separator is not None or named_as_edges
        if (has_columns and not is_ragged) or (table.separator and not could_be):
            if could_be and not named_as_edges:
                table.note(wide[0], "read two columns only; --format adjacency reads neighbours")
            return False
    cause = _either("a list of neighbours", "adjacency", "an edge with attributes", "edges")
    hint = "" if table.separator or all(map(is_number, extras)) else " (quote names with spaces)"
    raise table.error(wide[0], f"{table.shown(wide[0])}: {cause}{hint}")


def _note_doubts(table: Table, has_header: bool) -> None:
    rows = table.rows
    first = set(rows[0][:2])
    may_head = not has_header and len(first) == 2 < len(rows) and not any(map(is_number, first))
    if may_head and all(first.isdisjoint(row[:2]) for row in islice(rows, 1, None)):
        table.note(0, f"read {table.shown(0)} as an edge; if it is a heading, put # before it")
    if len(rows[-1]) == 1 and len(rows[-2]) > 1 and not table.text.content.endswith("\n"):
        table.note(-1, f"read {table.shown(-1)} as a vertex; is the file truncated?")
