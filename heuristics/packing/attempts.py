"""One attempt to fit all edges: from a start, through phases that grow cooler."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...layout.growth import renumbered
from ...layout.model import Placement, positions_of
from ...runtime.kernels.primitives import ints, longs, random_state
from ...runtime.work import Work
from .kernel import FEWEST, KERNEL, STALLED, Packing
from .partial import LEFTOVERS, PLACED, STEPS, PartialLayout, blank_layout, placement_in
from .placing import placing_for
from .tuning import MOST_RIVALS, Phase, Recipe


class Start(NamedTuple):
    order: list[int]  # in which the vertices come in
    placed: int  # the first so many stand on the spine in that order
    offers: list[tuple[int, int]]  # edges among those, each with a page to get if it still fits


def attempt(
    graph: IndexedGraph, pages: tuple[int, int], start: Start, phases: list[Phase], random: Random
) -> Work[Placement]:
    """``pages`` are the stacks and the queues. Edges of the result may be ``LEFT_OVER``."""
    numbering = renumbered(graph, start.order)
    layout, new = (
        blank_layout(numbering.graph, *pages, start.placed),
        positions_of(numbering.old_edges),
    )
    offers = [(new[edge], page) for edge, page in start.offers]
    yield 5 * graph.m
    for phase in phases:
        if (yield from _packed(packing(layout, phase.recipe, random, offers), phase)):
            break
        offers = []
    return numbering.restored(placement_in(layout))


def packing(
    layout: PartialLayout, recipe: Recipe, random: Random, offers: Sequence[tuple[int, int]] = ()
) -> Packing:
    tally = longs(5)
    tally[FEWEST] = layout.counters[LEFTOVERS]
    return Packing(
        layout=layout,
        placing=placing_for(layout, recipe.temperature, random_state(random.getrandbits(40))),
        recipe=recipe,
        offered=len(offers),
        offers=ints([number for offer in offers for number in offer]),
        picked=ints(recipe.memory),
        rivals=ints(MOST_RIVALS + 1),
        tally=tally,
    )


def _packed(state: Packing, phase: Phase) -> Work[bool]:
    n, counters, tally = state.layout.n, state.layout.counters, state.tally
    for done in KERNEL.slices(state, lambda: counters[STEPS]):
        yield done
        stall = max(phase.stall, phase.near_stall // max(1, tally[FEWEST]) ** 2)
        if counters[PLACED] == n and tally[STALLED] > n * stall:
            break
    return not counters[LEFTOVERS] and counters[PLACED] == n
