"""The shapes of the exhaustive searches, as digests. Run with a release, it writes trees.json.

A checkpoint says which parts of a named search are refuted. It stays true only while the same name
and the same part numbers stand for the same vertex orders.
"""

import json
from hashlib import sha256
from itertools import combinations
from random import Random

import networkx as nx

from linlay import constraints
from linlay.runtime.turns import finish
from linlay.solver.exhaustive.budgeted import budgeted_search
from linlay.solver.exhaustive.engine import Stage
from linlay.solver.exhaustive.opening import opening_of
from linlay.solver.portfolio.settings import Settings
from linlay.solver.portfolio.sharing import PARTS, name_of
from linlay.solver.problem.breaking import symmetry_breaking
from linlay.solver.problem.question import posed
from linlay.solver.recognition.cluster import Cube, _planning, children

STARTS, LEAVES = 7, 10


def drawn(n, m):
    return nx.Graph(Random(n * m).sample(list(combinations(range(n), 2)), m))


def problem_of(graph, stacks, queues, *rules):
    return posed(graph, stacks, queues, constraints=rules).problem.renumbered()[0]


def leaves(walk):
    """The first few orders from several parts on, each with the part that follows it."""
    found = []
    for start in range(STARTS):
        walk.seek(PARTS * start // STARTS)
        found += [(finish(walk.next_order()), walk.reached) for _ in range(LEAVES)]
    assert len({tuple(order) for order, _ in found if order}) > 1
    return found


def deciding(*question, symmetry="full"):
    problem = problem_of(*question)
    count, tree_of = finish(Stage(problem, symmetry, ())._trees())
    trees = [tree_of(number) for number in range(min(count, 3))]
    return name_of(problem, symmetry, (), count), type(trees[0]).__name__, [*map(leaves, trees)]


def minimising(budget, *question):
    problem = problem_of(*question)
    opening = opening_of(problem.graph)
    precedences = symmetry_breaking(problem, leading=opening).precedences(problem.graph.n)
    walk = budgeted_search(problem, precedences, budget, opening)
    return name_of(problem, budget), type(walk).__name__, leaves(walk)


def splitting(*question):
    problem = problem_of(*question)
    job, cubes = finish(_planning(problem, Settings())), [Cube()]
    for _ in range(5):
        cubes = [child for cube in cubes for child in children(cube, job)]
    return name_of(problem, None, job.vertices, job.breaking), "cubes", [*map(tuple, cubes)]


def shapes():
    matching, cube = constraints.matching, nx.convert_node_labels_to_integers(nx.hypercube_graph(4))
    found = {
        "two pages": deciding(drawn(18, 36), 1, 1),
        "two stacks": deciding(drawn(18, 23), 2, 0),
        "symmetric": deciding(cube, 1, 1),
        "no symmetry": deciding(cube, 1, 1, symmetry="none"),
        "twins": deciding(nx.complete_bipartite_graph(3, 6), 1, 1, symmetry="twins"),
        "three pages": deciding(drawn(16, 48), 2, 1),
        "few orders": deciding(drawn(9, 30), 2, 1),
        "precedences": deciding(drawn(16, 34), 1, 1, constraints.in_order(3, 1, 2)),
        "one matching": deciding(drawn(16, 34), 2, 1, matching("queue")),
        "all matchings": deciding(nx.heawood_graph(), 3, 0, matching()),
        "conflicts on two pages": minimising(3, drawn(14, 36), 1, 1),
        "conflicts on three pages": minimising(2, drawn(13, 46), 2, 1),
        "cubes": splitting(cube, 2, 0),
    }
    return {
        title: {"name": name, "search": search, "sha256": sha256(repr(shape).encode()).hexdigest()}
        for title, (name, search, shape) in found.items()
    }


if __name__ == "__main__":
    print(json.dumps(shapes(), indent=1))
