"""Run with a release, this fills the current folder with one file of each kind that it stores."""

import json
from itertools import combinations
from pathlib import Path

import networkx as nx

import linlay
from linlay.constraints import between, different_pages, first, forest, in_order, last
from linlay.formats.problems import SavedProblem
from linlay.layout.graph import as_indexed

SUITE = Path(__file__).resolve().parents[2] / "benchmarks" / "suite"
RARE = SUITE / "random-16-62.dot"  # it has a layout, in one of the later parts of the search


def under_way(progress):
    return bool(progress.searched)


def bounded(progress):
    return progress.searched and progress.lower_bound >= 3 and progress.upper_bound


# By name: the function, its question, and when it was stopped.
RUNS = {
    "check-yes": (linlay.check, ("Q4", 1, 1), {}, None),
    "check-no": (linlay.check, ("goldner-harary", 2), {}, None),
    "check-stopped": (linlay.check, ("Q5", 3), {}, under_way),
    "check-rare": (linlay.check, (RARE, 2, 1), {"engine": "exhaustive"}, under_way),
    "minimize-done": (linlay.minimize, ("K8", 1, 1), {}, None),
    "minimize-stopped": (linlay.minimize, (SUITE / "random-25-75.dot", 1, 1), {}, bounded),
    "number-done": (linlay.number, ("K7", "mixed"), {}, None),
    "number-stopped": (linlay.number, ("Q5", "stack"), {}, under_way),
}


def run(name, until=None, **more):
    """The result; or the last progress, once ``until`` is true of it."""
    function, (graph, *pages), options, _ = RUNS[name]
    graph = linlay.named_graph(graph) if isinstance(graph, str) else linlay.read_graph(graph)

    def progress(now):
        if until and until(now):
            raise InterruptedError(now)

    options = {**options, **more, "checkpoint": f"{name}.checkpoint", "progress": progress}
    try:
        return function(graph, *pages, jobs=1, **options)
    except InterruptedError as stop:
        return stop.args[0]


def store_proofs():
    k4, path, named = nx.complete_graph(4), nx.path_graph(4), linlay.named_graph
    k6 = nx.complete_graph(6)
    questions = {
        "edge-bound": (named("K7"), {"stacks": 1, "queues": 1}),
        "minor": (named("petersen"), {"stacks": 2}),
        "conflicts": (nx.Graph([(0, 3), (1, 2)]), {"queues": 1, "order": range(4)}),
        "degree": (nx.star_graph(5), {"pages": {"strict": 2}}),
        "cycle": (path, {"stacks": 1, "constraints": [in_order(0, 1, 2), in_order(2, 0)]}),
        "pigeonholes": (path, {"stacks": 2, "constraints": different_pages(*path.edges)}),
        "forests": (k6, {"stacks": 1, "queues": 1, "constraints": forest()}),
        "drat": (named("goldner-harary"), {"stacks": 2}),
        "tree": (linlay.read_graph(SUITE / "random-14-40.dot"), {"stacks": 1, "queues": 1}),
    }
    Path("proofs").mkdir()
    for name, (graph, terms) in questions.items():
        linlay.prove(graph, **terms, folder=f"proofs/{name}", method="any", jobs=1)
    linlay.prove(k4, 1, folder="proofs/sat", constraints=first(0))
    linlay.number(named("K6"), "mixed", proofs="proofs/number")
    cycle = nx.cycle_graph(4)
    lemma = linlay.check_claim(cycle, between(2, 1, 3), 1, given=first(0))
    copy = lemma.on({vertex: vertex for vertex in cycle})
    tailed = nx.Graph([*cycle.edges, (2, 4)])
    given = [first(0), ~last(4)]
    linlay.check_claim(tailed, between(2, 1, 3), 1, given=given, lemmas=copy, proofs="proofs/claim")
    audited = {p.name: linlay.audit(p).statements for p in sorted(Path("proofs").iterdir())}
    Path("statements.json").write_text(json.dumps(audited, indent=1) + "\n")


def store_problem():
    graph = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "d"), ("a", "d"), ("a", "c"), ("b", "d")])
    graph.nodes["a"]["label"] = "Anfang ä"
    layout = linlay.check(graph, 1, 1, order="abcd").layout
    points = {vertex: (10.0 * i, 2.5 * i * i) for i, vertex in enumerate("abcd")}
    rules = ("first(a)", "# a comment", "forward()")
    pins = (("b", "c"), tuple(combinations("bd", 2)))
    saved = SavedProblem(
        as_indexed(graph), layout.kinds, None, rules, "last(d)", *pins, layout, points, "kite"
    )
    Path("kite.linlay.json").write_text(saved.to_text())


if __name__ == "__main__":
    for name, (*_, until) in RUNS.items():
        run(name, until)
    store_proofs()
    store_problem()
