"""The packing search against plain counting, and compiled against itself run as Python."""

import copy
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest
from brute_force import clash, spans_in

import linlay
from linlay.heuristics.counting import placement_conflicts
from linlay.heuristics.packing import (
    attempts,
    chain,
    eviction,
    generations,
    kernel,
    partial,
    placing,
    reach,
    tuning,
)
from linlay.instances.generators import generate_indexed
from linlay.instances.planted import planted
from linlay.layout.graph import as_indexed
from linlay.layout.growth import cluster_order, renumbered
from linlay.layout.model import positions_of
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish, within
from linlay.runtime.work import SECOND
from linlay.solver.constructions.levels import level_start, pack_levels
from linlay.solver.constructions.planarity import plane_rotations

PAGES = [(1, 0), (0, 1), (1, 1), (2, 1), (1, 2)]


def started(graph, stacks, queues, seed):
    graph = renumbered(graph, cluster_order(graph, Random(seed))).graph
    empty = partial.blank_layout(graph, stacks, queues)
    return graph, attempts.packing(empty, tuning.HOT._replace(patience=3), Random(seed))


def crowded(stacks, queues, seed):
    """A search that has placed all vertices of a graph that has too many edges."""
    plain = as_indexed(nx.gnm_random_graph(16, 28 * (stacks + queues), seed=seed))
    graph, state = started(plain, stacks, queues, seed)
    while state.layout.counters[partial.PLACED] < graph.n:
        kernel.KERNEL.bind(state)(20_000)
    return graph, state


def rivals_of(graph, state, order, ends, page):
    (span,) = spans_in(order, [ends])
    on_page = [edge for edge in range(graph.m) if state.layout.page[edge] == page]
    spans = [spans_in(order, [graph.edges[edge]])[0] for edge in on_page]
    is_stack = page < state.layout.stacks
    return {e for e, other in zip(on_page, spans, strict=True) if clash(span, other, is_stack)}


def assert_sound(graph, state):
    order, pages, _ = partial.placement_in(state.layout)
    assert sorted(order) == list(range(state.layout.counters[partial.PLACED]))
    on_pages = [edge for edge in range(graph.m) if pages[edge] >= 0]
    spans = {edge: spans_in(order, [graph.edges[edge]])[0] for edge in on_pages}
    for e, f in combinations(on_pages, 2):
        assert pages[e] != pages[f] or not clash(spans[e], spans[f], pages[e] < state.layout.stacks)
    listed = state.layout.leftovers[: state.layout.counters[partial.LEFTOVERS]]
    present = [edge for edge, ends in enumerate(graph.edges) if max(ends) < len(order)]
    assert sorted([*listed, *on_pages]) == present


@pytest.mark.parametrize("gap_of", [lambda v, n: n, lambda v, n: v - 1, lambda v, n: 0])
def test_labels_ascend_however_often_one_place_is_split(gap_of):
    n = 400
    spine, order = chain.chain_of(n), []
    for vertex in range(n):
        gap = gap_of(vertex, n) if vertex else n
        chain.insert(spine, vertex, gap)
        order.insert(0 if gap == n else order.index(gap) + 1, vertex)
        assert all(spine.label[u] < spine.label[v] for u, v in pairwise([n, *order, n + 1]))
    assert chain.order_on(spine) == order


@pytest.mark.parametrize(("stacks", "queues"), PAGES)
def test_the_gain_of_each_gap_is_the_weight_of_the_edges_that_fit(stacks, queues):
    for seed in range(4):
        graph, state = crowded(stacks, queues, seed)
        vertex = Random(seed).randrange(graph.n)
        partial.strip(state.layout, vertex)
        chain.unlink(state.layout.chain, vertex)
        placing.rate_gaps(state.layout, state.placing, vertex)
        order = chain.order_on(state.layout.chain)
        for place, gap in enumerate([graph.n, *order]):
            trial = [*order[:place], vertex, *order[place:]]
            assert state.placing.gain[gap] == sum(
                state.placing.weight[edge]
                for edge, ends in enumerate(graph.edges)
                if vertex in ends
                and not all(rivals_of(graph, state, trial, ends, p) for p in range(stacks + queues))
            )


@pytest.mark.parametrize(("stacks", "queues"), PAGES)
def test_the_rivals_of_a_leftover_are_the_edges_that_it_conflicts_with(stacks, queues):
    few = 0
    for seed in range(4):
        graph, state = crowded(stacks, queues, seed)
        order = chain.order_on(state.layout.chain)
        for edge in state.layout.leftovers[: state.layout.counters[partial.LEFTOVERS]]:
            for page in range(stacks + queues):
                expected = rivals_of(graph, state, order, graph.edges[edge], page)
                count = eviction.list_rivals(state.layout, state.rivals, edge, page, graph.n)
                if len(expected) > eviction.MOST_RIVALS:
                    assert count > eviction.MOST_RIVALS
                else:
                    assert sorted(state.rivals[:count]) == sorted(expected)
                    few += 1
    assert few


@pytest.mark.parametrize(("stacks", "queues"), PAGES)
def test_no_page_ever_has_a_conflict_and_no_edge_is_lost(stacks, queues):
    graph, state = started(as_indexed(nx.gnm_random_graph(25, 150, seed=1)), stacks, queues, 1)
    advance = kernel.KERNEL.bind(state)
    for _ in range(40):
        assert advance(20_000) == 0
        assert_sound(graph, state)


def test_short_walks_and_a_full_list_only_leave_edges_over(monkeypatch):
    for module in (reach, placing, eviction):
        monkeypatch.setattr(module, "WALK", 3)
    monkeypatch.setattr(placing, "MOST_ENTRIES", 20)
    graph, state = started(as_indexed(nx.gnm_random_graph(25, 120, seed=2)), 2, 1, 2)
    for _ in range(20):
        assert kernel.pack(state, 5000) == 0
        assert_sound(graph, state)


def test_the_compiled_kernel_does_what_python_does():
    _, compiled = started(as_indexed(nx.gnm_random_graph(30, 130, seed=3)), 2, 1, 3)
    plain = copy.deepcopy(compiled)
    kernel.KERNEL.prepare()
    assert kernel.KERNEL.bind(compiled)(400_000) == kernel.pack(plain, 400_000) == 0
    assert compiled == plain


def levelled(graph, stacks=1, queues=1):
    """A search that has tried all offers of a start from levels."""
    start = level_start(graph, finish(plane_rotations(graph)), 0, stacks, queues)
    numbering = renumbered(graph, start.order)
    new = positions_of(numbering.old_edges)
    offers = [(new[edge], page) for edge, page in start.offers]
    blank = partial.blank_layout(numbering.graph, stacks, queues, graph.n)
    state = attempts.packing(blank, tuning.MILD, Random(0), offers)
    advance = kernel.KERNEL.bind(state)
    while state.tally[kernel.OFFERS] < len(offers):
        advance(100)
    return numbering.graph, state


def test_levels_leave_few_edges_of_a_triangulation_over():
    graph, state = levelled(generate_indexed("delaunay", 400, 1))
    assert_sound(graph, state)
    assert 0 < state.layout.counters[partial.LEFTOVERS] < graph.m / 20


def test_the_steps_of_a_move_do_not_grow_with_the_graph():
    def steps_per_pick(n):
        _, state = levelled(generate_indexed("delaunay", n, 1))
        before = state.layout.counters[partial.STEPS]
        assert kernel.KERNEL.bind(state)(2_000_000) == 0
        return (state.layout.counters[partial.STEPS] - before) / state.tally[kernel.PICKS]

    assert steps_per_pick(6000) < 2 * steps_per_pick(600)


def test_an_attempt_starts_with_the_part_that_it_inherits():
    graph, hidden = planted(60, stacks=2, queues=1, edges=190, seed=1)
    parent = hidden._replace(pages=[partial.LEFT_OVER] * 5 + list(hidden.pages[5:]))
    order, placed, offers = generations.inherited(graph, parent, Random(0))
    kept = set(order[:placed])
    assert sorted(order) == list(range(60))
    assert 12 <= placed <= 36
    assert order[:placed] == [vertex for vertex in hidden.order if vertex in kept]
    inside = [edge for edge in range(5, graph.m) if kept.issuperset(graph.edges[edge])]
    assert offers == [(edge, hidden.pages[edge]) for edge in inside]


@pytest.mark.parametrize(
    ("stacks", "queues", "m"), [(2, 0, 13), (0, 2, 21), (1, 1, 23), (2, 1, 34)]
)
def test_packing_finds_a_layout_exactly_where_sat_does(stacks, queues, m):
    answers = set()
    for seed in range(0, 10, 2):
        plain = nx.gnm_random_graph(10, m + seed, seed=seed)
        graph, kinds = as_indexed(plain), page_kinds(stacks, queues)
        search = generations.keep_packing(graph, stacks, queues, seed)
        found = finish(within(SECOND // 4, search))
        answer = linlay.check(plain, stacks=stacks, queues=queues, engine="sat", jobs=1).status
        assert (found is not None) == (answer == "yes")
        assert found is None or placement_conflicts(graph, kinds, found) == 0
        answers.add(answer)
    assert answers == {"yes", "no"}


def test_levels_cover_every_component_and_give_up_on_a_graph_that_is_not_planar():
    parts = [generate_indexed("delaunay", 60, seed).to_networkx() for seed in (1, 2)]
    graph = as_indexed(nx.disjoint_union_all([*parts, nx.empty_graph(2)]))
    assert placement_conflicts(graph, page_kinds(1, 1), finish(pack_levels(graph, 1, 1, 0))) == 0
    assert finish(pack_levels(as_indexed(nx.petersen_graph()), 1, 1, 0)) is None


@pytest.mark.filterwarnings("ignore:the SAT encoding would need")
def test_check_lays_out_a_large_triangulation_on_one_stack_and_one_queue():
    graph = generate_indexed("delaunay", 1200, 7).to_networkx()
    assert linlay.check(graph, stacks=1, queues=1, jobs=1, time_limit=120).status == "yes"
