"""What a picture shows, checked and numbered: vertices are their positions in the order."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, chain, pairwise

from ..layout.checker import faulty_pages
from ..layout.conflicts import conflicting_pairs, spans_of
from ..layout.errors import InputError, nearest_match
from ..layout.graph import Edge, IndexedGraph, Node, Pair
from ..layout.model import BELOW, Layout, Page
from ..layout.pages import BIARC, FREE, KINDS, QUEUE, STACK, TWIST, counted, noun_of, page_names
from .conflicts import MAX_MARKS, crossings_per_edge, edges_to_highlight, nestings_per_edge
from .labels import distinct, full_labels, printable, shortened

MAX_VERTICES = 5000
MAX_EDGES = 50_000

TRACKS = "tracks"  # the kind of a layer that holds the edges between two tracks


@dataclass(frozen=True)
class Layer:
    """Edges that are drawn alike: a page, or those between two tracks."""

    name: str
    kind: str
    spans: list[Pair]
    conflicts: list[int]  # of each edge
    is_faulty: bool = False
    routes: Mapping[Pair, tuple[bool, int | None]] = field(default_factory=dict)  # below?, turn

    @property
    def caption(self) -> str:
        total = sum(self.conflicts) // 2
        if total:
            return f"{self.name}: {counted(total, 'nesting' if self.kind == QUEUE else 'crossing')}"
        if self.is_faulty:
            fault = f"not a {noun_of(self.kind)}"
            return f"{self.name}: {'too large a twist' if self.kind == TWIST else fault}"
        return self.name if self.spans else f"{self.name}: empty"


@dataclass(frozen=True)
class Subject:
    """``highlighted`` holds (layer, edge) numbers; ``pairs`` the conflicts that get a mark."""

    names: list[str]
    labels: list[str]
    marked: frozenset[int]
    layers: list[Layer]
    tracks: list[range] | None
    highlighted: set[tuple[int, int]]
    pairs: list[tuple[int, Pair, Pair]]
    title: str
    two_sided: bool = False  # whether pages that would all share a side take turns instead

    @property
    def edge_count(self) -> int:
        return sum(len(layer.spans) for layer in self.layers)

    @property
    def conflict_count(self) -> int:
        return sum(sum(layer.conflicts) for layer in self.layers) // 2


def subject_of(
    layout: Layout,
    graph: IndexedGraph | None = None,
    marked: Iterable[Node] = (),
    title: str | None = None,
    ids: bool = False,
    marked_edges: Iterable[Edge] = (),
) -> Subject:
    """An invalid layout is worth seeing too, so only what cannot be drawn is refused. Its conflicts
    are then highlighted in place of the ``marked_edges``."""
    if layout.tracks is not None:
        layout = Layout(tuple(chain(*layout.tracks)), (), layout.tracks)
    edges = _drawable_edges(layout, graph)
    at = layout.positions
    tracks = None
    if layout.tracks is None:
        layers = _page_layers(layout)
    else:
        bounds = accumulate(map(len, layout.tracks), initial=0)
        tracks = [range(start, stop) for start, stop in pairwise(bounds)]
        layers = _track_layers(layout, tracks, edges)
    counts = [layer.conflicts for layer in layers]
    listed = conflicting_pairs(layout) if sum(map(sum, counts)) // 2 <= MAX_MARKS else ()
    names = full_labels(layout.order, {} if ids or graph is None else graph.labels)
    return Subject(
        names=names,
        labels=distinct([shortened(name) for name in names]),
        marked=frozenset(_position_of(vertex, layout.order, at) for vertex in marked),
        layers=layers,
        tracks=tracks,
        highlighted=edges_to_highlight(counts) or _numbers_of(marked_edges, layout, layers),
        pairs=[(page, (at[a], at[b]), (at[c], at[d])) for page, (a, b), (c, d) in listed],
        title=printable(title or ""),
    )


def _drawable_edges(layout: Layout, graph: IndexedGraph | None) -> list[Edge]:
    for kind in layout.kinds:
        if kind not in KINDS:
            raise InputError(f"unknown kind of page {kind!r}{nearest_match(kind, KINDS)}")
    if layout.tracks is None:
        edges = [edge for page in layout.pages for edge in page.edges]
    elif graph is None:
        raise InputError("a track layout does not list its edges, so give its graph too")
    else:
        edges = graph.named_edges()
    if len(layout.order) > MAX_VERTICES or len(edges) > MAX_EDGES:
        raise InputError(
            f"cannot draw {counted(len(layout.order), 'vertex')} and {counted(len(edges), 'edge')}:"
            f" a picture holds at most {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges"
        )
    places = Counter(layout.order)
    for vertex in chain(places, *edges):
        if places[vertex] != 1:
            found = counted(places[vertex], "place")
            raise InputError(f"cannot draw vertex {vertex!r}: it has {found} in the order")
    for u, v in edges:
        if u == v:
            raise InputError(f"cannot draw the loop at vertex {u!r}")
    return edges


def _page_layers(layout: Layout) -> list[Layer]:
    layers, at = [], layout.positions
    faulty = faulty_pages(layout) if {*layout.kinds} - {STACK, QUEUE} else []
    for number, (name, page) in enumerate(zip(page_names(layout.kinds), layout.pages, strict=True)):
        spans = spans_of(page, at)
        count = {STACK: crossings_per_edge, QUEUE: nestings_per_edge}.get(page.kind)
        conflicts = count(spans) if count else [0] * len(spans)
        title, routes = name.replace(page.kind, f"{page.kind} "), _routes(page, at)
        layers.append(Layer(title, page.kind, spans, conflicts, number in faulty, routes))
    return layers


def _routes(page: Page, at: Mapping[Node, int]) -> dict[Pair, tuple[bool, int | None]]:
    """A turn that is not between the ends of its edge is left out."""
    routes = {}
    for (u, v), (side, turn) in page.routed() if page.kind == BIARC else ():
        left, right = sorted((at[u], at[v]))
        is_inside = turn is not None and left <= at.get(turn, -1) < right
        routes[left, right] = side == BELOW, at[turn] if is_inside else None
    return routes


def _track_layers(layout: Layout, tracks: Sequence[range], edges: Sequence[Edge]) -> list[Layer]:
    """Two edges cross between two tracks exactly when they nest in the order of the layout."""
    at = layout.positions
    track_of = [number for number, track in enumerate(tracks, 1) for _ in track]
    between: defaultdict[Pair, list[Pair]] = defaultdict(list)
    for u, v in edges:
        left, right = sorted((at[u], at[v]))
        between[track_of[left], track_of[right]].append((left, right))
    return [
        Layer(f"tracks {upper}–{lower}", TRACKS, spans, nestings_per_edge(spans))
        if upper < lower
        else Layer(f"within track {upper}", FREE, spans, [0] * len(spans))
        for (upper, lower), spans in sorted(between.items())
    ]


def _numbers_of(edges: Iterable[Edge], layout: Layout, layers: list[Layer]) -> set[tuple[int, int]]:
    at = layout.positions
    wanted = {tuple(sorted(_position_of(end, layout.order, at) for end in edge)) for edge in edges}
    spans = ((number, enumerate(layer.spans)) for number, layer in enumerate(layers) if wanted)
    return {(number, edge) for number, own in spans for edge, span in own if span in wanted}


def _position_of(vertex: Node, order: Sequence[Node], at: dict[Node, int]) -> int:
    try:
        return at[vertex]
    except (KeyError, TypeError):
        hint = nearest_match(vertex, order)
        raise InputError(f"cannot mark {vertex!r}: the layout has no such vertex{hint}") from None
