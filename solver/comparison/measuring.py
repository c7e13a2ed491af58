"""Running the heuristics of a comparison, and passing each layout through the checker."""

from dataclasses import dataclass, field, replace
from typing import Any

from ...heuristics.own.answers import Task
from ...layout.constraints.evaluation import holds
from ...layout.errors import InputError
from ...layout.model import Placement
from ...runtime.deadline import Deadline
from ...runtime.race import streamed
from ..problem.question import Question
from .entries import Attempt, Entry, built_in_attempts, own_attempts, seconds_for_each
from .results import HeuristicGap

SMALL = 300  # edges up to which the built-in heuristics take less time than starting a process
BUILT_IN_SHARE = 0.8  # of the time, at most


@dataclass
class Measurements:
    """``rows`` do not have their gaps yet."""

    question: Question
    seed: int
    rows: dict[str, HeuristicGap] = field(default_factory=dict)
    placements: dict[str, Placement] = field(default_factory=dict)
    ruled_out: list[str] = field(default_factory=list)

    @property
    def task(self) -> Task:
        problem = self.question.problem
        return Task(self.question.graph, problem.kinds, problem.order, self.seed)

    def run_built_in(self, table: list[Entry], deadline: Deadline) -> None:
        task = self.task._replace(graph=self.question.problem.graph)
        call = (built_in_attempts, [entry for entry in table if not entry.is_own], task)
        share = deadline.within(BUILT_IN_SHARE * deadline.remaining)
        for attempt in streamed([call], share, here=task.graph.m <= SMALL):
            self._take(attempt, own=False)

    def run_own(self, table: list[Entry], graph: Any, seconds: float | None, whole: float) -> None:
        """A heuristic that fails, in whatever way, costs only its own rows."""
        own = [entry for entry in table if entry.is_own]
        shared = seconds_for_each(len(own), whole)
        for entry in own:
            try:
                attempts = own_attempts(entry, self.task, graph, seconds, shared, whole)
            except InputError as error:
                for name in entry.rows:
                    self.rows[name] = HeuristicGap(name, error=str(error), own=True)
                continue
            for attempt in attempts:
                self._take(attempt, own=True)

    def _take(self, attempt: Attempt, own: bool) -> None:
        name, question = attempt.name, self.question
        layout = replace(question, constraints=()).certified(attempt.placement, attempt.conflicts)
        broken = [rule for rule in question.constraints if not holds(rule, question.graph, layout)]
        if not broken:
            self.placements[name] = attempt.placement
            self.rows[name] = HeuristicGap(
                name, attempt.conflicts, seconds=attempt.seconds, own=own, layout=layout
            )
        elif own:
            self.rows[name] = HeuristicGap(name, error=f"it breaks {broken[0]}", own=True)
        else:
            self.ruled_out.append(name)
