"""linlay info"""

from typing import TYPE_CHECKING

from .. import options
from ..table_options import table_options

if TYPE_CHECKING:
    from ...formats.summary import Summary
    from ...layout.graph import IndexedGraph

SHOWN_NAMES = 10


def command(
    graph: options.Graph,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    output: options.Output = None,
) -> None:
    """Show how a graph is read: its format, its size and its first vertices.

    A file with several graphs is read to its end. The figures are those of its first graph, or
    of the one that --index picks.
    """
    from ...formats.files.streams import source_name
    from ...formats.reading import Record, iter_records
    from ...formats.summary import summarise
    from ...formats.tuebingen import has_editor_problem
    from ..inputs import built_in
    from ..output import check_destinations, note, report

    check_destinations(output)
    named = built_in(graph)
    records = (
        iter_records(graph, format=format, notify=note, options=table_options())
        if named is None
        else [Record("built-in", graph, 0, named)]
    )
    summary, chosen = summarise(records, index or 0, source_name(graph))
    if summary.file_format == "graphml" and has_editor_problem(graph):
        note(f"the file also holds pages and constraints; --constraints {graph} applies them")
    report(summary.to_json(), _text(summary, chosen), as_json, output)


def _text(summary: "Summary", graph: "IndexedGraph") -> str:
    from ...layout.pages import counted
    from ..output import spelled

    several = f" (below: the one at index {summary.index})" * (summary.graphs > 1)
    isolated = f" ({summary.isolated_vertices:,} isolated)" * bool(summary.isolated_vertices)
    directed = "all" if summary.directed_edges == summary.edges else f"{summary.directed_edges:,}"
    losses = ((summary.loops_dropped, "loop"), (summary.repeats_dropped, "repeated edge"))
    first = graph.nodes[:SHOWN_NAMES]
    more = " …" * (graph.n > SHOWN_NAMES)
    labels = " ".join(spelled(graph.labels.get(node, "")) for node in first) + more
    rows = {
        "format": summary.file_format,
        "graphs": f"{summary.graphs:,}{several}",
        "vertices": f"{summary.vertices:,}{isolated}",
        "edges": f"{summary.edges:,}" + f" ({directed} directed)" * bool(summary.directed_edges),
        "dropped": " and ".join(counted(count, noun) for count, noun in losses if count),
        "degrees": f"{summary.min_degree:,} to {summary.max_degree:,}" * bool(graph.n),
        "components": f"{summary.components:,}",
        "bipartite": "yes" if summary.bipartite else "no",
        "names": " ".join(map(spelled, first)) + more,
        "labels": labels * any(graph.labels.get(node, node) != node for node in first),
    }
    return "\n".join(f"{title:<11} {value}" for title, value in rows.items() if value)
