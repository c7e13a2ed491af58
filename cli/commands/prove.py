"""``linlay prove``."""

from pathlib import Path
from typing import Annotated

import typer

from .. import options
from ..groups import grouped
from ..inputs import time_left
from ..output import (
    check_destinations,
    note,
)
from ..question import PageOptions, QuestionOptions, report_answer
from ..status import EXIT_FOR
from ..waiting import waiting


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FOLDER", help="Where the proof goes.")
    ],
    method: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="sat (a CNF and a DRAT proof), or any (all that check can do; often far faster).",
        ),
    ] = "sat",
    symmetry: options.Symmetry = True,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    as_json: options.Json = False,
    draw: options.Draw = None,
) -> None:
    """Export a no as a proof that 'linlay audit' checks.

    The default is a CNF, its variables, a DRAT proof and a manifest. The exit status is that of
    check: 1 for a no, with its proof. Example:
    linlay prove K7 -s 1 -q 1 -o k7-proof
    """
    from ...solver.prove import prove

    check_destinations(None, draw)
    asked = question.load(pages, seed)
    with waiting("proving"):
        result = prove(
            asked.graph,
            **asked.terms,
            folder=output,
            method=method,
            symmetry=symmetry,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
        )
    report_answer(result, asked, as_json, None, draw)
    if result.status == "no":
        note("the proof is saved; 'linlay audit' checks all of it, from the definitions up")
    raise typer.Exit(EXIT_FOR[result.status])
