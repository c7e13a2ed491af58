"""The semidefinite bound, against all page assignments of small graphs."""

from dataclasses import replace
from functools import cache
from itertools import combinations, product
from random import Random

import networkx as nx
import numpy as np
import pytest
from brute_force import clash, fewest_conflicts

import linlay
from linlay.constraints import on_pages
from linlay.heuristics.counting import placement_conflicts
from linlay.layout.model import Placement
from linlay.layout.pages import page_kinds
from linlay.runtime.turns import finish, within
from linlay.runtime.work import SECOND
from linlay.solver.bounds import tuning
from linlay.solver.bounds.branching import on_either_kind, together_or_apart
from linlay.solver.bounds.certificate import certify
from linlay.solver.bounds.inequalities import facets, hypermetrics, places
from linlay.solver.bounds.known import Bounds
from linlay.solver.bounds.lifting import Lifting
from linlay.solver.bounds.semidefinite import Search, objective, relax
from linlay.solver.optimize.engines import ENGINES, Minimising
from linlay.solver.portfolio.settings import Settings
from linlay.solver.problem.conflict_graph import ConflictGraph
from linlay.solver.problem.question import Question

SPLITS = [(s, q) for s in range(5) for q in range(5) if 2 <= s + q <= 4]
every_split = pytest.mark.parametrize(("stacks", "queues"), SPLITS)


def grams(stacks, queues, assignments):
    """The blocks of each assignment, built from the definition."""
    pages = np.pad(np.array(assignments), ((0, 0), (1, 0)))
    on_stack, same = pages < stacks, pages[:, :, None] == pages[:, None, :]
    blocks = [(on_stack[:, :, None] == on_stack[:, None, :]) * 2.0 - 1] * bool(stacks and queues)
    for count, present in ((stacks, on_stack), (queues, ~on_stack)):
        if count > 1:
            blocks.append(present[:, :, None] * present[:, None] * (count * same - 1) / (count - 1))
    return np.stack(blocks, axis=1)


def slacks(cuts, matrices):
    """By assignment and cut."""
    return (cuts.rows @ matrices.reshape(len(matrices), -1).T).T + cuts.constants


def rivals_of(graph, stacks, queues):
    return ConflictGraph.of(Question.of(graph, page_kinds(stacks, queues), sorted(graph)).problem)


@cache
def tangled(stacks, queues, seed):
    """A graph that has conflicts in the order of its vertices, and their least number.

    It is a twist around a rainbow, less a few edges, and some edges at random."""
    random = Random(f"{stacks} {queues} {seed}")
    while True:
        rows, columns = (stacks + 1 + (not queues), queues + 1 + (not stacks))
        size = rows * columns
        graph = nx.empty_graph(2 * size)
        for i, j in product(range(rows), range(columns)):  # rows cross, and columns nest
            graph.add_edge(j * rows + i, size + (columns - 1 - j) * rows + i)
        while graph.size() < size + 4:
            graph.add_edge(*random.sample(range(2 * size), 2))
        if optimum := fewest_conflicts(graph, stacks, queues, sorted(graph)):
            return graph, optimum


class Blind(Bounds):
    """It accepts no layout, so nothing but the argument holds its bound down."""

    def offer(self, conflicts, placement):
        pass


@every_split
def test_the_objective_counts_conflicts(stacks, queues):
    random, graph = Random(stacks), nx.gnm_random_graph(12, 30, seed=queues)
    rivals = rivals_of(graph, stacks, queues)
    lifting, form = objective(rivals)
    for _ in range(10):
        pages = random.choices(range(stacks + queues), k=30)
        value = form.constant + (form.matrices * grams(stacks, queues, [pages])).sum()
        placement, problem = Placement(range(12), pages), rivals.problem
        conflicts = placement_conflicts(problem.graph, problem.kinds, placement)
        assert value / lifting.scale == pytest.approx(conflicts)


@pytest.mark.parametrize(("stacks", "queues"), [*SPLITS, (3, 2), (6, 0)])
def test_every_inequality_holds_for_all_assignments_and_is_tight_for_one(stacks, queues):
    lifting = Lifting(stacks, queues)
    families = [(edges, facets(lifting, edges)) for edges in (2, 3)]
    families += [(len(shape.signs), shape.row[None]) for shape in hypermetrics(lifting)]
    for edges, rows in families:
        choices = [range(stacks + queues)] * edges
        if (stacks + queues) ** edges > 20_000:
            choices[0] = {0, stacks % (stacks + queues)}  # pages of one kind are alike
            if (stacks + queues) ** edges > 100_000:
                continue
        block, first, second = places(lifting, edges)
        entries = grams(stacks, queues, list(product(*choices)))[:, block, first, second]
        assert (entries @ rows[:, :-1].T + rows[:, -1]).min(axis=0) == pytest.approx(0, abs=1e-9)
        assert (rows == rows.astype(np.float32).round()).all()


@every_split
def test_each_assignment_is_in_exactly_one_of_two_branches(stacks, queues):
    lifting = Lifting(stacks, queues)
    matrices = grams(stacks, queues, list(product(range(stacks + queues), repeat=3)))
    questions = [together_or_apart(lifting, 4, 2, 0)]
    questions += [on_either_kind(lifting, 4, 1)] if stacks and queues else []
    for answers in questions:
        first, second = (slacks(answer, matrices) > -1e-9 for answer in answers)
        assert (first != second).all()
        assert first.any()
        assert second.any()


@every_split
def test_the_bound_rises_to_the_optimum_and_no_further(stacks, queues):
    """It never falls, so it is valid wherever it is stopped."""
    for seed in range(2):
        (graph, optimum), bounds = tangled(stacks, queues, seed), Blind()
        work = relax(rivals_of(graph, stacks, queues), bounds, seed)
        assert any(bounds.lower_bound >= optimum for _ in within(3 * SECOND, work))
        finish(within(SECOND // 20, work))
        assert bounds.lower_bound == optimum


@pytest.mark.parametrize(("stacks", "queues"), [(2, 0), (1, 1), (2, 2)])
def test_a_graph_in_which_no_edges_can_conflict_gets_no_bound(stacks, queues, monkeypatch):
    monkeypatch.setattr(tuning, "MIN_ROUNDS", 2)
    monkeypatch.setattr(tuning, "LARGER_FROM", 1)
    bounds = Blind()
    finish(within(SECOND // 10, relax(rivals_of(nx.path_graph(3), stacks, queues), bounds, 0)))
    assert bounds.lower_bound == 0


def test_a_bound_found_without_the_rules_stands_under_them_and_its_layout_does_not():
    graph, rule = nx.complete_graph(10), on_pages([(0, 5), (1, 6), (2, 7)], "stack1")
    free = linlay.minimize(graph, 2, 1, order=range(10), jobs=1)
    problem = Question.of(graph, page_kinds(2, 1), range(10), rule).problem
    worker = Minimising(problem, Settings())
    finish(next(row for row in ENGINES if row.name == "semidefinite").start(worker))
    assert worker.bounds.lower_bound == free.conflicts == least_conflicts(10, 2, 1)
    assert worker.bounds.placement is None


@every_split
def test_the_certificate_holds_for_any_dual_and_a_wrong_eigenvalue(stacks, queues, monkeypatch):
    (graph, optimum), random = tangled(stacks, queues, 0), np.random.default_rng(0)
    monkeypatch.setattr(tuning, "LARGER_FROM", 1)
    monkeypatch.setattr(Search, "_stalled", lambda _, levels: len(levels) == 6)
    good = finish(Search(rivals_of(graph, stacks, queues), Blind(), 0).root()).relaxation
    assignments = random.integers(stacks + queues, size=(300, graph.size()))
    assert slacks(good.cuts, grams(stacks, queues, assignments)).min(initial=0) > -1e-9
    assert optimum - 1.5 < finish(good.certificate()).bound <= optimum

    def spoilt(values, noise):
        wrong = (values + noise * random.standard_normal(values.shape)).astype(np.float32)
        if noise > 1:
            wrong.flat[:3] = [np.nan, np.inf, -np.inf][: wrong.size]
        return wrong

    for noise, lie in product((0, 1e-3, 0.1, 10, 1e30), (None, 3.0)):
        if lie:
            monkeypatch.setattr("scipy.linalg.eigvalsh", lambda *_, lie=lie, **__: [lie])
        else:
            monkeypatch.undo()
        dual = (good.multipliers, good.ties, good.vectors)
        for wrong in range(3):
            guess = [spoilt(part, noise * (i == wrong)) for i, part in enumerate(dual)]
            assert certify(good.lifting, good.objective, good.cuts, *guess).bound <= optimum
        raised = replace(good, ties=good.ties + 1, multipliers=-good.multipliers)
        assert finish(raised.certificate()).bound <= optimum


@pytest.mark.parametrize("memory", [tuning.MAX_BYTES, 0])
@pytest.mark.parametrize(("n", "stacks", "queues"), [(9, 3, 0), (10, 2, 1), (7, 2, 0), (10, 0, 3)])
def test_branching_alone_finds_the_optimum_and_never_passes_it(
    n, stacks, queues, memory, monkeypatch
):
    """It starts with a layout that is one too poor, and the root is all but skipped."""
    monkeypatch.setattr(tuning, "MAX_BYTES", memory)
    monkeypatch.setattr(Search, "_stalled", lambda *_: True)
    graph = nx.complete_graph(n)
    optimum = least_conflicts(n, stacks, queues)
    bounds = Bounds(optimum + 1)
    search = Search(rivals_of(graph, stacks, queues), Blind(), 0)
    root, search.bounds = finish(search.root()), bounds
    assert root.proven < optimum
    for _ in search.divide(root):
        assert bounds.lower_bound <= optimum
    assert bounds.lower_bound == bounds.conflicts == optimum


@cache
def least_conflicts(n, stacks, queues):
    """Of a complete graph, by CP-SAT on a model that shares nothing with the product."""
    from ortools.sat.python import cp_model

    model, pages, costs = cp_model.CpModel(), range(stacks + queues), []
    on = {edge: [model.new_bool_var("") for _ in pages] for edge in combinations(range(n), 2)}
    for choices in on.values():
        model.add_exactly_one(choices)
    for e, f in combinations(on, 2):
        if clashing := [page for page in pages if clash(e, f, page < stacks)]:
            costs.append(model.new_bool_var(""))
            for page in clashing:
                model.add_bool_or([~on[e][page], ~on[f][page], costs[-1]])
    model.minimize(sum(costs))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.optimize_with_core = 1, True
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value)
