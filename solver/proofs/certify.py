"""Finding evidence for a no. Each way of finding it takes turns with the others."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path

from ...layout.graph import IndexedGraph
from ...layout.model import Placement
from ...runtime.deadline import Deadline
from ...runtime.race import first_result
from ...runtime.turns import Share, delayed, in_turns
from ...runtime.work import SECOND, Work
from ..exhaustive.tree import MAX_VERTICES
from ..portfolio.settings import Settings
from ..problem.numbered import Answer, Problem
from ..recognition.decide import OUT_OF_TIME, decide
from ..sat.encoding import clause_estimate, memory_shortage
from .drat import drat_evidence
from .evidence import Evidence, Part, dense_first, part_of
from .folder import TooLarge
from .obstructions import obstructed, obstructed_within
from .tree import is_searchable, tree_evidence

SMALL_CNF = 200_000  # clauses up to which the method sat looks for no subgraph
HEAD_START = SECOND // 20  # of SAT, since a proof that is found so soon is audited soonest

Outcome = Evidence | Answer  # an answer is a yes or an unknown


def by_sat(problem: Problem, settings: Settings, deadline: Deadline, draft: Path) -> Outcome:
    """A CNF and its DRAT proof. A large one makes way for that of a refuted subgraph, if one is
    found in about the time that writing the large one down would take."""
    parts, size = [Part(problem)], clause_estimate(problem)
    if size > SMALL_CNF:
        answer = decide(problem, replace(settings, budget=min(size / 4, 5 * SECOND)), deadline)
        if answer.status == "yes":
            return answer
        if answer.status == "no":
            found = first_result([(obstructed, problem)], deadline)
            part = found.part if isinstance(found, Evidence) else found
            most = MAX_VERTICES if "exhaustive" in answer.reason else None  # it saw no others
            part = part or part_of(problem, dense_first(_refuted_subgraph(problem, answer), most))
            parts += [part] if clause_estimate(part.problem) < size / 2 else []
    if shortage := memory_shortage(parts[-1].problem):
        raise TooLarge(shortage)
    return first_result([(_sat_race, parts, settings, draft)], deadline) or OUT_OF_TIME


def _sat_race(parts: list[Part], settings: Settings, draft: Path) -> Work[Outcome | None]:
    def attempt(part: Part) -> Work[Outcome | None]:
        found = yield from drat_evidence(
            part, settings.symmetry, settings.seed, draft, packed=False
        )
        if isinstance(found, Placement):
            return Answer("yes", "SAT", found) if part.vertices is None else None
        return found

    fitting = [part for part in parts if not memory_shortage(part.problem)]
    return (yield from in_turns([(3.0 if p.vertices else 1.0, attempt(p)) for p in fitting]))


def by_any(problem: Problem, settings: Settings, deadline: Deadline, draft: Path) -> Outcome:
    """An obstruction; or else let ``decide`` answer, and refute what it refuted once more."""
    found = first_result([(obstructed, problem)], deadline, here=problem.graph.m < 300)
    if isinstance(found, Evidence):
        return found
    if found is not None:
        return first_result([(_sat_alone, found, settings, draft)], deadline) or OUT_OF_TIME
    answer = decide(problem, settings, deadline)
    if answer.status != "no":
        return answer
    found = first_result([(_race, problem, answer, settings, draft)], deadline)
    return found or Answer(
        "unknown", "time limit reached; check says no, but there is no proof yet"
    )


def _refuted_subgraph(problem: Problem, answer: Answer) -> IndexedGraph:
    return problem.graph.induced(answer.witness or range(problem.graph.n))


def _race(problem: Problem, answer: Answer, settings: Settings, draft: Path) -> Work[Outcome]:
    if answer.witness:  # an edge bound may show in a block, and not in the whole graph
        direct = yield from obstructed_within(problem, answer.witness)
        if isinstance(direct, Evidence):
            return direct
    obstacles: list[str] = []

    def guarded(work: Work[Evidence | None]) -> Work[Evidence | None]:
        try:
            return (yield from work)
        except TooLarge as error:
            obstacles.append(str(error))
            return None

    ways = _ways(problem, answer, settings, draft)
    found = yield from in_turns([(share, guarded(work)) for share, work in ways])
    cause = obstacles[0] if obstacles else "the refutation could not be repeated with a proof"
    return found or Answer("unknown", f"there is no layout, but no proof of that either: {cause}")


def _ways(
    problem: Problem, answer: Answer, settings: Settings, draft: Path
) -> Iterator[tuple[Share, Work[Evidence | None]]]:
    """The engine that has answered gets most of the core. Without its rules a part has more
    symmetry, and if it then has a layout, that is soon found."""
    subgraph = _refuted_subgraph(problem, answer)
    sat_share = 3.0 if "SAT" in answer.reason else 0.2 if "exhaustive" in answer.reason else 1.0
    if answer.witness and (biclique := _biclique(subgraph)):
        yield sat_share, _sat_alone(part_of(problem, biclique, without_rules=True), settings, draft)
    is_whole, core = subgraph.n == problem.graph.n, dense_first(subgraph, MAX_VERTICES)
    ruled = bool(problem.rules.sorts) or problem.order is not None
    for without_rules in (False, True) if ruled else (True,):
        share = 0.5 if ruled and without_rules else 1.0
        part = part_of(problem, dense_first(subgraph), without_rules)
        if is_whole and not (ruled and without_rules):
            part = Part(problem)  # some rules would not survive in a subgraph
        yield share * sat_share, _sat_alone(part, settings, draft)
        part = part_of(problem, core, without_rules)
        if is_searchable(part.problem):
            search = tree_evidence(part, settings.symmetry, settings.seed, draft)
            yield share, delayed(HEAD_START, search)


def _biclique(subgraph: IndexedGraph) -> IndexedGraph | None:
    """Only the edges from its first vertices to its last, if those are all there."""
    n = subgraph.n
    for side in range(n // 2, 1, -1):
        if side * (n - side) < subgraph.m and all(
            pair in subgraph.edge_index for pair in product(range(side), range(side, n))
        ):
            return replace(subgraph, edges=tuple(product(range(side), range(side, n))))
    return None


def _sat_alone(part: Part, settings: Settings, draft: Path) -> Work[Evidence | None]:
    if shortage := memory_shortage(part.problem, share=0.4):
        raise TooLarge(shortage)
    found = yield from drat_evidence(part, settings.symmetry, settings.seed, draft)
    return found if isinstance(found, Evidence) else None
