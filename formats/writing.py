"""Writing graphs. A file is replaced only once all of it has been written."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib import import_module
from typing import BinaryIO

from ..layout.errors import InputError
from ..layout.graph import GraphLike, IndexedGraph, as_indexed
from ..layout.saving import saving
from . import encoders
from .detection import extension, format_named, format_of_extension
from .files.streams import Source
from .files.text import Notify, warn

ENCODERS = {
    "dot": encoders.dot_graph,
    "gml": encoders.gml_graph,
    "graphml": encoders.graphml_graph,
    "json": encoders.node_link,
    "graph6": encoders.graph6,
    "sparse6": encoders.sparse6,
}
WRITTEN = ("edges", "csv", *ENCODERS)
NAMELESS = ("graph6", "sparse6")  # these number the vertices from 0, and have no directions
HOLD_MANY = (*NAMELESS, "dot", "json")

_COMPRESSORS = {".gz": "gzip", ".graphmlz": "gzip", ".xz": "lzma", ".bz2": "bz2"}


def write_graph(graph: GraphLike, path: Source, *, format: str | None = None) -> None:
    """Save a graph in the format that the extension of ``path`` stands for, or in ``format``.

    Vertex names and isolated vertices are kept, and so is the vertex order unless a warning says
    otherwise. A further ``.gz``, ``.xz`` or ``.bz2`` compresses the file, and the path ``-`` is
    standard output.
    """
    write_graphs([graph], path, format=format)


def write_graphs(graphs: Iterable[GraphLike], path: Source, *, format: str | None = None) -> int:
    """Save graphs as they come, and return their number. See ``HOLD_MANY`` for the formats."""
    chosen = output_format(path, format)
    is_piped = os.fspath(path) == "-" and format is None  # most likely into another command
    count, held = 0, b""
    with _destination(path) as file:
        for count, graph in enumerate(graphs, 1):
            data = graph_text(graph, chosen, warn, is_piped).encode()
            if chosen in HOLD_MANY:
                file.write(data)
            elif count == 1:
                held = data  # not even standard output gets the first of several
            else:
                raise InputError(
                    f"there are several graphs, but the format {chosen} holds one; "
                    f"choose one with --index, or write {', '.join(HOLD_MANY)}"
                )
        file.write(held)
    return count


def graph_text(graph: GraphLike, format: str, notify: Notify = warn, is_piped: bool = False) -> str:
    """The content of the file that ``write_graph`` would write.

    >>> graph_text(IndexedGraph.from_edges(["ab", "bc"]), "graph6")
    'Bg\\n'
    """
    chosen, indexed = output_format("-", format), as_indexed(graph)
    named = indexed if chosen in NAMELESS else _with_string_names(indexed)
    if chosen in ENCODERS:
        return "\n".join(ENCODERS[chosen](named)) + "\n"
    from .table_encoders import csv_table, edge_list  # these load the readers of tables

    lines = csv_table(named, notify) if chosen == "csv" else edge_list(named, notify, is_piped)
    return "\n".join(lines) + "\n"


def output_format(path: Source, format: str | None = None) -> str:
    """The format in which ``path`` would be written. Standard output defaults to an edge list."""
    name = os.fspath(path)
    if format is not None:
        chosen: str | None = format_named(format)
    else:
        chosen = "edges" if name == "-" or extension(name) == "txt" else format_of_extension(name)
    if chosen is None:
        raise InputError(
            f"cannot tell the format of {name} from its extension; "
            "use .edges, .txt, .csv, .dot, .gml, .graphml, .json, .g6 or .s6"
        )
    if chosen not in WRITTEN:
        raise InputError(f"cannot write the format {chosen}, only {', '.join(WRITTEN)}")
    return chosen


def _with_string_names(graph: IndexedGraph) -> IndexedGraph:
    names = tuple(map(str, graph.nodes))
    if len(set(names)) < graph.n:
        raise InputError("two vertices have the same name as text, so a file would merge them")
    return replace(graph, nodes=names, labels={str(v): text for v, text in graph.labels.items()})


@contextmanager
def _destination(path: Source) -> Iterator[BinaryIO]:
    if os.fspath(path) == "-":
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    compressor = _COMPRESSORS.get(os.path.splitext(path)[1].lower())
    with saving(path) as file:
        if compressor is None:
            yield file
        elif (
            compressor == "gzip"
        ):  # without a name and a date, so that equal graphs give equal files
            with import_module("gzip").GzipFile("", "wb", 6, file, mtime=0) as packed:
                yield packed
        else:
            with import_module(compressor).open(file, "wb") as packed:
                yield packed
