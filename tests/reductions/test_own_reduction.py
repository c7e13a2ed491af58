"""Testing a user's reduction."""

import json

import networkx as nx
import pytest
from brute_force import has_layout
from dask_cluster import dask_cluster

import linlay

SOURCE = """
import linlay, networkx as nx

def cone(graph):
    graph.add_edges_from([("apex", v) for v in graph])
    return graph

def same(graph):
    print("chatter")
    return graph

def published(graph):
    return linlay.reduce("two-stack", graph, gadget="published").graph

def fragile(graph):
    return graph.subgraph(v for v in graph if 1 / (graph.degree(v) - 2))

def mirror(graph, layout):
    return layout.order[::-1]

def forgetful(graph, layout):
    return sorted(graph)
"""


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.py").write_text(SOURCE)
    return tmp_path / "mine.py"


@pytest.mark.slow
def test_a_counterexample_is_real_and_no_part_of_it_is_one():
    """Only random sources are large enough to show this fault."""

    def drops_late(graph):
        return nx.empty_graph(1) if len(graph) >= 8 else graph

    result = linlay.check_reduction(
        drops_late, "stack=1", "stack=1", up_to=9, connected=True, time_for_each=None
    )
    source, target = result.counterexample.source, result.counterexample.target
    assert (result.verdict, bool(result), source.status, target.status) == (
        "refuted",
        False,
        "no",
        "yes",
    )
    graph = source.graph.to_networkx()
    assert (len(graph), nx.is_connected(graph), bool(linlay.check(graph, 1))) == (8, True, False)
    for edge in graph.edges:
        smaller = nx.restricted_view(graph, [], [edge])
        assert not nx.is_connected(smaller) or linlay.check(smaller, 1)


@pytest.mark.slow
def test_a_right_reduction_holds_only_on_samples(mine, cli):
    """A graph is outerplanar exactly if it is planar with a universal vertex."""
    run = cli("reduce", "mine.py:cone", "--from", "stack=1", "--to", "stack=2", "--test", 5)
    assert run.returncode == 0
    fitting = sum(has_layout(g, 1, 0) for g in nx.graph_atlas_g()[1:53])
    assert f"52 of 52 sources with up to 5 vertices; {fitting} of them have" in run.stdout
    assert "Samples prove nothing" in run.stdout
    result = linlay.check_reduction(f"{mine}:cone", "stack=1", "stack=2", up_to=2)
    with pytest.raises(linlay.InputError, match="prove nothing"):
        bool(result)


@pytest.mark.slow
def test_the_command_shows_and_saves_both_sides(mine, cli, tmp_path):
    pages = ("--from", "stack=1", "--to", "queue=1")
    run = cli(
        "reduce", "mine.py:same", *pages, "--test", 5, "--json", "--save", "x", "--draw", "x.svg"
    )
    found = json.loads(run.stdout)["counterexample"]
    assert (run.returncode, found["fault"], (tmp_path / "x.svg").exists()) == (1, "answers", True)
    graph = linlay.read_graph(tmp_path / "x" / "source.dot")
    assert nx.utils.edges_equal(graph.edges, map(tuple, found["edges"]))
    assert (
        has_layout(graph, 1, 0) == (found["source"]["status"] == "yes") != has_layout(graph, 0, 1)
    )


@pytest.mark.slow
def test_the_published_reduction_is_found_wrong(mine):
    result = linlay.check_reduction(f"{mine}:published", "stack=2", "stack=2,queue=1", up_to=6)
    source, target = result.counterexample.source, result.counterexample.target
    assert not nx.is_planar(source.graph.to_networkx())
    assert linlay.verify(target.graph, target.layout).valid


@pytest.mark.parametrize("which", ["lift", "extract"])
def test_lift_and_extract_must_give_layouts(mine, which):
    asked = (f"{mine}:same", "stack=1", "stack=1")
    assert linlay.check_reduction(*asked, up_to=4, **{which: f"{mine}:mirror"}).verdict == "holds"
    found = linlay.check_reduction(*asked, up_to=5, **{which: f"{mine}:forgetful"}).counterexample
    assert (found.fault, found.source.graph.n, found.source.graph.m) == (which, 4, 2)

    def on_two_stacks(graph, layout):
        return linlay.Layout(layout.order, tuple(linlay.Page("stack", (e,)) for e in graph.edges))

    found = linlay.check_reduction(*asked, up_to=3, **{which: on_two_stacks}).counterexample
    assert "needs other pages than 1 stack" in found.reason


@pytest.mark.slow
def test_a_built_in_reduction_is_tested_with_its_maps(cli):
    assert cli("reduce", "add-queue", "-s", 1, "--test", 4).returncode == 0


def test_an_error_is_the_users_and_names_its_source(mine):
    with pytest.raises(linlay.InputError, match=r"mine.py, line 16: ZeroDivision.* edges \d--\d"):
        linlay.check_reduction(f"{mine}:fragile", "stack=1", "stack=1", up_to=4)
    with pytest.raises(linlay.InputError, match="returned NoneType, not a graph"):
        linlay.check_reduction(lambda graph: None, "stack=1", "stack=1", up_to=4)


@pytest.mark.slow
def test_a_test_resumes_unless_the_function_has_changed(mine, tmp_path):
    asked, rows = (f"{mine}:cone", "stack=1", "stack=2"), tmp_path / "rows"
    assert linlay.check_reduction(*asked, up_to=5, time_limit=0).verdict == "unknown"
    assert linlay.check_reduction(*asked, up_to=5, checkpoint=rows).tested == 52
    rows.write_bytes(rows.read_bytes()[:-1])  # as a kill leaves it
    assert linlay.check_reduction(*asked, up_to=5, checkpoint=rows).verdict == "holds"
    assert sorted(json.loads(row)["source"] for row in rows.read_text().splitlines()) == [
        *range(52)
    ]
    mine.write_text(SOURCE.replace('"apex", v', '"apex", 0'))
    with pytest.raises(linlay.InputError, match="the code of function was"):
        linlay.check_reduction(*asked, up_to=5, checkpoint=rows)


def test_a_source_that_runs_out_of_time_leaves_the_test_unknown(mine):
    result = linlay.check_reduction(f"{mine}:cone", "stack=1", "stack=2", up_to=3, time_for_each=0)
    assert (result.verdict, result.tested, result.undecided) == ("unknown", 0, 7)


@pytest.mark.slow
def test_a_cluster_runs_a_function_that_it_cannot_import(mine, tmp_path):
    with dask_cluster(tmp_path) as (address, _):
        for function in (f"{mine}:same", lambda graph: graph):
            asked = {"up_to": 5, "scheduler": address}
            assert (
                linlay.check_reduction(function, "stack=1", "queue=1", **asked).verdict == "refuted"
            )
