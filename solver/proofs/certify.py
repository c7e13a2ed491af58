"""Finding evidence for a no, by each of the two methods."""

from __future__ import annotations

from contextlib import closing
from dataclasses import replace
from pathlib import Path

from ...layout.model import Placement
from ...runtime.deadline import Deadline
from ...runtime.race import first_result
from ...runtime.turns import in_turns
from ...runtime.work import SECOND, Work
from ..portfolio.run import race
from ..portfolio.settings import Settings
from ..problem.numbered import Answer, Problem
from ..recognition.decide import OUT_OF_TIME, decide
from ..sat.encoding import clause_estimate, memory_shortage
from .drat import drat_evidence
from .engines import by_drat, proving, refuted_subgraph
from .evidence import Evidence, Part, dense_first, part_of
from .folder import TooLarge
from .obstructions import obstructed

SMALL_CNF = 200_000  # clauses up to which the method sat looks for no subgraph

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
            part = part or part_of(problem, dense_first(refuted_subgraph(problem, answer)))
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
            return Answer("yes", "SAT", found, engine="sat") if part.vertices is None else None
        return found

    fitting = [part for part in parts if not memory_shortage(part.problem)]
    return (yield from in_turns([(3.0 if p.vertices else 1.0, attempt(p)) for p in fitting]))


def by_any(problem: Problem, settings: Settings, deadline: Deadline, draft: Path) -> Outcome:
    """An obstruction; or else let ``decide`` answer, and refute what it refuted once more."""
    found = first_result([(obstructed, problem)], deadline, here=problem.graph.m < 300)
    if isinstance(found, Evidence):
        return found
    if found is not None:
        return first_result([(by_drat, found, settings, draft)], deadline) or OUT_OF_TIME
    answer = decide(problem, settings, deadline)
    if answer.status != "no":
        return answer
    settings, obstacles = replace(settings, workers=1), []
    with closing(race((proving, problem, answer, draft), settings, deadline)) as outcomes:
        for outcome in outcomes:
            if isinstance(outcome, Evidence):
                return outcome
            obstacles.append(outcome)
    if deadline.expired:
        return Answer("unknown", "time limit reached; check says no, but there is no proof yet")
    cause = obstacles[0] if obstacles else "the refutation could not be repeated with a proof"
    return Answer("unknown", f"there is no layout, but no proof of that either: {cause}")
