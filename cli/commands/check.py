"""``linlay check``."""

from typing import Annotated

import typer

from .. import options
from ..groups import grouped
from ..inputs import time_left
from ..output import check_destinations
from ..question import PageOptions, QuestionOptions, report_answer
from ..status import EXIT_FOR
from ..waiting import waiting


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    engine: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="auto (shortcuts, then a race), or one engine alone: "
            "sat, search, exhaustive, learning, cases.",
        ),
    ] = "auto",
    symmetry: options.Symmetry = True,
    time_limit: options.TimeLimit = None,
    checkpoint: options.Checkpoint = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    verbose: options.Verbose = False,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Decide whether a graph has a layout on the given pages.

    Prints yes with a checked layout, no with its reason, or unknown. Example:
    linlay check K8 -s 2 -q 1
    """
    from ...solver.check import check

    check_destinations(output, draw, checkpoint)
    asked = question.load(pages, seed)
    with waiting("solving") as progress:
        result = check(
            asked.graph,
            **asked.terms,
            engine=engine,
            symmetry=symmetry,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            checkpoint=checkpoint,
            progress=progress,
            scheduler=scheduler,
        )
    report_answer(result, asked, as_json, output, draw)
    raise typer.Exit(EXIT_FOR[result.status])
