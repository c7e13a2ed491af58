"""Adding a kind of page or a rule takes the steps that docs/architecture.md lists, and no more."""

from dataclasses import fields
from itertools import combinations, permutations

import networkx as nx
import pytest

import linlay
from linlay.layout import checker
from linlay.layout.constraints import Constraint, evaluation
from linlay.layout.constraints.traits import ORDER, TRAITS, RuleTraits
from linlay.layout.pages import KINDS, PageKind
from linlay.runtime import child
from linlay.solver.problem import formula, grounding
from linlay.solver.sat.pages import PAGE_CLAUSES


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    """A child process would not know of the additions."""
    monkeypatch.setattr(child, "active", True)
    monkeypatch.setattr(child, "_reply", lambda kind, value: None)


@pytest.mark.parametrize("row", [KINDS["stack"], TRAITS["first"]])
def test_no_trait_can_be_left_out(row):
    for omitted in fields(row):
        with pytest.raises(TypeError, match=omitted.name):
            type(row)(**{name: value for name, value in vars(row).items() if name != omitted.name})


def one_left_end_each(spans):
    return len({left for left, _ in spans}) == len(spans)


def one_left_end_clauses(variables, pages):
    graph, on = variables.problem.graph, variables.on
    for v, row in enumerate(graph.neighbours):
        yield [
            (
                *(-variables.before(v, u) for u in two),
                *(-on[graph.edge_index[v, u]][p] for u in two),
            )
            for two in combinations(row, 2)
            for p in pages
        ]


def test_a_new_kind_of_page(monkeypatch):
    """On k pages where no two edges start together, just the k-degenerate graphs fit."""
    traits = PageKind(
        noun="forest page",
        reversible=False,
        rotatable=False,
        stacks=0,
        holds_a_queue=False,
        no_denser_than=None,
    )
    monkeypatch.setitem(KINDS, "fan", traits)
    monkeypatch.setitem(checker.IS_PAGE, "fan", one_left_end_each)
    monkeypatch.setitem(PAGE_CLAUSES, "fan", one_left_end_clauses)
    graphs = [*nx.graph_atlas_g()[20::23], nx.gnm_random_graph(13, 23, 1), nx.star_graph(3)]
    for graph in graphs:
        for pages in (1, 2):
            result = linlay.check(graph, pages={"fan": pages}, jobs=1)
            assert bool(result) == (max(nx.core_number(graph).values()) <= pages)


def test_a_new_rule(monkeypatch):
    """``stepped(v)``: a neighbour of v comes right after it. Deleting an edge can break that."""
    meaning, ground = evaluation._Reading._order_rule, grounding._order_rule

    def holds(reading, rule):
        if rule.rule != "stepped":
            return meaning(reading, rule)
        at = reading.at[rule.groups[0][0]]
        return frozenset(reading.layout.order[at : at + 2]) in reading.page_of

    def grounded(rule, graph):
        if rule.rule != "stepped":
            return ground(rule, graph)
        v = graph.index[rule.groups[0][0]]
        return formula.disjunction(
            formula.conjunction([formula.before(v, u), formula.adjacent(v, u, graph.n)])
            for u in graph.neighbours[v]
        )

    graph, rules = nx.star_graph(3), [Constraint("stepped", groups=((v,),)) for v in (1, 2)]
    with pytest.raises(linlay.InputError, match="unknown rule"):
        linlay.check(graph, 1, constraints=rules)
    traits = RuleTraits(about=ORDER, deleting_an_edge="nothing", deleting_a_vertex="truth")
    monkeypatch.setitem(TRAITS, "stepped", traits)
    monkeypatch.setattr(evaluation._Reading, "_order_rule", holds)
    monkeypatch.setattr(grounding, "_order_rule", grounded)
    stepped = [order for order in permutations(graph) if order.index(0) == order.index(1) + 1]
    assert linlay.enumerate(graph, 1, constraints=rules[0]).count == len(stepped)
    why = linlay.explain(graph, 1, constraints=rules, jobs=1)
    assert (why.status, why.minimal, len(why.edges)) == ("no", False, 3)
