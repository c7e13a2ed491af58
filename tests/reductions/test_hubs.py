from functools import cache
from itertools import combinations, product

import networkx as nx
import pytest

import linlay
from linlay.constraints import in_order, on_queue, on_stack
from linlay.reductions.paper.hubs import copies_needed
from linlay.reductions.paper.samples import CLAIMS_FILE

AWKWARD = nx.Graph([*combinations(["h1", "c2v1", "_h2", 0], 2), ("x", "y")])
AWKWARD.add_node("alone")


@pytest.mark.parametrize(
    ("graph", "stacks", "queues"),
    [
        (AWKWARD, 2, 0),
        (AWKWARD, 3, 0),
        (nx.octahedral_graph(), 2, 1),
        (nx.complete_graph(4), 3, 1),
        (nx.path_graph(2), 2, 2),
        (nx.Graph(), 3, 1),
    ],
)
def test_layouts_lift_and_come_back(graph, stacks, queues):
    reduction = linlay.reduce("hubs", graph, stacks, queues)
    size = stacks + 2 * queues + copies_needed(stacks, queues) * len(graph)
    assert len({str(node) for node in reduction.target.nodes}) == size
    lifted = reduction.lift(linlay.check(graph, 2, jobs=1).layout)
    assert lifted.kinds == ("stack",) * stacks + ("queue",) * queues
    assert linlay.verify(reduction.target, lifted)
    back = reduction.extract(lifted)
    assert back.kinds == ("stack", "stack")
    assert linlay.verify(graph, back)


def test_the_target_is_the_graph_of_the_proof():
    target = linlay.reduce("hubs", nx.Graph([("a", "b"), ("c", "d")]), 3, 1).graph
    assert [target.degree(f"h{number}") for number in range(1, 6)] == [361] * 2 + [4 * 361] * 3
    assert set(target["a"]) == {"b", "c", "h1", "h2", "h3", "h4", "h5"}
    assert set(target["c361v3"]) == {"c361v1", "c361v4", "h3", "h4", "h5"}


def test_extracting_passes_over_a_copy_on_the_queue_and_moves_short_edges(monkeypatch):
    monkeypatch.setattr("linlay.reductions.paper.hubs.copies_needed", lambda *pages: 2)
    graph = nx.complete_graph(4)
    reduction = linlay.reduce("hubs", graph, 2, 1)
    a, b, c, d = reduction.copies[1].values()
    rules = [
        in_order(0, 1, 2, 3) & on_queue((0, 2)),
        in_order(a, c, b, d) & on_stack((a, b), (c, d), (a, d)) & on_queue((c, b)),
    ]
    back = reduction.extract(linlay.check(reduction.target, 2, 1, constraints=rules, jobs=1).layout)
    assert (back.order, back.kinds) == ((0, 2, 1, 3), ("stack", "stack"))
    assert linlay.verify(graph, back)


def longest_run_without_three_alike(kinds, hubs, before):
    """The most roots in one gap, with ``before`` hubs on their left, of which no three in a row
    have the same pages. Conflicts are taken from the definitions."""
    place = [hub - before if hub < before else hub + 2 for hub in range(hubs)]

    def conflict(kind, earlier, later):
        (a, b), (c, d) = sorted((sorted((place[earlier], 0)), sorted((place[later], 1))))
        return earlier != later and (a < c < b < d if kind == "stack" else a < c < d < b)

    spokes = list(product(range(hubs), range(len(kinds))))

    @cache
    def spared(pages):
        """The pairs of a hub and a page that a root with these pages leaves to later roots."""
        return frozenset(
            (hub, page)
            for hub, page in spokes
            if not any(p == page and conflict(kinds[p], h, hub) for h, p in enumerate(pages))
        )

    @cache
    def continuations(left):
        choices = [[page for h, page in left if h == hub] for hub in range(hubs)]
        return list(product(*choices))

    @cache
    def longest(left, last, repeats):
        lengths = (
            1 + longest(left & spared(pages), pages, 1 + (pages == last))
            for pages in continuations(left)
            if (pages, repeats) != (last, 2)
        )
        return max(lengths, default=0)

    return longest(frozenset(spokes), None, 0)


@pytest.mark.parametrize(("stacks", "queues"), [(2, 0), (3, 0), (2, 1)])
def test_there_are_enough_copies_for_three_roots_to_look_alike(stacks, queues):
    kinds, hubs = ["stack"] * stacks + ["queue"] * queues, stacks + 2 * queues
    runs = [longest_run_without_three_alike(kinds, hubs, gap) for gap in range(hubs + 1)]
    assert 2 <= max(runs) <= sum(runs) < copies_needed(stacks, queues)


def test_the_claims_have_proofs_that_the_auditor_accepts(tmp_path):
    report = linlay.gadgets(["hubs-confinement", "hubs-blocking"], proofs=tmp_path)
    assert [claim.verdict for claim in report.claims] == ["holds", "holds"]
    audited = linlay.audit(tmp_path)
    assert audited.valid
    assert ["on 3 stacks and 1 queue" in line for line in audited.statements] == [True, True]


@pytest.mark.parametrize("claim", linlay.read_claims(CLAIMS_FILE)[-2:], ids=lambda claim: claim.id)
def test_with_one_more_stack_than_the_hubs_fill_the_claims_fail(claim):
    result = linlay.check_claim(claim.graph, claim.conclusion, 4, 1, given=claim.given, jobs=1)
    assert result.verdict == "refuted"


@pytest.mark.parametrize(
    ("pages", "cause"),
    [
        ({}, "at least 2 stacks"),
        ({"stacks": 1, "queues": 1}, "at least 2 stacks"),
        ({"stacks": 3, "order": range(4)}, "free order"),
        ({"stacks": 900, "queues": 900}, "5,000,000"),
    ],
)
def test_what_the_reduction_does_not_cover_is_refused(pages, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.reduce("hubs", nx.complete_graph(4), **pages)
