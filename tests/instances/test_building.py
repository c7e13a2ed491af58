from random import Random

import igraph
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import linlay
from linlay import named_graph
from linlay.formats.rule_grammar import parse_rule
from linlay.instances import common
from linlay.instances.building import OPERATIONS, build
from linlay.instances.named import named_indexed
from linlay.layout.graph import IndexedGraph, as_indexed

BINARY = ("glue", "attach", "join", "cartesian", "strong")


def are_isomorphic(graph, other):
    return igraph.Graph.from_networkx(graph).isomorphic(igraph.Graph.from_networkx(other))


def edge_set(graph):
    return set(map(frozenset, graph.edges))


def run(operation, graph, other, **options):
    graphs = (graph, other) if operation in BINARY else (graph,)
    return OPERATIONS[operation](*map(as_indexed, graphs), **options)


@pytest.mark.parametrize(
    ("operation", "names", "options", "expected"),
    [
        ("stellate", "K3", {"times": 2}, "goldner-harary"),
        ("stellate", "C4", {}, "octahedron"),
        ("stellate", "K2", {"times": 3}, "goldner-harary"),
        ("stellate", "K3", {"times": 4, "at": [("1", "2", "3")]}, "apollonian4"),
        ("stellate", "K1", {"times": 10**18}, "K1"),
        ("stellate-edges", "K2", {"times": 4}, "K1,1,4"),
        ("stellate-edges", "ktree2,2", {}, "ktree2,3"),
        ("subdivide", "C4", {"times": 2}, "C12"),
        ("subdivide", "C4", {"at": [("2", "1")]}, "C5"),
        ("glue", "ktree2,2 K3", {}, "ktree2,3"),
        ("glue", "K2 P3", {"poles": ["1", "3"], "times": 5, "replace": True}, "K2,5"),
        ("glue", "K2 P3", {"poles": ["1", "3"], "times": 5}, "K1,1,5"),
        ("glue", "C5 K2", {"times": 10**18, "replace": True}, "C5"),
        ("copies", "K1,1,5", {"times": 7, "at": ["3", "4"]}, "pupyrev-37"),
        ("copies", "K3", {"times": 4, "at": ["1", "2"]}, "K1,1,4"),
        ("twins", "K3", {}, "octahedron"),
        ("twins", "K3", {"times": 3, "at": ["2"], "adjacent": True}, "K5"),
        ("join", "C4 K3", {}, "K2,2,1,1,1"),
        ("join", "P4 K1", {"at": ["1", "4"]}, "C5"),
        ("cartesian", "C3 C5", {}, "torus3x5"),
        ("cartesian", "Q2 Q3", {}, "Q5"),
        ("strong", "K2 K3", {}, "K6"),
    ],
)
def test_operations_give_known_graphs(operation, names, options, expected):
    graphs = [named_graph(name) for name in names.split()]
    built = getattr(build, operation.replace("-", "_"))(*graphs, **options)
    assert are_isomorphic(built, named_graph(expected))


@pytest.mark.parametrize(
    ("operation", "options", "names"),
    [
        ("stellate", {"times": 2}, "a b f1 f2 f3"),
        ("stellate-edges", {}, "a b a_b"),
        ("subdivide", {"times": 2}, "a b a_b_1 a_b_2"),
        ("subdivide", {"at": [("b", "a")]}, "a b b_a"),
        ("glue", {}, "a b a_b_x"),
        ("glue", {"times": 2}, "a b a_b_1_x a_b_2_x"),
        ("copies", {"at": ["b"]}, "b a_1 a_2"),
        ("twins", {}, "a_1 a_2 b_1 b_2"),
        ("join", {}, "a b s x t"),
        ("strong", {}, "a_s a_x a_t b_s b_x b_t"),
    ],
)
def test_names_say_where_a_vertex_comes_from(operation, options, names):
    built = run(operation, nx.path_graph("ab"), nx.path_graph("sxt"), **options)
    assert " ".join(built.nodes) == names


def test_a_path_is_numbered_from_the_end_that_is_named_first():
    path = build.subdivide(nx.DiGraph(["ab"]), times=2, at=[("b", "a")])
    assert list(nx.topological_sort(path)) == ["a", "b_a_2", "b_a_1", "b"]


def test_faces_are_numbered_by_their_corners():
    built = build.stellate(named_graph("K4"))
    assert ["".join(built[f"f{i}"]) for i in (1, 2, 3, 4)] == ["123", "124", "134", "234"]


def test_two_stellations_are_two_rounds():
    cube = named_graph("Q3")
    assert edge_set(build.stellate(build.stellate(cube))) == edge_set(build.stellate(cube, times=2))


@pytest.mark.parametrize("seed", range(10))
def test_stellation_keeps_any_planar_graph_planar(seed):
    graph = linlay.generate("3tree", 14, seed)
    graph.remove_edges_from(Random(seed).sample(list(graph.edges), 22))
    for times in (1, 3):
        built = run("stellate", graph, None, times=times)
        assert nx.is_planar(built.to_networkx())
        assert built.m == built.to_networkx().size()
    parts = [part for part in nx.connected_components(graph) if len(part) > 1]
    faces = graph.size() - sum(map(len, parts)) + 2 * len(parts)
    assert len(build.stellate(graph)) == len(graph) + faces


NAMES = st.sampled_from(["a", "b", "a_b", "a_b+1", "a_1", "b_a", "a_a", "f1", "v1", "w" * 39, 1])
GRAPHS = st.lists(NAMES, min_size=2, max_size=4, unique=True).map(nx.complete_graph)


@given(st.sampled_from(sorted(OPERATIONS)), GRAPHS, GRAPHS)
def test_names_never_collide_and_rules_need_no_quotes_for_them(operation, graph, other):
    built = run(operation, graph, other)
    plain = run(operation, *(nx.complete_graph(len(each)) for each in (graph, other)))
    assert (built.edges, len(set(map(str, built.nodes)))) == (plain.edges, plain.n)
    for name in map(str, built.nodes):
        assert parse_rule(f"first({name})", str) == linlay.constraints.first(name)


def test_names_stay_short_however_often_an_operation_is_repeated():
    graph = named_graph("K2")
    for _ in range(8):
        graph = build.subdivide(graph)
    assert (len(graph), max(map(len, graph)) <= 42) == (257, True)


@pytest.mark.parametrize("operation", OPERATIONS)
def test_dags_stay_dags_on_the_same_edges(operation):
    dag, gadget = linlay.generate("dag-3tree", 9), nx.DiGraph(["sx", "xt", "yx"])
    built = run(operation, dag, gadget)
    assert len(built.arcs) == built.m
    assert nx.is_directed_acyclic_graph(built.to_networkx())
    plain = [IndexedGraph(each.nodes, each.edges) for each in map(as_indexed, (dag, gadget))]
    assert (run(operation, *plain).edges, run(operation, *plain).arcs) == (built.edges, ())


def test_arcs_in_both_directions_and_undirected_edges_are_kept_apart():
    mixed = IndexedGraph(tuple("abc"), ((0, 1), (1, 2)), ((0, 1), (1, 0)))
    built = run("subdivide", mixed, None)
    assert (built.m, set(built.arcs)) == (4, {(0, 3), (3, 0), (3, 1), (1, 3)})


def test_the_cartesian_product_of_digraphs_is_that_of_networkx():
    graph, other = linlay.generate("dag-2tree", 5), nx.DiGraph(["xy", "zy", "yz"])
    arcs = nx.cartesian_product(graph, other).edges
    expected = {(f"{a}_{x}", f"{b}_{y}") for (a, x), (b, y) in arcs}
    assert set(build.cartesian(graph, other).edges) == expected


def test_old_nodes_and_their_labels_are_kept_and_the_input_is_unchanged():
    graph = nx.Graph([(0, (1, 2))])
    graph.nodes[0]["label"] = "root"
    built = build("stellate_edges", graph)
    assert (list(built)[:2], built.nodes[0], len(graph)) == ([0, (1, 2)], {"label": "root"}, 2)


@pytest.mark.parametrize("operation", OPERATIONS)
def test_the_size_is_known_exactly_beforehand(operation, monkeypatch):
    graphs = named_indexed("Q3"), named_indexed("C5")
    options = {} if operation in ("attach", "join", "cartesian", "strong") else {"times": 3}
    built = run(operation, *graphs, **options)
    monkeypatch.setattr(common, "MAX_SIZE", max(built.n, built.m))
    assert run(operation, *graphs, **options) == built
    monkeypatch.setattr(common, "MAX_SIZE", max(built.n, built.m) - 1)
    monkeypatch.setattr("linlay.instances.operations.draft.Draft.__init__", None)
    with pytest.raises(linlay.InputError, match="too large"):
        run(operation, *graphs, **options)


@pytest.mark.parametrize(
    ("operation", "names", "options", "cause"),
    [
        ("stelate", "K4", {}, "did you mean 'stellate'"),
        ("stellate", "K5", {}, "not planar"),
        ("stellate", "K4", {"times": 10**18}, "too large"),
        ("stellate", "K4", {"at": [("1", "2", "3")] * 2}, "no drawing"),
        ("stellate", "C4", {"at": [("1", "2", "3")]}, "no edge 3--1"),
        ("stellate", "C4", {"at": [("1", "2", "1", "2")]}, "different vertices"),
        ("subdivide", "K4", {"times": 0}, "at least 1"),
        ("subdivide", "K4", {"times": 1.5}, "whole number"),
        ("subdivide", "K4", {"at": ("1", "2")}, "pair of vertices"),
        ("subdivide", "K4 K4", {}, "takes one graph"),
        ("twins", "K12", {"at": "12"}, "a list of vertices"),
        ("twins", "K4", {"at": ["5"]}, "no vertex '5'"),
        ("glue", "K4 K1", {}, "two vertices"),
        ("glue", "K4 K3", {"poles": ["1", "1"]}, "two different"),
        ("join", "K4", {}, "takes two graphs"),
        ("strong", "K4 K4", {"times": 2}, "no option 'times'"),
    ],
)
def test_bad_arguments_name_their_cause(operation, names, options, cause):
    with pytest.raises(linlay.InputError, match=cause):
        build(operation, *map(named_graph, names.split()), **options)


def test_attach_joins_two_gadgets_at_the_identified_vertices():
    triangle = nx.cycle_graph("abc")
    joined = linlay.build.attach(triangle, triangle, identify={"b": "a", "c": "b"})
    assert nx.utils.edges_equal(joined.edges, [*triangle.edges, ("b", "c_2"), ("c", "c_2")])
    apart = linlay.build.attach(triangle, nx.path_graph("xy"), identify=[("c", "x")])
    assert list(apart) == [*"abcy"]
    arcs = linlay.build.attach(
        nx.DiGraph(["ab"]), nx.DiGraph(["xy", "yz"]), identify={"b": "x", "a": "y"}
    )
    assert sorted(arcs.edges) == [("a", "b"), ("a", "z"), ("b", "a")]
    for identify, cause in (
        ([("a", "a"), ("b", "a")], "twice"),
        ({"d": "a"}, "no vertex"),
        ("a=b", "pairs"),
    ):
        with pytest.raises(linlay.InputError, match=cause):
            linlay.build.attach(triangle, triangle, identify=identify)
