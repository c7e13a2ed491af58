"""Layouts that bob and the Tübingen tool found."""

import json
from base64 import b64encode
from pathlib import Path

import networkx as nx
import pytest

import linlay

BOB = Path(__file__).parent / "tables" / "other" / "bob-layout.txt"
K4 = nx.complete_graph([1, 2, 3, 4])


@pytest.mark.parametrize(
    ("pages", "status", "said"),
    [
        ("", 0, "on 2 stacks"),
        ("-s 1 -q 1", 0, "on 1 stack and 1 queue"),
        ("-q 2", 1, "queue1: 1--4 nests 2--3"),
        ("-s 1", 1, "it uses 2 stacks, of 1 allowed"),
    ],
)
def test_bob_s_pages_take_the_kinds_that_are_asked_for(cli, pages, status, said):
    done = cli("verify", "K4", BOB, *pages.split())
    assert done.returncode == status
    assert said in done.stdout
    assert ("gives no kinds" in done.stderr) == (not pages)


def test_colours_a_log_and_wrapped_lines_are_passed_over(saved):
    output = (
        "[12:00] solving\n\x1b[90morder:  \x1b[0m[\x1b[38;1;255m1\x1b[0m 2 3 4]\n"
        "\x1b[90mpage 0:\x1b[0m (1,2) (1,3)\n        (2, 4) (3,4) (2,3)\npage 1: (1,4)\ndone\n"
    )
    with pytest.warns(linlay.ReadingWarning, match="2 queues"):
        assert linlay.verify(K4, linlay.read_layout(saved(output), K4)).valid


def test_bob_s_tracks(saved):
    output = "order: [0 2 1]\npage 0: (0,1) (1,2)\ntrack 0: 0 2\ntrack 1: 1\n"
    assert linlay.read_layout(saved(output)).tracks == (("0", "2"), ("1",))


def result(**changes):
    """K4, whose nodes have the tags t1 to t4, and whose edges have tags such as 12."""
    tag = '<data key="d"><Json>{}</Json></data>'.format
    nodes = "".join(f'<node id="{v}">{tag(f"t{v}")}</node>' for v in K4)
    edges = "".join(f'<edge source="{u}" target="{v}">{tag(f"{u}{v}")}</edge>' for u, v in K4.edges)
    key = '<key id="d" attr.name="UserTags"/>'
    fields = {
        "graph": b64encode(
            f"<graphml>{key}<graph>{nodes}{edges}</graph></graphml>".encode()
        ).decode(),
        "pages": [{"id": "P1", "type": "STACK"}, {"id": "P2", "type": "QUEUE"}],
        "satisfiable": True,
        "vertex_order": ["t1", "t2", "t3", "t4"],
        "assignments": [{"edge": f"{u}{v}", "page": f"P{u % 2 + 1}"} for u, v in K4.edges],
    }
    return json.dumps(fields | changes)


def test_a_result_of_the_tuebingen_tool_is_verified(cli):
    done = cli("verify", "K4", "-", stdin=result())
    assert done.stdout == "valid: 4 vertices and 6 edges on 1 stack and 1 queue\n"


def test_a_result_names_vertices_by_tag_or_edges_by_their_ends(saved):
    tagged = nx.relabel_nodes(K4, "t{}".format)
    assert linlay.verify(tagged, linlay.read_layout(saved(result()), tagged)).valid
    crossed = [[f"{u}-{v}", "P1"] for u, v in K4.edges]
    bare = saved(result(graph=None, vertex_order=list("1234"), assignments=crossed))
    assert linlay.verify(K4, linlay.read_layout(bare, K4)).conflicts == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("order: [1 2]\npage 0: (1,2) (2,", "line 2: expected edges"),
        ("order: [1 2]\norder: [2 1]\n", "a second layout"),
        (result(satisfiable=False, vertex_order=None), "has no layout"),
        (result(assignments=[["12", "P3"]]), "no page's id"),
        (result(assignments=[["99", "P1"]]), "no edge has the tag"),
        (result(graph=None), "ends of the edge '12' are unknown"),
        (result(graph=7), "base64"),
        (result(pages=[{"id": "P1", "type": "BIARC"}]), "not supported"),
    ],
    ids=range(8),
)
def test_a_damaged_layout_is_refused(saved, content, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.read_layout(saved(content))
