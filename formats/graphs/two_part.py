"""Formats that list the vertices, a line with ``#``, and then the edges: Rome and TGF."""

from collections.abc import Iterator

from ...layout.graph import IndexedGraph
from ..files.text import Text, shown
from .declared import Declarations


def read_rome(text: Text) -> Iterator[IndexedGraph]:
    """Vertices are ``id 0``, and edges are ``id 0 source target``."""
    graph = Declarations()
    for number, line, is_edge in _rows(text):
        words = line.split()
        if len(words) != (4 if is_edge else 2):
            form = "id 0 source target" if is_edge else "id 0"
            raise text.error(number, f"expected '{form}', not {shown(line)}")
        if is_edge:
            graph.edges.append((words[2], words[3], False, number))
        else:
            graph.builder.add_node(words[0])
    yield graph.build(text)


def read_tgf(text: Text) -> Iterator[IndexedGraph]:
    """yEd's Trivial Graph Format: ``id label``, and ``source target label``."""
    graph = Declarations()
    for number, line, is_edge in _rows(text):
        words = line.split(maxsplit=1 + is_edge)
        if not is_edge:
            graph.builder.add_node(words[0], words[1] if words[1:] else None)
        elif len(words) < 2:
            raise text.error(number, f"the edge {shown(line)} lacks an end")
        else:
            graph.edges.append((words[0], words[1], True, number))
    yield graph.build(text)


def _rows(text: Text) -> Iterator[tuple[int, str, bool]]:
    is_edge = False
    for number, line in text.lines():
        if line.strip() == "#" and not is_edge:
            is_edge = True
        else:
            yield number, line.strip(), is_edge
    if not is_edge:
        raise text.error(text.last_line, "the file is truncated: no '#' ends the vertices")
