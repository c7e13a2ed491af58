"""The saved problem, as the library and the commands read it."""

import json
from dataclasses import replace

import pytest

import linlay
from linlay.cli.question import PageOptions, QuestionOptions
from linlay.formats.problems import SavedProblem, decoded_problem
from linlay.layout.graph import GraphBuilder

SQUARE = {
    "linlay": "problem",
    "format": 1,
    "nodes": ["a", "b", "c", {"id": "d", "label": "Dee", "x": 3, "y": 4}],
    "edges": [["a", "b"], ["b", "c"], ["c", "d"], ["d", "a"]],
    "pages": {"stack": 1, "queue": 1},
    "rules": ["first(c)  # the root", "# a remark"],
    "pinned_vertices": ["a", "b"],
    "pinned_edges": [["d", "a"]],
    "layout": {
        "order": ["c", "b", "a", "d"],
        "pages": [
            {"kind": "stack", "edges": [["b", "a"], ["c", "b"], ["c", "d"]]},
            {"kind": "queue", "edges": [["a", "d"]]},
        ],
    },
}
RULES = ["first(c)", "in_order(b, a)", "on_pages(a--d, queue1)"]


@pytest.fixture
def saved(tmp_path):
    def save(**changes):
        path = tmp_path / "square.linlay.json"
        path.write_text(json.dumps(SQUARE | changes))
        return str(path)

    return save


def asked(path, pages=None, **options):
    return QuestionOptions(path, **options).load(pages or PageOptions(), 0)


def test_a_command_takes_pages_rules_and_pins_from_the_file(saved):
    question = asked(saved())
    assert (question.kinds, question.order) == (("stack", "queue"), None)
    assert list(map(str, question.constraints)) == RULES
    assert asked(saved(order=list("cdba"))).order == list("cdba")


@pytest.mark.parametrize("mark", ["Problem", "PROBLEM", " problem "])
def test_the_mark_of_a_problem_is_read_whatever_its_case_and_spaces(saved, mark):
    assert list(map(str, asked(saved(linlay=mark)).constraints)) == RULES


@pytest.mark.parametrize(
    "mark", [{}, {"linlay": "problme"}, {"linlay": None}, {"Linlay ": "problem"}]
)
def test_a_problem_with_a_damaged_mark_does_not_pass_for_a_graph(tmp_path, mark):
    unmarked = {key: value for key, value in SQUARE.items() if key != "linlay"}
    (path := tmp_path / "square.json").write_text(json.dumps(mark | unmarked))
    with pytest.raises(linlay.InputError, match='expected an object with "linlay": "problem"'):
        asked(str(path))


def test_options_replace_pages_and_order_and_add_rules(saved, tmp_path):
    (more := tmp_path / "more.txt").write_text("last(d)\n")
    path = saved(order=list("cdba"))
    question = asked(path, PageOptions(queues=2), order="input", constraints=more)
    assert (question.kinds, question.order) == (("queue", "queue"), list("abcd"))
    assert list(map(str, question.constraints)) == [*RULES, "last(d)"]


def test_the_rules_come_through_a_pipe_with_a_byte_order_mark(cli):
    text = "\ufeff" + json.dumps(SQUARE | {"rules": ["before(a, b)"]}, indent=1)
    run = cli("check", "-", stdin=text.replace("\n", "\r\n"))
    assert run.returncode == 1  # the pins have b before a
    assert "on 1 stack and 1 queue, under 3 constraints" in run.stdout


def test_the_library_reads_question_and_layout(saved):
    problem = linlay.open_problem(saved())
    assert linlay.check(problem.graph, **problem.terms, jobs=1).layout.order[0] == "c"
    assert linlay.read_layout(saved()) == problem.layout
    assert linlay.verify(problem.graph, problem.layout, problem.terms["constraints"])


def test_whoever_reads_only_the_graph_is_told_so(saved):
    with pytest.warns(UserWarning, match="not the saved rules, pins or order"):
        assert linlay.read_graph(saved()).number_of_edges() == 4


def test_directions_labels_and_odd_names_survive(tmp_path):
    builder = GraphBuilder()
    builder.add_node("alone", 'a "label"')
    for u, v, directed in [("é", "a b", True), ("a b", "é", True), ("x", "é", False)]:
        builder.add_edge(u, v, directed)
    builder.add_edge("x", "x", directed=True)
    problem = replace(decoded_problem(SQUARE), claim="last(d)", name="n", order=tuple("dcba"))
    for each in (SavedProblem(builder.build()), problem):
        (path := tmp_path / "saved").write_text(each.to_text())
        again = linlay.open_problem(path)
        assert (again, again.graph.labels) == (each, each.graph.labels)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"format": 2}, "upgrade linlay"),
        ({"format": None}, "must be a version"),
        ({"rule": []}, "no key 'rule' .did you mean 'rules'"),
        ({"rules": "first(a)"}, '"rules" must be a list'),
        ({"rules": ["first(a)", "first(z)"]}, "rule 2: the graph has no vertex 'z'"),
        ({"rules": ["first(a)  # and\nlast(b)"]}, "one line"),
        ({"edges": [["a", "z"]]}, "names 'z'"),
        ({"nodes": ["a", "a"]}, "two nodes have the id"),
        ({"arcs": [["a", "c"]]}, "not among the"),
        ({"order": ["a"]}, "leaves out 3"),
        ({"pages": {"stak": 1}}, "unknown kind of page"),
        ({"pinned_places": ["z"]}, "names 'z'"),
        ({"claims": [{"verdict": "holds"}]}, "the keys verdict, problem"),
        ({"answer": "no"}, "must be an object"),
        ({"layout": None}, "pinned must have exactly one place"),
    ],
)
def test_a_damaged_file_is_refused_with_its_name(saved, changes, cause):
    with pytest.raises(linlay.InputError, match=rf"square\.linlay\.json.*{cause}"):
        asked(saved(**changes))


def test_the_help_has_jobs_and_whole_summaries_and_loads_no_server(cli):
    run = cli("--help", PYTHONPROFILEIMPORTTIME=1)
    listed = " ".join(run.stdout.split("Commands:")[1].split())
    assert "Get evidence verify Check a layout" in listed
    assert "whatever is wrong with it." in listed
    assert "..." not in listed
    assert "typer" in run.stderr
    assert not any(name in run.stderr for name in ("starlette", "uvicorn", "linlay.workbench"))


@pytest.mark.parametrize(("rule", "status"), [("first(c)", 0), ("first(d)", 1)])
def test_verify_holds_the_saved_layout_to_the_saved_rules(cli, saved, rule, status):
    path = saved(rules=[rule])
    assert cli("verify", path, path).returncode == status
