"""Working on one leftover edge after another, until none is left."""

from typing import NamedTuple

from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import Ints, Longs, below, uniform
from .eviction import force, list_rivals
from .partial import LEFT_OVER, LEFTOVERS, PLACED, STEPS, PartialLayout, put_on
from .placing import Placing, move, place
from .tuning import ALONG_SPINE, HUB_DEGREE, Recipe

# The entries of `Packing.tally`.
PICKS = 0  # of a leftover edge
OFFERS = 1  # those that have been tried
FEWEST = 2  # leftovers since the last vertex came in or the last offer was tried
STALLED = 3  # picks since then, or since the leftovers were last fewer than ever
TOLERATED = 4  # leftovers when the last vertex came in


class Packing(NamedTuple):
    layout: PartialLayout
    placing: Placing
    recipe: Recipe
    offered: int
    offers: Ints  # an edge and a page each, taken in this order if it fits, before any move
    picked: Ints  # a ring of the last `memory` picks
    rivals: Ints  # scratch
    tally: Longs


def admit(layout: PartialLayout, placing: Placing) -> None:
    vertex = layout.counters[PLACED]
    layout.counters[PLACED] += 1
    for slot in range(layout.first_slot[vertex], layout.first_slot[vertex + 1]):
        layout.degree[layout.slot_vertex[slot]] += 1
    place(layout, placing, vertex)


def try_offer(state: Packing) -> None:
    edge, page = state.offers[2 * state.tally[OFFERS]], state.offers[2 * state.tally[OFFERS] + 1]
    state.tally[OFFERS] += 1
    layout = state.layout
    if layout.page[edge] == LEFT_OVER and not list_rivals(
        layout, state.rivals, edge, page, layout.n
    ):
        put_on(layout, edge, page)


def pick(state: Packing) -> int:
    """A random leftover edge. It gains weight for a while, so that others make way for it."""
    layout, recipe, weight = state.layout, state.recipe, state.placing.weight
    edge = layout.leftovers[below(state.placing.random, layout.counters[LEFTOVERS])]
    oldest = state.tally[PICKS] % recipe.memory
    if state.tally[PICKS] >= recipe.memory:
        weight[state.picked[oldest]] -= recipe.raise_by
    weight[edge] += recipe.raise_by
    state.picked[oldest] = edge
    state.tally[PICKS] += 1
    return edge


def wander(layout: PartialLayout, random: Longs, vertex: int, onward: float) -> int:
    """The end of a short random walk, which may have no step at all."""
    while uniform(random) < onward:
        if uniform(random) < ALONG_SPINE:
            other = layout.chain.link[2 * vertex + below(random, 2)]
            vertex = other if other < layout.n else vertex
        elif layout.degree[vertex]:
            vertex = layout.slot_vertex[
                layout.first_slot[vertex] + below(random, layout.degree[vertex])
            ]
    return vertex


def attack(state: Packing) -> None:
    layout, random, edge = state.layout, state.placing.random, pick(state)
    if uniform(random) < state.recipe.forcing:
        force(layout, state.placing, state.rivals, edge)
        return
    vertex = wander(layout, random, layout.ends[2 * edge + below(random, 2)], state.recipe.onward)
    if uniform(random) * layout.degree[vertex] < HUB_DEGREE:
        move(layout, state.placing, vertex)


def is_next_due(state: Packing) -> bool:
    counters, tally = state.layout.counters, state.tally
    tolerated = tally[TOLERATED] + tally[STALLED] // state.recipe.patience
    return counters[PLACED] < state.layout.n and counters[LEFTOVERS] <= tolerated


def pack(state: Packing, steps: int) -> int:
    """1 once every edge has a page, else 0."""
    counters, tally = state.layout.counters, state.tally
    stop = counters[STEPS] + steps
    while counters[STEPS] < stop:
        counters[STEPS] += 20
        if tally[OFFERS] < state.offered:
            try_offer(state)
        elif is_next_due(state):
            tally[TOLERATED] = counters[LEFTOVERS]
            admit(state.layout, state.placing)
        elif counters[LEFTOVERS] == 0:
            return 1
        else:
            attack(state)
            tally[STALLED] += 1
            if counters[PLACED] < state.layout.n or counters[LEFTOVERS] >= tally[FEWEST]:
                continue
        tally[FEWEST], tally[STALLED] = counters[LEFTOVERS], 0
    return 0


KERNEL = Kernel(pack)
