"""The engines that record a proof, and the task of one core in repeating a no with them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from pathlib import Path

from ...layout.graph import IndexedGraph
from ...runtime.turns import in_turns, pausing
from ...runtime.work import SECOND, Work
from ..exhaustive.tree import MAX_VERTICES
from ..portfolio.settings import Settings
from ..portfolio.table import FREE_ORDER, NO, Engine, TimeShare
from ..portfolio.worker import Worker
from ..problem.numbered import Answer, Problem
from ..problem.rules import ALL_RULES
from ..sat.encoding import memory_shortage
from .drat import drat_evidence
from .evidence import Evidence, Part, dense_first, part_of
from .folder import TooLarge
from .obstructions import obstructed_within
from .tree import is_searchable, tree_evidence


@dataclass(kw_only=True)
class Proving(Worker):
    """``part`` is for SAT, and ``core``, its densest vertices, for the exhaustive search."""

    part: Part
    core: Part | None
    answered: str | None  # the engine that has said no
    draft: Path
    obstacles: list[str]

    def unless_too_large(self, work: Work[Evidence | None]) -> Work[Evidence | None]:
        try:
            return (yield from work)
        except TooLarge as error:
            self.obstacles.append(str(error))
            return None


def by_drat(part: Part, settings: Settings, draft: Path) -> Work[Evidence | None]:
    if shortage := memory_shortage(part.problem, share=0.4):
        raise TooLarge(shortage)
    found = yield from drat_evidence(part, settings.symmetry, settings.seed, draft)
    return found if isinstance(found, Evidence) else None


def sat(worker: Proving) -> Work[Evidence | None]:
    return worker.unless_too_large(by_drat(worker.part, worker.settings, worker.draft))


def exhaust(worker: Proving) -> Work[Evidence | None]:
    assert worker.core is not None
    symmetry, seed = worker.settings.symmetry, worker.settings.seed
    return worker.unless_too_large(tree_evidence(worker.core, symmetry, seed, worker.draft))


ENGINES: tuple[Engine[Proving], ...] = (
    Engine(
        name="sat",
        start=sat,
        says=(NO,),
        kinds=None,
        rules=ALL_RULES,
        shares=(TimeShare(),),
        boost=lambda it: {"sat": 3.0, "exhaustive": 0.2}.get(it.answered or "", 1.0),
    ),
    Engine(
        name="exhaustive",
        start=exhaust,
        says=(NO,),
        orders=(FREE_ORDER,),
        rules=ALL_RULES,
        shares=(
            TimeShare(
                delay=SECOND // 20,  # a proof that SAT finds so soon is audited soonest
                when=lambda it: it.core is not None and is_searchable(it.core.problem),
            ),
        ),
    ),
)


def proving(
    problem: Problem, answer: Answer, draft: Path, settings: Settings, number: int
) -> Iterator[Evidence | str | None]:
    """Evidence for the no of ``answer``; or, at the end, what stood in its way."""
    if answer.witness:  # an edge bound may show in a block, and not in the whole graph
        direct = yield from pausing(obstructed_within(problem, answer.witness))
        if isinstance(direct, Evidence):
            yield direct
    obstacles: list[str] = []
    on = partial(Proving, answered=answer.engine, draft=draft, obstacles=obstacles)
    works = [
        (weight, on(part.problem, settings, number, part=part, core=core).run(ENGINES))
        for weight, part, core in _parts(problem, answer)
    ]
    yield (yield from pausing(in_turns(works)))
    yield from obstacles


def refuted_subgraph(problem: Problem, answer: Answer) -> IndexedGraph:
    return problem.graph.induced(answer.witness or range(problem.graph.n))


def _parts(problem: Problem, answer: Answer) -> Iterator[tuple[float, Part, Part | None]]:
    """What might be refuted, with its weight and its core. Without its rules a part has more
    symmetry, and if it then has a layout, that is soon found."""
    subgraph = refuted_subgraph(problem, answer)
    if answer.witness and (biclique := _biclique(subgraph)):
        yield 3.0, part_of(problem, biclique, without_rules=True), None
    is_whole, core = subgraph.n == problem.graph.n, dense_first(subgraph, MAX_VERTICES)
    ruled = bool(problem.rules.sorts) or problem.order is not None
    for without_rules in (False, True) if ruled else (True,):
        part = part_of(problem, dense_first(subgraph), without_rules)
        if is_whole and not (ruled and without_rules):
            part = Part(problem)  # some rules would not survive in a subgraph
        yield 0.5 if ruled and without_rules else 1.0, part, part_of(problem, core, without_rules)


def _biclique(subgraph: IndexedGraph) -> IndexedGraph | None:
    """Only the edges from its first vertices to its last, if those are all there."""
    n = subgraph.n
    for side in range(n // 2, 1, -1):
        if side * (n - side) < subgraph.m and all(
            pair in subgraph.edge_index for pair in product(range(side), range(side, n))
        ):
            return replace(subgraph, edges=tuple(product(range(side), range(side, n))))
    return None
