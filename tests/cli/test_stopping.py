"""What commands and results say at a time limit or an interrupt, and what they leave behind."""

import json
import os
import resource
import signal
import subprocess
import sys

import networkx as nx
import psutil
import pytest
from dask_cluster import wait_until

import linlay
from linlay import constraints as c

COMMAND = [sys.executable, "-P", "-m", "linlay"]
HARD = linlay.named_graph("Q6")


def terminated(folder, words, is_under_way):
    """SIGTERM goes to every process, as from SLURM, and twice to the first, as from timeout."""
    (folder / "tmp").mkdir()
    environment = os.environ | {"TMPDIR": str(folder / "tmp")}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with psutil.Popen([*COMMAND, *words.split()], cwd=folder, env=environment, **pipes) as run:
        wait_until(lambda: is_under_way(run))
        for process in (run, *run.children(), run):
            process.send_signal(signal.SIGTERM)
        output, errors = run.communicate()
    assert (run.returncode, errors) == (-signal.SIGTERM, "")
    return output, {path.name for path in folder.rglob("*")} - {"tmp"}


def test_sigterm_keeps_the_best_layout_so_far(tmp_path):
    def has_layout(_):
        return (tmp_path / "run").exists() and "layouts" in (tmp_path / "run").read_text()

    words = "minimize Q6 -s 1 -q 1 -j 1 -o best.json --checkpoint run"
    output, left = terminated(tmp_path, words, has_layout)
    best = json.loads((tmp_path / "best.json").read_text())
    assert (best["status"], left) == ("feasible", {"best.json", "run"})
    assert f"{best['conflicts']} conflicts" in output


@pytest.mark.parametrize(
    "words",
    [
        "prove Q6 -s 2 -q 1 -j 1 -o proof",
        "cnf Q7 -s 2 -q 1 -o q7.cnf",
        "check Q6 -s 2 -q 1 -j 2",
        pytest.param("generate 2tree 1000000 -o g.dot", marks=pytest.mark.slow),
    ],
)
def test_sigterm_leaves_no_draft(tmp_path, words):
    def has_draft(run):
        is_settled = all(child.cpu_times().user > 0.3 for child in run.children())
        return is_settled and len(list(tmp_path.rglob("*"))) > 1

    assert terminated(tmp_path, words, has_draft) == ("", set())


@pytest.mark.parametrize("megabytes", [180, 250, 275])
def test_little_address_space_gives_the_graph_or_one_line(tmp_path, megabytes):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes * 1_024_000,) * 2)

    words = [*COMMAND, "generate", "delaunay", "100", "-o", tmp_path / "g.dot"]
    run = subprocess.run(words, preexec_fn=limit, capture_output=True, text=True, timeout=100)
    assert (run.returncode, (tmp_path / "g.dot").exists()) in ((0, True), (4, False))
    assert len(run.stderr.splitlines()) <= 1


def test_a_pair_is_minimal_only_if_none_below_it_is_undecided(cli):
    result = linlay.number(linlay.named_graph("K8,8"), "mixed", time_limit=0)
    assert (result.pairs, len(result.sufficient)) == ((), 2)
    lines = cli("number", "K8,8", "--kind", "mixed", "--time-limit", 0).stdout.splitlines()
    assert [line.split()[0] for line in lines[1:3]] == ["enough,", "undecided"]
    assert linlay.number(nx.complete_graph(6), "mixed").sufficient == ()


@pytest.mark.parametrize(
    "ask", [linlay.check, linlay.explain, linlay.forced, linlay.enumerate_layouts]
)
def test_a_result_is_true_for_a_layout_and_false_for_none_and_an_unknown_raises(ask):
    assert ask(nx.complete_graph(3), 1)
    assert not ask(nx.complete_graph(4), 1)
    with pytest.raises(linlay.InputError, match="unknown"):
        bool(ask(HARD, 2, 1, time_limit=0))


def test_the_same_goes_for_numbers_and_minima():
    path, never = nx.path_graph(3), [c.before(0, 1), c.before(1, 0)]
    assert linlay.number(path)
    assert linlay.minimize(path, 1)
    assert not linlay.number(path, constraints=never)
    assert not linlay.minimize(path, 1, constraints=never)
    rule = c.adjacent(*list(HARD)[:2])
    unknowns = [
        linlay.number(HARD, time_limit=0),
        linlay.minimize(HARD, 1, 1, constraints=rule, time_limit=0),
    ]
    for unknown in unknowns:
        with pytest.raises(linlay.InputError, match="unknown"):
            bool(unknown)
