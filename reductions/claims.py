"""Claims about all layouts of a graph: given these premises, this holds."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Unpack

from ..drawing.notebook import Pictured
from ..layout.constraints import Constraint, all_of
from ..layout.constraints.evaluation import holds
from ..layout.errors import InputError, whole_number
from ..layout.graph import GraphLike, IndexedGraph, Node
from ..layout.model import FORMAT, Layout
from ..runtime.deadline import Deadline, job_count
from ..solver.check import CheckResult, check
from ..solver.portfolio.settings import Settings
from ..solver.problem.breaking import Depth
from ..solver.problem.question import Terms, posed, posing
from .lemmas import Exporter, Lemma, Theorem


@dataclass(frozen=True)
class ClaimResult(Pictured):
    """``verdict`` is ``holds``, ``refuted``, ``vacuous`` or ``unknown``.

    A refuted claim has a checked counterexample in ``layout``, and in ``marked`` the vertices of
    a part of the conclusion that fails. A claim is vacuous if no layout meets its premises.
    """

    verdict: str
    layout: Layout | None
    marked: tuple[Node, ...]
    seconds: float
    graph: IndexedGraph = field(repr=False)
    theorem: Theorem | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        """True if the claim holds, and false if it is refuted or vacuous. An unknown raises, as
        does a claim that was only tried on samples."""
        return truth_of(self.verdict, is_proved=self.theorem is not None)

    def on(self, copy: Mapping[Node, Node] | None = None) -> Lemma:
        """This claim as a lemma about a copy of its graph. ``copy`` maps its vertices to those of
        the copy; a vertex that it leaves out keeps its name."""
        if self.theorem is None:
            raise InputError(f"only a claim that holds is a lemma, and this one is {self.verdict}")
        for node in copy or ():
            self.graph.number_of(node)
        return Lemma(self.theorem, {v: (copy or {}).get(v, v) for v in self.graph.nodes})

    def to_json(self) -> dict[str, Any]:
        edges = [[str(u), str(v)] for u, v in self.graph.named_edges()]
        return {
            "format": FORMAT,
            "verdict": self.verdict,
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
            "edges": edges if self.layout else None,
            "marked": [str(node) for node in self.marked],
        }


def truth_of(verdict: str, is_proved: bool = True) -> bool:
    """What a result with this verdict is in an ``if``."""
    if verdict == "unknown":
        raise InputError("the verdict is unknown; compare .verdict instead")
    if verdict == "holds" and not is_proved:
        raise InputError("it holds on samples, which prove nothing; compare .verdict instead")
    return verdict == "holds"


@posing
def check_claim(
    graph: GraphLike,
    conclusion: Constraint,
    stacks: int = 0,
    queues: int = 0,
    *,
    given: Constraint | Iterable[Constraint] = (),
    lemmas: Iterable[ClaimResult | Lemma] = (),
    proofs: str | os.PathLike[str] | None = None,
    symmetry: bool = True,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    **terms: Unpack[Terms],
) -> ClaimResult:
    """Decide whether ``conclusion`` holds in every layout that meets the premises ``given``.

    ``constraints`` and a fixed ``order`` count as premises too. ``lemmas`` are claims that hold
    about subgraphs; see ``ClaimResult.on``. If this claim holds, the folder ``proofs`` gets its
    proof and those of its lemmas, which ``audit`` checks together.
    Symmetry breaking uses only those symmetries of the graph that preserve premises and conclusion.

    >>> import networkx as nx
    >>> from linlay.constraints import between, first
    >>> check_claim(nx.cycle_graph(4), between(2, 1, 3), stacks=1, given=first(0)).verdict
    'holds'
    >>> check_claim(nx.cycle_graph(4), between(2, 1, 3), stacks=1).verdict
    'refuted'
    """
    deadline, question = Deadline.after(time_limit), posed(graph, stacks, queues, **terms)
    indexed, kinds, fixed = question.graph, question.problem.kinds, question.problem.order
    premises = all_of(given, question.constraints).parts
    order = None if fixed is None else [indexed.nodes[vertex] for vertex in fixed]
    used = tuple(map(_lemma, lemmas if isinstance(lemmas, Iterable) else [lemmas]))
    for lemma in used:
        lemma.validate(indexed, kinds)

    def solve(claim: Constraint) -> CheckResult:
        return check(
            indexed,
            pages=kinds,
            order=order,
            constraints=(*premises, *(lemma.constraint for lemma in used), claim),
            symmetry=symmetry,
            time_limit=deadline.remaining,
            seed=seed,
            jobs=jobs,
        )

    denial = solve(~all_of(conclusion))
    if denial.layout is not None:
        marked = _culprits(conclusion, indexed, denial.layout)
        return ClaimResult("refuted", denial.layout, marked, deadline.elapsed, indexed)
    # The conclusion is now known to cost nothing, and it shows the solver where to look.
    example = solve(conclusion) if denial.status == "no" else denial
    if example.layout is None:
        verdict = "vacuous" if example.status == "no" else "unknown"
        return ClaimResult(verdict, None, (), deadline.elapsed, indexed)
    theorem = Theorem(indexed, kinds, order, premises, all_of(conclusion), used, example.layout)
    if proofs is not None:
        depth: Depth = "full" if symmetry else "none"
        settings = Settings("auto", depth, whole_number(seed, "the seed"), job_count(jobs))
        if not Exporter(proofs, "any", settings, deadline).export(theorem, "claim"):
            warnings.warn("the claim holds, but there was no time for its proof", stacklevel=2)
    return ClaimResult("holds", None, (), deadline.elapsed, indexed, theorem)


def _lemma(given: object) -> Lemma:
    if not isinstance(given, ClaimResult | Lemma):
        raise InputError(f"a lemma is a result of check_claim, not {given!r}")
    return given.on() if isinstance(given, ClaimResult) else given


def _culprits(broken: Constraint, graph: IndexedGraph, layout: Layout) -> tuple[Node, ...]:
    """The vertices of the first failing part; of alternatives, the one that names fewest."""
    if broken.rule in ("and", "or") and broken.parts:
        failing = [_culprits(p, graph, layout) for p in broken.parts if not holds(p, graph, layout)]
        return failing[0] if broken.rule == "and" else min(failing, key=len)
    return tuple(dict.fromkeys(broken.vertices()))
