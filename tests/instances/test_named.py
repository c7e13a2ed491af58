import subprocess
import sys

import networkx as nx
import pytest

import linlay
from linlay.instances.named import NAMES, named_indexed


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("K7", nx.complete_graph(7)),
        ("k1", nx.complete_graph(1)),
        ("K3,4", nx.complete_bipartite_graph(3, 4)),
        ("K1,2,3", nx.complete_multipartite_graph(1, 2, 3)),
        ("Q4", nx.hypercube_graph(4)),
        ("C6", nx.cycle_graph(6)),
        ("P5", nx.path_graph(5)),
        ("grid3x4", nx.grid_2d_graph(3, 4)),
        ("grid5x1", nx.path_graph(5)),
        ("Petersen", nx.petersen_graph()),
        ("pappus", nx.pappus_graph()),
        ("folkman", nx.LCF_graph(20, [5, -7, -7, 5], 5)),
    ],
)
def test_graphs_equal_other_constructions(name, expected):
    assert nx.is_isomorphic(linlay.named_graph(name), expected)


@pytest.mark.parametrize("name", NAMES)
def test_every_listed_name_is_a_simple_graph_on_strings(name):
    graph = named_indexed(name.upper())
    assert all(isinstance(node, str) for node in graph.nodes)
    assert len(set(graph.nodes)) == graph.n
    assert len({frozenset(edge) for edge in graph.edges if edge[0] != edge[1]}) == graph.m


def test_complete_graphs_count_from_one():
    assert named_indexed("K8").nodes == tuple("12345678")


def test_goldner_harary_is_a_triangulation_that_cannot_be_hamiltonian():
    graph = linlay.named_graph("goldner-harary")
    assert (len(graph), graph.number_of_edges(), nx.is_planar(graph)) == (11, 27, True)
    graph.remove_nodes_from([vertex for vertex, degree in graph.degree if degree > 3])
    assert nx.number_connected_components(graph) == len(graph) == 6


def test_shrikhande_is_strongly_regular_and_not_the_rook_graph():
    graph = linlay.named_graph("shrikhande")
    assert nx.intersection_array(graph) == ([6, 3], [1, 2])
    assert max(map(len, nx.find_cliques(graph))) == 3


def test_double_k8_has_its_roles():
    graph = linlay.named_graph("double-k8")
    assert " ".join(graph) == "w a0 a1 a2 a3 a4 u v b0 b1 b2 b3 b4 z"
    assert sorted(map(len, nx.find_cliques(graph))) == [4, 8, 8]
    assert set(nx.common_neighbors(graph, "w", "z")) == {"u", "v"}


@pytest.mark.parametrize(
    ("name", "n", "m"), [("pupyrev-37", 37, 77), ("pupyrev-173", 173, 361), ("pupyrev-5,7", 47, 95)]
)
def test_the_pupyrev_family_is_planar(name, n, m):
    graph = linlay.named_graph(name)
    assert (len(graph), graph.number_of_edges(), nx.is_planar(graph)) == (n, m, True)


@pytest.mark.parametrize(
    "name", ["K100000", "Q999999999", "K9999,9999", "grid9999x9999", "C2", "P" + "9" * 5000]
)
def test_impossible_sizes_are_refused(name):
    with pytest.raises(linlay.InputError, match=r"too large|at least 3"):
        named_indexed(name)


def test_unknown_names():
    assert [named_indexed(name) for name in ("", "K", "K8.dot", "K-1", "K٣")] == [None] * 5
    with pytest.raises(linlay.InputError, match="did you mean 'petersen'"):
        linlay.named_graph("peterson")


def test_names_need_no_heavy_import():
    program = (
        "import sys; from linlay.instances.named import *; [*map(named_indexed, NAMES)]; "
        "print({'numpy', 'networkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-P", "-c", program], text=True) == "set()\n"
