"""Folders of proofs: claims with their lemmas, and the lower bounds of numbers."""

import json
import re
import shutil
from itertools import permutations
from random import Random

import networkx as nx
import pytest

import linlay
from linlay import constraints as c
from linlay.audit import audit
from linlay.audit.question import Question
from linlay.audit.rules import meaning, parsed
from linlay.audit.theorem import Witness
from linlay.layout.constraints.evaluation import holds
from linlay.layout.graph import as_indexed
from linlay.layout.model import Placement

SQUARE = nx.cycle_graph(4)
LADDER = nx.Graph([*SQUARE.edges, (0, "a"), ("a", "b"), ("b", "c"), ("c", 0)])
COPY = {1: "a", 2: "b", 3: "c"}
BOTH = c.between(2, 1, 3) & c.between("b", "a", "c")


@pytest.fixture(scope="module")
def lemma():
    return linlay.check_claim(SQUARE, c.between(2, 1, 3), 1, given=c.first(0))


@pytest.fixture(scope="module")
def bundle(lemma, tmp_path_factory):
    folder = tmp_path_factory.mktemp("claim")
    options = {"given": c.first(0), "lemmas": [lemma, lemma.on(COPY)], "proofs": folder}
    assert linlay.check_claim(LADDER, BOTH, 1, **options).verdict == "holds"
    return folder


def test_a_claim_is_audited_with_its_lemma_and_no_longer_assumes_it(bundle):
    result = audit(bundle, LADDER)
    assert [text.split(":")[0] for text in result.statements] == ["lemma-1", "claim"]
    assert result.statements[1].splitlines()[1:] == [
        "  first(0)",
        "also meets",
        "  between(2, 1, 3)",
        "  and between(b, a, c)",
        "A witness shows that there is such a layout.",
    ]
    assert audit(bundle / "claim", LADDER)
    assert audit(bundle, SQUARE).reason == "claim: the proof is about another graph"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"constraint": 0}, "does not give constraint 1"),
        ({"embedding": {"0": "0", "1": "a", "2": "0", "3": "c"}}, "does not give"),
        ({"embedding": {"0": "0", "1": "1", "2": "b", "3": "c"}}, "has no edge"),
        ({"embedding": {"0": "0", "1": "1", "2": "2", "3": "3"}}, "does not give constraint 3"),
        ({"proof": "claim"}, "uses itself"),
        ({"proof": "../lemma-1"}, "not beside the proof"),
    ],
)
def test_a_false_use_of_a_lemma_is_rejected(bundle, forge, change, cause):
    forgery = forge(bundle, "claim")
    forgery.manifest["lemmas"][1] |= change
    assert cause in forgery.reason()


def test_a_lemma_needs_its_proof(bundle, forge):
    forgery = forge(bundle, "claim")
    (forgery.path.parent / "lemma-1" / "proof.drat.gz").write_bytes(b"")
    assert forgery.reason() == "lemma-1: proof.drat.gz was cut or changed (SHA-256)"
    shutil.rmtree(forgery.path.parent / "lemma-1")
    assert forgery.reason() == "lemma-1: the file manifest.json is missing"


def _witness(manifest):
    return manifest["theorem"]["witnesses"][0]


@pytest.mark.parametrize(
    ("tamper", "cause"),
    [
        (lambda m: _witness(m).update(order=[*"0213abc"]), "witness 1 is no layout"),
        (lambda m: _witness(m)["order"].reverse(), "witness 1 does not meet the premises"),
        (lambda m: _witness(m)["order"].pop(), "witness 1 is of another graph"),
        (lambda m: _witness(m)["pages"].pop(), "witness 1 is of another graph"),
        (lambda m: m["theorem"]["witnesses"].clear(), "a witness is missing"),
        (lambda m: m["theorem"].pop("witnesses"), "damaged"),
        (lambda m: m["theorem"].update(witnessed="nothing"), "witnesses of nothing"),
        (lambda m: m["theorem"].update(version=2), "format that this version does not know"),
        (lambda m: m["constraints"].append("first(0)"), "denies no conclusion"),
        (lambda m: m["constraints"].append("not last(0)"), "witness 1 does not meet the premises"),
    ],
)
def test_a_false_witness_is_rejected(bundle, forge, tamper, cause):
    forgery = forge(bundle, "claim")
    tamper(forgery.manifest)
    assert cause in forgery.reason()


@pytest.mark.parametrize("spelling", ["(not {})", "((not {}))", "( not({}) )", "not({}) "])
def test_the_conclusion_is_the_opposite_of_the_denial_however_that_is_spelt(tmp_path, spelling):
    linlay.check_claim(SQUARE, c.between(2, 1, 3), 1, given=c.first(0), proofs=tmp_path, jobs=1)
    path = tmp_path / "claim" / "manifest.json"
    manifest = json.loads(path.read_text())
    manifest["constraints"][-1] = spelling.format("between(2, 1, 3)")
    path.write_text(json.dumps(manifest))
    (statement,) = audit(tmp_path).statements
    assert parsed(statement.splitlines()[3].strip()) == parsed("between(2, 1, 3)")


def test_a_proof_from_contradictory_premises_cannot_pass_for_a_theorem(tmp_path, forge):
    rules = [c.in_order(0, 2, 1, 3), ~c.first(0)]
    assert linlay.prove(SQUARE, 1, constraints=rules, folder=tmp_path / "no").status == "no"
    forgery = forge(tmp_path / "no")
    for order in permutations("0123"):
        witnesses = [{"order": [*order], "pages": ["stack1"] * 4}]
        forgery.manifest["theorem"] = {
            "version": 1,
            "witnessed": "premises",
            "witnesses": witnesses,
        }
        assert forgery.reason().startswith("witness 1")


def test_a_list_of_states_can_lose_none_and_gain_none(tmp_path, forge):
    assert linlay.terminal_states(SQUARE, range(4), 1, proofs=tmp_path / "states").count == 8
    (statement,) = audit(tmp_path / "states", SQUARE).statements
    assert statement.splitlines()[2] == "  or (in_order(0, 3, 2, 1))"
    assert statement.endswith("lists 8 states, and each has a witness.")
    shorter, longer, mixed = (forge(tmp_path / "states", "claim") for _ in range(3))
    rule = shorter.manifest["constraints"][0]
    shorter.manifest["constraints"][0] = rule.replace("(in_order(0, 1, 2, 3)) or ", "")
    del shorter.manifest["theorem"]["witnesses"][0]
    assert re.search("no symmetry|does not follow|changes the constraints", shorter.reason())
    longer.manifest["constraints"][0] = rule[:-1] + " or in_order(0, 2, 1, 3))"
    longer.manifest["theorem"]["witnesses"].append(_witness(longer.manifest))
    longer.reason()
    mixed.manifest["theorem"]["witnesses"].reverse()
    assert mixed.reason() == "witness 1 shows something else"


@pytest.mark.parametrize("seed", range(3))
def test_the_auditor_reads_a_witness_as_the_checker_does(seed):
    random, pages = Random(seed), ["free1", "free2"]
    graph = as_indexed(nx.gnm_random_graph(6, 8, seed=seed))
    question = Question([*"012345"], [[str(u), str(v)] for u, v in graph.edges], pages, None)
    rules = [c.forest("free1"), c.tree("free2"), c.star_forest("free1"), c.adjacent(0, 1)]
    rules += [c.local_pages(1, [0, 1]), c.contiguous(0, 1, 2), c.same_page(c.edges_inside(0, 1))]
    for _ in range(40):
        order, on = random.sample(range(6), 6), random.choices((0, 1), k=8)
        layout = Placement(order, on).to_layout(graph, ("free", "free"))
        listed = {"order": [*map(str, order)], "pages": [pages[page] for page in on]}
        witness = Witness.checked(question, listed, "it")
        for rule in (*rules, *(~rule for rule in rules)):
            formula = meaning(parsed(str(rule)), question, [])
            assert witness.meets(formula) == holds(rule, graph, layout)


def test_what_does_not_carry_over_to_a_larger_graph_is_no_lemma(lemma):
    local = linlay.check_claim(SQUARE, c.adjacent(0, 1) | c.adjacent(0, 3), 1)
    refuted = linlay.check_claim(SQUARE, c.first(0), 1)
    for given, stacks, cause in (
        (local, 1, "may speak only of the relative order"),
        (lemma, 2, "the same pages"),
        (lemma.on({1: "a"}), 1, "do not hold a copy"),
        (refuted, 1, "this one is refuted"),
        (c.first(0), 1, "a result of check_claim"),
    ):
        with pytest.raises(linlay.InputError, match=cause):
            linlay.check_claim(LADDER, BOTH, stacks, lemmas=[given])


@pytest.mark.parametrize(
    ("graph", "kind", "names"),
    [
        (nx.complete_graph(7), "mixed", ["1-stack-1-queue", "2-queues", "3-stacks"]),
        (nx.petersen_graph(), "stack", ["2-stacks"]),
        (nx.petersen_graph(), "track", ["3-tracks"]),
        (nx.balanced_tree(3, 2), "track", ["2-tracks"]),
        (nx.path_graph(2), "queue", ["0-pages"]),
    ],
)
def test_each_largest_refuted_count_of_pages_gets_a_proof(tmp_path, graph, kind, names):
    linlay.number(graph, kind, proofs=tmp_path, jobs=1)
    assert sorted(path.name for path in tmp_path.iterdir()) == names
    assert len(audit(tmp_path, graph).statements) == len(names)
