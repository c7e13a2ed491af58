"""Repairing and annealing as one kernel, since compiling the moves that they share is slow."""

from typing import NamedTuple

from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import ints, longs
from .branches import no_branches
from .cooling import Cooling, anneal
from .regrowing import Regrowth
from .repair import Repair, repair


class Search(NamedTuple):
    is_cooling: int  # which of the two states counts
    repairing: Repair
    cooling: Cooling


def local_search(state: Search, steps: int) -> int:
    return anneal(state.cooling, steps) if state.is_cooling else repair(state.repairing, steps)


KERNEL = Kernel(local_search)


def search_state(state: Repair | Cooling) -> Search:
    if isinstance(state, Repair):
        regrowth = Regrowth(state.branches, ints(0), ints(0))
        idle = Cooling(state.layout, regrowth, 0, 0, 0.0, 0.0, ints(0), ints(0), longs(0))
        return Search(0, state, idle)
    return Search(1, Repair(state.layout, no_branches(0), 0, ints(0), longs(0)), state)
