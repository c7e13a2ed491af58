"""Checks of whole reductions on sample graphs. A failure refutes one; success proves nothing."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import combinations, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from ...instances.named import complete, goldner_harary, multipartite
from ...layout.constraints import Constraint
from ...layout.graph import IndexedGraph
from ...runtime.deadline import Deadline
from ...solver.check import check
from ..assuming import assumed
from ..claims import ClaimResult
from .extra_page import reduce_add_queue, reduce_add_stack
from .mapping import Reduction
from .two_stack import reduce_two_stack

CLAIMS_FILE = Path(__file__).with_name("claims.toml")
ORDERED_SAMPLES = 12  # for each number of stacks and of queues from 0 to 2

Outcome = tuple[ClaimResult, str]  # with a line on what was tried


class Sampled(NamedTuple):
    """It is listed ``after`` that claim, and ``run`` gets the results of the ``lemmas``."""

    statement: str
    after: str
    run: Callable[[list[ClaimResult], Deadline], Outcome]
    lemmas: tuple[str, ...] = ()
    expect: str = "holds"


def _two_stack(gadget: str, lemmas: list[ClaimResult], deadline: Deadline) -> Outcome:
    samples = {
        "K4": complete(4),
        "K5": complete(5),
        "K3,3": multipartite(3, 3),
        "Goldner–Harary": goldner_harary(),
    }
    answers = []
    for name, graph in samples.items():
        source = replace(graph, nodes=tuple(f"x{i}" for i in range(graph.n)))
        reduction = reduce_two_stack(source, gadget)
        known = tuple(
            lemma.constraint for lemma in assumed(lemmas, reduction.target, reduction.kinds)
        )
        result, answer = _compare(reduction, known, deadline)
        if result.verdict != "holds":
            detail = f"{name} has no 2-stack layout, yet its image has a layout"
            return result, detail if result.verdict == "refuted" and answer == "no" else name
        answers.append(f"{name} {answer}")
    return result, ", ".join(answers)


def _extra_page(kind: str, lemmas: list[ClaimResult], deadline: Deadline) -> Outcome:
    reduce: Callable[..., Reduction] = reduce_add_queue if kind == "queue" else reduce_add_stack
    random, answers = Random(0), []
    for stacks, queues, _ in product(range(3), range(3), range(ORDERED_SAMPLES)):
        n = random.randint(2, 5 + 2 * (stacks + queues))
        density = random.uniform(0.3, 1)
        edges = [edge for edge in combinations(range(n), 2) if random.random() < density]
        result, answer = _compare(
            reduce(IndexedGraph.numbered(n, edges), stacks, queues), (), deadline
        )
        if result.verdict != "holds":
            return result, f"an ordered graph on {stacks} stacks and {queues} queues"
        answers.append(answer)
    return result, f"{len(answers)} random ordered graphs, {answers.count('yes')} with a layout"


def _compare(
    reduction: Reduction, lemmas: tuple[Constraint, ...], deadline: Deadline
) -> tuple[ClaimResult, str]:
    """Solve both questions, and return the verdict with the answer for the source."""
    source, target = (
        check(
            graph,
            kinds.count("stack"),
            kinds.count("queue"),
            order=order,
            constraints=rules,
            time_limit=deadline.remaining,
            jobs=1,
        )
        for graph, kinds, order, rules in (
            (reduction.source, reduction.source_kinds, reduction.source_order, ()),
            (reduction.target, reduction.kinds, reduction.order, lemmas),
        )
    )
    if "unknown" in (source.status, target.status):
        return ClaimResult("unknown", None, (), 0.0, reduction.target), source.status
    if source.status == target.status:
        return ClaimResult("holds", None, (), 0.0, reduction.target), source.status
    if target.layout is None:
        return ClaimResult("refuted", source.layout, (), 0.0, reduction.source), source.status
    marked = reduction.source.nodes
    return ClaimResult("refuted", target.layout, marked, 0.0, reduction.target), source.status


_HALVES = ("double-k8-orders", "no-interleaving")
SAMPLED = {
    "reduction": Sampled(
        "Theorem 1: the published reduction is an equivalence",
        "positioning",
        partial(_two_stack, "published"),
        _HALVES,
        "refuted",
    ),
    "repaired-reduction": Sampled(
        "the repaired reduction is an equivalence",
        "repaired-confinement",
        partial(_two_stack, "repaired"),
        (*_HALVES, "repaired-positioning"),
    ),
    "add-queue": Sampled(
        "Theorem 2 (i): the reduction to one more queue is an equivalence",
        "repaired-reduction",
        partial(_extra_page, "queue"),
    ),
    "add-stack": Sampled(
        "Theorem 2 (ii): the reduction to one more stack is an equivalence",
        "add-queue",
        partial(_extra_page, "stack"),
    ),
}


def with_sampled(ids: list[str]) -> list[str]:
    """The ids of the claims file, with those of the sampled claims in their places."""
    listed = list(ids)
    for name, sampled in SAMPLED.items():
        listed.insert(listed.index(sampled.after) + 1, name)
    return listed
