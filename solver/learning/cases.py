"""Clause learning in cases, one for each order of the skeleton.

Most cases are easy and a few are very hard. So they are tried in passes, each with a larger budget
than the last, and a case that outlasts the largest is split by the place of one more vertex. The
cases divide the parts of a ``SharedSearch`` evenly, so workers and later runs skip what is refuted.
"""

from dataclasses import replace
from typing import NamedTuple

from ...runtime.turns import within
from ...runtime.work import Work
from ..portfolio.pace import Pace
from ..portfolio.sharing import IDLE, PARTS, SharedSearch, name_of
from ..problem.breaking import Depth, symmetry_breaking
from ..problem.numbered import Answer, Problem
from .engine import Learner
from .skeleton import Order, Skeleton
from .tuning import BUDGET_GROWTH, FIRST_BUDGET, SPLIT_BUDGET


class Case(NamedTuple):
    order: Order
    start: int  # it has the parts from this one up to, but not including, the next
    end: int


def divided(whole: Case, orders: list[Order]) -> list[Case]:
    cuts = [whole.start + (whole.end - whole.start) * i // len(orders) for i in range(len(orders))]
    return [Case(*case) for case in zip(orders, cuts, [*cuts[1:], whole.end], strict=True)]


class CaseSplit:
    """``problem`` is as for ``Learner``."""

    def __init__(self, problem: Problem, symmetry: Depth, shared: SharedSearch) -> None:
        self.problem, self.symmetry, self.shared = problem, symmetry, shared
        self.skeleton, self.pace = Skeleton(problem, symmetry), Pace()
        # The cases break the symmetry of the orders, so only that of the pages is left to clauses.
        pages = symmetry_breaking(problem, "none" if symmetry == "none" else "twins")
        first = self.skeleton.vertices[0] if self.skeleton.is_circle else None
        self.learner = Learner(problem, replace(pages, first=first, unmirrored=None, chain=[]))
        self.refuted = 0

    def run(self) -> Work[Answer]:
        orders, shared = (yield from self.skeleton.orders()), self.shared
        shared.join(name_of(self.problem, "cases", self.symmetry, self.skeleton.vertices, orders))
        cases, budget = list(enumerate(divided(Case((), 0, PARTS), orders))), FIRST_BUDGET
        while cases := [(number, case) for number, case in cases if self._is_open(case)]:
            own = [case for number, case in cases if number % shared.workers == shared.worker]
            for case in own or [case for _, case in reversed(cases)]:
                if self._is_open(case) and (
                    found := (yield from within(budget, self._solve(case)))
                ):
                    return found
            if budget >= SPLIT_BUDGET:
                parts = ((n + i, it) for n, case in cases for i, it in enumerate(self._split(case)))
                cases = list(parts)
            budget *= 2 if budget >= SPLIT_BUDGET else BUDGET_GROWTH
        return Answer("no", f"clause learning on the {len(orders):,} orders of a skeleton")

    def counts(self) -> dict[str, int]:
        return self.learner.counts() | {"cases refuted": self.refuted}

    def boost(self) -> float:
        return self.pace.boost(self.learner.work, self.shared)

    def _is_open(self, case: Case) -> bool:
        self.shared.exchange(IDLE)
        return not any(a <= case.start and case.end <= b for a, b in self.shared.refuted.spans)

    def _split(self, case: Case) -> list[Case]:
        """No case may be left without a part, or it would count as refuted."""
        is_divisible = len(case.order) < min(self.problem.graph.n, case.end - case.start)
        return divided(case, self.skeleton.children(case.order)) if is_divisible else [case]

    def _solve(self, case: Case) -> Work[Answer | None]:
        """What a refutation needed of the order is kept as a clause, and settles others at once."""
        learner = self.learner
        learner.forget()
        assumptions = learner.order_literals(case.order)
        if placement := (yield from learner.solve(assumptions)):
            return Answer("yes", "clause learning", placement)
        learner.add_clauses([[-literal for literal in learner.core(assumptions)]])
        self.refuted += 1
        self.shared.refuted.add([(case.start, case.end)])
        return None
