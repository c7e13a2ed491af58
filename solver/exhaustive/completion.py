"""Orders that the kernels accept but cannot finish go to the clause learner."""

from ...layout.model import Placement
from ...runtime.work import Work
from ..learning.engine import Learner
from ..problem.breaking import Breaking
from ..problem.numbered import Problem
from .tuning import CALL
from .walk import Walk


class SatCompletion:
    """The first vertices of ``problem`` are those of the walks."""

    def __init__(self, problem: Problem, breaking: Breaking) -> None:
        self.sat = Learner(problem, breaking)
        self.calls = 0

    def extend(self, walk: Walk, order: list[int]) -> Work[Placement | None]:
        """A layout that contains the order at which the walk stands. If there is none, SAT says
        which insertions it needed, and the walk leaves all that lies below the last of them."""
        depths, spine, vertices = {}, list(order), walk.inserted()
        for depth in reversed(range(len(order))):
            place = spine.index(vertices[depth])
            for literal in self.sat.order_literals(spine[max(0, place - 1) : place + 2]):
                depths[literal] = depth
            del spine[place]
        assumptions = sorted(depths, key=depths.__getitem__)
        self.calls += 1
        placement = yield from self.sat.solve(assumptions)
        if placement is None:
            needed = (depths[literal] for literal in self.sat.core(assumptions))
            walk.leave(vertices[max(needed, default=0)])
        yield CALL
        return placement

    @property
    def work(self) -> int:
        return self.sat.work + CALL * self.calls
