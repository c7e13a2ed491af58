"""Rounds of annealing, each longer than the last, that keep improving an incumbent."""

from collections.abc import Sequence
from itertools import count

from ...layout.graph import IndexedGraph
from ...layout.growth import Renumbered
from ...layout.model import Placement
from ...runtime.kernels.primitives import ints, longs
from ...runtime.work import Work
from .branches import Branches, no_branches
from .conditions import RuleLists
from .cooling import BEST, COST, Cooling
from .growing import GrowingSearch, is_solved
from .incumbent import NO_LAYOUT, Incumbent
from .kernel import KERNEL, search_state
from .moves import set_temperature
from .regrowing import regrowth_for
from .repair import PAIRS
from .setup import lay_out, placement_on
from .spine import STEPS, SearchLayout
from .tuning import COLD, FIRST_SWEEPS, GROWTH, SETTLING
from .weights import no_weights


def keep_annealing(
    graph: IndexedGraph,
    stacks: int,
    queues: int,
    order: Sequence[int] | None,
    best: Incumbent,
    seed: int = 0,
    rule_lists: RuleLists | None = None,
) -> Work[None]:
    """Run until no conflict is left. A round goes on from where the repair search stalled, which
    is by far the best start on sparse graphs; every third one reheats the incumbent instead."""
    search = GrowingSearch(graph, stacks, queues, order, seed, rule_lists=rule_lists)
    for number in count():
        numbering, stalled = yield from search.attempt()
        if is_solved(stalled):
            best.offer(0, numbering.restored(placement_on(stalled.layout)))
        if best.conflicts == 0:
            return
        layout = stalled.layout._replace(weights=no_weights(graph.m))
        conflicts = stalled.tally[PAIRS]
        is_overfull = conflicts == stalled.capacity
        if best.placement is not None and (number % 3 == 2 or is_overfull):
            conflicts = best.conflicts
            lay_out(layout, numbering.graph, numbering.translated(best.placement))
        elif is_overfull:
            layout = search.layout(numbering, seed + number)
            set_temperature(layout, COLD)
            conflicts = 0
        # The best starting temperature grows with the conflicts that an edge has.
        per_edge = 0 if best.placement is None else best.conflicts / graph.m
        hot = (0.4 + per_edge) * search.random.uniform(0.5, 1.6)
        moves = int(graph.n * FIRST_SWEEPS * GROWTH ** min(number, 60))
        yield from _cool(layout, stalled.branches, numbering, conflicts, moves, hot, best)


def _cool(
    layout: SearchLayout,
    branches: Branches,
    numbering: Renumbered,
    conflicts: int,
    moves: int,
    hot: float,
    best: Incumbent,
) -> Work[None]:
    tally = longs(3)
    tally[COST], tally[BEST] = conflicts, NO_LAYOUT
    # A cut that is undone restores the layout, but not the state of the conditions.
    regrowth = regrowth_for(layout, no_branches(layout.n) if layout.conditions.active else branches)
    state = Cooling(
        layout, regrowth, SETTLING, moves, hot, COLD, ints(layout.n), ints(layout.m), tally
    )
    for done in KERNEL.slices(search_state(state), lambda: layout.counters[STEPS]):
        if tally[BEST] < best.conflicts:
            found: Placement = placement_on(
                layout._replace(position=state.best_position, page=state.best_page)
            )
            best.offer(tally[BEST], numbering.restored(found))
        yield done
