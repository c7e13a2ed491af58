"""The heuristics of one comparison: the rows of the built-in table, and the user's beside them."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from time import monotonic
from typing import Any, NamedTuple, TypeAlias

from ...heuristics import table
from ...heuristics.counting import placement_conflicts
from ...heuristics.heuristic import assign_pages, known_method, numbered_order
from ...heuristics.own.answers import Proposal, Task
from ...heuristics.own.commands import Command
from ...heuristics.own.functions import LOADING_SECONDS, Function
from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ...layout.model import Placement
from ...layout.pages import QUEUE, STACK
from ...runtime.program import command_words
from ...runtime.user_code import names_function, user_function

Given: TypeAlias = str | Callable[..., Any] | Sequence[str]  # a command may come as its words
Own: TypeAlias = Function | Command

MIN_SECONDS = 3.0  # for a user's heuristic, unless a limit of its own is given
WARM_UP = IndexedGraph.numbered(3, [(0, 1), (1, 2)])


class Entry(NamedTuple):
    """A source of an order, and the assignment that gives each of its rows the pages.

    The source is a built-in order, ``None`` for the fixed order, or the user's. With the
    assignment ``None``, the user's pages stand.
    """

    source: str | Own | None
    rows: Mapping[str, str | None]

    @property
    def is_own(self) -> bool:
        return isinstance(self.source, Function | Command)


class Attempt(NamedTuple):
    """What a heuristic gave, not yet seen by the checker."""

    name: str
    placement: Placement
    conflicts: int
    seconds: float


def own_heuristic(given: Given | Own) -> Own:
    if isinstance(given, Function | Command):
        return given
    if callable(given):
        return Function(user_function(given), is_object=True)
    if isinstance(given, str):
        # 'python x.py:f' would be a command, but a file's name may hold a space.
        is_one_word = len(given.split()) == 1 or os.path.isfile(given.rpartition(":")[0])
        if names_function(given) and is_one_word:
            return Function(user_function(given), is_object=False)
        return Command(command_words(given))
    if isinstance(given, list | tuple) and given:
        return Command(tuple(map(str, given)))
    raise InputError(f"a heuristic is a function, FILE.py:FUNCTION or a command, not {given!r}")


def entries(
    heuristics: Mapping[str, Given | Own], orders: Iterable[Given], is_fixed: bool
) -> list[Entry]:
    """The user's first. Each of ``orders`` is combined with each compared assignment."""
    assignments = table.compared(table.ASSIGNMENTS)
    if not isinstance(heuristics, Mapping):
        raise InputError("heuristics must be a dict from names to heuristics")
    found = [Entry(own_heuristic(given), {name: None}) for name, given in heuristics.items()]
    if is_fixed:
        found.append(Entry(None, {assign: assign for assign in assignments}))
    sources: dict[str, str | Own] = {}
    for given in () if is_fixed else [orders] if isinstance(orders, str) else orders:
        if isinstance(given, str) and not names_function(given):
            sources[given] = known_method(given, table.ORDERS, "vertex order")
        else:
            customs = sum(not isinstance(source, str) for source in sources.values())
            sources[f"custom{customs + 1}" if customs else "custom"] = own_heuristic(given)
    for label, source in sources.items():
        found.append(Entry(source, {f"{label}/{assign}": assign for assign in assignments}))
    for name in heuristics:
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"the name of a heuristic must be some text, not {name!r}")
        if sum(name in entry.rows for entry in found) > 1:
            raise InputError(f"{name!r} is the name of a built-in heuristic")
    return found


def seconds_for_each(count: int, time_limit: float) -> float:
    """The user's heuristics share half of the time."""
    return max(MIN_SECONDS, time_limit / (2 * max(count, 1)))


def built_in_attempts(built_in: Sequence[Entry], task: Task) -> Iterator[Attempt]:
    pages = task.kinds.count(STACK), task.kinds.count(QUEUE)
    for entry in built_in:
        order, seconds = task.order, 0.0
        if isinstance(entry.source, str):
            numbered_order(WARM_UP, entry.source, *pages)  # loading is no running time
            started = monotonic()
            order = numbered_order(task.graph, entry.source, *pages, task.seed)
            seconds = monotonic() - started
        yield from _with_pages(entry, Proposal(order or [], None, seconds), task)


def own_attempts(
    entry: Entry, task: Task, graph: Any, seconds: float | None, shared: float, whole: float
) -> list[Attempt]:
    """It has ``seconds`` if they are given. Otherwise it has its ``shared`` part of the time, or
    the ``whole`` time if it is a function in this process. An ``InputError`` says why it failed."""
    source = entry.source
    if isinstance(source, Function):
        default = whole + LOADING_SECONDS if source.runs_here else shared
        proposal = source.propose(task, default if seconds is None else seconds, graph)
    else:
        assert isinstance(source, Command)
        proposal = source.propose(task, shared if seconds is None else seconds)
    if task.order is not None and list(proposal.order) != list(task.order):
        raise InputError("it does not keep the fixed order")
    return list(_with_pages(entry, proposal, task))


def _with_pages(entry: Entry, proposal: Proposal, task: Task) -> Iterator[Attempt]:
    graph, counts = task.graph, (task.kinds.count(STACK), task.kinds.count(QUEUE))
    for name, assign in entry.rows.items():
        if assign is None and proposal.pages is not None:
            placement = Placement(proposal.order, proposal.pages)
            conflicts = placement_conflicts(graph, task.kinds, placement)
            yield Attempt(name, placement, conflicts, proposal.seconds)
            continue
        method = assign or table.DEFAULT_ASSIGNMENT
        assign_pages(WARM_UP, range(WARM_UP.n), method, *counts)
        started = monotonic()
        pages, conflicts = assign_pages(graph, proposal.order, method, *counts)
        seconds = proposal.seconds + monotonic() - started
        yield Attempt(name, Placement(proposal.order, pages), conflicts, seconds)
