"""Which rows and columns of a table hold the edges.

``--header`` and ``--columns`` decide if they are given. Whatever else is dropped, or kept in
doubt, gets a note that names the option which settles it.
"""

import re
from dataclasses import replace
from itertools import dropwhile, islice, pairwise
from typing import NamedTuple

from ...layout.errors import InputError
from ..files.numbering import is_number
from ..files.text import shown
from .notations import are_columns
from .rows import SAMPLE, Row, Table

MAX_PREAMBLE = 6  # rows of title and header

_NOUN = "(?:node|vertex|id|name|label)?"
_END = "(?:node|vertex|id|end|endpoint|col|column|person|actor|protein|gene)"
_SOURCE = rf"{_NOUN}(?:source|src|from|start|tail|origin|parent|quelle|von){_NOUN}{_NOUN}"
_TARGET = rf"{_NOUN}(?:target|tgt|dst|dest|destination|to|end|head|child|ziel|nach){_NOUN}{_NOUN}"
_INDEX = r"|Unnamed: [\d.]+"  # what pandas calls its index, and calls it after reading it back


class Columns(NamedTuple):
    """Where the ends of an edge are. ``kind`` is Gephi's column of Directed and Undirected."""

    source: int = 0
    target: int = 1
    kind: int | None = None
    header: Row | None = None


def take_header(table: Table, prefer_edge: bool = False) -> Columns | None:
    """The columns, if the options or a header leave no doubt that the rows are edges.

    A network may have vertices called source and target. Then ``prefer_edge`` settles it.
    """
    header, chosen = table.text.options
    columns, is_told = None, table.text.options.are_given
    if table.rows and header is not False:
        columns = _take_index(table) if is_told or not prefer_edge else None
        if not columns and not header:
            columns = _take_named_header(table, prefer_edge or is_told)
        if not columns and (header or any(isinstance(column, str) for column in chosen or ())):
            columns = _take_first_row(table)
    if not chosen:
        return columns
    columns = columns or Columns()
    source, target = (_place_of(table, column, columns.header or ()) for column in chosen)
    columns = columns._replace(source=source, target=target)
    if header is None and not columns.header and not _take_headings(table, columns):
        note_first_row(table, columns)
    return columns


def _take_first_row(table: Table) -> Columns:
    row = table.rows[0]
    table.drop(1)
    return _named_columns(row, table.rows[:SAMPLE]) or Columns(header=row)


def _place_of(table: Table, column: int | str, header: Row) -> int:
    if isinstance(column, str) and column in header:
        return header.index(column)
    if isinstance(column, int) and any(len(row) >= column for row in (header, *table.rows)):
        return column - 1
    headings = f"; its headings are {', '.join(map(shown, header[:20]))}" * bool(header)
    raise InputError(f"{table.text.name}: the table has no column {column!r}{headings}")


def _take_named_header(table: Table, prefer_edge: bool) -> Columns | None:
    """Remove a header that names its columns, such as Source and Target, and any title above."""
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
            cause = "may be a header or an edge; say which with --header or --no-header"
            raise table.error(place, f"{table.shown(place)} {cause}")
        _skip(table, place)
        return (None if prefer_edge else _take_index(table)) or _take_first_row(table)
    return None


def _take_index(table: Table) -> Columns | None:
    """Remove the header of a data frame whose first column is an index without a heading.

    pandas leaves that cell of the header empty, and R leaves it out.
    """
    titles = next((place for place, row in enumerate(table.rows[:MAX_PREAMBLE]) if row[1:]), 0)
    head, *rows = table.rows[titles : titles + SAMPLE + 1]
    names = tuple(dropwhile(re.compile(_INDEX).fullmatch, head))
    header = ("", *head) if names == head else head
    if not rows or len(names) < 2 or {len(header)} != set(map(len, rows)):
        return None
    is_binary = all(cell in ("0", "1", "0.0", "1.0") for row in rows for cell in row[1:])
    is_square = sorted(names) == sorted(row[0] for row in rows[: len(names) + 1])
    if (is_binary and len(rows) > 1) or (is_square and len(names) > 2):
        return None  # a matrix, or a part of one
    if not all(row[0].isdigit() for row in rows) or (len(names) > 3 and is_number(names[0])):
        return None
    has_words = not any(map(is_number, names))
    if names != head:
        is_indexed = has_words or names == ("0", "1", "2")[: len(names)]
    else:
        is_indexed = (has_words and len(rows) > 1 and counts_up(rows)) or _is_printed(table)
    if not is_indexed or (titles and names == head):
        return None
    _skip(table, titles)
    table.drop(1)
    first, named = len(header) - len(names), _named_columns(header, rows)
    return named if named and named.source >= first else Columns(first, first + 1, None, header)


def turned(table: Table) -> tuple[Table, Columns] | None:
    """The table with its rows as columns, if each row starts with its heading: from, and to."""
    rows = table.rows
    if not 2 <= len(rows) < min(5, len(rows[0])) or len(set(map(len, rows))) > 1:
        return None
    head, *edges = zip(*rows, strict=True)
    is_frame = not head[0] and counts_up(edges) and are_columns([row[1:] for row in rows[1:]])
    columns = _named_columns(head, []) or (Columns(1, 2, None, head) if is_frame else None)
    if columns is None:
        return None
    ends = f"rows {columns.source + 1} and {columns.target + 1}"
    table.note(0, f"read {ends} as the ends of one edge a column; --no-header reads them as data")
    return replace(table, rows=edges, lines=table.lines[:1] * len(edges)), columns


def _is_printed(table: Table) -> bool:
    """Each heading is flush with its column's right edge, unless pasting lost the indentation."""
    wanted = set(table.lines[:SAMPLE])
    lines = list(islice((line for at, line in table.text.lines() if at in wanted), len(wanted)))
    edges = [[word.end() for word in re.finditer(r"\S+", line)] for line in lines]
    if lines[0][0].isspace() and all(ends[1:] == edges[0] for ends in edges[1:]):
        return True
    is_wide = len(lines) > 2 and all(len(re.findall(r"\S  ", line)) == 2 for line in lines[1:])
    return is_wide and table.rows[0] == ("0", "1") and counts_up(table.rows[1:SAMPLE])


def counts_up(rows: list[Row]) -> bool:
    first = int(rows[0][0] == "1")
    return all(row[0] == str(number) for number, row in enumerate(rows, first))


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
    """Remove, with a note, a title and a header that are unlike the rows below them.

    Returns whether the last of them is as wide as the rows below, like a header.
    """
    if table.text.options.header is False:
        return False
    rows = table.rows
    count = _words_above_numbers(rows) or int(is_title(table))
    is_header = count > 0 and len(rows[count - 1]) == len(rows[count]) > 1
    _skip(table, count)
    return is_header or _take_headings(table, Columns())


def _skip(table: Table, count: int) -> None:
    for place in range(count):
        table.note(place, f"skipped {table.shown(place)} as a heading; --no-header reads it")
    table.drop(count)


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


def _take_headings(table: Table, columns: Columns) -> bool:
    """Remove a first row whose ends occur nowhere else, if it also looks like headings."""
    head, *below = table.rows[:SAMPLE]
    ends = _ends(head, columns)
    if not below or len(ends) < 2 or not (table.is_underlined or _stands_apart(table, columns)):
        return False
    names = {end.lower() for row in below for end in _ends(row, columns)}
    pair = " ".join(sorted(ends)).lower()
    if _is_by_pandas(table):
        is_header = len(below) > 1 and "2" not in names
    elif re.fullmatch(r"(\D+)(?:0 (?:\1)1|1 (?:\1)2)", pair):
        is_header = not any(re.fullmatch(r"\D+\d+", name) for name in names)
    elif pair in ("u v", "i j", "x y"):
        letters = {name for name in names if len(name) == 1 and name.isalpha()}
        is_header = not letters or (bool(table.separator) and max(letters) < chr(ord(pair[0]) - 2))
    else:
        is_header = all(map(is_number, names)) and not any(map(is_number, ends))
    has_weights = len(head) > 2 and all(len(row) > 2 and is_number(row[2]) for row in below)
    is_header |= table.is_underlined or (has_weights and not any(map(is_number, head)))
    _skip(table, is_header)
    return is_header


def note_first_row(table: Table, columns: Columns) -> None:
    """For a first row that is read as an edge, though it may be a header."""
    ends = _ends(table.rows[0], columns)
    if table.text.options.header is not None or len(ends) < 2 or len(table.rows) < 3:
        return
    are_words = ends[0] != ends[1] and not any(map(is_number, ends))
    if _is_by_pandas(table) or (are_words and _stands_apart(table, columns)):
        table.note(0, f"read {table.shown(0)} as an edge; say --header or --no-header to be sure")


def _ends(row: Row, columns: Columns) -> Row:
    return tuple(row[column] for column in columns[:2] if column is not None and column < len(row))


def _stands_apart(table: Table, columns: Columns) -> bool:
    ends = set(_ends(table.rows[0], columns))
    rows = islice(table.rows, 1, None)
    return all(ends.isdisjoint(row) or ends.isdisjoint(_ends(row, columns)) for row in rows)


def _is_by_pandas(table: Table) -> bool:
    """It calls unnamed columns 0, 1, … Between blanks, ``0 1`` above numbers is just an edge."""
    head, below = table.rows[:2]
    is_counting = all(cell == str(i) or (i > 1 and cell.isalpha()) for i, cell in enumerate(head))
    return is_counting and bool(table.separator or not is_number(below[0]))
