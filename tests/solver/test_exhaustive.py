"""The search over orders must lose none, which a yes or a no alone would seldom show."""

from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest
from brute_force import relabelled

import linlay
from linlay.heuristics.counting import placement_conflicts
from linlay.layout.graph import IndexedGraph
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish
from linlay.solver.exhaustive import engine
from linlay.solver.exhaustive.opening import DENSE_SET, OPENING, opening_of
from linlay.solver.exhaustive.search import InsertionSearch
from linlay.solver.problem.numbered import Problem
from linlay.solver.problem.question import Question
from linlay.solver.sat.engine import SatEngine

N = 10


def orders_around(spine, loose):
    for places in permutations(range(len(spine) + len(loose)), len(loose)):
        order = list(spine)
        for place, vertex in sorted(zip(places, loose, strict=True)):
            order.insert(place, vertex)
        yield tuple(order)


def fits(edges, kinds, order):
    return finish(SatEngine(Problem(IndexedGraph.numbered(N, edges), kinds, order)).solve())


def barely_fitting(kinds, random):
    """Random edges, for as long as they fit the order 0 … N - 1; then a few are taken away."""
    edges = []
    for edge in random.sample(list(combinations(range(N), 2)), N * (N - 1) // 2):
        if fits([*edges, edge], kinds, range(N)):
            edges.append(edge)
    return IndexedGraph.numbered(N, random.sample(edges, len(edges) - random.randint(0, 3)))


@pytest.mark.parametrize(("stacks", "queues"), [(1, 1), (3, 0), (2, 1), (1, 2), (0, 3), (0, 4)])
@pytest.mark.slow
def test_the_search_finds_exactly_the_orders_that_have_a_layout(stacks, queues):
    random, kinds, found, tried = Random(stacks), page_kinds(stacks, queues), 0, 0
    for _ in range(8):
        graph, loose = barely_fitting(kinds, random), random.sample(range(N), 2)
        spine = [vertex for vertex in range(N) if vertex not in loose]
        search = InsertionSearch(
            Problem(graph, kinds), combinations(spine, 2), opening=random.sample(range(N), 3)
        )
        orders = []
        while order := finish(search.next_order()):
            assert placement_conflicts(graph, kinds, search.placement(order)) == 0
            orders.append(tuple(order))
        candidates = list(orders_around(spine, loose))
        assert sorted(orders) == sorted(
            order for order in candidates if fits(graph.edges, kinds, order)
        )
        found, tried = found + len(orders), tried + len(candidates)
    assert 8 < found < 0.9 * tried


def test_the_opening_is_taken_from_the_densest_part():
    graph = nx.disjoint_union(nx.circulant_graph(20, [1, 2, 3]), nx.turan_graph(DENSE_SET, 4))
    opening = opening_of(IndexedGraph.numbered(len(graph), graph.edges))
    assert len(set(opening)) == OPENING
    assert min(opening) >= 20


@pytest.mark.parametrize(("stacks", "queues", "edges"), [(2, 0, 12), (0, 1, 9), (1, 0, 9)])
@pytest.mark.slow
def test_symmetry_rules_on_the_opening_agree_with_plain_sat(stacks, queues, edges):
    random, seen = Random(edges), set()
    for _ in range(25):
        half = nx.gnm_random_graph(7, random.randint(edges - 4, edges), seed=random.getrandbits(30))
        graph = nx.disjoint_union(half, half)
        graph.add_edges_from((v, v + 7) for v in random.sample(range(7), random.randint(1, 3)))
        expected = linlay.check(graph, stacks, queues, engine="sat", symmetry=False).status
        assert linlay.check(graph, stacks, queues, engine="exhaustive").status == expected
        seen.add(expected)
    assert seen == {"yes", "no"}


@pytest.mark.parametrize(("stacks", "queues", "edges"), [(1, 0, 11), (0, 1, 14), (2, 0, 19)])
def test_a_small_core_with_sat_for_the_rest_agrees_with_plain_sat(
    stacks, queues, edges, monkeypatch
):
    """The symmetries of the core are not those of the graph, nor the other way round."""
    monkeypatch.setattr(engine, "MAX_VERTICES", 6)
    monkeypatch.setattr(engine, "RARE", 0)
    random, seen = Random(edges), []
    for seed in range(40):
        graph = nx.gnm_random_graph(10, edges, seed=seed)
        if seed % 2:
            graph = nx.gnm_random_graph(5, edges // 2 - 1, seed=seed)
            graph = nx.disjoint_union(graph, graph)
            graph.add_edges_from((v, v + 5) for v in random.sample(range(5), 3))
        problem = Question.of(relabelled(graph, random), page_kinds(stacks, queues)).problem
        answer = finish(engine.Exhaustive(problem).run())
        assert answer.status == ("yes" if finish(SatEngine(problem).solve()) else "no")
        if answer.placement:
            assert placement_conflicts(problem.graph, problem.kinds, answer.placement) == 0
        seen.append("subgraph" if "subgraph" in answer.reason else answer.status)
    assert min(seen.count("yes"), seen.count("no")) > 3
