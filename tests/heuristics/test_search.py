"""The kernels against plain counting, and compiled against themselves run as Python."""

import copy
from random import Random

import networkx as nx
import pytest
from brute_force import clash, spans_in

from linlay.heuristics.native import kernel as native
from linlay.heuristics.search import annealing, board, growing, moves
from linlay.heuristics.search.incumbent import Incumbent
from linlay.heuristics.search.repair import PAIRS
from linlay.layout.conflicts import placement_conflicts
from linlay.layout.graph import as_indexed
from linlay.layout.growth import renumbered
from linlay.layout.model import Placement
from linlay.layout.pages import page_kinds
from linlay.solver.insertion import search as insertion
from linlay.solver.problem import Problem
from linlay.solver.processes.turns import finish, within


def numbered(n, m, seed):
    return renumbered(as_indexed(nx.gnm_random_graph(n, m, seed=seed)), list(range(n))).graph


def laid_out(graph, stacks, queues, random):
    placement = Placement(
        random.sample(range(graph.n), graph.n),
        [random.randrange(stacks + queues) for _ in graph.edges],
    )
    state = board.empty_board(graph, stacks, queues, 0, weighted=False)
    board.lay_out(state, graph, placement)
    moves.set_temperature(state, 1.0)
    return state, placement


@pytest.mark.parametrize(("stacks", "queues"), [(1, 0), (0, 1), (2, 1)])
def test_the_price_of_each_gap_is_the_plain_count(stacks, queues):
    random = Random(stacks)
    for seed in range(10):
        graph, vertex = numbered(9, 20, seed), random.randrange(9)
        state, (order, pages) = laid_out(graph, stacks, queues, random)
        moves.take_out(state, vertex, len(graph.neighbours[vertex]))
        moves.price_vertex(state, vertex, len(graph.neighbours[vertex]))
        order.remove(vertex)
        for gap in range(9):
            spans = [
                spans_in([*order[:gap], vertex, *order[gap:]], [edge])[0] for edge in graph.edges
            ]
            others = [
                (s, p)
                for s, p, edge in zip(spans, pages, graph.edges, strict=True)
                if vertex not in edge
            ]
            assert state.total[gap] == sum(
                min(
                    sum(p == page and clash(span, s, p < stacks) for s, p in others)
                    for page in range(stacks + queues)
                )
                for span, edge in zip(spans, graph.edges, strict=True)
                if vertex in edge
            )


@pytest.mark.parametrize("room", [board.MAX_COSTS, 80])
def test_moves_report_their_true_change_even_when_a_hub_is_priced_twice(monkeypatch, room):
    monkeypatch.setattr(board, "MAX_COSTS", room)
    random, graph, kinds = Random(0), numbered(10, 30, 0), page_kinds(2, 1)
    state, placement = laid_out(graph, 2, 1, random)
    conflicts = placement_conflicts(graph, kinds, placement)
    for _ in range(100):
        conflicts += moves.move(state, random.randrange(10)) + moves.turn_page(
            state, random.randrange(30)
        )
        assert conflicts == placement_conflicts(graph, kinds, board.placement_on(state))


def test_the_repair_search_lists_exactly_the_conflicts_there_are():
    search = growing.GrowingSearch(numbered(30, 110, 1), 1, 1)
    numbering, state = finish(search.attempt())
    placed = state.board.counters[moves.PLACED]
    part = Problem(numbering.graph, page_kinds(1, 1)).prefix(placed)
    order = sorted(range(placed), key=state.board.position.__getitem__)
    placement = Placement(order, state.board.page[: part.graph.m])
    assert 0 < state.tally[PAIRS] == placement_conflicts(part.graph, part.kinds, placement)


@pytest.mark.parametrize("order", [None, range(25)])
def test_annealing_reports_the_true_count_and_keeps_a_fixed_order(order):
    graph, best = numbered(25, 100, 2), Incumbent()
    finish(within(200_000, annealing.keep_annealing(graph, 1, 1, order, best)))
    assert 0 < best.conflicts == placement_conflicts(graph, page_kinds(1, 1), best.placement)
    assert order is None or list(best.placement.order) == list(order)


def states():
    graph = numbered(12, 40, 3)
    yield growing.KERNEL, growing.GrowingSearch(graph, 1, 1)._state(graph)
    for pages, budget in (((1, 1), 0), ((2, 1), 0), ((1, 1), 2)):
        yield (
            insertion.KERNEL,
            insertion.InsertionSearch(Problem(graph, page_kinds(*pages)), [], budget).tree,
        )


@pytest.mark.parametrize(("kernel", "state"), list(states()))
def test_compiled_code_computes_what_its_source_does_in_python(kernel, state):
    """Python checks every index, which compiled code does not."""
    twin = copy.deepcopy(state)
    kernel.prepare()
    assert kernel.bind(state)(150_000) == kernel.function(twin, 150_000)
    assert state == twin


def test_a_damaged_cache_is_compiled_anew(tmp_path, monkeypatch):
    from linlay.solver.optimize.rivalry import KERNEL

    monkeypatch.setenv("LINLAY_CACHE", str(tmp_path))
    kernel = native.Kernel(KERNEL.function, KERNEL.state_type)
    kernel._cache_path().write_bytes(b"damaged" * 20)
    kernel.prepare()
    assert native.read_cached(kernel._cache_path())
