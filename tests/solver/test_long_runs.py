"""Progress, the closest layout of an unknown, and checkpoints."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import linlay
from linlay import constraints as c
from linlay.formats import checkpoints
from linlay.solver.portfolio import checkpoint, monitor
from linlay.solver.portfolio import worker as reporting
from linlay.solver.portfolio.sharing import PartSet

HARD = linlay.generate("random3", 60)  # far from any layout, and from any refutation, on (2, 1)
SUITE = Path(__file__).parents[2] / "benchmarks" / "suite"


class Stop(Exception):
    pass


def stop_when(condition, seen=None):
    def callback(progress):
        if seen is not None:
            seen.append(progress)
        if condition(progress):
            raise Stop

    return callback


def state_of(path):
    return json.loads(path.read_text())["state"]


@pytest.fixture
def in_slices(monkeypatch):
    """Workers run in this process, and every pause is reported and saved."""
    monkeypatch.setattr("linlay.runtime.child.active", True)
    monkeypatch.setattr(reporting, "REPORT_SECONDS", 0)
    monkeypatch.setattr(monitor, "TELL_SECONDS", 0)
    monkeypatch.setattr(checkpoint, "SAVE_SECONDS", 0)


def test_an_unknown_keeps_its_closest_layout_and_draws_it(cli, tmp_path):
    graph, path = nx.disjoint_union(HARD, nx.cycle_graph(5)), tmp_path / "run.json"
    seen, question = [], {"stacks": 2, "queues": 1, "constraints": c.before(0, 1), "jobs": 2}
    with pytest.raises(Stop):
        linlay.check(
            graph, **question, checkpoint=path, progress=stop_when(lambda p: p.conflicts, seen)
        )
    assert 0 < seen[-1].placed < seen[-1].vertices <= 60
    result = linlay.check(graph, **question, checkpoint=path, time_limit=0.3)
    report = linlay.verify(graph, result.closest.layout, c.before(0, 1))
    assert (result.status, result.layout, report.faults) == ("unknown", None, ())
    assert 0 < report.conflicts == result.closest.conflicts <= seen[-1].conflicts
    assert result.to_json()["closest"].keys() == {"conflicts", "layout"}


@pytest.mark.slow
def test_a_terminal_shows_progress_and_the_text_marks_the_estimate(tmp_path):
    linlay.write_graph(HARD, tmp_path / "g.dot")
    master, terminal = pty.openpty()
    words = ["check", "g.dot", "-s", "2", "-q", "1", "--checkpoint", "run", "--draw", "g.svg"]
    command, shown = [sys.executable, "-P", "-m", "linlay", *words], b""
    with subprocess.Popen(command, cwd=tmp_path, stderr=terminal) as run:
        while not (
            b"conflicts" in shown and b"placed" in shown and "layouts" in state_of(tmp_path / "run")
        ):
            shown += os.read(master, 1000)
        run.kill()
    os.close(master)
    os.close(terminal)
    done = subprocess.run(
        [*command, "--time-limit", "3"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, "closest a layout with" in done.stdout) == (3, True)
    assert "conflict" in (tmp_path / "g.svg").read_text()


@pytest.mark.parametrize(
    ("name", "pages", "status"), [("random-20-50", (1, 1), "no"), ("random-25-75", (1, 1), "no")]
)
def test_a_refutation_in_slices_never_starts_over(in_slices, tmp_path, name, pages, status):
    graph, path, shares = linlay.read_graph(SUITE / f"{name}.dot"), tmp_path / "run", [0.0]
    options = {"engine": "exhaustive", "checkpoint": path, "jobs": 1}
    while True:
        try:
            enough = stop_when(lambda p: (p.searched or 0) > shares[-1] + 0.1)
            result = linlay.check(graph, *pages, **options, progress=enough)
            break
        except Stop:
            (spans,) = state_of(path)["searches"].values()
            shares.append(PartSet(map(tuple, spans)).fraction)
    assert result.status == status
    assert len(shares) > 2
    assert (
        linlay.check(graph, *pages, **options, progress=stop_when(lambda p: True)).status == status
    )


def test_a_planted_yes_survives_being_stopped_at_every_pause(in_slices, tmp_path):
    stops = 0
    for seed in range(4):
        graph, _ = linlay.planted_graph(17, stacks=1, queues=1, edges=52, seed=seed)
        options, share = (
            {"engine": "exhaustive", "checkpoint": tmp_path / str(seed), "jobs": 1},
            [0.0],
        )

        def on_any_gain(progress, share=share):
            if (progress.searched or 0) > share[0] + 0.02:
                share[0] = progress.searched
                raise Stop

        while True:
            try:
                assert linlay.check(graph, 1, 1, **options, progress=on_any_gain).status == "yes"
                break
            except Stop:
                stops += 1
    assert stops > 3


def test_minimize_and_number_resume_with_their_bounds_and_layouts(tmp_path):
    for function, arguments in ((linlay.minimize, (1, 1)), (linlay.number, ("stack",))):
        seen, path = [], tmp_path / function.__name__
        narrow = stop_when(
            lambda p, seen=seen: (
                p.lower_bound and p.upper_bound and p.upper_bound < seen_first(seen)
            ),
            seen,
        )
        with pytest.raises(Stop):
            function(HARD, *arguments, checkpoint=path, progress=narrow, jobs=2)
        limit = 0 if function is linlay.number else 0.5
        result = function(HARD, *arguments, checkpoint=path, time_limit=limit, jobs=1).to_json()
        assert result["lower_bound"] >= seen[-1].lower_bound
        assert result.get("upper_bound", result.get("conflicts")) <= seen[-1].upper_bound


def seen_first(seen):
    return next((p.upper_bound for p in seen if p.upper_bound), 0)


def test_a_foreign_or_damaged_checkpoint_is_refused_and_left_as_it_is(tmp_path):
    graph, path = nx.complete_graph(6), tmp_path / "run"
    assert linlay.check(graph, 1, 1, checkpoint=path)
    good = path.read_bytes()
    cases = [
        (good, lambda: linlay.check(graph, 2, 1, checkpoint=path), "another question"),
        (good, lambda: linlay.minimize(graph, 1, 1, checkpoint=path), "another question"),
        (good, lambda: linlay.check(graph, 1, 1, order=graph, checkpoint=path), "another"),
        (good, lambda: linlay.check(nx.wheel_graph(6), 1, 1, checkpoint=path), "another"),
    ]
    for content, cause in [
        (good.replace(b'"yes"', b'"no"'), "damaged"),
        (good[:-20], "damaged"),
        (b"", "damaged"),
        (b"\xff\xfea b", "no checkpoint"),
        (good.replace(b'"format": 1', b'"format": 2'), "does not know"),
    ]:
        cases.append((content, lambda: linlay.check(graph, 1, 1, checkpoint=path), cause))
    for content, call, cause in cases:
        path.write_bytes(content)
        with pytest.raises(linlay.InputError, match=cause):
            call()
        assert path.read_bytes() == content


def test_another_version_of_the_search_says_so_and_keeps_the_rest(tmp_path):
    graph, path = nx.complete_graph(6), tmp_path / "run"
    linlay.check(graph, 1, 1, checkpoint=path)
    document = json.loads(path.read_text())
    state = document["state"] | {"numbering": 0, "searches": {"old": [[0, 5]]}}
    checkpoints.write_checkpoint(path, document["question"], document["about"], state)
    with pytest.warns(UserWarning, match="another version of the exhaustive search"):
        assert linlay.check(graph, 1, 1, checkpoint=path)
    assert state_of(path).keys() == {"runs", "numbering", "answers"}


def test_a_checkpoint_that_cannot_be_written_any_more_does_not_end_the_run(tmp_path, monkeypatch):
    def full_after_one(*arguments, write=checkpoints.write_checkpoint):
        if (tmp_path / "run").exists():
            raise linlay.InputError("cannot write run: No space left on device")
        write(*arguments)

    monkeypatch.setattr(checkpoint, "write_checkpoint", full_after_one)
    with pytest.warns(UserWarning, match="No space left"):
        assert linlay.check(nx.complete_graph(8), 2, 1, checkpoint=tmp_path / "run")


def test_a_second_run_on_one_checkpoint_is_refused_until_the_first_has_ended(cli, tmp_path):
    linlay.write_graph(HARD, tmp_path / "g.dot")
    words, seen = ["check", "g.dot", "-s2", "-q1", "--checkpoint", "run", "--time-limit", 0], []
    graph, meanwhile = (
        linlay.read_graph(tmp_path / "g.dot"),
        stop_when(lambda _: [seen.append(cli(*words))]),
    )
    with pytest.raises(Stop):
        linlay.check(graph, 2, 1, checkpoint=tmp_path / "run", progress=meanwhile, jobs=1)
    assert (seen[0].returncode, "another run is using" in seen[0].stderr) == (2, True)
    assert cli(*words).returncode == 3
    assert {path.name for path in tmp_path.iterdir()} == {"g.dot", "run"}


def test_a_search_that_gets_nowhere_gives_no_estimate():
    result = linlay.check(linlay.named_graph("apollonian7"), 2, 1, time_limit=1.5, jobs=1)
    assert (result.status, result.estimated_seconds) == ("unknown", None)


def test_a_checkpoint_tells_apart_vertices_that_print_alike(tmp_path):
    graph, path = nx.Graph([(1, 2), (3, 4), ("1", 5)]), tmp_path / "run"
    assert linlay.number(graph, constraints=c.in_order(1, 3, 2, 4), checkpoint=path).value == 2
    with pytest.raises(linlay.InputError, match="another question"):
        linlay.number(graph, constraints=c.in_order("1", 3, 2, 4), checkpoint=path)
