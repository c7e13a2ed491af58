"""The planar graphs of bob: ``n m``, and then lines such as ``0 1,4,3``.

Each has a vertex and its neighbours in clockwise order. That order is not kept.
"""

from collections.abc import Iterator

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.numbering import count_mismatch, is_whole, without_mirrors
from ..files.text import Text, shown


def read(text: Text) -> Iterator[IndexedGraph]:
    lines = ((number, line.partition("#")[0]) for number, line in text.lines())
    rows = [(number, line.replace(",", " ").split()) for number, line in lines]
    (number, counts), *lists = [row for row in rows if row[1]] or [(1, [])]
    if len(counts) != 2 or not all(map(is_whole, counts)):
        cause = f"expected the numbers of vertices and edges, not {shown(' '.join(counts))}"
        raise text.error(number, cause)
    builder = GraphBuilder()
    for _, words in lists:
        builder.add_node(words[0])
    for _, (vertex, *neighbours) in lists:
        for neighbour in neighbours:
            builder.add_edge(vertex, neighbour)
    graph, (n, m) = without_mirrors(builder.build()), map(int, counts)
    for announced, found, noun in (
        (n, len(lists), "lists"),
        (n, graph.n, "vertices"),
        (m, graph.m, "edges"),
    ):
        if announced != found:
            raise text.error(number, count_mismatch(announced, found, noun))
    yield graph
