"""Proofs of lower bounds: they reach the optimum, and nothing lets the auditor pass it."""

import json
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from brute_force import fewest_conflicts

import linlay
from linlay.audit.bounds.parts import counting_bound
from linlay.audit.bounds.semidefinite import LeafChecker
from linlay.audit.folder import Rejected
from linlay.audit.question import Question
from linlay.constraints import before
from linlay.runtime import child
from linlay.runtime.deadline import Deadline
from linlay.solver.bounds.semidefinite import Search
from linlay.solver.proofs.bounds.orders import best_tree

K10 = nx.complete_graph(10)
SMALL = nx.gnm_random_graph(8, 21, seed=3)
CLIQUES = nx.Graph([*nx.caveman_graph(3, 6).edges, *((v, (v + 6) % 18) for v in (0, 7, 14))])
CLIQUES.remove_edges_from([(0, 1), (6, 7), (12, 13)])


def audited(graph, stacks, queues, fixed=False):
    names, pages = [*map(str, graph)], ["stack"] * stacks + ["queue"] * queues
    edges = [[str(u), str(v)] for u, v in graph.edges]
    pages = [f"{kind}{number}" for number, kind in enumerate(pages)]
    return Question(names, edges, pages, names if fixed else None)


@pytest.fixture(scope="module")
def proofs(tmp_path_factory):
    """A folder for each argument. The semidefinite search is made to branch."""
    top = tmp_path_factory.mktemp("bounds")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(child, "active", True)  # so that all runs in this process
        patch.setattr(Search, "_stalled", lambda *_: True)
        linlay.minimize(K10, 1, 1, proofs=top / "branching", jobs=1)
        linlay.minimize(SMALL, 2, proofs=top / "orders", jobs=1)
        linlay.minimize(nx.complete_graph(7), 1, proofs=top / "counting", jobs=1)
        linlay.minimize(SMALL, 0, 1, order=range(8), proofs=top / "fixed", jobs=1)
        linlay.minimize(nx.complete_bipartite_graph(3, 3), 2, proofs=top / "refutation", jobs=1)
    return top


@pytest.mark.slow
@pytest.mark.parametrize(("pages", "optimum"), [((1, 1), 27), ((2, 0), 60)])
def test_the_optima_of_k10(cli, tmp_path, pages, optimum):
    done = cli("minimize", "K10", "-s", pages[0], "-q", pages[1], "--proofs", "p", "--json", "-j1")
    assert json.loads(done.stdout)["certified_bound"] == optimum
    result = linlay.audit(tmp_path / "p", linlay.named_graph("K10")).to_json()
    assert (result["valid"], result["lower_bound"]) == (True, optimum)
    assert f"The listed layout has {optimum}, so it is optimal." in result["statements"][0]


def test_each_argument_is_accepted(proofs):
    for name, graph, bound, words in [
        ("branching", K10, 27, "semidefinite"),
        ("orders", SMALL, linlay.minimize(SMALL, 2, jobs=1).conflicts, "tree of orders"),
        ("counting", nx.complete_graph(7), 35, "counting"),
        ("refutation", nx.complete_bipartite_graph(3, 3), 1, "refutation"),
    ]:
        result = linlay.audit(proofs / name, graph)
        assert (result.valid, result.lower_bound, words in result.reason) == (True, bound, True)


@pytest.mark.slow
@pytest.mark.parametrize("pages", [(1, 0), (0, 1), (1, 1), (0, 2), (2, 1), (1, 2), (3, 0), (2, 2)])
def test_a_fixed_order_is_certified_to_its_optimum(tmp_path, pages):
    graph = nx.gnm_random_graph(14, 35 + 10 * sum(pages), seed=1)
    result = linlay.gap(graph, *pages, order=range(14), proofs=tmp_path / "p", time_limit=200)
    assert linlay.audit(tmp_path / "p", graph).lower_bound == result.certified_bound == result.best
    assert result.best > 0


@pytest.mark.slow
def test_twelve_vertices_and_disjoint_obstructions_are_certified(tmp_path):
    for graph, pages in [(nx.gnm_random_graph(12, 38, seed=2), (1, 1)), (CLIQUES, (2, 0))]:
        result = linlay.minimize(graph, *pages, proofs=tmp_path / "p", time_limit=30, jobs=1)
        assert linlay.audit(tmp_path / "p", graph).lower_bound == result.certified_bound > 1
        assert result.certified_bound == result.conflicts or graph is CLIQUES


def test_a_proof_leaves_the_constraints_out(tmp_path):
    crossed = [before(0, 2), before(2, 1), before(1, 3)]
    result = linlay.minimize(
        nx.path_graph(4), 1, constraints=crossed, proofs=tmp_path / "p", jobs=1
    )
    assert linlay.audit(tmp_path / "p").lower_bound == 0 < result.lower_bound


@pytest.mark.parametrize("pages", [(1, 0), (0, 1), (2, 0), (0, 2), (1, 1)])
def test_a_tree_of_orders_reaches_the_optimum_and_no_further(pages):
    size = 5 + sum(pages) - 1
    graphs = [nx.gnm_random_graph(size, 2 * size + seed % 2 - 1, seed) for seed in range(3)]
    graphs += [nx.complete_multipartite_graph(1, 2, size - 3), nx.wheel_graph(size)]
    for graph in [*graphs, nx.complete_graph(6)]:
        optimum = fewest_conflicts(graph, *pages)
        part = audited(graph, *pages)
        assert best_tree(part, optimum + 2, Deadline.after(None))[0] == optimum
        assert all(counting_bound(part, k) <= optimum for k in range(5, part.n + 1))


@pytest.mark.slow
@pytest.mark.parametrize(("n", "m", "pages"), [(9, 27, (2, 0)), (9, 31, (1, 1)), (9, 30, (0, 2))])
def test_a_tree_of_orders_agrees_with_the_solver(n, m, pages):
    graphs = [(nx.gnm_random_graph(n, m, seed), pages) for seed in range(4)]
    for graph, own in [*graphs, (nx.complete_graph(9), (2, 1)), (nx.complete_graph(8), (3, 0))]:
        result = linlay.minimize(graph, *own, time_limit=300, jobs=1)
        assert result.optimal
        found = best_tree(audited(graph, *own), result.conflicts + 1, Deadline.after(None))[0]
        assert found == result.conflicts


@pytest.mark.parametrize("pages", [(1, 1), (2, 0), (0, 3), (2, 1), (2, 2)])
def test_no_leaf_shows_more_than_its_assignments_have(pages):
    """Random inequalities with the least constant that the auditor accepts, and random factors."""
    random, count = Random(1), sum(pages)
    graph = nx.empty_graph(10)
    spans = [(0, 5), (1, 7), (2, 6), (3, 9), (4, 8)] if pages[0] else [(i, 9 - i) for i in range(5)]
    graph.add_edges_from(spans)
    part, best = audited(graph, *pages, fixed=True), 0

    def conflicts(choice):
        pairs = combinations(zip(spans, choice, strict=True), 2)
        return sum(p == q and (e[1] < f[1]) == (p < pages[0]) for (e, p), (f, q) in pairs)

    for _ in range(40):
        edges, share = random.sample(range(1, 6), 3), random.random() < 0.7
        choices = product(range(count), repeat=5)
        least = min(conflicts(c) for c in choices if (c[edges[0] - 1] == c[edges[1] - 1]) == share)
        blocks = LeafChecker(part, []).blocks
        places = list(product(blocks, range(4), range(4)))
        terms = [[*place, random.randint(-2, 2)] for place in random.sample(places, 4)]
        terms += [[block, 1, 2, 3 if share else -3] for block in blocks]
        factors = {b: [[random.randint(0, 2)] * (i + 1) for i in range(6)] for b in blocks[1:]}
        leaf = {"scale": 8, "cuts": [[0, [[random.randrange(9), *edges]]]], "factors": factors}
        for constant in range(-30, 60):
            try:
                checker = LeafChecker(part, [{"constant": constant, "terms": terms}])
                shown = checker.bound(leaf, ((tuple(edges[:2]), share),))
            except Rejected:
                continue
            assert shown <= least
            best = max(best, constant + 31)
            break
    assert best > 1


def raised(manifest):
    manifest["lower_bound"] += 1


def raised_in_the_part(manifest):
    manifest["lower_bound"] += 1
    manifest["evidence"]["parts"][0]["bound"] += 1


def counted_twice(manifest):
    manifest["lower_bound"] *= 2
    manifest["evidence"]["parts"] *= 2


def one_more_stack(manifest):
    manifest["pages"].insert(0, "stack9")


def edges_moved(manifest):
    """To new vertices, where they cost nothing."""
    manifest["vertices"].append("new")
    for number in manifest["evidence"]["parts"][0]["edges"][-4:]:
        manifest["vertices"].append(f"new{number}")
        manifest["edges"][number] = ["new", f"new{number}"]


@pytest.mark.parametrize("name", ["branching", "orders", "counting", "refutation"])
@pytest.mark.parametrize(
    "change", [raised, raised_in_the_part, counted_twice, one_more_stack, edges_moved]
)
def test_a_changed_claim_is_refused(proofs, forge, name, change):
    forgery = forge(proofs / name)
    del forgery.manifest["best layout"]  # so that the argument itself has to fail
    change(forgery.manifest)
    assert forgery.reason()


def swapped_answers(lines):
    at = next(i for i in range(1, len(lines)) if "cuts" in lines[i] and "cuts" in lines[i + 1])
    lines[at], lines[at + 1] = lines[at + 1], lines[at]


def setting(*keys, to):
    def change(lines):
        target = lines
        for key in keys[:-1]:
            target = target[key]
        target[keys[-1]] = to(target[keys[-1]])

    return change


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (list.pop, "missing branch"),
        (list.clear, "missing branch"),
        (lambda lines: lines.append(lines[-1]), "goes on"),
        (swapped_answers, "does not hold"),
        (setting(0, "inequalities", 0, "constant", to=lambda c: c - 9), "does not hold"),
        (setting(-1, "cuts", 0, 1, 0, 0, to=lambda x: -1), "negative"),
        (setting(-1, "cuts", 0, 1, 0, 0, to=lambda x: x + 0.5), "whole number"),
        (setting(-1, "cuts", 0, 1, 0, 0, to=lambda x: 2**62), "too large"),
        (setting(-1, "cuts", 0, 1, 0, 1, to=lambda edge: 0), "unknown edge"),
        (setting(-1, "factors", "kind", 3, 0, to=lambda x: 2**40), "too large"),
        (setting(-1, "factors", to=lambda _: {}), "shows"),
        (setting(-1, "scale", to=lambda scale: scale // 2), "shows"),
    ],
)
def test_a_changed_tree_of_matrices_is_refused(proofs, forge, change, cause):
    forgery = forge(proofs / "branching")
    lines = [json.loads(line) for line in forgery.read("part-1.jsonl.gz").splitlines()]
    change(lines)
    forgery.write("part-1.jsonl.gz", "".join(json.dumps(line) + "\n" for line in lines).encode())
    assert cause in forgery.reason()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda tree: tree[:-1], "missing branch"),
        (lambda tree: tree + b"\0", "goes on"),
        (lambda tree: tree[:1] * len(tree), "already decided"),
    ],
)
def test_a_changed_tree_of_orders_is_refused(proofs, forge, change, cause):
    forgery = forge(proofs / "orders")
    forgery.write("part-1.bin.gz", change(forgery.read("part-1.bin.gz")))
    assert cause in forgery.reason()


def test_a_bound_is_about_its_own_graph_and_order(proofs, forge):
    assert "another graph" in linlay.audit(proofs / "branching", nx.complete_graph(11)).reason
    forgery = forge(proofs / "fixed")
    forgery.manifest["order"] = None
    assert "needs a fixed order" in forgery.reason()


def test_a_bound_is_no_lemma(tmp_path):
    """It does not say that its graph has no layout, which would discharge any premise."""
    path, denied = nx.path_graph(3), linlay.constraints.any_of()
    linlay.minimize(path, 1, proofs=tmp_path / "bound", jobs=1)
    linlay.prove(path, 1, constraints=denied, folder=tmp_path / "claim", jobs=1)
    manifest = json.loads((file := tmp_path / "claim" / "manifest.json").read_text())
    use = {"proof": "bound", "constraint": 0, "embedding": {str(v): str(v) for v in path}}
    file.write_text(json.dumps(manifest | {"lemmas": [use]}))
    assert "does not give constraint" in linlay.audit(tmp_path / "claim").reason
