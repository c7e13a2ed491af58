from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest
from brute_force import all_assignments, clash, random_graph, spans_in

import linlay
from linlay import constraints as c
from linlay.layout.constraints.evaluation import holds
from linlay.layout.graph import as_indexed

GRAPHS = [
    nx.empty_graph(0),
    nx.empty_graph(3),
    nx.complete_graph(4),
    nx.cycle_graph(5),
    nx.bull_graph(),
    nx.house_graph(),
]


def pictures(graph, stacks, queues):
    """Each layout as its order, and the spans on each page."""
    for order, pages in all_assignments(graph, stacks + queues):
        spans = [spans_in(order, page) for page in pages]
        if not any(
            clash(e, f, p < stacks)
            for p, page in enumerate(spans)
            for e, f in combinations(page, 2)
        ):
            yield order, spans


def least_image(pages, n, stacks, queues, whole):
    images = []
    for sign, turn in [
        (s, t) for s in (1, -1) for t in (range(n or 1) if not queues else [min(s, 0)])
    ]:
        moved = [
            tuple(sorted(tuple(sorted((sign * x + turn) % n for x in e)) for e in page))
            for page in pages
        ]
        kinds = (tuple(sorted(moved[:stacks])), tuple(sorted(moved[stacks:])))
        images.append(kinds if whole else tuple(sorted(e for page in moved for e in page)))
    return min(images)


@pytest.mark.parametrize(("stacks", "queues"), [(1, 0), (0, 1), (1, 1), (2, 0), (0, 2)])
@pytest.mark.parametrize("whole", [False, True])
def test_counts_agree_with_brute_force(stacks, queues, whole):
    for graph in GRAPHS:
        found = list(pictures(graph, stacks, queues))
        everything = len(found) if whole else len({order for order, _ in found})
        classes = {least_image(pages, len(graph), stacks, queues, whole) for _, pages in found}
        for options, expected in (
            ({"count_only": True}, everything),
            ({"up_to_symmetry": True}, len(classes)),
        ):
            result = linlay.enumerate(graph, stacks, queues, whole=whole, **options)
            assert (result.count, result.complete) == (expected, True)


def test_streamed_layouts_are_distinct_and_a_limit_is_reported():
    seen = []
    result = linlay.enumerate(nx.complete_graph(4), 1, 1, whole=True, on_layout=seen.append)
    assert (
        len(set(seen))
        == len(seen)
        == result.count
        == len(list(pictures(nx.complete_graph(4), 1, 1)))
    )
    limited = linlay.enumerate(nx.empty_graph(12), 1, limit=5)
    assert (limited.count, len(limited.layouts), limited.complete) == (5, 5, False)


def test_forced_finds_observation_one_unaided():
    result = linlay.forced(linlay.named_graph("K8"), 2, 1)
    assert [str(rule) for rule in result.assuming] == ["in_order(1, 2, 3, 4, 5, 6, 7, 8)"]
    assert {
        *(f"on_pages({edge}, stack)" for edge in ("1--8", "1--7", "2--8")),
        *(f"on_pages({edge}, queue)" for edge in ("1--3", "6--8")),
        "different_pages(1--7, 2--8)",
    } <= {str(fact) for fact in result.facts}


@pytest.mark.parametrize(("stacks", "queues"), [(1, 1), (2, 0), (0, 1)])
def test_forced_facts_hold_everywhere_and_imply_every_other_such_fact(stacks, queues):
    random = Random(stacks)
    for graph in (random_graph(random, 5, 0.4, 0.5 + 0.3 * stacks) for _ in range(4)):
        rule, indexed = c.in_order(0, 1, 2, 3), as_indexed(graph)
        layouts = linlay.enumerate(graph, stacks, queues, constraints=rule, whole=True).layouts
        result = linlay.forced(graph, stacks, queues, constraints=rule, symmetry=False)
        assert (result.status, result.complete) == ("yes" if layouts else "no", True)
        assert all(holds(fact, indexed, layout) for fact in result.facts for layout in layouts)
        candidates = [c.before(u, v) for u, v in permutations(graph, 2)]
        candidates += [
            f(*pair)
            for pair in combinations(graph.edges, 2)
            for f in (c.same_page, c.different_pages)
        ]
        for fact in candidates if layouts else ():
            if all(holds(fact, indexed, layout) for layout in layouts):
                kinds_matter = any(known.pages for known in result.facts)
                denial = [*result.facts, ~fact]
                options = (
                    {"stacks": stacks, "queues": queues}
                    if kinds_matter
                    else {"free": stacks + queues}
                )
                assert not linlay.check(graph, **options, constraints=denial), str(fact)
