"""How soon linlay hunt reaches a planar counterexample of a given size, from nothing.

python benchmarks/hunts.py [--seeds N] [--limit SECONDS]
"""

import argparse
import tempfile
from pathlib import Path

from harness import linlay, print_header, print_row, warm_up

TARGETS = (("-s 2", 11, 60), ("-q 2", 16, 120), ("-s 1 -q 1", 37, 600))  # pages, vertices, seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--limit", type=float, default=600, help="lowers the limit of each run")
    arguments = parser.parse_args()
    seeds = range(11, 11 + arguments.seeds)  # nothing was tuned on these
    warm_up()
    print_header("Pages", "Vertices, at most", *(f"Seed {seed}" for seed in seeds))
    with tempfile.TemporaryDirectory() as folder:
        for pages, goal, seconds in TARGETS:
            limit, cells = min(seconds, arguments.limit), []
            words = ["hunt", "planar", *pages.split(), "-o", Path(folder, "found.dot")]
            for seed in seeds:
                options = ("--goal", goal, "--seed", seed, "--time-limit", limit)
                run = linlay(*words, *options, limit=limit + 30)
                is_met = run.json.get("status") == "found" and run.json["vertices"] <= goal
                cells.append(f"{run.wall:.0f} s ({run.json['vertices']})" if is_met else "–")
            print_row(f"`{pages}`", goal, *cells)


if __name__ == "__main__":
    main()
