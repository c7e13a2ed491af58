"""Each way of falsifying a proof is rejected, with its reason."""

import json
import shutil
import struct
from functools import partial
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from brute_force import PAGE_COUNTS, random_graph

import linlay
from linlay import constraints as c
from linlay.audit import audit, refutation
from linlay.audit import folder as reading
from linlay.layout.pages import page_kinds, page_names
from linlay.runtime.race import first_result
from linlay.runtime.turns import finish
from linlay.solver.problem.formula import FALSE
from linlay.solver.problem.question import Question
from linlay.solver.proofs import certify, tree
from linlay.solver.proofs.evidence import Part
from linlay.solver.proofs.folder import publish
from linlay.solver.proofs.manifest import manifest
from linlay.solver.sat import pages
from linlay.solver.sat.engine import SatEngine

K33 = nx.complete_bipartite_graph(3, 3)
TAILED = nx.Graph([*K33.edges, (0, 6), (6, 7)])
CASES = {
    "sat": (TAILED, {"stacks": 2}),
    "rules": (nx.cycle_graph(4), {"stacks": 1, "constraints": [c.first(0), c.adjacent(0, 2)]}),
    "bound": (nx.complete_graph(7), {"stacks": 1, "queues": 1, "method": "any"}),
    "minor": (nx.petersen_graph(), {"stacks": 2, "method": "any"}),
    "rainbow": (nx.complete_graph(6), {"queues": 2, "order": range(6), "method": "any"}),
    "star": (nx.star_graph(20), {"stacks": 14, "constraints": c.matching(), "method": "any"}),
    "forests": (nx.complete_graph(9), {"free": 4, "constraints": c.forest(), "method": "any"}),
    "cycle": (
        nx.cycle_graph(5, nx.DiGraph),
        {"stacks": 2, "constraints": c.forward(), "method": "any"},
    ),
}


def write_tree(folder, graph, stacks, queues, rules=()):
    """A proof by the search alone; false if the search does not say no."""
    question = Question.of(graph, page_kinds(stacks, queues), None, rules)
    (draft := folder.with_suffix(".draft")).mkdir()
    evidence = finish(tree.tree_evidence(Part(question.problem), "full", 0, draft))
    if evidence is not None:
        publish(manifest(question, evidence, packed=True), evidence.files, draft, folder)
    return evidence is not None


@pytest.fixture(scope="module")
def proofs(tmp_path_factory):
    top = tmp_path_factory.mktemp("proofs")
    for name, (graph, options) in CASES.items():
        assert linlay.prove(graph, folder=top / name, **options).status == "no"
    assert write_tree(top / "tree", linlay.named_graph("goldner-harary"), 2, 0)
    assert write_tree(top / "cubes", nx.wheel_graph(6), 2, 0, c.forest() & c.local_pages(1, 0))
    return top


@pytest.mark.parametrize("name", [*CASES, "tree", "cubes"])
def test_the_unchanged_proofs_are_valid(proofs, name):
    result = audit(proofs / name, CASES.get(name, [None])[0])
    assert result.valid, result.reason
    assert "has no layout on" in result.statements[0]


def test_a_proof_of_the_release_is_valid():
    folder = Path(__file__).parents[1] / "release" / "9621b5f" / "stored" / "k5-proof"
    assert audit(folder).statements == (
        "The graph with 5 vertices and 10 edges has no layout on 2 stacks.",
    )


@pytest.mark.parametrize("name", CASES)
def test_another_graph_is_noticed(proofs, name):
    graph = CASES[name][0].copy()
    graph.remove_edge(*next(iter(graph.edges)))
    assert audit(proofs / name, graph).reason == "the proof is about another graph"


def test_other_directions_matter_only_to_a_rule_about_them(proofs):
    assert not audit(proofs / "cycle", CASES["cycle"][0].reverse())
    assert audit(proofs / "sat", nx.DiGraph((v, u) for u, v in TAILED.edges))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("sat", "false automorphism"),
        ("bound", "has no edge"),
        ("minor", "has no edge"),
        ("tree", "false automorphism"),
    ],
)
def test_a_dropped_edge_is_rejected(proofs, forge, name, cause):
    forgery = forge(proofs / name)
    dropped = forgery.manifest.get("subgraph", forgery.manifest)["edges"][1]
    forgery.manifest["edges"] = [e for e in forgery.manifest["edges"] if {*e} != {*dropped}]
    assert cause in forgery.reason()


@pytest.mark.parametrize(
    ("name", "page", "cause"),
    [
        ("sat", "stack3", "is about other pages|does not say|does not follow"),
        ("rules", "stack2", "does not follow from the question"),
        ("bound", "stack2", "do not break the edge bound"),
        ("minor", "queue1", "can hold graphs that are not planar"),
        ("rainbow", "queue3", "one edge more than there are pages"),
        ("tree", "stack3", "missing branch"),
        ("star", "stack15", "the edges can share the pages"),
        ("forests", "free5", "forests may be enough"),
    ],
)
def test_a_further_page_is_rejected(proofs, forge, name, page, cause):
    forgery = forge(proofs / name)
    forgery.manifest["pages"].append(page)
    assert any(words in forgery.reason() for words in cause.split("|"))


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("rules", "does not follow"),
        ("cubes", "does not follow"),
        ("cycle", "no such cycle"),
        ("star", "can share"),
        ("forests", "may be enough"),
    ],
)
def test_a_dropped_rule_is_rejected(proofs, forge, name, cause):
    forgery = forge(proofs / name)
    forgery.manifest["constraints"].pop()
    assert cause in forgery.reason()


def test_a_dropped_or_changed_order_is_rejected(proofs, forge):
    for order, cause in ((None, "need a fixed order"), ([*"021345"], "can share a queue")):
        forgery = forge(proofs / "rainbow")
        forgery.manifest["order"] = order
        assert cause in forgery.reason()


def test_false_branch_sets_are_rejected(proofs, forge):
    forgery = forge(proofs / "minor")
    sets = forgery.manifest["evidence"]["branch sets"]
    sets[0].append(sets[1][0])
    assert "meet, or one is not connected" in forgery.reason()
    sets[0].pop()
    max(sets, key=len).pop()
    assert "form no minor" in forgery.reason()


def swap(u, v, before=None):
    return {"rule": "automorphism", "before": before or [u, v], "automorphism": {u: v, v: u}}


def rule(name, u, v):
    return {"rule": name, "before": [u, v]}


@pytest.mark.parametrize(
    ("name", "entries", "cause"),
    [
        ("sat", [swap("1", "3")], "false automorphism"),
        ("sat", [swap("1", "2", ["1", "3"])], "maps '1' to another vertex"),
        ("rules", [swap("0", "2")], "changes the constraints"),
        ("rules", [rule("rotation", "1", "0")], "rotation is a symmetry only"),
        ("rules", [rule("reversal", "1", "3")], "reversal is no symmetry"),
        # Each of these rules is sound alone.
        ("sat", [swap("1", "2"), swap("2", "1")], "undoes another"),
        ("sat", [rule("reversal", "2", "1"), swap("1", "2")], "undoes another"),
        ("sat", [rule("rotation", "2", "1"), swap("1", "2")], "undoes another"),
        ("sat", [rule("rotation", "2", "1"), rule("reversal", "1", "2")], "undoes another"),
        ("sat", [rule("rotation", "2", "1"), rule("rotation", "1", "2")], "undoes another"),
        ("sat", [rule("reversal", "0", "1"), rule("reversal", "2", "3")], "undoes another"),
        ("sat", [rule("reversal", "0", "1"), rule("reversal", "0", "3")], "undoes another"),
        ("sat", [swap("3", "4"), swap("4", "5")], "undoes another"),
    ],
)
def test_unsound_symmetry_is_rejected(proofs, forge, name, entries, cause):
    forgery = forge(proofs / name)
    forgery.manifest["symmetry"] = entries
    assert cause in forgery.reason()


def test_page_swaps_that_undo_each_other_are_rejected(proofs, forge):
    forgery = forge(proofs / "sat")
    first = next(e for e in forgery.manifest["symmetry"] if e["rule"] == "page swap")
    opposite = {**first, "pages": first["pages"][::-1], "clause": [-first["clause"][0]]}
    forgery.manifest["symmetry"].append(opposite)
    assert "undoes another swap" in forgery.reason()


def test_a_symmetry_clause_needs_its_rule(proofs, forge):
    forgery = forge(proofs / "sat")
    forgery.manifest["symmetry"][0]["clause"][0] *= -1
    assert "does not say what its rule says" in forgery.reason()
    forgery.manifest["symmetry"] = []
    assert "does not follow from the question" in forgery.reason()


@pytest.mark.parametrize("clause", [[], [-1], [2, 3], [9999]])
def test_an_extra_clause_is_rejected(proofs, forge, clause):
    forgery = forge(proofs / "sat")
    forgery.add_clause(clause)
    assert f"the clause ({' '.join(map(str, clause))}) of problem.cnf" in forgery.reason()


def test_a_false_meaning_of_a_variable_is_rejected(proofs, forge):
    forgery = forge(proofs / "sat")
    names = json.loads(forgery.read("variables.json"))
    names["before"][0][2] *= -1
    forgery.write("variables.json", json.dumps(names).encode())
    assert "another meaning" in forgery.reason()


def test_a_missing_branch_is_rejected(proofs, forge):
    forgery = forge(proofs / "tree")
    nodes = [node for (node,) in struct.iter_unpack("<Q", forgery.read("tree.bin.gz"))]
    leaf = next(i for i, node in enumerate(nodes) if node < 256)  # its parent's first child
    gaps = nodes[leaf - 1] >> 8
    nodes[leaf - 1 : leaf + 1] = [nodes[leaf - 1] - ((gaps & -gaps) << 8)]
    forgery.write("tree.bin.gz", struct.pack(f"<{len(nodes)}Q", *nodes))
    assert "missing branch: the tree does not rule out the order" in forgery.reason()


def test_a_cube_without_a_proof_is_rejected(proofs, forge):
    forgery = forge(proofs / "cubes")
    forgery.manifest["evidence"]["cubes"] = []
    assert "a cube of the tree has no DRAT proof" in forgery.reason()


@pytest.mark.parametrize(
    ("name", "file", "size", "cause"),
    [
        ("sat", "proof.drat", 0, "never derives the empty clause"),
        ("sat", "proof.drat", -1, "cut off within a line"),
        ("sat", "problem.cnf", 1000, "cut off|does not have the clauses"),
        ("tree", "tree.bin.gz", -8, "ends before its last node"),
        ("tree", "tree.bin.gz", -3, "cut off within a node"),
    ],
)
def test_a_cut_file_is_rejected(proofs, forge, name, file, size, cause):
    forgery = forge(proofs / name)
    content = forgery.read(file)
    (forgery.path / file).write_bytes((forgery.path / file).read_bytes()[:size])
    assert forgery.reason() == f"{file} was cut or changed (SHA-256)"
    forgery.write(file, content[:size])
    assert any(words in forgery.reason() for words in cause.split("|"))
    (forgery.path / file).unlink()
    assert forgery.reason() == f"the file {file} is missing"


@pytest.mark.parametrize("held", [0, refutation.HELD_LITERALS])
def test_both_drat_checkers_accept_the_proof_and_no_shortcut(proofs, forge, monkeypatch, held):
    monkeypatch.setattr(refutation, "HELD_LITERALS", held)
    assert audit(proofs / "sat")
    forgery = forge(proofs / "sat")
    for steps, cause in ((b"0\n", "no refutation, step 1"), (b"9" * 12 + b" 0\n", "out of range")):
        forgery.write("proof.drat", steps)
        assert cause in forgery.reason()


@pytest.mark.parametrize("name", [*CASES, "tree", "cubes"])
def test_a_damaged_manifest_is_rejected_without_a_crash(proofs, forge, name):
    forgery = forge(proofs / name)
    for key in ("vertices", "edges", "pages", "constraints", "format", "evidence"):
        for value in (None, 7, [[None]], {"a": 1}):
            kept, forgery.manifest[key] = forgery.manifest[key], value
            assert forgery.reason()
            forgery.manifest[key] = kept
    for text in ("", "[]", "[" * 100_000, '{"format": 1'):
        (forgery.path / "manifest.json").write_text(text)
        assert "damaged" in audit(forgery.path).reason


def test_an_oversized_folder_is_refused(proofs, forge, monkeypatch):
    forgery = forge(proofs / "cubes")
    forgery.write("problem.cnf.gz", b"c\n" * 100_000)
    monkeypatch.setattr(reading, "MAX_FILE", 50_000)
    assert forgery.reason() == "problem.cnf unpacks to more than 50,000 bytes"
    monkeypatch.setattr(reading, "MAX_JSON", 100)
    assert forgery.reason() == "manifest.json has more than 100 bytes"


def test_a_folder_without_a_proof_is_invalid(tmp_path):
    assert audit(tmp_path).reason == "the file manifest.json is missing"
    (tmp_path / "empty").mkdir()
    assert audit(tmp_path).reason == "empty: the file manifest.json is missing"
    assert "cannot be read" in audit(tmp_path / "none").reason


def test_a_constraint_is_never_run(proofs, forge, tmp_path):
    forgery = forge(proofs / "rules")
    forgery.manifest["constraints"] = [f"open({json.dumps(str(tmp_path / 'ran'))}, w)"]
    assert forgery.reason()
    assert not (tmp_path / "ran").exists()


def test_the_tree_of_all_orders_passes_exactly_if_there_is_no_layout(proofs, forge):
    random, seen, forgery = Random(1), set(), forge(proofs / "tree")
    forgery.write("tree.bin.gz", b"".join(full_tree(0, 5)))
    for _ in range(60):
        graph, kinds = random_graph(random, 6, 0.4), page_kinds(*random.choice(PAGE_COUNTS))
        edge = next(iter(graph.edges))
        rules = random.choice([[], [c.matching()], [c.first(0), c.on_stack(edge)]])
        forgery.manifest |= {
            "vertices": [*map(str, graph)],
            "edges": [[str(u), str(v)] for u, v in graph.edges],
            "pages": page_names(kinds),
            "constraints": [*map(str, rules)],
            "symmetry": [],
        }
        (forgery.path / "manifest.json").write_text(json.dumps(forgery.manifest))
        engine = SatEngine(Question.of(graph, kinds, None, rules).problem)
        if engine.encoding.problem.formula != FALSE:
            seen.add(valid := audit(forgery.path).valid)
            assert valid == (finish(engine.solve()) is None)
    assert seen == {True, False}


def full_tree(depth, last):
    gaps = 0 if depth == last else depth + 1
    yield struct.pack("<Q", depth | (2**gaps - 1) << 8)
    for _ in range(gaps):
        yield from full_tree(depth + 1, last)


def test_a_search_that_wrongly_says_no_does_not_pass(tmp_path, monkeypatch):
    graph, search = linlay.named_graph("goldner-harary"), tree.InsertionSearch

    def blind_to_a_page(problem, precedences, **options):
        return search(type(problem)(problem.graph, problem.kinds[:2]), precedences, **options)

    assert not write_tree(tmp_path / "sound", graph, 3, 0)
    monkeypatch.setattr(tree, "InsertionSearch", blind_to_a_page)
    assert write_tree(tmp_path / "wrong", graph, 3, 0)
    assert "missing branch" in audit(tmp_path / "wrong").reason


def test_an_encoding_that_wrongly_says_no_does_not_pass(tmp_path, monkeypatch):
    monkeypatch.setattr(certify, "first_result", partial(first_result, here=True))
    monkeypatch.setitem(pages.PATTERNS, "queue", pages.crossing_patterns)
    assert linlay.prove(K33, queues=2, folder=tmp_path).status == "no"
    assert "does not follow from the question" in audit(tmp_path).reason


@pytest.mark.parametrize("held", [0, 1000])
def test_deleting_the_reason_of_a_literal_proves_nothing(proofs, forge, monkeypatch, held):
    monkeypatch.setattr(refutation, "HELD_LITERALS", held)
    forgery = forge(proofs / "sat")
    forgery.manifest = {"format": 1, "vertices": ["a", "b"], "edges": [["a", "b"]], "order": None}
    forgery.manifest |= {"pages": ["stack1", "stack2"], "constraints": [], "symmetry": []}
    forgery.manifest["sha256"] = {}
    forgery.write("problem.cnf", b"p cnf 1 1\n1 0\n")
    forgery.write("proof.drat", b"2 -1 0\nd 2 -1 0\n-2 0\n0\n")
    assert "is no refutation" in forgery.reason()


@pytest.mark.parametrize("spelling", ["\uff46orward()", "[forward]"])
def test_a_rule_in_disguise_is_rejected(proofs, forge, spelling):
    forgery = forge(proofs / "cycle")
    forgery.manifest["constraints"] = [spelling]
    assert "constraint" in forgery.reason()


def test_an_arc_must_be_an_edge(proofs, forge):
    forgery = forge(proofs / "cycle")
    forgery.manifest["edges"].pop()
    assert forgery.reason() == "an arc is no edge"


def test_an_example_must_keep_the_order(tmp_path, forge):
    graph = nx.Graph(["ac", "bd"])
    linlay.prove(graph, 1, order="abcd", folder=tmp_path / "proof")
    forgery = forge(tmp_path / "proof")
    forgery.manifest["example"] = {"order": [*"acbd"], "pages": ["stack1", "stack1"]}
    assert forgery.reason() == "the example is in another order"


def test_the_name_of_a_folder_cannot_pass_for_a_statement(proofs, tmp_path):
    shutil.copytree(proofs / "bound", tmp_path / "K7 has no layout on 9 stacks, and")
    assert "is no name for a proof" in audit(tmp_path).reason


def test_a_loop_that_the_proof_lacks_is_noticed(tmp_path):
    graph, rule = nx.DiGraph(["ab"]), ~c.forward_as_written()
    linlay.prove(graph, 1, order="ab", constraints=rule, folder=tmp_path)
    assert audit(tmp_path, graph)
    assert not audit(tmp_path, nx.DiGraph(["ab", "aa"]))
