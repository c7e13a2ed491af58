import json
import os
import threading
from itertools import permutations, product
from random import Random

import networkx as nx
import pytest
from dask_cluster import dask_cluster, wait_until

import linlay
from linlay import constraints as c
from linlay.layout.pages import page_kinds
from linlay.runtime.cluster import connected
from linlay.solver.portfolio.settings import Settings
from linlay.solver.problem.breaking import symmetry_breaking
from linlay.solver.problem.question import Question
from linlay.solver.recognition import cluster as cubes


@pytest.mark.parametrize(
    "graph", [nx.path_graph(4), nx.cycle_graph(4), nx.Graph([(0, 1), (2, 3), (3, 4)])]
)
@pytest.mark.parametrize("symmetry", ["none", "full"])
def test_the_leaves_are_exactly_the_layouts_that_symmetry_breaking_admits(graph, symmetry):
    problem = Question.of(graph, page_kinds(1, 1)).problem
    breaking = symmetry_breaking(problem, symmetry)
    job = cubes.Job(os.urandom(8), problem, breaking, list(graph)[::-1], Settings())
    waiting, leaves = [cubes.Cube()], []
    while waiting:
        cube = waiting.pop()
        split = cubes.children(cube, job)
        waiting, leaves = waiting + (split or []), leaves + [cube] * (split is None)
    rules = list(breaking.precedences(len(graph)))
    orders = [o for o in permutations(graph) if all(o.index(u) < o.index(v) for u, v in rules)]
    assert sorted(leaves) == sorted(product(orders, product(range(2), repeat=graph.size())))


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with dask_cluster(tmp_path_factory.mktemp("cluster")) as running:
        yield running


@pytest.mark.slow
def test_a_cluster_gives_the_local_answers(cluster):
    random, seen = Random(0), set()
    for engine, options in [("auto", {}), ("sat", {}), ("auto", {"constraints": c.first(0)})] * 2:
        graph = nx.gnm_random_graph(11, random.randint(28, 36), seed=random.getrandbits(30))
        result = linlay.check(graph, 1, 1, engine=engine, scheduler=cluster[0], **options)
        assert result.status == linlay.check(graph, 1, 1, **options).status
        assert result.status == "yes" or result.reason.startswith("every cube refuted")
        seen.add(result.status)
    assert seen == {"yes", "no"}
    fixed = linlay.check(
        nx.complete_bipartite_graph(5, 5), 2, 1, order=range(10), scheduler=cluster[0]
    )
    assert (
        fixed.status
        == linlay.check(nx.complete_bipartite_graph(5, 5), 2, 1, order=range(10)).status
    )


def test_slow_cubes_are_split_again(cluster, monkeypatch):
    graph = nx.gnm_random_graph(11, 32, seed=1)
    counts = []
    for budget in (cubes.CUBE_BUDGET, 15_000):
        monkeypatch.setattr(cubes, "CUBE_BUDGET", budget)
        result = linlay.check(graph, 1, 1, engine="sat", scheduler=cluster[0])
        assert result.status == "no"
        counts.append(int(result.reason.split()[3]))
    assert counts[0] < counts[1]


def test_refuted_cubes_survive_in_a_checkpoint(cluster, monkeypatch, tmp_path):
    graph, path, stops = nx.gnm_random_graph(11, 32, seed=1), tmp_path / "run", [0]
    options = {"engine": "sat", "scheduler": cluster[0], "checkpoint": path}
    monkeypatch.setattr(cubes, "CUBE_BUDGET", 15_000)
    monkeypatch.setattr("linlay.solver.portfolio.checkpoint.SAVE_SECONDS", 0)

    def stop_after_a_refuted_cube(progress):
        for refuted, _ in json.loads(path.read_text())["state"].get("cubes", {}).values():
            if refuted > stops[-1] and len(stops) < 3:
                stops.append(refuted)
                raise InterruptedError

    with pytest.raises(InterruptedError):
        linlay.check(graph, 1, 1, **options, progress=stop_after_a_refuted_cube)
    ((refuted, still_open),) = json.loads(path.read_text())["state"]["cubes"].values()
    assert refuted >= stops[1] > 0
    assert [[], []] not in still_open
    result = linlay.check(graph, 1, 1, **options)
    assert (result.status, int(result.reason.split()[3]) >= refuted) == ("no", True)


def test_open_cubes_at_the_time_limit_are_unknown(cluster):
    options = {"engine": "sat", "symmetry": False, "time_limit": 1.5}
    assert (
        linlay.check(nx.complete_graph(14), 3, 2, scheduler=cluster[0], **options).status
        == "unknown"
    )


def test_the_answer_survives_a_killed_worker(cluster):
    address, processes = cluster

    def kill_one_at_work():
        with connected(address) as client:
            wait_until(lambda: all(client.processing().values()))
        processes[-1].kill()

    killer = threading.Thread(target=kill_one_at_work)
    killer.start()
    graph = nx.gnm_random_graph(14, 42, seed=1)
    result = linlay.check(graph, 1, 1, engine="sat", scheduler=address)
    killer.join()
    assert processes[-1].wait(30) < 0
    assert result.status == linlay.check(graph, 1, 1).status == "no"
