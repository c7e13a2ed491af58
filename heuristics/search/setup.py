"""Setting up the arrays that the search kernels work on."""

from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans, positions_of
from ...runtime.kernels.primitives import floats, ints, longs, random_state
from ..slots import largest_degree, slots_for
from .conditions import BROKEN, Conditions, no_conditions
from .moves import FACTORS
from .spine import ABSENT, ADMITTED, CHUNK, EDGES, PLACED, SearchLayout
from .weights import no_weights

MAX_COSTS = 1 << 24  # beyond this, the edges of a hub are priced twice rather than stored


def empty_layout(
    graph: IndexedGraph,
    stacks: int,
    queues: int,
    seed: int,
    frozen: bool = False,
    memory: int = 1,
    conditions: Conditions | None = None,
) -> SearchLayout:
    """``graph`` must be ``renumbered``. No vertex is placed yet."""
    slots = slots_for(graph)
    n, m, pages = graph.n, graph.m, stacks + queues
    rows = max(1, min(largest_degree(slots.first), MAX_COSTS // (pages * (n + 2))))
    return SearchLayout(
        n=n,
        m=m,
        stacks=stacks,
        pages=pages,
        frozen=frozen,
        first_slot=slots.first,
        slot_vertex=slots.vertex,
        slot_edge=slots.edge,
        ends=ints([end for edge in graph.edges for end in edge]),
        degree=ints(n),
        position=ints([ABSENT] * n),
        left=ints([ABSENT] * (m + CHUNK)),
        right=ints([ABSENT] * (m + CHUNK)),
        page=ints(m + CHUNK),
        weights=no_weights(m, memory),
        conditions=conditions or no_conditions(pages),
        factors=floats(FACTORS),
        lifted=ints(n),
        edge_cost=ints(n),
        opens=ints(pages * (n + 2)),
        closes=ints(pages * (n + 2)),
        rows=rows,
        costs=ints(rows * pages * (n + 2)),
        least=ints(n),
        total=ints(n),
        chance=floats(n),
        counters=longs(6),
        random=random_state(seed),
    )


def placement_on(layout: SearchLayout) -> Placement:
    order = sorted(range(layout.n), key=layout.position.__getitem__)
    return Placement(order, list(layout.page[: layout.m]))


def lay_out(layout: SearchLayout, graph: IndexedGraph, placement: Placement) -> None:
    """Put a complete layout in place. It must meet the conditions."""
    if layout.conditions.active:
        layout.conditions.page_of[:] = ints(placement.pages)
        layout.conditions.place_in_broken[:] = ints([-1] * layout.conditions.clauses)
        layout.conditions.state[BROKEN] = 0
    layout.position[:] = ints(positions_of(placement.order))
    layout.degree[:] = ints(map(len, graph.neighbours))
    layout.page[: graph.m] = ints(placement.pages)
    for edge, (left, right) in enumerate(edge_spans(graph, placement.order)):
        layout.left[edge], layout.right[edge] = left, right
    layout.counters[PLACED] = layout.counters[ADMITTED] = graph.n
    layout.counters[EDGES] = graph.m
