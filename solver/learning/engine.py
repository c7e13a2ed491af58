"""The clause learner as an object, which is asked as ``SatEngine`` is."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from ...heuristics.slots import slots_for
from ...layout.model import Placement
from ...runtime.kernels.kernel import STEPS_PER_UNIT
from ...runtime.kernels.primitives import floats, ints, longs
from ...runtime.work import Work
from ..problem.breaking import Breaking
from ..problem.numbered import Problem
from ..sat.encoding import Encoding
from ..sat.variables import Clause, Variables
from . import state as s
from .kernel import KERNEL, NEEDS_ROOM, SATISFIED
from .tuning import FIRST_REDUCTION

FIRST_ROOM = 1 << 16  # words for clauses, and for watches


class Learner:
    """``problem`` has stacks and queues, a free order and any rules. It is best ``renumbered``."""

    def __init__(self, problem: Problem, breaking: Breaking | None = None) -> None:
        encoding = Encoding(problem, breaking or Breaking())
        self.variables = encoding.variables
        batches = encoding.clauses(page_rules=False, transitivity=False)
        clauses = [clause for batch in batches for clause in batch]
        self.solver = _solver(self.variables)
        self.add_clauses(clauses)

    def add_clauses(self, clauses: Iterable[Clause]) -> None:
        words = ints(0)
        for clause in clauses:
            literals = dict.fromkeys(map(_coded, clause))
            if not any(literal ^ 1 in literals for literal in literals):
                words.extend((len(literals), 0, 0, *literals))
        counters = self.solver.counters
        self._make_room(len(words))
        self.solver.arena[counters[s.ARENA] : counters[s.ARENA] + len(words)] = words
        counters[s.ARENA] += len(words)
        counters[s.UNWATCHED] = 1

    def solve(self, assumptions: Sequence[int] = ()) -> Work[Placement | None]:
        """A layout, or ``None`` if there is none under the assumptions."""
        literals, counters = ints(dict.fromkeys(map(_coded, assumptions))), self.solver.counters
        counters[s.IS_NEW] = 1
        self.solver.assumptions[: len(literals)], counters[s.ASSUMED] = literals, len(literals)
        while True:
            outcome = yield from KERNEL.slices(self.solver, lambda: counters[s.STEPS])
            if outcome != NEEDS_ROOM:
                break
            self._make_room(counters[s.ARENA] - self.solver.first_clause)
        if outcome != SATISFIED:
            return None
        return self.variables.decode({*map(_decoded, self.solver.trail[: counters[s.TRAIL]])})

    def core(self, assumptions: Sequence[int]) -> list[int]:
        """Right after ``solve`` has refuted these: some of them that have no layout either."""
        return [*map(_decoded, self.solver.learnt[: self.solver.counters[s.LEARNT]])]

    def order_literals(self, order: Sequence[int]) -> list[int]:
        return [self.variables.before(u, v) for u, v in pairwise(order)]

    def forget(self) -> None:
        """Before an unrelated question: start the schedule of reductions anew, with one at once."""
        counters = self.solver.counters
        counters[s.NEXT_REDUCTION], counters[s.REDUCTIONS] = counters[s.CONFLICTS], 0

    @property
    def work(self) -> int:
        return self.solver.counters[s.STEPS] // STEPS_PER_UNIT

    def counts(self) -> dict[str, int]:
        counters = self.solver.counters
        return {"conflicts": counters[s.CONFLICTS], "decisions": counters[s.DECISIONS]}

    def _make_room(self, words: int) -> None:
        solver = self.solver
        wanted = solver.counters[s.ARENA] + words + solver.variables + FIRST_ROOM
        solver.arena.extend(ints(max(0, wanted - len(solver.arena))))
        if 2 * solver.counters[s.POOL] > len(solver.pool):
            solver.pool.extend(ints(len(solver.pool)))
        self.solver = solver._replace(arena_size=len(solver.arena), pool_size=len(solver.pool))


def _coded(literal: int) -> int:
    return 2 * abs(literal) + (literal < 0)


def _decoded(literal: int) -> int:
    return -(literal >> 1) if literal & 1 else literal >> 1


def _solver(variables: Variables) -> s.Solver:
    """Variables with low numbers are tried first: pages, and then pairs of the first vertices."""
    graph, count = _graph(variables), variables.count + 1
    counters, sets = longs(s.COUNTERS), graph.n * graph.words
    counters[s.ARENA], counters[s.HEAP] = count * s.REASON_WORDS, count - 1
    counters[s.CONFLICT], counters[s.NEXT_REDUCTION] = s.NONE, FIRST_REDUCTION
    return s.Solver(
        graph=graph,
        variables=count,
        value=ints(2 * count),
        later=longs(sets),
        earlier=longs(sets),
        joined=longs(graph.pages * sets),
        level=ints(count),
        reason=ints(count),
        phase=ints(range(0, 2 * count, 2)),
        trail=ints(count),
        level_start=ints(3 * count),
        assumptions=ints(2 * count),
        activity=floats(1 / (1000 + variable) for variable in range(count)),
        heap=ints(range(1, count)),
        heap_place=ints(range(-1, count - 1)),
        averages=floats([1.0, 0.0, 0.0]),
        arena=ints(count * s.REASON_WORDS),
        first_clause=count * s.REASON_WORDS,
        arena_size=0,
        pool=ints(FIRST_ROOM),
        pool_size=0,
        watches=ints(6 * count),
        mark=ints(count),
        marked=ints(count),
        learnt=ints(count + 6),
        level_seen=longs(3 * count),
        counters=counters,
    )


def _graph(variables: Variables) -> s.Graph:
    problem = variables.problem
    graph, n, slots = problem.graph, problem.graph.n, slots_for(problem.graph)
    words, literals = -(-n // s.BITS), 2 * variables.count + 2
    before = ints(_coded(-literal) for row in variables.after for literal in row)
    on = ints(_coded(literal) for row in variables.on for literal in row)
    subjects, objects = ints(literals), ints([s.NONE] * literals)
    for place, literal in enumerate(before):
        if place % (n + 1):
            subjects[literal], objects[literal] = divmod(place, n)
    for place, literal in enumerate(on, n * len(problem.kinds)):
        subjects[literal], objects[literal] = divmod(place, len(problem.kinds))
    edge_between, neighbours = ints(n * n), longs(n * words)
    for (u, v), edge in graph.edge_index.items():
        edge_between[u * n + v] = edge
        neighbours[u * words + v // s.BITS] |= 1 << v % s.BITS
    return s.Graph(
        n=n,
        m=graph.m,
        stacks=problem.stacks,
        pages=len(problem.kinds),
        words=words,
        ends=ints(end for edge in graph.edges for end in edge),
        first_slot=slots.first,
        slot_vertex=slots.vertex,
        slot_edge=slots.edge,
        edge_between=edge_between,
        word=ints(vertex // s.BITS for vertex in range(n)),
        bit=longs(1 << vertex % s.BITS for vertex in range(n)),
        neighbours=neighbours,
        before=before,
        on=on,
        subject=subjects,
        object=objects,
    )
