"""How many edges fit on the pages, and the conflicts that more of them force."""

from ...layout.graph import IndexedGraph
from ...layout.growth import peeled_sizes
from ...layout.pages import DEQUE, KINDS, PLANAR, QUEUE, STACK, STRICT, TWIST, Kinds

MAX_SAMPLE = 64  # vertices; the best sample is small in dense graphs, where the bound matters


def most_edges(n: int, stacks: int, queues: int, deques: int = 0) -> int:
    """An upper bound on the edges of a graph on ``n`` vertices that has such a layout.

    Edges with the same midpoint nest, so a queue holds one edge per midpoint: q queues hold
    2qn − q(2q + 1) for n ≥ 2q (Heath and Rosenberg, 1992). With a stack, let it take the n edges
    of the cycle along the spine, which cross nothing. Beside these a stack holds the n − 3 chords
    of a triangulation, and counting midpoints again leaves q(2n − 2q − 3) for n > 2q.

    A deque forms a planar graph with the n − 1 edges of the path along the spine, so it holds
    2n − 5 edges beside these. A rique counts as a deque.
    """
    complete = n * (n - 1) // 2
    if n <= 2 * queues or ((stacks or deques) and n < 3):
        return complete
    if not stacks and not deques:
        return 2 * queues * n - queues * (2 * queues + 1)
    spine = n if stacks or queues else n - 1
    chords = stacks * (n - 3) + queues * (2 * n - 2 * queues - 3) + deques * (2 * n - 5)
    return min(complete, spine + chords)


def most_triangle_free_edges(n: int, stacks: int, queues: int, deques: int = 0) -> int:
    """``most_edges`` for a graph without a triangle, such as a bipartite one.

    Let c edges of the cycle along the spine be in the graph. The k chords of a stack cut that cycle
    into k + 1 faces with n + 2k sides in all. A face with three sides has one of the n − c missing
    edges, so n + 2k ≥ 4(k + 1) − (n − c), and k ≤ n − 2 − c/2. A deque, and so a queue, forms a
    planar graph with the c − 1 or more of these edges that join neighbours on the spine. That has
    at most 2n − 4 edges, which leaves 2n − 3 − c chords. The limits of ``most_edges`` hold too.
    The sum is concave in c, so it is largest at an end or where two limits meet.
    """
    general = most_edges(n, stacks, queues, deques)
    if n <= max(3, 2 * queues):
        return general

    def fitting(c: int) -> int:
        planar = 2 * n - 3 - c
        stacked = stacks * min(2 * n - 6, 2 * n - 4 - c) // 2
        queued = queues * min(2 * n - 2 * queues - 3, planar)
        return c + stacked + queued + deques * min(2 * n - 5, planar)

    return min(general, max(map(fitting, (0, 2, 2 * queues, n))))


def most_edges_on(n: int, kinds: Kinds, triangle_free: bool = False) -> int:
    """The bound for pages of any kinds that have one.

    Without k + 1 edges that cross pairwise there are as many as on k queues (Capoyleas and Pach,
    1992). A planar page adds the edges of a planar graph, as its edges may cross the path along the
    spine. On q strict queues alone, a vertex has at most q edges to the right, and no more
    than there are vertices.
    """
    count = [KINDS[kind].no_denser_than for kind in kinds].count
    if TWIST in kinds:
        return most_edges(n, 0, len(kinds))
    if set(kinds) == {STRICT}:
        used = min(n, len(kinds))
        return used * n - used * (used + 1) // 2
    bound = most_triangle_free_edges if triangle_free else most_edges
    planar = max(n - 1, 2 * n - 4 if triangle_free else 3 * n - 6)
    others = bound(n, count(STACK), count(QUEUE), count(DEQUE))
    return others + count(PLANAR) * max(0, planar)


def most_track_edges(n: int, tracks: int) -> int:
    """The edges between two tracks form a forest, since a cycle would cross itself. Summing over
    the pairs of t tracks that hold a vertex gives (t − 1)n − t(t − 1)/2, which grows up to t = n.
    """
    used = min(tracks, n)
    return max(0, (used - 1) * n - used * (used - 1) // 2)


def counting_bound(graph: IndexedGraph, stacks: int, queues: int) -> int:
    """The best ``sampling_bound`` of the dense subgraphs that peeling leaves."""
    sizes = peeled_sizes(graph)
    return max((sampling_bound(n, m, stacks, queues) for n, m in sizes.items()), default=0)


def sampling_bound(n: int, m: int, stacks: int, queues: int) -> int:
    """Deleting one edge of each conflict leaves a layout, so each edge beyond ``most_edges`` costs
    a conflict. That holds for every set of k vertices, and so on average: such a set contains a
    given edge with chance k(k−1)/n(n−1), and the four ends of a given conflict with a smaller one.
    This is the argument of the crossing lemma.
    """
    return best_sample(n, m, stacks, queues)[0]


def best_sample(n: int, m: int, stacks: int, queues: int) -> tuple[int, int]:
    """The ``sampling_bound``, and the k that gives it."""
    best = m - most_edges(n, stacks, queues), n
    if best[0] <= 0:
        return 0, n
    for k in {*range(4, min(n, MAX_SAMPLE)), *range(max(4, n // 20), n, max(1, n // 20))}:
        surplus = m * k * (k - 1) - most_edges(k, stacks, queues) * n * (n - 1)
        best = max(best, (-(-surplus * (n - 2) * (n - 3) // (k * (k - 1) * (k - 2) * (k - 3))), k))
    return best
