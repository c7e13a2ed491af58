"""The complete CNF of a problem."""

from collections.abc import Iterator
from itertools import pairwise

from ...heuristics.counting import conflicts_among
from ...layout.errors import InputError
from ...layout.graph import Pair
from ...layout.model import edge_spans
from ...layout.pages import BIARC, DEQUE, QUEUE, RIQUE, STACK, TWIST
from ..problem.breaking import Breaking
from ..problem.numbered import Problem
from .formulas import FormulaEncoder
from .pages import PAGE_CLAUSES
from .variables import YES, Batches, Clause, Variables

BYTES_PER_CLAUSE = 200  # CaDiCaL took 185 for each clause of an estimate of two million


class Encoding:
    def __init__(self, problem: Problem, breaking: Breaking) -> None:
        self.problem, self.breaking = problem, breaking
        self.variables = Variables(problem)
        self.formulas = FormulaEncoder(self.variables)

    def clauses(self, page_rules: bool = True, transitivity: bool = True) -> Batches:
        """Symmetry comes first, so that a solver can drop the clauses that it satisfies."""
        yield [[YES], *self.order_symmetry(), *(clause for clause, _ in self.page_symmetry())]
        yield from self.formulas.demand(self.problem.formula)
        yield from self.variables.page_choices()
        yield from self.variables.transitivity() if transitivity else ()
        for kind in dict.fromkeys(self.problem.kinds if page_rules else ()):
            pages = [page for page, other in enumerate(self.problem.kinds) if other == kind]
            yield from PAGE_CLAUSES[kind](self.variables, pages)

    def order_symmetry(self) -> Iterator[Clause]:
        for u, v in self.breaking.precedences(self.problem.graph.n):
            yield [self.variables.before(u, v)]

    def page_symmetry(self) -> Iterator[tuple[Clause, Pair]]:
        """A leading edge uses a page only if an earlier one uses the previous page of its class."""
        rows = [self.variables.on[leader] for leader in self.breaking.leaders]
        for members in self.breaking.page_classes:
            for previous, page in pairwise(members):
                for i, row in enumerate(rows):
                    yield (
                        [-row[page], *(earlier[previous] for earlier in rows[:i])],
                        (previous, page),
                    )


def clause_estimate(problem: Problem) -> int:
    """About how many clauses ``Encoding`` would make, constraints aside."""
    n, m, kinds = problem.graph.n, problem.graph.m, problem.kinds
    choices = m * len(kinds) ** 2 // 2
    if problem.order is not None and problem.classic:
        spans = edge_spans(problem.graph, problem.order)
        crossings, nestings = (conflicts_among(spans, kind) for kind in (STACK, QUEUE))
        return choices + problem.stacks * crossings + problem.queues * nestings
    per_pair = len(kinds) + sum(32 if kind in (DEQUE, RIQUE) else 8 for kind in set(kinds))
    per_pair += 2 * n * (kinds.count(TWIST) - 1 if TWIST in kinds else BIARC in kinds)
    choices += 2 * m * n * n * (BIARC in kinds)
    return choices + (n**3 // 3 if problem.order is None else n * n) + per_pair * m * m // 2


def require_memory(problem: Problem) -> None:
    if shortage := memory_shortage(problem):
        raise InputError(shortage)


def memory_shortage(problem: Problem, share: float = 0.8) -> str | None:
    """Say so if the encoding would take more than ``share`` of the memory that is free."""
    needed = clause_estimate(problem) * BYTES_PER_CLAUSE
    if needed < 50e6:
        return None
    from ...runtime.memory import free_memory

    free = free_memory()
    if needed <= share * free:
        return None
    return (
        f"the SAT encoding would need about {needed / 1e9:,.1f} GB, and {free / 1e9:.1f} GB is free"
    )
