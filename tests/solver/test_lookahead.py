"""The search with a budget of conflicts must lose no layout within it."""

from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import pytest
from brute_force import clash

from linlay.heuristics.counting import placement_conflicts
from linlay.layout.graph import IndexedGraph
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish, in_turns
from linlay.solver.bounds.free_order import raise_budget
from linlay.solver.bounds.known import Bounds
from linlay.solver.exhaustive import traversal
from linlay.solver.exhaustive.budgeted import KERNEL, LookaheadSearch
from linlay.solver.exhaustive.lookahead import MAX_DEPTH
from linlay.solver.exhaustive.search import InsertionSearch
from linlay.solver.portfolio.sharing import SharedSearch, exchange_file
from linlay.solver.problem.numbered import Problem

SPLITS = [(2, 0), (1, 1), (0, 2)]


def random_problem(n, m, split, seed):
    edges = nx.gnm_random_graph(n, m, seed=seed).edges
    return Problem(IndexedGraph.numbered(n, edges), page_kinds(*split))


@pytest.mark.parametrize("split", SPLITS)
def test_it_finds_exactly_the_layouts_within_the_budget(split):
    problem, expected, found = random_problem(6, 9, split, 1), set(), []
    edges, rules = problem.graph.edges, [(0, 1), (1, 2), (2, 3)]
    for order in permutations(range(6)):
        if all(order.index(u) < order.index(v) for u, v in rules):
            spans = [sorted(map(order.index, edge)) for edge in edges]
            pairs = [
                (e, f, page)
                for (e, f), page in product(combinations(range(9), 2), range(2))
                if clash(spans[e], spans[f], page < split[0])
            ]
            for pages in product(range(2), repeat=9):
                if sum(pages[e] == pages[f] == page for e, f, page in pairs) <= 1:
                    expected.add((order, pages))
    search = LookaheadSearch(problem, rules, 1)
    while order := finish(search.next_order()):
        found.append((tuple(order), tuple(search.placement(order).pages)))
    if split != (1, 1):
        found += [(order, tuple(1 - page for page in pages)) for order, pages in found]
    assert sorted(found) == sorted(expected)


@pytest.mark.parametrize("split", SPLITS)
def test_it_agrees_on_the_optimum_with_the_search_that_does_not_look_ahead(split):
    """Most vertices are in a given order, so that optima are high and come at a great depth."""
    random, optima = Random(split[0]), set()
    for seed in range(6):
        n = random.randint(10, 14)
        problem = random_problem(n, random.randint(2 * n, 3 * n), split, seed)
        rules = list(combinations(random.sample(range(n), n - 3), 2))
        for budget in range(1, 100):
            search = LookaheadSearch(problem, rules, budget, opening=[n - 1])
            if order := finish(search.next_order()):
                break
        conflicts = placement_conflicts(problem.graph, problem.kinds, search.placement(order))
        assert conflicts == budget or conflicts < budget == 1
        assert budget == 1 or not finish(InsertionSearch(problem, rules, budget - 1).next_order())
        optima.add(budget)
    assert max(optima) > 6


def test_a_graph_that_outgrows_the_words_gives_no_bound():
    graph = nx.circulant_graph(MAX_DEPTH + 6, [1, 2])
    problem = Problem(IndexedGraph.numbered(len(graph), graph.edges), page_kinds(1, 1))
    rules = list(combinations(range(len(graph)), 2))
    compiled, plain = (LookaheadSearch(problem, rules, 3) for _ in range(2))
    KERNEL.prepare()
    assert len(finish(compiled.next_order())) == MAX_DEPTH
    KERNEL.function(plain.tree, 10**9)  # Python checks every index, and never overflows
    assert compiled.tree == plain.tree


def test_two_workers_that_share_the_budgets_prove_what_one_does(monkeypatch):
    monkeypatch.setattr(traversal, "EXCHANGE", 0)
    problem, alone = random_problem(11, 39, (1, 1), 0).renumbered()[0], Bounds()
    whole = sum(raise_budget(problem, alone))
    assert alone.lower_bound == alone.conflicts > 3
    all_bounds = [Bounds(), Bounds()]
    with exchange_file(2) as exchange_path:
        workers = [
            raise_budget(problem, all_bounds[i], SharedSearch(i, 2, exchange_path))
            for i in range(2)
        ]
        shared = sum(in_turns([(1.0, worker) for worker in workers]))
    assert [(it.lower_bound, it.conflicts) for it in all_bounds] == [(alone.conflicts,) * 2] * 2
    assert shared < 1.7 * whole
