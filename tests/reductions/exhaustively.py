"""Claims and states by going through every layout. The checker reads the rules; no solver runs."""

from itertools import combinations, permutations

from brute_force import clash

import linlay
from linlay import constraints as c
from linlay.layout.constraints.evaluation import holds
from linlay.layout.graph import as_indexed


def layouts(graph, kinds, orders=None):
    edges = list(graph.edges)

    def split(at, pages, i):
        if i == len(edges):
            yield tuple(linlay.Page(k, tuple(p)) for k, p in zip(kinds, pages, strict=True))
            return
        span = sorted(map(at.get, edges[i]))
        for kind, page in zip(kinds, pages, strict=True):
            if not any(clash(span, sorted(map(at.get, e)), kind == "stack") for e in page):
                page.append(edges[i])
                yield from split(at, pages, i + 1)
                page.pop()

    for order in permutations(graph) if orders is None else orders:
        at = {v: i for i, v in enumerate(order)}
        for pages in split(at, [[] for _ in kinds], 0):
            yield linlay.Layout(tuple(order), pages)


def meeting(graph, kinds, rules):
    indexed, rule = as_indexed(graph), c.all_of(rules)
    return (layout for layout in layouts(graph, kinds) if holds(rule, indexed, layout))


def verdict(graph, kinds, given, conclusion):
    indexed, found = as_indexed(graph), "vacuous"
    for layout in meeting(graph, kinds, given):
        if not holds(conclusion, indexed, layout):
            return "refuted"
        found = "holds"
    return found


def state_of(layout, terminals, edges):
    kind = {frozenset(edge): page.kind for page in layout.pages for edge in page.edges}
    order = tuple(v for v in layout.order if v in terminals)
    return order, tuple(kind[frozenset(edge)] for edge in edges)


def repairs(graph, kinds, given, conclusion, size, keep=None):
    missing = [pair for pair in combinations(graph, 2) if not graph.has_edge(*pair)]
    for added in combinations(missing, size):
        larger = graph.copy()
        larger.add_edges_from(added)
        fits = keep is None or next(layouts(larger, kinds, [keep]), None)
        if fits and verdict(larger, kinds, given, conclusion) == "holds":
            yield {*map(frozenset, added)}


def random_rule(random, graph, kinds, about_all_edges=False):
    a, b, d = random.sample(list(graph), 3)
    e, f = random.sample(list(graph.edges), 2)
    rules = [c.before(a, b), c.between(a, b, d), c.first(a), c.adjacent(a, b)]
    rules += [c.on_pages(e, kinds[-1]), c.same_page(e, f), c.in_order(a, b, d)]
    if about_all_edges:
        rules = [c.hamiltonian_path(), c.on_pages(c.edges_at(a), kinds[0]), c.separated()]
        rules += [c.forest(kinds[0]), c.tree(kinds[-1]), c.hamiltonian_cycle()]
    rule = random.choice(rules)
    return ~rule if random.random() < 0.4 else rule
