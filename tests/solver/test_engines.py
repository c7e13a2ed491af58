"""An answer names its engine, the log shows what each did, and any can be left out."""

import json
import logging
import re

import networkx as nx
import pytest

import linlay


@pytest.mark.parametrize(
    ("name", "pages", "options", "engine"),
    [
        ("K9", (2, 1), {}, "obstruction"),
        ("C9", (1, 0), {}, "outerplanar"),
        ("Q6", (0, 4), {}, "hypercube"),
        ("K8", (2, 1), {}, "sat"),
        ("goldner-harary", (3, 0), {}, "construction"),
        ("goldner-harary", (2, 0), {"engine": "exhaustive"}, "exhaustive"),
        ("Q4", (2, 1), {"engine": "search"}, "search"),
        ("Q6", (2, 1), {"time_limit": 0}, None),
    ],
)
def test_an_answer_names_its_engine(name, pages, options, engine, tmp_path):
    for _ in range(2):  # the second time from the checkpoint
        graph = linlay.named_graph(name)
        result = linlay.check(graph, *pages, **options, jobs=1, checkpoint=tmp_path / "run")
        assert result.engine == result.to_json()["engine"] == engine


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ("check goldner-harary -s 2 --engine sat", r"sat +[\d.]+ s  turns \d+, conflicts [1-9]"),
        ("minimize K7 -s 2", r"search +[\d.]+ s  turns"),
        ("number K7", r"obstruction +[\d.]+ s  tries|construction +[\d.]+ s  tries"),
    ],
)
def test_verbose_writes_times_and_counts_to_stderr(cli, words, line):
    run = cli(*words.split(), "-v", "--json", "-j", 1)
    assert json.loads(run.stdout)["format"] == 1
    assert re.search(line, run.stderr)


def test_the_library_logs_the_same(caplog):
    with caplog.at_level(logging.INFO, "linlay"):
        linlay.check(nx.complete_graph(8), 2, 1)
    assert "sat" in [message.split()[0] for message in caplog.messages]


def test_a_technique_that_is_left_out_does_not_answer(monkeypatch):
    monkeypatch.setattr("linlay.runtime.switches.LEFT_OUT", ["obstruction", "outerplanar"])
    results = [linlay.check(graph, 1) for graph in (nx.complete_graph(4), nx.cycle_graph(4))]
    assert [(r.status, r.engine) for r in results] == [("no", "sat"), ("yes", "sat")]


def test_a_no_names_the_subgraph_that_it_refuted_and_explain_starts_there():
    graph = nx.compose(nx.path_graph(range(10, 80)), linlay.generate("random3", 14, seed=2))
    result = linlay.check(graph, 1, 1, engine="exhaustive", jobs=1)
    assert (result.status, len(result.to_json()["subgraph"])) == ("no", 61)
    assert not linlay.check(graph.subgraph(result.subgraph), 1, 1, jobs=1)
    clique = linlay.check(nx.lollipop_graph(7, 5), 1, 1).subgraph
    assert sorted(clique) == list(range(7))
