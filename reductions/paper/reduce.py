"""One entry point for the reductions."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...layout.errors import InputError, one_of
from ...layout.graph import GraphLike, Node
from ..mapping import Reduction
from .extra_page import reduce_add_queue, reduce_add_stack
from .hubs import reduce_hubs
from .two_stack import reduce_two_stack

REDUCTIONS = ("two-stack", "add-queue", "add-stack", "hubs")


def reduce(
    kind: str,
    graph: GraphLike,
    stacks: int | None = None,
    queues: int | None = None,
    *,
    order: Iterable[Node] | None = None,
    gadget: str = "repaired",
) -> Reduction:
    """Build the target of a reduction. Its ``lift`` and ``extract`` map layouts both ways.

    ``two-stack`` goes from 2 stacks to 2 stacks and 1 queue, with the ``repaired`` or the
    ``published`` gadget. ``add-queue`` and ``add-stack`` go from the given pages to one more, in a
    fixed order; the default is that of the graph's nodes. ``hubs`` goes from 2 stacks to the given
    pages, which include at least 2 stacks.

    >>> import networkx as nx
    >>> reduce("add-queue", nx.path_graph(3), stacks=1).order
    ('m1l', 'm2l', 0, 1, 2, 'm1r', 'm2r')
    """
    one_of(kind, REDUCTIONS, "reduction")
    if kind == "two-stack":
        if stacks not in (None, 2) or queues or order is not None:
            raise InputError("two-stack starts from 2 stacks and a free order; it takes no others")
        return reduce_two_stack(graph, gadget)
    if gadget != "repaired":
        raise InputError("only the two-stack reduction has a choice of gadgets")
    if kind == "hubs":
        if order is not None:
            raise InputError("hubs is about a free order, and takes none")
        return reduce_hubs(graph, stacks or 0, queues or 0)
    if stacks is None and queues is None:
        raise InputError(f"say how many pages {kind} starts from, as in -s 2 -q 1")
    build = reduce_add_queue if kind == "add-queue" else reduce_add_stack
    return build(graph, stacks or 0, queues or 0, order=order)


@dataclass(frozen=True)
class BuiltIn:
    """One of these reductions as a function of the graph alone, as a user's is."""

    kind: str
    stacks: int | None
    queues: int | None
    gadget: str

    @property
    def __name__(self) -> str:
        return f"{self.kind} ({self.stacks}, {self.queues}, {self.gadget})"

    def __call__(self, graph: GraphLike) -> Reduction:
        return reduce(self.kind, graph, self.stacks, self.queues, gadget=self.gadget)
