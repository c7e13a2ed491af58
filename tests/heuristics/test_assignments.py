from collections import Counter
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linlay.heuristics.heuristic import ASSIGNMENTS, assign_pages, heuristic
from linlay.instances.generators import generate_indexed
from linlay.instances.named import named_indexed
from linlay.layout.graph import IndexedGraph

PAGES = [(1, 1), (1, 0), (0, 1), (2, 0), (0, 3), (2, 1), (1, 2), (3, 3)]
LENGTHS = {
    "elen": lambda a, b, n: b - a,
    "ceilfloor": lambda a, b, n: min(b - a, n - (b - a)),
    "midpoint": lambda a, b, n: a + b,
}


def conflict(first, second, on_stack):
    (a, b), (c, d) = sorted((first, second))
    return a < c < b < d if on_stack else a < c < d < b


def plain_greedy(spans, n, method, stacks, queues):
    page_of = {}
    sequence = list(spans)
    if method != "unsorted":
        sequence.sort(key=lambda span: (-LENGTHS[method](*span, n), span))
    for span in sequence:
        costs = [
            sum(conflict(span, other, page < stacks) for other in page_of if page_of[other] == page)
            for page in range(stacks + queues)
        ]
        page_of[span] = costs.index(min(costs))
    return [page_of[span] for span in spans]


def plain_stack_queue(spans, n, stacks, queues, weight):
    """The paper's procedure, with a real stack, a real queue and counters."""
    stack, queue, counter, page_of = [], [], Counter(), {}
    for vertex in range(n):
        for edge in [span for span in spans if span[1] == vertex]:
            above = [e for e in stack[stack.index(edge) :] if not set(e) & set(edge)]
            ahead = [e for e in queue[: queue.index(edge)] if not set(e) & set(edge)]
            affected = [above] * stacks + [ahead] * queues
            costs = [counter[edge, p] + weight * len(later) for p, later in enumerate(affected)]
            page = page_of[edge] = costs.index(min(costs))
            counter.update((other, page) for other in affected[page])
            stack.remove(edge)
            queue.remove(edge)
        short_to_long = sorted(span for span in spans if span[0] == vertex)
        stack += reversed(short_to_long)
        queue += short_to_long
    return [page_of[span] for span in spans]


def assert_equals_the_definition(graph, order, method, stacks, queues, weight=None):
    spans = [tuple(sorted((order.index(u), order.index(v)))) for u, v in graph.edges]
    if method == "stack-queue":
        plain_weight = Fraction(1, stacks + queues) if weight is None else weight
        expected = plain_stack_queue(spans, graph.n, stacks, queues, plain_weight)
    else:
        expected = plain_greedy(spans, graph.n, method, stacks, queues)
    pairs = combinations(zip(spans, expected, strict=True), 2)
    conflicts = sum(p == q and conflict(e, f, p < stacks) for (e, p), (f, q) in pairs)
    assert assign_pages(graph, order, method, stacks, queues, weight) == (expected, conflicts)


@st.composite
def ordered_graphs(draw):
    n = draw(st.integers(0, 13))
    edges = [pair for pair in combinations(range(n), 2) if draw(st.booleans())]
    return IndexedGraph.numbered(n, edges), draw(st.permutations(range(n)))


@pytest.mark.parametrize("method", ASSIGNMENTS)
@given(ordered_graphs())
def test_kernels_equal_the_definitions_on_any_pages(method, ordered):
    for pages in PAGES:
        assert_equals_the_definition(*ordered, method, *pages)


@pytest.mark.parametrize("method", ASSIGNMENTS)
@pytest.mark.parametrize("n", [40, 41])
def test_kernels_equal_the_definitions_on_dense_graphs(method, n):
    graph = generate_indexed("random6", n)
    for pages in ((1, 1), (3, 0), (0, 3), (2, 2)):
        assert_equals_the_definition(graph, list(range(n)), method, *pages)


@settings(max_examples=40)
@given(ordered_graphs(), st.sampled_from(PAGES), st.fractions(0, 3, max_denominator=10))
def test_stack_queue_equals_the_definition_for_any_weight(ordered, pages, weight):
    assert_equals_the_definition(*ordered, "stack-queue", *pages, weight)


@pytest.mark.parametrize(
    ("method", "weight", "expected"),
    [
        ("stack-queue", None, [7, 30, 247, 977, 6054, 54065]),
        ("elen", None, [11, 41, 393, 1521, 9155, 80519]),
        ("ceilfloor", None, [10, 42, 323, 1236, 7386, 64990]),
        # What the authors' own program gives for its stack-queue and its ceilFloor.
        ("stack-queue", 0.475, [7, 30, 249, 975, 6043, 54032]),
        ("unsorted", None, [11, 44, 382, 1547, 9743, 88510]),
    ],
)
def test_known_conflicts_of_complete_graphs(method, weight, expected):
    graphs = [named_indexed(f"K{n}") for n in (8, 10, 15, 20, 30, 50)]
    results = [heuristic(g, 1, 1, order="input", assign=method, weight=weight) for g in graphs]
    assert [result.conflicts for result in results] == expected


@pytest.mark.parametrize("method", ASSIGNMENTS)
def test_positions_whose_squares_pass_32_bits(method):
    sparse = generate_indexed("random3", 50)
    spread = IndexedGraph.numbered(100_000, [(2000 * u, 2000 * v) for u, v in sparse.edges])
    results = [assign_pages(graph, range(graph.n), method, 1, 1) for graph in (sparse, spread)]
    assert results[0] == results[1]
