"""Reading graphs from files and from standard input."""

from __future__ import annotations

import re
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from functools import cache
from importlib import import_module
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from ..layout.pages import counted
from .detection import (
    CODES,
    FORMATS,
    LINE_FORMATS,
    LOOSE_EXTENSIONS,
    extension,
    format_named,
    format_of_extension,
    format_of_lines,
    format_of_text,
    holds_data,
)
from .files.streams import CHUNK, Source, gathered, read_chunks, source_name, split_lines
from .files.text import NO_OPTIONS, Notify, TableOptions, Text, decoded, narrowed, warn

if TYPE_CHECKING:
    import networkx as nx

    from .graphs.graph6_table import GraphColumn
    from .problems import SavedProblem

LOOKAHEAD = 2**23  # bytes of a first line that are searched for its end

_ANNOUNCES_EDGES = r'(?i)# linlay edge list|"?(?:source|from)\b.*\b(?:target|to)\b'


class Record(NamedTuple):
    """One graph of a file. It is cheap to make and to pickle: streamed formats decode later.

    ``place`` is the line in a format with one graph a line, and otherwise the graph's index.
    """

    format: str
    source: str
    place: int
    content: bytes | IndexedGraph

    def load(self) -> IndexedGraph:
        """The graph. An ``InputError`` from here concerns this record alone."""
        if isinstance(self.content, IndexedGraph):
            return self.content
        try:
            graph: IndexedGraph = _reader(self.format)(self.content)
        except InputError as error:
            unit = "line" if self.format in LINE_FORMATS else "graph"
            raise InputError(f"{self.source}, {unit} {self.place}: {error}") from None
        return graph

    @property
    def digest_bytes(self) -> bytes:
        """Bytes that depend on the graph as written, but not on the file or the place in it."""
        if isinstance(self.content, bytes):
            return self.content
        import json

        return json.dumps([self.content.nodes, self.content.edges, self.content.arcs]).encode()


def read_graph(
    path: Source,
    *,
    format: str | None = None,
    index: int | None = None,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
) -> nx.Graph[Any]:
    """Read a file, or ``-`` for standard input, as a networkx graph whose nodes are strings.

    The result is a ``DiGraph`` if every edge has a direction. Loops and repeated edges are
    dropped. The format is detected unless ``format`` names it. A file with several graphs needs
    ``index``, which counts from 0.

    For a table of edges, ``header`` says whether the first row holds headings, and ``columns``
    names the two that hold the ends of an edge, by their headings or by their numbers from 1.
    """
    options = TableOptions.of(header, columns)
    return read_indexed(path, format=format, index=index, options=options).to_networkx()


def read_graphs(
    path: Source,
    *,
    format: str | None = None,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
) -> Iterator[nx.Graph[Any]]:
    """Yield the graphs of a file one at a time, each as ``read_graph`` would return it."""
    graphs = iter_indexed(path, format=format, options=TableOptions.of(header, columns))
    return (graph.to_networkx() for graph in graphs)


def open_problem(path: Source) -> SavedProblem:
    """Read a file that the workbench saved."""
    saved: SavedProblem | None = getattr(read_indexed(path, whole=True), "saved", None)
    if saved is None:
        raise InputError(f"{source_name(path)} is a graph alone, not a problem of the workbench")
    return saved


def read_indexed(
    source: Source,
    *,
    format: str | None = None,
    index: int | None = None,
    notify: Notify = warn,
    whole: bool = False,
    options: TableOptions = NO_OPTIONS,
) -> IndexedGraph:
    """Read one graph. ``notify`` is told of each guess that the reading rests on.

    Unless the caller takes the ``whole`` of a saved problem, it is told what is left aside.
    """
    if index is not None and (not hasattr(index, "__index__") or index < 0):
        raise InputError(f"the index of a graph is a whole number from 0, not {index!r}")
    name, count = source_name(source), 0
    records = iter_records(source, format=format, notify=notify, whole=whole, options=options)
    with closing(records):
        for count, record in enumerate(records, 1):
            if index is None and (second := next(records, None)) is not None:
                record.load()  # a damaged file is not a file of several graphs
                second.load()
                raise InputError(
                    f"{name} holds several graphs; choose one with --index (from 0), "
                    "or run them all with linlay batch"
                )
            if count > (index or 0):
                return record.load()
    raise missing_graph(name, count, index or 0)


def missing_graph(name: str, count: int, index: int) -> InputError:
    """The error for a source with ``count`` graphs, none of which has this index."""
    if not count:
        return InputError(f"{name} holds no graph")
    return InputError(
        f"{name} holds {counted(count, 'graph')}, so --index {index} is out of range; "
        "it counts from 0"
    )


def iter_indexed(
    source: Source,
    *,
    format: str | None = None,
    notify: Notify = warn,
    options: TableOptions = NO_OPTIONS,
) -> Iterator[IndexedGraph]:
    records = iter_records(source, format=format, notify=notify, options=options)
    return (record.load() for record in records)


def iter_records(
    source: Source,
    *,
    format: str | None = None,
    notify: Notify = warn,
    whole: bool = False,
    options: TableOptions = NO_OPTIONS,
) -> Generator[Record, None, None]:
    """Yield a record for each graph. The formats of nauty and plantri take constant memory."""
    is_unused = options.are_given
    with closing(_records(source, format, notify, options)) as records:
        for record in records:
            if is_unused and record.format not in ("edges", "csv", "tsv"):
                is_unused = False
                remark = "--header and --columns are for tables of edges, and this is"
                notify(f"{record.source}: {remark} read as {record.format}")
            saved = getattr(record.content, "saved", None)
            if not whole and saved and saved.has_conditions:
                remark = "only the graph is used here, not the saved rules, pins or order"
                notify(f"{record.source}: {remark}")
            yield record


def graphs_in_text(content: str) -> list[IndexedGraph]:
    """What a file without an extension would be read as. Nothing, if it looks like graph6."""
    head = content[:CHUNK].encode()
    if format_of_lines(head) or _graph_column(head, None):
        return []
    return [
        graph for _, graph in _graphs_of(decoded(content.encode(), "", lambda _: None), None, None)
    ]


def _records(
    source: Source, format: str | None, notify: Notify, options: TableOptions
) -> Generator[Record, None, None]:
    name = source_name(source)
    asked = None if format is None else format_named(format)
    suggested = format_of_extension(name)
    with closing(read_chunks(source)) as raw:
        head = next(raw)
        while head and len(head) < 20 and head.startswith(b">>"[: len(head)]) and b"\n" not in head:
            if not (more := next(raw, b"")):
                break
            head += more
        if (code := asked or _binary_format(head, suggested)) in CODES:
            from .graphs.planar_code import split_codes

            for place, content in enumerate(split_codes(chain([head], raw), name, str(code))):
                yield Record(str(code), name, place, content)
            return
        head, chunks = _with_first_line(narrowed(chain([head], raw), name))
        chosen = asked or _streamed_format(head, suggested)
        if (chosen or not options.are_given) and (column := _graph_column(head, chosen)):
            headings = f", and skipped {counted(len(column.headings), 'heading')}"
            remark = f"read only column {column.place + 1}, as graphs in graph6"
            remark += headings * bool(column.headings)
            notify(f"{name}: {remark}; --format edges reads the lines as edges")
            for record in _line_records(chunks, chosen or "graph6", name):
                if isinstance(record.content, bytes) and (cell := column.cell(record.content)):
                    yield record._replace(content=cell)
            return
        if chosen in LINE_FORMATS:
            yield from _line_records(chunks, str(chosen), name)
            return
        text = replace(decoded(gathered(chunks, source), name, notify), options=options)
    for place, (found, graph) in enumerate(_graphs_of(text, asked, suggested)):
        yield Record(found, name, place, graph)


def _binary_format(head: bytes, suggested: str | None) -> str | None:
    """Without its header, a code still starts with a list of small numbers."""
    if head.startswith((b">>planar_code", b">>multi_code")):
        return "planar_code" if head.startswith(b">>planar") else "multicode"
    if b"\0" in head:
        from .graphs.planar_code import format_of_code

        if found := format_of_code(head):
            return found
    if suggested == "planar_code" and not re.match(rb"(?s).{0,300}[\0-\x08]", head):
        return None
    return suggested if suggested in CODES else None


def _with_first_line(chunks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The whole lines that have arrived, at least one, and all the chunks from the start."""
    head = b""
    for chunk in chunks:
        head += chunk
        whole = head[: max(head.rfind(b"\n"), head.rfind(b"\r")) + 1]
        if whole.strip() or len(head) > LOOKAHEAD:
            return whole or head, chain([head], chunks)
    return head, iter([head])


def _streamed_format(head: bytes, suggested: str | None) -> str | None:
    found = format_of_lines(head)
    if found or suggested not in LINE_FORMATS:
        return found
    return None if format_of_text(head.decode("latin-1")) else suggested


def _graph_column(head: bytes, format: str | None) -> GraphColumn | None:
    if format not in (None, "graph6", "sparse6", "digraph6"):
        return None
    lines = [line for line in map(bytes.strip, head.splitlines()[:100]) if holds_data(line)]
    opening = head[:1000].decode("latin-1")
    if not format and (re.match(_ANNOUNCES_EDGES, opening) or format_of_text(opening)):
        return None
    from .graphs.graph6_table import graph_column

    return graph_column(lines, is_named=format is not None)


def _line_records(chunks: Iterator[bytes], format: str, name: str) -> Iterator[Record]:
    for number, line in enumerate(split_lines(chunks, name), 1):
        line = line.strip().removeprefix(b"\xef\xbb\xbf")
        if line.startswith(b">>"):
            line = re.sub(rb"(?i)^>>(graph6|sparse6|digraph6)<<\s*", b"", line)
        if line and (line[0] not in b"#`" or holds_data(line)):
            yield Record(format, name, number, line)


def _graphs_of(
    text: Text, asked: str | None, suggested: str | None
) -> Iterator[tuple[str, IndexedGraph]]:
    if not text.content or text.content.isspace():
        return
    chosen = asked or format_of_text(text.content)
    if not asked and (chosen, suggested) == ("dimacs", "pace"):
        chosen = suggested
    if chosen is None and extension(text.name) not in LOOSE_EXTENSIONS:
        chosen = suggested
    chosen, graphs = (chosen, _reader(chosen)(text)) if chosen else _guessed(text, suggested)
    yield from ((chosen, graph) for graph in graphs)


def _guessed(text: Text, suggested: str | None) -> tuple[str, Iterable[IndexedGraph]]:
    """For text that opens like no format, under a name that promises none."""
    from .foreign import refuse_foreign
    from .tables.guessing import read_table

    refuse_foreign(text)
    if re.match(r"(?:\s++|#.*+)*+[({]", text.content):  # or a table whose names have brackets
        from .values.expressions import graphs_if_any

        if graphs := graphs_if_any(text):
            return "expression", graphs
    return read_table(text, suggested)


@cache
def _reader(format: str) -> Any:
    module, function = FORMATS[format].reader.split(":")
    return getattr(import_module(f".{module}", __package__), function)
