"""Each shortcut that can say no, against an engine that lacks it."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest
from brute_force import random_graph, relabelled

import linlay
from linlay import constraints as c
from linlay.layout.graph import as_indexed
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish, within
from linlay.runtime.work import SECOND
from linlay.solver.bounds.edge_count import most_edges
from linlay.solver.problem.question import Question
from linlay.solver.recognition.subgraphs import (
    bicliques,
    refute_biclique,
    refute_block,
    refute_trouble,
)


def problem_of(graph, stacks, queues):
    return Question.of(graph, page_kinds(stacks, queues)).problem


@pytest.mark.parametrize("n", range(1, 14))
def test_the_edge_bound_is_the_count_that_its_argument_describes(n):
    pairs = list(combinations(range(n), 2))
    chords = [(u, v) for u, v in pairs if v - u not in (1, n - 1)]
    for stacks in range(4):
        for queues in range(5):
            middles = [u + v for u, v in (chords if stacks else pairs)]
            queued = sum(min(queues, middles.count(middle)) for middle in set(middles))
            stacked = len(pairs) - len(chords) + stacks * max(0, n - 3) if stacks else 0
            assert most_edges(n, stacks, queues) == min(len(pairs), stacked + queued)


@pytest.mark.parametrize(
    ("n", "stacks", "queues"), [(6, 2, 0), (7, 1, 1), (7, 0, 2), (9, 2, 1), (7, 3, 0)]
)
def test_sat_finds_no_layout_one_edge_beyond_the_bound(n, stacks, queues):
    for seed in range(4):
        graph = nx.gnm_random_graph(n, most_edges(n, stacks, queues) + 1, seed=seed)
        assert linlay.check(graph, stacks, queues).reason.startswith("edge bound")
        assert linlay.check(graph, stacks, queues, engine="sat").status == "no"


@pytest.mark.parametrize(
    ("stacks", "queues", "reason"),
    [(1, 0, "not outerplanar"), (2, 0, "not planar"), (0, 1, "not planar")],
)
def test_planarity_tests_agree_with_sat(stacks, queues, reason):
    random, used = Random(stacks), 0
    for _ in range(60):
        graph = nx.gnm_random_graph(
            10, random.randint(10, 14 if stacks == 1 else 19), seed=random.getrandbits(30)
        )
        result = linlay.check(graph, stacks, queues, jobs=1)
        assert result.status == linlay.check(graph, stacks, queues, engine="sat").status
        used += result.reason.startswith(reason)
    assert used >= 2


def test_deep_trees_and_long_cycles_need_no_recursion():
    for graph in (
        nx.path_graph(5000),
        nx.cycle_graph(5000),
        nx.ladder_graph(2500),
        nx.star_graph(5000),
    ):
        assert linlay.check(relabelled(graph, Random(1)), stacks=1)
    assert (
        linlay.check(nx.random_labeled_tree(5000, seed=1), queues=1).reason == "breadth-first order"
    )


@pytest.mark.parametrize(("stacks", "queues"), [(1, 1), (2, 0)])
def test_two_sat_agrees_with_sat_on_larger_ordered_graphs(stacks, queues):
    random, reasons = Random(queues), set()
    for _ in range(60):
        graph = nx.gnm_random_graph(20, random.randint(6, 24), seed=random.getrandbits(30))
        result = linlay.check(graph, stacks, queues, order=range(20))
        assert (
            result.status
            == linlay.check(graph, stacks, queues, order=range(20), engine="sat").status
        )
        reasons.add((result.status, result.reason[:5]))
    assert {("yes", "2-SAT"), ("no", "2-SAT")} <= reasons


def test_the_bicliques_found_are_subgraphs():
    random = Random(2)
    for graph in (random_graph(random, 9) for _ in range(20)):
        for left, right in bicliques(as_indexed(graph)):
            assert all(graph.has_edge(u, v) for u in left for v in right)


def test_subgraph_refutations_agree_with_the_whole_graph():
    random, refuted = Random(4), {"biclique": 0, "block": 0}
    for size in (3, 4, 5, 5, 6):
        graph = nx.complete_bipartite_graph(size, size)
        graph.add_edges_from(
            [*(random.sample(range(2 * size), 2) for _ in range(2)), (0, 20), (20, 21)]
        )
        problem, expected = problem_of(graph, 1, 1), linlay.check(graph, 1, 1, engine="sat").status
        for name, work in (
            ("biclique", refute_biclique(problem)),
            ("block", refute_block(problem, 0)),
        ):
            if answer := finish(work):
                assert answer.status == expected == "no"
                refuted[name] += 1
    assert all(0 < count < 5 for count in refuted.values())


def test_an_obstruction_is_found_where_the_search_stalls():
    core = nx.gnm_random_graph(11, 35, seed=1)
    assert linlay.check(core, 1, 1, engine="sat", symmetry=False).status == "no"
    graph = nx.disjoint_union(nx.triangular_lattice_graph(8, 14), core)
    graph.add_edges_from((i, len(graph) - 1 - i) for i in range(3))
    answer = finish(within(20 * SECOND, refute_trouble(problem_of(graph, 1, 1), 0)))
    assert (answer.status, answer.reason[:24]) == ("no", "refutation of a subgraph")
    graph.remove_nodes_from(list(graph)[-6:])
    assert finish(refute_trouble(problem_of(graph, 1, 1), 0)).status == "yes"


def test_several_workers_share_the_exhaustive_search_without_losing_a_layout():
    random, seen = Random(7), set()
    for _ in range(12):
        graph = nx.gnm_random_graph(12, random.randint(30, 35), seed=random.getrandbits(30))
        expected = linlay.check(graph, 1, 1, engine="exhaustive", jobs=1).status
        assert linlay.check(graph, 1, 1, engine="exhaustive", jobs=3).status == expected
        seen.add(expected)
    assert seen == {"yes", "no"}


def test_a_hard_component_does_not_hide_an_easy_no():
    graph = nx.disjoint_union(
        nx.random_regular_graph(4, 70, seed=1), nx.complete_bipartite_graph(5, 5)
    )
    assert linlay.check(graph, 1, 1, time_limit=100).status == "no"


def test_rules_that_a_constructed_layout_meets_need_no_search():
    graph = linlay.generate("delaunay", 300, seed=1)
    a, b, x, y, *_ = linlay.check(graph, 2, 1).layout.order[40:]
    rules = [c.adjacent(a, b), c.between(b, a, y), ~c.between(a, x, y), c.contiguous(a, b, x)]
    assert linlay.check(graph, 2, 1, constraints=rules).engine == "construction"
