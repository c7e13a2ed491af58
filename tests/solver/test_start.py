"""Minimising from a layout that the caller gives."""

import json
from random import Random

import networkx as nx
import pytest

import linlay
from linlay.constraints import first
from linlay.heuristics.counting import placement_conflicts
from linlay.layout.model import Layout, Page, Placement
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish
from linlay.solver.optimize.decomposition import splitting
from linlay.solver.problem.question import Question

K6 = nx.complete_graph(6)


@pytest.mark.parametrize(("stacks", "queues"), [(2, 0), (1, 1)])
@pytest.mark.parametrize("terms", ["free", "fixed", "ruled"])
def test_a_start_is_divided_among_the_parts_and_loses_nothing(stacks, queues, terms):
    random = Random(stacks)
    pieces = [nx.complete_graph(8), nx.path_graph(3), nx.gnm_random_graph(10, 38, seed=1)]
    graph = nx.disjoint_union_all(pieces)
    graph.add_edge(9, 12)
    for _ in range(5):
        order = random.sample(list(graph), len(graph))
        fixed, rules = order if terms == "fixed" else None, [first(order[0])] * (terms == "ruled")
        problem = Question.of(graph, page_kinds(stacks, queues), fixed, rules).problem
        start, parts = Placement(order, random.choices((0, 1), k=graph.size())), splitting(problem)
        parts = finish(parts)
        shares, total = parts.divided(start), 0
        for part, share in zip(parts.parts, shares, strict=True):
            assert part.order is None or list(part.order) == list(share.order)
            total += placement_conflicts(part.graph, part.kinds, share)
        whole = parts.assembled(shares)
        assert 0 < total == placement_conflicts(problem.graph, problem.kinds, whole)
        assert total <= placement_conflicts(problem.graph, problem.kinds, start)


def test_a_start_without_conflicts_is_optimal_at_once_and_may_lack_pages():
    graph = nx.relabel_nodes(nx.wheel_graph(30), str)
    start = linlay.check(graph, 2, jobs=1)
    result = linlay.minimize(graph, 2, 1, start=start, time_limit=0)
    assert (result.optimal, result.layout.order) == (True, start.layout.order)
    assert result.layout.kinds == ("stack", "stack", "queue")


@pytest.mark.parametrize("time_limit", [0, 0.3])
def test_the_result_is_never_worse_than_the_start(time_limit):
    graph, hidden = linlay.planted_graph(150, stacks=2, queues=1, edges=500)
    graph.add_edge(*(extra := next(nx.non_edges(graph))))
    start = Layout(
        hidden.order, (Page("stack", (*hidden.pages[0].edges, extra)), *hidden.pages[1:])
    )
    result = linlay.minimize(graph, 2, 1, start=start, time_limit=time_limit, jobs=1)
    assert result.conflicts <= linlay.count_conflicts(start) > 0


@pytest.mark.parametrize(
    ("graph", "terms", "message"),
    [
        (K6, {"stacks": 1, "queues": 1}, "has 2 stacks, which is more than 1 stack and 1 queue"),
        (K6, {"stacks": 2, "order": range(5, -1, -1)}, "does not keep the fixed order"),
        (K6, {"stacks": 2, "constraints": first(3)}, "no layout for this question"),
        (nx.complete_graph(7), {"stacks": 2}, "no layout for this question"),
        (K6, {"stacks": 2, "start": "k6.json"}, "must be a layout on pages, not str"),
    ],
)
@pytest.mark.parametrize("function", [linlay.minimize, linlay.gap])
def test_a_start_for_another_question_is_refused(function, graph, terms, message):
    start = linlay.heuristic(K6, 2, order="input").layout
    with pytest.raises(linlay.InputError, match=message):
        function(graph, **{"start": start, **terms})


def test_the_command_starts_from_a_saved_planted_layout(cli, tmp_path):
    graph, layout, pages = tmp_path / "g.dot", tmp_path / "hidden.json", ("-s", "2", "-q", "1")
    cli("generate", "planted", "200", *pages, "-o", str(graph), "--layout", str(layout))
    run = cli("minimize", str(graph), *pages, "--start", str(layout), "--time-limit", "0", "--json")
    assert json.loads(run.stdout)["optimal"]
