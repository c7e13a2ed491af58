"""``linlay batch``"""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...layout.pages import Kinds, counted, page_kinds
from .. import options
from ..comparing import ComparingOptions
from ..groups import grouped
from ..output import note
from ..question import PageOptions
from ..sweeps import counts_text, showing_progress
from ..table_options import table_options


@grouped
def command(
    job: Annotated[str, Argument(metavar="JOB", help="check, number, minimize or gap.")],
    inputs: Annotated[
        list[str],
        Argument(
            metavar="INPUT", help="Files, folders, built-in names, reference, or - for a pipe."
        ),
    ],
    pages: PageOptions,
    own: ComparingOptions,
    kind: Annotated[
        str | None, Option("--kind", metavar="KIND", help="For number, as in that command.")
    ] = None,
    order: Annotated[
        str | None,
        Option(
            "--order",
            metavar="ORDER",
            help="Fix each order: input, a heuristic's name, or paper for the reference set.",
        ),
    ] = None,
    constraints: options.Constraints = None,
    engine: Annotated[
        str | None, Option("--engine", metavar="NAME", help="As for the job's own command.")
    ] = None,
    output: Annotated[
        Path | None,
        Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Write the rows here, as .jsonl or .csv; the same command then resumes. "
            "Default: JSON Lines on standard output.",
        ),
    ] = None,
    time_limit: Annotated[
        float | None, Option("--time-limit", metavar="SECONDS", min=0, help="For each graph.")
    ] = None,
    only_no: Annotated[bool, Option("--only-no", help="Keep only the rows that say no.")] = False,
    noes: Annotated[
        Path | None,
        Option("--noes", metavar="FILE", help="Write the noes as graphs: .g6, .s6, .dot or .json."),
    ] = None,
    stop_at_first: Annotated[bool, Option("--stop-at-first", help="Stop at a no.")] = False,
    retry: Annotated[
        Path | None,
        Option("--retry", metavar="FILE", help="Run only the unknowns and errors of this output."),
    ] = None,
    no_layouts: Annotated[bool, Option("--no-layouts", help="Keep the rows short.")] = False,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    format: options.Format = None,
    as_json: Annotated[bool, Option("--json", help="Print the summary as JSON.")] = False,
) -> None:
    """Run check, number, minimize or gap on many graphs, here or on a cluster.

    Example: geng -c 8 | linlay batch check - -s 1 -q 1 -o results.jsonl --noes noes.g6
    """
    from ...experiments.batch import batch
    from ...experiments.sources import is_reference
    from ...formats.constraints import read_problem

    saved, rules = (None, ()) if constraints is None else read_problem(constraints, notify=note)
    kinds: Kinds | None
    if job == "gap" and not (saved or pages.given()) and all(map(is_reference, inputs)):
        note("no pages were given, so the reference set is on 1 stack and 1 queue")
        kinds = page_kinds(1, 1)
    else:
        kinds = pages.kinds(saved) if job in ("check", "minimize", "gap") else pages.given()
    to_stdout = output is None or str(output) in ("-", "/dev/stdout")
    rows = sys.stdout.buffer if to_stdout else None if str(output) == os.devnull else output
    with showing_progress(live=not (to_stdout and sys.stdout.isatty())) as progress:
        result = batch(
            job,
            inputs,
            rows,
            pages=kinds,
            constraints=rules,
            kind=kind,
            order=order and order.lower(),
            engine=engine,
            **own.keywords(),
            time_limit=time_limit,
            seed=seed,
            format=format,
            header=table_options().header,
            columns=table_options().columns,
            only_no=only_no,
            noes=noes,
            stop_at_first=stop_at_first,
            retry=retry,
            layouts=not no_layouts,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            notify=note,
        )
    answers = {"yes": result.yes, "no": result.no} if job == "check" else {"solved": result.solved}
    if job != "check" and result.no:
        answers["impossible"] = result.no
    text = (
        f"{counted(result.graphs, 'graph')}: {counts_text(answers | {'unknown': result.unknown})}, "
        f"{counted(result.errors, 'error')} ({result.seconds:.1f} s)"
    )
    if result.resumed:
        text += f"; {result.resumed:,} from an earlier run"
    if result.failed_heuristics:
        text += f"; heuristics failed on {counted(result.failed_heuristics, 'graph')}"
    if not result.complete:
        text += "; stopped at the first no"
    summary = json.dumps(result.to_json()) if as_json else text
    print(summary, file=sys.stderr if to_stdout else sys.stdout)
