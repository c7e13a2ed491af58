"""The conflict graph of a fixed order, and what can be taken out of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...heuristics.native.kernel import Kernel
from ...heuristics.native.primitives import ints, longs, random_state
from ...heuristics.search.flips import BEST, STEPS, Flips, flip_pages
from ...heuristics.search.incumbent import NO_LAYOUT, Incumbent
from ...layout.model import Placement, edge_spans
from ..problem import Problem
from ..processes.turns import Work

KERNEL = Kernel(flip_pages, Flips)
COLD = 0.15


@dataclass(frozen=True)
class Rivalry:
    """Which edges would conflict on a stack, and which on a queue, if there is such a page."""

    problem: Problem
    crossing: NDArray[np.bool_]
    nesting: NDArray[np.bool_]

    @classmethod
    def of(cls, problem: Problem) -> Rivalry:
        assert problem.order is not None
        spans = np.array(edge_spans(problem.graph, problem.order), dtype=np.int32).reshape(-1, 2)
        left, right = spans[:, :1], spans[:, 1:]
        starts_under = (left < left.T) & (right > left.T)
        crossing = starts_under & (right < right.T) & bool(problem.stacks)
        nesting = starts_under & (right > right.T) & bool(problem.queues)
        return cls(problem, crossing | crossing.T, nesting | nesting.T)

    def peeled(self) -> tuple[list[tuple[int, list[int], bool]], list[list[int]]]:
        """Edges that cost nothing, and the components of the others, whose optima add up.

        An edge that crosses fewer edges than there are stacks finds a stack without conflict,
        wherever the others go; likewise for queues. So it can be set aside, and be put back last.
        Each is returned with those rivals, and with whether it goes to a stack.
        """
        kept = np.ones(len(self.crossing), dtype=bool)
        aside: list[tuple[int, list[int], bool]] = []
        sides = [
            (self.crossing, self.problem.stacks, True),
            (self.nesting, self.problem.queues, False),
        ]
        degrees = [matrix.sum(axis=1) for matrix, _, _ in sides]
        while True:
            before = len(aside)
            for (matrix, pages, is_stack), degree in zip(sides, degrees, strict=True):
                for edge in np.flatnonzero(kept & (degree < pages)).tolist():
                    kept[edge] = False
                    aside.append((edge, np.flatnonzero(matrix[edge] & kept).tolist(), is_stack))
                    degrees[0] -= self.crossing[edge]
                    degrees[1] -= self.nesting[edge]
            if len(aside) == before:
                return aside, self._components(kept)

    def _components(self, waiting: NDArray[np.bool_]) -> list[list[int]]:
        components = []
        while waiting.any():
            members = [int(waiting.argmax())]
            waiting[members[0]] = False
            for edge in members:
                reached = np.flatnonzero((self.crossing[edge] | self.nesting[edge]) & waiting)
                waiting[reached] = False
                members += reached.tolist()
            components.append(sorted(members))
        return components


class PageAnnealer:
    def __init__(self, rivalry: Rivalry, seed: int) -> None:
        self.problem, self.random = rivalry.problem, random_state(seed)
        lists = np.stack([rivalry.crossing, rivalry.nesting], axis=1).reshape(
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
            hot=COLD + heat * self.scale,
            cold=COLD,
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
        sweeps, number = 20.0, 0
        while best.conflicts:
            pages = best.placement.pages if best.placement else [0] * self.problem.graph.m
            yield from self.cool(pages, int(sweeps), (1.5, 0.4, 0.8)[number % 3], best)
            sweeps, number = min(1.3 * sweeps, 1e6), number + 1
