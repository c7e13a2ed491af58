import re

import networkx as nx
import pytest

from linlay import InputError, Layout, Page, verify
from linlay.layout import constraints as c
from linlay.layout.constraints.evaluation import holds
from linlay.layout.graph import IndexedGraph, as_indexed


def laid_out(order, **pages):
    """Vertices are letters, and ``stack1="ab bc"`` puts two edges on a stack."""
    built = [Page(name[:-1], tuple(map(tuple, text.split()))) for name, text in pages.items()]
    graph = IndexedGraph.from_edges([edge for page in built for edge in page.edges], order)
    return graph, Layout(tuple(order), tuple(built))


EXAMPLE = laid_out("abcde", stack1="ab bc ac de", stack2="ae cd", queue1="ad be bd")
AB, BC, AC, AE, CD, AD, BE, BD = map(tuple, ["ab", "bc", "ac", "ae", "cd", "ad", "be", "bd"])
YES, NO = c.first("a"), c.first("b")


@pytest.mark.parametrize(
    ("true", "false"),
    [
        (c.before("a", "c"), c.before("c", "a")),
        (c.before(["a", "b"], {"c", "e"}), c.before(["a", "d"], {"c", "e"})),
        (c.before([], "a"), c.before("a", "a")),
        (c.in_order("a", "c", "e"), c.in_order("a", "e", "c")),
        (c.in_order("a", [], "c"), c.in_order("c", [], "a")),
        (c.between(["b", "c"], "d", "a"), c.between(["b", "e"], "a", "d")),
        (c.between("b", "a", "c"), c.between("a", "a", "c")),
        (c.first("a"), c.first("b")),
        (c.first("b", ["b", "d"]), c.first("b", ["a", "d"])),
        (c.last("e"), c.last("d")),
        (c.last("c", ["a", "b"]), c.last("c", "d")),
        (c.adjacent("c", "b"), c.adjacent("a", "e")),
        (c.contiguous("d", ["b", "c"], "b"), c.contiguous("b", "d")),
        (c.on_pages([AB, AE], "stack1", "stack2"), c.on_pages([AB, AE], "stack1")),
        (c.on_pages(("e", "a"), "stack2"), c.on_pages(AE, "queue", "stack1")),
        (c.on_stack(AB, AE), c.on_stack(AB, AD)),
        (c.on_queue([AD, BE]), c.on_queue(AB)),
        (c.on_stack(c.edges_at("c")), c.on_stack(c.edges_at("d"))),
        (c.same_page(c.edges_inside("c", "a")), c.same_page(c.edges_inside("b", "d"))),
        (c.on_stack(c.edges_inside("b", "d")), c.on_stack(c.edges_inside("a", "d"))),
        (c.same_page(AB, BC, AC), c.same_page(AB, BC, CD)),
        (c.different_pages(AB, AE, AD), c.different_pages(AB, AE, CD)),
        (c.different_pages(AB, ("b", "a")), c.different_pages(c.edges_at("a"))),
        (c.matching("stack2"), c.matching("stack")),
        (c.forest("stack2", "queue"), c.forest()),
        (c.tree("queue1"), c.tree("stack2")),
        (c.local_pages(3), c.local_pages(2)),
        (c.local_pages(2, ["b", "c"]), c.local_pages(2, "a")),
        (YES & YES, YES & NO),
        (NO | YES, NO | NO),
        (~NO, ~YES),
        (c.all_of(), c.any_of()),
        (c.all_of([YES], YES), c.all_of(part for part in (YES, NO))),
        (c.at_most(1, YES, NO, NO), c.at_most(1, YES, NO, YES)),
        (c.at_most(0, NO), c.at_most(0, YES)),
        (c.implies(NO, NO), c.implies(YES, NO)),
    ],
    ids=str,
)
def test_a_constraint_tells_true_from_false(true, false):
    assert holds(true, *EXAMPLE) is True
    assert holds(false, *EXAMPLE) is False


@pytest.mark.parametrize(
    ("constraint", "meets", "breaks"),
    [
        (c.forward_as_written(), "ab ad", "ab da"),
        (c.hamiltonian_path(), "ab cb cd", "ab cd ad"),
        (c.hamiltonian_cycle(), "ab bc cd ad", "ab bc cd"),
        (c.separated(), "ac db bc", "ab bc"),
        (c.separated(), "", "ab cd"),
        (c.tree(), "", "ab bc ac"),
    ],
    ids=str,
)
def test_a_constraint_on_the_whole_layout_tells_true_from_false(constraint, meets, breaks):
    assert holds(constraint, *laid_out("abcd", stack1=meets))
    assert not holds(constraint, *laid_out("abcd", stack1=breaks))


def test_one_edge_is_no_hamiltonian_cycle():
    assert not holds(c.hamiltonian_cycle(), *laid_out("ab", stack1="ab"))


def test_forward_heeds_both_arcs_of_a_pair():
    _, layout = laid_out("ab", stack1="ab")
    graphs = [as_indexed(nx.DiGraph(arcs)) for arcs in ([AB], [AB[::-1]], [AB, AB[::-1]])]
    assert [holds(c.forward(), graph, layout) for graph in graphs] == [True, False, False]


@pytest.mark.parametrize(
    ("constraint", "text"),
    [
        (c.before(["a", "b"], "x y"), 'before([a, b], "x y")'),
        (~(YES | NO) & c.last("or"), 'not (first(a) or first(b)) and last("or")'),
        (c.on_stack(AB, c.edges_at("c")), "on_pages([a--b, edges_at(c)], stack)"),
        (c.at_most(1, YES, NO), "at_most(1, first(a), first(b))"),
        (c.any_of(), "any_of()"),
    ],
)
def test_a_constraint_prints_as_a_line_of_a_file(constraint, text):
    assert str(constraint) == text


@pytest.mark.parametrize(
    ("constraint", "message"),
    [
        (YES & ~c.last("z"), "in last(z): the graph has no vertex 'z'"),
        (c.on_stack(("c", "e")), "the graph has no edge c--e"),
        (c.on_stack(c.edges_at("z")), "no vertex 'z'"),
        (c.on_stack(c.edges_inside("a", "z")), "no vertex 'z'"),
        (c.matching("stack3"), "no page 'stack3' in a layout on 2 stacks and 1 queue"),
        (c.forward(), "the graph has no directed edges"),
        (["first(a)"], "expected constraints from linlay.constraints, not 'first(a)'"),
        ("first(a)", "expected constraints from linlay.constraints, not 'first(a)'"),
        (5, "expected constraints from linlay.constraints, not 5"),
    ],
    ids=str,
)
def test_a_constraint_that_does_not_fit_the_graph_is_refused(constraint, message):
    with pytest.raises(InputError, match=re.escape(message)):
        verify(*EXAMPLE, constraint)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: YES and NO, "combine constraints with &"),
        (lambda: YES & "first(b)", "expected a constraint, not 'first(b)'"),
        (lambda: c.any_of("first(b)"), "expected a constraint, not 'first(b)'"),
        (lambda: c.same_page("a", "b"), "expected an edge"),
        (lambda: c.at_most(-1, YES), "at least 0, not -1"),
        (lambda: c.local_pages(1.5), "at least 0, not 1.5"),
    ],
)
def test_a_malformed_constraint_is_refused(build, message):
    with pytest.raises(InputError, match=re.escape(message)):
        build()
