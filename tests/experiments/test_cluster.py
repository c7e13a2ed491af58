import io
import json
import signal
import socket
import sys
from contextlib import ExitStack, contextmanager
from itertools import cycle

import networkx as nx
import psutil
import pytest
from dask_cluster import dask_cluster, wait_until
from scripted_job import Scripted, script

import linlay
from linlay.experiments.runner.run import Destination, run
from linlay.runtime import cluster
from linlay.runtime.deadline import Deadline

GRAPHS = [nx.gnm_random_graph(7, 9 + seed % 9, seed) for seed in range(200)]


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with dask_cluster(tmp_path_factory.mktemp("dask")) as started:
        yield started


def rows_in(stream):
    return sorted(map(json.loads, stream.getvalue().splitlines()), key=lambda row: row["index"])


def answers(**options):
    stream = io.BytesIO()
    linlay.batch("check", GRAPHS, stream, stacks=2, **options)
    return [(row["index"], row["status"], row["layout"]) for row in rows_in(stream)]


@pytest.mark.slow
def test_a_cluster_gives_the_answers_of_a_local_run(running):
    local = answers(jobs=1)
    assert {status for _, status, _ in local} == {"yes", "no"}
    assert answers(scheduler=running[0]) == local


@pytest.mark.slow
def test_a_users_heuristics_travel_to_the_workers(running, tmp_path):
    (tmp_path / "my.py").write_text("def order(graph): return list(graph)")
    command = [sys.executable, "-c", "print(*range(7))"]
    own = {"file": f"{tmp_path}/my.py:order", "lambda": lambda g: list(g), "command": command}
    stream, options = io.BytesIO(), {"heuristics": own, "known": tmp_path / "known"}
    linlay.batch("gap", GRAPHS[7:9], stream, stacks=2, scheduler=running[0], **options)
    for graph, row in zip(GRAPHS[7:9], rows_in(stream), strict=True):
        expected = linlay.heuristic(graph, 2, order="input").conflicts
        assert [entry["conflicts"] for entry in row["heuristics"][:3]] == [expected] * 3
    assert any((tmp_path / "known").glob("*.json"))


def test_time_limits_and_dying_children_are_handled_on_a_cluster(running, tmp_path):
    stream, actions = io.BytesIO(), ["yes", "hang", "die", "die once", "yes"]
    run(Scripted(tmp_path, 0.1), script(actions), Destination(stream), {}, scheduler=running[0])
    assert [row["status"] for row in rows_in(stream)] == ["yes", "unknown", "error", "yes", "yes"]


def test_work_stops_on_the_cluster_when_its_client_leaves(running, tmp_path):
    mark = tmp_path / "hanging"

    def interrupt(tally):
        if mark.exists() and mark.read_text():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(
            Scripted(tmp_path),
            script(["hang"]),
            Destination(None),
            {},
            scheduler=running[0],
            progress=interrupt,
        )
    child = int(mark.read_text())
    wait_until(lambda: not psutil.pid_exists(child))
    assert all(process.poll() is None for process in running[1])


@pytest.mark.slow
def test_losing_a_worker_costs_nothing_and_losing_the_scheduler_can_be_resumed(tmp_path):
    with dask_cluster(tmp_path) as (address, (scheduler, *workers)):
        stream, actions = io.BytesIO(), ["yes"] * 60
        actions[30] = "kill parent once"
        run(Scripted(tmp_path), script(actions), Destination(stream), {}, scheduler=address)
        assert rows_in(stream) == [{"index": number, "status": "yes"} for number in range(60)]
        assert sorted(worker.poll() is None for worker in workers) == [False, True]

        def sabotage(tally):
            if tally.total:
                scheduler.kill()

        def graphs():
            yield from GRAPHS[:100]
            scheduler.wait(60)
            yield from GRAPHS[100:]

        output = tmp_path / "rows.jsonl"
        with pytest.raises(linlay.InputError, match="scheduler was lost"):
            linlay.batch("check", graphs(), output, stacks=2, scheduler=address, progress=sabotage)
    result = linlay.batch("check", GRAPHS, output, stacks=2, jobs=1)
    assert 0 < result.resumed <= 100
    rows = rows_in(io.BytesIO(output.read_bytes()))
    assert [(row["index"], row["status"], row["layout"]) for row in rows] == answers(jobs=1)


@contextmanager
def stopped(process):
    process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


def test_a_scheduler_that_stops_holds_no_call_past_the_deadline(running, monkeypatch):
    address, (scheduler, *_) = running
    monkeypatch.setattr(cluster, "SILENCE_SECONDS", 1e6)
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1e6)
    with ExitStack() as until_closed, cluster.connected(address, Deadline.after(1)) as client:
        until_closed.enter_context(stopped(scheduler))
        with pytest.raises(linlay.InputError, match=f"{address} has not replied"):
            cluster.thread_count(client)
    with stopped(scheduler), pytest.raises(linlay.InputError, match="no scheduler answers"):
        linlay.check(GRAPHS[0], 1, 1, scheduler=address, time_limit=0)


def test_a_batch_gives_up_on_a_scheduler_that_stops(running, monkeypatch):
    address, (scheduler, *_) = running

    def stop(tally):
        monkeypatch.setattr(cluster, "SILENCE_SECONDS", 0.3)
        stack.enter_context(stopped(scheduler))

    with ExitStack() as stack, pytest.raises(linlay.InputError, match="has not replied"):
        linlay.batch("check", cycle(GRAPHS), stacks=2, scheduler=address, progress=stop)


def test_a_silent_address_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(linlay.InputError, match=f"no scheduler answers at {address}"):
            answers(scheduler=address)


@pytest.mark.parametrize("address", ["", "pigeon://127.0.0.1:0", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_named(address):
    with pytest.raises(linlay.InputError, match="address"):
        answers(scheduler=address)


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(linlay.InputError, match="'cluster' extra"):
        answers(scheduler="tcp://127.0.0.1:0")


def test_collecting_a_client_takes_no_lock(monkeypatch):
    """The collector may run while Dask holds the lock under which clients start and close."""
    from linlay.runtime.dask_client import ImpatientClient

    closed, client = [], object.__new__(ImpatientClient)
    client._Client__loop = object()  # as in a client that has started
    monkeypatch.setattr(ImpatientClient, "close", lambda _: closed.append(True))
    del client
    assert not closed
