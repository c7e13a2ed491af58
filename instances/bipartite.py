"""Random maximal planar bipartite graphs, grown on two stack pages."""

from heapq import heappop, heappush
from itertools import pairwise
from random import Random

from ..layout.graph import Pair


def maximal_planar_bipartite(n: int, random: Random) -> set[Pair]:
    """Add random edges between odd and even places while one of two stacks takes them.

    Drawing pairs until one fits, as the paper does, needs at least n² draws. This gives the same
    distribution in expected time O(n log n). An edge fits on a page if its ends share a face
    there, so every such pair gets an exponential clock, and a face rings when its first clock
    does. A pair that fits on both pages has two clocks, and so ignores every other ring.

    The process ends with 2n − 4 edges: a face with five or more corners has two crossing
    diagonals, and the other page cannot hold both.
    """
    edges = set(pairwise(range(n)))  # the spine crosses nothing, so every run ends up with it
    if n % 2 == 0:
        edges.add((0, n - 1))
    faces = [list(range(n)), list(range(n))]  # corners from left to right; their parities alternate
    faces_at = [{0, 1} for _ in range(n)]
    clocks: list[tuple[float, int]] = []

    def wind_up(face: int, now: float) -> None:
        corners = len(faces[face])
        if corners > 4:
            pairs = corners // 2 * ((corners + 1) // 2)
            heappush(clocks, (now + random.expovariate(pairs), face))

    wind_up(0, 0.0)
    wind_up(1, 0.0)
    while clocks:
        now, face = heappop(clocks)
        corners = faces[face]
        i, j = sorted(random.randrange(parity, len(corners), 2) for parity in (0, 1))
        u, v = corners[i], corners[j]
        if (u, v) not in edges and (len(faces_at[u] & faces_at[v]) == 1 or random.random() < 0.5):
            edges.add((u, v))
            inner = len(faces)
            faces.append(corners[i : j + 1])
            for corner in faces[inner]:
                faces_at[corner].add(inner)
            for corner in corners[i + 1 : j]:
                faces_at[corner].remove(face)
            del corners[i + 1 : j]
            wind_up(inner, now)
        wind_up(face, now)
    return edges
