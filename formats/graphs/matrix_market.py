"""Matrix Market. A stored entry is an edge, and a matrix that is not symmetric is directed."""

from collections.abc import Iterator

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import Numbering, count_mismatch, is_nonzero, whole_number
from ..files.text import Text, shown

_VALUES = {"pattern": 0, "real": 1, "double": 1, "integer": 1, "complex": 2}
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def read(text: Text) -> Iterator[IndexedGraph]:
    lines = text.lines()
    number, banner = next(lines)
    rows = ((number, line.split()) for number, line in lines if line.lstrip()[0] != "%")
    found, zero_line = 0, 0
    try:
        is_sparse, values, symmetry = _banner(banner)
        number, sizes = next(rows, (number, []))
        header_line, (n, announced) = number, _sizes(sizes, is_sparse, symmetry)
        graph, cells = Numbering(n, announced if is_sparse else 0), _cells(n, symmetry)
        directed, width = symmetry == "general", values + 2 * is_sparse
        for number, words in rows:
            found += 1
            if len(words) < width or len(words) > width + (values == 0):
                raise InputError(f"expected {width} numbers, not {shown(' '.join(words))}")
            is_edge = not values or any(map(is_nonzero, words[-values:]))
            if is_sparse:
                graph.connect(words[0], words[1], directed)
                if not is_edge and not zero_line and words[0] != words[1]:
                    zero_line = number
            elif (cell := next(cells, None)) and is_edge:
                graph.connect(*cell, directed)
    except InputError as error:
        raise text.error(number, error) from None
    if found != announced:
        raise text.error(header_line, count_mismatch(announced, found, "entries"))
    if zero_line:
        text.note(zero_line, "a stored entry counts as an edge, even though its value is 0")
    yield graph.build(mirrored=True)


def _banner(line: str) -> tuple[bool, int, str]:
    """Whether coordinates are given, how many numbers a value takes, and the symmetry."""
    match line.lower().split():
        case [_, "matrix", "coordinate" | "array" as storage, field, symmetry]:
            if field in _VALUES and symmetry in _SYMMETRIES:
                return storage == "coordinate", _VALUES[field], symmetry
    raise InputError("expected a banner such as %%MatrixMarket matrix coordinate real general")


def _sizes(words: list[str], is_sparse: bool, symmetry: str) -> tuple[int, int]:
    """The numbers of vertices and of entries."""
    if len(words) != 2 + is_sparse:
        raise InputError(f"expected the numbers of rows, columns{' and entries' * is_sparse}")
    n, columns, *entries = map(whole_number, words)
    if n != columns:
        raise InputError(f"the matrix is {n:,} by {columns:,}, but an adjacency matrix is square")
    dense = {"general": n * n, "skew-symmetric": n * (n - 1) // 2}.get(symmetry, n * (n + 1) // 2)
    return n, entries[0] if entries else dense


def _cells(n: int, symmetry: str) -> Iterator[tuple[str, str]]:
    """The cells that an array lists, column by column."""
    for column in range(1, n + 1):
        top = 1 if symmetry == "general" else column + (symmetry == "skew-symmetric")
        yield from ((str(row), str(column)) for row in range(top, n + 1))
