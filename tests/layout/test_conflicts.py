from itertools import combinations
from random import Random

import pytest

from linlay import InputError, Layout, Page, count_conflicts
from linlay.layout import conflicts
from linlay.layout.checker import faulty_pages
from linlay.layout.conflicts import Conflict, conflicting_pairs


def random_layout(seed):
    """Edges point either way, and the names say nothing about the positions."""
    random = Random(seed)
    order = [f"v{number}" for number in range(random.choice([0, 1, 2, 4, 6, 9, 17, 33]))]
    random.shuffle(order)
    kinds, density = ("stack", "stack", "queue", "free"), random.random() ** 2
    pages = [[] for _ in kinds]
    for edge in combinations(order, 2):
        if random.random() < density:
            random.choice(pages).append(edge[:: random.choice([1, -1])])
    for page in pages:
        random.shuffle(page)
    return Layout(tuple(order), tuple(map(Page, kinds, map(tuple, pages))))


def by_definition(layout):
    found, order = [], layout.order
    for number, page in enumerate(layout.pages):
        spans = sorted(sorted(map(order.index, edge)) for edge in page.edges)
        for (a, b), (c, d) in combinations(spans, 2):
            if (page.kind == "stack" and a < c < b < d) or (page.kind == "queue" and a < c < d < b):
                found.append(Conflict(number, (order[a], order[b]), (order[c], order[d])))
    return found


@pytest.mark.parametrize("numpy_from", [1, 10**9], ids=["numpy", "fenwick"])
def test_the_count_follows_the_definition(numpy_from, monkeypatch):
    monkeypatch.setattr(conflicts, "NUMPY_FROM", numpy_from)
    for seed in range(200):
        layout = random_layout(seed)
        assert count_conflicts(layout) == len(by_definition(layout)), seed


def test_the_list_holds_each_conflict_once_and_page_by_page():
    for seed in range(200):
        layout = random_layout(seed)
        listed = list(conflicting_pairs(layout))
        assert sorted(listed) == sorted(by_definition(layout)), seed
        assert [pair.page for pair in listed] == sorted(pair.page for pair in listed)


def test_the_checker_faults_exactly_the_pages_with_conflicts():
    for seed in range(200):
        layout = random_layout(seed)
        assert faulty_pages(layout) == sorted({pair.page for pair in by_definition(layout)}), seed


@pytest.mark.parametrize("kind", ["stack", "queue"])
def test_any_four_vertices_of_a_large_complete_graph_give_one_conflict(kind):
    edges = tuple(combinations(range(120), 2))
    assert len(edges) > conflicts.NUMPY_FROM
    layout = Layout(tuple(range(120)), (Page(kind, edges),))
    assert count_conflicts(layout) == 120 * 119 * 118 * 117 // 24


def test_loops_and_repeated_edges_add_no_conflicts():
    layout = Layout((0, 1, 2, 3), (Page("queue", ((0, 3), (3, 0), (1, 2), (1, 1))),))
    assert count_conflicts(layout) == 1
    assert list(conflicting_pairs(layout)) == [Conflict(0, (0, 3), (1, 2))]


def test_an_edge_off_the_spine_is_named():
    with pytest.raises(InputError, match="vertex 'z', which is not in the order"):
        count_conflicts(Layout(("a",), (Page("stack", (("a", "z"),)),)))
