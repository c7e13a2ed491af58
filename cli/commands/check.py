"""``linlay check``."""

from typing import Annotated

import typer

from .. import options
from ..inputs import load_graph, time_left
from ..output import check_destinations
from ..question import question_arguments, report_answer
from ..status import EXIT_FOR
from ..waiting import waiting


def command(
    graph: options.Graph,
    stacks: options.Stacks = None,
    queues: options.Queues = None,
    deques: options.Deques = None,
    riques: options.Riques = None,
    order: options.Order = None,
    constraints: options.Constraints = None,
    engine: Annotated[
        str,
        typer.Option(
            metavar="NAME",
            help="auto (shortcuts, then a race), or one engine alone: sat, search, exhaustive.",
        ),
    ] = "auto",
    symmetry: options.Symmetry = True,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Decide whether a graph has a layout on the given pages.

    Prints yes with a checked layout, no with its reason, or unknown. Example:
    linlay check K8 -s 2 -q 1
    """
    from ...solver.check import check

    check_destinations(output, draw)
    loaded = load_graph(graph, format, index)
    counts = (stacks, queues, deques, riques)
    arguments = question_arguments(graph, loaded, counts, order, constraints, seed)
    with waiting("solving"):
        result = check(
            loaded,
            **arguments,
            engine=engine,
            symmetry=symmetry,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
        )
    report_answer(result, loaded, arguments, as_json, output, draw)
    raise typer.Exit(EXIT_FOR[result.status])
