"""``linlay number``."""

from pathlib import Path
from typing import Annotated

import typer

from .. import options
from ..groups import grouped
from ..inputs import time_left
from ..output import check_destinations, draw_if_asked, interval_text, layout_text, report
from ..question import PageOptions, QuestionOptions
from ..status import Exit
from ..waiting import waiting


@grouped
def command(
    question: QuestionOptions,
    kind: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="stack, queue, mixed, track, deque, rique, twist, strict (queues), biarc, "
            "local (pages at a vertex) or local-queue.",
        ),
    ] = "stack",
    proofs: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Export proofs of the lower bound, for audit."),
    ] = None,
    time_limit: options.TimeLimit = None,
    checkpoint: options.Checkpoint = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    verbose: options.Verbose = False,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Find the stack, queue, mixed, track or twist number of a graph.

    Prints it with a witness, or an interval at the time limit. The exit status is 1 if no number
    of pages meets the constraints. Example:
    linlay number shrikhande --kind queue
    """
    from ...solver.number import number

    check_destinations(output, draw, checkpoint)
    # An order heuristic is told what kinds of page it is working for.
    on_queues = kind in ("queue", "strict", "local-queue")
    asked = question.load(PageOptions(int(not on_queues), int(on_queues or kind == "mixed")), seed)
    with waiting("solving") as progress:
        result = number(
            asked.graph,
            kind,
            order=asked.order,
            constraints=asked.constraints,
            proofs=proofs,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            checkpoint=checkpoint,
            progress=progress,
        )
    value = {
        "infeasible": "none; no number of pages meets the constraints",
        "unknown": f"at least {result.lower_bound}",
    }.get(result.status, interval_text(result.lower_bound, result.upper_bound))
    name = {"strict": "strict queue", "local": "local page"}.get(kind, kind.replace("-", " "))
    lines = [f"{name} number{asked.conditions.removeprefix(',')}: {value} ({result.seconds:.2f} s)"]
    lines += result.pairs_text
    if result.layout is not None:
        lines.append(layout_text(result.layout))
    report(result.to_json, "\n".join(lines), as_json, output)
    draw_if_asked(draw, result.layout, asked.graph)
    raise typer.Exit({"optimal": Exit.DONE, "infeasible": Exit.NO}.get(result.status, Exit.UNKNOWN))
