"""Which small graphs have no layout on 1 stack and 1 queue, and how fast `linlay batch` says so.

    python benchmarks/census.py --up-to 9

Needs geng from nauty. Exits with 1 if a plain SAT encoding contradicts a sampled answer, or if a
graph without a layout has a supergraph with one.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from itertools import combinations
from pathlib import Path
from random import Random
from time import monotonic

import igraph
import networkx as nx
from baseline import has_layout

GENG = shutil.which("nauty-geng") or shutil.which("geng")


def sweep(n, jobs):
    """The connected graphs on n vertices in graph6 by their answer, and the wall-clock seconds."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "rows.jsonl")
        command = [sys.executable, "-P", "-m", "linlay", "batch", "check", "-", "-s1", "-q1"]
        command += ["-o", str(output), *(["--jobs", str(jobs)] if jobs else [])]
        started = monotonic()
        with subprocess.Popen([GENG, "-cq", str(n)], stdout=subprocess.PIPE) as geng:
            subprocess.run(command, stdin=geng.stdout, stdout=subprocess.DEVNULL, check=True)
        seconds = monotonic() - started
        answers = {"yes": [], "no": []}
        with open(output) as file:
            for row in map(json.loads, file):
                if row["status"] not in answers:
                    sys.exit(f"{row['graph6']} was not decided: {row['reason']}")
                answers[row["status"]].append(row["graph6"])
    if geng.returncode:
        sys.exit(f"geng failed with status {geng.returncode}")
    return {status: sorted(codes) for status, codes in answers.items()}, seconds


def decoded(code):
    return nx.from_graph6_bytes(code.encode())


def canonical(graph):
    relabelled = graph.permute_vertices(graph.canonical_permutation())
    return frozenset(relabelled.get_edgelist())


def edge_minimal(noes):
    """The noes that become a yes without any one edge. A layout splits by components."""
    graphs = {code: igraph.Graph(list(decoded(code).edges)) for code in noes}
    known = {canonical(graph) for graph in graphs.values()}
    for code, graph in graphs.items():
        for pair in combinations(range(graph.vcount()), 2):
            if not graph.are_adjacent(*pair) and canonical(graph + pair) not in known:
                sys.exit(f"{code} has no layout, but has one with the further edge {pair}")
        parts = (part for edge in graph.get_edgelist() for part in (graph - edge).decompose())
        if not any(canonical(part) in known for part in parts):
            yield code


def graph_count(n):
    """Connected or not."""
    return len(subprocess.check_output([GENG, "-q", str(n)]).split()) if n else 1


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--up-to", type=int, default=7, choices=range(1, 11), metavar="N")
    parser.add_argument("--sample", type=int, default=50, help="yeses, and noes, for each n")
    parser.add_argument("--jobs", type=int)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    if GENG is None:
        sys.exit("geng is missing; Debian and Ubuntu have it in the package nauty")
    random, noes = Random(arguments.seed), {}
    print(
        "| n | Connected | No layout | Disconnected too | Confirmed | Seconds | Graphs a second |"
    )
    print("| --- " * 7 + "|")
    for n in range(1, arguments.up_to + 1):
        answers, seconds = sweep(n, arguments.jobs)
        noes[n], total, confirmed = answers["no"], sum(map(len, answers.values())), 0
        for status, codes in answers.items():
            for code in random.sample(codes, min(arguments.sample, len(codes))):
                graph = decoded(code)
                if has_layout(graph, list(graph.edges), 1, 1) != (status == "yes"):
                    sys.exit(f"{code}: linlay says {status}, and the plain encoding does not")
                confirmed += 1
        # K6 has a layout, so on these few vertices at most one component has none.
        all_noes = sum(len(codes) * graph_count(n - k) for k, codes in noes.items() if codes)
        print(
            f"| {n} | {total:,} | {len(noes[n]):,} | {all_noes:,} | {confirmed} "
            f"| {seconds:.1f} | {total / seconds:,.0f} |",
            flush=True,
        )
    minimal = list(edge_minimal([code for codes in noes.values() for code in codes]))
    print(f"\nEdge-minimal graphs without a layout: {len(minimal)}\n\nvertices\tedges\tgraph6")
    for n, m, code in sorted((len(decoded(c)), decoded(c).size(), c) for c in minimal):
        print(f"{n}\t{m}\t{code}")


if __name__ == "__main__":
    main()
