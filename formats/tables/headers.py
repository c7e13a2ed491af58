"""Telling a title and a header from the first edges."""

import re
from itertools import islice, pairwise
from typing import NamedTuple

from ..files.numbering import is_number
from .rows import SAMPLE, Row, Table

MAX_PREAMBLE = 6  # rows of title and header

_NOUN = "(?:node|vertex|id|name|label)?"
_END = "(?:node|vertex|id|end|endpoint|col|column|person|actor|protein|gene)"
_SOURCE = rf"{_NOUN}(?:source|src|from|start|tail|origin|parent|quelle|von){_NOUN}{_NOUN}"
_TARGET = rf"{_NOUN}(?:target|tgt|dst|dest|destination|to|end|head|child|ziel|nach){_NOUN}{_NOUN}"
_ROW_NUMBERS = (
    "the first column seems to number the rows, as R does; "
    "give every column a heading, such as id, source, target and weight"
)


class Columns(NamedTuple):
    """Where the ends of an edge are. ``kind`` is Gephi's column of Directed and Undirected."""

    source: int = 0
    target: int = 1
    kind: int | None = None
    header: Row | None = None


def take_named_header(table: Table, prefer_edge: bool = False) -> Columns | None:
    """Remove a header that names its columns, such as Source and Target, and any title above.

    A network may have vertices called source and target. Then ``prefer_edge`` settles it.
    """
    for place, row in enumerate(table.rows[:MAX_PREAMBLE]):
        below = table.rows[place + 1 :]
        columns = _named_columns(row, below[:SAMPLE])
        if not prefer_edge and (columns is None or columns.source == 1) and _heads_nodes(row):
            raise table.error(place, "this heads a table of nodes; give the table of edges instead")
        if columns is None:
            continue
        source, target = columns.source, columns.target
        body = {cell for other in below if other != row for cell in other[source : source + 1]}
        body |= {cell for other in below if other != row for cell in other[target : target + 1]}
        titles = table.rows[:place]
        if any(not body.isdisjoint(title[:2]) for title in titles if len(title) in (1, len(row))):
            return None  # the data began above
        if {row[source], row[target]} & body and (len(row) == 2 or is_number(row[2])):
            if prefer_edge or place:
                return None
            raise table.error(
                place,
                f"{table.shown(place)} may be a header or an edge; put # before a header, "
                "or add --format edges if it is an edge",
            )
        if _has_row_numbers(row, below):
            raise table.error(place + 1, _ROW_NUMBERS)
        for above, title in enumerate(titles):
            if len(title) == len(row):
                table.note(above, f"skipped {table.shown(above)} as a title")
        table.drop(place + 1)
        return columns
    return None


def take_index(table: Table) -> Columns | None:
    """Remove the header of a data frame whose first column is an index without a heading.

    pandas and R print one with every heading flush with the right edge of its column. In a CSV
    file, pandas calls unnamed columns 0, 1, …
    """
    if len(table.rows) < 2:
        return None
    head, rows = table.rows[0], table.rows[1 : SAMPLE + 1]
    names = head[1:] if table.separator else head
    if len(names) < 2 or any(len(row) != len(names) + 1 for row in rows):
        return None
    is_binary = all(cell in ("0", "1", "0.0", "1.0") for row in rows for cell in row[1:])
    is_square = sorted(names) == sorted(row[0] for row in table.rows[1 : len(names) + 2])
    if (is_binary and len(rows) > 1) or (is_square and len(names) > 2):
        return None  # a matrix, or a part of one
    if table.separator:
        is_indexed = head in (("", "0", "1"), ("", "0", "1", "2")) and counts_up(rows)
    else:
        is_indexed = all(row[0].isdigit() for row in rows) and _is_printed(table, counts_up(rows))
    if not is_indexed:
        return None
    header = ("", *names)
    named = _named_columns(header, rows)
    if named is None and len(names) > 3 and is_number(names[0]):
        return None
    table.drop(1)
    return named or Columns(1, 2, None, header)


def _is_printed(table: Table, is_counting: bool) -> bool:
    """Pasting may lose the first indentation. Then the two blanks of pandas remain."""
    wanted = set(table.lines[:SAMPLE])
    lines = list(islice((line for at, line in table.text.lines() if at in wanted), len(wanted)))
    edges = [[word.end() for word in re.finditer(r"\S+", line)] for line in lines]
    is_indented = re.match(r"\s", lines[0]) is not None
    if is_indented and all(ends[1:] == edges[0] for ends in edges[1:]):
        return True
    is_wide = all(len(re.findall(r"\S  ", line)) == len(edges[0]) for line in lines[1:])
    has_words = not any(map(is_number, table.rows[0]))
    starts_at_zero = is_counting and table.rows[1][0] == "0"
    return (is_counting and is_indented and has_words) or (
        starts_at_zero and is_wide and len(lines) > 2 and (has_words or table.rows[0] == ("0", "1"))
    )


def counts_up(rows: list[Row]) -> bool:
    first = int(rows[0][0] == "1")
    return all(row[0] == str(number) for number, row in enumerate(rows, first))


def _has_row_numbers(header: Row, below: list[Row]) -> bool:
    """One heading is missing, and the first column counts the rows."""
    return len(below) > 1 and all(len(row) == len(header) + 1 for row in below) and counts_up(below)


def _heads_nodes(row: Row) -> bool:
    """Gephi exports two tables, and that of the nodes has no source."""
    words = [cell.lower() for cell in row]
    return words[:2] == ["id", "label"] and not any(re.fullmatch(_SOURCE, word) for word in words)


def _named_columns(row: Row, below: list[Row]) -> Columns | None:
    if any(map(is_number, row[:2])):
        return None
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
    sources = [i for i, word in enumerate(words) if re.fullmatch(_SOURCE, word)]
    targets = [i for i, word in enumerate(words) if re.fullmatch(_TARGET, word)]
    if sources and targets:
        source = words.index("source") if "source" in words else sources[0]
        target = words.index("target") if "target" in words else targets[0]
        return Columns(source, target, words.index("type") if "type" in words else None, row)
    numbers = [other[0] for other in below]
    is_numbered = below and all(map(str.isdigit, numbers)) and len(set(numbers)) == len(numbers)
    if len(row) > 2 and words[0] in ("", "id", "index", "edge", "no") and is_numbered:
        is_square = len(below) == min(SAMPLE, len(row) - 1) and all(map(is_number, below[0]))
        return None if is_square else Columns(1, 2, None, row)
    # node1 and node2 are a header, unless the vertices below are named in the same way.
    for i, (left, right) in enumerate(pairwise(words)):
        stem = re.fullmatch(rf"({_END})[1a]", left)
        if stem and re.fullmatch(rf"{stem[1]}[2b]", right):
            is_used = any(cell.lower().startswith(stem[1]) for other in below for cell in other)
            return Columns(i, i + 1, None, row) if below and not is_used else None
    return None


def take_preamble(table: Table) -> bool:
    """Remove, with a note, first rows that are words where all the later rows have numbers.

    Returns whether the last of them is as wide as the rows below, like a header.
    """
    rows = table.rows
    count = _words_above_numbers(rows)
    if not count:
        count = int(is_title(table))
        count += _heads_weights(rows[count : count + SAMPLE])
    if count and len(rows[count - 1]) > 1 and _has_row_numbers(rows[count - 1], rows[count:]):
        raise table.error(count, _ROW_NUMBERS)
    for place in range(count):
        table.note(
            place, f"skipped {table.shown(place)} as a heading; --format edges reads it as data"
        )
    is_header = count > 0 and len(rows[count - 1]) == len(rows[count]) > 1
    table.drop(count)
    return is_header


def _words_above_numbers(rows: list[Row]) -> int:
    count = next((i for i, row in enumerate(rows[:MAX_PREAMBLE]) if is_number(row[0])), 0)
    if not count or not all(is_number(c) for row in rows[count:] for c in row[:2] if c):
        return 0
    # Words that are linked to a number, or to each other, are part of the graph.
    ends = [cell for row in rows[:count] if len(row) == 2 for cell in row]
    return 0 if any(map(is_number, ends)) or len(set(ends)) < len(ends) else count


def is_title(table: Table) -> bool:
    """A lone first cell with several words, or before an empty line, that no edge uses."""
    rows = table.rows
    if len(rows) < 2 or len(rows[0]) > 1 or is_number(rows[0][0]):
        return False
    stands_apart = " " in rows[0][0] or table.lines[1] > table.lines[0] + 1
    return stands_apart and not any(rows[0][0] in row for row in islice(rows, 1, None))


def _heads_weights(rows: list[Row]) -> bool:
    """The third column is a word in the first row, and a number in all the others."""
    if len(rows) < 2 or any(len(row) < 3 for row in rows) or any(map(is_number, rows[0])):
        return False
    unused = not any(cell in rows[0][:2] for row in rows[1:] for cell in row)
    return unused and all(is_number(row[2]) for row in rows[1:])
