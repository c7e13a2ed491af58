from random import Random

import networkx as nx
import pytest
from brute_force import fewest_conflicts, random_graph

import linlay
from linlay.heuristics.counting import placement_conflicts
from linlay.layout.graph import as_indexed
from linlay.layout.growth import peeling_order, renumbered
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish, within
from linlay.runtime.work import SECOND
from linlay.solver.bounds.edge_count import counting_bound
from linlay.solver.bounds.free_order import pack_obstructions, raise_budget
from linlay.solver.bounds.known import Bounds
from linlay.solver.problem.conflict_graph import ConflictGraph
from linlay.solver.problem.numbered import Problem
from linlay.solver.problem.question import Question

PAGES = [(1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1)]


def hill(n):
    return (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4


def dense_first(graph, stacks, queues):
    indexed = as_indexed(graph)
    return Problem(renumbered(indexed, peeling_order(indexed)).graph, page_kinds(stacks, queues))


@pytest.mark.parametrize(("stacks", "queues"), PAGES)
@pytest.mark.parametrize("fixed", [False, True])
@pytest.mark.slow
def test_optima_agree_with_brute_force(stacks, queues, fixed):
    random = Random(f"{stacks} {queues} {fixed}")
    for _ in range(5):
        n = 4 + stacks + queues + (2 if fixed else 0)
        graph = random_graph(random, min(n, 9 if fixed else 6), 0.5, 0.95)
        order = random.sample(list(graph), len(graph)) if fixed else None
        expected = fewest_conflicts(graph, stacks, queues, order)
        for engine in ("auto", "cp-sat"):
            result = linlay.minimize(graph, stacks, queues, order=order, engine=engine, jobs=1)
            assert (result.conflicts, result.lower_bound, result.optimal) == (
                expected,
                expected,
                True,
            )
            assert linlay.count_conflicts(result.layout) == expected


@pytest.mark.parametrize(("stacks", "queues"), PAGES[:5])
@pytest.mark.slow
def test_no_bound_for_a_free_order_exceeds_the_optimum(stacks, queues):
    """The bounds have no layout in them, so nothing but the argument holds a bound down."""
    random, total = Random(stacks + 3 * queues), 0
    for graph in (random_graph(random, 6, 0.6, 1.1) for _ in range(8)):
        optimum, problem = (
            fewest_conflicts(graph, stacks, queues),
            dense_first(graph, stacks, queues),
        )
        packed, searched = Bounds(), Bounds()
        finish(within(SECOND // 12, pack_obstructions(problem, packed, 0)))
        finish(raise_budget(problem, searched))
        assert max(counting_bound(problem.graph, stacks, queues), packed.lower_bound) <= optimum
        assert searched.lower_bound == searched.conflicts == optimum
        total += packed.lower_bound
    assert total or (stacks, queues) == (1, 1)


def test_the_exhaustive_bound_agrees_with_cp_sat_beyond_brute_force():
    for seed, pages in enumerate([(1, 1), (1, 1), (2, 0), (0, 2)]):
        graph = nx.gnm_random_graph(
            8, 26 if pages == (1, 1) else 24 - 4 * (pages == (2, 0)), seed=seed
        )
        results = [linlay.minimize(graph, *pages, engine=engine) for engine in ("auto", "cp-sat")]
        assert results[0].conflicts == results[1].conflicts > 0
        assert results[0].optimal
        assert results[1].optimal


def test_counting_stays_below_the_crossing_numbers_of_complete_graphs():
    for n in range(5, 80, 3):
        assert hill(n) // 5 <= counting_bound(as_indexed(nx.complete_graph(n)), 2, 0) <= hill(n)


def test_disjoint_obstructions_add_up():
    graph = nx.disjoint_union_all([nx.complete_bipartite_graph(3, 3)] * 3)
    graph.add_edges_from([(0, 6), (6, 12)])
    bounds = Bounds()
    finish(within(SECOND, pack_obstructions(dense_first(graph, 2, 0), bounds, 0)))
    assert 2 <= bounds.lower_bound <= 3


@pytest.mark.parametrize(
    ("n", "stacks", "queues", "optimum"),
    [(8, 1, 1, 5), (10, 1, 1, 27), (12, 1, 1, 75), *((n, 2, 0, hill(n)) for n in range(5, 11))],
)
def test_complete_graphs_are_proven(n, stacks, queues, optimum):
    result = linlay.minimize(nx.complete_graph(n), stacks, queues, jobs=1)
    assert (result.conflicts, result.optimal) == (optimum, True)


def test_the_search_reaches_the_crossing_numbers_up_to_k30():
    from linlay.solver.bounds.page_annealing import PageAnnealer

    for n in range(11, 31):
        problem, best = Question.of(nx.complete_graph(n), page_kinds(2), range(n)).problem, Bounds()
        work = within(5 * SECOND, PageAnnealer(ConflictGraph.of(problem), 0).keep_cooling(best))
        assert any(best.conflicts <= hill(n) for _ in work)
        assert placement_conflicts(problem.graph, problem.kinds, best.placement) == hill(n)


def test_the_optima_of_components_and_blocks_add_up():
    graph = nx.disjoint_union_all([nx.complete_graph(8), nx.path_graph(3), nx.complete_graph(7)])
    graph.add_node("alone")
    assert linlay.minimize(graph, 1, 1).lower_bound == 5 + fewest_conflicts(
        nx.complete_graph(7), 1, 1, range(7)
    )
    result = linlay.minimize(nx.barbell_graph(6, 2), 2)
    assert (result.conflicts, result.optimal) == (2 * hill(6), True)


@pytest.mark.parametrize("order", [None, range(40)])
@pytest.mark.parametrize("time_limit", [0, 0.5])
def test_there_is_a_layout_at_any_time_limit(order, time_limit):
    graph = nx.gnm_random_graph(40, 300, seed=0)
    result = linlay.minimize(graph, 2, 1, order=order, time_limit=time_limit)
    assert result.lower_bound < result.conflicts == linlay.verify(graph, result.layout).conflicts
    assert not result.optimal


@pytest.mark.parametrize("engine", ["auto", "cp-sat", "search"])
def test_graphs_without_edges_are_optimal(engine):
    for n, order in ((0, None), (3, None), (3, [2, 0, 1])):
        assert linlay.minimize(nx.empty_graph(n), 1, 1, order=order, engine=engine).optimal


def test_cp_sat_runs_or_refuses():
    found = linlay.minimize(nx.gnm_random_graph(7, 18, seed=1), 2, engine="cp-sat", jobs=1)
    assert (found.optimal, found.bound_engine) == (True, "cp-sat")
    graph = nx.DiGraph(nx.gnm_random_graph(90, 500, seed=1).edges).reverse()
    with pytest.raises(linlay.InputError, match="the limit is 600,000"):
        linlay.minimize(graph, 1, 1, engine="cp-sat")
    result = linlay.minimize(graph, 1, 1, time_limit=0.5, jobs=1)
    assert result.lower_bound < result.conflicts == linlay.count_conflicts(result.layout)


def test_annealing_pages_escapes_the_kind_that_has_more_pages():
    """In this order the hubs of a 2-tree belong on the queue."""
    from linlay.solver.bounds.page_annealing import PageAnnealer

    graph = linlay.generate("2tree", 400, seed=1)
    order = linlay.heuristic(graph, 2, 1, order="avsdf").layout.order
    problem = Question.of(graph, page_kinds(2, 1), order).problem
    hot, best = Bounds(), Bounds()
    annealer = PageAnnealer(ConflictGraph.of(problem), 0)
    finish(annealer.cool([0] * problem.graph.m, 500, 1.5, hot))
    finish(within(SECOND // 5, annealer.keep_cooling(best)))
    assert best.conflicts < 0.7 * hot.conflicts
