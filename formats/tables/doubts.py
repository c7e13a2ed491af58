"""Whether a guessed reading accounts for the whole table. Each check raises if it does not."""

import re
from collections import Counter
from itertools import chain, islice

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import is_number, is_whole
from ..files.text import shown
from .counted import is_end_row
from .extra_columns import check_extra_columns
from .lists import end_mark, has_edges, is_symmetric
from .lookalikes import check_cuts
from .rows import Row, Table, either

_HEADING = r"(?i)graph\w*|nodes?|vert(?:ex|ices)|edges?|order|size|.*[=:]\d*"


def check_rows(table: Table, is_named: bool) -> None:
    """Before reading edges. ``is_named`` says that a header or the extension announces them."""
    widths = Counter(map(len, table.rows))
    if widths.keys() == {1}:
        raise table.error(
            0,
            f"{table.shown(0)} is no edge, and nor is any other line; name the format with "
            "--format (--format edges reads the lines as isolated vertices)",
        )
    _check_other_formats(table)
    _check_counts(table, widths)
    if max(widths) > 2:
        check_extra_columns(table, is_named)


def check_edges(table: Table, graph: IndexedGraph, is_named: bool) -> None:
    """After reading edges."""
    _check_end_rows(table, graph)
    _check_blocks(table, graph)
    if not is_named and (graph.loops or graph.repeats):
        _check_waste(table, graph)
    _check_headings(table, graph)
    _check_lone_rows(table, graph)


def check_lists(table: Table) -> None:
    rows = table.rows
    if end_mark(rows) == "0" and len(rows) > 1:
        choice = either(("a mark that ends each list", "neighbours"), ("a vertex", "adjacency"))
        raise table.error(0, f"0 ends every row: {choice}")
    heads = {row[0] for row in rows}
    strangers = {cell for row in rows for cell in row} - heads - {""}
    wasted = sum(len(row) - len(set(row)) for row in rows if "" not in row)
    literally = "--format adjacency reads it as it stands"
    if wasted > 2 and 3 * wasted >= sum(map(len, rows)) - len(rows):
        place = next(place for place, row in enumerate(rows) if len(set(row)) < len(row))
        raise table.error(place, f"this and other lists repeat names, as weights do; {literally}")
    check_cuts(table, sorted(name for name in strangers if not name.isalnum()))
    has_decimals = any("." in head for head in heads)
    for name in sorted(name for name in strangers if not name.isalnum()):
        if re.fullmatch(r"\w+(?:[:=/]|\(|\[)[-\d.]+[)\]]?|\(\d+\)", name) or (
            is_number(name) and "." in name and not has_decimals
        ):
            place = next(place for place, row in enumerate(rows) if name in row)
            raise table.error(place, f"{shown(name)} looks like a weight or a count; {literally}")
    if strangers and all(map(is_whole, heads)) and _is_cut(rows, heads):
        table.note(-1, f"vertex {min(strangers)} has no list of its own; is the file truncated?")
    if len(rows) > 1 and all(len(row) == 1 for row in rows):
        for place, row in enumerate(rows):
            if len(parts := re.split(r"\W+", row[0])) > 1 and not heads.isdisjoint(parts):
                raise table.error(
                    place, f"{table.shown(place)} has no known separator; {literally}"
                )


def _is_cut(rows: list[Row], heads: set[str]) -> bool:
    """Whether the vertices that have a list name each other both ways."""
    inner = [tuple(cell for cell in row if cell in heads) for row in rows]
    return has_edges(inner) and is_symmetric(inner)


def _check_other_formats(table: Table) -> None:
    rows = table.rows
    if rows[-1][0] == "e":
        triples = [row for row in rows if len(row) > 2]
        if triples and all(row[0] == "e" and all(map(is_whole, row[1:3])) for row in triples):
            raise table.error(
                rows.index(triples[0]),
                "this looks like DIMACS without its line 'p edge n m'; if e is a vertex, "
                "add --format edges",
            )
    content = table.text.content
    if "#" in content and (parting := re.search(r"(?m)^#[ \t]*$", content)):
        line = table.text.line_at(parting.start())
        ids = [row[0] for row, number in zip(rows, table.lines, strict=True) if number < line]
        ends = {cell for row in rows[len(ids) :] for cell in row[:2]}
        if ends and len(set(ids)) == len(ids) and ends <= set(ids) and len(rows[0]) > 1:
            raise table.text.error(line, either(("TGF's divider", "tgf"), ("a comment", "edges")))


def _check_counts(table: Table, widths: Counter[int]) -> None:
    """A first row that looks like counts, although no reading makes them come out."""
    head = table.rows[0]
    if len(table.rows) < 3 or len(head) > 4 or not all(map(is_whole, head)):
        return
    counts, largest, used = list(map(int, head)), 0, set()
    limit = max(counts)
    for row in islice(table.rows, 1, None):
        for cell in row[:2]:
            if cell not in used:
                if not is_whole(cell) or int(cell) > limit:
                    return
                used.add(cell)
                largest = max(largest, int(cell))
    is_size = any(largest <= count <= len(used) + 1 for count in counts)
    if len(head) == 1:
        is_header = widths[1] < 3 and head[0] not in used
        is_header = is_header or (is_size and len(table.rows) == counts[0] + 1 and max(widths) > 2)
    else:
        is_alone = widths[len(head)] == 1 and len(widths) == 2 and len(table.rows[-1]) > 1
        is_header = (is_size and limit > largest + 2 and len(head) == 2) or (
            counts[0] >= largest and (is_alone or (len(head) == 3 and head[0] == head[1]))
        )
    if is_header:
        raise table.error(
            0,
            f"{table.shown(0)} looks like counts, but they do not fit the {len(table.rows) - 1:,} "
            "rows below; is the file truncated? --header skips the line, and "
            "--format edges reads it as data",
        )
    if len(head) == 2 and counts[1] > counts[0] >= max(largest, len(used)) >= counts[0] - 1 > 1:
        table.note(0, f"read as an edge; if these are counts, the file has not {counts[1]:,} edges")


def _check_waste(table: Table, graph: IndexedGraph) -> None:
    """Many loops or repeats. An edge in both directions, or with other attributes, is neither."""
    rows = [row for row in table.rows if len(row) > 1]
    if rows[0][-1].startswith("{") and len(rows[0]) > 2 and next(table.blocks()).stop >= len(rows):
        return  # networkx wrote a multigraph
    distinct = set(rows)
    repeats = len(rows) - len(distinct)
    loops = 0 if graph.loops == graph.n and graph.m else graph.loops  # the diagonal of a matrix
    is_one_edge = graph.m < 2 and len(rows) > 1 and len(rows[0]) > 3
    if not graph.m or is_one_edge or (loops + repeats > 3 and 3 * (loops + repeats) > len(rows)):
        raise _wasteful(table, f"its {len(rows):,} rows give only {graph.m:,} distinct edges")


def _check_end_rows(table: Table, graph: IndexedGraph) -> None:
    for mark in ("-1", "0"):
        vertex = graph.index.get(mark)
        if vertex is not None and vertex not in chain.from_iterable(graph.edges):
            place = next(place for place, row in enumerate(table.rows) if mark in row[:2])
            if place and is_end_row(table.rows[place]) and len(table.rows[place - 1]) > 1:
                evidence = f"{table.shown(place)} seems to end a graph, and more rows follow"
                raise _wasteful(table, evidence, place)
            if place == len(table.rows) - 1 > 0 and len(table.rows[place - 1]) > 1:
                table.note(place, f"read {mark} as a vertex; if it ends the edges, put # before it")


def _check_blocks(table: Table, graph: IndexedGraph) -> None:
    """Graphs that are saved one below the other share edges, or each number their own vertices."""
    spans = list(table.blocks())
    if not 1 < len(spans) <= len(table.rows) // 2:
        return
    blocks = [[row for row in table.rows[span.start : span.stop] if row[1:]] for span in spans]
    blocks = list(filter(None, blocks))
    are_whole = len(blocks) > 1 and all(map(_is_numbered_through, blocks))
    are_whole = are_whole and any(len({row[0] for row in block}) > 1 for block in blocks)
    if graph.repeats:
        shared = sum(len(set(block)) for block in blocks) - len(set().union(*blocks))
        is_much = 5 * shared >= len(table.rows) or len({block[0][0] for block in blocks}) == 1
        if shared and (are_whole or is_much):
            raise _wasteful(table, f"its {len(blocks):,} blocks of rows repeat each other's edges")
    if are_whole:
        table.note(spans[1].start, "read as more of one graph; --format blocks starts another here")


def _is_numbered_through(rows: list[Row]) -> bool:
    ends = {end for row in rows for end in row[:2]}
    return any(ends == set(map(str, range(first, first + len(ends)))) for first in (0, 1))


def _wasteful(table: Table, evidence: str, place: int | None = None) -> InputError:
    return table.error(
        _first_waste(table.rows) if place is None else place,
        f"this may not be one edge list: {evidence}. --format blocks reads several graphs; "
        "--format edges reads one, and drops the loops and repeats",
    )


def _first_waste(rows: list[Row]) -> int:
    seen: set[Row] = set()
    for place, row in enumerate(rows):
        if len(row) > 1 and (row[0] == row[1] or row[:2] in seen):
            return place
        seen.add(row[:2])
    return len(rows) - 1


def _check_headings(table: Table, graph: IndexedGraph) -> None:
    """A few words among numbered vertices, which are headings or stand on no edge."""
    words = list(islice((str(name) for name in graph.nodes if not is_number(str(name))), 1000))
    if not words or graph.n - len(words) < 3 or len(words) == 1000:
        return
    linked = {cell for row in table.rows if len(row) > 1 for cell in row[:2]}
    if all(word not in linked or re.fullmatch(_HEADING, word) for word in words):
        place = next(place for place, row in enumerate(table.rows) if words[0] in row)
        raise table.error(
            place,
            f"{table.shown(place)} looks like a heading among the edges. --format blocks starts "
            "a graph below each heading, and --format edges reads it as data",
        )


def _check_lone_rows(table: Table, graph: IndexedGraph) -> None:
    """A row with one name is a vertex, but it may be an edge that was not cut, or was cut off."""
    rows = table.rows
    lone = [place for place, row in enumerate(rows) if len(row) == 1]
    doubtful = [place for place in lone if re.search(r"\w[^\w.]+\w", rows[place][0])]
    if doubtful := [place for place in doubtful if table.lines[place] not in table.with_quotes]:
        remark = f"{table.shown(doubtful[0])} is no edge; --format edges confirms it as a vertex"
        if len(doubtful) > graph.m:
            raise table.error(doubtful[0], remark)
        table.note(doubtful[0], remark)
    if len(rows[-1]) == 1 < len(rows[-2]) and not table.text.content.endswith("\n"):
        table.note(-1, f"read {table.shown(-1)} as a vertex; is the file truncated?")
