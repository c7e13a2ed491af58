"""``linlay reduce``."""

from pathlib import Path
from typing import Annotated

import typer

from ...layout.errors import InputError
from ...layout.model import FORMAT
from ...layout.pages import counted, describe_pages
from .. import options
from ..inputs import load_graph, load_order
from ..output import check_destinations, draw_if_asked, layout_text, report


def command(
    kind: Annotated[
        str, typer.Argument(metavar="KIND", help="two-stack, hubs, add-queue or add-stack.")
    ],
    graph: options.Graph,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Where the new graph goes, or with --lift or --extract the layout.",
        ),
    ] = None,
    gadget: Annotated[
        str, typer.Option(metavar="NAME", help="For two-stack: repaired or published.")
    ] = "repaired",
    stacks: options.Stacks = None,
    queues: options.Queues = None,
    order: options.Order = None,
    lift: Annotated[
        Path | None, typer.Option(metavar="LAYOUT", help="Map a layout of GRAPH to the new graph.")
    ] = None,
    extract: Annotated[
        Path | None, typer.Option(metavar="LAYOUT", help="Map a layout of the new graph back.")
    ] = None,
    seed: options.Seed = 0,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    draw: options.Draw = None,
) -> None:
    """Apply a hardness reduction, or map a layout through it.

    two-stack goes from 2 stacks to 2 stacks and 1 queue, and hubs from 2 stacks to -s and -q.
    add-queue and add-stack go from -s and -q to one more page, in a fixed order, which they save
    as FILE.order. Example: linlay reduce two-stack K4 -o target.dot
    """
    from ...formats.layouts import read_layout
    from ...formats.orders import write_order
    from ...formats.writing import write_graph
    from ...reductions.paper.reduce import reduce

    given = lift or extract
    if lift and extract:
        raise InputError("give --lift or --extract, not both")
    check_destinations(output, draw)
    loaded = load_graph(graph, format, index)
    fixed = load_order(order, loaded, stacks, queues, seed)
    reduction = reduce(kind, loaded, stacks, queues, order=fixed, gadget=gadget)
    if given is not None:
        mapping = reduction.lift if lift else reduction.extract
        layout = mapping(read_layout(given, reduction.source if lift else reduction.target))
        report({"format": FORMAT, "layout": layout.to_json()}, layout_text(layout), as_json, output)
        draw_if_asked(draw, layout, reduction.target if lift else reduction.source)
        return
    if output is None:
        raise InputError("say where the new graph goes, as in -o target.dot")
    target = reduction.target
    write_graph(target, output)
    lines = [f"wrote {counted(target.n, 'vertex')} and {counted(target.m, 'edge')} to {output}"]
    if reduction.order is not None:
        write_order(reduction.order, f"{output}.order")
        lines.append(f"wrote their order to {output}.order")
    lines.append(f"the new question is about {describe_pages(reduction.kinds)}")
    report(reduction.to_json(), "\n".join(lines), as_json, None)
    draw_if_asked(draw, None, target)
