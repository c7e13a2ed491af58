"""An edge list drops the cells after the second, so they must look like weights or attributes."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import combinations

from ..files.numbering import is_number, is_whole
from .lists import end_mark, is_closed, is_simple, numbered_form
from .lookalikes import check_cuts
from .rows import SAMPLE, Row, Table, either


def check_extra_columns(table: Table, is_named: bool) -> None:
    _check_cells(table, is_named)
    if not is_named and set(map(len, table.rows)) == {3}:
        _check_faces(table)


def _check_faces(table: Table) -> None:
    """In a triangulation each side of a face belongs to exactly one other face."""
    rows = table.rows
    for u, v in (*combinations(rows[len(rows) // 2], 2), *combinations(rows[0], 2)):
        if len(rows) < 4 or sum(1 for row in rows if u in row and v in row) != 2:
            return
    sides = Counter(frozenset(side) for row in table.rows for side in combinations(row, 2))
    if set(sides.values()) == {2} and len(set(map(frozenset, table.rows))) == len(table.rows):
        raise table.error(
            0,
            "these rows look like the triangles of a triangulation; write its edges instead, "
            "or add --format edges if the third column is a weight",
        )


def _check_cells(table: Table, is_named: bool) -> None:
    rows = table.rows
    wide = [row for row in rows if row[2:] and not row[2].startswith("{")]
    if not wide:
        return
    extras = {cell for row in wide for cell in row[2:]} - {""}
    ends = {cell for row in rows for cell in row[:2]}
    could_be_lists = len({row[0] for row in rows}) == len(rows) and is_simple(rows)
    place = rows.index(wide[0])
    if are_numbers := all(map(is_number, extras)):
        if is_named and (len(set(map(len, wide))) == 1 or not extras <= ends):
            return
        if not _are_like_names(extras, ends):
            if is_named or _are_other_weights(rows, ends):
                return
        elif _are_weights(rows, wide, extras, ends, could_be_lists):
            if could_be_lists:
                table.note(place, "read as weighted edges; --format adjacency reads neighbours")
            return
    elif extras.isdisjoint(ends) and len(rows) > 1:  # one row may hold all the edges
        is_ragged = len(set(map(len, wide))) > 1 or len(wide) < len(rows)
        # Between blanks, a third word may be the rest of a name.
        has_columns = table.separator is not None or is_named
        is_table = (has_columns and not is_ragged) or (table.separator and not could_be_lists)
        if is_table and (is_named or _are_attributes(wide, extras, ends, could_be_lists)):
            if could_be_lists and not is_named:
                table.note(place, "read two columns only; --format adjacency reads neighbours")
            return
    check_cuts(table, wide[0][:2])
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


def _are_like_names(extras: set[str], ends: set[str]) -> bool:
    return all(cell == "-1" or is_whole(cell) for cell in extras) and any(map(is_whole, ends))


def _are_weights(
    rows: list[Row], wide: list[Row], extras: set[str], ends: set[str], could_be_lists: bool
) -> bool:
    """For whole numbers beside numbered vertices. They are suspect if they could be vertices."""
    width = max(map(len, wide))
    is_ragged = any(1 < len(row) < width for row in rows)
    numbers = {int(cell) for cell in extras | ends if is_whole(cell)}
    is_dense = max(numbers) - min(numbers) < 2 * len(numbers)
    if len(wide) < len(rows) or is_ragged:
        if could_be_lists or (width > 3 and is_ragged):
            return False
        # Rows of one cell among the others, or few rows, look like one row for each vertex.
        late = {row[0] for row in rows[rows.index(wide[0]) :] if len(row) == 1}
        is_listed = any(not late.isdisjoint(row) for row in rows if len(row) > 1)
        if is_dense and (is_listed or (is_ragged and len(rows) <= len(numbers) + 1)):
            return False
        if is_ragged:
            return True
    if width > 3 and len({row[0] for row in rows}) == len(rows) and extras <= ends:
        return False
    if width > 3 and is_dense and _count_varying(wide) > 1:
        is_tall = len(rows) >= 2 * width and 2 * len({row[:2] for row in wide}) > len(wide)
        return is_tall and not could_be_lists and 5 * len(extras & ends) < 4 * len(ends)
    if width > max(4, len(rows)):
        return False
    if not could_be_lists:
        return True
    # In the lists of a tree the leaves would be dropped, and their numbers would be missing.
    named = [int(cell) for cell in ends if is_whole(cell)]
    has_gaps = max(named) - min(named) >= len(named) or len(rows) == 1
    has_gaps = has_gaps or len({row[1:] for row in rows}) == 1  # a star, or all have two neighbours
    return not extras <= ends and not (has_gaps and max(numbers) - min(numbers) < len(numbers))


def _count_varying(wide: list[Row]) -> int:
    """A column that is constant over three rows or more is surely an attribute."""
    columns = list(zip(*wide, strict=True))[2:]
    return sum(len(wide) < 3 or len(set(column)) > 1 for column in columns)


def _are_other_weights(rows: list[Row], ends: set[str]) -> bool:
    """For numbers that are unlike the names. A table of nothing but numbers may hold no graph."""
    if not all(map(is_number, ends)):
        return True
    return max(map(len, rows)) <= max(4, len(rows)) and all(map(_is_integral, ends))


def _is_integral(cell: str) -> bool:
    return cell.isdecimal() or float(cell.replace(",", ".")).is_integer()


def _are_attributes(
    wide: list[Row], extras: set[str], ends: set[str], could_be_lists: bool
) -> bool:
    """Words that take few values, or look unlike the names, or stay apart while these mix."""
    if len(wide) > SAMPLE:
        ends = {cell for row in wide[:SAMPLE] for cell in row[:2]}
    elif len(wide[0]) > max(10, len(wide)):
        return False
    shapes = set(map(_shape, ends))
    extra_shapes = {_shape(cell) for row in wide[:SAMPLE] for cell in row[2:] if cell}
    if not extra_shapes <= shapes:
        return True
    if 2 * len(extras) <= len(wide) and any(is_word for _, is_word in extra_shapes):
        return True
    do_mix = not {row[0] for row in wide}.isdisjoint(row[1] for row in wide)
    return do_mix and not could_be_lists and len(set(map(len, wide))) == 1


def _shape(word: str) -> tuple[str, bool]:
    """``Rome`` and ``Oslo`` have the same shape, and so have ``v1`` and ``v23``."""
    letters = re.sub(r"[^\W\d]+", lambda run: "A" if run[0][0].isupper() else "a", word)
    return re.sub(r"\d+", "9", letters), sum(map(str.isalpha, word)) > 2
