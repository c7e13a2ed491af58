import re

import networkx as nx
import pytest

from linlay import InputError
from linlay.layout.graph import GraphBuilder, IndexedGraph, as_indexed


def test_loops_and_repeats_are_dropped_and_counted_without_touching_the_source():
    source = nx.MultiDiGraph([("b", "a"), ("b", "a"), ("a", "b"), ("a", "a"), ("a", (1, 2))])
    graph = as_indexed(source)
    assert graph.nodes == ("b", "a", (1, 2))
    assert graph.edges == ((0, 1), (1, 2))
    assert graph.arcs == ((0, 1), (1, 0), (1, 2))
    assert (graph.loops, graph.repeats, source.number_of_edges()) == (1, 2, 5)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_graph_survives_the_trip_to_networkx(kind):
    source = kind([(2, 1), (1, 0)])
    source.add_node("alone", label="Alone")
    back = as_indexed(source).to_networkx()
    assert type(back) is kind
    assert nx.utils.graphs_equal(back, source)


def test_a_partly_directed_graph_keeps_all_edges():
    builder = GraphBuilder()
    builder.add_edge("a", "b", directed=True)
    builder.add_edge("b", "c")
    back = builder.build().to_networkx()
    assert (back.is_directed(), back.number_of_edges()) == (False, 2)


def test_an_induced_subgraph_is_named_by_the_old_numbers():
    part = as_indexed(nx.cycle_graph(5)).induced([4, 0, 2])
    assert (part.nodes, part.named_edges()) == ((4, 0, 2), [(4, 0)])


@pytest.mark.parametrize(
    ("order", "message"),
    [
        (["left", "rigth"], "no vertex 'rigth' (did you mean 'right'?)"),
        (["left", ["right"]], "no vertex ['right']"),
        (["left", "left"], "names vertex 'left' twice"),
        (["left"], "leaves out 1 of the 2 vertices: 'right'"),
    ],
)
def test_an_order_must_name_each_vertex_once(order, message):
    graph = IndexedGraph.from_edges([("left", "right")])
    assert graph.numbered_order(["right", "left"]) == [1, 0]
    with pytest.raises(InputError, match=re.escape(message)):
        graph.numbered_order(order)


def test_a_path_in_place_of_a_graph_points_to_the_reader():
    with pytest.raises(InputError, match=r"not str; linlay\.read_graph"):
        as_indexed("graph.gml")
