"""The arguments that pose a question about layouts: graph, pages, order and constraints."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..layout.constraints import Constraint, in_order
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph, Node
from ..layout.pages import QUEUE, STACK, Kinds, counted, describe_pages, page_kinds
from . import options
from .inputs import load_graph, load_order, require_one_pipe, saved_with
from .output import Pictures, draw_if_asked, layout_text, note, report
from .overtime import require_time_for_a_layout, while_reading
from .waiting import rough_time

if TYPE_CHECKING:
    from ..formats.problems import SavedProblem
    from ..solver.check import CheckResult
    from ..solver.problem.question import Terms


@dataclass(frozen=True)
class PageOptions:
    stacks: options.Stacks = None
    queues: options.Queues = None
    deques: options.Deques = None
    riques: options.Riques = None
    pages: options.Pages = None

    def given(self) -> Kinds | None:
        if all(value is None for value in vars(self).values()):
            return None
        counts = (self.stacks or 0, self.queues or 0, self.deques or 0, self.riques or 0)
        return page_kinds(*counts, pages=",".join(self.pages) if self.pages else None)

    def kinds(self, saved: Kinds | None = None) -> Kinds:
        """The options win over the pages that a file has ``saved``."""
        if (kinds := self.given()) is None and not saved:
            raise InputError("say how many pages: for 2 stacks and 1 queue, add -s 2 -q 1")
        return page_kinds(pages=saved) if kinds is None else kinds


class Asked(NamedTuple):
    graph: IndexedGraph
    kinds: Kinds
    order: list[Node] | None
    constraints: tuple[Constraint, ...]

    @property
    def terms(self) -> "Terms":
        """Keyword arguments for the library."""
        return {"pages": self.kinds, "order": self.order, "constraints": self.constraints}

    @property
    def conditions(self) -> str:
        text = ", in the given order" * (self.order is not None)
        return text + f", under {counted(len(self.constraints), 'constraint')}" * bool(
            self.constraints
        )

    def __str__(self) -> str:
        """For example ``8 vertices and 28 edges on 2 stacks and 1 queue, in the given order``."""
        size = f"{counted(self.graph.n, 'vertex')} and {counted(self.graph.m, 'edge')}"
        return f"{size} on {describe_pages(self.kinds)}{self.conditions}"


@dataclass(frozen=True)
class QuestionOptions:
    graph: options.Graph
    order: options.Order = None
    constraints: options.Constraints = None
    format: options.Format = None
    index: options.Index = None

    def load(self, pages: PageOptions, seed: int) -> Asked:
        require_one_pipe(self.graph, self.order, self.constraints)
        with while_reading():
            graph = load_graph(self.graph, self.format, self.index, whole=True)
            saved, rules = self._pages_and_rules(graph)
            kinds = pages.kinds(saved)
            order = load_order(self.order, graph, kinds.count(STACK), kinds.count(QUEUE), seed)
            if order is None and (problem := saved_with(graph)) and problem.order is not None:
                order = list(problem.order)
        require_time_for_a_layout(graph)
        return Asked(graph, kinds, order, rules)

    def _pages_and_rules(self, graph: IndexedGraph) -> tuple[Kinds | None, tuple[Constraint, ...]]:
        if self.constraints is None:
            _note_editor_problem(self.graph)
        side = SideConditions.read(graph, saved_with(graph), self.constraints)
        try:
            return side.kinds, side.rules()
        except InputError as error:
            raise InputError(f"{self.graph}: {error}") from None


class SideConditions(NamedTuple):
    """The pages and rules of a saved problem, and those that ``--constraints`` adds on top."""

    saved: "SavedProblem | None"
    added_kinds: Kinds | None = None
    added_rules: tuple[Constraint, ...] = ()

    @classmethod
    def read(
        cls, graph: IndexedGraph, saved: "SavedProblem | None", path: Path | None
    ) -> "SideConditions":
        if path is None:
            return cls(saved)
        from ..formats.constraints import read_problem

        return cls(saved, *read_problem(path, graph, notify=note))

    @property
    def kinds(self) -> Kinds | None:
        if self.saved is None:
            return self.added_kinds
        return self.added_kinds or self.saved.kinds or None

    def rules(self, with_order: bool = False) -> tuple[Constraint, ...]:
        """``with_order`` makes a rule of the saved order too."""
        if self.saved is None:
            return self.added_rules
        order = self.saved.order if with_order else None
        fixed = () if order is None else (in_order(*order),)
        return (*self.saved.constraints(), *fixed, *self.added_rules)


def _note_editor_problem(source: str) -> None:
    if source.lower().endswith((".graphml", ".xml")) and os.path.isfile(source):
        from ..formats.tuebingen import has_editor_problem

        if has_editor_problem(source):
            note(f"the saved pages and constraints count only with --constraints {source}")


def report_answer(
    result: "CheckResult", asked: Asked, as_json: bool, output: Path | None, draw: Pictures
) -> None:
    """Print yes with its layout, no, or unknown."""
    lines = [f"{result.status}: {asked}", f"reason  {result.reason} ({result.seconds:.2f} s)"]
    if result.layout is not None:
        lines.append(layout_text(result.layout))
    if result.closest is not None:
        lines.append(f"closest a layout with {counted(result.closest.conflicts, 'conflict')}")
    if result.estimated_seconds is not None:
        more = rough_time(result.estimated_seconds)
        lines.append(f"a rough estimate, which can be far off: a refutation needs {more} more")
    report(result.to_json, "\n".join(lines), as_json, output)
    draw_if_asked(draw, result.closest.layout if result.closest else result.layout, asked.graph)
