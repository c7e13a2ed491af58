"""Limits, signals and deaths. A wait here is a guard against hanging, not a measure of speed."""

import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import psutil
import pytest
from dask_cluster import wait_until

import linlay

# Without symmetry breaking this refutation takes hours.
ENDLESS = ["check", "K14", "-s", "3", "-q", "2", "--engine", "sat", "--no-symmetry", "--json"]


def at_work(*arguments):
    """The command, and its children once one has computed for a while."""
    command = [sys.executable, "-P", "-m", "linlay", *arguments]
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    family = psutil.Process(process.pid)
    wait_until(lambda: any(child.cpu_times().user > 0.8 for child in family.children()))
    return process, family.children(recursive=True)


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_no_child_outlives_its_parent(number):
    process, children = at_work(*ENDLESS)
    process.send_signal(number)
    output, errors = process.communicate(timeout=30)
    wait_until(lambda: all(map(is_gone, children)))
    assert process.returncode == (130 if number == signal.SIGINT else -number)
    assert (output, "Traceback" in errors) == ("", False)


def test_the_death_of_a_child_is_an_error_and_not_a_no():
    process, children = at_work(*ENDLESS)
    children[0].kill()
    output, errors = process.communicate(timeout=30)
    assert (process.returncode, output) == (4, "")
    assert "a child process died" in errors


def test_minimize_keeps_its_layout_when_a_child_is_killed_for_memory():
    process, children = at_work(
        "minimize", "Q6", "-s", "2", "-j", "2", "--time-limit", "1000", "--json"
    )
    children[0].kill()
    assert "lack of memory; the others go on" in process.stderr.readline()
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=30)[0])
    assert (result["status"], result["conflicts"] > 0) == ("feasible", True)


def test_ctrl_c_makes_minimize_report_what_it_has():
    process, _ = at_work("minimize", "Q6", "-s", "2", "--time-limit", "1000", "--json")
    process.send_signal(signal.SIGINT)
    result = json.loads(process.communicate(timeout=30)[0])
    assert (process.returncode, result["optimal"]) == (130, False)
    assert 0 < result["lower_bound"] < result["conflicts"]


@pytest.mark.parametrize("graph", [nx.complete_graph(14), nx.random_regular_graph(12, 250, seed=0)])
def test_the_time_limit_ends_solving_and_encoding(graph):
    result = linlay.check(graph, 3, 2, engine="sat", symmetry=False, time_limit=0.4)
    assert (result.status, result.reason) == ("unknown", "time limit reached")


def test_an_encoding_that_would_not_fit_leaves_the_search_alone(monkeypatch):
    monkeypatch.setenv("LINLAY_MEMORY_GB", "0.01")
    graph = nx.random_regular_graph(3, 502, seed=0)  # not planar, so no construction applies
    with pytest.warns(UserWarning, match="going on with the search alone"):
        assert linlay.check(graph, 3, 2).engine == "search"
    assert "would need about" in linlay.check(graph, 2, 1, engine="sat").reason


def test_threads_can_solve_at_once():
    graphs = [nx.complete_bipartite_graph(n, 8) for n in (3, 4, 5, 6)]
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda graph: linlay.check(graph, 2, 1).status, graphs)
    assert list(results) == ["yes", "yes", "no", "no"]


def run_script(folder, text, **environment):
    (folder / "script.py").write_text(text)
    command, variables = [sys.executable, "script.py"], {**os.environ, **environment}
    return subprocess.run(
        command, cwd=folder, env=variables, capture_output=True, text=True, check=True
    ).stdout


def test_a_script_needs_no_main_guard_and_may_sit_beside_its_own_solver(tmp_path):
    (tmp_path / "solver.py").write_text("raise SystemExit('imported')")
    script = "import linlay\nprint(linlay.check(linlay.named_graph('Q4'), 2, 1).status)"
    assert run_script(tmp_path, script) == "yes\n"


def test_a_tiny_graph_needs_no_child_and_no_heavy_import(tmp_path):
    script = """import sys, linlay
from linlay.instances.named import complete
assert linlay.check(complete(8), 2, 1)
assert not linlay.check(complete(12), 2, 2)
print(*{"numba", "numpy", "llvmlite", "igraph", "networkx", "subprocess"} & set(sys.modules))"""
    assert run_script(tmp_path, script) == "\n"


def test_a_seed_gives_the_same_layout_whether_or_not_anything_is_compiled(tmp_path):
    script = "import linlay\ngraph = linlay.named_graph('pappus')\n"
    script += "print(linlay.check(graph, 2, 1, jobs=1, seed=3).layout)"
    assert run_script(tmp_path, script) == run_script(
        tmp_path, script, LINLAY_CACHE=str(tmp_path / "cold")
    )
    assert not (tmp_path / "cold").exists()
