"""Hunting for counterexamples."""

import json
from random import Random

import networkx as nx
import pytest
from brute_force import clash, spans_in
from dask_cluster import dask_cluster

import linlay
from linlay import constraints as c
from linlay.experiments.hunting.classes import is_k_tree
from linlay.experiments.hunting.guidance import Room

OWN = """
import networkx as nx

def is_small_and_sparse(graph):
    return len(graph) <= 9 and max(degree for _, degree in graph.degree) <= 3

def subdivide(graph):
    for u, v in graph.edges:
        larger = graph.copy()
        larger.remove_edge(u, v)
        larger.add_edges_from([(u, "new"), ("new", v)])
        yield larger

def to_k5(graph):
    return [nx.complete_graph(5)]

def broken(graph):
    return 1 / 0
"""


def has_no_layout(graph, *pages, **terms):
    return not linlay.check(graph, *pages, engine="sat", **terms)


def test_the_smallest_planar_graph_that_needs_three_stacks_is_found_and_proved(cli, tmp_path):
    run = cli("hunt", "planar", "-s", 2, "--goal", 11, "-o", "g.dot", "--proofs", "proof", "--json")
    graph, found = linlay.read_graph(tmp_path / "g.dot"), json.loads(run.stdout)
    assert (run.returncode, found["status"], found["vertices"], len(graph)) == (0, "found", 11, 11)
    assert nx.is_planar(graph)
    assert linlay.audit(tmp_path / "proof", graph)


@pytest.mark.parametrize(
    ("name", "pages", "terms", "is_member", "size"),
    [
        ("2tree", (1, 0), {}, lambda g: nx.is_chordal(g) and g.size() == 2 * len(g) - 3, 5),
        ("bipartite", (1, 0), {}, nx.is_bipartite, 5),
        ("3tree", (2, 0), {"constraints": c.matching()}, nx.is_chordal, 3),
    ],
)
def test_a_counterexample_is_in_its_class(name, pages, terms, is_member, size):
    result = linlay.hunt(name, *pages, **terms, goal=size, jobs=1)
    assert (bool(result), len(result.graph), is_member(result.graph)) == (True, size, True)
    assert has_no_layout(result.graph, *pages, **terms)


def test_the_degree_stays_within_its_bound():
    graph = linlay.hunt("planar", queues=1, max_degree=3, start=nx.path_graph(2), goal=99).graph
    assert max(degree for _, degree in graph.degree) <= 3
    assert has_no_layout(graph, 0, 1)


def test_a_start_is_shrunk_by_more_than_deleting():
    start = linlay.build("subdivide", nx.complete_graph(4))
    assert len(linlay.hunt("planar", 1, start=start, goal=4, jobs=1).graph) == 4 < len(start)


@pytest.mark.slow
def test_an_unknown_claims_nothing_saves_the_tightest_graph_and_resumes(cli, tmp_path):
    words = ["hunt", "2tree", "-s", 2, "-o", "g.dot", "--time-limit", 3, "--checkpoint", "run"]
    run = cli(*words, "-j", 1)
    assert (run.returncode, "not known to be a counterexample" in run.stdout) == (3, True)
    assert is_k_tree(linlay.read_graph(tmp_path / "g.dot"), 2)
    kept = json.loads((tmp_path / "run").read_text())["state"]["hunt"]["state"]["counts"]
    assert json.loads(cli(*words[:-4], *words[-2:], "--time-limit", 0, "--json").stdout)[
        "decided"
    ] == kept.get("yes", 0)
    with pytest.raises(linlay.InputError, match="unknown"):
        bool(linlay.hunt("2tree", 2, time_limit=0))


def test_a_checkpoint_keeps_the_counterexample(tmp_path):
    options = {"checkpoint": tmp_path / "run", "jobs": 1}
    first = linlay.hunt("2tree", 1, goal=5, **options)
    again = linlay.hunt("2tree", 1, time_limit=0, output=tmp_path / "g.dot", **options)
    assert nx.is_isomorphic(linlay.read_graph(tmp_path / "g.dot"), first.graph)
    assert again.status == "found"
    with pytest.raises(linlay.InputError, match="another question"):
        linlay.hunt("3tree", 1, **options)


def test_a_class_and_moves_of_ones_own(tmp_path):
    (own := tmp_path / "own.py").write_text(OWN)
    graph = linlay.hunt(f"{own}:is_small_and_sparse", 2, start=nx.cycle_graph(4), goal=9).graph
    assert not nx.is_planar(graph)
    grown = linlay.hunt(lambda g: True, 1, 0, moves=f"{own}:subdivide", goal=4, jobs=1)
    assert nx.is_isomorphic(grown.graph, nx.complete_graph(4))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("planer -s 2", "unknown class 'planer' (did you mean 'planar'?)"),
        ("planar -s 2 --start K5", "the graph to start from is no planar graph"),
        ("planar -s 2 --moves own.py:to_k5", "to_k5 gave a graph that is no planar graph"),
        ("own.py:broken -s 2", "own.py, line 18: ZeroDivisionError"),
        ("planar -s 2 --constraints named.txt", "no rule may name the vertex a"),
        ("planar", "say how many pages"),
    ],
)
def test_bad_input_names_its_cause(cli, tmp_path, arguments, cause):
    (tmp_path / "own.py").write_text(OWN)
    (tmp_path / "named.txt").write_text("first(a)\n")
    run = cli("hunt", *arguments.split(), "-o", "g.dot", "-j", 1)
    assert (run.returncode, cause in run.stderr) == (2, True), run.stderr


def test_k_trees_are_recognised():
    for graph in nx.graph_atlas_g()[4:209]:
        for k in (2, 3):
            is_full = len(graph) >= k and graph.size() == k * len(graph) - k * (k + 1) // 2
            is_one = is_full and nx.is_chordal(graph) and nx.chordal_graph_treewidth(graph) <= k
            assert is_k_tree(graph, k) == is_one


def test_the_room_in_a_layout_is_what_the_definitions_give():
    for seed in range(20):
        graph = nx.gnm_random_graph(8, 9, seed)
        layout = linlay.heuristic(graph, 1, 1, order=Random(seed).sample(range(8), 8)).layout
        for vertex, reach in Room(layout).reach.items():
            for gap in range(9):
                order = [*layout.order[:gap], "new", *layout.order[gap:]]
                (new,) = spans_in(order, [(vertex, "new")])
                fits = any(
                    not any(
                        clash(new, old, page.kind == "stack") for old in spans_in(order, page.edges)
                    )
                    for page in layout.pages
                )
                assert reach >> gap & 1 == fits


@pytest.mark.slow
def test_a_hunt_runs_on_a_cluster(tmp_path):
    with dask_cluster(tmp_path) as (address, _):
        assert len(linlay.hunt("3tree", 2, goal=11, scheduler=address).graph) == 11
