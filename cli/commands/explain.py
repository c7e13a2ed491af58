"""``linlay explain``."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from ...layout.constraints import Constraint
from ...layout.graph import IndexedGraph
from ...layout.model import Layout
from ...layout.pages import QUEUE, STACK, Kinds, counted
from .. import options
from ..groups import grouped
from ..inputs import time_left
from ..output import (
    check_destinations,
    draw_if_asked,
    layout_text,
    note,
    report,
    row_text,
    spelled_edge,
)
from ..question import PageOptions, QuestionOptions
from ..status import EXIT_FOR, Exit
from ..waiting import waiting

DRAWING_SECONDS = 10


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    as_json: options.Json = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Save the subgraph (.dot, .graphml, …), or the whole result (.json).",
        ),
    ] = None,
    draw: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="FILE", help="Draw the subgraph with as few conflicts as can be found."
        ),
    ] = None,
) -> None:
    """Shrink a no to a minimal subgraph that still has no layout.

    The exit status is that of check, and 3 if time ran out before minimality. Example:
    linlay explain K9 -s 1 -q 1 -o obstruction.dot
    """
    from ...formats.writing import output_format, write_graph
    from ...solver.explain import explain

    check_destinations(output, draw)
    graph_file = output if output is not None and output.suffix.lower() != ".json" else None
    if graph_file is not None:
        output_format(graph_file)
    asked = question.load(pages, seed)
    with waiting("shrinking"):
        result = explain(
            asked.graph, **asked.terms, time_limit=time_left(time_limit), seed=seed, jobs=jobs
        )
    lines = [f"{result.status}: {asked}"]
    if part := result.subgraph:
        size = f"{counted(part.n, 'vertex')} and {counted(part.m, 'edge')}"
        verdict = "minimal" if result.minimal else "perhaps not minimal"
        lines.append(f"{verdict}: {size}; {result.reason} ({result.seconds:.2f} s)")
        lines.append(row_text("edges", map(spelled_edge, result.edges)))
        lines += [f"rule    {rule}" for rule in result.constraints]
    else:
        lines.append(layout_text(result.layout) if result.layout else f"reason  {result.reason}")
    report(result.to_json(), "\n".join(lines), as_json, None if graph_file else output)
    if graph_file is not None and part is not None:
        write_graph(part, graph_file)
    elif graph_file is not None:
        note(f"there is no obstruction, so {graph_file} was not written")
    layout = result.layout
    if draw and part is not None:
        layout = nearly_a_layout(part, asked.kinds, result.constraints, asked.order is not None)
    draw_if_asked(draw, layout, part or asked.graph)
    raise typer.Exit(Exit.UNKNOWN if result.out_of_time else EXIT_FOR[result.status])


def nearly_a_layout(
    graph: IndexedGraph, kinds: Kinds, rules: Iterable[Constraint], keeps_order: bool = False
) -> Layout | None:
    """With as few conflicts as can be found, if the pages are such that conflicts are counted."""
    from ...solver.minimize import minimize

    if not (kinds and {STACK, QUEUE}.issuperset(kinds)):
        return None
    order = graph.nodes if keeps_order else None
    found = minimize(graph, pages=kinds, order=order, constraints=rules, time_limit=DRAWING_SECONDS)
    return found.layout
