"""The gaps that a new edge from a vertex can reach on a page without a conflict.

On a stack they lie along the faces at that vertex. On a queue they form one stretch on each side,
between the far ends of the edges that start just before and just after it. Both are found by
walking from the vertex, and a walk is cut short, so its cost does not depend on the graph's size.
"""

from typing import NamedTuple

from ...runtime.kernels.primitives import Ints
from .chain import gap_beside, is_beyond
from .partial import STEPS, PartialLayout, fan
from .tuning import WALK

TOO_FAR = -1


class Reach(NamedTuple):
    capacity: int
    gaps: Ints
    pages: Ints  # on which each is reached


def next_fan(
    layout: PartialLayout, vertex: int, page: int, side: int, direction: int, limit: int
) -> int:
    """The next vertex in a direction that has an edge to that side, or bounds the spine."""
    for visited in range(limit):
        vertex = layout.chain.link[2 * vertex + direction]
        if vertex >= layout.n or layout.farthest[fan(layout, vertex, page, side)] != vertex:
            layout.counters[STEPS] += visited
            return vertex
    layout.counters[STEPS] += limit
    return TOO_FAR


def reach_on_stack(
    layout: PartialLayout, gaps: Ints, count: int, origin: int, page: int, side: int
) -> int:
    chain, vertex, is_open = layout.chain, origin, True
    for visited in range(WALK):
        if is_open:
            gaps[count] = gap_beside(chain, vertex, side)
            count += 1
            vertex = chain.link[2 * vertex + side]
        if vertex >= layout.n or is_beyond(
            chain, origin, layout.farthest[fan(layout, vertex, page, 1 - side)], side
        ):
            layout.counters[STEPS] += visited
            return count
        onward = layout.farthest[fan(layout, vertex, page, side)]
        vertex, is_open = onward, onward == vertex
    layout.counters[STEPS] += WALK
    return count


def reach_on_queue(
    layout: PartialLayout, gaps: Ints, count: int, origin: int, page: int, side: int
) -> int:
    chain, vertex = layout.chain, origin
    behind = next_fan(layout, origin, page, side, 1 - side, WALK)
    stop = next_fan(layout, origin, page, side, side, WALK)
    if TOO_FAR in (behind, stop):
        return count
    if behind < layout.n:
        cover = layout.farthest[fan(layout, behind, page, side)]
        vertex = cover if is_beyond(chain, cover, origin, side) else origin
    if stop < layout.n:
        stop = layout.nearest[fan(layout, stop, page, side)]
    last = count + WALK
    while vertex != stop and count < last:
        gaps[count] = gap_beside(chain, vertex, side)
        count += 1
        vertex = chain.link[2 * vertex + side]
    return count


def list_reach(layout: PartialLayout, reach: Reach, count: int, origin: int) -> int:
    """Append to the first ``count`` entries, as far as there is room. Returns the new count."""
    for page in range(layout.pages):
        before = count
        for side in range(2 if count + 2 * WALK <= reach.capacity else 0):
            if page < layout.stacks:
                count = reach_on_stack(layout, reach.gaps, count, origin, page, side)
            else:
                count = reach_on_queue(layout, reach.gaps, count, origin, page, side)
        for entry in range(before, count):
            reach.pages[entry] = page
    return count
