"""Annealing the pages of a fixed order, on its conflict graph."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

import numpy as np

from ...heuristics.search.flips import BEST, STEPS, Flips, flip_pages
from ...heuristics.search.incumbent import NO_LAYOUT, Incumbent
from ...layout.model import Placement
from ...runtime.kernels.kernel import Kernel
from ...runtime.kernels.primitives import below, ints, longs, random_state, uniform
from ...runtime.work import Work
from ..problem.conflict_graph import ConflictGraph
from . import tuning

KERNEL = Kernel(flip_pages)


class PageAnnealer:
    def __init__(self, conflict_graph: ConflictGraph, seed: int) -> None:
        self.problem, self.random = conflict_graph.problem, random_state(seed)
        lists = np.stack([conflict_graph.crossing, conflict_graph.nesting], axis=1).reshape(
            -1, self.problem.graph.m
        )
        self.first_rival = longs([0, *lists.sum(axis=1).cumsum().tolist()])
        self.rivals = ints(0)
        for row in lists:
            self.rivals.extend(ints(np.flatnonzero(row).astype(np.int32).tobytes()))
        # An edge's conflicts on a page vary by about the root of the number of its rivals.
        self.scale = 0.3 + 0.35 * (len(self.rivals) / len(lists)) ** 0.5

    def cool(self, pages: Sequence[int], sweeps: int, heat: float, best: Incumbent) -> Work[None]:
        """Anneal from ``pages``; a ``heat`` of 0 is a descent, and 1 forgets the start."""
        problem, m = self.problem, self.problem.graph.m
        assert problem.order is not None
        state = Flips(
            m=m,
            stacks=problem.stacks,
            pages=len(problem.kinds),
            first_rival=self.first_rival,
            rivals=self.rivals,
            sweeps=sweeps,
            hot=tuning.COLD + heat * self.scale,
            cold=tuning.COLD,
            page=ints(pages),
            best_page=ints(m),
            costs=ints(m * len(problem.kinds)),
            tally=longs([0, NO_LAYOUT, 0, 0]),
            random=self.random,
        )
        for done in KERNEL.slices(state, lambda: state.tally[STEPS]):
            best.offer(state.tally[BEST], Placement(problem.order, list(state.best_page)))
            yield done

    def keep_cooling(self, best: Incumbent) -> Work[None]:
        """Reheat the best layout, ever more slowly. With both kinds of page, also start afresh and
        nearly cold, with all edges on one kind: the edges of a hub change kind only together, and
        from a hot start they freeze on the kind that has more pages."""
        problem, m, sweeps = self.problem, self.problem.graph.m, tuning.FIRST_SWEEPS
        kinds = [range(problem.stacks, len(problem.kinds)), range(problem.stacks)]
        for heat, kind in zip(cycle(tuning.HEATS), cycle(kinds)):
            pages = best.placement.pages if best.placement else [0] * m
            yield from self.cool(pages, int(sweeps), heat, best)
            if all(kinds):
                pages = [kind[below(self.random, len(kind))] for _ in range(m)]
                yield from self.cool(pages, int(sweeps), 0.5 * uniform(self.random), best)
            if not best.conflicts:
                return
            sweeps = min(tuning.SWEEPS_GROWTH * sweeps, tuning.MAX_SWEEPS)
