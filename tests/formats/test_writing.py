import json
import shutil
import subprocess
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from linlay import InputError, write_graph
from linlay.formats.reading import iter_indexed, read_indexed
from linlay.formats.writing import graph_text, write_graphs
from linlay.layout.graph import GraphBuilder, IndexedGraph

AWKWARD = ["", " ", "a b", "#", "%", "--", "->", "-", "node", "source", "target", "0", "1", "01"]
AWKWARD += ['"', "\\", '\\"', "a\\", "\\\n", "\r\n", "\r", "\0", "&amp;", "<", "{}", "a,b", "a:"]
AWKWARD += ["\ufeff", "\n\ufeff", "\x85", "\u2028", "😀", "(", "'a'", "a;", "1-2", "\t", "]"]
LETTERS = st.sampled_from("ab1 \\\"'<>,;:#%&-(){}[]|\n\r\t\0ü")
NAMES = st.sampled_from(AWKWARD) | st.text(LETTERS, max_size=4)


@st.composite
def graphs(draw, names=NAMES, mixed=False):
    nodes = draw(st.lists(names, unique=True, max_size=7))
    builder, directed = GraphBuilder(), draw(st.booleans())
    for node in nodes:
        builder.add_node(node)
    ends = st.sampled_from(nodes or [""])
    for u, v in draw(st.lists(st.tuples(ends, ends), max_size=10 if nodes else 0)):
        builder.add_edge(u, v, draw(st.booleans()) if mixed else directed)
    return builder.build()


def assert_survives(graph, read, format):
    found = read(graph_text(graph, format))
    assert (found.nodes, found.edges) == (graph.nodes, graph.edges)
    assert set(found.arcs) == set(graph.arcs)


@pytest.mark.parametrize("format", ["edges", "dot", "gml", "graphml", "json"])
@given(graph=graphs())
@example(graph=IndexedGraph.from_edges(pairwise(AWKWARD)))
@example(graph=IndexedGraph.from_edges([], AWKWARD))
def test_names_order_and_directions_survive(read, notes, format, graph):
    assert_survives(graph, read, format)
    assert notes == []


@given(graphs(NAMES.filter(lambda name: name and name.isprintable() and name == name.strip())))
def test_csv_keeps_every_name_that_it_accepts(read, graph):
    assert_survives(graph, read, "csv")


@pytest.mark.parametrize("format", ["dot", "gml", "graphml"])
@given(graph=graphs(st.sampled_from("abcd"), mixed=True))
def test_mixed_directions_survive(read, format, graph):
    found = read(graph_text(graph, format))
    assert found.edges == graph.edges
    assert set(found.arcs) >= set(graph.arcs)
    assert set(map(frozenset, found.arcs)) == set(map(frozenset, graph.arcs))


@pytest.mark.parametrize("format", ["dot", "gml", "graphml", "json"])
def test_labels_survive(read, format):
    graph = nx.Graph([("a", 2), (2, "c")])
    nx.set_node_attributes(graph, {"a": 'x "&" ü', 2: 'x "&" ü'}, "label")
    assert read(graph_text(graph, format)).labels == {"a": 'x "&" ü', "2": 'x "&" ü'}


def test_networkx_reads_what_we_write(tmp_path):
    graph = nx.relabel_nodes(nx.petersen_graph(), lambda v: f"ü{v}")
    for name, load in {
        "g.gml": nx.read_gml,
        "g.graphml.gz": nx.read_graphml,
        "g.edges.bz2": nx.read_edgelist,
        "g.json": lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges"),
    }.items():
        write_graph(graph, tmp_path / name)
        assert nx.utils.edges_equal(load(tmp_path / name).edges, graph.edges)


@pytest.mark.skipif(not shutil.which("gvpr"), reason="Graphviz is not installed")
def test_graphviz_reads_our_names():
    names = ["node", "a b", '"', "a\\", '\\"x', "1a", "-", "ü"]
    text = graph_text(IndexedGraph.from_edges([], names), "dot")
    command = ["gvpr", r'N { printf("%s\n", $.name) }']
    listing = subprocess.run(command, input=text, capture_output=True, encoding="utf-8").stdout
    assert listing.splitlines() == names


@pytest.mark.parametrize("name", ["many.g6", "many.S6.xz", "many.dot", "many.jsonl"])
def test_many_graphs_go_into_one_file(tmp_path, name):
    assert write_graphs(map(nx.complete_graph, range(5)), tmp_path / name) == 5
    assert [graph.m for graph in iter_indexed(tmp_path / name)] == [0, 0, 1, 3, 6]


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ([nx.path_graph(2)] * 2, "g.gml", "several graphs"),
        ([nx.Graph([(1, "1")])], "g.dot", "same name"),
        ([nx.Graph([(" a", "a")])], "g.csv", "cannot hold"),
        ([nx.path_graph(2)], "g.xyz", "from its extension"),
        ([nx.path_graph(2)], "g.mtx", "cannot write the format"),
    ],
)
def test_a_refusal_leaves_the_old_file(saved, content, name, cause):
    path = saved("old new\n", name)
    with pytest.raises(InputError, match=cause):
        write_graphs(content, path)
    assert read_indexed(path, format="edges").nodes == ("old", "new")
    assert list(path.parent.iterdir()) == [path]
