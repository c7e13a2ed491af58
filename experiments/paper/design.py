"""Which graphs the experiment draws, and what it measures on each."""

from collections.abc import Iterator
from hashlib import blake2b
from typing import NamedTuple

from ...heuristics.heuristic import heuristic, vertex_order
from ...instances.generators import generate_indexed
from ...instances.named import complete
from ...layout.errors import EngineError
from ..runner.job import Item, Outcome

# The order heuristic that the paper found best for each class.
GOOD_ORDERS = {
    "random3": "congreedy",
    "random6": "congreedy",
    "delaunay": "rbfs",
    "bipartite": "avsdf",
    "2tree": "avsdf",
    "3tree": "congreedy",
}
# Stored tables resume by these, so a new row in the table of heuristics does not join them.
ASSIGNMENTS = ("stack-queue", "elen", "ceilfloor", "midpoint", "unsorted")
SIZES = range(25, 401, 25)
RANDOM_ORDER_UP_TO = 100
# The paper's choice of orders is tested too: all three run on the first graphs of two sizes.
RIVAL_ORDERS = ("rbfs", "avsdf", "congreedy")
RIVAL_SIZES = (100, 400)
RIVAL_SAMPLES = 50
COMPLETE_SIZES = range(4, 51)
QUICK_SAMPLES = 10
FULL_SAMPLES = 500

COLUMNS = ("class", "vertices", "edges", "sample", "seed", "order", "assign", "conflicts")


class Trial(NamedTuple):
    """One graph. ``seed`` draws both it and its orders."""

    kind: str
    n: int
    sample: int
    seed: int


def trials(samples: int, seed: int) -> Iterator[Trial]:
    """Sample by sample, so that progress is even. A smaller run is the start of a larger one."""
    yield from (Trial("complete", n, 0, 0) for n in COMPLETE_SIZES)
    for sample in range(samples):
        for kind in GOOD_ORDERS:
            for n in SIZES:
                yield drawn(kind, n, sample, seed)


def drawn(kind: str, n: int, sample: int, seed: int) -> Trial:
    digest = blake2b(f"{seed} {kind} {n} {sample}".encode(), digest_size=6).digest()
    return Trial(kind, n, sample, int.from_bytes(digest))


class Measurement:
    """The job: every page assignment on 1 stack and 1 queue, all on the same orders."""

    time_limit = None

    def prepare(self) -> None:
        pass

    def run(self, item: Item) -> Outcome:
        kind, n, sample, seed = item.payload
        if kind == "complete":
            graph, methods = complete(n), ["input"]
        else:
            graph, methods = generate_indexed(kind, n, seed), [GOOD_ORDERS[kind]]
            if n <= RANDOM_ORDER_UP_TO:
                methods.append("random")
            if n in RIVAL_SIZES and sample < RIVAL_SAMPLES:
                methods += [method for method in RIVAL_ORDERS if method != GOOD_ORDERS[kind]]
        rows = []
        for method in methods:
            order = vertex_order(graph, method, stacks=1, queues=1, seed=seed)
            for assign in ASSIGNMENTS:
                conflicts = heuristic(graph, 1, 1, order=order, assign=assign).conflicts
                values = (kind, n, graph.m, sample, seed, method, assign, conflicts)
                rows.append(dict(zip(COLUMNS, values, strict=True)))
        return Outcome("measured", rows)

    def failed(self, item: Item, status: str, reason: str) -> Outcome:
        """Leaving a graph out would bias the figures, so the run stops. It can be resumed."""
        raise EngineError(f"the experiment failed on {item.payload}: {reason}")
