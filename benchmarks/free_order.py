"""Bounds for a free order: linlay minimize on random graphs with a given density.

python benchmarks/free_order.py [N...] [--seeds 10] [--seconds 60] [--density 3] [--stacks 1]
"""

import argparse
import tempfile
from pathlib import Path
from statistics import median

import networkx as nx
from harness import linlay, print_header, print_row, warm_up, write_dot

from linlay.instances.generators import generate_indexed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=[16, 18, 20, 25, 50])
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--density", type=float, default=3, help="edges for each vertex")
    parser.add_argument("--stacks", type=int, default=1, help="beside one queue")
    arguments = parser.parse_args()
    warm_up()
    print_header("n", "Proven optimal", "Median s", "Least bound", "Bound to conflicts, by seed")
    with tempfile.TemporaryDirectory() as folder:
        for n in arguments.sizes:
            seeds = range(arguments.first_seed, arguments.first_seed + arguments.seeds)
            runs = [minimize(Path(folder), n, seed, arguments) for seed in seeds]
            results = [run.json for run in runs]
            print_row(
                n,
                f"{sum(result['optimal'] for result in results)} of {len(runs)}",
                f"{median(run.wall for run in runs):.1f}",
                min(result["lower_bound"] for result in results),
                ", ".join(f"{result['lower_bound']}–{result['conflicts']}" for result in results),
            )


def minimize(folder, n, seed, arguments):
    edges = generate_indexed("random3", n, seed).edges
    if arguments.density != 3:
        edges = nx.gnm_random_graph(n, round(arguments.density * n), seed).edges
    options = ("-s", arguments.stacks, "-q", 1, "--time-limit", arguments.seconds)
    graph = write_dot(folder / "graph.dot", edges)
    return linlay("minimize", graph, *options, limit=arguments.seconds + 30)


if __name__ == "__main__":
    main()
