"""``linlay gap``."""

from typing import TYPE_CHECKING

import typer

from ...layout.pages import counted
from .. import options
from ..comparing import ComparingOptions
from ..groups import grouped
from ..inputs import time_left
from ..output import (
    check_destinations,
    draw_if_asked,
    interval_text,
    note,
    proof_lines,
    report,
    spelled,
    table_text,
)
from ..question import PageOptions, QuestionOptions
from ..start import Start, load_with_start
from ..status import Exit
from ..waiting import waiting

if TYPE_CHECKING:
    from ...solver.gap import HeuristicGap


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    own: ComparingOptions,
    start: Start = None,
    proofs: options.BoundProofs = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Measure how far each heuristic is from the optimum.

    With --order, the page assignments are compared on that order. Without it, each order heuristic
    is tried too, and a gap is split into what the pages lose and what the order loses. The time
    limit is 60 s unless given. Example: linlay gap petersen -s 1 -q 1 --heuristic mine=my.py:order
    """
    from ...solver.gap import gap

    check_destinations(output, draw)
    keywords = own.keywords()
    asked, first = load_with_start(question, pages, seed, start)
    with waiting("measuring"):
        result = gap(
            asked.graph,
            **asked.terms,
            start=first,
            proofs=proofs,
            **keywords,
            # What is known is looked up by the limit, which must not vary with the reading time.
            time_limit=time_limit if own.known else time_left(time_limit),
            seed=seed,
            jobs=jobs,
        )
    columns = 6 if asked.order is None else 4
    header = ("heuristic", "conflicts", "gap", "relative", "lost by pages", "lost by order")
    measured = sorted(
        (row for row in result.heuristics if row.error is None), key=lambda row: row.conflicts or 0
    )
    rows = [(*_row(row)[:columns], f"{row.seconds:.4f}") for row in measured]
    bound = f"bound: {result.lower_bound:,} ({result.reason})"
    lines = [
        str(asked),
        f"optimum: {interval_text(result.lower_bound, result.best)} ({result.seconds:.2f} s)",
        *[bound] * bool(result.lower_bound),
        *proof_lines(result.certified_bound, proofs),
        table_text((*header[:columns], "seconds"), rows),
        *(
            f"{spelled(row.name)} failed: {_plain(row.error)}"
            for row in result.heuristics
            if row.error
        ),
    ]
    if result.skipped:
        cause = "the run was stopped before" if result.interrupted else "there was no time for"
        note(f"{cause} {', '.join(map(spelled, result.skipped))}")
    if result.ruled_out:
        note(f"{counted(len(result.ruled_out), 'heuristic')} broke the constraints")
    report(result.to_json, "\n".join(lines), as_json, output)
    draw_if_asked(draw, result.layout, asked.graph)
    raise typer.Exit(Exit.INTERRUPTED if result.interrupted else Exit.DONE)


def _plain(text: str) -> str:
    """A program's last words may hold control codes."""
    return text if text.isprintable() else ascii(text)[1:-1]


def _row(row: "HeuristicGap") -> tuple[str, ...]:
    low, high = (None if share is None else f"{share:.1%}" for share in row.relative)
    relative = (
        "-" if low is None else f"{low} or more" if high is None else interval_text(low, high)
    )
    losses = (interval_text(*loss) for loss in (row.assignment_loss, row.order_loss) if loss)
    return (
        spelled(row.name),
        str(row.conflicts),
        interval_text(row.gap_at_least, row.gap_at_most),
        relative,
        *losses,
    )
