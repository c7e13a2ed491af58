"""DIMACS, PACE and METIS: a header gives the counts, and vertices are numbered from 1."""

from collections.abc import Iterator

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import Numbering, count_mismatch, whole_number
from ..files.text import Text, shown

_NOT_GRAPHS = {"cnf": "a SAT formula", "wcnf": "a MaxSAT formula", "hs": "a hypergraph"}


def read_dimacs(text: Text) -> Iterator[IndexedGraph]:
    """``p edge n m``, and then ``e u v``, ``a u v`` for an arc, or as in PACE just ``u v``."""
    graph: Numbering | None = None
    header_line = announced = found = number = 0
    try:
        for number, line in text.lines():
            words = line.split()
            mark = words[0].lower()
            if mark[0] in "c%#" or (mark in ("n", "v", "d", "x") and graph):
                continue
            if mark == "p":
                if graph:
                    raise InputError(f"a second header; the first is on line {header_line}")
                vertices, announced = _problem_counts(words)
                graph, header_line = Numbering(vertices, announced), number
                continue
            if graph is None:
                raise InputError(
                    "expected a header such as 'p edge 10 15'; "
                    "for a plain edge list, add --format edges"
                )
            ends = words[1:] if mark in ("e", "a") else words
            if not 2 <= len(ends) <= 3 and (mark != "a" or len(ends) < 2):
                raise InputError(f"expected the two ends of an edge, not {shown(line)}")
            graph.connect(ends[0], ends[1], directed=mark == "a")
            found += 1
    except InputError as error:
        raise text.error(number, error) from None
    if graph is None:
        raise text.error(number, "the file ends before a header such as 'p edge 10 15'")
    built = graph.build()
    if found != announced and not found == 2 * announced == 2 * built.m:
        raise text.error(header_line, count_mismatch(announced, found, "edges"))
    yield built


def _problem_counts(words: list[str]) -> tuple[int, int]:
    problem = words[1].lower() if len(words) > 1 else ""
    if problem in _NOT_GRAPHS:
        raise InputError(f"'p {problem}' starts {_NOT_GRAPHS[problem]}, not a graph")
    if problem == "ocr" and len(words) in (5, 6):  # PACE 2024 counts the two sides apart
        if len(words) == 6:
            raise InputError("'p ocr' files with a cutwidth order are not supported")
        return whole_number(words[2]) + whole_number(words[3]), whole_number(words[4])
    if len(words) != 4:
        raise InputError("the header must be 'p', a word, and the numbers of vertices and edges")
    return whole_number(words[2]), whole_number(words[3])


def read_metis(text: Text) -> Iterator[IndexedGraph]:
    """``n m``, and then the neighbours of vertex i on the i-th line, which may be empty."""
    graph: Numbering | None = None
    header_line = announced = comments = found = number = 0
    try:
        for number, line in text.lines():
            words = line.split()
            if words[0].startswith("%"):
                comments += 1
            elif graph is None:
                if len(words) < 2 or any(map(whole_number, words[2:])):
                    raise InputError("expected the numbers of vertices and edges, and no weights")
                announced, header_line, comments = whole_number(words[1]), number, 0
                graph = Numbering(whole_number(words[0]), announced)
            else:
                found += len(words)
                for word in words:
                    graph.connect(str(number - header_line - comments), word)
    except InputError as error:
        raise text.error(number, error) from None
    if graph is not None:
        built = graph.build(mirrored=True)
        if found != 2 * announced or built.m != announced:
            raise text.error(header_line, count_mismatch(2 * announced, found, "paired neighbours"))
        yield built
