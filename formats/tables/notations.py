"""Edges that do not take a row each: in two long rows, in a run of pairs, as ``1-2``, or in SIF."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.quoting import QUOTED, unquoted
from ..files.text import Text, shown
from .rows import ARROWS, COMMENTS, Row

_ARROW = "|".join(map(re.escape, sorted(ARROWS, key=len, reverse=True)))
LINK = rf"([\w.]++)[ \t]*+({_ARROW})[ \t]*+([\w.]++)"


def graph_of_columns(text: Text, rows: Sequence[Row]) -> IndexedGraph:
    """The first row has one end of every edge, and the second row the other."""
    if len(rows) != 2 or len(rows[0]) != len(rows[1]):
        raise text.error(text.last_line, "expected two rows of the same length")
    return IndexedGraph.from_edges(zip(*rows, strict=True))


def are_columns(rows: Sequence[Row]) -> bool:
    """Whether two rows pair up without a loop or a repeat, or list each edge both ways."""
    if len(rows) != 2 or not 2 < len(rows[0]) == len(rows[1]):
        return False
    pairs = set(zip(*rows, strict=True))
    mirrored = sum((v, u) in pairs for u, v in pairs)
    has_loop = any(u == v for u, v in pairs)
    return len(pairs) == len(rows[0]) and mirrored in (0, len(pairs)) and not has_loop


def read_pairs(text: Text) -> Iterator[IndexedGraph]:
    """All the names in twos, whatever the lines and the brackets."""
    word = rf"""{QUOTED}|'[^']*'|[^\s,;|()\[\]{{}}]+"""
    found = (name for _, line in _lines(text) for name in re.findall(word, line))
    names = [name[1:-1] if name[0] == name[-1] == "'" else unquoted(name) for name in found]
    if len(names) % 2:
        raise text.error(text.last_line, f"the last name, {shown(names[-1])}, has no partner")
    yield IndexedGraph.from_edges(zip(names[::2], names[1::2], strict=True))


def read_links(text: Text) -> Iterator[IndexedGraph]:
    """``1-2`` or ``a -> b``, any number of them a line, each perhaps with a weight."""
    builder = GraphBuilder()
    link = re.compile(rf"\s*+{LINK}(?:[\s:]++-?[\d.]++(?=\s*$))?(?:[\s,;]++|$)")
    for number, line in _lines(text):
        start = 0
        while start < len(line):
            if not (found := link.match(line, start)):
                raise text.error(number, f"expected an edge such as 1-2, not {shown(line[start:])}")
            builder.add_edge(found[1], found[3], ARROWS[found[2]])
            start = found.end()
    yield builder.build()


def read_sif(text: Text) -> Iterator[IndexedGraph]:
    """Cytoscape's ``source relation target target…``. If there is any tab, only tabs separate."""
    has_tabs = re.search(r"\S *\t+ *\S", text.content)
    rows = []
    for number, line in _lines(text):
        cells = filter(None, map(str.strip, line.split("\t" if has_tabs else None)))
        rows.append(tuple(cells))
        if len(rows[-1]) == 2:
            raise text.error(number, f"expected 'source relation target', not {shown(line)}")
    yield interactions(rows)


def interactions(rows: Iterable[Row]) -> IndexedGraph:
    builder = GraphBuilder()
    for row in rows:
        builder.add_node(row[0])
        for target in row[2:]:
            builder.add_edge(row[0], target)
    return builder.build()


def _lines(text: Text) -> Iterator[tuple[int, str]]:
    for number, line in text.lines():
        if not line.lstrip().startswith(COMMENTS):
            yield number, re.sub(r"\s#\s.*", "", line) if "#" in line else line
