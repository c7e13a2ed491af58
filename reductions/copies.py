"""Finding the copies of a small graph in a larger one. A copy may have further edges there."""

from collections.abc import Iterable, Iterator

from ..layout.graph import IndexedGraph, Pair

MAX_STEPS = 200_000  # vertices placed, about half a second; a missed copy only costs speed later


def copies_of(
    pattern: IndexedGraph, host: IndexedGraph, ascending: Iterable[Pair] = ()
) -> Iterator[list[int]]:
    """For each copy, the vertex of ``host`` that each vertex of ``pattern`` becomes.

    For each ``ascending`` pair, the first gets the smaller number. With the precedences of a
    stabiliser chain, that leaves one of the copies that differ only by its automorphisms
    (Grochow and Kellis, RECOMB 2007). Sets of vertices are the bits of an integer.
    """
    if not 0 < pattern.n <= host.n or pattern.m > host.m:
        return
    around = [sum(1 << w for w in neighbours) for neighbours in host.neighbours]
    of_degree = {
        least: sum(1 << v for v in range(host.n) if len(host.neighbours[v]) >= least)
        for least in set(map(len, pattern.neighbours))
    }
    sequence, image, pairs = _most_connected_first(pattern), dict[int, int](), list(ascending)
    lower = [[u for u, w in pairs if w == v] for v in range(pattern.n)]
    higher = [[w for u, w in pairs if u == v] for v in range(pattern.n)]

    def candidates(v: int) -> int:
        free = of_degree[len(pattern.neighbours[v])] & ~sum(1 << w for w in image.values())
        for u in image.keys() & pattern.neighbours[v]:
            free &= around[image[u]]
        for u in image.keys() & lower[v]:
            free &= -1 << image[u]
        for u in image.keys() & higher[v]:
            free &= (1 << image[u]) - 1
        return free

    untried = [candidates(sequence[0])]
    for _ in range(MAX_STEPS):
        while untried and not untried[-1]:
            untried.pop()
            image.pop(sequence[len(untried)], None)
        if not untried:
            return
        lowest = untried[-1] & -untried[-1]
        untried[-1] ^= lowest
        image[sequence[len(untried) - 1]] = lowest.bit_length() - 1
        if len(untried) == pattern.n:
            yield [image[v] for v in range(pattern.n)]
        else:
            untried.append(candidates(sequence[len(untried)]))


def _most_connected_first(graph: IndexedGraph) -> list[int]:
    """Each vertex has as many earlier neighbours as possible, which leaves it few images."""
    earlier, sequence = dict.fromkeys(range(graph.n), 0), []
    while earlier:
        sequence.append(max(earlier, key=lambda v: (earlier[v], len(graph.neighbours[v]))))
        del earlier[sequence[-1]]
        for w in earlier.keys() & graph.neighbours[sequence[-1]]:
            earlier[w] += 1
    return sequence
