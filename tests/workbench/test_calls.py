"""What the server computes for the page, without the server."""

import gzip
import json
import re
import shlex
import socket
import threading
import time
from contextvars import copy_context
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import linlay
from linlay.formats.layouts import decoded_layout
from linlay.formats.problems import SavedProblem
from linlay.formats.rule_grammar import SIGNATURES
from linlay.instances.named import named_indexed
from linlay.layout.pages import KINDS
from linlay.solver.number import AXES
from linlay.workbench import building, exports, rules, sources
from linlay.workbench.answers import Request
from linlay.workbench.calls import Calls
from linlay.workbench.drafts import completed
from linlay.workbench.errands import abandoned, errand
from linlay.workbench.questions import QUESTIONS
from linlay.workbench.running import Run
from linlay.workbench.sources import Reading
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
    opened, remarks = sources.uploaded(gzip.compress(b"a b\nb a\n"), str(other), Reading(), ())
    assert (opened.graph.nodes, remarks) == (("a", "b"), ["dropped 1 repeated edge"])
    assert other.read_text() == "graph { x -- y }"
    with pytest.raises(linlay.InputError, match=r"^cut\.dot, line 1"):
        sources.uploaded(b"graph { a --", "cut.dot", Reading(), ())


def test_a_result_and_a_file_of_the_tuebingen_editor_bring_more_than_their_graph():
    result = linlay.heuristic(named_indexed("K5"), 1, 1)
    content = json.dumps(result.to_json()).encode()
    assert sources.uploaded(content, "k5.json", Reading(), ())[0].layout == result.layout
    content = b"""<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph>
    <pages><page><id>P1</id><type>QUEUE</type><layout>TREE</layout></page></pages></graphml>"""
    opened, _ = sources.uploaded(content, "", Reading(), ("stack",))
    assert (opened.kinds, opened.rules) == (("queue",), ("tree(queue1)",))


def test_an_unknown_shows_the_closest_layout(monkeypatch):
    draft = problem("K4")
    unknown = linlay.CheckResult("unknown", "time", None, 1.0, linlay.Closest(1, draft.layout))
    monkeypatch.setattr("linlay.solver.check.check", lambda *_, **__: unknown)
    found = answer(draft, "check")
    assert (found["status"], found["layout"]) == ("unknown", draft.layout.to_json())
    assert "has 1 conflict" in found["detail"]


def test_each_construction_runs_with_its_presets():
    for entry in building.constructions():
        other = "K3" if entry["binary"] else ""
        built, _ = building.built(problem("K4"), entry["name"], other, entry["options"])
        graphs = map(linlay.named_graph, filter(None, ["K4", other]))
        assert built.graph.m == linlay.build(entry["name"], *graphs).number_of_edges()
        assert len(set(built.points.values())) == built.graph.n


def test_the_command_names_a_built_in_graph_only_while_that_says_it_all():
    request = Request("minimize", 10, "stack", None)
    line, _ = exports.command(problem("K4", "stack", "queue"), request)
    assert line == "linlay minimize K4 -s 1 -q 1 --time-limit 10"
    for changed in (problem("K4", rules=("first(1)",)), replace(problem("C4"), name="K4")):
        assert (
            f"minimize {exports.file_name(changed)} --time" in exports.command(changed, request)[0]
        )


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


def with_order(draft, order):
    return completed(replace(draft, layout=replace(draft.layout, order=tuple(order))))


def test_an_added_page_takes_conflicting_edges_but_no_pinned_one():
    draft = problem("K4", "stack")
    pinned = replace(draft, kinds=("stack", "stack"), pinned_edges=(("1", "3"),))
    assert completed(pinned).layout.pages[1].edges == (("2", "4"),)
    assert view(completed(replace(problem("K5", "queue"), kinds=("queue", "queue"))))["valid"]


def test_renaming_edits_the_name_on_the_screen_and_keeps_it_unique():
    draft = problem("C4", rules=("first(1)", "last(gone)"))
    draft = replace(draft, graph=replace(draft.graph, labels={"1": "top"}))
    renamed = rules.renamed(draft, "1", "root")
    assert (renamed.graph.labels, renamed.rules) == ({"1": "root"}, draft.rules)
    for old, new in [("2", "top"), ("2", " top "), ("1", "2"), ("2", "gone")]:
        with pytest.raises(linlay.InputError, match=r"already|still names"):
            rules.renamed(draft, old, new)


@pytest.mark.parametrize("entry", building.constructions(), ids=lambda entry: entry["name"])
def test_a_construction_leaves_old_vertices_or_their_first_copies_in_place(entry):
    before = sources.ready(with_order(problem("C4", pinned_vertices=("1", "2")), "3142"))
    after, _ = building.built(before, entry["name"], "K3" * entry["binary"], entry["options"])
    heirs = after.layout.order[:4]
    assert [after.points[heir] for heir in heirs] == [before.points[v] for v in "3142"]
    assert [heir[0] for heir in heirs] == list("3142")
    assert after.pinned_vertices == (("1", "2") if "1" in heirs else ())


def test_a_construction_gives_no_old_name_to_another_vertex():
    subdivided, _ = building.built(sources.ready(problem("P2")), "subdivide", "", {})
    copied, _ = building.built(replace(subdivided, rules=("first(1_2)",)), "copies", "", {})
    assert "no vertex '1_2'" in view(copied)["rules"][0]["error"]
    stellated, _ = building.built(problem("C4", rules=("last(f1)",)), "stellate", "", {})
    assert (stellated.graph.n, "f1" in stellated.graph.index) == (6, False)


def test_a_face_is_stellated_in_whatever_order_its_corners_were_selected():
    built, _ = building.built(problem("C5"), "stellate", "", {"at": [list("13524")]})
    assert built.graph.m == 10
    with pytest.raises(linlay.InputError, match="all corners of one face"):
        building.built(problem("C5"), "stellate", "", {"at": [list("135")]})


def test_an_obstruction_names_just_the_pins_that_it_needs():
    draft = with_order(problem("C8", "stack", "stack"), "13245678")
    edges = tuple(draft.graph.named_edges())
    layout = linlay.Layout(draft.layout.order, (linlay.Page("stack", edges),))
    pins = {"pinned_vertices": draft.graph.nodes, "pinned_edges": edges}
    found = answer(completed(replace(draft, layout=layout, **pins)), "check")
    assert found["detail"] == ""  # the reason for the no may have been another part
    assert found["obstruction"]["text"].startswith(
        "Minimal obstruction: 4 vertices and 2 edges, with the pin of 1--2 to stack 1; "
        "the pin of 3--4 to stack 1; the pinned order 1, 3, 2, 4."
    )


def test_an_obstruction_is_called_minimal_only_if_every_part_was_tried():
    contradictory = ("first(1)", "before(2, 3)", "before(3, 2)")
    text = answer(problem("C4", rules=contradictory), "check")["obstruction"]["text"]
    assert re.match(r"Minimal .* rule 2, before\(2, 3\); rule 3, before\(3, 2\)", text)
    named = ("in_order(1, 3, 2, 4)", "on_stack(1--2, 2--3, 3--4)")
    text = answer(problem("C4", "stack", "queue", rules=named), "check")["obstruction"]["text"]
    assert text.startswith("Obstruction, perhaps not minimal")


@pytest.mark.parametrize("place", range(4))
def test_a_vertex_pinned_to_its_place_has_that_place_in_every_order(place):
    draft = problem("P4", pinned_places=(str(place + 1),))
    orders = linlay.enumerate(draft.graph, queues=3, constraints=draft.constraints())
    assert [layout.order.index(str(place + 1)) for layout in orders.layouts] == [place] * 6


def test_a_number_says_which_condition_needs_a_page():
    found = answer(problem("C5", rules=("on_pages(1--2, stack2)",)), "number")
    assert "At least 2 stacks must be there for rule 1" in found["detail"]
    draft = problem("C5", "queue")
    with pytest.raises(linlay.InputError, match=r"counts no queue.* the pin of 1--2 to queue 1"):
        answer(replace(draft, pinned_edges=(("1", "2"),)), "number")


def test_nothing_is_called_minimal_or_optimal_at_the_time_limit():
    for job in QUESTIONS:
        hard = problem("K8,8", "stack", "queue")
        hard = replace(hard, terminals=hard.graph.nodes[:2], claim=f"first({hard.graph.nodes[0]})")
        found = answer(hard, job, "mixed", seconds=0)
        words = f"{found['status']} {found['headline']} {found['detail']}".lower()
        assert not re.search(r"(?<!perhaps not )minim|optimal|\bcomplete|will not do", words)


def test_a_cancelled_list_keeps_the_states_found(monkeypatch):
    real = linlay.terminal_states

    def interrupted(*arguments, on_state, **terms):
        def once(state):
            on_state(state)
            raise KeyboardInterrupt

        return real(*arguments, on_state=once, **terms)

    monkeypatch.setattr("linlay.reductions.states.terminal_states", interrupted)
    found = answer(problem("P3", terminals=("1", "2")), "states")
    assert (found["status"], len(found["states"])) == ("incomplete", 1)
    assert "at least 1 state" in found["headline"]


def test_a_counterexample_to_a_claim_about_a_page_marks_its_edges():
    found = answer(problem("K4", "stack", "stack", claim="matching()"), "claim")
    assert (len(found["marked_edges"]), len(found["marked"])) == (2, 3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("job", "words"),
    [
        ("check", "yes"),
        ("minimize", "optimal"),
        ("number", "1"),
        ("claim", "holds"),
        ("states", "1 state"),
    ],
)
def test_each_command_answers_as_the_page_does(cli, tmp_path, job, words):
    more = {"terminals": ("1", "2"), "terminal_edges": (("1", "2"),), "claim": "before(1, 2)"}
    asked = rules.renamed(problem("C4", pinned_places=("1",), **more), "2", "-it's, b")
    line, file = exports.command(asked, Request(job, 60, "stack", 1))
    (tmp_path / file).write_bytes(exports.exported(asked, exports.PROBLEM, {}))
    run, found = cli(*shlex.split(line)[1:]), answer(asked, job)
    assert (run.returncode, words in run.stdout) == (0, True)
    assert words in f"{found['status']} {found['headline']}"


def test_a_saved_answer_is_dropped_if_the_question_is_edited_by_hand():
    shown = {"job": "check", "status": "no", "headline": "There is no layout"}
    saved, calls = exports.exported(problem("K4"), exports.PROBLEM, shown), Calls(problem("K4"), 1)
    assert calls.upload(saved, {})["answer"].items() >= shown.items()
    assert calls.upload(saved.replace(b'{"stack": 1}', b'{"stack": 2}'), {})["answer"] is None


def test_every_option_that_a_reader_names_has_a_field():
    readers = Path(__file__).parents[2] / "formats"
    texts = [path.read_text() for path in readers.rglob("*.py") if "encoders" not in path.name]
    options = {option for text in texts for option in re.findall(r"[ (](--[a-z-]{4,})", text)}
    assert {"--header", "--no-header", "--columns", "--format", "--index"} <= options
    assert options <= sources.FIELDS.keys()
    _, remarks = sources.uploaded(b"a;b;1;x\nb;c;2;y\n", "t.csv", Reading(), ())
    assert "Columns “1,2”" in remarks[0]
    assert "--" not in remarks[0]
    opened, _ = sources.uploaded(b"a;b;c\n", "t.csv", Reading.of({"columns": "1, 3"}), ())
    assert opened.graph.nodes == ("a", "c")


def test_an_errand_ends_when_its_request_is_abandoned():
    def abandon():
        abandoned.set(given_up := threading.Event())
        given_up.set()
        return errand(time.sleep, 1)

    with pytest.raises(linlay.InputError):
        copy_context().run(abandon)


@pytest.mark.slow
def test_a_cancelled_check_keeps_its_closest_layout():
    run = Run(
        problem("circulant61,1,5,11,24", "stack", "queue", "queue"),
        Request("check", 600, "stack", 1),
    )
    while run.to_json()["running"] and not (run.progress and run.progress.conflicts):
        run.wait(0.05)
    conflicts = run.progress.conflicts
    run.cancel()
    assert (run.answer["status"], "cancelled" in run.answer["detail"]) == ("unknown", True)
    assert 0 < linlay.count_conflicts(decoded_layout(run.answer["layout"], {})) <= conflicts
