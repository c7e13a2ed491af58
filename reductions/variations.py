"""One claim about variations of its graph, with more edges or fewer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from ..formats.checkpoints import digest_of
from ..layout.constraints import Constraint, all_of
from ..layout.graph import IndexedGraph
from ..layout.pages import Kinds
from ..layout.saving import make_folder
from ..runtime.deadline import Deadline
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
        checkpoint: Folder | None,
        deadline: Deadline,
        **search: Any,
    ) -> Variations:
        """``search`` has more arguments of ``check_claim``. The folder ``checkpoint`` gets a file
        for each graph, so that a second run repeats the steps of the first without solving."""
        kinds, premises = question.problem.kinds, all_of(given, question.constraints).parts
        exporter = exporter_for(
            proofs, search["symmetry"], search["seed"], search["jobs"], deadline
        )
        used = assumed(lemmas, question.graph, kinds, proofs)
        if checkpoint is not None:
            make_folder(checkpoint)

        def decide(graph: IndexedGraph) -> ClaimResult:
            return check_claim(
                graph,
                conclusion,
                pages=kinds,
                order=fixed_order(question),
                given=premises,
                lemmas=applicable(used, graph, kinds),
                time_limit=deadline.remaining,
                checkpoint=checkpoint and Path(checkpoint, f"{digest_of(graph.edges)[:16]}.json"),
                **search,
            )

        denial = (*premises, ~all_of(conclusion))
        return cls(kinds, question.problem.order is not None, denial, decide, exporter, deadline)

    def with_proof(self, result: ClaimResult) -> ClaimResult:
        return replace(result, proof=exported(result.theorem, self.exporter))
