import json
import signal
import subprocess
import sys

import networkx as nx
import pytest
from dask_cluster import wait_until

GRAPHS = [nx.gnm_random_graph(6, 7 + seed % 7, seed) for seed in range(300)]
LINES = [nx.to_graph6_bytes(graph, header=False).decode() for graph in GRAPHS]
SWEEP = ("batch", "check", "-", "-s", "2", "-o", "rows.jsonl", "--noes", "noes.g6")


def start(folder, *arguments):
    """The command, with a standard input that stays open."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "-P", "-m", "linlay", *arguments]
    return subprocess.Popen(command, cwd=folder, text=True, **pipes)


def test_rows_go_to_standard_output_and_the_summary_does_not(cli):
    done = cli("batch", "check", "K4", "-", "-s", 2, "-j", 1, stdin="D~{\n")
    assert done.returncode == 0
    assert [json.loads(line)["status"] for line in done.stdout.splitlines()] == ["yes", "no"]
    assert done.stderr.startswith("2 graphs: 1 yes, 1 no, 0 unknown, 0 errors")


@pytest.mark.parametrize(("stop", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_the_same_command_resumes_after_a_kill(cli, tmp_path, stop, status):
    output = tmp_path / "rows.jsonl"
    with start(tmp_path, *SWEEP) as process:
        process.stdin.write("".join(LINES[:200]))
        process.stdin.flush()
        wait_until(lambda: (tmp_path / "noes.g6").exists() and (tmp_path / "noes.g6").read_text())
        process.send_signal(stop)
        assert (process.wait(60), process.stderr.read().strip()) == (status, "")
    other = cli(*SWEEP, stdin="".join(LINES[::-1]))
    assert (other.returncode, "other input" in other.stderr) == (2, True)

    summary = json.loads(cli(*SWEEP, "--json", stdin="".join(LINES)).stdout)
    assert (summary["graphs"], 0 < summary["resumed"] <= 200) == (300, True)
    rows = sorted(
        (r["index"], r["status"]) for r in map(json.loads, output.read_text().splitlines())
    )
    assert rows == [(i, "yes" if nx.is_planar(graph) else "no") for i, graph in enumerate(GRAPHS)]
    noes = (tmp_path / "noes.g6").read_text().splitlines(keepends=True)
    assert sorted(noes) == sorted(LINES[index] for index, status in rows if status == "no")


def test_the_first_no_ends_a_run_whose_input_is_still_open(tmp_path):
    with start(tmp_path, *SWEEP, "--stop-at-first") as process:
        process.stdin.write("C~\nD~{\n")
        process.stdin.flush()
        assert (process.wait(60), process.stderr.read()) == (0, "")
        assert "stopped at the first no" in process.stdout.read()


def test_missing_pages_show_an_example(cli):
    done = cli("batch", "check", "K4")
    assert (done.returncode, "-s 2 -q 1" in done.stderr) == (2, True)


def test_a_file_of_triangulations_takes_one_command(cli, corpus):
    source = corpus / "planar_code" / "degree_10.planar"
    done = cli("batch", "check", source, "-s", 2, "-o", "rows.csv", "--json")
    assert json.loads(done.stdout)["yes"] == 233


def test_a_folder_of_rome_graphs_takes_one_command(cli, corpus):
    done = cli("batch", "check", corpus / "rome", "-s", 2, "-q", 2, "-o", "rows.csv", "--json")
    summary = json.loads(done.stdout)
    assert summary["graphs"] == summary["yes"] == len(list((corpus / "rome").glob("*.graphml")))
