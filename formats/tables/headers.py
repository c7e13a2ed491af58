"""Telling a title and a header from the first edges."""

import re
from itertools import islice, pairwise
from typing import NamedTuple

from .rows import SAMPLE, Row, Table, is_number

MAX_PREAMBLE = 6  # rows of title and header

_NOUN = "(?:node|vertex|id|name|label)?"
_END = "(?:node|vertex|id|end|endpoint|col|column|person|actor|protein|gene)"
_SOURCE = rf"{_NOUN}(?:source|src|from|start|tail|origin|parent|quelle|von){_NOUN}{_NOUN}"
_TARGET = rf"{_NOUN}(?:target|tgt|dst|dest|destination|to|end|head|child|ziel|nach){_NOUN}{_NOUN}"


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
        for above, title in enumerate(titles):
            if len(title) == len(row):
                table.note(above, f"skipped {table.shown(above)} as a title")
        table.drop(place + 1)
        return columns
    return None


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
        count = int(_is_title(table))
        count += _heads_weights(rows[count : count + SAMPLE])
    if count and len(rows[count]) - 1 == len(rows[count - 1]) > 1:
        numbers = [row[0] for row in rows[count : count + SAMPLE]]
        if numbers == [str(number + 1) for number in range(len(numbers))]:
            raise table.error(count, "the first column seems to number the rows, as R does")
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


def _is_title(table: Table) -> bool:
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
