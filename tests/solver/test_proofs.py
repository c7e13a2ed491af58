import json
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from brute_force import random_graph
from dratify import check_proof, parse_dimacs
from pysat.formula import CNF
from pysat.solvers import Glucose4

import linlay
from linlay import constraints as c
from linlay.audit import audit
from linlay.runtime import cluster
from linlay.runtime.race import first_result
from linlay.runtime.turns import delayed, finish
from linlay.solver.portfolio import cubes as driver
from linlay.solver.problem.question import posed
from linlay.solver.proofs import certify, engines, folder
from linlay.solver.proofs import cluster as cubes
from linlay.solver.proofs.drat import drat_evidence
from linlay.solver.sat.engine import SatEngine


def accepted(folder, proof=None):
    formula = parse_dimacs((folder / "problem.cnf").read_text())
    return check_proof(formula, (folder / "proof.drat").read_text() if proof is None else proof).ok


@pytest.mark.parametrize(
    ("graph", "options"),
    [
        (nx.complete_graph(7), {"stacks": 1, "queues": 1}),
        (nx.complete_bipartite_graph(3, 3), {"stacks": 2}),
        (nx.complete_graph(5), {"stacks": 2, "symmetry": False}),
        (nx.complete_graph(4), {"queues": 1, "order": range(4)}),
        (nx.path_graph(2), {}),
        (nx.cycle_graph(4), {"stacks": 1, "constraints": c.forest()}),
    ],
)
def test_an_outside_checker_accepts_the_proof(tmp_path, graph, options):
    assert linlay.prove(graph, folder=tmp_path / "proof", **options).status == "no"
    assert accepted(tmp_path / "proof")
    assert audit(tmp_path / "proof", graph)


def test_it_rejects_a_damaged_proof(tmp_path):
    linlay.prove(nx.complete_graph(5), 2, symmetry=False, folder=tmp_path)
    lines = (tmp_path / "proof.drat").read_text().splitlines(keepends=True)
    assert not accepted(tmp_path, "".join(lines[len(lines) // 2 :]))
    assert not accepted(tmp_path, "0\n")


def test_the_manifest_justifies_exactly_the_clauses_that_symmetry_adds(tmp_path):
    graph = nx.complete_bipartite_graph(3, 3)
    graph.add_edges_from([(0, 6), (6, 7)])
    for name, symmetry in (("with", True), ("without", False)):
        linlay.prove(graph, 2, symmetry=symmetry, folder=tmp_path / name)
    full, plain = (
        CNF(from_file=str(tmp_path / name / "problem.cnf")).clauses for name in ("with", "without")
    )
    entries = json.loads((tmp_path / "with" / "manifest.json").read_text())["symmetry"]
    assert full == [plain[0], *(entry["clause"] for entry in entries), *plain[1:]]
    assert {entry["rule"] for entry in entries} == {
        "rotation",
        "reversal",
        "automorphism",
        "page swap",
    }
    for entry in (entry for entry in entries if entry["rule"] == "automorphism"):
        image = {int(u): int(v) for u, v in entry["automorphism"].items()}
        assert image[int(entry["before"][0])] == int(entry["before"][1])
        assert nx.utils.edges_equal(nx.relabel_nodes(graph, image).edges, graph.edges)
    assert json.loads((tmp_path / "without" / "manifest.json").read_text())["symmetry"] == []


def test_a_yes_writes_nothing_and_other_files_are_never_replaced(tmp_path):
    assert linlay.prove(nx.complete_graph(4), 2, folder=tmp_path / "proof").status == "yes"
    assert not list(tmp_path.iterdir())
    (tmp_path / "manifest.json").write_text("mine")
    with pytest.raises(linlay.InputError, match="holds other files"):
        linlay.prove(nx.complete_graph(5), 2, folder=tmp_path)
    assert (tmp_path / "manifest.json").read_text() == "mine"


@pytest.mark.parametrize(
    "template", ["c x\ns SATISFIABLE\nv {} 0\n", "SAT\r\n{} 0\r\n", "\ufeff{}"]
)
def test_an_outside_model_is_decoded_as_the_variable_map_says(tmp_path, template):
    formula = linlay.cnf(nx.petersen_graph(), 2, 1)
    formula.save(tmp_path / "p.cnf")
    with Glucose4(CNF(from_file=str(tmp_path / "p.cnf"))) as solver:
        assert solver.solve()
        model = solver.get_model()
    (tmp_path / "model").write_text(template.format(" ".join(map(str, model))))
    layout = formula.decode(tmp_path / "model").layout
    meaning, at = json.loads((tmp_path / "p.cnf.map.json").read_text()), layout.positions
    assert all(
        (at[int(u)] < at[int(v)]) == (literal in model) for u, v, literal in meaning["before"]
    )
    queued = {
        frozenset(map(int, e))
        for *e, page, lit in meaning["on_page"]
        if page == "queue1" and lit in model
    }
    assert queued == set(map(frozenset, layout.pages[2].edges))


@pytest.mark.parametrize(
    ("text", "cause"),
    [("v 1 2 3 0", "no model of this graph"), ("v 1 x", "line 1"), ("", "no model here")],
)
def test_a_wrong_model_is_refused(tmp_path, text, cause):
    (tmp_path / "model").write_text(text)
    with pytest.raises(linlay.InputError, match=cause):
        linlay.cnf(nx.complete_graph(6), 1, 1).decode(tmp_path / "model")


@pytest.fixture
def here(monkeypatch):
    """Work stays in this process, where it is quicker to start and where patches hold."""
    for module in (certify, cubes):
        monkeypatch.setattr(module, "first_result", lambda *call, **_: first_result(*call, True))
    monkeypatch.setattr(certify, "race", partial(certify.race, here=True))


def audited(graph, path, **options):
    """The manifest of a proof that has passed."""
    result = linlay.prove(graph, folder=path, **{"method": "any", "jobs": 1, **options})
    assert result.status == "no", result.reason
    verdict = audit(path, graph)
    assert verdict, verdict.reason
    return json.loads((path / "manifest.json").read_text())


def grid_with_chords(size):
    graph = nx.grid_2d_graph(size, size)
    graph.add_edges_from([((0, 0), (size - 1, size - 1)), ((0, size - 1), (size - 1, 0))])
    return graph


@pytest.mark.parametrize(
    ("graph", "options", "kind", "most_edges"),
    [
        (nx.lollipop_graph(9, 500), {"stacks": 2, "queues": 1}, "edge bound", 36),
        (nx.complete_bipartite_graph(8, 8), {"stacks": 2, "queues": 1}, "edge bound", 64),
        (
            nx.disjoint_union(
                nx.complete_bipartite_graph(7, 7), nx.circulant_graph(90, range(1, 5))
            ),
            {"stacks": 2, "queues": 1},
            "edge bound",
            49,
        ),
        (nx.complete_graph(9), {"deques": 2}, "edge bound", 36),
        (grid_with_chords(20), {"riques": 1}, "minor", 200),
        (nx.circulant_graph(600, [1, 300]), {"queues": 1}, "minor", 603),
        (nx.grid_2d_graph(3, 200), {"stacks": 1}, "minor", 700),
        (nx.complete_graph(40), {"queues": 19, "order": range(40)}, "conflicts", 20),
        (
            nx.gnm_random_graph(400, 700, seed=1),
            {"stacks": 1, "queues": 1, "order": range(400)},
            "drat",
            200,
        ),
        (nx.cycle_graph(600, nx.DiGraph), {"stacks": 2, "constraints": c.forward()}, "cycle", 0),
        (
            nx.path_graph(600),
            {"stacks": 1, "order": range(600), "constraints": c.last(0)},
            "cycle",
            0,
        ),
        (nx.DiGraph([(0, 1), (1, 1)]), {"stacks": 1, "constraints": c.forward()}, "drat", 0),
        (
            nx.path_graph(600),
            {
                "stacks": 2,
                "constraints": c.on_pages((0, 1), "stack1") & c.on_pages((0, 1), "stack2"),
            },
            "drat",
            1,
        ),
    ],
)
def test_a_cheap_no_has_small_evidence(tmp_path, here, graph, options, kind, most_edges):
    manifest = audited(graph, tmp_path, **options)
    assert manifest["evidence"]["kind"] == kind
    assert len(manifest["subgraph"]["edges"]) <= most_edges


def test_any_agrees_with_sat_and_each_no_passes_the_audit(tmp_path, here, monkeypatch):
    random, kinds = Random(0), set()
    monkeypatch.setattr(engines, "drat_evidence", lambda *a: delayed(10**6, drat_evidence(*a)))
    for _ in range(70):
        graph = nx.DiGraph(list(random_graph(random, random.randint(6, 9), 0.3, 0.7).edges))
        u, v = random.sample(sorted(graph), 2)
        rules = [
            c.matching("stack"),
            c.forward(),
            c.forest(),
            c.adjacent(u, v),
            ~c.tree(),
            c.first(u),
        ]
        options = {
            "pages": random.choices(["stack", "stack", "queue", "rique"], k=random.randint(1, 2)),
            "constraints": random.sample(rules, random.randint(0, 2)),
            "order": random.choice([None, None, None, sorted(graph)]),
        }
        if finish(SatEngine(posed(graph, **options).problem).solve()) is None:
            kinds.add(audited(graph, tmp_path / "proof", **options)["evidence"]["kind"])
        else:
            assert linlay.prove(graph, folder=tmp_path / "none", method="any", jobs=1, **options)
    assert kinds >= {"edge bound", "minor", "drat", "tree"}
    assert [path.name for path in tmp_path.iterdir()] == ["proof"]


def large_with_a_small_obstruction():
    graph = nx.convert_node_labels_to_integers(linlay.named_graph("goldner-harary"))
    nx.add_cycle(graph, range(10, 150))
    return graph


@pytest.mark.parametrize("method", ["sat", "any"])
def test_a_refuted_subgraph_stands_in_for_a_large_graph(tmp_path, here, method):
    manifest = audited(large_with_a_small_obstruction(), tmp_path, stacks=2, method=method)
    assert (len(manifest["vertices"]), len(manifest["subgraph"]["vertices"])) == (150, 11)
    if method == "sat":
        assert {path.name for path in tmp_path.iterdir()} == folder.SAT_FILES
        assert accepted(tmp_path)


@pytest.mark.slow
def test_the_dense_core_stands_in_for_a_large_block(tmp_path, here):
    graph = linlay.read_graph(Path(__file__).parents[2] / "benchmarks/frontier/no-3tree-200.dot")
    assert len(audited(graph, tmp_path, stacks=2, method="sat")["subgraph"]["vertices"]) < 100


def test_a_time_limit_names_the_other_method_and_keeps_the_old_proof(tmp_path):
    linlay.prove(nx.complete_graph(5), 2, folder=tmp_path / "proof", method="any")
    hard = nx.gnm_random_graph(30, 100, seed=1)
    result = linlay.prove(hard, 2, 1, folder=tmp_path / "proof", time_limit=0.3)
    assert (result.status, "--method any" in result.reason) == ("unknown", True)
    assert [path.name for path in tmp_path.iterdir()] == ["proof"]
    assert audit(tmp_path / "proof", nx.complete_graph(5))


def test_a_proof_past_the_size_limit_is_not_written(tmp_path, here, monkeypatch):
    monkeypatch.setattr(folder, "MAX_FILE", 0)
    graph = linlay.named_graph("goldner-harary")
    result = linlay.prove(graph, 2, folder=tmp_path / "proof", method="any")
    assert (result.status, "would unpack to more than" in result.reason) == ("unknown", True)
    assert not list(tmp_path.iterdir())


class Done:
    """A future, and a client whose one worker is this process."""

    status = "finished"

    def __init__(self, value=None):
        self.done, self.result = lambda: True, lambda: value

    def submit(self, task, pure, key):
        function, *arguments = task.call
        return Done(finish(function(*arguments, self.scratch)))


@pytest.mark.parametrize("rules", [(), c.forest()])
def test_the_subtrees_of_split_cubes_form_one_proof(tmp_path, here, monkeypatch, rules):
    client, graph = Done(), linlay.named_graph("goldner-harary")
    client.scratch = tmp_path
    monkeypatch.setattr(cluster, "connected", lambda address: nullcontext(client))
    monkeypatch.setattr(driver, "thread_count", lambda client: 1)
    monkeypatch.setattr(cubes, "by_any", lambda *_: cubes.OVER_BUDGET)
    monkeypatch.setattr(driver, "POLL_SECONDS", 0)
    whole = cubes.prove_cube

    def impatient(job, cube, scratch):
        budget = 0 if len(cube.order) < 3 + sum(cube.order) % 2 else job.budget
        monkeypatch.setattr(cubes, "is_searchable", lambda _: cube.order[-1:] != (job.vertices[1],))
        return whole(job._replace(budget=budget), cube, scratch)

    monkeypatch.setattr(cubes, "prove_cube", impatient)
    options = {"stacks": 2, "constraints": rules, "scheduler": "here", "symmetry": False}
    assert len(audited(graph, tmp_path / "proof", **options)["evidence"]["cubes"]) > 1
    assert linlay.prove(graph, 3, folder=tmp_path / "none", method="any", scheduler="here")
