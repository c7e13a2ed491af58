import json
from dataclasses import replace
from itertools import pairwise
from random import Random

import networkx as nx
import pytest
from dratify import check_proof, parse_dimacs
from reductions.exhaustively import random_rule, verdict

import linlay
from linlay import constraints as c
from linlay.audit import audit
from linlay.reductions.gadgets import REPAIR_EDGES, double_k8, k8, positioning_gadget, two_k8
from linlay.reductions.paper.samples import CLAIMS_FILE
from linlay.reductions.report import ClaimChecker
from linlay.runtime.deadline import Deadline

REFUTED = {"double-k8", "inside-vertex", "positioning", "reduction"}


@pytest.mark.slow
def test_the_verdicts_and_the_numbers_of_orders():
    report = linlay.gadgets()
    claims = {claim.id: claim for claim in report.claims}
    assert len(claims) == 17
    assert {name: claim.verdict for name, claim in claims.items()} == {
        name: "refuted" if name in REFUTED else "holds" for name in claims
    }
    assert {name: claim.orders for name, claim in claims.items() if claim.orders} == {
        "two-k8": (2, 2),
        "double-k8": (2, 2),
        "no-interleaving": (4, 3),
        "positioning": (5, 3),
        "repaired-positioning": (2, 1),
    }
    for name in REFUTED:
        assert linlay.verify(claims[name].result.graph, claims[name].result.layout)
    assert (report.decided, report.repair_fails, report.unexpected) == (True, False, ())
    with pytest.raises(linlay.InputError, match="samples"):
        bool(claims["add-queue"])


def test_k8_has_32_assignments_apart_from_the_edges_that_never_matter():
    gadget = k8()
    v = gadget.cliques[0]
    graph = gadget.graph
    graph.remove_edges_from([*pairwise(v), (v[0], v[-1])])
    assert linlay.enumerate(graph, 2, 1, order=v, whole=True, count_only=True).count == 32


def test_the_gadgets_have_the_stated_sizes():
    assert (double_k8().indexed.n, double_k8().indexed.m) == (14, 56)
    assert nx.is_isomorphic(double_k8().graph, linlay.named_graph("double-k8"))
    assert [positioning_gadget(repair).indexed.m for repair in ((), REPAIR_EDGES)] == [116, 119]


def test_the_shipped_file_has_the_same_gadgets_as_the_builders():
    graphs = {claim.id: claim.graph.to_networkx() for claim in linlay.read_claims(CLAIMS_FILE)}
    built = {"k8": k8(), "two-k8": two_k8(), "double-k8": double_k8()}
    built |= {"positioning": positioning_gadget(()), "repaired-positioning": positioning_gadget()}
    assert all(nx.utils.graphs_equal(graphs[name], built[name].graph) for name in built)


@pytest.mark.parametrize(
    ("missing", "failing"),
    [
        (("Lz", "Rw"), {"repaired-anchor", "repaired-confinement"}),
        (("Lw", "Rz"), {"repaired-anchor", "repaired-confinement"}),
        (("U", "La0"), {"repaired-positioning", "repaired-anchor"}),
    ],
)
@pytest.mark.slow
def test_each_repair_edge_is_needed(missing, failing):
    claims = linlay.read_claims(CLAIMS_FILE)
    for number, claim in enumerate(claims):
        if claim.id.startswith("repaired-"):
            graph = claim.graph.to_networkx()
            graph.remove_edge(*missing)
            claims[number] = replace(claim, graph=graph, count_orders=False)
    checker = ClaimChecker(claims, Deadline.after(None))
    names = [claim.id for claim in claims if claim.id.startswith("repaired-")]
    assert {name for name in names if not checker.checked(name)} == failing


def test_a_claim_without_a_layout_for_its_premises_is_vacuous():
    square = nx.cycle_graph(4)
    assert (
        linlay.check_claim(square, c.first(0), 1, given=c.in_order(0, 2, 1, 3)).verdict == "vacuous"
    )
    assert linlay.check_claim(nx.complete_graph(4), c.first(0), 1).verdict == "vacuous"


def test_symmetries_that_break_the_claim_are_not_used():
    """Breaking all of K4's symmetry would put 0 first, and make each of these hold."""
    for claim in (
        c.first(0),
        c.before(0, 1),
        c.on_pages((0, 2), "stack1"),
        c.different_pages((0, 2), (1, 3)),
    ):
        result = linlay.check_claim(nx.complete_graph(4), claim, 2)
        assert result.verdict == "refuted"
        assert not linlay.verify(nx.complete_graph(4), result.layout, claim)
        assert set(result.marked) == set(claim.vertices())


def test_without_time_every_claim_is_unknown():
    assert {claim.verdict for claim in linlay.gadgets(time_limit=0).claims} == {"unknown"}


def test_claims_that_hold_are_exported_as_proofs(tmp_path):
    linlay.gadgets(["k8", "double-k8"], proofs=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["k8"]
    assert audit(tmp_path, k8().graph)
    formula = parse_dimacs((tmp_path / "k8" / "problem.cnf").read_text())
    assert check_proof(formula, (tmp_path / "k8" / "proof.drat").read_text()).ok
    assert json.loads((tmp_path / "k8" / "manifest.json").read_text())["constraints"][
        -1
    ].startswith("not")


def test_only_what_is_proved_is_true():
    square, claim = nx.cycle_graph(4), c.between(2, 1, 3)
    assert linlay.check_claim(square, claim, 1, given=c.first(0))
    assert not linlay.check_claim(square, claim, 1)
    assert not linlay.check_claim(square, claim, 1, given=c.in_order(0, 2, 1, 3))
    mixed = linlay.gadgets(["k8", "inside-vertex"])
    assert [bool(checked) for checked in mixed.claims] == [True, False]
    assert not mixed
    assert linlay.gadgets(["k8"])
    late = linlay.gadgets(["k8"], time_limit=0)
    for result in (late, late.claims[0], late.claims[0].result):
        with pytest.raises(linlay.InputError, match="unknown"):
            bool(result)


@pytest.mark.parametrize(
    ("conclusion", "failed", "edges"),
    [
        (c.first(0) & c.between([1, 3], 0, 2), "between(3, 0, 2)", []),
        (c.first(0) & c.in_order(0, [1, 3], 2), "before(3, 2)", []),
        (c.on_stack(c.edges_at(0)), "on_pages(0--2, stack)", [(0, 2)]),
        (c.same_page((0, 1), (1, 2), (0, 2)), "same_page(0--1, 0--2)", [(0, 1), (0, 2)]),
        (c.implies(c.first(0), c.before(2, [3, 1])), "not first(0) or before(2, 1)", []),
        (~(c.last(0) | c.adjacent(1, 2)), "not adjacent(1, 2)", []),
    ],
)
def test_a_refutation_names_and_marks_just_what_fails(conclusion, failed, edges, tmp_path):
    graph = nx.Graph([(0, 1), (1, 2), (0, 2), (2, 3)])
    given = [c.on_queue((0, 2)), c.on_stack((0, 1), (1, 2), (2, 3))]
    result = linlay.check_claim(graph, conclusion, 1, 1, order=range(4), given=given)
    assert (str(result.failed), list(result.marked_edges)) == (failed, edges)
    assert set(result.marked) == set(result.failed.vertices())
    linlay.draw(result, tmp_path / "picture.tikz")
    picture = (tmp_path / "picture.tikz").read_text()
    assert picture.count(r"\draw[highlight] (v") == len(edges)
    assert picture.count("node[vertex, marked]") == len(result.marked)


def test_verdicts_are_those_of_all_layouts_and_what_fails_follows_from_the_conclusion():
    random, seen = Random(0), set()
    for _ in range(60):
        kinds = random.choice([("stack",), ("queue",), ("stack", "queue")])
        graph = nx.gnm_random_graph(4, random.randint(3, 5), seed=random.getrandbits(30))
        given, a, b, d = (random_rule(random, graph, kinds, random.random() < 0.2) for _ in "abcd")
        conclusion = random.choice([a | b, (a & b) | d, ~(a & b), ~(a | ~b)])
        result = linlay.check_claim(graph, conclusion, pages=kinds, given=given)
        assert result.verdict == verdict(graph, kinds, [given], conclusion)
        if result.verdict == "refuted":
            assert not linlay.verify(graph, result.layout, result.failed).valid
            assert verdict(graph, kinds, [conclusion], result.failed) != "refuted"
        if result.verdict == "holds":
            assert linlay.verify(graph, result.witness, [given, conclusion]).valid
        seen.add(result.verdict)
    assert seen == {"holds", "refuted", "vacuous"}


def test_a_claim_reports_progress_and_resumes_from_its_checkpoints(tmp_path):
    graph, path, reports = positioning_gadget().graph, tmp_path / "saved", []
    claim = {"conclusion": c.between("U", "Lw", "Rw"), "stacks": 2, "queues": 1}

    def stop(progress):
        reports.append(progress)
        raise InterruptedError

    with pytest.raises(InterruptedError):
        linlay.check_claim(graph, **claim, checkpoint=path, progress=stop, jobs=1)
    assert isinstance(reports[0], linlay.Progress)
    with pytest.raises(linlay.InputError, match="checkpoint of another question"):
        linlay.check_claim(graph, c.first("U"), 2, 1, checkpoint=path)
    easy = {"given": c.first(0), "checkpoint": tmp_path / "easy"}
    assert all(linlay.check_claim(nx.cycle_graph(4), c.between(2, 1, 3), 1, **easy) for _ in "ab")
    assert (tmp_path / "easy.witness").is_file()
