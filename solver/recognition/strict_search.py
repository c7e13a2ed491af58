"""Annealing for strict queues alone. The order settles their number, so only vertices move."""

from itertools import count
from math import log
from random import Random

from ...layout.graph import IndexedGraph
from ...layout.model import Placement, edge_spans, positions_of
from ...runtime.work import SECOND, Work
from ..constructions.greedy import breadth_first
from ..constructions.strict_queues import strict_depths
from ..portfolio.worker import Worker
from ..problem.numbered import Answer
from ..problem.precedences import linear_extension
from .tuning import EDGES_PER_SECOND, GROWTH, MOVES_PER_VERTEX, STRIDE, TEMPERATURES


def anneal_order(worker: Worker) -> Work[Answer]:
    problem, random = worker.problem, Random(worker.seed)
    graph, pairs = problem.graph, problem.rules.precedences
    order = (pairs and linear_extension(graph.n, pairs)) or breadth_first(graph)
    cost, depths = _priced(graph, order)
    moves = count()
    while max(depths, default=-1) >= len(problem.kinds):
        heat = TEMPERATURES[next(moves) // (MOVES_PER_VERTEX * graph.n) % len(TEMPERATURES)]
        moved = _moved(graph, order, random)
        position = positions_of(moved)
        if all(position[u] < position[v] for u, v in pairs):
            new_cost, new_depths = _priced(graph, moved)
            if new_cost <= cost + heat * random.expovariate(1):
                order, cost, depths = moved, new_cost, new_depths
        yield 1 + SECOND * (graph.m + graph.n) // EDGES_PER_SECOND
    return Answer("yes", "annealing", Placement(order, depths))


def _priced(graph: IndexedGraph, order: list[int]) -> tuple[float, list[int]]:
    depths = strict_depths(edge_spans(graph, order))
    deepest = max(depths, default=0)
    total = sum(GROWTH ** (depth - deepest) for depth in depths)
    return log(total or 1) + deepest * log(GROWTH), depths


def _moved(graph: IndexedGraph, order: list[int], random: Random) -> list[int]:
    """One vertex goes a little way, or to somewhere near a neighbour."""
    moved, place = list(order), random.randrange(graph.n)
    vertex = moved.pop(place)
    if graph.neighbours[vertex] and random.random() < 0.5:
        place = moved.index(random.choice(graph.neighbours[vertex]))
    moved.insert(max(0, place + round(random.gauss(0, STRIDE))), vertex)
    return moved
