"""Lemmas are found on their copies, and never change a verdict."""

from random import Random

import networkx as nx
import pytest
from networkx.algorithms.isomorphism import GraphMatcher
from reductions.exhaustively import meeting, random_rule, verdict

import linlay
from linlay import constraints as c
from linlay.layout.constraints.evaluation import holds
from linlay.layout.graph import as_indexed
from linlay.reductions.copies import copies_of
from linlay.reductions.lemmas import applicable

SQUARE, OPPOSITE = nx.cycle_graph("abcd"), c.between("c", "b", "d")
LADDER = nx.ladder_graph(3)  # the squares 0 1 4 3 and 1 2 5 4
OUTER = c.between(4, 1, 3) & c.between(5, 2, 4)


def test_the_copies_are_those_that_networkx_finds():
    for seed in range(30):
        pattern, host = nx.gnp_random_graph(4, 0.6, seed), nx.gnp_random_graph(7, 0.5, seed + 99)
        theirs = GraphMatcher(host, pattern).subgraph_monomorphisms_iter()
        wanted = [sorted(match, key=match.get) for match in theirs]
        assert sorted(copies_of(as_indexed(pattern), as_indexed(host))) == sorted(wanted)


def test_a_lemma_is_true_on_each_copy_and_its_symmetries_hide_none():
    random, tried = Random(1), 0
    while tried < 15:
        kinds = random.choice([("stack",), ("queue",)])
        small = nx.gnm_random_graph(4, random.randint(3, 5), seed=random.getrandbits(30))
        host = nx.gnm_random_graph(5, 6, seed=random.getrandbits(30))
        given, claim = random_rule(random, small, kinds), random_rule(random, small, kinds)
        if not (result := linlay.check_claim(small, claim, pages=kinds, given=given)):
            continue
        indexed, matches = as_indexed(host), GraphMatcher(host, small).subgraph_monomorphisms_iter()
        every = [result.on({old: new for new, old in match.items()}) for match in matches]
        found = applicable(result.theorem.copies_in(indexed, 1000), indexed, kinds)
        assert len(found) == len(applicable([*found, *every], indexed, kinds))
        for layout in meeting(host, kinds, []):
            assert all(holds(lemma.constraint, indexed, layout) for lemma in found)
        if found:
            tried, rules = tried + 1, [random_rule(random, host, kinds) for _ in "ab"]
            helped = linlay.check_claim(host, rules[0], pages=kinds, given=rules[1], lemmas=found)
            assert helped.verdict == verdict(host, kinds, rules[1:], rules[0])


def test_the_edges_at_a_vertex_are_those_of_the_lemma_alone():
    rainbow = nx.Graph(["ad", "bc"])
    given = [c.in_order(*"abcd"), c.on_queue(("b", "c"))]
    lemma = linlay.check_claim(rainbow, c.on_stack(c.edges_at("a")), 1, 1, given=given)
    rainbow.add_edge("a", "b")
    result = linlay.check_claim(rainbow, c.on_stack(("a", "b")), 1, 1, given=given, lemmas=lemma)
    assert (lemma.verdict, result.verdict) == ("holds", "refuted")


def test_a_folder_is_a_lemma_and_travels_with_the_new_proof(tmp_path):
    one, two, three = (tmp_path / name for name in ("one", "two", "three"))
    assert linlay.check_claim(SQUARE, OPPOSITE, 1, given=c.first("a"), proofs=one)
    result = linlay.check_claim(LADDER, OUTER, 1, given=c.first(0), lemmas=one, proofs=two)
    assert (result.verdict, result.copies, result.proof) == ("holds", 8, two / "claim")
    longer = nx.Graph([*LADDER.edges, (5, 6)])
    assert linlay.check_claim(longer, OUTER, 1, given=c.first(0), lemmas=two, proofs=three)
    assert len(linlay.audit(three, longer).statements) == 3
    assert linlay.check_claim(longer, OUTER, 1, given=c.first(0), proofs=three)
    assert [path.name for path in three.iterdir()] == ["claim"]
    with pytest.raises(linlay.InputError, match="would replace the lemma"):
        linlay.check_claim(LADDER, OUTER, 1, lemmas=one, proofs=one)


def test_a_plain_no_is_a_lemma_too(tmp_path):
    linlay.prove(nx.complete_graph(4), 1, folder=tmp_path)
    result = linlay.check_claim(nx.complete_graph(5), c.first(0), 1, lemmas=tmp_path)
    assert result.verdict == "vacuous"


def test_a_folder_that_proves_nothing_here_is_refused(tmp_path):
    linlay.check_claim(SQUARE, OPPOSITE, 1, given=c.first("a"), proofs=tmp_path)
    for graph, stacks, cause in ((LADDER, 2, "same pages"), (nx.path_graph(6), 1, "no copy")):
        with pytest.raises(linlay.InputError, match=cause):
            linlay.check_claim(graph, c.first(0), stacks, lemmas=tmp_path)
    manifest = tmp_path / "claim" / "manifest.json"
    manifest.write_text(manifest.read_text().replace("between(c, b, d)", "between(b, c, d)"))
    with pytest.raises(linlay.InputError, match="no valid proof"):
        linlay.check_claim(LADDER, c.first(0), 1, lemmas=tmp_path)


def test_the_proof_of_a_bound_is_no_lemma(tmp_path):
    """It is valid, but does not say that there is no layout."""
    linlay.minimize(SQUARE, 1, order="acbd", proofs=tmp_path / "bound", jobs=1)
    assert linlay.audit(tmp_path / "bound")
    with pytest.raises(linlay.InputError, match="so it is no lemma"):
        linlay.check_claim(LADDER, c.first(0), 1, lemmas=tmp_path / "bound")


def test_an_older_proof_does_not_pass_for_that_of_a_false_claim(tmp_path):
    assert linlay.check_claim(SQUARE, OPPOSITE, 1, given=c.first("a"), proofs=tmp_path)
    with pytest.warns(UserWarning, match="proof of an earlier run"):
        assert linlay.check_claim(SQUARE, OPPOSITE, 1, proofs=tmp_path).proof is None
