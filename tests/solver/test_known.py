import json
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import linlay
from linlay.constraints import first
from linlay.solver import gap as module
from linlay.solver.comparison.known import KnownResults, Optimum
from linlay.solver.problem.question import posed

K6 = nx.complete_graph(6)


@pytest.fixture
def solved(monkeypatch):
    """The orders that were given to the solver."""
    orders = []

    def minimize(*arguments, **options):
        orders.append(options["order"])
        return linlay.minimize(*arguments, **options)

    monkeypatch.setattr(module, "minimize", minimize)
    return orders


def test_a_second_pass_solves_nothing_unless_it_is_asked_to(tmp_path, solved):
    graph, options = nx.gnm_random_graph(7, 17, seed=1), {"orders": ["rbfs"], "jobs": 1}
    before = linlay.gap(graph, 2, known=tmp_path, **options)
    assert (before.optimal, before.best > 0, None in solved) == (True, True, True)
    solved.clear()
    reread = nx.Graph(sorted(graph.edges, reverse=True))
    mine = {"mine": sorted}
    again = linlay.gap(reread, 2, known=tmp_path, heuristics=mine, **options)
    assert (again.lower_bound, again.reason, solved) == (before.best, before.reason, [])
    exact = linlay.gap(graph, 2, known=tmp_path, heuristics=mine, solve_orders=True, **options)
    low, high = exact.heuristics[0].assignment_loss
    assert again.heuristics[0].assignment_loss[0] <= low == high
    assert set(solved) <= {tuple(range(7))}


def test_anyones_better_layout_is_kept_and_more_time_is_used(tmp_path, solved):
    graph, hidden = linlay.planted_graph(150, stacks=1, queues=1, edges=500, seed=1)
    options = {"known": tmp_path, "orders": [], "jobs": 1}
    assert linlay.gap(graph, 1, 1, time_limit=0.001, **options).best > 0
    linlay.gap(graph, 1, 1, time_limit=0.002, **options)
    assert solved == [None, None]
    linlay.gap(graph, 1, 1, heuristics={"lucky": lambda g: hidden}, time_limit=0.002, **options)
    assert linlay.gap(graph, 1, 1, time_limit=0.002, **options).best == 0
    assert len(solved) == 2


def test_a_bound_serves_no_other_question(tmp_path):
    known, question = KnownResults.at(tmp_path), posed(K6, 2, constraints=first(0))
    known.improve(question, tuple(range(6)), Optimum(lower_bound=3, seconds=1))
    assert known.read(question, tuple(range(6))).lower_bound == 3
    (path,) = tmp_path.glob("*.json")
    others = [
        (question, None),
        (question, (0, 2, 1, 3, 4, 5)),
        *((posed(K6, *pages, constraints=first(0)), tuple(range(6))) for pages in ((3,), (1, 1))),
        (posed(K6, 2), tuple(range(6))),
        (posed(K6, 2, constraints=first(1)), tuple(range(6))),
        (posed(nx.restricted_view(K6, [], [(1, 4)]), 2, constraints=first(0)), tuple(range(6))),
        (posed(nx.DiGraph(K6.edges), 2, constraints=first(0)), tuple(range(6))),
    ]
    assert [known.read(*other) for other in others] == [Optimum()] * len(others)
    known.improve(*others[0], Optimum(seconds=1))
    (second,) = set(tmp_path.glob("*.json")) - {path}
    second.write_bytes(path.read_bytes())
    with pytest.warns(UserWarning, match="damaged"):
        assert known.read(*others[0]) == Optimum()


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:-40],
        lambda text: "[]",
        lambda text: text.replace('"lower_bound": 1', '"lower_bound": 2'),
    ],
)
def test_a_damaged_file_is_not_believed(tmp_path, damage):
    known, question = KnownResults.at(tmp_path), posed(K6, 2)
    found = linlay.heuristic(K6, 2)
    known.improve(question, None, Optimum(found.conflicts, found.layout, 1))
    (path,) = tmp_path.glob("*.json")
    path.write_text(json.dumps(json.loads(path.read_text()), indent=1), "utf-8-sig", newline="\r\n")
    assert known.read(question, None).layout == found.layout
    path.write_text(damage(json.dumps(json.loads(path.read_bytes()))))
    with pytest.warns(UserWarning, match="damaged"):
        assert known.read(question, None) == Optimum()


def test_a_file_of_a_later_version_is_left_alone(tmp_path):
    KnownResults.at(tmp_path).improve(posed(K6, 2), None, Optimum(seconds=1))
    (path,) = tmp_path.glob("*.json")
    path.write_text('{"format": 2}')
    with pytest.raises(linlay.InputError, match="later version"):
        linlay.gap(K6, 2, known=tmp_path)
    assert path.read_text() == '{"format": 2}'


def test_runs_at_once_lose_nothing(tmp_path):
    question = posed(nx.complete_graph(9), 1, 1)

    def improve(bound):
        KnownResults.at(tmp_path).improve(
            question, None, Optimum(lower_bound=bound % 13, seconds=1)
        )

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(improve, range(18)))
    stored = KnownResults.at(tmp_path).read(question, None)
    assert (stored.lower_bound, stored.seconds) == (12, 18)
