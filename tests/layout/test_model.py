import pytest

from linlay import InputError, Layout, Page
from linlay.layout.graph import IndexedGraph
from linlay.layout.model import Placement
from linlay.layout.pages import page_kinds, pages_called


def test_a_placement_becomes_sorted_edges_from_left_to_right():
    graph = IndexedGraph.from_edges([("a", "b"), ("b", "c"), ("a", "c")])
    layout = Placement([2, 0, 1], [0, 0, 0]).to_layout(graph, ("stack", "queue"))
    edges = (("c", "a"), ("c", "b"), ("a", "b"))
    assert layout == Layout(("c", "a", "b"), (Page("stack", edges), Page("queue", ())))


def test_json_names_vertices_by_strings():
    assert Layout((1, 2), (Page("stack", ((1, 2),)),)).to_json() == {
        "order": ["1", "2"],
        "pages": [{"kind": "stack", "edges": [["1", "2"]]}],
    }
    assert Layout((1, 2), (), ((1,), (2,))).to_json()["tracks"] == [["1"], ["2"]]


def test_json_refuses_to_merge_vertices():
    with pytest.raises(InputError, match="same name"):
        Layout((1, "1"), ()).to_json()


@pytest.mark.parametrize("count", [-1, 1.5, "2", None, 1001])
def test_a_bad_number_of_pages_is_named(count):
    with pytest.raises(InputError, match="number of queue pages must be a whole number"):
        page_kinds(queues=count)


def test_pages_are_called_by_name_or_by_kind():
    kinds = page_kinds(stacks=2, queues=1)
    assert pages_called([], kinds) == [0, 1, 2]
    assert pages_called(["stack2", "queue"], kinds) == [1, 2]
    assert pages_called(["deque"], kinds) == []
