import networkx as nx
import pytest
from brute_force import has_layout
from hypothesis import given
from hypothesis import strategies as st

import linlay

NAMES = [0, 1, "U", "Lw", "_Lw", "w", "m1l", "z1"]  # some are the gadgets' own


@st.composite
def graphs(draw):
    graph = nx.empty_graph(draw(st.permutations(NAMES))[: draw(st.integers(0, 7))])
    graph.add_edges_from(edge for edge in list(nx.non_edges(graph)) if draw(st.booleans()))
    return graph


@given(graphs(), st.sampled_from(["repaired", "published"]))
def test_two_stack_layouts_lift_and_come_back(graph, gadget):
    reduction = linlay.reduce("two-stack", graph, gadget=gadget)
    assert nx.is_connected(reduction.graph)
    assert len({str(v) for v in reduction.graph}) == 28 + max(1, len(graph))
    if layout := linlay.check(graph, 2, engine="sat").layout:
        lifted = reduction.lift(layout)
        assert linlay.verify(reduction.graph, lifted)
        assert lifted.kinds == ("stack", "stack", "queue")
        assert linlay.verify(graph, reduction.extract(lifted))


def test_a_solvers_layout_of_the_target_holds_one_of_the_source():
    graph = nx.disjoint_union(nx.complete_graph(4), nx.octahedral_graph())
    reduction = linlay.reduce("two-stack", graph)
    layout = reduction.extract(linlay.check(reduction.graph, 2, 1).layout)
    assert layout.kinds == ("stack", "stack")
    assert linlay.verify(graph, layout)


def test_the_published_gadget_lets_k5_through_and_extracting_says_so():
    reduction = linlay.reduce("two-stack", nx.complete_graph(5), gadget="published")
    with pytest.raises(linlay.InputError, match="holds no layout of the source"):
        reduction.extract(linlay.check(reduction.graph, 2, 1).layout)


@pytest.mark.parametrize("kind", ["add-queue", "add-stack"])
@given(graphs(), st.integers(0, 2), st.integers(0, 2))
def test_theorem_two_agrees_with_a_direct_solve(kind, graph, stacks, queues):
    order = list(graph)[::-1]
    reduction = linlay.reduce(kind, graph, stacks, queues, order=order)
    pages = (stacks + (kind == "add-stack"), queues + (kind == "add-queue"))
    target = linlay.check(reduction.graph, *pages, order=reduction.order, engine="sat")
    assert bool(target) == has_layout(graph, stacks, queues, order)
    if target:
        extracted = reduction.extract(target.layout)
        assert (list(extracted.order), len(extracted.pages)) == (order, stacks + queues)
        assert linlay.verify(graph, extracted)
        assert linlay.verify(reduction.graph, reduction.lift(extracted))


def test_a_layout_of_another_question_is_refused():
    graph = nx.complete_graph(5)
    with pytest.raises(linlay.InputError, match="other pages"):
        linlay.reduce("two-stack", graph).lift(linlay.check(graph, 3).layout)
    with pytest.raises(linlay.InputError, match="fixed order"):
        linlay.reduce("add-queue", graph, 3).lift(
            linlay.check(graph, 3, order=[4, 3, 2, 1, 0]).layout
        )
