"""Orders that the kernels accept but cannot finish go to SAT."""

from ...layout.model import Placement
from ...runtime.work import Work
from ..problem.breaking import Breaking
from ..problem.numbered import Problem
from ..sat.engine import SatEngine
from .walk import Walk

CALL = 500  # units of work, however easy the question


class SatCompletion:
    """The first vertices of ``problem`` are those of the walks."""

    def __init__(self, problem: Problem, breaking: Breaking) -> None:
        self.sat = SatEngine(problem, breaking)
        self.calls, self.work = 0, 0

    def extend(self, walk: Walk, order: list[int]) -> Work[Placement | None]:
        """A layout that contains the order at which the walk stands. If there is none, SAT says
        which insertions it needed, and the walk leaves all that lies below the last of them."""
        yield from self.sat.load()
        depths, spine, vertices = {}, list(order), walk.inserted()
        for depth in reversed(range(len(order))):
            place = spine.index(vertices[depth])
            for literal in self.sat.order_literals(spine[max(0, place - 1) : place + 2]):
                depths[literal] = depth
            del spine[place]
        assumptions = sorted(depths, key=depths.__getitem__)
        self.calls, self.work = self.calls + 1, self.work + CALL
        placement = yield from self._counted(self.sat.solve(assumptions))
        if placement is None:
            needed = (depths[literal] for literal in self.sat.core(assumptions))
            walk.leave(vertices[max(needed, default=0)])
        yield CALL
        return placement

    def _counted(self, work: Work[Placement | None]) -> Work[Placement | None]:
        while True:
            try:
                done = next(work)
            except StopIteration as end:
                placement: Placement | None = end.value
                return placement
            self.work += done
            yield done
