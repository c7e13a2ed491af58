"""A search for rigid gadgets on 1 stack and 1 queue: graphs with one order and its reverse.

    python benchmarks/rigid.py census N [PART/PARTS]   connected graphs on N vertices; needs geng
    python benchmarks/rigid.py pages N [PART/PARTS]    the same, for edges whose pages are forced
    python benchmarks/rigid.py sparse SEED SECONDS     random full layouts, trimmed while rigid
    python benchmarks/rigid.py planar SEED SECONDS     the same among planar graphs
    python benchmarks/rigid.py periodic SEED SECONDS   strips of a repeated pattern, rigid inside

Each find is a line of JSON, with the vertices numbered along the spine. The last line has the
number of graphs tried and the CPU time.
"""

import json
import shutil
import subprocess
import sys
from itertools import combinations, count
from random import Random
from time import monotonic

import networkx as nx
import psutil

import linlay
from linlay.constraints import in_order

PAGES = {"stacks": 1, "queues": 1, "jobs": 1}


def either_way(order):
    return in_order(*order) | in_order(*order[::-1])


def is_plainly_loose(graph):
    """Twins can change places, and a leaf fits on either side of its neighbour, by a stack edge."""
    has_twins = any({*graph[u]} - {v} == {*graph[v]} - {u} for u, v in combinations(graph, 2))
    return has_twins or any(degree == 1 for _, degree in graph.degree)


def is_rigid(graph, order):
    return not is_plainly_loose(graph) and linlay.check_claim(graph, either_way(order), **PAGES)


def found(graph, order, **more):
    edges = sorted(sorted(map(order.index, edge)) for edge in graph.edges)
    print(json.dumps({"n": len(order), "m": len(edges), **more, "edges": edges}), flush=True)


def connected_graphs(n, part):
    geng = shutil.which("nauty-geng") or shutil.which("geng")
    lines = subprocess.run([geng, "-cq", n, part], capture_output=True, check=True).stdout.split()
    return map(nx.from_graph6_bytes, lines)


def census(n, part):
    for graph in connected_graphs(n, part):
        layout = not is_plainly_loose(graph) and linlay.check(graph, **PAGES).layout
        if layout and is_rigid(graph, layout.order):
            found(graph, layout.order)
        yield


def pages(n, part):
    for graph in connected_graphs(n, part):
        if layout := linlay.check(graph, **PAGES).layout:
            graph = nx.relabel_nodes(graph, layout.positions)
            facts = [str(f) for f in linlay.forced(graph, 1, 1, symmetry=False).facts]
            if facts:
                found(graph, sorted(graph), facts=facts)
        yield


def full_layout(groups, random, planar=False):
    """Each group of edges joins a random page on which it fits, if there is one."""
    graph, pages = nx.Graph(), {"stack": [], "queue": []}
    for group in random.sample(groups, len(groups)):
        for kind in random.sample(sorted(pages), 2):
            pairs = (sorted((e, f)) for e in group for f in pages[kind] + group)
            if not any(
                a < c < b < d if kind == "stack" else a < c < d < b for (a, b), (c, d) in pairs
            ) and (not planar or nx.is_planar(nx.Graph([*graph.edges, *group]))):
                pages[kind] += group
                graph.add_edges_from(group)
                break
    return graph


def sparse(random, planar=False):
    while True:
        order = list(range(random.randint(10, 16)))
        graph = full_layout([[pair] for pair in combinations(order, 2)], random, planar)
        if len(graph) == len(order) and is_rigid(graph, order):
            shuffled = nx.Graph(random.sample([*graph.edges], graph.size()))
            graph = linlay.trim_claim(shuffled, either_way(order), **PAGES).graph.to_networkx()
            found(graph, order, planar=nx.is_planar(graph))
        yield


def periodic(random):
    while True:
        period, reach = random.randint(1, 4), random.randint(3, 8)
        pattern = [(start, span) for start in range(period) for span in range(1, reach + 1)]
        groups = [[(u, u + span) for u in range(start, 40, period)] for start, span in pattern]
        strip = full_layout(groups, random)
        for n in (12, 16, 20):  # overlapping windows would fix the order of any longer strip
            middle = list(range((n - period) // 2 - 1, (n + period) // 2 + 1))
            piece = nx.Graph(strip.subgraph(range(n)))
            result = linlay.check_claim(piece, either_way(middle), time_limit=5, **PAGES)
            if result.verdict == "holds":
                found(piece, list(range(n)), period=period, middle=middle)
                break
        yield


def main(search, first, second=None):
    if search in ("census", "pages"):
        tried = sum(1 for _ in (census if search == "census" else pages)(first, second or "0/1"))
    else:
        random, end = Random(int(first)), monotonic() + float(second)
        steps = periodic(random) if search == "periodic" else sparse(random, search == "planar")
        tried = next(number for number, _ in zip(count(1), steps) if monotonic() > end)
    family = [psutil.Process(), *psutil.Process().children(recursive=True)]
    seconds = sum(sum(process.cpu_times()[:4]) for process in family)
    print(json.dumps({"search": search, "tried": tried, "cpu": round(seconds, 1)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
