"""The states of terminals beside a plain encoding, the repair of the paper's Lemma 2, and the test
that refutes its reduction.

python benchmarks/gadgets.py [states] [repair] [reduction]

The plain encoding has a variable for each pair of vertices and for each edge on each page. It
orders twins, and one incremental solver forbids state after state.
"""

import sys
import tempfile
from itertools import combinations, permutations
from pathlib import Path

from harness import HERE, linlay, measure, print_header, print_row, rows_of, warm_up

GADGETS = HERE / "gadgets"
PUBLISHED = """import linlay
def image(graph): return linlay.reduce("two-stack", graph, gadget="published").graph
"""


def plain_count(file, stacks, queues, terminals, edges):
    from pysat.formula import IDPool
    from pysat.solvers import Cadical195

    lines = Path(file).read_text().splitlines()
    pairs = [tuple(line.strip(" ;").split(" -- ")) for line in lines if "--" in line]
    around = {v: {w for pair in pairs if v in pair for w in pair} for pair in pairs for v in pair}
    terminals, named = terminals.split(","), [edge.split("--") for edge in edges.split(",")]
    is_stack, ids, solver = [True] * int(stacks) + [False] * int(queues), IDPool(), Cadical195()
    pages = range(len(is_stack))

    def before(u, v):
        return ids.id((u, v)) if u < v else -ids.id((v, u))

    def on(edge, page):
        return ids.id((frozenset(edge), page))

    for u, v, w in permutations(around, 3):
        solver.add_clause([-before(u, v), -before(v, w), before(u, w)])
    for edge in pairs:
        solver.add_clause([on(edge, page) for page in pages])
        solver.append_formula([-on(edge, p), -on(edge, q)] for p, q in combinations(pages, 2))
    for e, f in permutations(pairs, 2):
        for a, b, c, d in ((*x, *y) for x in (e, e[::-1]) for y in (f, f[::-1])):
            for page in pages if len({a, b, c, d}) == 4 else ():
                third, last = (b, d) if is_stack[page] else (d, b)
                order = [before(a, c), before(c, third), before(third, last)]
                solver.add_clause([-literal for literal in (*order, on(e, page), on(f, page))])
    for u, v in combinations(sorted(set(around).difference(terminals, *named)), 2):
        if around[u] - {u, v} == around[v] - {u, v}:
            solver.add_clause([before(u, v)])
    count = 0
    while solver.solve():
        true, count = set(solver.get_model()), count + 1
        clause = [-before(u, v) for u, v in permutations(terminals, 2) if before(u, v) in true]
        for edge in named:
            kind = next(is_stack[page] for page in pages if on(edge, page) in true)
            clause += [on(edge, page) for page in pages if is_stack[page] != kind]
        solver.add_clause(clause)
    return count


def states():
    print_header("Gadget", "States", "linlay", "Plain encoding")
    for row in rows_of(GADGETS / "states.tsv"):
        file, stacks, queues, terminals, edges, count = row.values()
        asked = ("-s", stacks, "-q", queues, "--terminals", terminals, "--edges", edges)
        ours = linlay("enumerate", GADGETS / file, *asked)
        words = (GADGETS / file, stacks, queues, terminals, edges)
        plain = measure([sys.executable, __file__, "plain", *words], limit=90)
        if ours.json["count"] != int(count) or not (plain.timed_out or plain.json == int(count)):
            sys.exit(f"{file} does not have {count} states")
        print_row(file, count, f"{ours.wall:.1f}", "–" if plain.timed_out else f"{plain.wall:.1f}")


def repair():
    claim = (GADGETS / "positioning.dot", "-s", 2, "-q", 1, "--that", "between(U, Lw, Rw)")
    print_header("Repair of Lemma 2", "Added", "Seconds")
    for jobs in (1, 2):
        keep = ("--keep", GADGETS / "positioning.order")
        run = linlay("claim", *claim, "--repair", 2, *keep, "--jobs", jobs)
        print_row(f"--jobs {jobs}", run.json.get("added"), f"{run.wall:.1f}")


def reduction():
    print_header("Published reduction", "Verdict", "Vertices", "Seconds")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "published.py").write_text(PUBLISHED)
        pages = ("--from", "stack=2", "--to", "stack=2,queue=1")
        run = linlay("reduce", f"{folder}/published.py:image", *pages, "--test", 6)
    size = len(run.json["counterexample"]["vertices"])
    print_row("--test 6", run.json["verdict"], size, f"{run.wall:.1f}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["plain"]:
        print(plain_count(*sys.argv[2:]))
    else:
        warm_up()
        for part in (states, repair, reduction):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part()
