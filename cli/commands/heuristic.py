"""``linlay heuristic``"""

from typing import Annotated

from typer import Option

from ...heuristics.table import ASSIGNMENTS, DEFAULT_ASSIGNMENT, ORDERS
from ...layout.pages import QUEUE, STACK, counted, describe_pages, require_countable
from .. import options
from ..groups import grouped
from ..inputs import load_graph, load_order
from ..output import check_destinations, draw_if_asked, layout_text, report
from ..question import PageOptions


@grouped
def command(
    source: options.Graph,
    pages: PageOptions,
    order: Annotated[
        str | None,
        Option(
            "--order",
            metavar="ORDER",
            help=f"{', '.join(ORDERS)}, or a file of vertex names. "
            "Default: congreedy, or rbfs on very large graphs.",
        ),
    ] = None,
    assign: Annotated[
        str,
        Option("--assign", metavar="RULE", help=f"One of {', '.join(ASSIGNMENTS)}."),
    ] = DEFAULT_ASSIGNMENT,
    weight: Annotated[
        float | None,
        Option("--weight", metavar="W", help="Look-ahead of stack-queue. Default: 1 / pages."),
    ] = None,
    seed: options.Seed = 0,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """Find a layout with few conflicts at once: a vertex order, then a page for each edge."""
    from ...heuristics.heuristic import heuristic

    require_countable(kinds := pages.kinds())
    stacks, queues = kinds.count(STACK), kinds.count(QUEUE)
    check_destinations(output, draw)
    graph = load_graph(source, format, index)
    is_method = order is not None and order.lower() in ORDERS
    result = heuristic(
        graph,
        stacks,
        queues,
        order=order if is_method else load_order(order, graph, stacks, queues, seed),
        assign=assign,
        seed=seed,
        weight=weight,
    )
    headline = (
        f"{counted(result.conflicts, 'conflict')} on {describe_pages(result.layout.kinds)} "
        f"({result.order} order, {result.assign})"
    )
    report(result.to_json, f"{headline}\n{layout_text(result.layout)}", as_json, output)
    draw_if_asked(draw, result.layout, graph)
