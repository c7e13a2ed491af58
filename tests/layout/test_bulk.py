"""What large graphs get from numpy must be what small ones get without it."""

from dataclasses import replace
from random import Random

import networkx as nx
import pytest

from linlay import EngineError, Page, heuristic, verify
from linlay.constraints import first
from linlay.heuristics import counting
from linlay.heuristics.counting import placement_conflicts
from linlay.heuristics.orders import traversals
from linlay.layout import model, verification
from linlay.layout.bulk import conflicts_if_complete
from linlay.layout.graph import as_indexed
from linlay.layout.model import Placement


def both_ways(function):
    with pytest.MonkeyPatch.context() as patch:
        for module in (counting, model, traversals, verification):
            patch.setattr(module, "LARGE", 1)
        in_bulk = function()
    return in_bulk, function()


def instance(seed):
    """Vertices are tuples, which numpy must not take apart."""
    random = Random(seed)
    graph = nx.gnm_random_graph(random.randint(2, 12), random.randint(1, 20), seed)
    graph = as_indexed(nx.relabel_nodes(graph, lambda v: (v, -v)))
    kinds = tuple(random.choices(["stack", "queue"] * 4 + ["deque"], k=random.randint(1, 4)))
    pages = random.choices(range(len(kinds)), k=graph.m)
    return graph, kinds, Placement(random.sample(range(graph.n), graph.n), pages)


def damaged(layout):
    order, pages = layout.order, layout.pages
    yield replace(layout, order=order[1:])
    yield replace(layout, order=(*order, order[0]))
    yield replace(layout, order=(*order[1:], order[1]))
    yield replace(layout, order=(*order[1:], "stranger"))
    yield replace(layout, pages=())
    for number, page in enumerate(pages):
        if page.edges:
            (u, v), *rest = page.edges
            doubled = [(u, v), (v, u), *rest[1:]]
            for edges in (rest, doubled, [(u, u), *rest], [(u, "stranger"), *rest]):
                changed = Page(page.kind, tuple(edges))
                yield replace(layout, pages=(*pages[:number], changed, *pages[number + 1 :]))


def test_naming_counting_and_checking_agree_with_the_plain_ones():
    verdicts = set()
    for seed in range(300):
        graph, kinds, placement = instance(seed)

        def results(graph=graph, kinds=kinds, placement=placement):
            layout = placement.to_layout(graph, kinds)
            return layout, placement_conflicts(graph, kinds, placement), verify(graph, layout)

        in_bulk, plain = both_ways(results)
        assert in_bulk == plain
        layout, count, report = plain
        assert conflicts_if_complete(graph, layout) == (None if "deque" in kinds else count)
        verdicts.add(report.valid)
    assert verdicts == {True, False}


@pytest.mark.parametrize("edges", [30, 2 * model.LARGE])
def test_the_checker_catches_an_engine_that_miscounts(monkeypatch, edges):
    graph, count = nx.gnm_random_graph(edges // 3, edges, 1), counting.conflicts_among
    monkeypatch.setattr(counting, "conflicts_among", lambda *given: count(*given) + 1)
    monkeypatch.setattr(counting, "_descents", lambda values: 0)
    with pytest.raises(EngineError, match="checker rejected"):
        heuristic(graph, 1, 1, order="input", assign=lambda *_: [0] * edges)


def test_no_layout_with_a_fault_is_accepted_in_bulk():
    for seed in range(60):
        graph, kinds, placement = instance(seed)
        for layout in damaged(placement.to_layout(graph, kinds)):
            assert verify(graph, layout).faults
            assert conflicts_if_complete(graph, layout) is None


def test_a_broken_constraint_is_found_in_bulk():
    graph = nx.path_graph(3)
    layout = heuristic(graph, 1, order="input").layout
    in_bulk, plain = both_ways(lambda: verify(graph, layout, first(1)))
    assert (in_bulk, in_bulk.valid) == (plain, False)


@pytest.mark.parametrize("order", ["rbfs", "avsdf"])
def test_a_seed_gives_the_same_traversal_in_bulk(order):
    graph = nx.gnm_random_graph(60, 80, 0)
    in_bulk, plain = both_ways(lambda: heuristic(graph, 1, 1, order=order, seed=2).layout)
    assert in_bulk == plain
