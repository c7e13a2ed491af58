"""Checks of whole reductions on sample graphs. A failure refutes one; success proves nothing."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import combinations, product
from pathlib import Path
from random import Random
from typing import NamedTuple

from ...instances.named import complete, goldner_harary, multipartite
from ...layout.graph import IndexedGraph
from ...runtime.deadline import Deadline
from ..claims import ClaimResult
from ..comparison import Instance
from ..mapping import Reduction
from .extra_page import reduce_add_queue, reduce_add_stack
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
        result, answer = _compare(reduce_two_stack(source, gadget), lemmas, deadline)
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
            reduce(IndexedGraph.numbered(n, edges), stacks, queues), lemmas, deadline
        )
        if result.verdict != "holds":
            return result, f"an ordered graph on {stacks} stacks and {queues} queues"
        answers.append(answer)
    return result, f"{len(answers)} random ordered graphs, {answers.count('yes')} with a layout"


def _compare(
    reduction: Reduction, lemmas: list[ClaimResult], deadline: Deadline
) -> tuple[ClaimResult, str]:
    """Whether the two answers agree, and the answer for the source."""
    theorems = [lemma.on().theorem for lemma in lemmas]
    found = Instance.of(reduction)._replace(lift=None, extract=None).compare(theorems, deadline)
    if found.fault and found.target.layout is not None:
        result = ClaimResult(
            "refuted", found.target.layout, reduction.source.nodes, 0.0, reduction.target
        )
    elif found.fault:
        result = ClaimResult("refuted", found.source.layout, (), 0.0, reduction.source)
    else:
        result = ClaimResult(found.verdict, None, (), 0.0, reduction.target)
    return result, found.source.status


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
