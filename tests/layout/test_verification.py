import json
from itertools import combinations

import networkx as nx
import pytest

from linlay import EngineError, InputError, Layout, Page, verify
from linlay.layout.constraints import first
from linlay.layout.graph import as_indexed
from linlay.layout.verification import MAX_LISTED, certified


def complete(n, kind):
    page = Page(kind, tuple(combinations(range(n), 2)))
    return nx.complete_graph(n), Layout(tuple(range(n)), (page,))


def test_a_valid_layout_is_true():
    report = verify(*complete(3, "stack"))
    assert report
    assert (report.conflicts, report.pairs, report.faults) == (0, (), ())


def test_a_conflict_is_reported_in_json():
    report = verify(*complete(4, "queue"))
    assert not report
    assert json.loads(json.dumps(report.to_json())) == {
        "format": 1,
        "valid": False,
        "conflicts": 1,
        "pairs": [{"page": 0, "edges": [["0", "3"], ["1", "2"]]}],
        "faults": [],
    }


def test_the_count_is_complete_when_the_list_is_cut():
    report = verify(*complete(20, "stack"))
    assert (report.conflicts, len(report.pairs)) == (4845, MAX_LISTED)


@pytest.mark.parametrize("kind", ["deque", "rique"])
def test_an_overfull_page_is_a_fault_without_conflicts(kind):
    report = verify(*complete(5, kind))
    assert (report.valid, report.conflicts) == (False, 0)
    assert report.faults == (f"the edges on {kind}1 do not form a {kind}",)


def test_conflicts_are_counted_even_if_the_structure_is_broken():
    layout = Layout((0, 1, 2, 3, 0), (Page("stack", ((0, 2), (1, 3), (1, 9), (2, 2))),))
    report = verify(nx.Graph([(0, 2), (1, 3)]), layout)
    assert (report.valid, report.conflicts) == (False, 1)
    assert report.faults == ("repeated vertex 0", "foreign edge 1--9", "foreign edge 2--2")


def test_a_broken_constraint_makes_a_layout_invalid():
    assert verify(*complete(3, "stack"), first(0))
    assert verify(*complete(3, "stack"), [first(1)]).faults == ("broken constraint first(1)",)


def test_a_track_layout_is_checked_against_the_edges_of_the_graph():
    layout = Layout((0, 1, 2, 3), (), ((0, 1), (2, 3)))
    assert verify(nx.Graph([(0, 2), (1, 3)]), layout)
    assert verify(nx.Graph([(0, 3), (1, 2)]), layout).faults == ("edges 0--3 and 1--2 cross",)


def test_constraints_on_a_track_layout_are_refused_rather_than_passed_over():
    with pytest.raises(InputError, match="not to track layouts"):
        verify(nx.path_graph(2), Layout((0, 1), (), ((0,), (1,))), first(1))


def test_wrong_arguments_are_named():
    with pytest.raises(InputError, match="expected a Layout, not dict"):
        verify(nx.Graph(), {})
    with pytest.raises(InputError, match=r"unknown kind of page 'stak' \(did you mean 'stack'"):
        verify(*complete(3, "stak"))


def test_an_engine_must_claim_the_true_number_of_conflicts():
    graph, layout = complete(4, "stack")
    assert certified(as_indexed(graph), layout, conflicts=1) is layout
    for claimed in (0, 2):
        with pytest.raises(EngineError, match=f"{claimed} claimed: 1 conflict"):
            certified(as_indexed(graph), layout, conflicts=claimed)


def test_an_engine_cannot_pass_off_a_faulty_layout_with_the_right_count():
    graph, layout = complete(4, "stack")
    with pytest.raises(EngineError, match="missing vertex 4"):
        certified(as_indexed(nx.complete_graph(5)), layout, conflicts=1)
    with pytest.raises(EngineError, match="broken constraint"):
        certified(as_indexed(graph), layout, [first(1)], conflicts=1)
