"""Repairs and their converse, against trying every set of edges on every layout."""

from collections import Counter
from random import Random

import networkx as nx
import pytest
from reductions.exhaustively import random_rule, repairs, verdict

import linlay
from linlay import constraints as c
from linlay.reductions.gadgets import positioning_gadget
from linlay.reductions.paper.two_stack import SPINE

SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))]


def random_claim(random, edges):
    kinds = random.choice([("stack",), ("queue",), ("stack",), ("queue",), ("stack", "queue")])
    graph = nx.gnm_random_graph(6 - len(kinds), edges, seed=random.getrandbits(30))
    given, conclusion = (random_rule(random, graph, kinds, random.random() < 0.2) for _ in "ab")
    return graph, kinds, [given], conclusion | random_rule(random, graph, kinds)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_repair_has_the_fewest_edges(seed):
    random, sizes = Random(seed), Counter()
    for _ in range(120 if seed else 40):
        graph, kinds, given, conclusion = claim = random_claim(random, random.randint(3, 4))
        keep = random.sample(list(graph), len(graph)) if random.random() < 0.3 else None
        best = next(filter(None, (list(repairs(*claim, size, keep)) for size in range(4))), None)
        result = linlay.repair_claim(graph, conclusion, pages=kinds, given=given, most=3, keep=keep)
        if best is None:
            assert (result.status, result.added, bool(result)) == ("no", None, False)
        else:
            assert {*map(frozenset, result.added)} in best
            assert (result.verdict, bool(result)) == ("holds", True)
        sizes[best and len(best[0])] += 1
    assert {None, 1, 2} <= sizes.keys()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_shortcuts_lose_no_repair_of_a_symmetric_graph(seed, monkeypatch):
    random, repaired = Random(seed), 0
    graphs = [nx.star_graph(5), nx.complete_bipartite_graph(2, 4), nx.cycle_graph(6)]
    graphs += [nx.barbell_graph(3, 0), nx.Graph([(0, 1), (2, 3), (4, 5)])]
    for _ in range(30 if seed else 8):
        graph, kinds = random.choice(graphs), random.choice([("stack",), ("queue",)])
        a, b, d = random.sample(range(6), 3)
        given = random.choice([[], [c.first(a)], [c.before(a, b)], [~c.between(a, b, d)]])
        claim = random.choice([c.between(b, a, d), ~c.adjacent(a, b), ~c.first(b), c.before(b, d)])
        asked = {"pages": kinds, "given": given, "most": 3 if seed else 2}
        quick = linlay.repair_claim(graph, claim, **asked)
        with monkeypatch.context() as patch:
            patch.setattr("linlay.reductions.variations.BLIND_TO_OTHER_EDGES", ())
            plain = linlay.repair_claim(graph, claim, **asked)
        assert (quick.status, quick.lower_bound) == (plain.status, plain.lower_bound)
        repaired += bool(quick.added)
    assert repaired > 0


def test_a_further_edge_can_mend_a_vacuous_claim_if_a_rule_speaks_of_all_edges():
    path, claim = nx.path_graph(4), c.between(2, 1, 3)
    given = [c.first(0), c.hamiltonian_cycle()]
    assert linlay.check_claim(path, claim, 1, given=given).verdict == "vacuous"
    assert linlay.repair_claim(path, claim, 1, given=given, most=2).added == ((0, 3),)


def test_a_large_graph_is_repaired_without_keeping_orders(monkeypatch):
    monkeypatch.setattr("linlay.reductions.repair_search.MAX_PAIRS", 0)
    claim = {"conclusion": c.between(2, 1, 3), "stacks": 1, "given": c.first(0), "most": 1}
    assert linlay.repair_claim(nx.path_graph(4), keep=range(4), **claim).added == ((0, 3),)
    assert linlay.repair_claim(nx.path_graph(4), keep=[0, 3, 1, 2], **claim).added is None


def test_a_repair_keeps_its_claims_in_a_folder_of_checkpoints(tmp_path):
    asked = {"given": c.first(0), "most": 1, "checkpoint": tmp_path}
    for _ in range(2):
        result = linlay.repair_claim(nx.path_graph(4), c.between(2, 1, 3), 1, **asked)
        assert result.added == ((0, 3),)
    assert len(list(tmp_path.glob("*.json"))) >= 2


def test_out_of_time_a_repair_is_unknown():
    result = linlay.repair_claim(nx.path_graph(4), c.first(0), 1, most=1, time_limit=0)
    assert (result.status, result.verdict, result.added) == ("unknown", "unknown", None)
    with pytest.raises(linlay.InputError, match="unknown"):
        bool(result)


@pytest.mark.slow
def test_one_edge_repairs_the_published_lemma():
    graph, claim = positioning_gadget(()).graph, c.between("U", "Lw", "Rw")
    result = linlay.repair_claim(graph, claim, 2, 1, most=2, keep=SPINE.split())
    assert len(result.added) == 1
    assert linlay.check(result.graph, 2, 1, order=SPINE.split())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_trimmed_gadget_needs_each_edge(seed):
    random, removed = Random(seed), 0
    for _ in range(150 if seed else 50):
        graph, kinds, given, conclusion = random_claim(random, random.randint(5, 6))
        result = linlay.trim_claim(graph, conclusion, pages=kinds, given=given)
        assert result.verdict == verdict(graph, kinds, given, conclusion)
        assert result.minimal == bool(result)
        if result:
            graph.remove_edges_from(result.removed)
            assert nx.utils.graphs_equal(graph, result.graph.to_networkx())
            assert verdict(graph, kinds, given, conclusion) == "holds"
            named = [term for part in c.all_of(given, conclusion).walk() for term in part.edges]
            for edge in set(graph.edges).difference(named):
                smaller = nx.Graph(nx.restricted_view(graph, [], [edge]))
                assert verdict(smaller, kinds, given, conclusion) != "holds"
        removed += len(result.removed)
    assert removed > 0


def test_a_lemma_is_dropped_with_the_edge_that_it_needs(tmp_path):
    square, claim = nx.cycle_graph(4), c.between(2, 1, 3)
    lemma = linlay.check_claim(square, claim, 1, given=c.first(0))
    chorded = nx.Graph([*square.edges, (0, 2)])
    asked = {"given": c.first(0), "lemmas": lemma, "proofs": tmp_path}
    result = linlay.trim_claim(chorded, claim, 1, **asked)
    assert result.removed == ((0, 2),)
    assert linlay.audit(tmp_path, square)
