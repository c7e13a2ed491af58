"""The table of heuristics. To add one, write its module and give it a row here.

A row names its function as text, so that reading the table imports none of them.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple


class Method(NamedTuple):
    """An order is a function of the graph and a ``Random``, and returns the vertex numbers.

    An assignment is a function of the edges' left ends, their right ends and the number of
    vertices, and returns an array of pages and its conflicts.
    """

    function: str  # module:name, within this package
    takes: tuple[str, ...]  # which of stacks, queues and weight it also gets, in this order
    compared: bool  # whether ``gap`` measures it unasked

    def __call__(self, *arguments: Any, **offered: Any) -> Any:
        module, _, name = self.function.partition(":")
        function: Callable[..., Any] = getattr(import_module(f".{module}", __package__), name)
        return function(*arguments, *(offered[key] for key in self.takes))


PAGES = ("stacks", "queues")

ORDERS = {  # the quick ones first, for when time is short
    "input": Method("orders.traversals:input_order", takes=(), compared=False),
    "avsdf": Method("orders.traversals:avsdf", takes=(), compared=True),
    "rbfs": Method("orders.traversals:rbfs", takes=(), compared=True),
    "random": Method("orders.traversals:random_order", takes=(), compared=True),
    "congreedy": Method("orders.insertion:congreedy", takes=PAGES, compared=True),
    "congreedy+": Method("orders.insertion:congreedy_plus", takes=PAGES, compared=True),
}
ASSIGNMENTS = {
    "stack-queue": Method(
        "assignments.stack_queue:stack_queue", takes=(*PAGES, "weight"), compared=True
    ),
    "elen": Method("assignments.greedy:elen", takes=PAGES, compared=True),
    "ceilfloor": Method("assignments.greedy:ceilfloor", takes=PAGES, compared=True),
    "midpoint": Method("assignments.greedy:midpoint", takes=PAGES, compared=True),
    "unsorted": Method("assignments.unsorted:unsorted", takes=PAGES, compared=False),
}
DEFAULT_ASSIGNMENT = "stack-queue"


def compared(table: dict[str, Method]) -> tuple[str, ...]:
    return tuple(name for name, method in table.items() if method.compared)
