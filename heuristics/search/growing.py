"""Restarts around the repair kernel."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from math import pow
from random import Random

from ...layout.graph import IndexedGraph
from ...layout.growth import Renumbered, attachment_order, cluster_order, peeling_order, renumbered
from ...layout.model import Placement
from ...runtime.kernels.primitives import ints, longs
from ...runtime.work import Work
from .branches import branches_of, no_branches
from .conditions import BROKEN, RuleLists, conditions_of
from .kernel import KERNEL, search_state
from .moves import set_temperature
from .repair import PAIRS, STALLED, Repair
from .setup import empty_layout, placement_on
from .spine import ADMITTED, PLACED, STEPS, SearchLayout
from .tuning import (
    ATTACH_FROM,
    CHOOSY_FROM,
    CLUSTER_FROM,
    FAVOUR,
    MOST_FAVOUR,
    PATIENCE,
    TEMPERATURE,
)
from .weights import weighted_edges


class GrowingSearch:
    """Looks for a conflict-free layout for as long as it is allowed to. It can never say no."""

    def __init__(
        self,
        graph: IndexedGraph,
        stacks: int,
        queues: int,
        order: Sequence[int] | None = None,
        seed: int = 0,
        as_numbered: bool = False,
        rule_lists: RuleLists | None = None,
    ) -> None:
        self.graph, self.stacks, self.queues, self.order = graph, stacks, queues, order
        self.as_numbered, self.rule_lists = as_numbered, rule_lists
        self.random = Random(seed)
        self.attempts, self._lengths = 0, luby()
        self._stalls: list[int] = []  # at how many vertices the attempts ended, ascending
        self.reached = 0  # the most vertices that had a layout

    def run(self) -> Work[Placement]:
        while True:
            numbering, state = yield from self.attempt(is_keen=True)
            if is_solved(state):
                return numbering.restored(placement_on(state.layout))

    def attempt(self, is_keen: bool = False) -> Work[tuple[Renumbered, Repair]]:
        """Grow a layout from nothing, until it is complete or has stalled for too long.

        A hard graph has many layouts of its first vertices that lead nowhere, and an attempt that
        gets unusually far is the likeliest to have avoided them. If keen, it is given more time.
        """
        attempt, factor = self.attempts, next(self._lengths)
        self.attempts += 1
        numbering = renumbered(self.graph, self._growth_order(attempt, is_keen))
        state = self._state(numbering)
        counters = state.layout.counters
        yield 3 * self.graph.m
        for done in KERNEL.slices(search_state(state), lambda: counters[STEPS]):
            self.reached = max(self.reached, counters[ADMITTED] - 1)
            yield done
            patience = max(factor, self._favour(counters[ADMITTED]) if is_keen else 1)
            if state.tally[STALLED] > patience * (PATIENCE * counters[ADMITTED] + 100):
                break
        insort(self._stalls, counters[ADMITTED])
        return numbering, state

    def _favour(self, admitted: int) -> float:
        better = len(self._stalls) - bisect_left(self._stalls, admitted)
        return min(MOST_FAVOUR, pow((len(self._stalls) + 1) / (better + 1), FAVOUR))

    def _growth_order(self, attempt: int, is_keen: bool) -> list[int]:
        if self.order is not None:
            return list(self.order)
        if self.as_numbered or (attempt == 0 and self.graph.n < CHOOSY_FROM):
            return list(range(self.graph.n))
        if is_keen and attempt >= CLUSTER_FROM and attempt % 8 > 1:
            return cluster_order(self.graph, self.random)
        peeled = peeling_order(self.graph, self.random) if attempt else list(self.graph.peeling)
        if attempt % 2 and self.graph.n < ATTACH_FROM:
            return peeled
        return attachment_order(self.graph, peeled[0])

    def layout(self, numbering: Renumbered, seed: int, memory: int = 1) -> SearchLayout:
        conditions = conditions_of(self.rule_lists, numbering, self.stacks + self.queues)
        frozen = self.order is not None
        return empty_layout(
            numbering.graph, self.stacks, self.queues, seed, frozen, memory, conditions
        )

    def _state(self, numbering: Renumbered) -> Repair:
        graph, seed = numbering.graph, self.random.getrandbits(40)
        memory = max(100, graph.m // 4) * self.random.choice((1, 4))
        layout = self.layout(numbering, seed, memory)
        set_temperature(layout, TEMPERATURE)
        branches = no_branches(graph.n) if layout.frozen else branches_of(graph)
        capacity = 20 * graph.m + 100
        return Repair(layout, branches, capacity, ints(2 * capacity), longs(3))


def is_solved(state: Repair) -> bool:
    layout = state.layout
    return (
        layout.counters[PLACED] == layout.n
        and not state.tally[PAIRS] + layout.conditions.state[BROKEN]
    )


def troubled_vertices(state: Repair) -> Counter[int]:
    """How often each vertex was an end of a conflict that recently gained weight."""
    edges = weighted_edges(state.layout.weights)
    return Counter(state.layout.ends[2 * edge + end] for edge in edges for end in (0, 1))


def luby() -> Iterator[int]:
    """1, 1, 2, 1, 1, 2, 4, …: restart lengths within a logarithmic factor of the best fixed one."""
    for block in count(1):
        yield from (1 << power for power in range((block & -block).bit_length()))
