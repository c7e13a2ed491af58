"""Moving a vertex to a gap where many of its edges fit."""

from math import exp
from typing import NamedTuple

from ...runtime.kernels.primitives import Floats, Ints, Longs, below, floats, ints, uniform
from ..slots import largest_degree
from .chain import LEFT, insert, unlink
from .partial import LEFT_OVER, STEPS, PartialLayout, put_on, set_page, slots_of, strip
from .reach import Reach, list_reach
from .tuning import WALK, WEIGHT

FACTORS = 256  # length of the table of Boltzmann factors, whose last entry is zero
MOST_ENTRIES = 1 << 22  # of the reach of one vertex; the edges of a hub beyond them are left over


class Placing(NamedTuple):
    weight: Ints  # by edge: what it costs to leave it over
    factors: Floats  # factors[c] is exp(-c / WEIGHT / temperature)
    random: Longs
    reach: Reach  # scratch: of all neighbours of the vertex that moves
    first_entry: Ints  # scratch: where that of each begins
    candidates: Ints  # scratch: the gaps in it, once each
    gain: Ints  # by gap: the weight of the edges that fit; zero between moves
    counted: Ints  # by gap: the last slot that added to its gain
    chance: Floats  # scratch, by candidate


def placing_for(layout: PartialLayout, temperature: float, random: Longs) -> Placing:
    degree = largest_degree(layout.first_slot)
    capacity = min(MOST_ENTRIES, degree * layout.pages * min(2 * WALK, layout.n + 1)) + 2 * WALK
    return Placing(
        weight=ints([WEIGHT] * len(layout.page)),
        factors=floats([*(exp(-cost / WEIGHT / temperature) for cost in range(FACTORS - 1)), 0.0]),
        random=random,
        reach=Reach(capacity, ints(capacity), ints(capacity)),
        first_entry=ints(degree + 1),
        candidates=ints(layout.n + 2),
        gain=ints(layout.n + 1),
        counted=ints(layout.n + 1),
        chance=floats(layout.n + 1),
    )


def rate_gaps(layout: PartialLayout, placing: Placing, vertex: int) -> int:
    """Fill ``gain`` and ``candidates`` for a vertex that is off the spine. Returns how many."""
    (first, last), entries, count = slots_of(layout, vertex), 0, 0
    for slot in range(first, last):
        start, weight = entries, placing.weight[layout.slot_edge[slot]]
        entries = list_reach(layout, placing.reach, start, layout.slot_vertex[slot])
        placing.first_entry[slot - first + 1] = entries
        for entry in range(start, entries):
            gap = placing.reach.gaps[entry]
            is_new = placing.gain[gap] == 0
            placing.candidates[count] = gap
            count += int(is_new)
            placing.gain[gap] += weight * int(is_new | (placing.counted[gap] != slot))
            placing.counted[gap] = slot
    layout.counters[STEPS] += 6 * entries + 55 * (last - first) + 40
    return count


def draw_gap(placing: Placing, count: int) -> int:
    """One of the candidates, with its Boltzmann weight. It clears ``gain``."""
    best, running = 0, 0.0
    for i in range(count):
        best = max(best, placing.gain[placing.candidates[i]])
    for i in range(count):
        gap = placing.candidates[i]
        running += placing.factors[min(best - placing.gain[gap], FACTORS - 1)]
        placing.chance[i], placing.gain[gap] = running, 0
    target, passed = uniform(placing.random) * running, 0
    for i in range(count - 1):
        passed += int(placing.chance[i] <= target)
    return placing.candidates[passed]


def place(layout: PartialLayout, placing: Placing, vertex: int) -> None:
    """Put a vertex on the spine, and each of its edges on any page where it fits.

    Edges with a common end never conflict, so each can be decided on its own.
    """
    count = rate_gaps(layout, placing, vertex)
    gap = draw_gap(placing, count) if count else layout.chain.link[2 * layout.chain.end + LEFT]
    insert(layout.chain, vertex, gap)
    first, last = slots_of(layout, vertex)
    for i in range(last - first):
        page, options = LEFT_OVER, 0
        for entry in range(placing.first_entry[i], placing.first_entry[i + 1]):
            if placing.reach.gaps[entry] == gap:
                options += 1
                if options == 1 or below(placing.random, options) == 0:
                    page = placing.reach.pages[entry]
        if options:
            put_on(layout, layout.slot_edge[first + i], page)
        else:
            set_page(layout, layout.slot_edge[first + i], LEFT_OVER)


def move(layout: PartialLayout, placing: Placing, vertex: int) -> None:
    strip(layout, vertex)
    unlink(layout.chain, vertex)
    place(layout, placing, vertex)
