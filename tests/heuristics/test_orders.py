from itertools import combinations, groupby
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linlay.heuristics.heuristic import ORDERS, vertex_order
from linlay.heuristics.orders.insertion import by_connectivity, congreedy, congreedy_plus
from linlay.instances.generators import generate
from linlay.layout.graph import as_indexed

PAGES = st.sampled_from([(1, 1), (1, 0), (0, 1), (2, 0), (0, 2), (2, 1), (1, 3)])
GRAPHS = st.builds(nx.gnm_random_graph, st.integers(0, 12), st.integers(0, 40), st.integers(0, 999))


def conflicts_with(edge, others, order, on_stack):
    def span(ends):
        return sorted(map(order.index, ends))

    pairs = (sorted((span(edge), span(other))) for other in others)
    return sum(a < c < b < d if on_stack else a < c < d < b for (a, b), (c, d) in pairs)


def insertions(order, vertex):
    return [[*order[:gap], vertex, *order[gap:]] for gap in range(len(order) + 1)]


def plain_congreedy(graph, sequence, stacks, queues):
    kinds = [True] * (stacks > 0) + [False] * (queues > 0)
    order = []
    for vertex in sequence:
        new = [(u, vertex) for u in graph[vertex] if u in order]
        old = list(graph.subgraph(order).edges)
        tried = insertions(order, vertex)
        costs = [sum(conflicts_with(e, old, t, kind) for e in new for kind in kinds) for t in tried]
        order = tried[costs.index(min(costs))]
    return order


def plain_congreedy_plus(graph, sequence, stacks, queues):
    order, pages = [], [[] for _ in range(stacks + queues)]

    def best_page(edge, order):
        return min((conflicts_with(edge, on, order, p < stacks), p) for p, on in enumerate(pages))

    for vertex in sequence:
        new = [(u, vertex) for u in graph[vertex] if u in order]
        tried = insertions(order, vertex)
        costs = [sum(best_page(edge, t)[0] for edge in new) for t in tried]
        order = tried[costs.index(min(costs))]
        for edge in new:
            pages[best_page(edge, order)[1]].append(edge)
    return order


@pytest.mark.parametrize(
    ("fast", "plain"), [(congreedy, plain_congreedy), (congreedy_plus, plain_congreedy_plus)]
)
@given(GRAPHS, PAGES, st.integers(0, 9))
def test_insertion_equals_the_definition(fast, plain, graph, pages, seed):
    indexed = as_indexed(graph)
    sequence = list(by_connectivity(indexed, Random(seed)))
    assert fast(indexed, Random(seed), *pages) == plain(graph, sequence, *pages)


@given(GRAPHS)
def test_the_next_vertex_has_most_placed_and_then_fewest_unplaced_neighbours(graph):
    placed = set()
    for vertex in by_connectivity(as_indexed(graph), Random(0)):
        waiting = set(graph) - placed
        scores = {v: (-len(placed & set(graph[v])), len(waiting & set(graph[v]))) for v in waiting}
        assert scores[vertex] == min(scores.values())
        placed.add(vertex)
    assert placed == set(graph)


@given(GRAPHS, st.integers(0, 9))
def test_rbfs_is_breadth_first(graph, seed):
    order = vertex_order(graph, "rbfs", seed=seed)
    for component in nx.connected_components(graph):
        places = sorted(map(order.index, component))
        parents = [min(map(order.index, graph[order[place]])) for place in places[1:]]
        assert parents == sorted(parents)
        assert all(parent < place for parent, place in zip(parents, places[1:], strict=True))


@given(GRAPHS, st.integers(0, 9))
def test_avsdf_is_depth_first_by_least_degree(graph, seed):
    path, unseen = [], set(graph)
    for vertex in vertex_order(graph, "avsdf", seed=seed):
        while path and not unseen & set(graph[path[-1]]):
            path.pop()
        choices = unseen & set(graph[path[-1]]) if path else unseen
        assert vertex in choices
        assert graph.degree(vertex) == min(map(graph.degree, choices))
        path.append(vertex)
        unseen.remove(vertex)
    assert not unseen


@pytest.mark.parametrize("method", ["rbfs", "avsdf", "congreedy", "congreedy+"])
@given(GRAPHS, PAGES)
def test_components_are_not_mixed(method, graph, pages):
    order = vertex_order(graph, method, stacks=pages[0], queues=pages[1])
    assert sorted(order) == sorted(graph)
    runs = groupby(order, key=lambda vertex: nx.node_connected_component(graph, vertex))
    assert len(list(runs)) == nx.number_connected_components(graph)


@pytest.mark.parametrize("method", list(ORDERS)[1:])
def test_the_seed_decides_the_order(method):
    graph = generate("delaunay", 60)
    orders = [vertex_order(graph, method, seed=seed) for seed in (1, 1, 2, 3)]
    assert orders[0] == orders[1]
    assert any(a != b for a, b in combinations(orders, 2))


@pytest.mark.parametrize("method", ORDERS)
def test_a_long_path_needs_no_recursion(method):
    assert sorted(vertex_order(nx.path_graph(3000), method)) == list(range(3000))
