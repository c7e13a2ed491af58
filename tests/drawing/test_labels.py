import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from linlay import Layout
from linlay.drawing.labels import full_labels
from linlay.drawing.subject import subject_of
from linlay.layout.graph import IndexedGraph, as_indexed

PIECES = ["a", "1", " ", "\n", "\0", "\u200b", " #1", " (a)", "é", "e\u0301", "long" * 8]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=3).map("".join)


@given(st.dictionaries(TEXTS | st.integers(0, 2), TEXTS, max_size=12))
def test_no_two_vertices_look_alike(labels):
    graph = IndexedGraph(tuple(labels), (), labels=labels)
    shown = subject_of(Layout(graph.nodes, ()), graph).labels
    assert len(set(shown)) == len(labels)
    assert all(label.strip() and label.isprintable() for label in shown)


def test_names_that_print_alike_are_numbered():
    assert full_labels([1, "1", "", "a\0"], {}) == ["1 #1", "1 #2", '""', "a\\x00"]


def test_long_names_that_differ_in_the_middle_stay_apart():
    order = tuple(f"{'a' * 30}{middle}{'z' * 30}" for middle in "12")
    subject = subject_of(Layout(order, ()))
    assert subject.labels == [f"{'a' * 14}…{'z' * 13} #{number}" for number in "12"]
    assert subject.names == list(order)


def test_ids_replace_labels_on_request():
    graph = nx.Graph()
    graph.add_node(7, label="seven")
    assert subject_of(Layout((7,), ()), as_indexed(graph)).labels == ["seven"]
    assert subject_of(Layout((7,), ()), as_indexed(graph), ids=True).labels == ["7"]
