"""The engines that decide: what each handles, and its share of each core.

Worker 0 starts with the local searches, the exhaustive engine and subgraphs, and worker 1 with
SAT; a single worker has them all.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from heapq import nlargest
from math import inf
from typing import TYPE_CHECKING

from ...heuristics.search.incumbent import Incumbent
from ...layout.pages import STRICT
from ...runtime.work import SECOND, Work
from ..portfolio.sharing import PartSet
from ..portfolio.table import (
    ALONE,
    FREE_ORDER,
    LATER_WORKERS,
    NO,
    WORKER_0,
    WORKER_1,
    YES,
    Engine,
    TimeShare,
)
from ..portfolio.worker import Worker
from ..problem.breaking import symmetry_breaking
from ..problem.numbered import Answer
from ..problem.rules import ALL_RULES, PRECEDENCES
from .tuning import FEW_VERTICES, HARD_ENCODING, HUBS, LARGE_ENCODING, LEARNT, PACKED, SLOW_ENCODING

if TYPE_CHECKING:
    from ...heuristics.search.growing import GrowingSearch
    from ..exhaustive.engine import Exhaustive
    from ..learning.cases import CaseSplit


@dataclass
class Deciding(Worker):
    """The problem is ``renumbered``."""

    exhaustive: Exhaustive | None = None
    cases: CaseSplit | None = None
    searches: list[GrowingSearch] = field(default_factory=list)
    nearest: Incumbent = field(default_factory=Incumbent)

    @property
    def is_resumed(self) -> bool:
        """Whether earlier runs have done enough of an exhaustive search to favour it."""
        searches = (self.settings.earlier or {}).values() if self.settings.budget == inf else ()
        return any(0.02 < PartSet(map(tuple, spans)).fraction < 1 for spans in searches)

    @property
    def is_beyond_sat(self) -> bool:
        """Whether SAT seldom answers at all, unless it does so at once."""
        return self.problem.graph.n >= HARD_ENCODING and len(self.problem.kinds) > 2

    @property
    def may_pack(self) -> bool:
        return self.problem.plain and self.problem.graph.n in PACKED

    @property
    def must_pack(self) -> bool:
        return self.may_pack and self.is_beyond_sat

    @property
    def may_level(self) -> bool:
        """Smaller planar graphs are easy for the other searches, or have no layout. A tree-like
        one has few and wide levels, which leave too many edges over."""
        from ...heuristics.search.branches import is_tree_like

        problem = self.problem
        is_large = problem.plain and problem.queues > 0 and problem.graph.n >= SLOW_ENCODING
        return is_large and not is_tree_like(problem.graph)

    @property
    def may_learn(self) -> bool:
        problem = self.problem
        return problem.classic and problem.order is None and problem.graph.n in LEARNT

    @property
    def has_skeleton(self) -> bool:
        """Whether a few vertices stand out by their degree, as the terminals of gadgets do."""
        graph = self.problem.graph
        degrees = nlargest(HUBS, map(len, graph.neighbours))
        return self.may_learn and graph.n >= HARD_ENCODING and degrees[-1] * graph.n >= 4 * graph.m

    @cached_property
    def encoding(self) -> float:
        """About how many clauses SAT would need. It is infinite if they do not fit in memory."""
        from ..sat.encoding import clause_estimate

        return clause_estimate(self.problem) if self.settings.encodable else inf


def search(worker: Deciding) -> Work[Answer | None]:
    from .searching import find_layout

    searches = worker.searches
    worker.statistics.follow(lambda: {"attempts": sum(search.attempts for search in searches)})
    placement = yield from find_layout(worker.problem, worker.seed, worker.searches)
    return placement and Answer("yes", "local search", placement)


def pack(worker: Worker) -> Work[Answer]:
    from ...heuristics.packing.generations import keep_packing

    problem = worker.problem
    placement = yield from keep_packing(problem.graph, problem.stacks, problem.queues, worker.seed)
    return Answer("yes", "packing search", placement)


def level(worker: Worker) -> Work[Answer | None]:
    from ..constructions.levels import pack_levels

    problem = worker.problem
    placement = yield from pack_levels(problem.graph, problem.stacks, problem.queues, worker.seed)
    return placement and Answer("yes", "packing search from breadth-first levels", placement)


def anneal(worker: Deciding) -> Work[Answer | None]:
    """It keeps the closest layout for an unknown, and now and then finds one without conflicts."""
    from ...heuristics.search.annealing import keep_annealing
    from ..problem.programs import rule_lists_of

    problem, seed = worker.problem, worker.seed + 700
    pages = (problem.stacks, problem.queues)
    yield from keep_annealing(
        problem.graph, *pages, problem.order, worker.nearest, seed, rule_lists_of(problem)
    )
    return Answer("yes", "annealing", worker.nearest.placement)


def anneal_strict(worker: Worker) -> Work[Answer]:
    from .strict_search import anneal_order

    return (yield from anneal_order(worker))


def sat(worker: Worker) -> Work[Answer]:
    from ..sat.engine import SatEngine

    breaking = symmetry_breaking(worker.problem, worker.settings.symmetry, rotate_rules=True)
    engine = SatEngine(worker.problem, breaking, worker.settings.seed + worker.number)
    worker.statistics.follow(engine.counts)
    placement = yield from engine.solve()
    return Answer("no", "SAT refutation") if placement is None else Answer("yes", "SAT", placement)


def learn(worker: Worker) -> Work[Answer]:
    from ..learning.engine import Learner

    breaking = symmetry_breaking(worker.problem, worker.settings.symmetry, rotate_rules=True)
    learner = Learner(worker.problem, breaking)
    worker.statistics.follow(learner.counts)
    placement = yield from learner.solve()
    return Answer("yes" if placement else "no", "clause learning", placement)


def split_cases(worker: Deciding) -> Work[Answer]:
    from ..learning.cases import CaseSplit

    worker.cases = CaseSplit(worker.problem, worker.settings.symmetry, worker.share(channel=1))
    worker.statistics.follow(worker.cases.counts)
    return (yield from worker.cases.run())


def exhaust(worker: Deciding) -> Work[Answer | None]:
    """The workers share one search, so a quick one never waits for one that is busy with SAT."""
    from ..exhaustive.engine import Exhaustive

    symmetry = worker.settings.symmetry
    if symmetry == "full" and worker.problem.plain and worker.problem.graph.n <= FEW_VERTICES:
        symmetry = "twins"
    worker.exhaustive = Exhaustive(worker.problem, symmetry)
    worker.statistics.follow(worker.exhaustive.counts)
    return (yield from worker.exhaustive.run(shared=worker.shared))


def subgraphs(worker: Worker) -> Work[Answer | None]:
    from .subgraphs import refute_subgraph

    return (yield from refute_subgraph(worker.problem, worker.seed))


ENGINES: tuple[Engine[Deciding], ...] = (
    Engine(
        name="search",
        start=search,
        says=(YES,),
        kinds=None,
        rules=ALL_RULES,
        shares=(
            TimeShare(workers=(ALONE, WORKER_0, LATER_WORKERS)),
            TimeShare(workers=(WORKER_1,), when=lambda it: it.encoding > LARGE_ENCODING),
            TimeShare(
                workers=(WORKER_1,),
                weight=2.0,
                delay=SECOND,
                when=lambda it: it.problem.graph.n >= SLOW_ENCODING,
            ),
            TimeShare(
                workers=(WORKER_1,), weight=1.5, delay=SECOND, when=lambda it: it.is_beyond_sat
            ),
        ),
    ),
    Engine(
        name="packing",
        start=pack,
        says=(YES,),
        orders=(FREE_ORDER,),
        shares=(
            TimeShare(
                workers=(WORKER_1,), weight=5.0, delay=SECOND // 4, when=lambda it: it.must_pack
            ),
            TimeShare(
                workers=(WORKER_0, LATER_WORKERS),
                weight=2.0,
                delay=SECOND // 4,
                when=lambda it: it.must_pack,
            ),
            TimeShare(
                workers=(ALONE, WORKER_0, LATER_WORKERS),
                delay=SECOND // 4,
                when=lambda it: it.may_pack,
            ),
        ),
    ),
    Engine(
        name="levels",
        start=level,
        says=(YES,),
        orders=(FREE_ORDER,),
        shares=(
            TimeShare(
                workers=(ALONE, WORKER_0, LATER_WORKERS),
                weight=2.0,
                delay=SECOND // 20,
                when=lambda it: it.may_level,
            ),
        ),
    ),
    Engine(
        name="annealing",
        start=anneal,
        says=(YES,),
        rules=ALL_RULES,
        shares=(
            TimeShare(
                workers=(ALONE, WORKER_1), delay=SECOND // 2, when=lambda it: it.settings.nearest
            ),
        ),
        boost=lambda it: 0.1 if it.nearest.placement else 2.0,
    ),
    Engine(
        name="strict-search",
        start=anneal_strict,
        says=(YES,),
        kinds=(STRICT,),
        orders=(FREE_ORDER,),
        rules=frozenset((PRECEDENCES,)),
        shares=(TimeShare(when=lambda it: bool(it.problem.kinds)),),
    ),
    Engine(
        name="learning",
        start=learn,
        says=(YES, NO),
        orders=(FREE_ORDER,),
        rules=ALL_RULES,
        shares=(
            TimeShare(workers=(ALONE, WORKER_1), delay=SECOND // 100, when=lambda it: it.may_learn),
        ),
    ),
    Engine(
        name="cases",
        start=split_cases,
        says=(YES, NO),
        orders=(FREE_ORDER,),
        rules=ALL_RULES,
        shares=(TimeShare(delay=2 * SECOND, when=lambda it: it.has_skeleton),),
        boost=lambda it: 3 * it.cases.boost() if it.cases else 1.0,
    ),
    Engine(
        name="sat",
        start=sat,
        says=(YES, NO),
        kinds=None,
        rules=ALL_RULES,
        shares=(
            TimeShare(
                workers=(ALONE, WORKER_1),
                delay=SECOND // 20,
                when=lambda it: it.encoding <= LARGE_ENCODING and not it.may_learn,
            ),
            TimeShare(
                workers=(ALONE, WORKER_1), delay=30 * SECOND, when=lambda it: it.settings.encodable
            ),
        ),
    ),
    Engine(
        name="exhaustive",
        start=exhaust,
        says=(YES, NO),
        orders=(FREE_ORDER,),
        rules=ALL_RULES,
        shares=(
            TimeShare(weight=4.0, when=lambda it: it.is_resumed),
            TimeShare(workers=(ALONE, WORKER_0), delay=200),
            TimeShare(workers=(WORKER_1,), weight=0.25, delay=SECOND),  # SAT must not starve
            TimeShare(delay=SECOND),
        ),
        boost=lambda it: it.exhaustive.boost() if it.exhaustive else 1.0,
    ),
    Engine(
        name="subgraphs",
        start=subgraphs,
        says=(YES, NO),
        kinds=None,
        rules=ALL_RULES,
        orders=(FREE_ORDER,),
        shares=(
            TimeShare(
                workers=(ALONE, WORKER_0),
                weight=0.5,
                delay=SECOND // 4,
                when=lambda it: it.settings.symmetry != "none",
            ),
        ),
    ),
)


def engine_named(name: str) -> Engine[Deciding]:
    return next(engine for engine in ENGINES if engine.name == name)
