"""Clause learning against brute force and CaDiCaL, alone and in cases."""

import copy
from itertools import permutations
from random import Random

import networkx as nx
import pytest
from brute_force import has_layout, random_graph
from solver.test_constraints import RULES, random_rule

import linlay
from linlay.runtime.turns import finish, in_turns, within
from linlay.solver.learning import cases, engine, skeleton, state
from linlay.solver.learning.engine import KERNEL, Learner
from linlay.solver.portfolio.sharing import SharedSearch, exchange_file
from linlay.solver.problem.breaking import symmetry_breaking
from linlay.solver.problem.question import posed
from linlay.solver.sat.engine import SatEngine

PAGES = [(1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (3, 0)]


def learnt(question, symmetry="none"):
    problem = question.problem
    placement = finish(Learner(problem, symmetry_breaking(problem, symmetry)).solve())
    return bool(placement and question.certified(placement))


def by_cadical(question):
    problem = question.problem
    return finish(SatEngine(problem, symmetry_breaking(problem)).solve()) is not None


def near_the_threshold(random, stacks, queues, n):
    most = n + stacks * (n - 3) + queues * (2 * n - 5) - (n - 2) * (not stacks)
    edges = int(most * random.uniform(0.6, 0.95))
    return nx.gnm_random_graph(n, edges, seed=random.getrandbits(30))


@pytest.mark.parametrize("pages", [(0, 0), *PAGES[:4]])
def test_it_agrees_with_brute_force(pages):
    random = Random(0)
    for graph in (random_graph(random, random.randint(2, 6), 0.3, 1.0) for _ in range(40)):
        assert learnt(posed(graph, *pages)) == has_layout(graph, *pages)


def test_it_agrees_with_cadical_though_it_forgets_and_runs_out_of_room(monkeypatch):
    monkeypatch.setattr(engine, "FIRST_ROOM", 64)
    monkeypatch.setattr(engine, "FIRST_REDUCTION", 20)
    random, answers = Random(1), []
    for pages in PAGES[:5] * 12:
        question = posed(near_the_threshold(random, *pages, 9), *pages)
        answers.append(by_cadical(question))
        assert learnt(question, random.choice(["none", "full"])) == answers[-1]
    assert 10 < sum(answers) < 50


@pytest.mark.parametrize("name", RULES)
def test_it_agrees_with_cadical_under_each_rule(name):
    random = Random(name)
    for _ in range(6):
        graph, pages = (
            nx.DiGraph(list(random_graph(random, 7, 0.5).edges)),
            {"stacks": 1, "queues": 1},
        )
        rule = random_rule(name, graph, pages, random)
        question = posed(graph, **pages, constraints=random.choice([rule, ~rule]))
        assert learnt(question, "full") == by_cadical(question)


def test_sets_of_several_words_work_as_one_does():
    for name, pages, has_one in [("goldner-harary", (2, 0), False), ("Q4", (1, 1), True)]:
        core = nx.convert_node_labels_to_integers(linlay.named_graph(name))
        graph = nx.empty_graph(2 * state.BITS + 20)
        graph.add_edges_from((9 * u, 9 * v) for u, v in core.edges)
        assert learnt(posed(graph, *pages)) == has_one


def test_assumptions_and_their_cores_agree_with_cadical():
    random, problem = Random(2), posed(nx.gnm_random_graph(10, 24, seed=3), 1, 1).problem
    learner, cadical, answers = Learner(problem), SatEngine(problem), set()
    for _ in range(150):
        assumptions = learner.order_literals(random.sample(range(10), random.randint(2, 10)))
        answers.add(found := finish(learner.solve(assumptions)) is not None)
        core = assumptions if found else learner.core(assumptions)
        assert set(core) <= set(assumptions)
        assert (finish(cadical.solve(core)) is not None) == found
    assert answers == {True, False}


def test_compiled_code_computes_what_its_source_does_in_python():
    learner = Learner(posed(nx.gnm_random_graph(12, 44, seed=1), 2, 1).problem)
    finish(within(100, learner.solve()))
    twin = copy.deepcopy(learner.solver)
    KERNEL.prepare()
    assert KERNEL.bind(learner.solver)(300_000) == KERNEL.function(twin, 300_000)
    assert learner.solver == twin


@pytest.mark.parametrize("pages", [(2, 0), (1, 1)])
@pytest.mark.parametrize("graph", [nx.wheel_graph(6), nx.complete_bipartite_graph(2, 4)])
def test_the_cases_are_one_order_of_each_class(graph, pages):
    orders = finish(skeleton.Skeleton(posed(graph, *pages).problem, "full").orders())
    maps = list(nx.isomorphism.GraphMatcher(graph, graph).isomorphisms_iter())
    turns = range(1 if pages[1] else 6)

    def least_image(order):
        images = [[image[v] for v in spine] for image in maps for spine in (order, order[::-1])]
        return min((*image[turn:], *image[:turn]) for image in images for turn in turns)

    assert sorted(map(least_image, orders)) == sorted({*map(least_image, permutations(graph))})


def test_two_workers_that_split_again_and_again_agree_with_cadical(monkeypatch):
    monkeypatch.setattr(skeleton, "MOST_CASES", 6)
    monkeypatch.setattr(cases, "FIRST_BUDGET", 40)
    monkeypatch.setattr(cases, "SPLIT_BUDGET", 1)
    random, answers = Random(3), set()
    graphs = [(near_the_threshold(random, *pages, 9), pages) for pages in PAGES[2:5] * 4]
    graphs += [(linlay.named_graph("goldner-harary"), pages) for pages in ((2, 0), (1, 1))]
    for graph, pages in graphs:
        question = posed(graph, *pages)
        with exchange_file(2) as path:
            views = [SharedSearch(number, 2, path, channel=1) for number in range(2)]
            splits = [cases.CaseSplit(question.problem, "full", view) for view in views]
            answer = finish(in_turns([(1.0, split.run()) for split in splits]))
        answers.add(found := bool(answer.placement and question.certified(answer.placement)))
        assert found == by_cadical(question)
    assert answers == {True, False}


def test_the_cases_resume_from_a_checkpoint(tmp_path):
    def stop(progress):
        if progress.searched:
            raise InterruptedError(progress.searched)

    graph, shares = linlay.generate("random3", 26, seed=1), []
    for _ in range(2):
        with pytest.raises(InterruptedError) as stopped:
            linlay.check(
                graph, 1, 1, engine="cases", checkpoint=tmp_path / "run", progress=stop, jobs=1
            )
        shares.append(stopped.value.args[0])
    assert 0 < shares[0] <= shares[1] <= 1
