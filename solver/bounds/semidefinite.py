"""The semidefinite bound for a fixed order on two or more pages: cut, and then branch.

`lifting` says what is relaxed, `relaxation` solves that roughly, `separation` finds cuts for it,
and `certificate` makes a bound of it. This module says when each has its turn.
"""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from heapq import heappop, heappush
from math import ceil, inf, isqrt

import numpy as np

from ...runtime.work import Work
from ..problem.conflict_graph import ConflictGraph
from . import tuning
from .branching import answers, question
from .cuts import Cuts
from .known import Bounds
from .lifting import Form, Lifting
from .page_annealing import PageAnnealer
from .relaxation import Relaxation
from .separation import Separation

REASON = "semidefinite bound"
AUDIT_MARGIN = Fraction(1, 100)  # of a conflict, for the rounding of a proof to whole numbers


@dataclass
class Record:
    """A branch as a proof needs it: its best relaxation, and how it was divided."""

    level: float = -inf
    relaxation: Relaxation | None = None
    question: tuple[int, ...] = ()
    children: list["Record"] = field(default_factory=list)


@dataclass(order=True)
class Branch:
    """No assignment that meets the ``answers`` has fewer conflicts than ``proven``."""

    proven: int
    level: float  # the same before it was rounded up, roughly
    relaxation: Relaxation = field(compare=False)
    answers: tuple[Cuts, ...] = field(default=(), compare=False)
    estimate: float = field(default=-inf, compare=False)  # the last bound, without its loss
    polishes: int = field(default=0, compare=False)
    record: Record | None = field(default=None, compare=False)


def objective(rivals: ConflictGraph) -> tuple[Lifting, Form]:
    lifting = Lifting(rivals.problem.stacks, rivals.problem.queues)
    pairs = (rivals.crossing if kind.sign > 0 else rivals.nesting for kind in lifting.kinds)
    return lifting, lifting.form([matrix / 2 for matrix in pairs])


def relax(rivals: ConflictGraph, bounds: Bounds, seed: int) -> Work[None]:
    """Raise the lower bound, and offer layouts, until the two meet."""
    search = Search(rivals, bounds, seed)
    yield from search.divide((yield from search.root()))


class Search:
    def __init__(self, rivals: ConflictGraph, bounds: Bounds, seed: int) -> None:
        self.bounds, self.random = bounds, np.random.default_rng(seed)
        self.lifting, self.objective = objective(rivals)
        self.annealer = PageAnnealer(rivals, seed)
        either = rivals.crossing | rivals.nesting
        self.pairs, self.degrees = np.argwhere(np.triu(either)), either.sum(1, dtype=np.float32)

    def root(self, record: Record | None = None) -> Work[Branch]:
        """Add cuts round by round, until branching promises more. The ``record`` gets the tree."""
        start = Relaxation.start(self.lifting, self.objective, self._rank(), self.random)
        root, penalty, steps = (
            Branch(0, -inf, start, record=record),
            tuning.PENALTY,
            tuning.FIRST_STEPS,
        )
        levels: list[float] = []
        fall = tuning.PENALTY_FALL ** (1 + len(self.degrees) / tuning.FALL_EDGES)
        while True:
            before = root.estimate
            root.relaxation = yield from root.relaxation.advanced(penalty, steps)
            loss = yield from self._certify(root)
            self.bounds.prove(root.proven, REASON)
            yield from self._round(root)
            levels.append(root.level)
            if self.bounds.closed or self._stalled(levels):
                return root
            penalty *= (
                fall
                if loss > tuning.LOSS_PER_GAIN * (root.estimate - before)
                else tuning.PENALTY_RISE
            )
            penalty = min(tuning.PENALTY, max(tuning.MIN_PENALTY, penalty))
            steps = min(tuning.MAX_STEPS, tuning.STEPS + tuning.MORE_STEPS * len(levels))
            lacks_cuts = self.bounds.conflicts - root.estimate > loss  # more than accuracy
            yield from self._separate(root, lacks_cuts and len(levels) >= tuning.LARGER_FROM)

    def divide(self, root: Branch) -> Work[None]:
        """Branch and bound, lowest first. Each assignment is in an open branch, or in one that was
        dropped because it cannot beat the best layout."""
        waiting, diving = [root], list[Branch]()
        while lowest := waiting[:1] + diving:
            proven = min(branch.proven for branch in lowest)
            self.bounds.prove(min(proven, self.bounds.conflicts), f"{REASON}, with branching")
            if self.bounds.closed:
                return
            for branch in (yield from self._refined(diving.pop() if diving else heappop(waiting))):
                if branch.proven >= self.bounds.conflicts:
                    continue
                if diving or len(waiting) * branch.relaxation.bytes > tuning.MAX_BYTES:
                    diving.append(branch)
                else:
                    heappush(waiting, branch)
        self.bounds.prove(self.bounds.conflicts, f"{REASON}, with branching")

    def _rank(self) -> int:
        """Two pages need only what a plain maximum cut does; many active cuts need more."""
        m, pages = len(self.degrees), self.lifting.stacks + self.lifting.queues
        if pages == 2:
            return min(tuning.MAX_RANK_ON_TWO_PAGES, isqrt(2 * m) + 4)
        return min(tuning.MAX_RANK, isqrt(16 * m))

    def _stalled(self, levels: list[float]) -> bool:
        gain, gap = levels[-1] - levels[len(levels) // 2], self.bounds.conflicts - levels[-1]
        return len(levels) >= tuning.MIN_ROUNDS and gain < min(
            tuning.STALLED_GAIN, tuning.STALLED_SHARE * gap
        )

    def _refined(self, branch: Branch) -> Work[list[Branch]]:
        """Branches that hold the same assignments, with bounds that are no lower."""
        if branch.proven >= self.bounds.conflicts:
            return []
        loss, gap = branch.estimate - branch.level, self.bounds.conflicts - 1 - branch.level
        if branch.polishes < tuning.MAX_POLISHES and loss > tuning.POLISHED_LOSS * gap:
            branch.polishes += 1
            branch.relaxation = yield from branch.relaxation.advanced(*tuning.POLISH_ROUND)
            yield from self._certify(branch)
            return [branch]
        children, edges = [], question(self.lifting, branch.relaxation.gram(), self.degrees)
        for answer in answers(self.lifting, len(self.degrees) + 1, edges):
            children.append(replace(branch, answers=(*branch.answers, answer), polishes=0))
            if branch.record is not None:
                children[-1].record = record = Record()
                branch.record.question = edges
                branch.record.children.append(record)
            yield from self._solve(children[-1])
        return children

    def _solve(self, child: Branch) -> Work[None]:
        child.relaxation = child.relaxation.with_cuts(Cuts.joined(child.answers))
        for number, (penalty, steps) in enumerate(tuning.BRANCH_ROUNDS):
            if number:
                yield from self._separate(child, number == tuning.LARGER_IN)
            child.relaxation = yield from child.relaxation.advanced(penalty, steps)
        yield from self._certify(child)
        yield from self._round(child)

    def _certify(self, branch: Branch) -> Work[float]:
        bound, loss = yield from branch.relaxation.certificate()
        branch.level, branch.estimate = max(branch.level, float(bound)), float(bound) + loss
        if (record := branch.record) is not None:
            bound -= AUDIT_MARGIN
            if bound > record.level:
                record.level, record.relaxation = float(bound), branch.relaxation
        branch.proven = max(branch.proven, ceil(bound))
        return loss

    def _separate(self, branch: Branch, larger: bool) -> Work[None]:
        separation = Separation(self.lifting, branch.relaxation.gram(), self.pairs, self.random)
        found = [(yield from separation.pairs()), (yield from separation.triples())]
        if larger:
            found += yield from separation.larger()
        branch.relaxation = branch.relaxation.with_cuts(Cuts.joined([*branch.answers, *found]))

    def _round(self, branch: Branch) -> Work[None]:
        for _ in range(tuning.ROUNDINGS):
            pages = self.lifting.rounded(branch.relaxation.vectors, self.random)
            yield from self.annealer.cool(
                pages, tuning.ROUNDING_SWEEPS, tuning.ROUNDING_HEAT, self.bounds
            )
