"""``linlay minimize``."""

from typing import Annotated

import typer

from ...layout.pages import counted
from .. import options
from ..groups import grouped
from ..inputs import time_left
from ..output import check_destinations, draw_if_asked, layout_text, proof_lines, report
from ..question import PageOptions, QuestionOptions
from ..start import Start, load_with_start
from ..status import Exit
from ..waiting import waiting


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    start: Start = None,
    engine: Annotated[
        str, typer.Option(metavar="NAME", help="auto, or one engine alone: cp-sat, search.")
    ] = "auto",
    proofs: options.BoundProofs = None,
    time_limit: options.TimeLimit = None,
    checkpoint: options.Checkpoint = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    verbose: options.Verbose = False,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Find the layout with the fewest conflicts, and a lower bound.

    Stops when the two meet, at the time limit (60 s unless given) or on Ctrl-C, and prints both.
    Example: linlay minimize K10 -s 1 -q 1
    """
    from ...solver.minimize import minimize

    check_destinations(output, draw, checkpoint)
    asked, known = load_with_start(question, pages, seed, start)
    with waiting("minimising") as progress:
        result = minimize(
            asked.graph,
            **asked.terms,
            start=known,
            engine=engine,
            proofs=proofs,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            checkpoint=checkpoint,
            progress=progress,
        )
    lines = [f"{result.status}: {asked}"]
    if result.layout is not None:
        lines += [
            f"best    {counted(result.conflicts or 0, 'conflict')} ({result.seconds:.2f} s)",
            f"bound   {result.lower_bound:,}" + f" ({result.reason})" * bool(result.lower_bound),
            *proof_lines(result.certified_bound, proofs),
            layout_text(result.layout),
        ]
    elif result.status == "unknown":
        lines.append("the run ended before a layout that meets the constraints was found")
    else:
        lines.append("no layout meets the constraints, however many conflicts it has")
    report(result.to_json, "\n".join(lines), as_json, output)
    draw_if_asked(draw, result.layout, asked.graph)
    status = {"infeasible": Exit.NO, "unknown": Exit.UNKNOWN}.get(result.status, Exit.DONE)
    raise typer.Exit(Exit.INTERRUPTED if result.interrupted else status)
