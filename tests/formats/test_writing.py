import csv
import shutil
import subprocess
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from linlay import InputError
from linlay.formats.reading import iter_indexed, read_indexed
from linlay.formats.writing import graph_text, write_graphs
from linlay.layout.graph import GraphBuilder, IndexedGraph

AWKWARD = ["", " ", "a b", "#", "%", "--", "->", "-", "node", "source", "target", "0", "1", "01"]
AWKWARD += ['"', "\\", '\\"', "a\\", "\\\n", "\r\n", "\r", "\0", "&amp;", "<", "{}", "a,b", "a:"]
AWKWARD += ["%a", "_%a", "=1", "'=1"]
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


def named(graph, pairs):
    return {(graph.nodes[u], graph.nodes[v]) for u, v in pairs}


def assert_survives(graph, read, format, name="graph"):
    """Only a table may lose the vertex order, and it must say so."""
    told = []
    found = read(graph_text(graph, format, told.append), name)
    assert named(found, found.edges) == named(graph, graph.edges)
    assert named(found, found.arcs) == named(graph, graph.arcs)
    assert sorted(found.nodes) == sorted(graph.nodes)
    assert found.nodes == graph.nodes or any("cannot keep the order" in note for note in told)
    assert format in ("edges", "csv") or (found.edges == graph.edges and not told)


@pytest.mark.parametrize("format", ["dot", "gml", "graphml", "json"])
@given(graph=graphs())
@example(graph=IndexedGraph.from_edges(pairwise(AWKWARD)))
@example(graph=IndexedGraph.from_edges([], AWKWARD))
def test_names_order_and_directions_survive(read, notes, format, graph):
    assert_survives(graph, read, format)
    assert notes == []


@given(graphs() | graphs(st.sampled_from("012345")))
@example(graph=IndexedGraph.from_edges(pairwise(AWKWARD)))
@example(graph=IndexedGraph.from_edges(["43", "12", "23", "13"]))
@example(graph=IndexedGraph.from_edges([("source", "target"), ("a", "b")]))
def test_an_edge_list_is_read_back_under_any_name(read, graph):
    for name in ("graph", "g.txt", "g.edges"):
        assert_survives(graph, read, "edges", name)
    piped = read(graph_text(graph, "edges", pytest.fail, is_piped=True))
    assert piped.nodes == graph.nodes


@given(graphs(NAMES.filter(lambda name: name and name.isprintable() and name == name.strip())))
def test_csv_keeps_every_name_that_it_accepts(read, graph):
    assert_survives(graph, read, "csv")


def test_csv_holds_no_formula(read):
    names = ["=1+1", "'=1+1", "+a", "-a", "@a", '=SUM("a",2)', "'a", "-1"]
    graph = IndexedGraph.from_edges(pairwise(names))
    rows = list(csv.reader(graph_text(graph, "csv", lambda note: None).splitlines()))
    assert rows[0] == ["Source", "Target"]
    assert {cell for row in rows for cell in row if cell[0] in "=+-@"} == {"-1"}
    assert_survives(graph, read, "csv")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ('Source,Target\nb,\n"\'=1","=2"\nb,"=2"\n', "b '=1 =2 | '=1-=2 b-=2"),
        ("# linlay edge list\n2\n4 3\n2 3\n", "2 4 3 | 4-3 2-3"),
        ("# linlay edge list\nEuqo 1\n", "Euqo 1 | Euqo-1"),
        ("Source,Target\nEuqo,1\nEuLg,1\n", "Euqo 1 EuLg | Euqo-1 EuLg-1"),
        ("# linlay edge list, directed\nsource target\n", "source target | source>target"),
        ('graph {\n  "%a";\n  b;\n  "%a" -- b;\n}\n', "%a b | %a-b"),
    ],
)
def test_what_earlier_versions_wrote_is_the_same_graph(sketch, notes, content, expected):
    assert (sketch(content), notes) == (expected, [])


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
