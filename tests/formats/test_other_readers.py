"""What linlay writes is the same graph in pandas, networkx, igraph and Graphviz."""

import json
import shutil
import subprocess

import igraph
import networkx as nx
import pandas as pd
import pytest

import linlay

pytestmark = pytest.mark.filterwarnings("ignore::linlay.ReadingWarning")

GRAPHS = {
    "petersen": nx.petersen_graph(),
    "bipartite": nx.complete_bipartite_graph(3, 3),
    "like counts": nx.Graph([(4, 3), (1, 2), (2, 3), (1, 3)]),
    "named": nx.relabel_nodes(
        nx.wheel_graph(6), dict(enumerate(["Al", "-1", "1-2", "a.b", "5%", "node"]))
    ),
    **{f"random {seed}": nx.Graph(nx.gnm_random_graph(8, 9, seed).edges) for seed in range(4)},
}


def by_pandas(path):
    return nx.from_pandas_edgelist(pd.read_csv(path), "Source", "Target")


def by_igraph(read, key):
    def load(path):
        graph = read(str(path))
        names = graph.vs[key]
        return nx.Graph((names[u], names[v]) for u, v in graph.get_edgelist())

    return load


def by_graphviz(path):
    if not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    drawn = json.loads(subprocess.check_output(["dot", "-Tdot_json", path]))
    shown = [v["name"] if v["label"] == "\\N" else v["label"] for v in drawn["objects"]]
    return nx.Graph((shown[edge["tail"]], shown[edge["head"]]) for edge in drawn["edges"])


READERS = [
    ("csv", by_pandas),
    ("edges", lambda path: nx.Graph(pd.read_csv(path, sep=" ", header=None).to_numpy().tolist())),
    ("edges", nx.read_edgelist),
    ("edges.bz2", nx.read_edgelist),
    ("edges", by_igraph(igraph.Graph.Read_Ncol, "name")),
    ("gml", nx.read_gml),
    ("gml", by_igraph(igraph.Graph.Read_GML, "label")),
    ("graphml.gz", nx.read_graphml),
    ("graphml", by_igraph(igraph.Graph.Read_GraphML, "id")),
    ("json", lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges")),
    ("dot", by_graphviz),
]


def outline(graph):
    return set(map(str, graph)), {frozenset(map(str, edge)) for edge in graph.edges}


@pytest.mark.parametrize(("ending", "load"), READERS)
def test_the_usual_readers_get_the_same_graph(tmp_path, ending, load):
    for name, graph in GRAPHS.items():
        linlay.write_graph(graph, path := tmp_path / f"{name}.{ending}")
        assert outline(load(path)) == outline(linlay.read_graph(path)) == outline(graph), name


def test_igraph_reads_numbered_edges(tmp_path):
    linlay.write_graph(GRAPHS["petersen"], path := tmp_path / "g.edges")
    found = igraph.Graph.Read_Edgelist(str(path), directed=False).to_networkx()
    assert outline(found) == outline(GRAPHS["petersen"])


def test_graphviz_shows_a_name_that_starts_with_a_percent_sign(tmp_path):
    graph = nx.path_graph(["%a", "_%a", "%3", "ü"])
    linlay.write_graph(graph, path := tmp_path / "g.dot")
    assert outline(by_graphviz(path)) == outline(linlay.read_graph(path)) == outline(graph)


def test_networkx_reads_gml_whose_labels_repeat(tmp_path):
    graph = nx.path_graph("abü")
    nx.set_node_attributes(graph, "same", "label")
    linlay.write_graph(graph, path := tmp_path / "g.gml")
    assert outline(nx.read_gml(path)) == outline(graph)


@pytest.mark.parametrize(
    ("graph", "ending", "remark"),
    [
        (nx.empty_graph(1), "csv", "isolated vertex"),
        (nx.empty_graph(1), "edges", "isolated vertices"),
        (nx.DiGraph([(0, 1)]), "edges", "directions"),
        (nx.Graph([("a b", "c")]), "edges", "these names"),
        (GRAPHS["bipartite"], "csv", "cannot keep the order"),
    ],
)
def test_what_a_table_cannot_hold_gets_a_note(tmp_path, graph, ending, remark):
    with pytest.warns(linlay.ReadingWarning, match=remark):
        linlay.write_graph(graph, tmp_path / f"g.{ending}")


class LikeSage:
    def networkx_graph(self):
        return nx.complete_graph("abcd")


@pytest.mark.parametrize(
    "graph",
    [
        igraph.Graph.TupleList(nx.complete_graph("abcd").edges),
        LikeSage(),
        [list(edge) for edge in nx.complete_graph("abcd").edges],
        nx.complete_graph("abcd").edges,
    ],
)
def test_the_library_takes_other_graphs_than_those_of_networkx(graph):
    result = linlay.heuristic(graph, 2)
    assert linlay.verify(nx.complete_graph("abcd"), result.layout).faults == ()


def test_igraph_s_directions_and_isolated_vertices_are_kept(tmp_path):
    linlay.write_graph(igraph.Graph(3, [(1, 0)], directed=True), path := tmp_path / "g.dot")
    assert nx.to_dict_of_lists(linlay.read_graph(path)) == {"0": [], "1": ["0"], "2": []}


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        ([[0, 1, 0], [1, 0, 1], [0, 1, 0]], "must be a pair"),
        ([([], 1)], "must be a pair"),
        ({0: [1]}, "or a list of edges, not dict"),
        (igraph.Graph(2, vertex_attrs={"name": ["a", "a"]}), "same name"),
    ],
)
def test_anything_else_is_refused(graph, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.heuristic(graph, 1)
