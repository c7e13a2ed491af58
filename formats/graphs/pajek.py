"""Pajek networks and projects. A vertex is named by its number, and its label is kept."""

import re
from collections.abc import Iterator

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import Numbering, count_mismatch, is_nonzero, whole_number
from ..files.text import Text, shown

_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
# A project file holds these beside its networks. Each has a *Vertices line of its own.
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read(text: Text) -> Iterator[IndexedGraph]:
    network: _Network | None = None
    skipping = False
    for number, line in text.lines():
        words = line.split()
        keyword = words[0].lower()
        if keyword.startswith(("%", "#", "/*")):
            continue
        if keyword == "*network" or keyword in _OTHER_OBJECTS:
            skipping = keyword != "*network"
        if network and (skipping or keyword in ("*network", "*vertices")):
            yield network.finish(text)
            network = None
        if skipping or keyword == "*network":
            continue
        if network and keyword.startswith("*"):
            network.close_section(text)
        try:
            if keyword == "*vertices":
                network = _Network(words, number)
            elif network is None:
                raise InputError(f"expected *Vertices and their number, not {shown(line)}")
            elif keyword.startswith("*"):
                network.open_section(words, number)
            else:
                network.read_row(words, line)
        except InputError as error:
            raise text.error(number, error) from None
    if network:
        yield network.finish(text)


class _Network:
    def __init__(self, words: list[str], line: int) -> None:
        if len(words) < 2:
            raise InputError("*Vertices must be followed by their number")
        self.n = whole_number(words[1])
        self.first_mode = whole_number(words[2]) if words[2:] and words[2][0] != "%" else 0
        if self.first_mode > self.n:
            raise InputError("the first mode has more vertices than the whole network")
        self.graph = Numbering(self.n)
        self.section, self.section_line = "*vertices", line
        self.announced: int | None = None
        self.found = 0
        self.is_mirrored = False

    def open_section(self, words: list[str], line: int) -> None:
        self.section, self.section_line, self.found = words[0].lower(), line, 0
        if self.section not in _EDGE_SECTIONS:
            raise InputError(f"unknown section {shown(words[0])}")
        has_count = self.section in ("*edges", "*arcs") and len(words) == 2 and words[1].isdigit()
        self.announced = whole_number(words[1]) if has_count else None
        if self.section == "*matrix":
            self.announced = (self.first_mode or self.n) * (self.n - self.first_mode)
            self.is_mirrored = True

    def close_section(self, text: Text) -> None:
        if self.announced not in (None, self.found):
            noun = "entries" if self.section == "*matrix" else "edges"
            raise text.error(
                self.section_line, count_mismatch(self.announced or 0, self.found, noun)
            )

    def read_row(self, words: list[str], line: str) -> None:
        graph, directed = self.graph, self.section.startswith("*arcs")
        if self.section == "*vertices":
            vertex = graph.vertex(words[0])
            if label := re.match(r'\s*\S+\s+(?:"([^"]*)"|(\S+))', line):
                graph.builder.add_node(vertex, label[2] or label[1])
        elif self.section == "*matrix":
            for word in words:  # a row may run over several lines
                row, column = divmod(self.found, self.n - self.first_mode or 1)
                self.found += 1
                if is_nonzero(word) and self.found <= (self.announced or 0):
                    target = self.first_mode + column + 1
                    graph.connect(str(row + 1), str(target), directed=not self.first_mode)
        elif self.section.endswith("list"):
            for word in words[1:]:
                graph.connect(words[0], word.removeprefix("-"), directed)  # a sign is a weight
        elif len(words) < 2:
            raise InputError(f"the edge {shown(line)} lacks an end")
        else:
            graph.connect(words[0], words[1], directed)
            self.found += 1

    def finish(self, text: Text) -> IndexedGraph:
        self.close_section(text)
        if self.section == "*vertices" and self.n > 1:
            text.note(self.section_line, "no section of edges follows; is the file truncated?")
        return self.graph.build(self.is_mirrored)
