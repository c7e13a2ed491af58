"""An edge list drops all columns but two. That is noted, or refused if the rows look like lists."""

import re
from collections.abc import Iterable

from ..files.numbering import is_number, is_whole
from .headers import Columns
from .lists import end_mark, is_closed, is_simple, numbered_form
from .lookalikes import check_cuts
from .rows import Row, Table, either


def note_unused_columns(table: Table, columns: Columns) -> None:
    """The attributes that networkx writes in braces are not a column."""
    for place, row in enumerate(() if table.text.options.columns else table.rows):
        if row[2:] and any(c[:1] not in "{" and i not in columns[:3] for i, c in enumerate(row)):
            u, v = columns.source + 1, columns.target + 1
            lists = "" if columns.header else " (--format adjacency reads lists of neighbours)"
            remark = f"read columns {u} and {v} only; --columns {u},{v} or another pair settles it"
            table.note(place, remark + lists)
            break


def check_extra_columns(table: Table, is_named: bool) -> None:
    rows = table.rows
    wide = [row for row in rows if row[2:] and not row[2].startswith("{")]
    extras = {cell for row in wide for cell in row[2:]} - {""}
    if not extras:
        return
    ends = {cell for row in rows for cell in row[:2]}
    could_be_lists = len({row[0] for row in rows}) == len(rows) and is_simple(rows)
    is_even = len(set(map(len, wide))) == 1
    is_narrow = is_named or max(map(len, wide)) <= max(10, len(rows))
    if not (are_numbers := all(map(is_number, extras))):
        # Between blanks, a third word may be the rest of a name. One row may hold all the edges.
        is_full = is_even and len(wide) == len(rows)
        is_table = (is_full or not could_be_lists) if table.separator else (is_full and is_named)
        are_attributes = is_table and is_narrow and extras.isdisjoint(ends) and len(rows) > 1
        # Words that look like the names must take few values, or stay apart while the names mix.
        do_mix = not {row[0] for row in rows}.isdisjoint(row[1] for row in wide)
        if not is_named and set(map(_shape, extras)) <= set(map(_shape, ends)):
            are_attributes &= 2 * len(extras) <= len(wide) or (do_mix and not could_be_lists)
    elif is_named and (is_even or not extras <= ends):
        are_attributes = True
    elif all(cell == "-1" or is_whole(cell) for cell in extras) and any(map(is_whole, ends)):
        are_attributes = _are_weights(rows, extras, ends, could_be_lists)
    else:
        are_attributes = is_narrow or not all(map(is_number, ends))
    if not are_attributes:
        check_cuts(table, wide[0][:2])
        place = rows.index(wide[0])
        hint = "" if table.separator or are_numbers else " (quote names with spaces)"
        raise table.error(place, f"{table.shown(place)}: {either(*_readings(table, wide))}{hint}")


def _readings(table: Table, wide: list[Row]) -> Iterable[tuple[str, str]]:
    """What rows with more than two cells may mean."""
    yield "a list of neighbours", "adjacency"
    if end_mark(table.rows) and len(set(map(len, table.rows))) > 1:
        yield "a list with an end mark", "neighbours"
    elif numbered_form(table.rows) and not is_closed(table.rows):
        yield "the neighbours of the first vertex", "neighbours"
    are_tuples = all(re.fullmatch(r"[(\[{].*,.*[)\]}]", cell) for cell in wide[0])
    if are_tuples or all(len(row) % 2 == 0 for row in table.rows):
        yield "several edges", "pairs"
    has_relations = all(len(row) != 2 for row in table.rows) and table.separator in (None, "\t")
    if has_relations and not any(is_number(row[1]) for row in wide):
        yield "a source, a relation and targets", "sif"
    yield "an edge with attributes", "edges"


def _are_weights(rows: list[Row], extras: set[str], ends: set[str], could_be_lists: bool) -> bool:
    """For whole numbers beside numbered vertices. They are suspect if they could be vertices."""
    widths = {len(row) for row in rows if not row[-1].startswith("{")}
    numbers = {int(cell) for cell in extras | ends if is_whole(cell)}
    span = max(numbers) - min(numbers)
    if len(widths) > 1 and could_be_lists:
        return False
    if len(widths - {1}) > 1:
        return max(widths) == 3 and (span >= 2 * len(numbers) or len(rows) > len(numbers) + 1)
    if max(widths) > max(4, len(rows)):
        return False
    if not could_be_lists:
        return max(widths) < 4 or len({row[0] for row in rows}) < len(rows) or not extras <= ends
    # In the lists of a tree the leaves would be dropped, and their numbers would be missing.
    named = [int(cell) for cell in ends if is_whole(cell)]
    has_gaps = max(named) - min(named) >= len(named) or len({row[1:] for row in rows}) == 1
    return not extras <= ends and not (has_gaps and span < len(numbers))


def _shape(word: str) -> tuple[bool, ...]:
    """``Rome`` and ``Oslo`` have the same shape, and so have ``v1`` and ``v23``."""
    return word[:1].isupper(), word.isalpha(), word.isdigit(), sum(map(str.isalpha, word)) > 2
