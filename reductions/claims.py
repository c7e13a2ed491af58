"""Claims about all layouts of a graph: given these premises, this holds."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.constraints import Constraint, all_of
from ..layout.constraints.terms import validated
from ..layout.errors import InputError, truth_of, whole_number
from ..layout.graph import Edge, GraphLike, IndexedGraph, Node
from ..layout.model import FORMAT, Layout
from ..runtime.deadline import Deadline, job_count
from ..solver.check import CheckResult, check
from ..solver.portfolio.progress import OnProgress
from ..solver.portfolio.settings import Settings
from ..solver.problem.breaking import Depth
from ..solver.problem.question import Question, Terms, posed, posing
from .assuming import Lemmas, Proving, assumed
from .failures import failing_part, named_edges
from .lemmas import Theorem
from .proofs import Exporter, Folder


@dataclass(frozen=True)
class ClaimResult(Pictured, Proving):
    """``verdict`` is ``holds``, ``refuted``, ``vacuous`` or ``unknown``.

    A refuted claim has a checked counterexample in ``layout``. ``failed`` is the part of the
    conclusion that it breaks, which names the ``marked`` vertices and the ``marked_edges``. A claim
    is vacuous if no layout meets its premises; if it holds, the ``witness`` meets them. Lemmas were
    assumed on so many ``copies``, and ``proof`` is the folder of the proof, if one was written.
    """

    verdict: str
    layout: Layout | None
    marked: tuple[Node, ...]
    seconds: float
    graph: IndexedGraph = field(repr=False)
    theorem: Theorem | None = field(default=None, repr=False, compare=False)
    failed: Constraint | None = None
    reason: str = ""
    copies: int = 0
    proof: Path | None = None

    def __bool__(self) -> bool:
        """True if the claim holds, and false if it is refuted or vacuous. An unknown raises, as
        does a claim that was only tried on samples."""
        return truth_of_verdict(self.verdict, is_proved=self.theorem is not None)

    @property
    def marked_edges(self) -> tuple[Edge, ...]:
        return () if self.failed is None else named_edges(self.failed)

    @property
    def witness(self) -> Layout | None:
        return None if self.theorem is None else self.theorem.witnesses[0]

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "verdict": self.verdict,
            "reason": self.reason,
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
            "edges": as_text(self.graph.named_edges()) if self.layout else None,
            "failed": None if self.failed is None else str(self.failed),
            "marked": [str(node) for node in self.marked],
            "marked_edges": as_text(self.marked_edges),
            "witness": self.witness and self.witness.to_json(),
            "copies": self.copies,
            "proof": self.proof and str(self.proof),
        }


def as_text(edges: Iterable[Edge]) -> list[list[str]]:
    return [[str(u), str(v)] for u, v in edges]


def truth_of_verdict(verdict: str, is_proved: bool = True) -> bool:
    """What a result with this verdict is in an ``if``."""
    if verdict == "holds" and not is_proved:
        raise InputError("it holds on samples, which prove nothing; compare .verdict instead")
    return truth_of(verdict) and verdict == "holds"


@posing
def check_claim(
    graph: GraphLike,
    conclusion: Constraint,
    stacks: int = 0,
    queues: int = 0,
    *,
    given: Constraint | Iterable[Constraint] = (),
    lemmas: Lemmas = (),
    proofs: Folder | None = None,
    engine: str = "auto",
    symmetry: bool = True,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: OnProgress | None = None,
    **terms: Unpack[Terms],
) -> ClaimResult:
    """Decide whether ``conclusion`` holds in every layout that meets the premises ``given``.

    ``constraints`` and a fixed ``order`` count as premises too. Each of the ``lemmas`` is an
    earlier result or a folder of proofs, and is assumed on the copies of its graph in this one;
    ``ClaimResult.on`` picks a single copy. If the claim holds, the folder ``proofs`` gets its proof
    and those of its lemmas, which ``audit`` checks together.

    ``check`` looks for a counterexample, and then for a witness, with the other arguments. The
    second search has its own checkpoint, whose name ends in ``.witness``.

    >>> import networkx as nx
    >>> from linlay.constraints import between, first
    >>> check_claim(nx.cycle_graph(4), between(2, 1, 3), stacks=1, given=first(0)).verdict
    'holds'
    >>> check_claim(nx.cycle_graph(4), between(2, 1, 3), stacks=1).verdict
    'refuted'
    """
    deadline, question = Deadline.after(time_limit), posed(graph, stacks, queues, **terms)
    indexed, kinds, order = question.graph, question.problem.kinds, fixed_order(question)
    premises = validated(all_of(given, question.constraints).parts, indexed, kinds)
    (claim,) = validated(
        conclusion if isinstance(conclusion, Constraint) else all_of(conclusion), indexed, kinds
    )
    exporter = exporter_for(proofs, symmetry, seed, jobs, deadline)
    used = assumed(lemmas, indexed, kinds, proofs)

    def solve(rule: Constraint, suffix: str = "") -> CheckResult:
        return check(
            indexed,
            pages=kinds,
            order=order,
            constraints=(*premises, *(lemma.constraint for lemma in used), rule),
            engine=engine,
            symmetry=symmetry,
            time_limit=None if time_limit is None else deadline.remaining,
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            checkpoint=None if checkpoint is None else os.fspath(checkpoint) + suffix,
            progress=progress,
        )

    def result(verdict: str, reason: str, **more: Any) -> ClaimResult:
        proof = exported(more.get("theorem"), exporter)
        plain = ClaimResult(verdict, None, (), deadline.elapsed, indexed)
        return replace(plain, reason=reason, copies=len(used), proof=proof, **more)

    denial = solve(~claim)
    if denial.layout is not None:
        failed = failing_part(claim, indexed, denial.layout)
        marked = tuple(dict.fromkeys(failed.vertices()))
        return result("refuted", denial.reason, layout=denial.layout, failed=failed, marked=marked)
    # The conclusion is now known to cost nothing, and it shows the solver where to look.
    example = solve(claim, ".witness") if denial.status == "no" else denial
    if example.layout is None:
        return result("vacuous" if example.status == "no" else "unknown", example.reason)
    theorem = Theorem(indexed, kinds, order, premises, claim, used, (example.layout,))
    return result("holds", denial.reason, theorem=theorem)


def fixed_order(question: Question) -> list[Node] | None:
    order = question.problem.order
    return None if order is None else [question.graph.nodes[vertex] for vertex in order]


def exporter_for(
    proofs: Folder | None,
    symmetry: bool,
    seed: int,
    jobs: int | None,
    deadline: Deadline,
    method: str = "any",
) -> Exporter | None:
    """It refuses a folder that cannot be written now, and not after the solving."""
    depth: Depth = "full" if symmetry else "none"
    settings = Settings("auto", depth, whole_number(seed, "the seed"), job_count(jobs))
    return None if proofs is None else Exporter(proofs, method, settings, deadline)


def exported(theorem: Theorem | None, exporter: Exporter | None) -> Path | None:
    if exporter is None:
        return None
    folder = None if theorem is None else exporter.export(theorem, "claim")
    if folder is not None:
        exporter.discard_older_lemmas()
        return folder
    if theorem is not None:
        warnings.warn(f"no proof was written: {exporter.obstacle}", stacklevel=3)
    exporter.warn_of_older("claim")
    return None
