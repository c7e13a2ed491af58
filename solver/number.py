"""The fewest pages, or tracks, on which a graph has a layout."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ..drawing.notebook import Pictured
from ..layout.constraints import Constraint, all_of
from ..layout.constraints.traits import EDGES, PAGES
from ..layout.errors import InputError, one_of, truth_of, whole_number
from ..layout.graph import GraphLike, IndexedGraph, Node, as_indexed
from ..layout.model import FORMAT, Layout
from ..layout.pages import BIARC, DEQUE, QUEUE, RIQUE, STACK, STRICT, TWIST
from ..layout.saving import make_folder
from ..layout.verification import checking_seconds
from ..runtime.deadline import Deadline, job_count
from .portfolio.checkpoint import checkpointing
from .portfolio.monitor import monitoring
from .portfolio.progress import OnProgress
from .portfolio.settings import Settings
from .problem.numbered import TRACK
from .recognition.grid import Counts, Grid, at_most
from .recognition.local import LocalGrid

AXES = {
    "stack": (STACK,),
    "queue": (QUEUE,),
    "mixed": (STACK, QUEUE),
    "track": (TRACK,),
    "deque": (DEQUE,),
    "rique": (RIQUE,),
    "twist": (TWIST,),
    "strict": (STRICT,),
    "biarc": (BIARC,),
    "local": (STACK,),
    "local-queue": (QUEUE,),
}


@dataclass(frozen=True)
class NumberResult(Pictured):
    """``value`` is the number if the bounds meet, else ``None``. ``layout`` has the upper one.

    For the mixed number, ``pairs`` lists the minimal (stacks, queues): they have a layout, and all
    pairs below them are refuted. Those in ``sufficient`` have a layout, but lie above a pair that
    is ``undecided``. The list of minimal pairs is final if nothing is undecided.

    ``status`` is ``optimal`` or ``feasible``. Under constraints there may be no layout and no upper
    bound: then it is ``infeasible`` if no number of pages will do, or else ``unknown``.
    """

    kind: str
    value: int | None
    lower_bound: int
    upper_bound: int | None
    layout: Layout | None
    pairs: tuple[Counts, ...]
    undecided: tuple[Counts, ...]
    seconds: float
    graph: IndexedGraph = field(repr=False)
    status: str = "feasible"
    sufficient: tuple[Counts, ...] = ()

    @property
    def pairs_text(self) -> list[str]:
        """For the mixed number, a line about each list of pairs that is not empty."""
        titles = ("minimal", "enough, but perhaps not minimal", "undecided")
        lists = (self.pairs, self.sufficient, self.undecided) if self.kind == "mixed" else ()
        return [
            f"{title} (stacks, queues): {', '.join(map(str, pairs))}"
            for title, pairs in zip(titles, lists, strict=False)
            if pairs
        ]

    def __bool__(self) -> bool:
        """True if the number is known, and false if there is none. An interval raises."""
        return truth_of("unknown" if self.status == "feasible" else self.status)

    def to_json(self) -> dict[str, Any]:
        lists = ("pairs", "sufficient", "undecided")
        mixed = {name: [*map(list, getattr(self, name))] for name in lists}
        return {
            "format": FORMAT,
            "kind": self.kind,
            "status": self.status,
            "value": self.value,
            "lower_bound": self.lower_bound,
            "upper_bound": self.upper_bound,
            **(mixed if self.kind == "mixed" else {}),
            "seconds": round(self.seconds, 4),
            "layout": self.layout and self.layout.to_json(),
        }


def number(
    graph: GraphLike,
    kind: str = "stack",
    *,
    order: Iterable[Node] | None = None,
    constraints: Constraint | Iterable[Constraint] = (),
    proofs: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    jobs: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: OnProgress | None = None,
) -> NumberResult:
    """The ``stack``, ``queue``, ``mixed``, ``track``, ``deque`` or ``rique`` number of a graph.

    The mixed number is the least s + q for which there is an s-stack q-queue layout. A track
    layout splits the vertices into ordered independent sets, so that no two edges between the same
    two tracks cross (Dujmović and Wood, DMTCS 2004). At the time limit the result is an interval.
    The ``twist`` number is the least, over all orders, of the most edges that cross pairwise.
    ``strict`` counts strict queues, and ``biarc`` biarc pages. ``local`` and ``local-queue`` count
    the stacks or queues at the busiest vertex (Merker and Ueckerdt, GD 2019).
    A constraint that names a page, such as ``stack3``, asks for at least so many.
    With ``proofs``, that folder gets a proof for each largest refuted count, for ``audit``.
    ``checkpoint`` and ``progress`` are as for ``check``.

    >>> import networkx as nx
    >>> number(nx.complete_graph(7), "mixed").pairs
    ((0, 3), (1, 2), (2, 1), (4, 0))
    """
    one_of(kind, AXES, "kind of number")
    deadline, rules = Deadline.after(time_limit), all_of(constraints).parts
    if kind == "track" and (order is not None or rules):
        raise InputError(
            "a track layout has no spine and no pages, so it takes no order and no constraints"
        )
    seed, workers = whole_number(seed, "the seed"), job_count(jobs)
    is_local = kind.startswith("local")
    if is_local and all_of(rules).speaks_of(EDGES, PAGES):
        raise InputError(
            "a local number has any number of pages, so only rules about the order apply; "
            "use check with so many pages and the rule local_pages(k)"
        )
    spine = None if order is None else list(order)
    grid = (LocalGrid if is_local else Grid)(as_indexed(graph), AXES[kind], spine, rules)
    if proofs is not None:
        make_folder(proofs)
    searching = deadline if proofs is None else deadline.within(deadline.remaining / 2)
    fixed = None if grid.order is None else grid.graph.numbered_order(grid.order)
    saving = checkpointing(checkpoint, f"{kind} number", grid.graph, fixed, rules)
    with monitoring(saving, deadline, progress) as monitor:
        settings = Settings(seed=monitor.checkpoint.seed(seed), workers=workers)
        # There is always a layout, and writing it out takes as long as checking it.
        grid.fill(settings, searching.sparing(2 * checking_seconds(grid.graph)), monitor)
    if proofs is not None:
        from .proofs.numbers import export_refuted

        if missing := export_refuted(grid, proofs, settings, deadline):
            warnings.warn(
                f"there was no time for a proof about {', nor '.join(missing)}", stacklevel=2
            )
    undecided = () if grid.impossible else tuple(grid.open_counts())
    layouts = {counts: grid.layout(counts) for counts in sorted(grid.least_with_layout())}
    best = min(layouts, key=sum, default=None)
    lower, upper = grid.interval()
    if best is None:
        status = "infeasible" if grid.impossible else "unknown"
    else:
        status = "optimal" if lower == upper else "feasible"
    pairs = tuple(layouts) if kind == "mixed" else ()
    sufficient = tuple(pair for pair in pairs if any(at_most(low, pair) for low in undecided))
    return NumberResult(
        kind,
        lower if lower == upper else None,
        lower,
        upper,
        None if best is None else layouts[best],
        tuple(pair for pair in pairs if pair not in sufficient),
        undecided,
        deadline.elapsed,
        grid.graph,
        status,
        sufficient,
    )
