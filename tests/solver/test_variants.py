"""Twists, local numbers, star forests, strict queues and biarc pages against their definitions."""

import json
from collections import Counter
from functools import cache
from itertools import combinations, permutations
from random import Random

import networkx as nx
import pytest
from brute_force import clash, random_graph, relabelled, spans_in

import linlay
from linlay import InputError, Layout, Page
from linlay import constraints as c
from linlay.layout.checker import faulty_pages, largest_twist
from linlay.layout.graph import as_indexed
from linlay.layout.model import Route, edge_spans
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish
from linlay.solver.bounds.obstructions import obstruction
from linlay.solver.constructions.biarcs import biarc_layout
from linlay.solver.constructions.greedy import breadth_first
from linlay.solver.constructions.planarity import plane_rotations
from linlay.solver.constructions.strict_queues import strict_depths
from linlay.solver.portfolio.settings import Settings
from linlay.solver.portfolio.worker import Worker
from linlay.solver.problem.breaking import symmetry_breaking
from linlay.solver.problem.numbered import Answer
from linlay.solver.problem.question import Question
from linlay.solver.problem.substitution import substitutes
from linlay.solver.problem.twists import twist_levels
from linlay.solver.recognition.searching import find_layout
from linlay.solver.recognition.shortcuts import planning
from linlay.solver.recognition.strict_search import anneal_order
from linlay.solver.sat.engine import SatEngine


def words(span):
    """The ways of an edge: its height at each position, which is 0 at its ends."""
    a, b = span
    sides = {(s,) * k + (-s,) * (b - a - 1 - k) for s in (1, -1) for k in range(b - a)}
    return [dict(enumerate((0, *word, 0), a)) for word in sorted(sides)]


def meet(one, other):
    differences = [one[x] - other[x] for x in one if x in other]
    return min(differences, default=0) < 0 < max(differences, default=0)


def within(e, f):
    return (e[0] - f[0]) * (e[1] - f[1]) <= 0


CLASHES = {
    "stack": lambda e, f: clash(e, f, True),
    "queue": lambda e, f: clash(e, f, False),
    "strict": within,
}


def twist(spans):
    crossings = nx.Graph(pair for pair in combinations(spans, 2) if clash(*pair, True))
    return max(map(len, nx.find_cliques(crossings)), default=min(1, len(spans)))


def splits(spans, kinds, placed=()):
    """Each way to put the spans on the pages, as (span, page, heights) for each."""
    if len(placed) == len(spans):
        yield placed
        return
    e = spans[len(placed)]
    for page, kind in enumerate(kinds):
        for way in words(e) if kind == "biarc" else [None]:
            rivals = [(f, theirs) for f, where, theirs in placed if where == page]
            if not any(meet(way, w) if way else CLASHES[kind](e, f) for f, w in rivals):
                yield from splits(spans, kinds, (*placed, (e, page, way)))


@cache
def fits(spans, kinds):
    if "twist" in kinds:
        return twist(spans) <= len(kinds)
    return next(splits(sorted(spans, key=lambda e: e[1] - e[0]), kinds), None) is not None


def orders_of(graph, kinds):
    return [o for o in permutations(graph) if fits(spans_in(o, graph.edges), kinds)]


def solved(question, depth="none"):
    problem = question.problem
    placement = finish(SatEngine(problem, symmetry_breaking(problem, depth)).solve())
    return placement and question.certified(placement)


def planned(question):
    """What the shortcuts and the division say, with SAT for the pieces that they leave."""
    plan = finish(planning(question.problem))
    for number in plan.undecided():
        piece = plan.piece(number)
        placement = finish(SatEngine(piece, symmetry_breaking(piece, rotate_rules=True)).solve())
        plan.answers[number] = Answer("yes" if placement else "no", "SAT", placement)
    placement = plan.answer().placement
    return placement and question.certified(placement)


PAGES = ["strict=1", "strict=2", "strict=3", "stack=1,strict=1", "queue=1,strict=1"]
PAGES += ["biarc=1", "biarc=1,strict=1", "twist=1", "twist=2"]


@pytest.mark.parametrize("pages", [*PAGES, "twist=3"])
def test_a_fixed_order_agrees_with_brute_force(pages):
    random, kinds, seen = Random(0), page_kinds(pages=pages), set()
    for _ in range(40):
        graph = random_graph(random, random.randint(4, 9 if "twist" in pages else 7), 0.1, 0.9)
        if "biarc" in pages and graph.size() > 14:
            continue
        question = Question.of(graph, kinds, list(graph))
        seen.add(expected := fits(spans_in(graph, graph.edges), kinds))
        assert bool(solved(question)) == bool(planned(question)) == expected, graph.edges
    assert seen == {True, False} or pages == "biarc=1,strict=1"


@pytest.mark.parametrize("pages", PAGES)
def test_symmetry_shortcuts_and_division_lose_no_layout(pages):
    random, kinds = Random(1), page_kinds(pages=pages)
    for graph in nx.graph_atlas_g()[1:53:2]:
        if "biarc" in pages and graph.size() > 8:
            continue
        graph = relabelled(graph, random)
        question, expected = Question.of(graph, kinds), bool(orders_of(graph, kinds))
        assert bool(solved(question, "full")) == bool(planned(question)) == expected, graph.edges


@pytest.mark.parametrize("pages", PAGES)
def test_shortcuts_agree_with_plain_sat_on_larger_graphs(pages):
    random, kinds = Random(2), page_kinds(pages=pages)
    for _ in range(8):
        graph = random_graph(random, 6, 0.2, 0.9)
        graph = nx.disjoint_union(graph, random_graph(random, 3))
        graph.add_edges_from([(0, 6)] * random.randint(0, 1))
        question = Question.of(relabelled(graph, random), kinds)
        assert bool(planned(question)) == bool(solved(question, "twins")), graph.edges


@pytest.mark.parametrize("pages", ["strict=2", "biarc=1", "twist=1"])
def test_the_orders_are_counted(pages):
    graph = nx.house_x_graph() if pages == "biarc=1" else nx.house_graph()
    found = linlay.enumerate(graph, pages=pages, count_only=True)
    assert found.count == len(orders_of(graph, page_kinds(pages=pages))) > 0


@pytest.mark.parametrize(
    ("graph", "pages"),
    [
        (nx.complete_graph(6), "twist=2"),
        (nx.complete_graph(8), "twist=3"),
        (nx.complete_graph(4), "strict=2"),
        (nx.star_graph(5), "strict=2"),
        (nx.complete_graph(5), "biarc=1"),
        (nx.complete_bipartite_graph(3, 3), "biarc=1"),
    ],
)
def test_the_bounds_are_tight(graph, pages):
    kinds = page_kinds(pages=pages)
    assert obstruction(as_indexed(graph), kinds)
    assert not solved(Question.of(graph, kinds), "full")
    smaller = (nx.restricted_view(graph, [], [edge]) for edge in graph.edges)
    fitting = next(less for less in smaller if solved(Question.of(less, kinds), "full"))
    assert obstruction(as_indexed(fitting), kinds) is None


def test_the_largest_twist_is_a_largest_clique_of_crossings():
    random = Random(3)
    for _ in range(60):
        graph = as_indexed(random_graph(random, random.randint(2, 11), 0.1))
        spans = edge_spans(graph, range(graph.n))
        assert largest_twist(spans) == max(twist_levels(spans), default=-1) + 1 == twist(spans)


def route_of(way):
    heights = list(way.values())[1:-1] or [1]
    turn = min(way) + heights.count(heights[0]) if len(set(heights)) > 1 else None
    return Route("above" if heights[0] > 0 else "below", turn)


def test_the_checker_accepts_exactly_the_routes_that_do_not_meet():
    random, seen = Random(4), Counter()
    for _ in range(1500):
        spans = random.sample([*combinations(range(7), 2)], random.randint(2, 4))
        ways = [random.choice(words(span)) for span in spans]
        layout = Layout(tuple(range(7)), (Page("biarc", tuple(spans), tuple(map(route_of, ways))),))
        seen[plane := not any(meet(*pair) for pair in combinations(ways, 2))] += 1
        assert (not faulty_pages(layout)) == plane
    assert min(seen.values()) > 300


@pytest.mark.parametrize(
    ("page", "fault"),
    [
        (Page("biarc", ((0, 2), (1, 3))), "do not form a biarc page"),
        (Page("biarc", ((0, 2), (1, 3)), (Route("below", 2), Route())), "do not form a biarc"),
        (Page("biarc", ((0, 2), (1, 3)), (Route("below"),)), "one for each of its edges"),
        (Page("free", ((0, 2), (1, 3)), (Route(), Route())), "only a biarc page has routes"),
        (Page("strict", ((0, 3), (1, 3))), "do not form a strict queue"),
        (Page("twist", ((0, 2), (1, 3))), "more than 1 edge cross pairwise"),
    ],
)
def test_the_checker_names_the_fault(page, fault):
    graph = nx.empty_graph(4)
    graph.add_edges_from(page.edges)
    assert fault in " ".join(linlay.verify(graph, Layout((0, 1, 2, 3), (page,))).faults)


def test_rules_about_routes_agree_with_brute_force():
    random, kinds, seen = Random(5), ("biarc", "strict"), set()
    for _ in range(40):
        edges = random.sample([*combinations(range(5), 2)], 4)
        graph = nx.empty_graph(5)
        graph.add_edges_from(edges)
        demands = [(e, side, random.random() < 0.7) for e in edges[:2] for side in (1, -1)]
        atoms = [(c.passes_above if side > 0 else c.passes_below)(e) for e, side, _ in demands]
        rules = [atom if so else ~atom for atom, (_, _, so) in zip(atoms, demands, strict=True)]

        def allows(order, edges=edges, demands=demands):
            at = {e: tuple(sorted(map(order.index, e))) for e in edges}
            return any(
                all((side in (ways[at[e]] or {}).values()) == so for e, side, so in demands)
                for split in splits([*at.values()], kinds)
                for ways in [{span: way for span, _, way in split}]
            )

        order = tuple(random.sample(range(5), 5))
        seen.add(expected := allows(order))
        assert bool(planned(Question.of(graph, kinds, order, rules))) == expected
        free = Question.of(graph, kinds, None, rules)
        assert bool(planned(free)) == any(map(allows, permutations(range(5))))
    assert seen == {True, False}


def test_every_planar_graph_is_built_on_one_biarc_page():
    graphs = [g for g in nx.graph_atlas_g()[4::3] if nx.is_planar(g)]
    graphs += [linlay.generate(kind, 60, seed=1) for kind in ("3tree", "delaunay")]
    for graph in graphs:
        question = Question.of(graph, ("biarc",))
        rotations = finish(plane_rotations(question.graph))
        assert question.certified(biarc_layout(question.graph, rotations, 0))


def test_routes_survive_division_and_a_file(tmp_path):
    piece = linlay.named_graph("goldner-harary")
    graph = nx.disjoint_union(piece, piece)
    result = linlay.check(graph, pages="biarc=1", jobs=1)
    assert sum(route.turn is not None for route in result.layout.pages[0].routes) >= 2
    (path := tmp_path / "layout.json").write_text(json.dumps(result.to_json()))
    assert linlay.read_layout(path, graph) == result.layout
    path.write_text(path.read_text().replace('"below"', '"under"'))
    with pytest.raises(InputError, match="is not a route"):
        linlay.read_layout(path, graph)


@pytest.mark.parametrize(
    ("pages", "rule"),
    [
        ("stack=2,strict=1", c.all_of()),
        ("twist=2", c.first(3)),
        ("biarc=1", c.passes_below((0, 1)) & ~c.passes_above((0, 3))),
        ("stack=3", c.star_forest()),
    ],
)
def test_the_local_search_finds_layouts(pages, rule):
    question = Question.of(nx.cubical_graph(), page_kinds(pages=pages), None, rule)
    assert substitutes(question.problem)[0].problem.classic
    assert question.certified(finish(find_layout(question.problem, 0)))


@pytest.mark.parametrize("rule", [~c.matching("strict"), c.at_most(0, c.all_of())], ids=str)
def test_the_local_search_leaves_a_rule_that_its_pages_cannot_meet(rule):
    question = Question.of(nx.path_graph(3), ("stack", "strict"), None, rule)
    assert finish(find_layout(question.problem, 0)) is None


@pytest.mark.parametrize("rules", [(), c.first(7) & c.before(20, 2)])
def test_annealing_finds_fewer_strict_queues_than_breadth_first_search(rules):
    graph = as_indexed(linlay.generate("delaunay", 30, seed=1))
    fewer = max(strict_depths(edge_spans(graph, breadth_first(graph))))
    question = Question.of(graph, ("strict",) * fewer, None, rules)
    assert question.certified(finish(anneal_order(Worker(question.problem, Settings()))).placement)


def local_number(graph, is_stack, orders):
    """Over all partitions of the edges, with any number of pages."""

    def within_limit(spans, limit, pages=()):
        if not spans:
            return True
        for i, page in enumerate((*pages, ())):
            grown = (*pages[:i], (*page, spans[0]), *pages[i + 1 :])
            busy = (sum(any(v in e for e in p) for p in grown) for v in spans[0])
            is_fit = not any(clash(spans[0], f, is_stack) for f in page) and max(busy) <= limit
            if is_fit and within_limit(spans[1:], limit, grown):
                return True
        return False

    shapes = {spans_in(order, graph.edges) for order in orders}
    return next(k for k in range(9) if any(within_limit(spans, k) for spans in shapes))


@pytest.mark.parametrize("kind", ["local", "local-queue"])
def test_the_local_number_agrees_with_brute_force(kind):
    random, values = Random(6), set()
    for trial in range(16):
        graph = random_graph(random, 5 + trial % 2 * 2, 0.1, 0.9)
        order = list(graph) if trial % 2 else None
        result = linlay.number(graph, kind, order=order, jobs=1)
        values.add(result.value)
        orders = [order] if order else permutations(graph)
        assert result.value == local_number(graph, kind == "local", orders), graph.edges
    assert values >= {1, 2}


def test_components_that_the_order_entangles_take_pages_of_their_own():
    result = linlay.number(nx.Graph([(0, 3), (1, 4), (2, 5)]), "local", order=range(6), jobs=1)
    assert (result.value, len(result.layout.pages)) == (1, 3)


@pytest.mark.parametrize(
    ("kind", "rules", "values"),
    [
        ("twist", (), [1, 1, 2, 2, 3]),
        ("strict", (), [1, 2, 3, 4, 5]),
        ("biarc", (), [1, 1, 1, 2, 2]),
        ("local", (), [1, 1, 2, 2, 2]),
        ("stack", c.star_forest(), [1, 2, 3, 4, 5]),
    ],
)
def test_the_numbers_of_complete_graphs(kind, rules, values):
    graphs = map(nx.complete_graph, range(2, 7))
    assert [linlay.number(g, kind, constraints=rules, jobs=1).value for g in graphs] == values


def test_a_star_forest_has_no_path_or_cycle_of_three_edges():
    for graph in nx.graph_atlas_g()[1:53]:
        layout = Layout(tuple(graph), (Page("free", tuple(graph.edges)),))
        parts = map(graph.subgraph, nx.connected_components(graph))
        stars = all(nx.is_isomorphic(part, nx.star_graph(len(part) - 1)) for part in parts)
        assert linlay.verify(graph, layout, c.star_forest()).valid == stars


@pytest.mark.parametrize(
    ("graph", "terms", "evidence"),
    [
        (nx.complete_graph(6), {"pages": "twist=2"}, "edge bound"),
        (nx.complete_bipartite_graph(2, 3), {"pages": "twist=1"}, "minor"),
        (nx.complete_bipartite_graph(4, 5), {"pages": "twist=2"}, "DRAT"),
        (nx.circulant_graph(8, [4, 1]), {"pages": "twist=3", "order": range(8)}, "the order"),
        (nx.path_graph(4), {"pages": "strict=2", "order": [0, 2, 3, 1]}, "the order"),
        (nx.star_graph(19), {"pages": "strict=9"}, "at a vertex"),
        (nx.complete_graph(5), {"pages": "strict=3"}, "edge bound"),
        (nx.complete_bipartite_graph(3, 3), {"pages": "strict=2"}, "DRAT"),
        (nx.path_graph(3), {"pages": "strict=1", "constraints": c.at_most(0, c.all_of())}, "DRAT"),
        (nx.petersen_graph(), {"pages": "biarc=1"}, "minor"),
        (nx.complete_graph(11), {"pages": "biarc=2"}, "edge bound"),
        (nx.complete_graph(4), {"pages": "stack=2", "constraints": c.star_forest()}, "DRAT"),
        (
            nx.cycle_graph(4),
            {"pages": "biarc=1", "constraints": [c.passes_above((0, 1), (1, 2), (2, 3), (3, 0))]},
            "DRAT",
        ),
    ],
)
def test_a_no_has_a_proof_that_the_auditor_accepts(graph, terms, evidence, tmp_path):
    assert linlay.prove(graph, folder=tmp_path / "p", method="any", jobs=1, **terms).status == "no"
    report = linlay.audit(tmp_path / "p", graph)
    assert report.valid, report.reason
    assert evidence in report.reason


def test_a_local_number_has_a_proof(tmp_path):
    assert linlay.number(nx.complete_graph(7), "local", proofs=tmp_path, jobs=1).value == 3
    assert "local_pages(2)" in linlay.audit(tmp_path).statements[0]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda g: linlay.check(g, 1, pages="twist=1"), "no other pages"),
        (lambda g: linlay.number(g, "twist", constraints=c.forest()), "about the order"),
        (lambda g: linlay.number(g, "local", constraints=c.forest()), "about the order"),
        (lambda g: linlay.enumerate(g, pages="twist=2", whole=True), "only orders"),
        (lambda g: linlay.minimize(g, pages="strict=1"), "stacks and queues only"),
    ],
)
def test_what_makes_no_sense_is_refused(call, cause):
    with pytest.raises(InputError, match=cause):
        call(nx.complete_graph(4))
