"""linlay convert"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from .. import options
from ..table_options import table_options

if TYPE_CHECKING:
    from ...layout.graph import IndexedGraph


def command(
    graph: options.Graph,
    target: Annotated[
        str | None,
        Argument(metavar="[OUT]", help="The file to write. Default: standard output."),
    ] = None,
    output: Annotated[
        str | None, Option("-o", "--output", metavar="OUT", help="The same as OUT.")
    ] = None,
    to: Annotated[
        str | None,
        Option(
            "--to",
            metavar="NAME",
            help="edges, csv, dot, gml, graphml, json, graph6 or sparse6. "
            "Default: by the extension of OUT, and edges on standard output.",
        ),
    ] = None,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
) -> None:
    """Write a graph, or all the graphs of a file, in another format.

    Example: linlay convert network.csv network.graphml
    """
    from ...formats.tuebingen import has_editor_problem
    from ...formats.writing import NAMELESS, output_format, write_graphs
    from ...layout.errors import InputError
    from ...layout.model import FORMAT
    from ...layout.pages import counted
    from ..output import note, report

    if target is not None and output is not None:
        raise InputError("name the file to write once: as OUT, or with -o")
    path = target or output or "-"
    if as_json and path == "-":
        raise InputError("--json reports on a written file; for the graph as JSON, use --to json")
    chosen = output_format(path, to)
    if has_editor_problem(graph):
        note(f"only the graph is converted, not the pages and constraints in {graph}")
    graphs = _with_notes(_graphs(graph, format, index), renumbered=chosen in NAMELESS)
    count = write_graphs(graphs, path, format=to)
    if path != "-":
        document = {"format": FORMAT, "graphs": count, "path": path, "file_format": chosen}
        report(document, f"wrote {counted(count, 'graph')} to {path} ({chosen})", as_json, None)


def _graphs(source: str, format: str | None, index: int | None) -> Iterator["IndexedGraph"]:
    from ...formats.files.streams import source_name
    from ...formats.reading import iter_indexed, missing_graph, read_indexed
    from ..inputs import built_in
    from ..output import note

    if (named := built_in(source)) is not None:
        if index:
            raise missing_graph(source, 1, index)
        yield named
    elif index is not None:
        yield read_indexed(source, format=format, index=index, notify=note, options=table_options())
    else:
        graphs = iter_indexed(source, format=format, notify=note, options=table_options())
        if (first := next(graphs, None)) is None:
            raise missing_graph(source_name(source), 0, 0)
        yield first
        yield from graphs


def _with_notes(graphs: Iterator["IndexedGraph"], renumbered: bool) -> Iterator["IndexedGraph"]:
    """Say what is lost, but only once for a whole stream."""
    from ..inputs import note_dropped
    from ..output import note

    has_dropped = False
    for graph in graphs:
        if not has_dropped and (graph.loops or graph.repeats):
            has_dropped = True
            note_dropped(graph)
        if renumbered and any(str(node) != str(i) for i, node in enumerate(graph.nodes)):
            renumbered = False
            note("this format has no names: the vertices become 0, 1, 2, … in their order")
        yield graph
