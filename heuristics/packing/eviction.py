"""Forcing a leftover edge onto a page, which leaves over the edges that it conflicts with."""

from ...runtime.kernels.primitives import Ints, below, uniform
from .chain import LEFT, RIGHT, is_beyond
from .partial import STEPS, PartialLayout, fan, put_on, slots_of, take_off
from .placing import FACTORS, Placing
from .reach import TOO_FAR, next_fan
from .tuning import MOST_RIVALS, WALK


def add_rivals(
    layout: PartialLayout, rivals: Ints, count: int, vertex: int, page: int, low: int, high: int
) -> int:
    """Append the vertex's edges on the page that end strictly between ``low`` and ``high``."""
    label, (first, last) = layout.chain.label, slots_of(layout, vertex)
    for slot in range(first, last):
        edge = layout.slot_edge[slot]
        if layout.page[edge] == page and label[low] < label[layout.slot_vertex[slot]] < label[high]:
            rivals[min(count, MOST_RIVALS)] = edge
            count += 1
    layout.counters[STEPS] += last - first
    return count


def crossed(
    layout: PartialLayout, rivals: Ints, left: int, right: int, page: int, limit: int
) -> int:
    """Walk from left to right, and over each edge that lies between the two."""
    chain, count = layout.chain, 0
    vertex = chain.link[2 * left + RIGHT]
    for _ in range(limit):
        if vertex == right or count > MOST_RIVALS:
            return count
        if is_beyond(chain, layout.farthest[fan(layout, vertex, page, LEFT)], left, LEFT):
            count = add_rivals(layout, rivals, count, vertex, page, chain.start, left)
        onward = layout.farthest[fan(layout, vertex, page, RIGHT)]
        if is_beyond(chain, onward, right, RIGHT):
            count = add_rivals(layout, rivals, count, vertex, page, right, chain.end)
            onward = last_partner_up_to(layout, vertex, page, right)
        vertex = chain.link[2 * vertex + RIGHT] if onward == vertex else onward
        layout.counters[STEPS] += 2
    return MOST_RIVALS + 1


def last_partner_up_to(layout: PartialLayout, vertex: int, page: int, right: int) -> int:
    label, (first, last), found = layout.chain.label, slots_of(layout, vertex), vertex
    for slot in range(first, last):
        other = layout.slot_vertex[slot]
        if (
            layout.page[layout.slot_edge[slot]] == page
            and label[found] < label[other] <= label[right]
        ):
            found = other
    return found


def nested(
    layout: PartialLayout, rivals: Ints, left: int, right: int, page: int, limit: int
) -> int:
    """The edges of a queue ascend in both ends, so the rivals start next to ``left``.

    Those that start before it must end beyond ``right``, and those after it before.
    """
    chain, count = layout.chain, 0
    for direction in range(LEFT, RIGHT + 1):
        vertex = next_fan(layout, left, page, RIGHT, direction, limit)
        while vertex < layout.n and count <= MOST_RIVALS:
            if vertex == TOO_FAR:
                return MOST_RIVALS + 1
            low = right if direction == LEFT else vertex
            high = chain.end if direction == LEFT else right
            at = fan(layout, vertex, page, RIGHT)
            end = layout.farthest[at] if direction == LEFT else layout.nearest[at]
            if not is_beyond(chain, end, right, 1 - direction):
                break
            count = add_rivals(layout, rivals, count, vertex, page, low, high)
            vertex = next_fan(layout, vertex, page, RIGHT, direction, limit)
    return count


def list_rivals(layout: PartialLayout, rivals: Ints, edge: int, page: int, limit: int) -> int:
    """How many there are, or more than ``MOST_RIVALS`` if a walk goes beyond ``limit`` vertices."""
    left, right = layout.ends[2 * edge], layout.ends[2 * edge + 1]
    if is_beyond(layout.chain, left, right, RIGHT):
        left, right = right, left
    if page < layout.stacks:
        return crossed(layout, rivals, left, right, page, limit)
    return nested(layout, rivals, left, right, page, limit)


def force(layout: PartialLayout, placing: Placing, rivals: Ints, edge: int) -> None:
    """Try the pages in turn, and accept one by the Metropolis rule."""
    offset = below(placing.random, layout.pages)
    for i in range(layout.pages):
        page = (offset + i) % layout.pages
        count = list_rivals(layout, rivals, edge, page, WALK)
        layout.counters[STEPS] += 20
        if count <= MOST_RIVALS:
            loss = -placing.weight[edge]
            for j in range(count):
                loss += placing.weight[rivals[j]]
            if uniform(placing.random) < placing.factors[min(max(loss, 0), FACTORS - 1)]:
                for j in range(count):
                    take_off(layout, rivals[j])
                put_on(layout, edge, page)
                return
