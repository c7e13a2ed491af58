"""Instances of crossing minimisation in books: n, the pages, a vertex order, and ``u v [page]``.

The order of the file becomes the graph's. The pages are not kept. A shorter form has one line for
each page.
"""

import re
from collections.abc import Iterator

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import Numbering, count_mismatch, whole_number
from ..files.text import Text, shown

_EDGE = re.compile(r"\s*(\d+)\s+(\d+)(?:\s*\[\s*-?\d+\s*\]|\s+\d+)?\s*")


def read(text: Text) -> Iterator[IndexedGraph]:
    lines = ((number, line.partition("#")[0]) for number, line in text.lines())
    lines = ((number, line) for number, line in lines if line.strip())
    number, numbers = 1, list[int]()
    try:
        for number, line in lines:  # noqa: B007
            if "[" in line:
                break
            numbers += map(whole_number, line.split())
            if len(numbers) >= numbers[0] + 2:
                break
        if len(numbers) < 2:
            raise InputError("expected the numbers of vertices and of pages")
        n, _, *order = numbers
        if len(order) != n:
            raise InputError(count_mismatch(n, len(order), "vertices in order"))
        graph = Numbering(n, first=int(0 not in order))
        graph.reorder([graph.vertex(str(vertex)) for vertex in order])
        for number, line in lines:  # noqa: B007
            if not (edge := _EDGE.fullmatch(line)):
                raise InputError(f"expected an edge such as '0 1 [0]', not {shown(line)}")
            graph.connect(edge[1], edge[2])
    except InputError as error:
        raise text.error(number, error) from None
    yield graph.build()


def read_pages(text: Text) -> Iterator[IndexedGraph]:
    """The numbers of pages and of vertices on a line each, and then the edges of each page."""
    lines = ((number, line.partition("#")[0].split()) for number, line in text.lines())
    rows = [(number, words) for number, words in lines if words]
    if [len(words) for _, words in rows[:2]] != [1, 1]:
        raise text.error(1, "expected the numbers of pages and of vertices, on a line each")
    number = rows[0][0]
    try:
        pages, n = (whole_number(words[0]) for _, words in rows[:2])
        if len(rows) - 2 != pages:
            raise InputError(count_mismatch(pages, len(rows) - 2, "pages with edges"))
        graph = Numbering(n, first=int(not any("0" in words for _, words in rows[2:])))
        for number, words in rows[2:]:  # noqa: B007
            if len(words) % 2:
                raise InputError(f"the last vertex, {shown(words[-1])}, has no partner")
            for source, target in zip(words[::2], words[1::2], strict=True):
                graph.connect(source, target)
    except InputError as error:
        raise text.error(number, error) from None
    yield graph.build()
