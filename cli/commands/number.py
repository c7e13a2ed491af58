"""``linlay number``."""

from typing import Annotated

import typer

from .. import options
from ..inputs import load_graph, load_order, time_left
from ..output import check_destinations, draw_if_asked, interval_text, layout_text, report
from ..status import Exit
from ..waiting import waiting


def command(
    graph: options.Graph,
    kind: Annotated[
        str, typer.Option(metavar="NAME", help="stack, queue, mixed, track, deque or rique.")
    ] = "stack",
    order: options.Order = None,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Find the stack, queue, mixed or track number of a graph.

    Prints it with a witness, or an interval at the time limit. Example:
    linlay number shrikhande --kind queue
    """
    from ...solver.number import number

    check_destinations(output, draw)
    loaded = load_graph(graph, format, index)
    fixed = load_order(order, loaded, int(kind != "queue"), int(kind in ("queue", "mixed")), seed)
    with waiting("solving"):
        result = number(
            loaded, kind, order=fixed, time_limit=time_left(time_limit), seed=seed, jobs=jobs
        )
    value = interval_text(result.lower_bound, result.upper_bound)
    lines = [
        f"{kind} number{' in the given order' * bool(order)}: {value} ({result.seconds:.2f} s)"
    ]
    for title, pairs in (("minimal", result.pairs), ("undecided", result.undecided)):
        if pairs and kind == "mixed":
            lines.append(f"{title} (stacks, queues): {', '.join(map(str, pairs))}")
    report(result.to_json(), "\n".join([*lines, layout_text(result.layout)]), as_json, output)
    draw_if_asked(draw, result.layout, loaded)
    raise typer.Exit(Exit.UNKNOWN if result.value is None else Exit.DONE)
