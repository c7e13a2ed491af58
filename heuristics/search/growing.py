"""Restarts around the repair kernel."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from itertools import count
from random import Random

from ...layout.graph import IndexedGraph
from ...layout.growth import attachment_order, peeling_order, renumbered
from ...layout.model import Placement
from ..native.kernel import Kernel
from ..native.primitives import floats, ints, longs
from .board import empty_board, placement_on
from .moves import PLACED, STEPS, set_temperature
from .repair import STALLED, Repair, repair

STEPS_PER_UNIT = 400  # inner steps in a microsecond
LAST_SLICE = 2_000_000
TEMPERATURE = 0.15
PATIENCE = 20  # moves per vertex that the first attempt may spend on one stall

KERNEL = Kernel(repair, Repair)


class GrowingSearch:
    """Looks for a conflict-free layout for as long as it is allowed to. It can never say no."""

    def __init__(
        self,
        graph: IndexedGraph,
        stacks: int,
        queues: int,
        order: Sequence[int] | None = None,
        seed: int = 0,
    ) -> None:
        self.graph, self.stacks, self.queues, self.order = graph, stacks, queues, order
        self.random = Random(seed)
        self.reached = 0  # the most vertices that had a layout

    def run(self) -> Generator[int, None, Placement]:
        """Yield the work done, in about microseconds, until there is a layout to return."""
        for attempt, factor in enumerate(luby()):
            numbering = renumbered(self.graph, self._growth_order(attempt))
            state = self._state(numbering.graph)
            advance, counters = KERNEL.bind(state), state.board.counters
            steps, outcome = 10_000, 0
            yield 3 * self.graph.m
            while not outcome and state.tally[STALLED] < factor * PATIENCE * counters[PLACED] + 100:
                done = counters[STEPS]
                outcome = advance(steps)
                if outcome > 0:
                    return numbering.restored(placement_on(state.board))
                self.reached = max(self.reached, counters[PLACED] - 1)
                yield (counters[STEPS] - done) // STEPS_PER_UNIT
                steps = min(LAST_SLICE, steps * 3 // 2)
        raise AssertionError("the attempts never run out")

    def _growth_order(self, attempt: int) -> list[int]:
        if self.order is not None:
            return list(self.order)
        peeled = peeling_order(self.graph, self.random if attempt else None)
        return peeled if attempt % 2 else attachment_order(self.graph, peeled[0])

    def _state(self, graph: IndexedGraph) -> Repair:
        seed, frozen = self.random.getrandbits(40), self.order is not None
        board = empty_board(graph, self.stacks, self.queues, seed, weighted=True, frozen=frozen)
        set_temperature(board, TEMPERATURE)
        capacity, memory = 20 * graph.m + 100, self.random.choice((100, 300, 1000))
        ends = ints([end for edge in graph.edges for end in edge])
        return Repair(board, ends, capacity, ints(2 * capacity), memory, ints(2 * memory), longs(3), floats([0.4, 0.5]))


def luby() -> Iterator[int]:
    """1, 1, 2, 1, 1, 2, 4, …: restart lengths within a logarithmic factor of the best fixed one."""
    for block in count(1):
        yield from (1 << power for power in range((block & -block).bit_length()))
