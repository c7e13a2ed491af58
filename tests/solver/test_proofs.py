import json

import networkx as nx
import pytest
from dratify import check_proof, parse_dimacs
from pysat.formula import CNF
from pysat.solvers import Glucose4

import linlay
from linlay import constraints as c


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
