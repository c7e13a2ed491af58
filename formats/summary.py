"""What a graph file holds, so that a user can see whether it was read as meant."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from ..layout.components import components
from ..layout.graph import IndexedGraph
from ..layout.model import FORMAT
from .reading import Record, missing_graph


@dataclass(frozen=True)
class Summary:
    """``graphs`` counts the whole file. The other figures describe the graph at ``index``."""

    file_format: str
    graphs: int
    index: int
    vertices: int
    edges: int
    directed_edges: int
    components: int
    isolated_vertices: int
    min_degree: int
    max_degree: int
    bipartite: bool
    loops_dropped: int
    repeats_dropped: int

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}


def summarise(records: Iterable[Record], index: int, name: str) -> tuple[Summary, IndexedGraph]:
    """Decode every record, so that damage anywhere in the file is reported."""
    count, chosen = 0, None
    for count, record in enumerate(records, 1):
        graph = record.load()
        if count == index + 1:
            chosen = record.format, graph
    if chosen is None:
        raise missing_graph(name, count, index)
    file_format, graph = chosen
    degrees = list(map(len, graph.neighbours))
    components, bipartite = _components(graph)
    return Summary(
        file_format=file_format,
        graphs=count,
        index=index,
        vertices=graph.n,
        edges=graph.m,
        directed_edges=len({(u, v) if u < v else (v, u) for u, v in graph.arcs}),
        components=components,
        isolated_vertices=degrees.count(0),
        min_degree=min(degrees, default=0),
        max_degree=max(degrees, default=0),
        bipartite=bipartite,
        loops_dropped=graph.loops,
        repeats_dropped=graph.repeats,
    ), graph


def _components(graph: IndexedGraph) -> tuple[int, bool]:
    """Their number, and whether two colours suffice."""
    side: dict[int, bool] = {}
    count = sum(not row for row in graph.neighbours)
    for members in components(graph):
        count += 1
        for vertex in members:  # all but the first have a neighbour before them
            side[vertex] = not next((side[v] for v in graph.neighbours[vertex] if v in side), False)
    return count, all(side[u] != side[v] for u, v in graph.edges)
