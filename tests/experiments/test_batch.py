import csv
import io
import json

import networkx as nx
import pytest

import linlay
from linlay.experiments.solving import _status
from linlay.instances.reference import reference_set

ATLAS = [graph for graph in nx.graph_atlas_g()[1:209] if nx.is_connected(graph)]


def rows_of(path):
    return sorted(map(json.loads, path.read_text().splitlines()), key=lambda row: row["index"])


@pytest.fixture
def family(tmp_path):
    """The 143 connected graphs on up to 6 vertices."""
    path = tmp_path / "atlas.g6"
    path.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in ATLAS))
    return path


def test_two_stacks_hold_the_small_planar_graphs(family, tmp_path):
    output, noes = tmp_path / "rows.jsonl", tmp_path / "noes.g6"
    result = linlay.batch("check", family, output, stacks=2, noes=noes, jobs=2)
    rows = rows_of(output)
    assert [row["status"] == "yes" for row in rows] == list(map(nx.is_planar, ATLAS))
    assert [row["graph6"] for row in rows] == family.read_text().split()
    assert all(bool(row["layout"]) == (row["status"] == "yes") for row in rows)
    assert sorted(noes.read_text().split()) == sorted(r["graph6"] for r in rows if not r["layout"])
    assert (result.graphs, result.yes, result.no, result.complete) == (143, 129, 14, True)


def test_a_run_stops_at_the_first_no_and_can_go_on(family, tmp_path):
    output, options = tmp_path / "rows.jsonl", {"stacks": 2, "only_no": True, "jobs": 1}
    for _ in range(2):
        stopped = linlay.batch("check", family, output, stop_at_first=True, **options)
        assert (stopped.no, stopped.complete) == (1, False)
        assert [(row["vertices"], row["edges"]) for row in rows_of(output)] == [(5, 10)]
    finished = linlay.batch("check", family, output, **options)
    assert (finished.resumed, finished.graphs) == (stopped.graphs, 143)
    assert [row["status"] for row in rows_of(output)] == ["no"] * 14


def test_a_retry_runs_only_the_unknowns(tmp_path):
    names, first, second = ["P3", "Q4", "P4", "K4,4"], tmp_path / "a.jsonl", tmp_path / "b.jsonl"
    options = {"stacks": 1, "queues": 1, "jobs": 1}
    linlay.batch("check", names, first, time_limit=0, only_no=True, **options)
    earlier = linlay.batch("check", names, tmp_path / "all.jsonl", time_limit=0, **options)
    unknown = [r["index"] for r in rows_of(tmp_path / "all.jsonl") if r["status"] == "unknown"]
    assert len(unknown) == earlier.unknown > 0
    for resumed in (0, len(unknown)):
        result = linlay.batch("check", names, second, retry=first, **options)
        assert (result.resumed, result.unknown) == (resumed, 0)
        assert [row["index"] for row in rows_of(second)] == unknown
    assert linlay.batch("check", names, retry=second, **options).graphs == 0
    with pytest.raises(linlay.InputError, match="other input"):
        linlay.batch("check", names[::-1], retry=first, **options)
    with pytest.raises(linlay.InputError, match="stacks was 1, now 2"):
        linlay.batch("check", names, retry=first, stacks=2, queues=1)


def test_an_unreadable_graph_costs_one_row(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "a.g6").write_text("C~\nD~\nD~{\n")
    (tmp_path / "b.dot").write_text("graph { a -- ")
    (tmp_path / "deep" / "c.txt").write_text("a b\nb c\n")
    (tmp_path / "README.txt").write_text("some graphs\n")
    notes = []
    for _ in range(2):  # the output lies among the inputs
        result = linlay.batch(
            "check", tmp_path, tmp_path / "rows.jsonl", stacks=2, jobs=1, notify=notes.append
        )
        rows = rows_of(tmp_path / "rows.jsonl")
        assert [row["status"] for row in rows] == ["yes", "error", "no", "error", "yes"]
        assert result.errors == 2
    assert "line 2" in rows[1]["reason"]
    assert "b.dot" in rows[3]["reason"]
    assert set(rows[1]) == set(rows[0])
    assert set(notes) == {f"skipped {tmp_path / 'README.txt'}"}


def test_a_file_name_stays_text_in_csv(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=cmd.txt").write_text("a b\n")
    linlay.batch("check", "=cmd.txt", "rows.csv", queues=1, jobs=1)
    [row] = csv.DictReader(io.StringIO((tmp_path / "rows.csv").read_text()))
    assert (row["source"], row["status"]) == ("'=cmd.txt", "yes")
    assert sorted(json.loads(row["layout"])["order"]) == ["a", "b"]


def test_a_fixed_order_is_respected():
    crossed = nx.Graph()
    crossed.add_nodes_from(range(4))
    crossed.add_edges_from([(0, 2), (1, 3)])
    assert linlay.batch("check", crossed, stacks=1, jobs=1).yes == 1
    assert linlay.batch("check", crossed, stacks=1, order="input", jobs=1).no == 1


@pytest.mark.parametrize(
    ("command", "options", "key", "expected"),
    [
        ("number", {"kind": "queue"}, "value", ["2", "3"]),
        ("minimize", {"stacks": 2, "time_limit": 100}, "conflicts", ["1", "3"]),
        ("gap", {"stacks": 2, "order": "input"}, "best", ["1", "3"]),
    ],
)
def test_the_other_commands_fill_their_columns(tmp_path, command, options, key, expected):
    result = linlay.batch(command, ["K5", "K6"], tmp_path / "rows.csv", jobs=1, **options)
    rows = list(csv.DictReader(io.StringIO((tmp_path / "rows.csv").read_text())))
    assert (result.solved, [row[key] for row in rows]) == (2, expected)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"command": "chek"}, "did you mean 'check'"),
        ({"command": "number", "stacks": 1}, "takes a kind"),
        ({"command": "gap", "only_no": True}, "only check"),
        ({"kind": "stack"}, "only number"),
        ({"inputs": ["K4", "missing.g6"]}, "no such file"),
        ({"inputs": 5}, "expected paths or graphs"),
        ({"inputs": "mine.jsonl", "output": "mine.jsonl"}, "both an input and an output"),
        ({"output": "mine.jsonl"}, "not part of a run"),
        ({"output": "nowhere/rows.jsonl"}, "no folder"),
        ({"output": "rows.jsonl.gz"}, "compressed"),
        ({"noes": "noes.g6"}, "needs a file for the results"),
        ({"output": "rows.jsonl", "noes": "noes.gml"}, "only one graph"),
        ({"output": "rows.jsonl", "noes": "rows.jsonl"}, "both the noes"),
        ({"retry": "mine.jsonl"}, "not the output of an earlier run"),
        ({"order": "mine.jsonl"}, "order in a batch"),
        ({"engine": "steam"}, "unknown engine"),
        ({"command": "number", "stacks": 0, "kind": "stack", "engine": "sat"}, "no choice"),
        ({"format": "morse"}, "unknown format"),
        ({"known": "folder"}, "only gap"),
        ({"order": "paper"}, "reference set"),
        ({"inputs": "reference/torus"}, "no such graph"),
        ({"time_limit": -1}, "time limit"),
        ({"scheduler": "tcp://127.0.0.1:0"}, "scheduler or a number of jobs"),
    ],
)
def test_bad_arguments_stop_a_batch_before_it_starts(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.jsonl").write_text("precious\n")
    with pytest.raises(linlay.InputError, match=cause):
        linlay.batch(**{"command": "check", "inputs": "K4", "stacks": 1, "jobs": 1, **arguments})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "mine.jsonl": "precious\n"
    }


def test_a_mixed_number_with_open_pairs_is_not_solved():
    assert _status("number", {"value": 2, "undecided": [[0, 3]]}) == "unknown"
    assert _status("number", {"value": 2, "undecided": []}) == "solved"


@pytest.mark.slow
@pytest.mark.parametrize(("command", "key"), [("gap", "best"), ("minimize", "conflicts")])
def test_a_job_that_meets_its_time_limit_keeps_what_it_had(tmp_path, command, key):
    graph, output = linlay.generate("random6", 14, seed=1), tmp_path / "rows.jsonl"
    linlay.batch(command, graph, output, stacks=2, queues=1, time_limit=3, jobs=1)
    [row] = rows_of(output)
    assert (row["status"], row["edges"]) == ("unknown", 84)
    assert 0 < row["lower_bound"] < row[key]
    assert command != "gap" or len(row["heuristics"]) == 20


def test_the_reference_set_measures_a_heuristic_without_solving(tmp_path):
    stored = {one.name: one.free for one in reference_set() if one.stacks == 2}
    output, own = tmp_path / "rows.csv", {"mine": lambda g: list(g), "=bad": lambda g: 1 / 0}
    options = {"stacks": 2, "queues": 1, "jobs": 1}
    result = linlay.batch("gap", "reference/random6-25", output, heuristics=own, **options)
    rows = list(csv.DictReader(io.StringIO(output.read_text())))
    assert (result.graphs, result.failed_heuristics, len(rows)) == (2, 2, 2 * 22)
    for row in rows:
        best = stored[row["source"].removeprefix("reference/")]
        assert (int(row["lower_bound"]), int(row["best"])) == (best.lower_bound, best.conflicts)
        assert float(row["seconds"]) < 50
        if row["heuristic"] == "'=bad":
            assert (row["conflicts"], "ZeroDivisionError" in row["error"]) == ("", True)
        else:
            assert int(row["gap_at_least"]) == int(row["conflicts"]) - best.conflicts
    changed = own | {"mine": lambda g: sorted(g)}
    with pytest.raises(linlay.InputError, match="heuristics was"):
        linlay.batch("gap", "reference/random6-25", output, heuristics=changed, **options)


def test_the_reference_set_has_the_papers_order_and_keeps_its_bounds_to_itself(tmp_path):
    one = next(one for one in reference_set() if one.name == "random3-25-1")
    source, paper, more = "reference/random3-25-1", tmp_path / "a.jsonl", tmp_path / "b.jsonl"
    linlay.batch("gap", source, paper, stacks=1, queues=1, order="paper", jobs=1)
    assert rows_of(paper)[0]["lower_bound"] == one.paper.lower_bound > 0
    linlay.batch("gap", source, more, stacks=9, queues=9, order="paper", jobs=1)
    assert rows_of(more)[0]["lower_bound"] == rows_of(more)[0]["best"] == 0
