"""Translating each word of the constraint vocabulary into a formula."""

from collections.abc import Iterable
from itertools import combinations, permutations

from ...layout.constraints.terms import Constraint, EdgesAt, EdgesInside
from ...layout.constraints.traits import EDGES, PAGES
from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ...layout.pages import BIARC, Kinds, pages_called
from . import formula as f
from .formula import Formula, conjunction, disjunction, negation


def ground(constraint: Constraint, graph: IndexedGraph, kinds: Kinds, true: bool = True) -> Formula:
    """The formula which says that ``constraint`` is true, or that it is false."""
    rule, parts = constraint.rule, constraint.parts
    if rule == "not":
        return ground(parts[0], graph, kinds, not true)
    if rule in ("and", "or"):
        join = conjunction if (rule == "and") == true else disjunction
        return join(ground(part, graph, kinds, true) for part in parts)
    if rule == "at_most":
        limit = constraint.limit or 0
        opposites = [ground(part, graph, kinds, not true) for part in parts]
        return f.at_least(len(parts) - limit if true else limit + 1, opposites)
    if constraint.traits.about == EDGES:
        atom = _edge_rule(constraint, graph, kinds)
    elif constraint.traits.about == PAGES:
        atom = _page_rule(constraint, graph, kinds)
    else:
        atom = _order_rule(constraint, graph)
    return atom if true else negation(atom)


def _order_rule(constraint: Constraint, graph: IndexedGraph) -> Formula:
    groups = [[graph.index[node] for node in group] for group in constraint.groups]
    everyone = range(graph.n)
    match constraint.rule:
        case "before" | "in_order":
            pairs = combinations(groups, 2)
            return conjunction(f.before(u, v) for us, vs in pairs for u in us for v in vs)
        case "between":
            return conjunction(f.between(v, groups[1][0], groups[2][0]) for v in groups[0])
        case "first":
            return _first(groups[0][0], groups[1] if len(groups) > 1 else everyone)
        case "last":
            return _last(groups[0][0], groups[1] if len(groups) > 1 else everyone)
        case "adjacent":
            return f.adjacent(groups[0][0], groups[1][0], graph.n)
        case "contiguous":
            others = set(everyone).difference(groups[0])
            return conjunction(_outside(v, groups[0]) for v in others)
        case "forward" | "forward_as_written" if graph.directed_loops:
            return f.FALSE
        case "forward":
            return conjunction(f.before(u, v) for u, v in graph.arcs)
        case "forward_as_written":
            return conjunction(f.before(u, v) for u, v in graph.edges)
        case "hamiltonian_path":
            return _hamiltonian_path(graph)
        case "hamiltonian_cycle":
            closing = disjunction(
                conjunction([_first(u, everyone), _last(v, everyone)]) for u, v in graph.edge_index
            )
            return conjunction([_hamiltonian_path(graph), closing]) if graph.n >= 3 else f.FALSE
        case "separated":
            return _separated(graph)
    raise InputError(f"unknown rule {constraint.rule!r}")


def _first(vertex: int, among: Iterable[int]) -> Formula:
    return conjunction(f.before(vertex, other) for other in among if other != vertex)


def _last(vertex: int, among: Iterable[int]) -> Formula:
    return conjunction(f.before(other, vertex) for other in among if other != vertex)


def _outside(vertex: int, group: list[int]) -> Formula:
    return disjunction([_first(vertex, group), _last(vertex, group)])


def _hamiltonian_path(graph: IndexedGraph) -> Formula:
    """Every vertex but the last is directly followed by a neighbour, and the same backwards."""

    def step(u: int, v: int) -> Formula:
        return conjunction([f.before(u, v), f.adjacent(u, v, graph.n)])

    demands = []
    for v, neighbours in enumerate(graph.neighbours):
        demands.append(disjunction([_last(v, range(graph.n)), *(step(v, w) for w in neighbours)]))
        demands.append(disjunction([_first(v, range(graph.n)), *(step(w, v) for w in neighbours)]))
    return conjunction(demands)


def _separated(graph: IndexedGraph) -> Formula:
    """Each vertex is only a left end or only a right end, and no right end precedes a left end."""
    ends = [v for v in range(graph.n) if graph.neighbours[v]]
    is_left = {v: _first(v, graph.neighbours[v]) for v in ends}
    is_right = {v: _last(v, graph.neighbours[v]) for v in ends}
    sided = [disjunction([is_left[v], is_right[v]]) for v in ends]
    ordered = [
        disjunction([is_left[u], is_right[v], f.before(v, u)]) for u, v in permutations(ends, 2)
    ]
    return conjunction(sided + ordered)


def _edge_rule(constraint: Constraint, graph: IndexedGraph, kinds: Kinds) -> Formula:
    selected = _selected(constraint, graph).items()
    pages = range(len(kinds))

    def all_on(allowed: Iterable[int]) -> Formula:
        return conjunction(
            disjunction([negation(condition), *((f.ON, page, edge) for page in allowed)])
            for edge, condition in selected
        )

    if constraint.rule in ("passes_above", "passes_below"):
        side = f.ABOVE if constraint.rule == "passes_above" else f.BELOW
        biarcs = pages_called([BIARC], kinds)
        passing = (disjunction([negation(c), _passes(graph, e, side)]) for e, c in selected)
        return conjunction([all_on(biarcs), *(passing if biarcs else ())])
    if constraint.rule == "on_pages":
        return all_on(pages_called(constraint.pages, kinds))
    if constraint.rule == "same_page":
        return disjunction(all_on([page]) for page in pages) if selected else f.TRUE
    return conjunction(
        f.at_most(1, [conjunction([condition, (f.ON, page, edge)]) for edge, condition in selected])
        for page in pages
    )


def _passes(graph: IndexedGraph, edge: int, side: str) -> Formula:
    return disjunction(
        conjunction([f.between(v, *graph.edges[edge]), (side, v, edge)]) for v in range(graph.n)
    )


def _selected(constraint: Constraint, graph: IndexedGraph) -> dict[int, Formula]:
    """The edges that a rule speaks of, each with the condition under which it does."""
    conditions: dict[int, Formula] = {}

    def select(u: int, v: int, condition: Formula = f.TRUE) -> None:
        edge = graph.edge_index[u, v]
        conditions[edge] = disjunction([conditions.get(edge, f.FALSE), condition])

    for term in constraint.edges:
        if isinstance(term, EdgesAt):
            for v in graph.neighbours[graph.index[term.vertex]]:
                select(graph.index[term.vertex], v)
        elif isinstance(term, EdgesInside):
            s, t = graph.index[term.s], graph.index[term.t]
            for end in (s, t):
                for v in graph.neighbours[end]:
                    select(end, v, f.between(v, s, t))
        else:
            select(graph.index[term[0]], graph.index[term[1]])
    return conditions


def _page_rule(constraint: Constraint, graph: IndexedGraph, kinds: Kinds) -> Formula:
    def star(vertex: int, page: int) -> list[Formula]:
        return [(f.ON, page, graph.edge_index[vertex, other]) for other in graph.neighbours[vertex]]

    pages = pages_called(constraint.pages, kinds)
    if constraint.rule == "matching":
        return conjunction(f.at_most(1, star(v, page)) for page in pages for v in range(graph.n))
    if constraint.rule == "star_forest":  # each edge has an end with no other edge
        is_leaf = {(v, p): f.at_most(1, star(v, p)) for p in pages for v in range(graph.n)}
        return conjunction(
            disjunction([(f.OFF, p, edge), is_leaf[u, p], is_leaf[v, p]])
            for p in pages
            for edge, (u, v) in enumerate(graph.edges)
        )
    if constraint.rule == "local_pages":
        nodes = constraint.groups[0] if constraint.groups else graph.nodes
        return conjunction(
            f.at_most(constraint.limit or 0, [disjunction(star(graph.index[v], p)) for p in pages])
            for v in nodes
        )
    return conjunction((f.FOREST if constraint.rule == "forest" else f.TREE, p) for p in pages)
