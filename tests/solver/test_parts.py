"""A search that is divided among workers, or stopped and resumed, must lose no order."""

from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

from linlay import constraints as c
from linlay.layout.graph import IndexedGraph
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish, within
from linlay.solver.exhaustive import engine, traversal, walk
from linlay.solver.exhaustive.assignments import AssignedSearch
from linlay.solver.exhaustive.budgeted import LookaheadSearch
from linlay.solver.exhaustive.engine import Stage
from linlay.solver.exhaustive.mixed_search import MixedSearch
from linlay.solver.exhaustive.search import InsertionSearch
from linlay.solver.portfolio.sharing import PARTS, PartSet, SharedSearch, exchange_file
from linlay.solver.problem.numbered import Problem
from linlay.solver.problem.question import Question


def problem_of(n, m, stacks, queues):
    edges = nx.gnm_random_graph(n, m, seed=3).edges
    return Problem(IndexedGraph.numbered(n, edges), page_kinds(stacks, queues))


SEARCHES = [
    lambda: InsertionSearch(problem_of(9, 23, 1, 1), []),
    lambda: InsertionSearch(problem_of(9, 32, 1, 2), [(0, 1), (1, 2), (2, 3), (3, 4)]),
    lambda: InsertionSearch(problem_of(8, 24, 1, 1), [(0, 1), (1, 2)], budget=1),
    lambda: LookaheadSearch(problem_of(7, 19, 1, 1), [(0, 1), (1, 2), (2, 3)], budget=1),
    lambda: MixedSearch(problem_of(10, 29, 3, 0), combinations(range(5), 2)),
    lambda: AssignedSearch(problem_of(8, 12, 1, 1), [0, 1] * 6, []),
]


def leaf(search, order):
    if isinstance(search, MixedSearch):  # the last edges have too many ways to take pages
        search.leave(search.inserted()[-1])
        return tuple(order), ()
    pages = () if isinstance(search, InsertionSearch) else search.placement(order).pages
    return tuple(order), tuple(pages)


@pytest.mark.parametrize("make", SEARCHES)
def test_walks_from_any_parts_together_find_every_order(make):
    whole, orders = make(), []
    while order := finish(whole.next_order()):
        orders.append(leaf(whole, order))
    assert len(orders) > 20
    random, used, found = Random(0), make(), []
    cuts = [0, *sorted(random.randrange(PARTS) for _ in range(25)), PARTS]
    for start, end in random.sample(list(pairwise(cuts)), 26):
        search = random.choice([used, make()])
        search.seek(start)
        while search.reached < end:
            if order := finish(search.advance()):
                found.append(leaf(search, order))
    assert set(found) == set(orders)
    assert len(found) <= len(orders) + 2 * 26


def recording(problem, orders, shared=None):
    """The engine's work, but it notes every order that has a layout, and goes on."""

    def note(search, order):
        orders.append(leaf(search, order))
        yield 1

    stage = Stage(problem, "full", ())
    stage._visit = note
    return stage.run(shared or SharedSearch())


@pytest.fixture(params=["orders first", "pages first"])
def recorder(request, monkeypatch):
    monkeypatch.setattr(traversal, "EXCHANGE", 0)
    monkeypatch.setattr(engine, "FEW_VERTICES", 0)
    monkeypatch.setattr(walk, "FIRST_SLICE", 500)
    monkeypatch.setattr(walk, "LAST_SLICE", 2000)
    if request.param == "orders first":
        problem = problem_of(9, 23, 1, 1)
    else:
        graph = nx.circular_ladder_graph(6)
        rules = [c.matching(), c.in_order(0, 1, 2, 3)]
        problem = Question.of(graph, page_kinds(2, 1), None, rules).problem
    expected = []
    finish(recording(problem, expected))
    assert len(expected) > 50
    return problem, expected


def test_workers_of_any_speed_share_a_search_and_repeat_little(recorder):
    (problem, expected), found, random = recorder, [], Random(1)
    with exchange_file(4) as exchange_path:
        workers = [recording(problem, found, SharedSearch(i, 4, exchange_path)) for i in range(4)]
        finish(within(100, workers[3]))  # it claims a span, and is never heard of again
        answer = None
        while answer is None:
            answer = finish(within(1, random.choices(workers[:3], [8, 3, 1])[0]))
    assert answer.status == "no"
    assert set(found) == set(expected)
    assert len(found) < 1.5 * len(expected)


def test_a_search_resumes_from_its_refuted_parts_in_any_worker(recorder):
    (problem, expected), found, stored, runs = recorder, [], {}, 0
    answer = None
    while answer is None:
        shared, runs, enough = SharedSearch(runs % 3, 3, None, stored), runs + 1, len(found) + 30
        work = recording(problem, found, shared)
        while answer is None and len(found) < enough:
            answer = finish(within(1, work))
        stored = {shared.search: shared.refuted.spans}
    assert set(found) == set(expected)
    assert runs > 1
    assert len(found) <= len(expected) + 2 * runs


def test_a_worker_learns_nothing_from_another_search_or_a_damaged_slot():
    with exchange_file(2) as exchange_path:
        first, second = SharedSearch(0, 2, exchange_path), SharedSearch(1, 2, exchange_path)
        first.refuted.add([(0, 100)])
        first.exchange(100)
        second.exchange(0)
        assert second.refuted.spans == [(0, 100)]
        second.join("another search")
        second.exchange(0)
        assert second.refuted.spans == []
        with open(exchange_path, "r+b") as file:
            file.seek(41)
            file.write(b"\x7f")
        second.join(first.search)
        second.exchange(0)
        assert second.refuted.spans == []
    assert second.claim() is not None  # though the file is gone


def test_parts_are_complete_only_without_a_hole():
    parts = PartSet([(5, PARTS), (0, 4), (2, 3)])
    assert (parts.complete, parts.missing()) == (False, [(4, 5)])
    parts.add([(4, 5)])
    assert (parts.complete, parts.fraction) == (True, 1)
