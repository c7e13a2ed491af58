import json
from itertools import pairwise

import networkx as nx
import pytest
from dratify import check_proof, parse_dimacs

import linlay
from linlay import constraints as c
from linlay.audit import audit
from linlay.reductions.catalogue import published_claims, repaired_claims
from linlay.reductions.gadgets import REPAIR_EDGES, double_k8, k8, positioning_gadget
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
    assert (report.decided, report.repair_fails) == (True, False)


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


@pytest.fixture(scope="module")
def lemmas():
    checker = ClaimChecker(published_claims(), Deadline.after(None))
    return {name: checker.checked(name) for name in ("double-k8-orders", "no-interleaving")}


@pytest.mark.parametrize(
    ("missing", "failing"),
    [
        (("Lz", "Rw"), {"repaired-anchor", "repaired-confinement"}),
        (("Lw", "Rz"), {"repaired-anchor", "repaired-confinement"}),
        (("U", "La0"), {"repaired-positioning", "repaired-anchor"}),
    ],
)
@pytest.mark.slow
def test_each_repair_edge_is_needed(missing, failing, lemmas):
    repair = [edge for edge in REPAIR_EDGES if edge != missing]
    checker = ClaimChecker(repaired_claims(repair), Deadline.after(None))
    checker._checked.update(lemmas)
    assert {name: checker.checked(name).verdict for name in checker.claims} == {
        name: "refuted" if name in failing else "holds" for name in checker.claims
    }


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
    with pytest.raises(linlay.InputError, match="samples"):
        bool(linlay.gadgets(["add-queue"]))
