"""The local search, the shortcuts and the race under rules, against brute force and plain SAT."""

from random import Random

import networkx as nx
import pytest
from brute_force import random_graph
from solver.test_constraints import GRAPHS, PAGES, RULES, every_layout, meeting, random_rule

import linlay
from linlay import constraints as c
from linlay.heuristics.search.annealing import keep_annealing
from linlay.heuristics.search.incumbent import Incumbent
from linlay.layout.constraints.evaluation import holds
from linlay.runtime.deadline import Deadline
from linlay.runtime.turns import finish, within
from linlay.runtime.work import SECOND
from linlay.solver.portfolio.settings import Settings
from linlay.solver.problem.feasibility import contradiction
from linlay.solver.problem.programs import rule_lists_of
from linlay.solver.problem.question import posed
from linlay.solver.recognition.decide import decide
from linlay.solver.recognition.searching import find_layout
from linlay.solver.recognition.shortcuts import planning
from linlay.solver.recognition.subgraphs import refute_subgraph
from linlay.solver.recognition.worker import deciding

CLASSIC = [{"stacks": 2}, {"stacks": 1, "queues": 1}]
MIXES = [
    *PAGES,
    {"stacks": 1},
    {"deques": 1},
    {"stacks": 1, "riques": 1},
    {"stacks": 2, "queues": 1},
]
HEREDITARY = [
    "before",
    "in_order",
    "first",
    "forward",
    "on pages",
    "matching",
    "forest",
    "different pages",
]


@pytest.mark.parametrize("name", RULES)
def test_the_search_finds_a_layout_for_a_rule_and_its_negation_whenever_there_is_one(name):
    random = Random(name)
    for graph in GRAPHS:
        pages = random.choice(CLASSIC)
        rule = random_rule(name, graph, pages, random)
        for statement in (rule, ~rule):
            question, exists = (
                posed(graph, **pages, constraints=statement),
                meeting(graph, pages, statement),
            )
            found = finish(within(SECOND if exists else 300, find_layout(question.problem, 0)))
            assert (found is not None) == bool(exists), str(statement)
            assert found is None or question.certified(found) in [sorted_like(x) for x in exists]


def sorted_like(layout):
    at = layout.positions
    spans = [sorted(sorted(at[v] for v in edge) for edge in page.edges) for page in layout.pages]
    edges = [tuple((layout.order[a], layout.order[b]) for a, b in page) for page in spans]
    return linlay.Layout(layout.order, tuple(map(linlay.Page, layout.kinds, edges)))


def test_annealing_reaches_the_fewest_conflicts_under_rules():
    random, graph, seen = Random(0), nx.DiGraph(nx.complete_graph(4).edges), set()
    for name in RULES:
        rule = random_rule(name, graph, CLASSIC[1], random) & c.on_stack(*list(graph.edges)[:5])
        question, best = posed(graph, 1, 1, constraints=rule), Incumbent()
        layouts = every_layout(graph, question.problem.kinds)
        counts = [linlay.count_conflicts(x) for x, _ in layouts if holds(rule, question.graph, x)]
        assert not (counts and contradiction(question.problem))
        if counts:
            problem = question.problem
            finish(
                within(
                    5000, keep_annealing(problem.graph, 1, 1, None, best, 0, rule_lists_of(problem))
                )
            )
            assert best.conflicts == min(counts), str(rule)
            question.certified(best.placement, best.conflicts)
            seen.add(best.conflicts)
    assert seen == {0, 1}


def random_question(random, names):
    parts = [random_graph(random, random.randint(2, 5), 0.5) for _ in range(random.randint(1, 2))]
    graph = nx.disjoint_union_all([*parts, nx.path_graph(4), nx.empty_graph(1)])
    graph.add_edges_from([(0, len(graph) - 2)] * random.randint(0, 1))
    graph = nx.compose(nx.empty_graph(graph, nx.DiGraph), nx.DiGraph(list(graph.edges)))
    pages = random.choice(MIXES)
    rules = [random_rule(name, graph, pages, random) for name in random.sample(names, 2)]
    rules = [~rule if names is not HEREDITARY and random.random() < 0.2 else rule for rule in rules]
    order = random.sample(list(graph), len(graph)) if random.random() < 0.2 else None
    return posed(graph, **pages, order=order, constraints=rules)


def by_plain_sat(problem):
    return next(filter(None, deciding(problem, Settings("sat", "none"), 0))).status


@pytest.mark.parametrize("names", [HEREDITARY, list(RULES)], ids=["hereditary", "all"])
def test_shortcuts_pieces_and_the_race_agree_with_plain_sat(names):
    random, seen = Random(len(names)), set()
    for _ in range(120):
        question = random_question(random, names)
        problem, expected = question.problem, by_plain_sat(question.problem)
        plan = finish(planning(problem))
        for number in plan.undecided():
            plan.answers[number] = next(filter(None, deciding(plan.piece(number), Settings(), 0)))
        answer = decide(problem, Settings(), Deadline.after(None))
        for found in (plan.answer(), answer):
            assert found.status == expected, question.constraints
            if expected == "yes":
                question.certified(found.placement)
        if answer.witness is not None:
            assert by_plain_sat(problem.part(problem.graph.induced(answer.witness))) == "no"
        seen.add((expected, len(plan.pieces) > 1))
    assert len(seen) >= 3


def test_a_block_is_refuted_under_the_rules_that_it_keeps():
    graph = nx.lollipop_graph(5, 70)
    rule = c.on_stack(list(nx.complete_graph(5).edges))
    problem, numbering = posed(graph, 2, 1, constraints=rule).problem.renumbered()
    answer = finish(refute_subgraph(problem, 0)).restored(numbering)
    assert (answer.status, sorted(answer.witness)) == ("no", [0, 1, 2, 3, 4])


@pytest.mark.parametrize("pages", [{"stacks": 2, "queues": 1}, {"deques": 2}, {"riques": 3}])
def test_the_search_alone_handles_a_large_graph_under_mixed_rules(pages):
    graph = linlay.generate("delaunay", 120)
    (e, f, g, h, *_), (u, v, w, *_) = graph.edges, graph
    rules = [c.last(w), c.adjacent(u, v), c.same_page(e, f), c.different_pages(g, h)]
    assert linlay.check(graph, **pages, constraints=rules, engine="search", jobs=1)


def test_minimize_under_rules_has_a_layout_at_once():
    graph = linlay.generate("random3", 40)
    rules = [c.first(next(iter(graph))), c.local_pages(1, list(graph)[-1])]
    result = linlay.minimize(graph, 1, 1, constraints=rules, engine="search", time_limit=2, jobs=1)
    assert linlay.verify(graph, result.layout, rules).faults == ()
