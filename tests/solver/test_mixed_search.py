"""The search that branches on gaps and on pages must lose no order."""

from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

import linlay
from linlay import constraints as c
from linlay.heuristics.counting import placement_conflicts
from linlay.layout.graph import IndexedGraph
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish
from linlay.solver.exhaustive import engine
from linlay.solver.exhaustive.mixed import MAX_DEPTH
from linlay.solver.exhaustive.mixed_search import KERNEL, MixedSearch
from linlay.solver.exhaustive.search import InsertionSearch
from linlay.solver.exhaustive.tree import MAX_EDGES
from linlay.solver.portfolio import pace
from linlay.solver.portfolio.sharing import PARTS, SharedSearch
from linlay.solver.problem import formula as f
from linlay.solver.problem.numbered import Problem
from linlay.solver.sat.engine import SatEngine


def planted(n, stacks, queues, random, spare=0):
    """Edges are added to random pages for as long as they fit the order 0 … n - 1."""
    pages = [[] for _ in range(stacks + queues)]
    for a, b in random.sample(list(combinations(range(n), 2)), n * (n - 1) // 2):
        for number in random.sample(range(len(pages)), len(pages)):
            if not any(
                (a < c < b < d or c < a < d < b)
                if number < stacks
                else (a < c < d < b or c < a < b < d)
                for c, d in pages[number]
            ):
                pages[number].append((a, b))
                break
    edges = [edge for page in pages for edge in page]
    graph = IndexedGraph.numbered(n, random.sample(edges, len(edges) - spare))
    return Problem(graph, page_kinds(stacks, queues))


def saturated(n, stacks, queues, random):
    """No further edge fits the order 0 … n - 1, however the pages are assigned."""
    edges, spine = [], list(pairwise(range(n)))
    for edge in random.sample(list(combinations(range(n), 2)), n * (n - 1) // 2):
        problem = Problem(IndexedGraph.numbered(n, [*edges, edge]), page_kinds(stacks, queues))
        if finish(InsertionSearch(problem, spine).next_order()):
            edges.append(edge)
    return Problem(IndexedGraph.numbered(n, edges), page_kinds(stacks, queues))


def orders_of(search, problem):
    orders = set()
    while order := finish(search.next_order()):
        assert placement_conflicts(problem.graph, problem.kinds, search.placement(order)) == 0
        orders.add(tuple(order))
        search.leave(search.inserted()[-1])  # other pages for this order are of no interest
    return orders


@pytest.mark.parametrize("split", [(3, 0), (2, 1), (1, 2), (0, 3), (4, 0), (0, 4)])
def test_it_finds_the_same_orders_as_the_search_that_does_not_branch_on_pages(split):
    random, found, n = Random(split[0]), 0, 11
    for _ in range(3):
        problem = saturated(n, *split, random)
        rules = list(combinations(sorted(random.sample(range(n), n - 2)), 2))
        expected = orders_of(InsertionSearch(problem, rules), problem)
        assert orders_of(MixedSearch(problem, rules, [n // 2]), problem) == expected
        found += len(expected)
    assert 3 < found < 0.9 * 3 * n * (n - 1)


@pytest.mark.parametrize("split", [(3, 0), (2, 1), (2, 2)])
def test_it_holds_more_edges_than_a_word_has_bits(split):
    n = 22
    problem = planted(n, *split, Random(1))
    assert problem.graph.m > MAX_EDGES
    spine = [vertex for vertex in range(n) if vertex != 9]
    candidates = [(*spine[:gap], 9, *spine[gap:]) for gap in range(n)]
    expected = {
        order
        for order in candidates
        if finish(SatEngine(Problem(problem.graph, problem.kinds, order)).solve())
    }
    assert orders_of(MixedSearch(problem, combinations(spine, 2)), problem) == expected
    assert 0 < len(expected) < n


def test_a_graph_that_outgrows_the_slots_is_left_unfinished():
    problem = planted(MAX_DEPTH + 4, 2, 1, Random(0), spare=30)
    rules = list(combinations(range(problem.graph.n), 2))
    compiled, plain = (MixedSearch(problem, rules) for _ in range(2))
    KERNEL.prepare()
    assert len(finish(compiled.next_order())) == MAX_DEPTH
    KERNEL.function(plain.tree, 10**9)  # Python checks every index, and never overflows
    assert compiled.tree == plain.tree


@pytest.mark.parametrize(("split", "edges"), [((3, 0), 23), ((2, 1), 31), ((0, 3), 30)])
def test_with_symmetry_breaking_the_engine_agrees_with_plain_sat(split, edges, monkeypatch):
    monkeypatch.setattr(engine, "has_few_orders", lambda n, precedences: False)
    random, seen = Random(edges), set()
    for seed in range(8):
        graph = IndexedGraph.numbered(9, nx.gnm_random_graph(9, edges + seed % 4, seed=seed).edges)
        spine = [f.before(a, b) for a, b in combinations(random.sample(range(9), 6), 2)]
        problem = Problem(graph, page_kinds(*split), None, f.conjunction(spine))
        status = finish(engine.Exhaustive(problem).run()).status
        assert status == ("yes" if finish(SatEngine(problem).solve()) else "no")
        seen.add(status)
    assert seen == {"yes", "no"}


def test_what_outgrows_the_slots_is_decided_by_sat():
    split, edges, seen = (3, 0), 32, set()
    for seed in range(6):
        dense = nx.gnm_random_graph(11, edges + seed, seed=seed)
        graph = IndexedGraph.numbered(11, dense.edges)
        expected = finish(
            InsertionSearch(Problem(graph, page_kinds(*split)), [(0, 1)]).next_order()
        )
        nx.add_path(dense, [0, *range(11, MAX_DEPTH + 4)])  # which fits beside any layout
        problem = Problem(IndexedGraph.numbered(len(dense), dense.edges), page_kinds(*split))
        status = finish(engine.Exhaustive(problem).run()).status
        assert status == ("yes" if expected else "no")
        seen.add(status)
    assert seen == {"yes", "no"}


def test_a_second_stage_that_branches_otherwise_inherits_no_refuted_parts():
    """The core of this graph drops the rules ``between``, so only it branches on pages."""
    lists = [
        "5:68a0749",
        "6:8107a",
        "8:291a704",
        "4:9013a7",
        "9:0a23",
        "1:7a032",
        "0:3a27",
        "2:3a",
        "a:37",
    ]
    graph = nx.empty_graph([5, 6, 8, 4, 9, 1, 0, 2, 10, 7, 3])
    graph.add_edges_from((int(row[0], 16), int(v, 16)) for row in lists for v in row[2:])
    nx.add_path(graph, [9, *range(11, 63)])
    order = [1, 2, 3, 4, 6, 8, 9, 0, 5, 7, 10]
    rules = [c.before(0, 7), c.before(0, 5), c.before(5, 10), c.before(8, 9)]
    rules += [c.between(order[i + 1], order[i], order[i + 2]) for i in range(9)]
    assert linlay.check(graph, 2, 1, constraints=rules, engine="exhaustive", jobs=1).status == "yes"


def test_the_engine_keeps_its_share_while_the_last_parts_dwindle():
    graph = IndexedGraph.numbered(32, nx.gnm_random_graph(32, 110, seed=0).edges)
    exhaustive, shared = engine.Exhaustive(Problem(graph, page_kinds(2, 1))), SharedSearch()
    next(work := exhaustive.run(shared))
    traversal, shares = exhaustive._stages[0].traversal, []
    for left in (1 << 20, 1 << 19, 1 << 19):
        shared.refuted.add([(left, PARTS)])
        traversal.work = 2 * traversal.work + pace.TRIAL
        shares.append(exhaustive.boost())
    work.close()
    assert shares == [pace.PROMISING, pace.PROMISING, pace.HOPELESS]
