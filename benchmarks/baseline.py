"""The textbook SAT encoding. It shares no code with linlay's engines, and breaks no symmetry.

python benchmarks/baseline.py GRAPH STACKS QUEUES
"""

import sys
from itertools import permutations

from pysat.formula import IDPool
from pysat.solvers import Cadical195


def has_layout(vertices, edges, stacks, queues):
    variables, pages = IDPool(), range(stacks + queues)

    def before(u, v):
        return variables.id((u, v)) if u < v else -variables.id((v, u))

    def not_in_order(a, b, c, d):
        return [-before(a, b), -before(b, c), -before(c, d)]

    with Cadical195() as solver:
        for u, v, w in permutations(vertices, 3):
            if u < min(v, w):
                solver.add_clause([-before(u, v), -before(v, w), -before(w, u)])
        on = {edge: [variables.id((page, edge)) for page in pages] for edge in edges}
        solver.append_formula(on.values())
        for e, f in permutations(edges, 2):
            if not set(e) & set(f):
                for a, b in (e, e[::-1]):
                    for c, d in (f, f[::-1]):
                        crossing, nesting = not_in_order(a, c, b, d), not_in_order(a, c, d, b)
                        for page in pages:
                            pattern = crossing if page < stacks else nesting
                            solver.add_clause([*pattern, -on[e][page], -on[f][page]])
        return solver.solve()


if __name__ == "__main__":
    from linlay.formats.reading import read_indexed

    graph = read_indexed(sys.argv[1])
    found = has_layout(range(graph.n), graph.edges, int(sys.argv[2]), int(sys.argv[3]))
    print("s SATISFIABLE" if found else "s UNSATISFIABLE")
