"""LGL: a line ``# vertex``, and then a line for each neighbour, perhaps with a weight."""

from collections.abc import Iterator

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.numbering import is_number
from ..files.text import Text, shown


def read(text: Text) -> Iterator[IndexedGraph]:
    builder, vertex = GraphBuilder(), None
    for number, line in text.lines():
        is_head = line.lstrip().startswith("#")
        words = line.lstrip().removeprefix("#").split()
        if is_head and len(words) == 1:
            vertex = words[0]
            builder.add_node(vertex)
        elif is_head or vertex is None:
            raise text.error(number, f"expected # and the name of a vertex, not {shown(line)}")
        elif len(words) > 2 or not all(map(is_number, words[1:])):
            raise text.error(number, f"expected a neighbour and its weight, not {shown(line)}")
        else:
            builder.add_edge(vertex, words[0])
    yield builder.build()
