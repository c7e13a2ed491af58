"""The independent checker. It follows the definitions, and shares no code with any engine."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from .graph import Edge, Node
from .model import Layout

Spans = list[tuple[int, int]]


def structure_faults(nodes: Sequence[Node], edges: Sequence[Edge], layout: Layout) -> Iterator[str]:
    """Name what keeps ``layout`` from holding each vertex and each edge exactly once."""
    placed, known = Counter(layout.order), set(nodes)
    yield from (f"missing vertex {v}" for v in nodes if v not in placed)
    yield from (f"foreign vertex {v}" for v in placed if v not in known)
    yield from (f"repeated vertex {v}" for v, times in placed.items() if times > 1)
    if layout.tracks is not None:
        if layout.pages or tuple(v for track in layout.tracks for v in track) != layout.order:
            yield "a track layout has no pages, and its order lists one track after the other"
        return
    drawn = dict.fromkeys(edges, 0)
    for page in layout.pages:
        for u, v in page.edges:
            edge = (u, v) if (u, v) in drawn else (v, u)
            if edge in drawn:
                drawn[edge] += 1
            else:
                yield f"foreign edge {u}--{v}"
    for (u, v), times in drawn.items():
        if times != 1:
            yield f"{'repeated' if times else 'missing'} edge {u}--{v}"


def faulty_pages(layout: Layout) -> list[int]:
    """The pages whose edges do not form a page of their kind."""
    at = {v: i for i, v in enumerate(layout.order)}
    return [
        number
        for number, page in enumerate(layout.pages)
        if not IS_PAGE[page.kind]([(min(at[u], at[v]), max(at[u], at[v])) for u, v in page.edges])
    ]


def track_faults(edges: Sequence[Edge], tracks: Sequence[Sequence[Node]]) -> Iterator[str]:
    """No edge may lie within a track, and no two edges between the same tracks may cross."""
    at = {v: (t, i) for t, track in enumerate(tracks) for i, v in enumerate(track)}
    between: defaultdict[tuple[int, int], Spans] = defaultdict(list)
    for u, v in edges:
        (s, i), (t, j) = sorted((at[u], at[v]))
        if s == t:
            yield f"edge {u}--{v} lies within track {s + 1}"
        else:
            between[s, t].append((i, j))
    for (s, t), ends in between.items():
        for (a, b), (c, d) in pairwise(sorted(ends)):
            if d < b:
                upper, lower = tracks[s], tracks[t]
                yield f"edges {upper[a]}--{lower[b]} and {upper[c]}--{lower[d]} cross"


def is_stack(spans: Spans) -> bool:
    """Every edge ends no later than the innermost edge that is open where it starts."""
    open_ends: list[int] = []
    for left, right in sorted(spans, key=lambda span: (span[0], -span[1])):
        while open_ends and open_ends[-1] <= left:
            open_ends.pop()
        if open_ends and open_ends[-1] < right:
            return False
        open_ends.append(right)
    return True


def is_queue(spans: Spans) -> bool:
    """Edges end in the order in which they start."""
    return all(first[1] <= second[1] for first, second in pairwise(sorted(spans)))


def is_deque(spans: Spans) -> bool:
    """The edges and the spine form a planar graph (Auer et al., GD 2010)."""
    import networkx as nx

    spine = pairwise(sorted({end for span in spans for end in span}))
    return bool(nx.is_planar(nx.Graph([*spans, *spine])))


def is_rique(spans: Spans) -> bool:
    """No edge is both nested in one edge and crossed by a later one (Bekos et al., GD 2022)."""
    return not any(
        any(a < c and d < b for a, b in spans) and any(c < a < d < b for a, b in spans)
        for c, d in spans
    )


IS_PAGE: dict[str, Callable[[Spans], bool]] = {
    "stack": is_stack,
    "queue": is_queue,
    "deque": is_deque,
    "rique": is_rique,
    "free": lambda spans: True,
}
