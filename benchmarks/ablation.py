"""What each engine, bound, construction and shortcut is worth: leave it out, and run again.

    python benchmarks/ablation.py [--only REGEX] [--limit SECONDS] [--seed N]

A question is run again without each technique that may have given its answer. Without any other,
the rest can only have more time. The table has, for each technique, the question that misses it
most. One that no question misses is worth deleting.
"""

import argparse
import re
import tempfile
from collections import defaultdict
from pathlib import Path
from random import Random

import networkx as nx
from harness import (
    HERE,
    frontier_rows,
    linlay,
    print_header,
    print_row,
    rows_of,
    warm_up,
    write_dot,
)

from linlay import build, generate, planted_graph

# What an answer's `engine` is made of, beside itself.
PARTS = {
    "construction": "series-parallel 3-trees subhamiltonian four-stacks "
    "sweep three-queues two-queues",
    "obstruction": "edge-bound triangle-free-edge-bound not-planar degree",
    "subgraphs": "bicliques blocks trouble",
}
MINIMISING = "heuristics search edge-count feasibility refutation semidefinite"
MINIMISING += " disjoint-obstructions exhaustive cp-sat"
UNDECIDED = "3tree-2000|random3-32|Q6|wells|g.40.8|g.92.0|g.62.4|gray"
NOISE = 0.3  # seconds, and also as a part of the time


def fresh_graphs(seed):
    """For each kind of question that the suite and the frontier lack: a name, a graph, options."""

    def drawn(kind, n):
        return generate(kind, n, seed=seed)

    def shuffled(graph):
        return nx.Graph(Random(seed).sample(list(graph.edges), graph.size()))

    def joined(first, second, *edges):
        graph = nx.disjoint_union(first, second)
        graph.add_edges_from((u, len(first) + v) for u, v in edges)
        return graph

    mesh, outerplanar = drawn("delaunay", 300), nx.path_graph(5000)
    outerplanar.add_edges_from(
        (v, v + 2**k) for k in range(1, 12) for v in range(0, 5000 - 2**k, 2**k)
    )
    ties = [(v, v) for v in range(12)]
    yield "tree-20000", nx.random_labeled_tree(20_000, seed=seed), "-s 1"
    yield "tree-20000", nx.random_labeled_tree(20_000, seed=seed), "-q 1"
    yield "outerplanar-5000", outerplanar, "-s 1"
    yield "shuffled outerplanar-5000", shuffled(outerplanar), "-q 2"
    yield "shuffled grid-60-60", shuffled(nx.grid_2d_graph(60, 60)), "-q 1"
    yield "2000 of C6", nx.disjoint_union_all([nx.cycle_graph(6)] * 2000), "-q 1"
    yield "2000 of C5", nx.disjoint_union_all([nx.cycle_graph(5)] * 2000), "-s 1"
    yield "stellated-900", build("stellate", mesh), "-s 2"
    yield "3tree-300 on a mesh", joined(mesh, drawn("3tree", 300), *ties[:3]), "-s 1 -q 1"
    yield "3tree-20", drawn("3tree", 20), "--riques 1"
    yield "Q9", nx.hypercube_graph(9), "-q 6"
    yield "2tree-5000", drawn("2tree", 5000), "-s 2"
    yield "2tree-5000", drawn("2tree", 5000), "-q 3"
    yield "3tree-5000", drawn("3tree", 5000), "-s 3"
    yield "3tree-1000", drawn("3tree", 1000), "-s 2 -q 1"
    yield "delaunay-5000", drawn("delaunay", 5000), "-s 2 -q 1"
    yield "delaunay-2000", drawn("delaunay", 2000), "-s 1 -q 1"
    yield "stellated-3000", build("stellate", drawn("delaunay", 1000)), "-s 4"
    yield "cubic-300", nx.random_regular_graph(3, 300, seed=seed), "-s 2"
    yield "random6-300", drawn("random6", 300), "-s 2 -q 1"
    yield "random3-300", drawn("random3", 300), "-s 1 -q 1 --order input"
    yield "delaunay-300", mesh, "--pages strict=12"
    yield "wheel-40", nx.wheel_graph(40), "--pages strict=15"
    yield (
        "K6,6 in random3-100",
        joined(drawn("random3", 100), nx.complete_bipartite_graph(6, 6), *ties),
        "-s 2 -q 1",
    )
    yield "Q5 on a mesh", joined(mesh, nx.hypercube_graph(5), (0, 0)), "-s 1 -q 1"
    yield (
        "random3-14 in a 2-tree",
        joined(drawn("2tree", 300), drawn("random3", 14), *ties[:2]),
        "-s 1 -q 1",
    )
    yield "200 of Q4", nx.disjoint_union_all([nx.hypercube_graph(4)] * 200), "-s 1 -q 1"
    yield "planted-60-170", planted_graph(60, stacks=3, edges=170, seed=seed)[0], "-s 3 -q 1"
    yield (
        "planted-150-520",
        planted_graph(150, stacks=2, queues=1, edges=520, seed=seed)[0],
        "-s 2 -q 1",
    )


def questions(folder, seed):
    """A title and the arguments."""

    def saved(name, graph):
        edges = nx.convert_node_labels_to_integers(graph).edges
        return write_dot(folder / f"{name}.dot", edges)

    for row in rows_of(HERE / "suite" / "answers.tsv"):
        pages = ["-s", row["stacks"], "-q", row["queues"]]
        yield (
            " ".join([Path(row["file"]).stem, *pages]),
            ["check", HERE / "suite" / row["file"], *pages],
        )
    for title, words, _ in (*frontier_rows("search"), *frontier_rows("constraints")):
        if not re.search(UNDECIDED, title):
            yield title, words
    for name, graph, options in fresh_graphs(seed):
        yield f"{name} {options}", ["check", saved(name, graph), *options.split()]
    (rules := folder / "adjacent.rules").write_text("adjacent(0, 1)\nhamiltonian_path()\n")
    (never := folder / "never.rules").write_text("between(0, 1, 2)\nbetween(1, 0, 2)\n")
    (pinned := folder / "pinned.rules").write_text("on_stack(edges_at(0), edges_at(1))\n")
    pupyrev = HERE / "suite" / "pupyrev-37.dot"
    yield "minimize pupyrev-37 -s 1 -q 1", ["minimize", pupyrev, "-s", 1, "-q", 1]
    chain = nx.disjoint_union_all([nx.complete_bipartite_graph(5, 5)] * 8)
    chain.add_edges_from((v, v + 10) for v in range(0, 70, 10))
    yield "minimize a chain of K5,5 -s 1 -q 1", ["minimize", saved("chain", chain), "-s1", "-q1"]
    for kind, n, options in [
        ("delaunay", 10_000, "-s 1 -q 1"),
        ("random3", 40, "-s 2"),
        ("3tree", 200, "-q 1"),
        ("delaunay", 90, f"-s 2 --constraints {never}"),
        ("random3", 14, f"-s 1 -q 1 --order input --constraints {pinned}"),
        ("random3", 15, "-s 1 -q 1"),
        ("random3", 60, "-s 1 -q 1"),
        ("random6", 1000, "-s 2 -q 1"),
        ("random3", 40, "-s 2 -q 1 --order congreedy"),
        ("3tree", 60, "-s 2 -q 1 --order congreedy"),
        ("3tree", 100, "-s 2"),
        ("random3", 9, f"-s 2 --constraints {rules}"),
    ]:
        title = f"minimize {kind}-{n} {options}".replace(f"{folder}/", "")
        yield (
            title,
            ["minimize", saved(f"{kind}-{n}", generate(kind, n, seed=seed)), *options.split()],
        )


def outcome(words, limit, without=""):
    """Its JSON, its text for the table, and how bad it is: the seconds, plus any open interval."""
    limit = limit / 2 if words[0] == "minimize" else limit
    run = linlay(*words, "--time-limit", limit, environment={"LINLAY_WITHOUT": without})
    found, status = run.json, run.json.get("status", "unknown")
    if status == "feasible":
        low, high = found["lower_bound"], found["conflicts"]
        return found, f"{low:,} to {high:,}", limit * (2 + (high - low) / high + high / max(low, 1))
    return found, *(("–", 100 * limit) if status == "unknown" else (f"{run.wall:.1f} s", run.wall))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", default="", metavar="REGEX", help="on the questions")
    parser.add_argument("--limit", type=float, default=9)
    parser.add_argument("--seed", type=int, default=101, help="of the fresh graphs")
    parser.add_argument("--all", action="store_true", help="print every run as it ends")
    arguments, losses = parser.parse_args(), defaultdict(list)
    warm_up()
    with tempfile.TemporaryDirectory() as folder:
        for title, words in questions(Path(folder), arguments.seed):
            if not re.search(arguments.only, title):
                continue
            found, text, cost = outcome(words, arguments.limit)
            engine = found.get("engine") or ""
            names = [engine, *PARTS.get(engine, "").split(), *["pieces"] * (" of " in title)]
            for name in MINIMISING.split() if words[0] == "minimize" else filter(None, names):
                _, worse_text, worse = outcome(words, arguments.limit, name)
                is_missed = worse > (1 + NOISE) * cost + NOISE
                losses[words[0], name].append((is_missed, worse / cost, title, text, worse_text))
                if arguments.all:
                    print_row(name, title, text, worse_text, "missed" * is_missed)
    print_header("Left out", "Missed on", "Most of all", "With it", "Without")
    for (command, name), runs in sorted(losses.items()):
        missed, worst = sum(run[0] for run in runs), max(runs)[2:]
        print_row(f"{command}: `{name}`", missed, *worst if missed else ("", "", ""))


if __name__ == "__main__":
    main()
