"""The readings that compete with the edge list for a table.

Each counts only if it explains every row. It is *proven* if an edge list could not fit it by
chance: its counts match, or its lists are symmetric. Every test here gives up at the first row
that does not fit, so that a long edge list pays next to nothing for them.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import is_number, is_whole
from ..graphs import book_crossing, lgl
from ..graphs.nauty_text import decode_line
from ..graphs.numbered import read_metis
from . import counted, lists, matrices, notations
from .adjacency import gathered_lists
from .headers import counts_up, is_title
from .rows import SAMPLE, Table, data_lines


class Guess(NamedTuple):
    """``--format`` with ``format`` gives the same graphs. ``meaning`` is for messages."""

    format: str
    meaning: str
    graphs: Callable[[], Iterable[IndexedGraph]]
    is_proven: bool


def guesses_for(table: Table) -> Iterator[Guess]:
    for attempt in _ATTEMPTS:
        with suppress(InputError):
            if guess := attempt(table):
                yield guess


def _complete_lists(table: Table) -> Guess | None:
    """Every vertex has a row. Either some row is empty, or all the edges are listed twice."""
    widths = set(map(len, table.rows))
    if widths in ({1}, {2}) or is_title(table) or (max(widths) > 2 and _is_size(table)):
        return None
    if max(widths) == 2 and lists.second_row(table.rows) is None:
        return None  # the same as an edge list
    parts = lists.several_lists(table, _are_complete)
    if not parts or (table.rows[-1][-1] == "-1" and lists.has_end_marks(table.rows)):
        return None
    if len(parts) > 1 and len(table.rows[0]) == 1 and lists.symmetric_forms(table):
        return None  # the rows with one number are counts
    if len(parts) > 1 and max(widths) == 2 and len(parts) > sum(1 for _ in table.blocks()):
        return None  # edges in both directions fall into such parts
    # In an edge list, a row with one name may declare its vertex before or after its edges.
    if len(parts) > 1 and sum(lists.has_edges(part.rows) for part in parts) < 2:
        is_divided = _is_by_networkx(table) or len(parts) == sum(1 for _ in table.blocks())
        if not is_divided or max(widths) == 2:
            return None
    parts = [replace(part, rows=list(lists.trimmed(part.rows))) for part in parts]
    return Guess("adjacency", "adjacency lists", partial(map, lists.lists_of, parts), True)


def _are_complete(rows: lists.Rows) -> bool:
    bare = lists.trimmed(rows)
    if bare is not rows and all(len(row) == 2 for row in bare):
        return False  # an edge in both directions, with its weight
    is_sound = lists.is_closed(bare) and lists.is_simple(bare)
    return is_sound and (any(len(row) == 1 for row in bare) or lists.is_symmetric(bare))


def _is_size(table: Table) -> bool:
    """Whether the first row is the number of the others, and no neighbour in any of them."""
    size = str(len(table.rows) - 1)
    return table.rows[0] == (size,) and not any(size in row for row in table.rows[1:])


def _is_by_networkx(table: Table) -> bool:
    """It writes the time above its two kinds of adjacency list, and above nothing else."""
    return re.match(r"#.*\n# GMT ", table.text.content) is not None


def _numbered_lists(table: Table) -> Guess | None:
    rows = table.rows
    form = lists.symmetric_form(rows, as_written=False)
    # The neighbours in a cycle are pairs, so they are an edge list as well.
    is_proven = form is not None and any(len(row) != 3 for row in form)
    if form is None and _is_size(table) and not lists.has_end_marks(rows):
        form = lists.numbered_form(rows)
    if form is None or not lists.has_edges(form):
        return None
    is_proven = is_proven or (len(form) < len(rows) and lists.is_symmetric(form))
    return Guess("neighbours", "numbered lists", lambda: [lists.graph_of(form)], is_proven)


def _several_numbered_lists(table: Table) -> Guess | None:
    forms = lists.symmetric_forms(table)
    if not forms:
        return None
    is_proven = len(table.rows[0]) == 1 or any(len(row) != 3 for form in forms for row in form)
    return Guess("neighbours", "numbered lists", partial(map, lists.graph_of, forms), is_proven)


def _marked_lists(table: Table) -> Guess | None:
    """One-sided lists with end marks. Unless 0 or n occurs, they may count from 0 or from 1."""
    rows = table.rows
    if not lists.has_end_marks(rows) or lists.symmetric_form(rows, as_written=False):
        return None
    form = lists.numbered_form(rows)
    if form is None or not lists.has_edges(form):
        return None
    is_anchored = "0" in table.cells or any(str(len(form)) in r[1:] for r in form)
    is_proven = is_anchored and max(map(len, rows)) > 2
    return Guess("neighbours", "lists with end marks", lambda: [lists.graph_of(form)], is_proven)


def _multiline_lists(table: Table) -> Guess | None:
    sample = table.rows[:SAMPLE]
    is_plain = all(len(row) > 1 and not row[1].startswith("{") for row in sample)
    if is_plain and not (_is_by_networkx(table) and all(row[1:] == ("0",) for row in sample)):
        return None
    gathered = gathered_lists(table)
    neighbours = sum(len(row) == 1 or row[1].startswith("{") for row in table.rows)
    parts = lists.several_lists(gathered, lists.is_closed)
    if not parts or neighbours + len(gathered.rows) != len(table.rows):
        return None
    # Without attributes, 0 1 above 1 and 2 0 below it might be plain lists.
    is_proven = is_plain or "{" in table.text.content or lists.second_row(table.rows) is not None
    graphs = partial(map, lists.lists_of, parts)
    return Guess("multiline", "multiline adjacency lists", graphs, is_proven)


def _metis(table: Table) -> Guess | None:
    head = table.rows[0]
    if (
        not 2 <= len(head) <= 4
        or not all(map(is_whole, head))
        or table.separator not in (None, "\t")
    ):
        return None
    n, m = int(head[0]), int(head[1])
    lines = table.text.content.count("\n")
    if not m or not len(table.rows) - 1 <= n <= 2 * lines + 2 or m > len(table.text.content):
        return None
    graphs = list(read_metis(table.text))
    return Guess("metis", "METIS", lambda: graphs, True)


def _book_crossing(table: Table) -> Guess | None:
    rows = table.rows
    if len(rows) < 4 or len(rows[0]) + len(rows[1]) > 2 or len(rows[-1]) < 2:
        return None
    graphs = list(book_crossing.read(table.text))
    return Guess("book", "a book-crossing instance", lambda: graphs, len(rows[2]) != 2)


def _page_a_line(table: Table) -> Guess | None:
    if table.rows[0] != (str(len(table.rows) - 2),) or max(map(len, table.rows)) < 4:
        return None
    graphs = list(book_crossing.read_pages(table.text))
    return Guess("pages", "one page a line", lambda: graphs, "\t" in table.text.content)


def _counted(table: Table) -> Guess | None:
    rows = table.rows
    if len(rows) < 2 or len(rows[0]) > 3 or not all(map(is_whole, rows[0])):
        return None
    if not _opens_within(table) or (lists.has_end_marks(rows) and lists.numbered_form(rows)):
        return None
    sections = counted.sections_of(table)
    is_packed, repeats = False, 0
    seen: set[tuple[str, ...]] = set()
    for section in sections:
        edges = [ends for _, ends in counted.edges_in(table, section)]
        used = {end for ends in edges for end in ends}
        widths = {len(rows[place]) for place in section.body}
        if not all(is_whole(end) and int(end) <= section.n for end in used):
            return None
        if len(used) > section.n or 1 in widths or (len(widths) > 1 and not section.packed):
            return None
        if len(sections) > 1 and (len(set(edges)) < len(edges) or any(u == v for u, v in edges)):
            return None
        is_packed = is_packed or len(edges) > len(section.body)
        repeats += len(seen.intersection(edges)) + (rows[section.header] in seen)
        seen.update(edges, [rows[section.header]])
    first = sections[0]
    if len(sections) > 1:
        is_proven = is_packed or repeats > 1 or all(part.has_end_row for part in sections)
        # Short edge lists divide by chance, into graphs with hardly an edge.
        if not is_proven and any(len(section.body) < 2 for section in sections):
            return None
    elif not first.body:
        return None
    else:
        is_odd = len(rows[0]) != len(rows[-1]) or rows[0][:1] == rows[0][1:2]
        is_proven = is_packed or first.has_end_row or (len(rows[0]) > 1 and is_odd)
        # As an edge, the counts would lack their mirror image, or end far beyond all the vertices.
        is_proven = is_proven or counted.is_doubled(rows, first.body.start, first.m)
        is_proven = is_proven or (len(used) == first.n and (first.m or 0) > first.n + 1)
        if first.m not in (None, len(first.body)) and not is_proven and first.m < 3:
            return None
    graphs = partial(counted.graphs_of, table, sections)
    return Guess("counted", "edges below their counts", graphs, is_proven)


def _opens_within(table: Table) -> bool:
    """A quick look: the first edge, if any is announced, must keep to the first count."""
    head, row = table.rows[:2]
    if len(row) == 1 or head[1:] == ("0",):
        return head[1:] != ("0",) or any(len(row) > 2 for row in table.rows[:SAMPLE])
    return all(is_whole(cell) and int(cell) <= int(head[0]) for cell in row[:2])


def _graph_a_line(table: Table) -> Guess | None:
    """Met only if the first lines, which choose a streamed format, had too few edges to tell."""
    if not all(len(row[0]) < 4 and (len(row) > 2 or row[1:] == ("0",)) for row in table.rows):
        return None
    if max(map(len, table.rows)) < 4:
        return None
    graphs = [decode_line(line.encode()) for line in data_lines(table.text)]
    is_proven = len(set(map(len, table.rows))) > 1 or any(graph.m > 1 for graph in graphs)
    return Guess("directg", "one graph a line", lambda: graphs, is_proven)


def _columns(table: Table) -> Guess | None:
    rows = table.rows
    if not notations.are_columns(rows):
        return None
    names = {*rows[0], *rows[1]}
    if len(rows[0]) < 5 and not (all(map(is_whole, names)) and max(map(int, names)) <= len(names)):
        return None
    # Lists of neighbours repeat no name, and two weighted edges are no loops.
    is_proven = rows[0][0] == rows[0][1] if len(rows[0]) < 4 else not lists.is_simple(rows)
    is_proven = is_proven and len(set(map(is_number, names))) == 1
    graph = IndexedGraph.from_edges(zip(*rows, strict=True))
    return Guess("columns", "one edge a column", lambda: [graph], is_proven)


def _indexed_edges(table: Table) -> Guess | None:
    """The first column counts the rows, and the other two are the edges of a simple graph."""
    rows = table.rows
    if len(rows) < 3 or not counts_up(rows) or any(len(row) != 3 for row in rows):
        return None
    graph = IndexedGraph.from_edges((u, v) for _, u, v in rows)
    if graph.m < len(rows) or not all(map(is_whole, map(str, graph.nodes))):
        return None
    as_weighted = IndexedGraph.from_edges((u, v) for u, v, _ in rows)
    if as_weighted.m == len(rows):  # then small weights along a path would fit by chance
        is_dense = max(int(str(node)) for node in graph.nodes) <= graph.n
        is_path = all(int(row[1]) == int(row[0]) + 1 for row in rows[:-1])
        if is_path or not is_dense or not all(int(row[1]) < int(row[2]) for row in rows):
            return None
    return Guess("indexed", "edges after the numbers of their rows", lambda: [graph], False)


def _links(table: Table) -> Guess | None:
    link, first = re.compile(notations.LINK), next(data_lines(table.text)).strip()
    if not link.match(first):
        return None
    most = max(len(link.findall(line)) for line in islice(data_lines(table.text), SAMPLE))
    if most == 1 and not link.search(table.rows[0][0]):
        return None  # the edge list reads these
    # Two a row may also be the ends of one edge, with hyphens in their names.
    ends = [cell for row in table.rows for cell in row[:2]]
    are_ends = len(table.rows[0]) == 2 and not first.endswith((",", ";"))
    are_ends = are_ends and all(re.fullmatch(r"[\w.]+(?:-[\w.]+)?", cell) for cell in ends)
    if are_ends and len(set(ends)) < len(ends) and most > 1:
        return None
    [graph] = notations.read_links(table.text)
    if most > 1 and (graph.loops or graph.repeats > 1) and not re.search(r"--|>", first):
        return None
    is_proven = not are_ends or (len(table.rows) == 1 and ", " in first)
    return Guess("links", "edges written as a-b", lambda: [graph], is_proven)


def _interactions(table: Table) -> Guess | None:
    """The second column has few words, and these occur nowhere else."""
    sample = table.rows[:SAMPLE]
    if 2 * len({row[1] for row in sample if row[1:]}) > len(sample):
        return None
    if any(len(row) == 2 or (row[1:] and is_number(row[1])) for row in table.rows):
        return None
    rows = [row for row in table.rows if len(row) > 2]
    if len(rows) < 2 or table.separator not in (None, "\t") or rows[0][2].startswith("{"):
        return None
    relations = {row[1] for row in rows}
    sources = {row[0] for row in table.rows}
    if 2 * len(relations) > len(rows) or not relations.isdisjoint(sources):
        return None
    targets = {cell for row in rows for cell in row[2:]}
    if not relations.isdisjoint(targets) or len(targets) == 1:
        return None
    if set(map(is_number, sources)) != set(map(is_number, targets)):
        return None
    is_linked = not sources.isdisjoint(targets) or len({row[:2] for row in rows}) < len(rows)
    are_words = all(len(word) > 1 and not word[-1].isdigit() for word in relations)
    if all(map(is_number, targets)):  # or weights, where the edges lead from numbers to words
        is_proven = is_linked and len(relations) == 1
    else:
        is_proven = is_linked and are_words and len(rows) > 2
    return Guess("sif", "SIF", lambda: [notations.interactions(table.rows)], is_proven)


def _lgl(table: Table) -> Guess | None:
    """The comments are single words, and look like the names below them."""
    content = table.text.content
    if not re.match(r"\s*+#[ \t]*+\S++[ \t]*+\n", content) or table.separator:
        return None
    if not all(len(row) == 1 or (len(row) == 2 and is_number(row[1])) for row in table.rows):
        return None
    heads = re.findall(r"(?m)^[ \t]*#[ \t]*(\S*)", content)
    names = {row[0] for row in table.rows}
    if set(map(is_number, heads)).isdisjoint(map(is_number, names)):
        return None
    [graph] = lgl.read(table.text)
    is_bare = all(len(row) == 1 for row in table.rows)
    if not is_bare and (graph.loops or graph.repeats):
        return None
    # A lone comment above a column of names may well be the title of something else.
    is_proven = len(heads) > 1 and (is_bare or not names.isdisjoint(heads))
    is_proven = is_proven or (is_bare and is_number(heads[0]))
    return Guess("lgl", "LGL, where # starts a list", lambda: [graph], is_proven)


def _symmetric_matrix(table: Table) -> Guess | None:
    """One with a diagonal, such as a Laplacian."""
    if len(table.rows) < 3 or not matrices.is_symmetric(table.rows):
        return None
    graph = matrices.matrix_of(table)
    has_zero = any(not float(cell.replace(",", ".")) for row in table.rows for cell in row)
    return Guess("matrix", "a matrix", lambda: [graph], has_zero and len(table.rows) > 3)


_ATTEMPTS = (
    _complete_lists,
    _multiline_lists,
    _metis,
    _numbered_lists,
    _several_numbered_lists,
    _marked_lists,
    _book_crossing,
    _page_a_line,
    _counted,
    _graph_a_line,
    _columns,
    _indexed_edges,
    _links,
    _interactions,
    _lgl,
    _symmetric_matrix,
)
