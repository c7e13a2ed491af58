"""Regenerate the reference set, or improve it: python benchmarks/reference.py [--patience 10]

Every question that is still open gets its seconds once more, on one core, starting from its stored
layout. So the file only improves. Delete it to start afresh, which takes about 20 minutes.
"""

import argparse
from itertools import product
from pathlib import Path

import linlay
from linlay.experiments.paper.design import GOOD_ORDERS
from linlay.instances.generators import generate_indexed
from linlay.instances.planted import planted
from linlay.instances.reference import Instance, Solution, reference_set, save_reference_set
from linlay.layout.model import Placement
from linlay.layout.pages import page_kinds

FILE = Path(__file__).parents[1] / "instances" / "reference.jsonl.gz"
ORDERS = {**GOOD_ORDERS, "planted": "congreedy"}
SECONDS = {15: 5, 25: 4, 50: 6, 100: 9, 200: 12}  # for each question, by the number of vertices
PAGES = ((1, 1), (2, 1))
SAMPLES = (1, 2)  # also the seeds of the graphs


def solved(graph, pages, order, start, earlier, seconds, seed):
    if earlier is not None:
        if earlier.conflicts == earlier.lower_bound:
            return earlier
        start = Placement(earlier.order, earlier.pages)
    layout = start and start.to_layout(graph, page_kinds(*pages))
    result = linlay.minimize(
        graph, *pages, order=order, start=layout, time_limit=seconds, seed=seed, jobs=1
    )
    page_of = {
        graph.edge_index[edge]: number
        for number, page in enumerate(result.layout.pages)
        for edge in page.edges
    }
    bound = earlier if earlier and earlier.lower_bound >= result.lower_bound else result
    return Solution(
        list(result.layout.order),
        [page_of[edge] for edge in range(graph.m)],
        result.conflicts,
        bound.lower_bound,
        bound.reason,
        round(result.seconds + (earlier.seconds if earlier else 0), 1),
    )


def instance(name, kind, n, sample, pages, earlier, seconds, seed):
    stacks, queues = pages
    if kind == "planted":
        graph, hidden = planted(n, stacks=stacks, queues=queues, seed=sample)
    else:
        graph, hidden = generate_indexed(kind, n, sample), None
    order = linlay.vertex_order(graph, ORDERS[kind], stacks=stacks, queues=queues)
    if earlier is not None:
        graph, order = earlier.graph, earlier.paper.order
    paper = solved(graph, pages, order, None, earlier and earlier.paper, seconds, seed)
    start = hidden or Placement(paper.order, paper.pages)
    free = solved(graph, pages, None, start, earlier and earlier.free, seconds, seed)
    return Instance(name, stacks, queues, n, list(graph.edges), free, paper)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--patience", type=float, default=1, help="a factor for all time limits")
    parser.add_argument("--seed", type=int, default=0, help="of the solver")
    parser.add_argument("--file", type=Path, default=FILE)
    options = parser.parse_args()
    stored = reference_set(options.file) if options.file.exists() else []
    found = {(one.name, (one.stacks, one.queues)): one for one in stored}
    for sample, pages, kind, n in product(SAMPLES, PAGES, ORDERS, SECONDS):
        name, seconds = f"{kind}-{n}-{sample}", options.patience * SECONDS[n]
        earlier = found.get((name, pages))
        new = instance(name, kind, n, sample, pages, earlier, seconds, options.seed)
        found[name, pages] = new
        save_reference_set(found.values(), options.file)
        bounds = (f"{one.lower_bound} to {one.conflicts}" for one in (new.free, new.paper))
        print(name, pages, *bounds, sep="\t", flush=True)


if __name__ == "__main__":
    main()
