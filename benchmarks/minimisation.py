"""How good the layouts and bounds of linlay minimize are, also beside book-embedder.

python benchmarks/minimisation.py [PART...] [--only TEXT] [--seconds S] --book-embedder PATH
"""

import argparse
import re
import tempfile
from itertools import count
from pathlib import Path
from statistics import geometric_mean, median

from harness import HERE, linlay, measure, print_header, print_row, rows_of, warm_up, write_dot

from linlay.experiments.paper.design import GOOD_ORDERS
from linlay.formats.reading import read_indexed
from linlay.instances.generators import generate_indexed

REFERENCE = rows_of(HERE / "conflicts" / "reference.tsv")


def minimize(graph, seconds, *options, pages=(1, 1)):
    limits = ("-s", pages[0], "-q", pages[1], "--time-limit", seconds)
    return linlay("minimize", graph, *limits, *options, limit=seconds + 30)


def generated(folder, kind, n, seed):
    return write_dot(folder / f"{kind}-{n}-{seed}.dot", generate_indexed(kind, n, seed).edges)


def complete(arguments, folder):
    """On 2 stacks the optimum is Hill's number (Ábrego et al., 2012)."""
    print_header("Graph", "Stacks, queues", "Conflicts", "Bound", "Published", "Seconds")
    for n, pages in [(n, (1, 1)) for n in (8, 10, 12, 16)] + [(n, (2, 0)) for n in (10, 20, 30)]:
        run = minimize(f"K{n}", 10, pages=pages)
        hill = (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4
        bounds = (run.json["conflicts"], run.json["lower_bound"], "" if pages[1] else hill)
        print_row(f"K{n}", f"{pages[0]}, {pages[1]}", *bounds, f"{run.wall:.1f}")


def frontier(arguments, folder):
    """Fixed orders on three and four pages."""
    titles = ("Instance", "Stacks, queues", "Conflicts", "Bound", "Bound / conflicts")
    print_header(*titles, "Seconds", "MB")
    for row in rows_of(HERE / "frontier" / "questions.tsv"):
        if row["group"] == "bounds" and arguments.only in row["arguments"]:
            _, graph, *words = row["arguments"].split()
            given = dict(zip(words[::2], words[1::2], strict=True))
            pages, order = (given["-s"], given.get("-q", 0)), HERE / "frontier" / given["--order"]
            run = minimize(order.with_name(graph), arguments.seconds, "--order", order, pages=pages)
            print_row(Path(graph).stem, *_interval(run, pages), f"{run.megabytes:.0f}")


def cliques(arguments, folder):
    """How far complete graphs are proven on more than two pages: up to the first that is not."""
    print_header("Graph", "Stacks, queues", "Conflicts", "Bound", "Bound / conflicts", "Seconds")
    for pages, first in (((3, 0), 11), ((2, 1), 12), ((2, 2), 13)):
        for n in count(first) if arguments.only in f"-s {pages[0]} -q {pages[1]}" else ():
            run = minimize(f"K{n}", arguments.seconds, pages=pages)
            print_row(f"K{n}", *_interval(run, pages))
            if not run.json["optimal"]:
                break


def _interval(run, pages):
    best, bound = run.json["conflicts"], run.json["lower_bound"]
    share = f"{1000 * bound // best / 10 if best else 100:.1f}%"  # rounded down
    return f"{pages[0]}, {pages[1]}", best, bound, share, f"{run.wall:.1f}"


def cp_sat(arguments, folder):
    """CP-SAT alone, with one thread and with two, beside the default, on small free orders."""
    print_header("Graph", "Stacks, queues", "Optimum", "Default", "CP-SAT", "CP-SAT, 2 threads")
    sizes = [(9, (1, 1)), (10, (2, 0)), (11, (1, 1)), (12, (1, 1)), (12, (0, 2))]
    cases = [(generated(folder, "random3", n, 101), pages) for n, pages in sizes]
    for graph, pages in [*cases, ("petersen", (1, 0)), ("K6,6", (2, 1)), ("K5,5", (2, 0))]:
        engines = [(), ("--engine", "cp-sat", "-j", 1), ("--engine", "cp-sat", "-j", 2)]
        runs = [minimize(graph, arguments.seconds, *options, pages=pages) for options in engines]
        times = (f"{run.wall:.1f}" if run.json["optimal"] else "–" for run in runs)
        best = min(run.json["conflicts"] for run in runs)
        print_row(Path(graph).stem, f"{pages[0]}, {pages[1]}", best, *times)


def optima(arguments, folder):
    print_header("Class", "n", "Order", "Proven optimal", "Median s", "Longest s")
    for kind, n, order in [("random3", 14, None), *((k, 25, o) for k, o in GOOD_ORDERS.items())]:
        options = ("--order", order) if order else ()
        runs = [minimize(generated(folder, kind, n, seed), 60, *options) for seed in range(10)]
        times = [run.wall for run in runs]
        proven = f"{sum(run.json['optimal'] for run in runs)} of {len(runs)}"
        print_row(kind, n, order or "free", proven, f"{median(times):.1f}", f"{max(times):.1f}")


def intervals(arguments, folder):
    print_header("Class", "n", "Conflicts", "Bound", "Bound is below by", "Seconds")
    for kind, order in GOOD_ORDERS.items():
        for n in (100, 400):
            run = minimize(generated(folder, kind, n, arguments.seed), 30, "--order", order)
            best, bound = run.json["conflicts"], run.json["lower_bound"]
            print_row(
                kind, n, best, bound, f"{1 - bound / best if best else 0:.2%}", f"{run.wall:.1f}"
            )


def layouts(arguments, folder):
    print_header("Instance", "linlay", "Plain annealing", "The paper's code")
    ratios = []
    for row in (row for row in REFERENCE if row["paper_code"]):
        found = minimize(HERE / "conflicts" / row["file"], 10).json["conflicts"]
        ratios.append((found + 1) / (int(row["paper_code"]) + 1))
        print_row(Path(row["file"]).stem, found, row["plain_annealing"], row["paper_code"])
    print(f"\nGeometric mean against the paper's code, with 1 added: {geometric_mean(ratios):.3f}")


def peer(arguments, folder):
    """linlay gets a little under a third of the time that book-embedder took just before."""
    if not arguments.book_embedder:
        print("\nNo --book-embedder was given, so that part is left out.")
        return
    print_header("Instance", "book-embedder", "Seconds", "linlay", "Seconds", "linlay, 1 job")
    paths = [HERE / "conflicts" / row["file"] for row in REFERENCE if row["queues"] == "0"]
    fresh = (("random3", 60), ("random6", 40), ("3tree", 80))
    for path in paths + [generated(folder, kind, n, arguments.seed) for kind, n in fresh]:
        graph = read_indexed(path)
        lines = [graph.n, 2, *range(graph.n), *(f"{u} {v} [0]" for u, v in graph.edges)]
        (folder / "input.txt").write_text("".join(f"{line}\n" for line in lines))
        theirs = measure(
            [arguments.book_embedder, folder / "output.txt"], 600, folder / "input.txt"
        )
        crossings = re.search(r"Result is: (\d+)", theirs.output)[1]
        seconds = max(0.1, theirs.wall / 3 - 0.4)
        ours, alone = (minimize(path, seconds, *jobs, pages=(2, 0)) for jobs in ((), ("-j", 1)))
        cells = (crossings, f"{theirs.wall:.1f}", ours.json["conflicts"], f"{ours.wall:.1f}")
        print_row(path.stem, *cells, alone.json["conflicts"])


PARTS = {
    part.__name__: part
    for part in (complete, optima, cp_sat, intervals, frontier, cliques, layouts, peer)
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; default all")
    parser.add_argument(
        "--book-embedder", help="the solver of github.com/josefcibulka/book-embedder"
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument(
        "--only", default="", help="frontier, cliques: rows whose arguments contain this text"
    )
    parser.add_argument("--seconds", type=float, default=60, help="frontier, cliques: the limit")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    warm_up()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.parts or PARTS:
            PARTS[name](arguments, Path(folder))


if __name__ == "__main__":
    main()
