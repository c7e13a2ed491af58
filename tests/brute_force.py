"""Layouts by trying everything. Nothing here is shared with the product."""

from functools import cache
from itertools import combinations, permutations, product

import networkx as nx

PAGE_COUNTS = [(s, q) for s in range(4) for q in range(4) if s + q <= 3]


def spans_in(order, edges):
    at = {v: i for i, v in enumerate(order)}
    return tuple(sorted((min(at[u], at[v]), max(at[u], at[v])) for u, v in edges))


def clash(e, f, is_stack):
    (a, b), (c, d) = sorted((e, f))
    return a < c < b < d if is_stack else a < c < d < b


@cache
def fits(spans, stacks, queues, budget=0):
    """Whether the spans can be split into pages with at most so many conflicts."""
    pages = [[] for _ in range(stacks + queues)]
    hard_first = sorted(spans, key=lambda e: -sum(clash(e, f, stacks > 0) for f in spans))

    def place(i, left):
        if i == len(hard_first):
            return True
        for number, page in enumerate(pages):
            cost = sum(clash(hard_first[i], f, number < stacks) for f in page)
            if cost <= left:
                page.append(hard_first[i])
                if place(i + 1, left - cost):
                    return True
                page.pop()
        return False

    return place(0, budget)


def has_layout(graph, stacks, queues, order=None, budget=0):
    orders = [order] if order is not None else permutations(graph)
    return any(fits(spans_in(o, graph.edges), stacks, queues, budget) for o in orders)


def fewest_conflicts(graph, stacks, queues, order=None):
    return next(b for b in range(1000) if has_layout(graph, stacks, queues, order, b))


def all_assignments(graph, page_count, order=None):
    """Every order with every split of the edges, conflicts or not."""
    edges = list(graph.edges)
    for spine in [order] if order is not None else permutations(graph):
        for choice in product(range(page_count), repeat=len(edges)):
            pages = [
                [e for e, c in zip(edges, choice, strict=True) if c == p] for p in range(page_count)
            ]
            yield tuple(spine), pages


def has_tracks(graph, count):
    for order in permutations(graph):
        for cuts in combinations(range(len(order) + count - 1), count - 1):
            track = {
                v: sum(cut - k <= i for k, cut in enumerate(cuts)) for i, v in enumerate(order)
            }
            spans = [sorted(edge, key=order.index) for edge in graph.edges]
            if all(track[u] != track[v] for u, v in spans) and not any(
                (track[a], track[b]) == (track[c], track[d])
                and order.index(a) < order.index(c)
                and order.index(d) < order.index(b)
                for (a, b), (c, d) in permutations(spans, 2)
            ):
                return True
    return False


def relabelled(graph, random):
    """The same graph, with its vertices renamed and listed in another order."""
    names = dict(zip(graph, random.sample(range(len(graph)), len(graph)), strict=True))
    copy = nx.empty_graph(len(graph))
    copy.add_edges_from(random.sample([(names[u], names[v]) for u, v in graph.edges], graph.size()))
    return copy


def random_graph(random, n, low=0.3, high=1.0):
    return nx.gnp_random_graph(n, random.uniform(low, high), seed=random.getrandbits(30))
