"""The kernels against plain counting, and compiled against themselves run as Python."""

import copy
from collections import Counter
from random import Random

import networkx as nx
import pytest
from brute_force import clash, spans_in

from linlay import constraints as c
from linlay.heuristics.counting import placement_conflicts
from linlay.heuristics.search import (
    annealing,
    branches,
    growing,
    moves,
    pricing,
    setup,
    spine,
    weights,
)
from linlay.heuristics.search.cooling import Cooling
from linlay.heuristics.search.incumbent import Incumbent
from linlay.heuristics.search.kernel import KERNEL, search_state
from linlay.heuristics.search.regrowing import regrow, regrowth_for
from linlay.heuristics.search.repair import PAIRS
from linlay.instances.generators import generate_indexed
from linlay.layout.graph import IndexedGraph, as_indexed
from linlay.layout.growth import peeling_order, renumbered
from linlay.layout.model import Placement
from linlay.layout.pages import page_kinds
from linlay.runtime.kernels import kernel as native
from linlay.runtime.kernels.primitives import ints, longs
from linlay.runtime.turns import finish, within
from linlay.solver.exhaustive import search as insertion
from linlay.solver.problem.numbered import Problem
from linlay.solver.problem.question import posed
from linlay.solver.recognition.searching import search_for

MEMORY = 40


def numbered(n, m, seed):
    return renumbered(as_indexed(nx.gnm_random_graph(n, m, seed=seed)), list(range(n))).graph


def laid_out(graph, stacks, queues, random):
    placement = Placement(
        random.sample(range(graph.n), graph.n),
        [random.randrange(stacks + queues) for _ in graph.edges],
    )
    state = setup.empty_layout(graph, stacks, queues, 0, memory=MEMORY)
    setup.lay_out(state, graph, placement)
    moves.set_temperature(state, 1.0)
    return state, placement


def add_weights(state, graph, random):
    """More weights than are remembered. Returns those that still count."""
    pairs = [random.sample(range(graph.m), 2) for _ in range(3 * MEMORY)]
    for pair in pairs:
        weights.raise_weight(state.weights, *pair)
    return Counter(frozenset(pair) for pair in pairs[-MEMORY:])


@pytest.mark.parametrize(("stacks", "queues"), [(1, 0), (0, 1), (2, 1)])
@pytest.mark.parametrize(("n", "m"), [(9, 20), (14, 70)])
def test_the_price_of_each_gap_is_the_plain_weighted_count(stacks, queues, n, m):
    random = Random(stacks)
    for seed in range(6):
        graph, (vertex, gone) = numbered(n, m, seed), random.sample(range(n), 2)
        state, (order, pages, _) = laid_out(graph, stacks, queues, random)
        extra = add_weights(state, graph, random)
        spine.leave(state, gone)
        spine.take_out(state, vertex)
        pricing.price_vertex(state, vertex)
        order = [other for other in order if other not in (vertex, gone)]
        edges = {e: ends for e, ends in enumerate(graph.edges) if gone not in ends}
        for gap in range(n - 1):
            trial = [*order[:gap], vertex, *order[gap:]]
            spans = {e: spans_in(trial, [ends])[0] for e, ends in edges.items()}
            assert state.total[gap] == sum(
                min(
                    sum(
                        1 + extra[frozenset((e, f))]
                        for f in edges
                        if pages[f] == page and clash(spans[e], spans[f], page < stacks)
                    )
                    for page in range(stacks + queues)
                )
                for e, ends in edges.items()
                if vertex in ends
            )


@pytest.mark.parametrize("room", [setup.MAX_COSTS, 80])
def test_moves_report_their_true_change_even_when_a_hub_is_priced_twice(monkeypatch, room):
    monkeypatch.setattr(setup, "MAX_COSTS", room)
    random, graph, kinds = Random(0), numbered(10, 30, 0), page_kinds(2, 1)
    state, placement = laid_out(graph, 2, 1, random)
    conflicts = placement_conflicts(graph, kinds, placement)
    for _ in range(100):
        conflicts += moves.move(state, random.randrange(10)) + moves.turn_page(
            state, random.randrange(30)
        )
        assert conflicts == placement_conflicts(graph, kinds, setup.placement_on(state))


def three_tree(n, seed):
    graph = generate_indexed("3tree", n, seed)
    return renumbered(graph, peeling_order(graph)).graph


@pytest.mark.parametrize("graph", [numbered(30, 110, 1), three_tree(150, 0)])
def test_the_repair_search_lists_exactly_the_conflicts_there_are(graph):
    state = growing.GrowingSearch(graph, 1, 1)._state(renumbered(graph, range(graph.n)))
    advance, position, seen = KERNEL.bind(search_state(state)), state.layout.position, Counter()
    for _ in range(300):
        assert advance(20_000) == 0
        order = sorted(range(graph.n), key=position.__getitem__)[position.count(spine.ABSENT) :]
        assert [position[vertex] for vertex in order] == list(range(len(order)))
        edges = [e for e, ends in enumerate(graph.edges) if set(ends) <= set(order)]
        part = IndexedGraph.numbered(graph.n, [graph.edges[e] for e in edges])
        rest = [vertex for vertex in range(graph.n) if vertex not in order]
        placement = Placement(order + rest, [state.layout.page[e] for e in edges])
        assert state.tally[PAIRS] == placement_conflicts(part, page_kinds(1, 1), placement)
        seen["conflicts"] += state.tally[PAIRS]
        seen["cut"] += state.layout.counters[spine.ADMITTED] - len(order)
    assert seen["conflicts"]
    assert bool(seen["cut"]) == (graph.n == 150)


def test_a_branch_hangs_on_at_most_three_vertices():
    graph = generate_indexed("3tree", 80, 1)
    chords = [(u, u + 1) for u in range(0, 6, 2) if (u, u + 1) not in graph.edge_index]
    graph = IndexedGraph.numbered(graph.n, [*graph.edges, *chords])
    graph = renumbered(graph, peeling_order(graph)).graph
    parent = branches.branches_of(graph).parent
    forest = nx.DiGraph((up, vertex) for vertex, up in enumerate(parent) if up != branches.TRUNK)
    assert graph.n // 2 < forest.number_of_edges() < graph.n - 4
    for _, vertex in forest.edges:
        branch = {vertex, *nx.descendants(forest, vertex)}
        joint = nx.node_boundary(nx.Graph(graph.edges), branch)
        assert len(joint) <= 3
        assert max(joint) == parent[vertex]


@pytest.mark.parametrize(
    ("kind", "n", "stacks", "queues"), [("3tree", 700, 2, 1), ("2tree", 700, 1, 1)]
)
@pytest.mark.slow
def test_cutting_branches_lays_out_large_tree_like_graphs(kind, n, stacks, queues):
    graph = generate_indexed(kind, n, 3)
    found = finish(within(20_000_000, growing.GrowingSearch(graph, stacks, queues).run()))
    assert placement_conflicts(graph, page_kinds(stacks, queues), found) == 0


def test_annealing_takes_over_a_layout_from_which_branches_were_cut():
    graph, best = three_tree(150, 0), Incumbent()
    finish(within(500_000, annealing.keep_annealing(graph, 1, 1, None, best)))
    assert 0 < best.conflicts == placement_conflicts(graph, page_kinds(1, 1), best.placement)


def test_regrowing_a_branch_counts_its_change_or_restores_the_layout():
    graph, kinds, changes = three_tree(25, 0), page_kinds(1, 1), set()
    state = setup.empty_layout(graph, 1, 1, 0)
    setup.lay_out(state, graph, Placement(range(graph.n), [0] * graph.m))
    moves.set_temperature(state, 0.5)
    regrowth = regrowth_for(state, branches.branches_of(graph))
    conflicts = placement_conflicts(graph, kinds, setup.placement_on(state))
    for vertex in [*range(4, graph.n)] * 4:
        changes.add(change := regrow(state, regrowth, vertex, 0.5))
        conflicts += change
        assert sorted(state.position) == [*range(state.counters[spine.PLACED])]
        assert conflicts == placement_conflicts(graph, kinds, setup.placement_on(state))
    assert min(changes) < 0 in changes


def test_an_attempt_that_gets_further_than_most_is_given_more_time():
    search = growing.GrowingSearch(numbered(30, 110, 1), 1, 1)
    finish(within(300_000, search.run()))
    assert search._favour(0) == 1 < search._favour(search.reached + 2)


@pytest.mark.parametrize("order", [None, range(25)])
def test_annealing_reports_the_true_count_and_keeps_a_fixed_order(order):
    graph, best = numbered(25, 100, 2), Incumbent()
    finish(within(200_000, annealing.keep_annealing(graph, 1, 1, order, best)))
    assert 0 < best.conflicts == placement_conflicts(graph, page_kinds(1, 1), best.placement)
    assert order is None or list(best.placement.order) == list(order)


def states():
    graph = numbered(12, 40, 3)
    for sample, pages in ((graph, (1, 1)), (three_tree(60, 0), (0, 2))):
        state = growing.GrowingSearch(sample, *pages)._state(renumbered(sample, range(sample.n)))
        yield KERNEL, search_state(state)
    rules = [c.before(3, 1), c.forest("stack1"), c.contiguous(0, 5, 7), ~c.tree(), c.local_pages(2)]
    problem, _ = posed(graph, 2, 1, constraints=rules).problem.renumbered()
    state = search_for(problem, 0)._state(renumbered(problem.graph, range(graph.n)))
    yield KERNEL, search_state(state)
    tree = three_tree(20, 0)
    for start, cuts in (
        (copy.deepcopy(state.layout), branches.no_branches(12)),
        (setup.empty_layout(tree, 0, 1, 0), branches.branches_of(tree)),
    ):
        moves.set_temperature(start, 0.2)
        scratch = (ints(start.n), ints(start.m), longs([0, 999, 0]))
        cooling = Cooling(start, regrowth_for(start, cuts), 5, 999, 1.0, 0.2, *scratch)
        yield KERNEL, search_state(cooling)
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
    from linlay.solver.bounds.page_annealing import KERNEL

    monkeypatch.setenv("LINLAY_CACHE", str(tmp_path))
    kernel = native.Kernel(KERNEL.function)
    kernel._cache_path().write_bytes(b"damaged" * 20)
    kernel.prepare()
    assert native.read_cached(kernel._cache_path())
