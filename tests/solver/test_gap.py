import csv
from dataclasses import replace

import networkx as nx
import pytest
from brute_force import fewest_conflicts

import linlay
from linlay.experiments import gaps
from linlay.experiments.paper.design import GOOD_ORDERS, drawn
from linlay.experiments.runner.job import Item
from linlay.heuristics import table
from linlay.instances.planted import planted_graph


def test_gaps_and_both_losses_agree_with_brute_force():
    graph = nx.gnm_random_graph(7, 15, seed=2)
    result = linlay.gap(graph, 2, 0, jobs=1)
    optimum = fewest_conflicts(graph, 2, 0)
    assert (result.best, result.optimal, len(result.heuristics)) == (optimum, True, 20)
    for row in result.heuristics:
        order, assign = row.name.split("/")
        run = linlay.heuristic(graph, 2, order=order, assign=assign)
        for_order = fewest_conflicts(graph, 2, 0, run.layout.order)
        assert row.gap_at_least == row.gap_at_most == run.conflicts - optimum
        assert row.assignment_loss == (run.conflicts - for_order,) * 2
        assert row.order_loss == (for_order - optimum,) * 2
    assert any(row.order_loss[0] for row in result.heuristics)


def test_a_users_heuristic_is_measured_and_an_optimum_of_zero_has_no_ratio():
    def one_page(graph):
        return linlay.heuristic(
            graph, 1, 1, order="input", assign=lambda spans, *_: [0] * len(spans)
        )

    result = linlay.gap(nx.complete_graph(5), 1, 1, order=range(5), heuristics={"mine": one_page})
    rows = {row.name: row for row in result.heuristics}
    assert (rows["mine"].gap_at_least, rows["mine"].relative) == (5, (None, None))
    assert (rows["stack-queue"].conflicts, rows["stack-queue"].relative) == (0, (0.0, 0.0))


def test_a_function_may_give_the_orders():
    graph = nx.complete_graph(6)
    result = linlay.gap(graph, 2, orders=[lambda g: list(g), reversed_nodes, "rbfs"], jobs=1)
    rows = {row.name: row.conflicts for row in result.heuristics}
    assert {name.split("/")[0] for name in rows} == {"custom", "custom2", "rbfs"}
    assert rows["custom/elen"] == linlay.heuristic(graph, 2, order="input", assign="elen").conflicts


def reversed_nodes(graph):
    return reversed(list(graph))


def test_a_row_in_the_table_is_all_that_a_heuristic_needs(monkeypatch):
    row = table.Method("assignments.greedy:elen", takes=table.PAGES, compared=True)
    monkeypatch.setitem(table.ASSIGNMENTS, "mine", row)
    graph = nx.complete_graph(6)
    rows = linlay.gap(graph, 1, 1, order=range(6), jobs=1).heuristics
    elen, mine = (linlay.heuristic(graph, 1, 1, order="input", assign=a) for a in ("elen", "mine"))
    assert (rows[-1].name, rows[-1].layout, mine.layout) == ("mine", elen.layout, elen.layout)


def test_a_planted_layout_makes_every_gap_exact():
    graph, hidden = planted_graph(120, stacks=2, queues=1, edges=400, seed=1)
    mine = {"mine": lambda graph: linlay.heuristic(graph, 2, 1, order="rbfs")}
    result = linlay.gap(graph, 2, 1, start=hidden, orders=[], heuristics=mine, time_limit=0)
    (row,) = result.heuristics
    assert (result.best, result.optimal) == (0, True)
    assert row.gap_at_least == row.gap_at_most == row.conflicts > 0


@pytest.mark.slow
def test_the_gap_study_orders_its_bounds_and_reports_every_class(tmp_path):
    def trial(kind):
        return drawn(kind, 8 if kind != "random6" else 13, 0, 0)

    more = [(1, 1, "planted"), (2, 1, "planted"), (2, 1, "3tree")]
    for name, columns, trials in [
        ("gaps", gaps.COLUMNS, map(trial, GOOD_ORDERS)),
        (gaps.MORE, gaps.MORE_COLUMNS, (gaps.PagedTrial(s, q, trial(k)) for s, q, k in more)),
    ]:
        rows = [row for one in trials for row in gaps.Measurement().run(Item.of(0, one, b"")).rows]
        for row in rows:
            assert row["lower_bound"] <= row["best"] <= row["order_best"] <= row["conflicts"]
            assert row["lower_bound"] <= row["order_bound"] <= row["order_best"]
            assert row["class"] != "planted" or row["best"] == 0
        with open(tmp_path / f"{name}.csv", "w", newline="") as file:
            writer = csv.DictWriter(file, columns)
            writer.writeheader()
            writer.writerows(rows)
    summary, *pictures = gaps.report(tmp_path / "gaps.csv", tmp_path)
    two, three = summary.read_text().split("\n## 2 stacks and 1 queue")
    assert (two.count(" of 1 |"), three.count(" of 1 |")) == (4 * (len(GOOD_ORDERS) + 1), 4 * 2)
    assert [picture.read_bytes()[1:4] for picture in pictures] == [b"PNG", b"PDF"] * 2


def test_a_finished_study_without_the_second_table_gains_it(tmp_path, monkeypatch):
    first = replace(gaps.STUDY, trials=lambda *_: [drawn("2tree", 8, 0, 0)], report=lambda *_: [])
    more = [gaps.PagedTrial(2, 1, drawn("planted", 8, 0, 0))]
    monkeypatch.setattr(gaps, "STUDY", replace(first, sequels=()))
    before = linlay.experiment(tmp_path, "gaps", jobs=1).table.read_bytes()
    sequel = first.sequels[0]._replace(trials=lambda *_: more)
    monkeypatch.setattr(gaps, "STUDY", replace(first, sequels=[sequel]))
    result = linlay.experiment(tmp_path, "gaps", jobs=1)
    assert (result.graphs, result.resumed, result.table.read_bytes()) == (2, 1, before)
    assert result.files[0].read_text().splitlines()[1].startswith("2,1,planted,8,")
