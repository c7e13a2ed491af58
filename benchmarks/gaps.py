"""What known results spare a second pass, and what the proofs of bounds confirm and cost.

python benchmarks/gaps.py [passes] [proofs] [--seconds S] [--only TEXT]
"""

import argparse
import tempfile
from pathlib import Path

import networkx as nx
from harness import frontier_rows, linlay, print_header, print_row, warm_up, write_dot

from linlay.instances.generators import generate_indexed

HEURISTICS = """
import networkx as nx
def first(graph): return sorted(graph, key=graph.degree)
def second(graph): return list(nx.dfs_preorder_nodes(graph))
"""


def passes(folder, seconds, only):
    """20 graphs with 30 vertices, and another heuristic in the second pass."""
    (folder / "mine.py").write_text(HEURISTICS)
    graphs = [
        write_dot(folder / f"{kind}-{seed}.dot", generate_indexed(kind, 30, seed).edges)
        for kind in ("random3", "3tree")
        for seed in range(10)
    ]
    common = ("-s", 1, "-q", 1, "--known", folder / "known", "--time-limit", seconds or 4)
    walls = []
    for name in ("first", "second"):
        own = ("--heuristic", f"mine={folder}/mine.py:{name}", "-o", folder / f"{name}.jsonl")
        walls.append(linlay("batch", "gap", *graphs, *common, *own, limit=3600).wall)
    print_header("First pass", "Second pass", "Ratio")
    print_row(*(f"{wall:.1f}" for wall in walls), f"{walls[1] / walls[0]:.3f}")


def proofs(folder, seconds, only):
    """The fixed orders of the frontier, up to 100 vertices, complete graphs, and free orders."""
    print_header("Question", "Best layout", "Audited bound", "Share", "Seconds", "Audit", "MB")
    rows = [(title, words) for title, words, _ in frontier_rows("bounds") if "400" not in title]
    rows += [(f"K10 {p}", ["minimize", "K10", *p.split()]) for p in ("-s 1 -q 1", "-s 2")]
    for m, pages in ((36, "-s 1 -q 1"), (40, "-s 1 -q 1"), (36, "-s 2")):
        graph = write_dot(folder / f"{m}.dot", nx.gnm_random_graph(12, m, seed=1).edges)
        rows.append((f"free order, n = 12, m = {m} {pages}", ["minimize", graph, *pages.split()]))
    for title, words in (row for row in rows if only in row[0]):
        limit = seconds or 20
        run = linlay(*words, "--proofs", folder / "proof", "--time-limit", limit, limit=limit + 60)
        audit = linlay("audit", folder / "proof")
        best, shown = run.json["conflicts"], audit.json["lower_bound"]
        size = sum(path.stat().st_size for path in (folder / "proof").iterdir()) / 1e6
        share = f"{1000 * shown // best / 10 if best else 100:.1f}%"  # rounded down
        name = title.partition(" --order")[0].replace(".dot", "")
        print_row(name, best, shown, share, *(f"{x:.1f}" for x in (run.wall, audit.wall, size)))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["passes", "proofs"])
    parser.add_argument("--seconds", type=float)
    parser.add_argument("--only", default="", help="text that a question must hold")
    arguments = parser.parse_args()
    warm_up()
    for part in arguments.parts:
        with tempfile.TemporaryDirectory() as folder:
            {"passes": passes, "proofs": proofs}[part](
                Path(folder), arguments.seconds, arguments.only
            )


if __name__ == "__main__":
    main()
