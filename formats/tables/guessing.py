"""Deciding what the rows of a table mean, or that nobody can tell.

A guessed reading must account for the whole file. An alternative to the edge list is taken if it
is proven. The edge list is taken if no doubt falls on it, and no alternative gives another graph.
Anything else is refused, with the flags that settle it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import is_whole
from ..files.text import Text
from ..graphs.numbered import read_metis
from .alternatives import Guess, guesses_for
from .blocks import ended_lists
from .colon_lists import colon_graphs, colon_table
from .counted import is_end_row
from .doubts import check_edges, check_lists, check_rows
from .edge_lists import MARK, edges_of, read_edges
from .extra_columns import note_unused_columns
from .headers import Columns, note_first_row, take_header, take_preamble, turned
from .invariants import matrices_above_invariants
from .lists import lists_of, second_row
from .lookalikes import with_checked_names
from .matrices import matrices_in, matrix_of, without_brackets
from .rows import Table, either, split_table

Reading = tuple[str, Iterable[IndexedGraph]]  # the format and the graphs

_SEPARATORS = {"csv": ",;", "tsv": "\t"}


def read_csv(text: Text) -> Iterator[IndexedGraph]:
    yield from read_table(text, "csv")[1]


def read_tsv(text: Text) -> Iterator[IndexedGraph]:
    yield from read_table(text, "tsv")[1]


def read_table(text: Text, suggested: str | None) -> Reading:
    """``suggested`` is the format of the file's extension."""
    if text.content.startswith(MARK):
        return "edges", read_edges(text)
    if annotated := matrices_above_invariants(text):
        return "matrix", annotated
    if not text.options.are_given and (found := colon_table(text)):
        return "adjacency", colon_graphs(*found, guessed=True)
    notes: list[str] = []  # they wait until it is known that the table is read
    held = replace(without_brackets(text), notify=notes.append)
    format, graphs = _reading(split_table(held, _SEPARATORS.get(suggested or "", "")), suggested)
    for note in notes:
        text.notify(note)
    return format, graphs


def _reading(table: Table, suggested: str | None) -> Reading:
    options = table.text.options
    if suggested == "adjacency" and table.rows and not (options.header or options.columns):
        return _announced_lists(table)
    if columns := take_header(table):
        note_unused_columns(table, columns)
        return "edges", [with_checked_names(table, edges_of(table, columns))]
    if options.header is None and (found := turned(table)):
        return "columns", [with_checked_names(found[0], edges_of(*found))]
    if not table.rows:
        raise table.text.error(table.text.last_line, "the file holds nothing but comments")
    if suggested != "edges" and (matrices := matrices_in(table)):
        return "matrix", map(matrix_of, matrices)
    table.close_gaps()
    guesses = list(guesses_for(table))
    has_header = False
    if not any(guess.is_proven for guess in guesses):
        size = len(table.rows)
        has_header = take_preamble(table)
        if len(table.rows) < size:
            guesses = [r for r in guesses_for(table) if not has_header or r.format == "counted"]
    if proven := [guess for guess in guesses if guess.is_proven]:
        return _only(table, proven, suggested)
    if suggested == "edges":
        kept = ("counted", "columns") if len(table.rows[0]) > 3 else ("counted",)
        guesses = [guess for guess in guesses if guess.format in kept]
    if not guesses and (parts := ended_lists(table)):
        return "blocks", _ended_edges(table, parts)
    return "edges", [_plain_edges(table, guesses, suggested, has_header)]


def _announced_lists(table: Table) -> Reading:
    """The extension promises lists, but there are several kinds."""
    guesses = list(guesses_for(table))
    if proven := [guess for guess in guesses if guess.is_proven]:
        return _only(table, proven, "adjacency")
    graph = lists_of(table)
    others = [guess for guess in guesses if guess.format in ("neighbours", "multiline")]
    if others := [guess for guess in others if not _gives(guess, [graph])]:
        raise _undecided(table, others, ("a vertex and its neighbours", "adjacency"))
    again = second_row(table.rows)
    if again is not None and any(len(row) != 2 for row in table.rows):
        raise table.error(
            again, "this vertex has a second list; --format adjacency joins them into one"
        )
    check_lists(table)
    return "adjacency", [graph]


def _only(table: Table, proven: list[Guess], suggested: str | None) -> Reading:
    chosen = proven[0]
    if others := [guess for guess in proven[1:] if not _gives(guess, chosen.graphs())]:
        raise _undecided(table, [chosen, *others])
    if chosen.format != suggested:
        table.note(0, f"read as {chosen.meaning}; --format edges takes two columns only")
    return chosen.format, chosen.graphs()


def _plain_edges(
    table: Table, guesses: list[Guess], suggested: str | None, has_header: bool
) -> IndexedGraph:
    plain = ("a vertex" if len(table.rows[0]) == 1 else "an edge", "edges")
    is_named = suggested == "edges"
    try:
        _drop_end_rows(table)
        check_rows(table, is_named)
        graph = with_checked_names(table, edges_of(table, Columns()))
        check_edges(table, graph, is_named)
    except InputError:
        if guesses:
            lists = [("a list of neighbours", "adjacency")] * any(row[2:] for row in table.rows)
            raise _undecided(table, guesses, *lists, plain) from None
        if suggested == "metis":  # its own reader can say what is wrong
            list(read_metis(table.text))
        raise
    if others := [guess for guess in guesses if not _gives(guess, [graph])]:
        raise _undecided(table, others, plain)
    if suggested in ("metis", "matrix") and len(set(map(len, table.rows))) > 1:
        cause = either((f"a damaged {suggested} file", suggested), ("an edge list", "edges"))
        raise table.error(0, f"the rows differ in length: {cause}")
    if not has_header:
        note_first_row(table, Columns())
    note_unused_columns(table, Columns())
    return graph


def _ended_edges(table: Table, parts: list[Table]) -> list[IndexedGraph]:
    for part in parts:
        check_rows(part, is_named=False)
    table.note(-1, f"read {table.shown(-1)} as a mark that ends each of {len(parts):,} edge lists")
    return [edges_of(part, Columns()) for part in parts]


def _drop_end_rows(table: Table) -> None:
    """Rows such as ``-1 -1`` below edges between other numbers."""
    kept = len(table.rows)
    while kept > 1 and is_end_row(table.rows[kept - 1]):
        kept -= 1
    if kept == len(table.rows):
        return
    marks = {row[0] for row in table.rows[kept:]}
    if all(is_whole(end) and end not in marks for row in table.rows[:kept] for end in row[:2]):
        table.note(kept, f"skipped {table.shown(kept)} as a mark that ends the edges")
        del table.rows[kept:], table.lines[kept:]


def _gives(guess: Guess, graphs: Iterable[IndexedGraph]) -> bool:
    """Whether the alternative makes no difference. It does if it cannot be built."""

    def outline(graph: IndexedGraph) -> tuple[int, set[frozenset[object]]]:
        return graph.n, set(map(frozenset, graph.named_edges()))

    expected = list(map(outline, graphs))
    try:
        return list(map(outline, islice(guess.graphs(), len(expected) + 1))) == expected
    except InputError:
        return False


def _undecided(table: Table, guesses: list[Guess], *others: tuple[str, str]) -> InputError:
    readings = [(guess.meaning, guess.format) for guess in guesses]
    return table.error(0, f"{table.shown(0)}: {either(*readings, *others)}")
