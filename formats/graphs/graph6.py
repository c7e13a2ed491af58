"""graph6, sparse6 and digraph6, as defined in ``formats.txt`` of nauty.

Vertices are named 0, 1, 2, … Decoding is done here because networkx takes longer to import than
a small problem takes to solve.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import isqrt

from ...layout.errors import InputError
from ...layout.graph import GraphBuilder, IndexedGraph, Pair
from ..files.limits import check_counts

OFFSET = 63  # each character holds six bits, plus this

_ALPHABET = bytes(range(OFFSET, OFFSET + 64))
_ONES = [[bit for bit in range(6) if (byte - OFFSET) & 32 >> bit] for byte in range(127)]
_NOT_ZERO = re.compile(rb"[^?]")


def decode(line: bytes) -> IndexedGraph:
    """One line of any of the three formats, which differ in their first character."""
    if line.startswith(b";"):
        raise InputError("incremental sparse6 is not supported; expand it with nauty's copyg -s")
    mark = line[:1] if line[:1] in b":&" else b""
    if foreign := line[len(mark) :].translate(None, _ALPHABET):
        raise InputError(f"the character {chr(foreign[0])!r} cannot occur in graph6 or sparse6")
    n, body = _split_size(line[len(mark) :])
    check_counts(vertices=n)
    if not mark:
        edges = []
        for bit in _ones(body, n * (n - 1) // 2, n):
            v = (1 + isqrt(1 + 8 * bit)) // 2
            edges.append((bit - v * (v - 1) // 2, v))
        return IndexedGraph(_small_names(n) if n < 256 else _names(n), tuple(edges))
    directed = mark == b"&"
    pairs = (divmod(bit, n) for bit in _ones(body, n * n, n)) if directed else _sparse(body, n)
    names, builder = _names(n), GraphBuilder()
    for name in names:
        builder.add_node(name)
    for u, v in pairs:
        builder.add_edge(names[u], names[v], directed)
    return builder.build()


def has_graph6_length(line: bytes) -> bool:
    """Whether the line is as long as the vertex count at its start demands."""
    try:
        n, body = _split_size(line)
    except InputError:
        return False
    return len(body) == (n * (n - 1) // 2 + 5) // 6


def _names(n: int) -> tuple[str, ...]:
    return tuple(map(str, range(n)))


_small_names = lru_cache(maxsize=32)(_names)


def _split_size(data: bytes) -> tuple[int, bytes]:
    start, end = (2, 8) if data.startswith(b"~~") else (1, 4) if data.startswith(b"~") else (0, 1)
    if len(data) < end:
        raise InputError("the line is truncated within its vertex count")
    n = 0
    for byte in data[start:end]:
        n = n << 6 | byte - OFFSET
    return n, data[end:]


def _ones(body: bytes, bits: int, n: int) -> list[int]:
    """The positions of the bits that are set."""
    expected = (bits + 5) // 6
    if len(body) != expected:
        fault = "truncated" if len(body) < expected else "too long"
        raise InputError(
            f"the line is {fault}: {n:,} vertices take {expected:,} characters "
            f"after the count, not {len(body):,}"
        )
    if len(body) < 1000:
        ones = [6 * place + bit for place, byte in enumerate(body) for bit in _ONES[byte]]
    else:
        check_counts(edges=sum(body.count(byte) * len(_ONES[byte]) for byte in _ALPHABET))
        places = (found.start() for found in _NOT_ZERO.finditer(body))
        ones = [6 * place + bit for place in places for bit in _ONES[body[place]]]
    if ones and ones[-1] >= bits:
        raise InputError("the line is damaged: its last character sets bits past the last edge")
    return ones


def _sparse(body: bytes, n: int) -> Iterator[Pair]:
    """Each item is one bit that advances the current vertex, and then a vertex."""
    width = (n - 1).bit_length() if n else 0
    check_counts(edges=6 * len(body) // (width + 1) - n)
    current = pool = held = 0
    for place, byte in enumerate(body, 1):
        pool, held = pool << 6 | byte - OFFSET, held + 6
        while held > width:
            held -= width + 1
            item, pool = pool >> held, pool & (1 << held) - 1
            current += item >> width
            other = item & (1 << width) - 1
            if other >= n or current >= n:
                if place < len(body):  # only the padding may point past the last vertex
                    raise InputError(f"the line is damaged: it goes on past its {n:,} vertices")
                return
            if other > current:
                current = other
            else:
                yield other, current
    # The format has no length. All that shows a cut is a remainder that cannot be padding.
    if held >= 6 or pool | 1 << held >> 1 != (1 << held) - 1:
        raise InputError("the line is truncated in the middle of an edge")
