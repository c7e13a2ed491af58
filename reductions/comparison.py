"""Trying a reduction on one source graph, and shrinking a graph on which it fails."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from ..drawing.notebook import Pictured
from ..layout.components import components
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph, Node, as_indexed
from ..layout.model import Layout
from ..layout.pages import Kinds, describe_pages
from ..runtime.deadline import Deadline
from ..runtime.user_code import UserCodeError, UserFunction
from ..solver.check import check
from .claims import as_text
from .lemmas import MAX_COPIES, Theorem, applicable
from .mapping import Reduction, pages_of

Mapper = Callable[[Layout], object]


@dataclass(frozen=True)
class Side(Pictured):
    """The source or the target of a reduction, with the ``status`` and ``layout`` of ``check``."""

    graph: IndexedGraph = field(repr=False)
    kinds: Kinds
    order: tuple[Node, ...] | None = None
    status: str = "unknown"
    layout: Layout | None = None

    def solved(self, lemmas: Sequence[Theorem], deadline: Deadline, seed: int) -> Side:
        copies = (copy for lemma in lemmas for copy in lemma.copies_in(self.graph, MAX_COPIES))
        result = check(
            self.graph,
            pages=self.kinds,
            order=self.order,
            constraints=[copy.constraint for copy in applicable(copies, self.graph, self.kinds)],
            time_limit=deadline.remaining,
            seed=seed,
            jobs=1,
        )
        return replace(self, status=result.status, layout=result.layout)

    def to_json(self) -> dict[str, Any]:
        return {
            "vertices": [str(node) for node in self.graph.nodes],
            "edges": as_text(self.graph.named_edges()),
            "status": self.status,
            "layout": self.layout and self.layout.to_json(),
        }


@dataclass(frozen=True)
class Comparison:
    """``fault`` is ``answers`` if those of the two sides differ, ``lift`` or ``extract`` if that
    map gave no layout, or empty. ``reason`` says it in words."""

    source: Side
    target: Side
    fault: str = ""
    reason: str = ""

    @property
    def verdict(self) -> str:
        if self.fault:
            return "refuted"
        return "unknown" if "unknown" in (self.source.status, self.target.status) else "holds"

    def to_json(self) -> dict[str, Any]:
        """The source's vertices and edges also stand at the top, as those of the counterexample."""
        source = self.source.to_json()
        own = {"vertices": source["vertices"], "edges": source["edges"], "fault": self.fault}
        return {**own, "reason": self.reason, "source": source, "target": self.target.to_json()}


class Instance(NamedTuple):
    """A source and its target, not yet solved, and perhaps maps between their layouts."""

    source: Side
    target: Side
    lift: Mapper | None = None
    extract: Mapper | None = None

    @classmethod
    def of(cls, reduction: Reduction) -> Instance:
        source = Side(reduction.source, reduction.source_kinds, reduction.source_order)
        target = Side(reduction.target, reduction.kinds, reduction.order)
        return cls(source, target, reduction.lift, reduction.extract)

    def compare(self, lemmas: Sequence[Theorem], deadline: Deadline, seed: int = 0) -> Comparison:
        """``extract`` gets a layout from the solver, since a lifted one is the easy case."""
        source, target = self.source.solved((), deadline, seed), self.target
        if source.layout is not None and self.lift is not None:
            lifted = _mapped(self.lift, source.layout, target)
            if isinstance(lifted, str):
                return Comparison(source, target, "lift", f"lift gives no layout: {lifted}")
            target = lifted
        if source.status != "unknown" and (target.layout is None or self.extract is not None):
            target = self.target.solved(lemmas, deadline, seed)
        if {source.status, target.status} == {"yes", "no"}:
            has = {"yes": "has a layout", "no": "has no layout"}
            reason = f"the source {has[source.status]}, and its target {has[target.status]}"
            return Comparison(source, target, "answers", reason)
        back = self.extract and target.layout and _mapped(self.extract, target.layout, source)
        if isinstance(back, str):
            return Comparison(source, target, "extract", f"extract gives no layout: {back}")
        return Comparison(source, target)


def _mapped(mapper: Mapper, layout: Layout, side: Side) -> Side | str:
    """The side with the layout that the map gives it, or else what is wrong with that."""
    try:
        found = mapper(layout)
        if isinstance(found, list | tuple):
            found = check(side.graph, pages=side.kinds, order=found, jobs=1).layout
            if found is None:
                return f"its order does not fit on {describe_pages(side.kinds)}"
        if not isinstance(found, Layout):
            return f"it returned {type(found).__name__}, not a Layout or a list of the vertices"
        pages_of(found, side.graph, side.kinds, side.order)
    except UserCodeError:
        raise
    except InputError as error:
        return str(error)
    return replace(side, status="yes", layout=found)


@dataclass(frozen=True)
class Trial:
    """A user's reduction, in a form that can be sent to other processes."""

    function: UserFunction
    source_kinds: Kinds | None
    target_kinds: Kinds | None
    lift: UserFunction | None = None
    extract: UserFunction | None = None
    lemmas: tuple[Theorem, ...] = ()
    connected: bool = False
    seconds: float | None = None  # for each source
    seed: int = 0

    def instance(self, graph: IndexedGraph) -> Instance:
        """Each call gets a graph of its own, which it may change."""
        image, wanted = self.function(graph.to_networkx()), (self.source_kinds, self.target_kinds)
        if isinstance(image, Reduction):
            own = (image.source_kinds, image.kinds)
            if any(kinds not in (None, its) for kinds, its in zip(wanted, own, strict=True)):
                pages = " to ".join(map(describe_pages, own))
                raise InputError(f"{self.function.name} is a reduction from {pages}")
            return Instance.of(image)
        if self.source_kinds is None or self.target_kinds is None:
            raise InputError("give the pages of the source and of the target")
        lift, extract = (
            None if mapper is None else partial(mapper, graph.to_networkx())
            for mapper in (self.lift, self.extract)
        )
        target = Side(target_of(self.function, image), self.target_kinds)
        return Instance(Side(graph, self.source_kinds), target, lift, extract)

    def compare(self, graph: IndexedGraph) -> Comparison:
        deadline = Deadline.after(self.seconds)
        return self.instance(graph).compare(self.lemmas, deadline, self.seed)

    def comparing(self, graph: IndexedGraph) -> Iterator[Comparison]:
        yield self.compare(graph)

    def shrinking(self, found: Comparison) -> Iterator[Comparison | None]:
        """Ever smaller sources with the same fault, until no vertex or edge can go."""
        smaller = self._subgraphs(found.source.graph)
        while (graph := next(smaller, None)) is not None:
            try:
                other = self.compare(graph)
            except UserCodeError:  # it must not hide the counterexample at hand
                continue
            if other.fault == found.fault:
                smaller = self._subgraphs(graph)
            yield other if other.fault == found.fault else None

    def _subgraphs(self, graph: IndexedGraph) -> Iterator[IndexedGraph]:
        """Without one vertex, or one edge. The vertices are always 0, 1, 2, …"""
        rests = (graph.induced([v for v in range(graph.n) if v != w]) for w in range(graph.n))
        options = [IndexedGraph.numbered(rest.n, rest.edges) for rest in rests if rest.n]
        for gone in graph.edges:
            options.append(IndexedGraph.numbered(graph.n, (e for e in graph.edges if e != gone)))
        return (option for option in options if not self.connected or is_connected(option))


def target_of(function: UserFunction, image: Any) -> IndexedGraph:
    if not isinstance(image, IndexedGraph) and not hasattr(image, "is_directed"):
        raise UserCodeError(f"{function.name} returned {type(image).__name__}, not a graph")
    return as_indexed(image)


def is_connected(graph: IndexedGraph) -> bool:
    return graph.n == 1 or [len(part) for part in components(graph)] == [graph.n]
