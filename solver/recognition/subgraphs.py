"""Refuting a small subgraph in place of the graph. A layout would contain one of the subgraph."""

from collections import Counter
from collections.abc import Iterator
from heapq import nlargest
from itertools import count, product

from ...heuristics.search.growing import is_solved, troubled_vertices
from ...heuristics.search.setup import placement_on
from ...layout.graph import IndexedGraph
from ...runtime.switches import unless_left_out
from ...runtime.turns import in_turns, within
from ...runtime.work import SECOND, Work
from ..bounds.dense_core import refute_core
from ..exhaustive.engine import Exhaustive
from ..learning.engine import Learner
from ..problem.breaking import symmetry_breaking
from ..problem.numbered import Answer, Problem
from ..problem.pieces import split
from .searching import search_for
from .tuning import BICLIQUE_BUDGET, LARGE_GRAPH, MAX_SIDE, SEEDS, SIZES


def refute_subgraph(problem: Problem, seed: int) -> Work[Answer | None]:
    """``problem`` is ``renumbered``. Each subgraph keeps the hereditary rules."""
    if not problem.classic:
        return (yield from refute_core(problem))
    ways = {"bicliques": refute_biclique(problem), "blocks": refute_block(problem, seed)}
    if problem.graph.n >= LARGE_GRAPH:
        ways["trouble"] = refute_trouble(problem, seed + 500)
    for name, work in ways.items():
        if answer := (yield from unless_left_out(name, work)):
            return answer
    return None


def refute_biclique(problem: Problem) -> Work[Answer | None]:
    """The edges around a complete bipartite subgraph hide its symmetry, which makes it easy."""
    for left, right in bicliques(problem.graph):
        # With fewer on one side there is a layout: a stack holds one star, and a queue two.
        if (a := len(left)) > problem.stacks + 2 * problem.queues:
            b = len(right)
            biclique = IndexedGraph.numbered(a + b, product(range(a), range(a, a + b)))
            if (yield from within(BICLIQUE_BUDGET, _refuted(Problem(biclique, problem.kinds)))):
                return Answer("no", f"refutation of a subgraph K{a},{b}", witness=left + right)
    return None


def bicliques(graph: IndexedGraph) -> Iterator[tuple[list[int], list[int]]]:
    """The sides of complete bipartite subgraphs, grown greedily: the widest for each short side."""
    widest: dict[int, tuple[list[int], list[int]]] = {}
    for seed in nlargest(SEEDS, range(graph.n), key=lambda vertex: len(graph.neighbours[vertex])):
        side, common = {seed}, set(graph.neighbours[seed])
        while len(side) <= min(len(common), MAX_SIDE):
            if len(side) not in widest or len(widest[len(side)][1]) < len(common):
                widest[len(side)] = (sorted(side), sorted(common)[:MAX_SIDE])
            shared = Counter(
                w for v in sorted(common) for w in graph.neighbours[v] if w not in side
            )
            if not shared:
                break
            newcomer = shared.most_common(1)[0][0]
            side.add(newcomer)
            common.intersection_update(graph.neighbours[newcomer])
    return (widest[size] for size in sorted(widest))


def refute_block(problem: Problem, seed: int) -> Work[Answer | None]:
    """With a queue, layouts of the blocks need not combine, but each block still needs one."""
    for block in sorted(split(problem.graph, by_blocks=True), key=lambda block: block.n):
        if block.m > block.n + 2 and block.n <= min(SIZES[-1], problem.graph.n - 1):
            search = search_for(part := problem.part(block), seed)
            if not (yield from within(SECOND // 50, search.run())) and (
                yield from within(2 * SECOND, _refuted_by_either(part))
            ):
                return Answer("no", f"refutation of a block on {block.n} vertices").about(block)
    return None


def refute_trouble(problem: Problem, seed: int) -> Work[Answer | None]:
    """Where the local search keeps failing, there may be an obstruction. Cut out ever more of the
    graph around that place, until the search fails on the cut-out too, and try to refute that."""
    graph, search = problem.graph, search_for(problem, seed)
    for attempt in count():
        numbering, state = yield from search.attempt()
        if is_solved(state):
            return Answer("yes", "local search", numbering.restored(placement_on(state.layout)))
        budget, failures = SECOND // 4 * (1 + attempt), 0
        nearest = _around(numbering.graph, troubled_vertices(state), SIZES[-1])
        for size in (size for size in SIZES if size < 0.8 * graph.n and nearest and failures < 2):
            vertices = [numbering.old_vertices[vertex] for vertex in nearest[:size]]
            part = problem.part(graph.induced(vertices))
            if (yield from within(budget // 10, search_for(part, seed).run())):
                continue
            failures += 1
            if (yield from within(budget, _refuted_by_either(part))):
                return Answer("no", f"refutation of a subgraph on {size} vertices").about(
                    part.graph
                )
    return None


def _around(graph: IndexedGraph, trouble: Counter[int], size: int) -> list[int]:
    """From the worst vertex on, take the one most attached to those taken; trouble counts too."""
    if not trouble:
        return []
    worst = trouble.most_common(1)[0]
    priority: dict[int, float] = {worst[0]: 0.0}
    taken: dict[int, None] = {}
    while priority and len(taken) < size:
        vertex = max(priority, key=priority.__getitem__)
        taken[vertex] = None
        del priority[vertex]
        for other in graph.neighbours[vertex]:
            if other not in taken:
                bonus = (trouble[other] > 0) * 1.5 + trouble[other] / worst[1]
                priority[other] = priority.get(other, bonus) + 1
    return list(taken)


def _refuted(part: Problem) -> Work[bool]:
    return (yield from Learner(part, symmetry_breaking(part)).solve()) is None


def _refuted_by_either(part: Problem) -> Work[bool | None]:
    dense_first, _ = part.renumbered()
    return (yield from in_turns([(1.0, _refuted(dense_first)), (1.0, _exhausted(dense_first))]))


def _exhausted(part: Problem) -> Work[bool | None]:
    answer = yield from Exhaustive(part).run()
    return answer and answer.status == "no"
