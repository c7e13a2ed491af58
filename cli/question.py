"""The arguments that pose a question about layouts: graph, pages, order and constraints."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..layout.constraints import Constraint
from ..layout.graph import IndexedGraph
from ..layout.pages import KINDS, Kinds, counted, describe_pages, page_kinds
from .inputs import load_order, page_counts
from .output import draw_if_asked, layout_text, note, report

if TYPE_CHECKING:
    from ..solver.check import CheckResult


def question_arguments(
    source: str,
    graph: IndexedGraph,
    counts: tuple[int | None, ...],
    order: str | None,
    constraints: Path | None,
    seed: int = 0,
) -> dict[str, Any]:
    """Keyword arguments for the library. An editor's GraphML may supply the pages too."""
    kinds, rules = side_conditions(source, graph, constraints)
    if kinds is not None and all(count is None for count in counts):
        counts = tuple(kinds.count(kind) or None for kind in KINDS)
    pages = {name: n for name, n in page_counts(*counts).items() if n}
    fixed = load_order(order, graph, pages.get("stacks"), pages.get("queues"), seed)
    return {**pages, "order": fixed, "constraints": rules}


def side_conditions(
    source: str, graph: IndexedGraph, path: Path | None
) -> tuple[Kinds | None, tuple[Constraint, ...]]:
    if path is not None:
        from ..formats.constraints import read_problem

        return read_problem(path, graph)
    if source.lower().endswith((".graphml", ".xml")) and os.path.isfile(source):
        from ..formats.tuebingen import has_editor_problem

        if has_editor_problem(source):
            note(f"the saved pages and constraints count only with --constraints {source}")
    return None, ()


def described(graph: IndexedGraph, arguments: dict[str, Any]) -> str:
    """For example ``8 vertices and 28 edges on 2 stacks and 1 queue, in the given order``."""
    pages = {key: n for key, n in arguments.items() if key not in ("order", "constraints")}
    text = f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}"
    text += f" on {describe_pages(page_kinds(**pages))}"
    if arguments["order"] is not None:
        text += ", in the given order"
    if arguments["constraints"]:
        text += f", under {counted(len(arguments['constraints']), 'constraint')}"
    return text


def report_answer(
    result: "CheckResult",
    graph: IndexedGraph,
    arguments: dict[str, Any],
    as_json: bool,
    output: Path | None,
    draw: Path | None,
) -> None:
    """Print yes with its layout, no, or unknown."""
    lines = [
        f"{result.status}: {described(graph, arguments)}",
        f"reason  {result.reason} ({result.seconds:.2f} s)",
    ]
    if result.layout is not None:
        lines.append(layout_text(result.layout))
    report(result.to_json(), "\n".join(lines), as_json, output)
    draw_if_asked(draw, result.layout, graph)
