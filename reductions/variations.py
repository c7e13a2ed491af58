"""One claim about variations of its graph, with more edges or fewer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ..layout.constraints import Constraint, all_of
from ..layout.graph import IndexedGraph
from ..layout.pages import Kinds
from ..runtime.deadline import Deadline
from ..solver.portfolio.progress import OnProgress
from ..solver.problem.question import Question
from .assuming import Lemmas, assumed
from .claims import ClaimResult, check_claim, exported, exporter_for, fixed_order
from .lemmas import applicable
from .proofs import Exporter, Folder

# Rules whose truth depends on no undirected edge but those that they name one by one.
BLIND_TO_OTHER_EDGES = {
    *("and", "or", "not", "at_most", "before", "in_order", "between", "first", "last"),
    *("adjacent", "contiguous", "forward", "on_pages", "same_page", "different_pages"),
}


def is_blind_to_other_edges(rules: Iterable[Constraint]) -> bool:
    return all(
        part.rule in BLIND_TO_OTHER_EDGES and all(isinstance(term, tuple) for term in part.edges)
        for part in all_of(rules).walk()
    )


@dataclass(frozen=True)
class Variations:
    """``denial`` has the premises, and then the negated conclusion. ``decide`` checks the claim on
    a graph, with those copies of the lemmas that it still holds."""

    kinds: Kinds
    has_order: bool
    denial: tuple[Constraint, ...]
    decide: Callable[[IndexedGraph], ClaimResult]
    exporter: Exporter | None
    deadline: Deadline

    @classmethod
    def of(
        cls,
        question: Question,
        given: Constraint | Iterable[Constraint],
        conclusion: Constraint,
        lemmas: Lemmas,
        proofs: Folder | None,
        symmetry: bool,
        seed: int,
        jobs: int | None,
        progress: OnProgress | None,
        deadline: Deadline,
    ) -> Variations:
        kinds, premises = question.problem.kinds, all_of(given, question.constraints).parts
        exporter = exporter_for(proofs, symmetry, seed, jobs, deadline)
        used = assumed(lemmas, question.graph, kinds, proofs)

        def decide(graph: IndexedGraph) -> ClaimResult:
            return check_claim(
                graph,
                conclusion,
                pages=kinds,
                order=fixed_order(question),
                given=premises,
                lemmas=applicable(used, graph, kinds),
                symmetry=symmetry,
                time_limit=deadline.remaining,
                seed=seed,
                jobs=jobs,
                progress=progress,
            )

        denial = (*premises, ~all_of(conclusion))
        return cls(kinds, question.problem.order is not None, denial, decide, exporter, deadline)

    def with_proof(self, result: ClaimResult) -> ClaimResult:
        return replace(result, proof=exported(result.theorem, self.exporter))
