import csv

import networkx as nx
import pytest
from brute_force import fewest_conflicts

import linlay
from linlay.experiments import gaps
from linlay.experiments.paper.design import GOOD_ORDERS, drawn
from linlay.experiments.runner.job import Item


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


def test_a_users_layout_for_another_question_is_refused():
    with pytest.raises(linlay.InputError, match="other pages"):
        linlay.gap(
            nx.complete_graph(5), 1, 1, heuristics={"mine": lambda g: linlay.heuristic(g, 3)}
        )


def test_the_gap_study_orders_its_bounds_and_reports_every_class(tmp_path):
    trials = (drawn(kind, 8 if kind != "random6" else 13, 0, 0) for kind in GOOD_ORDERS)
    rows = [row for trial in trials for row in gaps.Measurement().run(Item.of(0, trial, b"")).rows]
    for row in rows:
        assert row["lower_bound"] <= row["best"] <= row["order_best"] <= row["conflicts"]
        assert row["lower_bound"] <= row["order_bound"] <= row["order_best"]
    with open(tmp_path / "gaps.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, gaps.COLUMNS)
        writer.writeheader()
        writer.writerows(rows)
    summary, picture, _ = gaps.report(tmp_path / "gaps.csv", tmp_path)
    assert len(summary.read_text().splitlines()) == 2 + len(GOOD_ORDERS)
    assert picture.read_bytes().startswith(b"\x89PNG")
