"""The layout that the search kernels work on, and putting vertices on its spine and off it."""

from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs
from .conditions import UNKNOWN, Conditions
from .weights import Weights

# The entries of `SearchLayout.counters`.
PLACED = 0  # vertices on the spine
ADMITTED = 1  # vertices that have been on it: the first so many
EDGES = 2  # edges among those: the first so many
STEPS = 3  # inner steps done
BEFORE, AFTER = 4, 5  # weighted conflicts of the edges of the vertex that moved last

ABSENT = -2  # the position of a vertex that is off the spine, and of both ends of its edges
CHUNK = 32  # edges that are scanned at once; `left`, `right` and `page` have so many spare entries


class SearchLayout(NamedTuple):
    """A layout of some of the first vertices of a graph. Edges are sorted by their later end."""

    n: int
    m: int
    stacks: int
    pages: int
    frozen: int  # whether vertices keep their places, and only pages change
    first_slot: Ints  # the slots of vertex v are first_slot[v] … first_slot[v + 1] - 1
    slot_vertex: Ints  # the neighbour in a slot, ascending
    slot_edge: Ints
    ends: Ints  # two for each edge, the later one last
    degree: Ints  # by vertex: its neighbours on the spine
    position: Ints
    left: Ints  # position of each edge's left end
    right: Ints
    page: Ints
    weights: Weights
    conditions: Conditions
    factors: Floats  # factors[c] is exp(-c / temperature)
    lifted: Ints  # the slots of the vertex that moved last, to neighbours on the spine
    edge_cost: Ints  # for each of those
    opens: Ints  # scratch, by page and gap: the edges that start just before the gap
    closes: Ints  # the same for edges that end there
    rows: int  # for how many edges of the moving vertex `costs` has room
    costs: Ints  # scratch, by edge of the moving vertex, page and gap
    least: Ints  # scratch, by gap
    total: Ints  # scratch, by gap
    chance: Floats  # scratch, by gap
    counters: Longs
    random: Longs


def shift(values: Ints, count: int, start: int, change: int) -> None:
    for i in range(count):
        values[i] += change if values[i] >= start else 0


def shift_spine(layout: SearchLayout, start: int, change: int) -> None:
    shift(layout.position, layout.counters[ADMITTED], start, change)
    shift(layout.left, layout.counters[EDGES], start, change)
    shift(layout.right, layout.counters[EDGES], start, change)


def take_out(layout: SearchLayout, vertex: int) -> None:
    """Lift the vertex and its edges, and close the gap. Its ``position`` names that gap."""
    count = 0
    for slot in range(layout.first_slot[vertex], layout.first_slot[vertex + 1]):
        if layout.position[layout.slot_vertex[slot]] != ABSENT:
            layout.left[layout.slot_edge[slot]] = layout.right[layout.slot_edge[slot]] = ABSENT
            layout.lifted[count] = slot
            count += 1
    shift_spine(layout, layout.position[vertex] + 1, -1)


def put_in(layout: SearchLayout, vertex: int, gap: int) -> None:
    """The reverse of ``take_out``."""
    shift_spine(layout, gap, 1)
    layout.position[vertex] = gap
    for i in range(layout.degree[vertex]):
        slot = layout.lifted[i]
        edge, end = layout.slot_edge[slot], layout.position[layout.slot_vertex[slot]]
        layout.left[edge], layout.right[edge] = min(gap, end), max(gap, end)


def enter(layout: SearchLayout, vertex: int) -> None:
    """Put an absent vertex at the right end. Its edges join the layout when it is moved."""
    is_new = vertex == layout.counters[ADMITTED]
    layout.position[vertex] = layout.counters[PLACED]
    layout.counters[PLACED] += 1
    layout.counters[ADMITTED] += int(is_new)
    for slot in range(layout.first_slot[vertex], layout.first_slot[vertex + 1]):
        layout.degree[layout.slot_vertex[slot]] += 1
        layout.counters[EDGES] += int(is_new & (layout.slot_vertex[slot] < vertex))


def leave(layout: SearchLayout, vertex: int) -> None:
    take_out(layout, vertex)
    layout.position[vertex] = ABSENT
    layout.counters[PLACED] -= 1
    for slot in range(layout.first_slot[vertex], layout.first_slot[vertex + 1]):
        layout.degree[layout.slot_vertex[slot]] -= 1
        if layout.conditions.active:
            layout.conditions.page_of[layout.slot_edge[slot]] = UNKNOWN
    layout.counters[STEPS] += layout.counters[EDGES] // 2 + 10
