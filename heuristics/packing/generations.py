"""Attempts that each keep the best part of an earlier one, and grow the rest anew.

An attempt on a dense graph tends to end with several regions that are right in themselves, but do
not fit together. No move of one vertex mends that. Kept on its own, one region can spread.
"""

from math import inf
from random import Random

from ...layout.graph import IndexedGraph
from ...layout.growth import cluster_order
from ...layout.model import Placement
from ...runtime.work import Work
from .attempts import Start, attempt
from .partial import LEFT_OVER
from .tuning import FAILURES, KEPT, PHASES, REGIONS, SETBACK


def keep_packing(graph: IndexedGraph, stacks: int, queues: int, seed: int) -> Work[Placement]:
    """It goes on for as long as it is allowed to, and can never say no."""
    random = Random(seed)
    while True:
        parent, bar, record, failures = None, inf, inf, 0
        while failures < FAILURES:
            start = inherited(graph, parent, random)
            yield 3 * (REGIONS + 1) * graph.m
            result = yield from attempt(graph, (stacks, queues), start, PHASES, random)
            if not (leftovers := result.pages.count(LEFT_OVER)):
                return result
            failures, record = 0 if leftovers < record else failures + 1, min(record, leftovers)
            if leftovers <= bar:
                parent, bar = result, SETBACK * leftovers


def inherited(graph: IndexedGraph, parent: Placement | None, random: Random) -> Start:
    if parent is None:
        return Start(cluster_order(graph, random), 0, [])
    paged = list(zip(graph.edges, parent.pages, strict=True))
    fitting = IndexedGraph.numbered(graph.n, [ends for ends, page in paged if page != LEFT_OVER])
    size = int(graph.n * random.uniform(*KEPT))

    def soundness(region: set[int]) -> int:
        inside = (page for ends, page in paged if region.issuperset(ends))
        return sum(-2 if page == LEFT_OVER else 1 for page in inside)

    kept = max((set(cluster_order(fitting, random)[:size]) for _ in range(REGIONS)), key=soundness)
    offers = [
        (edge, page)
        for edge, (ends, page) in enumerate(paged)
        if page != LEFT_OVER and kept.issuperset(ends)
    ]
    core = [vertex for vertex in parent.order if vertex in kept]
    return Start(cluster_order(graph, random, core), size, offers)
