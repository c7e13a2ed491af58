"""A layout without conflicts, in which some edges have no page."""

from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...layout.model import Placement
from ...runtime.kernels.primitives import Ints, Longs, ints, longs
from ..slots import slots_for
from .chain import Chain, chain_of, is_beyond, order_on

LEFT_OVER, ABSENT = -1, -2  # in place of a page; an edge is absent until both ends are placed

# The entries of `PartialLayout.counters`.
PLACED = 0  # vertices on the spine: the first so many
LEFTOVERS = 1
STEPS = 2  # inner steps done


class PartialLayout(NamedTuple):
    n: int
    stacks: int
    pages: int
    first_slot: Ints  # the slots of vertex v are first_slot[v] … first_slot[v + 1] - 1
    slot_vertex: Ints  # the neighbour in a slot, ascending
    slot_edge: Ints
    degree: Ints  # by vertex: its neighbours on the spine, which fill its first slots
    ends: Ints  # two for each edge
    chain: Chain
    page: Ints
    farthest: Ints  # by `fan`: the far end of the longest edge, or the vertex itself if it has none
    nearest: Ints  # the same for the shortest
    leftovers: Ints
    place_in_leftovers: Ints
    counters: Longs


def blank_layout(graph: IndexedGraph, stacks: int, queues: int, placed: int = 0) -> PartialLayout:
    """``graph`` must be ``renumbered``. So many vertices stand in order; no edge has a page."""
    slots = slots_for(graph)
    pages, present = stacks + queues, sum(late < placed for _, late in graph.edges)
    themselves = [vertex for vertex in range(graph.n) for _ in range(2 * pages)]
    return PartialLayout(
        n=graph.n,
        stacks=stacks,
        pages=pages,
        first_slot=slots.first,
        slot_vertex=slots.vertex,
        slot_edge=slots.edge,
        degree=ints(
            bisect_left(slots.vertex, placed, first, last) - first
            for first, last in pairwise(slots.first)
        ),
        ends=ints([end for edge in graph.edges for end in edge]),
        chain=chain_of(graph.n, placed),
        page=ints([LEFT_OVER] * present + [ABSENT] * (graph.m - present)),
        farthest=ints(themselves),
        nearest=ints(themselves),
        leftovers=ints(range(graph.m)),
        place_in_leftovers=ints(range(graph.m)),
        counters=longs([placed, present, 0]),
    )


def placement_in(layout: PartialLayout) -> Placement:
    return Placement(order_on(layout.chain), list(layout.page))


def fan(layout: PartialLayout, vertex: int, page: int, side: int) -> int:
    """The number of the set of edges that leave a vertex on a page to one side."""
    return 2 * (vertex * layout.pages + page) + side


def slots_of(layout: PartialLayout, vertex: int) -> tuple[int, int]:
    return layout.first_slot[vertex], layout.first_slot[vertex] + layout.degree[vertex]


def widen_fan(layout: PartialLayout, vertex: int, page: int, other: int) -> None:
    side = int(layout.chain.label[other] > layout.chain.label[vertex])
    at = fan(layout, vertex, page, side)
    if is_beyond(layout.chain, other, layout.farthest[at], side):
        layout.farthest[at] = other
    if layout.nearest[at] == vertex or is_beyond(layout.chain, layout.nearest[at], other, side):
        layout.nearest[at] = other


def narrow_fan(layout: PartialLayout, vertex: int, page: int, other: int) -> None:
    """After the edge to ``other`` has left the page."""
    at = fan(layout, vertex, page, int(layout.chain.label[other] > layout.chain.label[vertex]))
    was_farthest, was_nearest = layout.farthest[at] == other, layout.nearest[at] == other
    if was_farthest or was_nearest:
        layout.farthest[at] = layout.nearest[at] = vertex
    if was_farthest != was_nearest:
        first, last = slots_of(layout, vertex)
        for slot in range(first, last):
            if layout.page[layout.slot_edge[slot]] == page:
                widen_fan(layout, vertex, page, layout.slot_vertex[slot])
        layout.counters[STEPS] += last - first


def set_page(layout: PartialLayout, edge: int, page: int) -> None:
    """Keep the list of leftovers. The fans are the caller's business."""
    if layout.page[edge] == LEFT_OVER:
        layout.counters[LEFTOVERS] -= 1
        last, place = layout.leftovers[layout.counters[LEFTOVERS]], layout.place_in_leftovers[edge]
        layout.leftovers[place], layout.place_in_leftovers[last] = last, place
    if page == LEFT_OVER:
        layout.leftovers[layout.counters[LEFTOVERS]] = edge
        layout.place_in_leftovers[edge] = layout.counters[LEFTOVERS]
        layout.counters[LEFTOVERS] += 1
    layout.page[edge] = page


def put_on(layout: PartialLayout, edge: int, page: int) -> None:
    """The edge is on no page, and fits on this one."""
    set_page(layout, edge, page)
    widen_fan(layout, layout.ends[2 * edge], page, layout.ends[2 * edge + 1])
    widen_fan(layout, layout.ends[2 * edge + 1], page, layout.ends[2 * edge])


def take_off(layout: PartialLayout, edge: int) -> None:
    page = layout.page[edge]
    set_page(layout, edge, LEFT_OVER)
    narrow_fan(layout, layout.ends[2 * edge], page, layout.ends[2 * edge + 1])
    narrow_fan(layout, layout.ends[2 * edge + 1], page, layout.ends[2 * edge])


def strip(layout: PartialLayout, vertex: int) -> None:
    """Make all edges of the vertex absent."""
    first, last = slots_of(layout, vertex)
    for slot in range(first, last):
        page = layout.page[layout.slot_edge[slot]]
        set_page(layout, layout.slot_edge[slot], ABSENT)
        if page >= 0:
            narrow_fan(layout, layout.slot_vertex[slot], page, vertex)
    for at in range(fan(layout, vertex, 0, 0), fan(layout, vertex + 1, 0, 0)):
        layout.farthest[at] = layout.nearest[at] = vertex
