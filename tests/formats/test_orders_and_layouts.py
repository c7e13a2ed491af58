import json
import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linlay import InputError, Layout, Page, read_layout, read_order
from linlay.formats.orders import write_order
from linlay.layout.graph import IndexedGraph

GRAPH = nx.Graph([("a", "b"), ("b", "ü")])
LAYOUT = Layout(("ü", "a", "b"), (Page("stack", (("a", "b"),)), Page("queue", (("ü", "b"),))))
RESULT = json.dumps({"format": 1, "status": "yes", "layout": LAYOUT.to_json()}, ensure_ascii=False)


@pytest.mark.parametrize(
    "content",
    [
        "ü a b",
        "ü\r\n\r\na\r\nb\r\n".encode("utf-16"),
        "ü;a;b;;\n".encode("cp1252"),
        '# best so far\n"ü", a, b  # done\n',
        "My order\nVertex\nü\na\nb\n",
        "order   ü a\n        b\n",
        "['ü', 'a', 'b']",
        "('ü', 'a', 'b')",
        '["ü", "a", "b"]',
        '{"order": ["ü", "a", "b"]}',
        RESULT,
    ],
)
def test_orders_as_people_write_them(saved, notes, content):
    assert read_order(saved(content), GRAPH, notify=notes.append) == ["ü", "a", "b"]


def test_an_order_names_the_graph_s_own_nodes(saved):
    assert read_order(saved("[2, 0, 1]"), nx.path_graph(3)) == [2, 0, 1]
    assert read_order(saved("(1, 0) (0, 0)"), nx.grid_2d_graph(2, 1)) == [(1, 0), (0, 0)]
    for content in ("Rio\nNew York\n", "Rio, New York"):
        assert read_order(saved(content), nx.Graph([("New York", "Rio")])) == ["Rio", "New York"]


def test_labels_may_stand_for_ids_throughout(saved, notes):
    graph = IndexedGraph(("0", "1"), ((0, 1),), labels={"0": "1", "1": "2"})
    assert read_order(saved("2 1"), graph, notify=notes.append) == ["1", "0"]
    assert "taken as labels" in notes[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a\nbb\nü", r"line 2: the graph has no vertex 'bb' \(did you mean 'b'"),
        ("a\na\nb\nü", "line 2: the order names vertex 'a' twice"),
        ("a b", "leaves out 1 of the 3 vertices: 'ü'"),
        ("", "leaves out 3"),
        ('{"status": "no", "layout": null}', "layout is null"),
    ],
)
def test_a_wrong_order_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_order(saved(content), GRAPH)


@pytest.mark.parametrize("name", ["order.txt", "order.json"])
@given(order=st.lists(st.text("ab1 \\\"',;#[]{}()|\n\r\0ü", max_size=3), unique=True, max_size=5))
def test_any_order_survives(tmp_path, name, order):
    write_order(order, tmp_path / name)
    assert read_order(tmp_path / name, IndexedGraph.from_edges([], sorted(order))) == order


def test_a_layout_is_read_bare_or_from_a_result(saved):
    for content in (RESULT, RESULT.encode("utf-16"), json.dumps(LAYOUT.to_json())):
        assert read_layout(saved(content)) == LAYOUT


def test_tracks_and_numbers(saved):
    path = saved('{"tracks": [[0, 2], ["1"]]}')
    assert read_layout(path) == Layout(("0", "2", "1"), (), (("0", "2"), ("1",)))
    assert read_layout(path, nx.path_graph(3)).tracks == ((0, 2), (1,))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('{"status": "unknown", "layout": null}', "null, since the answer was 'unknown'"),
        (RESULT.replace('"format": 1', '"format": 2'), "format 2.*upgrade"),
        (RESULT.replace("queue", "qeue"), "page 2 has the unknown kind 'qeue'.*'queue'"),
        (RESULT.replace('["a", "b"]', '"ab"'), "'ab' is not a pair"),
        (RESULT[:-9], "line 1: bad JSON"),
        (RESULT + "\n" + RESULT, "line 2: a second JSON value"),
        ('{"order": []}', '"pages" is missing'),
        ('{"order": [null], "pages": []}', "not null"),
        ("[]", "expected a JSON object"),
        ("", "is empty"),
    ],
)
def test_a_wrong_layout_file_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read_layout(saved(content))


def test_mangled_files_give_a_result_or_our_error(saved, notes):
    rng, refused = random.Random(1), 0
    pieces = ['""', "null", "1", "[]", "{}", '"a"', "[[1]]", '"', ",", "#", "\n", ""]
    for _ in range(600):
        words = rng.choice([RESULT, 'order "ü" , a b']).replace(",", " ,").split()
        words[rng.randrange(len(words))] = rng.choice(pieces)
        for reader in (read_layout, read_order):
            try:
                reader(saved(" ".join(words)), GRAPH, notify=notes.append)
            except InputError:
                refused += 1
    assert 0 < refused < 1200
