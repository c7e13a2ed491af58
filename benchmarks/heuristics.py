"""How the page assignments and conGreedy scale, in CPU seconds once compiled.

    python benchmarks/heuristics.py

Exits with 1 if ten times the edges cost an assignment more than 15 times the time.
"""

import argparse
import sys
from functools import partial
from time import process_time

from linlay import heuristic
from linlay.heuristics.heuristic import assign_pages, numbered_order
from linlay.instances.generators import generate_indexed

FAST_ASSIGNMENTS = ("stack-queue", "elen", "ceilfloor", "midpoint")
MAX_GROWTH = 15


def seconds(function, repeats):
    """The best of some runs, which leaves out compiling."""
    times = []
    for _ in range(repeats):
        started = process_time()
        function()
        times.append(process_time() - started)
    return min(times)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--edges", type=int, default=1_000_000)
    edges = parser.parse_args().edges
    small, large = (generate_indexed("random6", -(-m // 6)) for m in (edges // 10, edges))
    print(f"| Assignment | m = {small.m:,} | m = {large.m:,} | Ratio | Named and verified |")
    print("| --- " * 5 + "|")
    growths = []
    for name in FAST_ASSIGNMENTS:
        runs = [partial(assign_pages, g, list(range(g.n)), name, 1, 1) for g in (small, large)]
        # The sizes take turns, so that a busy moment of the machine affects both.
        first, second = map(
            min, zip(*([seconds(run, 1) for run in runs] for _ in range(7)), strict=True)
        )
        whole = seconds(partial(heuristic, large, 1, 1, order="input", assign=name), 1)
        growths.append(second / first)
        print(f"| {name} | {first:.3f} s | {second:.2f} s | {growths[-1]:.1f} | {whole:.1f} s |")

    graph = generate_indexed("random6", 400)
    print(f"\n| Order | n = {graph.n}, m = {graph.m:,} |\n| --- | --- |")
    for name in ("rbfs", "avsdf", "congreedy", "congreedy+"):
        print(
            f"| {name} | {1000 * seconds(partial(numbered_order, graph, name, 1, 1), 5):.1f} ms |"
        )
    sys.exit(max(growths) > MAX_GROWTH)


if __name__ == "__main__":
    main()
