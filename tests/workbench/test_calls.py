"""What the server computes for the page, without the server."""

import gzip
import json
import socket
from dataclasses import replace

import networkx as nx
import pytest

import linlay
from linlay.formats.problems import SavedProblem
from linlay.formats.rule_grammar import SIGNATURES
from linlay.instances.named import named_indexed
from linlay.layout.pages import KINDS
from linlay.solver.number import AXES
from linlay.workbench import exports, rules, sources
from linlay.workbench.drafts import completed
from linlay.workbench.questions import QUESTIONS, Request
from linlay.workbench.view import view


def problem(name, *kinds, **more):
    return completed(SavedProblem(named_indexed(name), kinds, name=name, **more))


def answer(asked, job, kind="stack", seconds=60):
    return list(QUESTIONS[job](asked, Request(job, seconds, kind, 1), lambda _: None))[-1]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", ["K4", "K6"])
def test_a_draft_on_any_page_is_complete_and_judged_by_the_checker(name, kind):
    draft = problem(name, kind)
    assert sum(len(page.edges) for page in draft.layout.pages) == draft.graph.m
    assert view(draft)["valid"] == linlay.verify(draft.graph, draft.layout).valid


def test_edges_keep_their_page_by_name_and_lose_their_pin_with_it():
    draft = problem("K4", "stack", "queue")
    (moved,) = draft.layout.pages[1].edges  # the one that would cross
    wider = completed(replace(draft, kinds=("stack", "stack", "queue"), pinned_edges=(moved,)))
    assert [str(pin) for pin in wider.pins()] == ["on_pages(2--4, queue1)"]
    assert completed(replace(wider, kinds=("stack",))).pinned_edges == ()


def test_a_biarc_page_keeps_its_routes():
    draft = problem("goldner-harary", "biarc")
    found = linlay.check(draft.graph, pages=draft.kinds, jobs=1).layout
    turn = next(route.turn for route in found.pages[0].routes if route.turn)
    solved = completed(replace(draft, layout=found))
    assert solved.layout == found
    assert view(completed(rules.renamed(solved, turn, "t")))["valid"]
    assert view(problem("K4", "biarc"))["valid"]  # one edge has gone below the spine


def test_each_rule_stands_with_its_own_error():
    lines = ("first(1)", "last(1)", "first(9)", "on_pages(1--2, queue1)", "# a remark")
    met, broken, stranger, pageless, remark = view(problem("K4", rules=lines))["rules"]
    assert (met["holds"], broken["holds"], remark) == (True, False, {})
    assert "no vertex '9'" in stranger["error"]
    assert "no page 'queue1'" in pageless["error"]


def test_a_name_that_is_also_the_label_of_another_vertex_is_pointed_out():
    draft = problem("K4", rules=("first(1)", "last(3)"))
    labelled = replace(draft, graph=replace(draft.graph, labels={"2": "1"}))
    confusing, plain = view(labelled)["rules"]
    assert ("label of vertex '2'" in confusing["remark"], plain["remark"]) == (True, "")


def test_offers_follow_the_selection_and_are_rules_of_the_grammar():
    draft = problem("K4", "stack", "queue")

    def offered(vertices="", edges=()):
        lines = [offer["rule"] for offer in rules.suggestions(draft, list(vertices), edges)]
        assert [str(draft.statement(line)) for line in lines] == lines
        return set(lines)

    assert {"first(3)", "on_pages(edges_at(3), queue1)"} <= offered("3")
    assert {"before(3, 1)", "adjacent(3, 1)"} <= offered("31")
    assert {"between([4, 3], 1, 2)", "in_order(4, 3, 1, 2)"} <= offered("4312")
    assert "same_page(1--2, 3--4)" in offered(edges=[("1", "2"), ("3", "4")])
    assert "same_page(1--2)" not in offered(edges=[("1", "2")])
    assert offered() & {"separated()", "forward()"} == {"separated()"}
    assert {entry["name"] for entry in rules.glossary() if entry["meaning"]} >= SIGNATURES.keys()


def test_rules_and_pins_follow_a_renamed_vertex():
    lines = ("on_stack(1--2)", "last(2)  # kept")
    draft = problem("K4", rules=lines, claim="first(1)", pinned_vertices=("1", "3"))
    renamed = rules.renamed(draft, "1", "s t")
    assert renamed.rules == ('on_pages("s t"--2, stack)', lines[1])
    assert (renamed.claim, str(renamed.pins()[0])) == ('first("s t")', 'in_order("s t", 3)')
    with pytest.raises(linlay.InputError, match="already"):
        rules.renamed(draft, "1", "2")


def test_an_obstruction_names_the_rules_that_take_part():
    found = answer(problem("C4", "stack", rules=("last(4)", "in_order(1, 3, 2, 4)")), "check")
    assert found["status"] == "no"
    assert found["obstruction"]["constraints"] == ["in_order(1, 3, 2, 4)"]
    assert sorted(map(sorted, found["obstruction"]["edges"])) == [["1", "2"], ["3", "4"]]


def test_the_other_questions_in_words():
    assert "minimum is 1 conflict on 1 stack" in answer(problem("K4"), "minimize")["headline"]
    for kind in AXES:
        value = linlay.number(named_indexed("K4"), kind, jobs=1).value
        assert answer(problem("K4"), "number", kind)["headline"].endswith(f"number is {value}")
    claim = {"claim": "between(3, 2, 4)"}
    assert answer(problem("C4", rules=("first(1)",), **claim), "claim")["status"] == "holds"
    assert answer(problem("K4", **claim), "claim")["status"] == "vacuous"


def test_an_upload_is_called_by_its_name_and_never_opened_by_it(tmp_path):
    (other := tmp_path / "other.txt").write_text("graph { x -- y }")
    opened, remarks = sources.uploaded(gzip.compress(b"a b\nb a\n"), str(other), None, None, ())
    assert (opened.graph.nodes, remarks) == (("a", "b"), ["dropped 1 repeated edge"])
    assert other.read_text() == "graph { x -- y }"
    with pytest.raises(linlay.InputError, match=r"^cut\.dot, line 1"):
        sources.uploaded(b"graph { a --", "cut.dot", None, None, ())


def test_a_result_and_a_file_of_the_tuebingen_editor_bring_more_than_their_graph():
    result = linlay.heuristic(named_indexed("K5"), 1, 1)
    content = json.dumps(result.to_json()).encode()
    assert sources.uploaded(content, "k5.json", None, None, ())[0].layout == result.layout
    content = b"""<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>
    <pages><page><id>P1</id><type>QUEUE</type><layout>TREE</layout></page></pages></graphml>"""
    opened, _ = sources.uploaded(content, "", None, None, ("stack",))
    assert (opened.kinds, opened.rules) == (("queue",), ("tree(queue1)",))


def test_an_unknown_shows_the_closest_layout(monkeypatch):
    draft = problem("K4")
    unknown = linlay.CheckResult("unknown", "time", None, 1.0, linlay.Closest(1, draft.layout))
    monkeypatch.setattr("linlay.solver.check.check", lambda *_, **__: unknown)
    found = answer(draft, "check")
    assert (found["status"], found["layout"]) == ("unknown", draft.layout.to_json())
    assert "has 1 conflict" in found["detail"]


def test_each_construction_runs_with_its_presets():
    for entry in sources.constructions():
        other = "K3" if entry["binary"] else ""
        built, _ = sources.built(problem("K4"), entry["name"], other, entry["options"])
        graphs = map(linlay.named_graph, filter(None, ["K4", other]))
        assert built.graph.m == linlay.build(entry["name"], *graphs).number_of_edges()
        assert len(set(built.points.values())) == built.graph.n


def test_the_command_names_a_built_in_graph_only_while_that_says_it_all():
    request = Request("minimize", 10, "stack", None)
    line, _ = exports.command(problem("K4", "stack", "queue"), request)
    assert line == "linlay minimize K4 -s 1 -q 1 --time-limit 10"
    for changed in (problem("K4", rules=("first(1)",)), replace(problem("C4"), name="K4")):
        assert "minimize K4.linlay.json --time" in exports.command(changed, request)[0]


def test_serve_refuses_a_large_graph_and_a_taken_port():
    with pytest.raises(linlay.InputError, match=r"1,001 vertices .* too large to edit"):
        linlay.serve(nx.path_graph(1001), browser=False)
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(linlay.InputError, match="cannot listen on port"),
    ):
        linlay.serve(nx.path_graph(2), port=taken.getsockname()[1], browser=False)


@pytest.mark.parametrize(
    ("kinds", "sides"),
    [
        ("stack stack stack", [-1, 1, -1]),
        ("queue queue", [1, -1]),
        ("stack stack queue", [-1, -1, 1]),
    ],
)
def test_both_sides_of_the_spine_are_used(kinds, sides):
    assert [layer["side"] for layer in view(problem("K5", *kinds.split()))["layers"]] == sides
