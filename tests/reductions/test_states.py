"""The states of terminals."""

import csv
from itertools import permutations
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from reductions.exhaustively import meeting, random_rule, state_of

import linlay
from linlay import constraints as c

GADGETS = Path(__file__).parents[2] / "benchmarks" / "gadgets"
PAGES = [("stack",), ("queue",), ("stack", "queue"), ("stack", "stack")]
SYMMETRIC = [nx.cycle_graph(5), nx.star_graph(4), nx.complete_bipartite_graph(2, 3)]
SYMMETRIC += [nx.bull_graph(), nx.house_graph(), nx.path_graph(5), nx.diamond_graph()]


def keys(result):
    return [(state.order, state.kinds) for state in result.states]


def random_case(random):
    graph, kinds = random.choice(SYMMETRIC), random.choice(PAGES)
    terminals = random.sample(list(graph), random.randint(0, 4))
    edges = random.sample(list(graph.edges), random.randint(0, 2))
    return graph, kinds, terminals, edges


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(s, marks=pytest.mark.slow) for s in range(1, 9))]
)
def test_the_states_are_those_of_all_layouts(seed):
    random = Random(seed)
    for _ in range(25):
        graph, kinds, terminals, edges = random_case(random)
        rules = [random_rule(random, graph, kinds) for _ in range(random.choice((0, 0, 1, 2)))]
        result = linlay.terminal_states(
            graph, terminals, pages=kinds, edges=edges, constraints=rules
        )
        wanted = {state_of(layout, terminals, edges) for layout in meeting(graph, kinds, rules)}
        assert result.complete
        assert sorted(keys(result)) == sorted(wanted)
        for state in result.states:
            assert linlay.verify(graph, state.layout, rules).valid
            assert state_of(state.layout, terminals, edges) == (state.order, state.kinds)


def test_up_to_symmetry_there_is_one_state_of_each_class():
    random = Random(0)
    for _ in range(25):
        graph, kinds, terminals, edges = random_case(random)
        named, asked = [*map(frozenset, edges)], {"pages": kinds, "edges": edges}
        group = [
            image
            for image in nx.vf2pp_all_isomorphisms(graph, graph)
            if {*map(image.get, terminals)} == {*terminals}
            and all(frozenset(map(image.get, edge)) in named for edge in named)
        ]

        def least(order, pages, group=group, named=named, rotates="queue" not in kinds):
            turns = [order[i:] + order[:i] for i in range(len(order) * rotates)] or [order]
            places = [[named.index(frozenset(map(g.get, e))) for e in named] for g in group]
            return min(
                (tuple(map(g.get, turn[::step])), tuple(sorted(zip(to, pages, strict=True))))
                for g, to in zip(group, places, strict=True)
                for turn in turns
                for step in (1, -1)
            )

        every = linlay.terminal_states(graph, terminals, **asked)
        some = linlay.terminal_states(graph, terminals, **asked, up_to_symmetry=True)
        assert sorted(least(*key) for key in keys(some)) == sorted({least(*k) for k in keys(every)})


@pytest.mark.parametrize(("terminals", "count"), [([0], 4), ([1], 3), ([], 3)])
def test_no_symmetry_moves_a_single_terminal(terminals, count):
    path = nx.path_graph(3)
    some = linlay.terminal_states(path, terminals, 1, 1, edges=path.edges, up_to_symmetry=True)
    assert (some.count, some.complete) == (count, True)


@pytest.mark.parametrize("pages", ["deque=1", "rique=1", "biarc=1", "strict=2", "twist=2"])
def test_symmetry_loses_no_state_on_other_pages(pages):
    graph = nx.complete_bipartite_graph(2, 3)
    quick, plain = (
        linlay.terminal_states(graph, [0, 1, 2, 3], pages=pages, symmetry=symmetry)
        for symmetry in (True, False)
    )
    assert keys(quick) == keys(plain)
    assert quick.count > 0


def test_in_a_fixed_order_only_the_pages_vary():
    edges = [(0, 2), (1, 3)]
    result = linlay.terminal_states(nx.complete_graph(4), [3, 0], 1, 1, edges=edges, order=range(4))
    pages = [("queue", "queue"), ("queue", "stack"), ("stack", "queue")]
    assert keys(result) == [((0, 3), kinds) for kinds in pages]


@pytest.mark.parametrize("number", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2))])
def test_the_counts_of_a_separate_encoding(number):
    with open(GADGETS / "states.tsv") as file:
        row = list(csv.DictReader(file, delimiter="\t"))[number]
    graph, edges = linlay.read_graph(GADGETS / row["file"]), row["edges"].split(",")
    pages = int(row["stacks"]), int(row["queues"])
    result = linlay.terminal_states(
        graph, row["terminals"].split(","), *pages, edges=[edge.split("--") for edge in edges]
    )
    assert (result.count, result.complete) == (int(row["states"]), True)


def test_a_list_that_is_cut_short_is_no_lemma_and_has_no_proof(tmp_path):
    square = nx.cycle_graph(4)
    for limits, count in (({"limit": 3}, 3), ({"time_limit": 0}, 0)):
        result = linlay.terminal_states(square, range(4), 1, proofs=tmp_path / "p", **limits)
        assert (result.count, result.complete, result.proof) == (count, False, None)
        with pytest.raises(linlay.InputError, match="incomplete"):
            linlay.check_claim(square, c.first(0), 1, lemmas=result)
    with pytest.raises(linlay.InputError, match="unknown"):
        bool(result)
    assert not list(tmp_path.iterdir())
    assert linlay.terminal_states(square, range(4), 1, limit=8).complete
    assert not linlay.terminal_states(nx.complete_graph(4), [0], 1)


def test_a_list_up_to_symmetry_is_a_lemma_with_all_its_images():
    square = nx.cycle_graph(4)
    lemma = linlay.terminal_states(square, range(4), 1, up_to_symmetry=True)
    assert lemma.count == 1
    ladder = nx.ladder_graph(3)
    helped = linlay.terminal_states(ladder, [0, 1, 2, 5], 1, lemmas=lemma)
    assert keys(helped) == keys(linlay.terminal_states(ladder, [0, 1, 2, 5], 1))


@pytest.mark.parametrize(
    ("terminals", "edges", "cause"),
    [
        (["left", "rigth"], [], "no vertex 'rigth' \\(did you mean 'right'"),
        (["left", "left"], [], "named twice"),
        ("left", [], "a list of terminals"),
        ([], [("left", "right")], "no edge left--right"),
        ([], [("left", "mid"), ("mid", "left")], "named twice"),
        ([], ["left"], "a pair of vertices"),
    ],
)
def test_wrong_terminals_are_named(terminals, edges, cause):
    with pytest.raises(linlay.InputError, match=cause):
        linlay.terminal_states(nx.path_graph(["left", "mid", "right"]), terminals, 1, edges=edges)


@pytest.mark.parametrize("kinds", PAGES)
def test_forced_leaves_the_terminals_every_state_or_its_mirror_image(kinds):
    graph = nx.star_graph(4)
    for terminals in ([1, 2], [1, 2, 3], [0, 1, 2, 3, 4]):
        assuming = linlay.forced(graph, pages=kinds, terminals=terminals).assuming
        left = {state_of(layout, terminals, [])[0] for layout in meeting(graph, kinds, assuming)}
        turns = range(len(terminals) if "queue" not in kinds else 1)
        images = {(o[i:] + o[:i])[::step] for o in left for i in turns for step in (1, -1)}
        assert images == set(permutations(terminals))
        assert not any({*rule.vertices()} <= {*terminals} for rule in assuming)


def test_forced_does_not_swap_the_vertices_of_a_constraint():
    result = linlay.forced(nx.star_graph(2), queues=1, constraints=c.between(0, 1, 2))
    assert not any({*rule.vertices()} == {1, 2} for rule in result.assuming)
