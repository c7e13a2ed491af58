"""Turning command-line words into graphs, pages, orders and constraints."""

import os
from time import monotonic
from typing import TYPE_CHECKING

from ..heuristics.table import ORDERS
from ..layout.errors import InputError, nearest_match
from ..layout.graph import IndexedGraph, Node
from ..layout.pages import counted
from .output import note
from .overtime import STARTED
from .table_options import table_options

if TYPE_CHECKING:
    from ..formats.problems import SavedProblem


def require_one_pipe(*sources: object) -> None:
    """At most one of these names, paths or ``None``s may stand for standard input."""
    if list(map(str, sources)).count("-") > 1:
        raise InputError("only one file can come from standard input")


def load_graph(
    source: str, format: str | None, index: int | None, whole: bool = False
) -> IndexedGraph:
    """A file wins over a built-in graph of the same name. For ``whole``, see ``saved_with``."""
    graph = built_in(source)
    if graph is None:
        from ..formats.reading import read_indexed

        graph = read_indexed(
            source, format=format, index=index, notify=note, whole=whole, options=table_options()
        )
    elif index:
        raise InputError(f"{source} is a single graph, so --index {index} is out of range")
    note_dropped(graph)
    return graph


def saved_with(graph: IndexedGraph) -> "SavedProblem | None":
    """The rest of the file, if the workbench saved it. Who asks loads the graph ``whole``."""
    return getattr(graph, "saved", None)


def built_in(source: str) -> IndexedGraph | None:
    """The graph that ``source`` names, or ``None`` if it is to be read as a file."""
    if source == "-" or (os.path.lexists(source) and not os.path.isdir(source)):
        return None
    from ..instances.named import NAMES, named_indexed

    graph = named_indexed(source)
    if graph is None and not os.path.isdir(source):
        hint = "" if "." in source else nearest_match(source, NAMES)
        raise InputError(f"{source}: there is no such file, nor a built-in graph{hint}")
    return graph


def note_dropped(graph: IndexedGraph) -> None:
    counts = ((graph.loops, "loop"), (graph.repeats, "repeated edge"))
    dropped = [counted(count, noun) for count, noun in counts if count]
    if dropped:
        note(f"dropped {' and '.join(dropped)}")


def load_order(
    order: str | None, graph: IndexedGraph, stacks: int | None, queues: int | None, seed: int
) -> list[Node] | None:
    if order is None:
        return None
    if order == "input":
        return list(graph.nodes)
    if order.lower() in ORDERS.keys() - {"input"}:
        from ..heuristics.heuristic import vertex_order

        return vertex_order(graph, order.lower(), stacks=stacks or 0, queues=queues or 0, seed=seed)
    from ..formats.orders import read_order

    return read_order(order, graph)


def time_left(time_limit: float | None) -> float | None:
    """Reading the input counts towards the limit."""
    if time_limit is None or not time_limit >= 0:
        return time_limit
    return max(0.0, time_limit - (monotonic() - STARTED))
