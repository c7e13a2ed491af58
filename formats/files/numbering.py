"""Counts in headers, and graphs whose vertices are the numbers up to such a count."""

import re
from dataclasses import replace

from ...layout.errors import InputError
from ...layout.graph import GraphBuilder, IndexedGraph
from .limits import check_counts
from .text import shown

NUMBER = r"[-+]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:[eE][-+]?\d+)?"

_NUMERIC = re.compile(NUMBER)


def is_number(word: str) -> bool:
    return word.isdecimal() or _NUMERIC.fullmatch(word) is not None


def is_whole(word: str) -> bool:
    return word.isdigit() and word.isascii() and len(word) < 19


def whole_number(word: str) -> int:
    if not is_whole(word):
        raise InputError(f"expected a whole number, not {shown(word)}")
    return int(word)


def is_nonzero(word: str) -> bool:
    """Whether a matrix entry stands for an edge. A decimal comma is fine."""
    if word in ("0", "1"):
        return word == "1"
    try:
        value = float(word.replace(",", "."))
    except ValueError:
        raise InputError(f"expected a number, not {shown(word)}") from None
    if value - value != 0:
        raise InputError(f"{shown(word)} may or may not mean an edge; write 0 for no edge")
    return value != 0


def count_mismatch(announced: int, found: int, noun: str) -> str:
    hint = "; is it truncated?" if found < announced else ""
    return f"the header announces {announced:,} {noun}, but the file has {found:,}{hint}"


def without_mirrors(graph: IndexedGraph) -> IndexedGraph:
    """For formats that list an edge at both ends, where that is no repeat and no direction."""
    is_symmetric = len(graph.arcs) == 2 * graph.m
    graph = replace(graph, repeats=0)
    return replace(graph, arcs=(), directed_loops=()) if is_symmetric else graph


class Numbering:
    """A graph on the vertices ``first``, ``first + 1``, …, in that order."""

    def __init__(self, vertices: int, edges: int = 0, first: int = 1) -> None:
        check_counts(vertices, edges)
        self.numbers = range(first, first + vertices)
        self.builder = GraphBuilder()
        for number in self.numbers:
            self.builder.add_node(str(number))

    def vertex(self, word: str) -> str:
        if word in self.builder.index:
            return word
        if whole_number(word) not in self.numbers:
            span = f"{self.numbers.start} to {self.numbers.stop - 1}"
            raise InputError(f"there is no vertex {word}: the header allows {span}")
        return str(int(word))

    def reorder(self, order: list[str]) -> None:
        """Before the first edge: take ``order``, which must have every vertex once."""
        self.builder = GraphBuilder()
        for vertex in order:
            if vertex in self.builder.index:
                raise InputError(f"the order that ends here names vertex {vertex} twice")
            self.builder.add_node(vertex)
        if len(order) < len(self.numbers):
            raise InputError(count_mismatch(len(self.numbers), len(order), "vertices in order"))

    def connect(self, source: str, target: str, directed: bool = False) -> None:
        if source not in self.builder.index or target not in self.builder.index:
            source, target = self.vertex(source), self.vertex(target)
        self.builder.add_edge(source, target, directed)

    def build(self, mirrored: bool = False) -> IndexedGraph:
        graph = self.builder.build()
        return without_mirrors(graph) if mirrored else graph
