"""``linlay reduce``."""

from pathlib import Path
from typing import Annotated

import typer

from ...layout.errors import InputError, one_of
from ...layout.graph import IndexedGraph
from ...layout.model import FORMAT
from ...layout.pages import counted, describe_pages
from .. import options
from ..groups import grouped
from ..inputs import load_graph, load_order
from ..output import check_destinations, draw_if_asked, layout_text, report
from ..reduction_test import TestOptions


@grouped
def command(
    kind: Annotated[
        str,
        typer.Argument(
            metavar="KIND", help="two-stack, hubs, add-queue, add-stack, or FILE.py:FUNCTION."
        ),
    ],
    testing: TestOptions,
    graph: Annotated[
        str | None, typer.Argument(metavar="[GRAPH]", help="The source, unless --test is given.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Where the new graph goes; or the mapped layout, or the result of the test.",
        ),
    ] = None,
    gadget: Annotated[
        str, typer.Option(metavar="NAME", help="For two-stack: repaired or published.")
    ] = "repaired",
    stacks: options.Stacks = None,
    queues: options.Queues = None,
    order: options.Order = None,
    lift: Annotated[
        str | None,
        typer.Option(
            metavar="LAYOUT",
            help="Map a layout of GRAPH to the new graph. With --test, FILE.py:FUNCTION that does.",
        ),
    ] = None,
    extract: Annotated[
        str | None,
        typer.Option(metavar="LAYOUT", help="Likewise, from the new graph back to GRAPH."),
    ] = None,
    seed: options.Seed = 0,
    format: options.Format = None,
    index: options.Index = None,
    as_json: options.Json = False,
    draw: options.Draw = None,
) -> None:
    """Apply a hardness reduction, map a layout through it, or test it.

    two-stack goes from 2 stacks to 2 stacks and 1 queue, and hubs from 2 stacks to -s and -q.
    add-queue and add-stack go from -s and -q to one more page, in a fixed order, which they save
    as FILE.order. Your own is a function from a networkx graph to another. Examples:

    \b
    linlay reduce two-stack K4 -o target.dot
    linlay reduce mine.py:image --from stack=2 --to stack=2,queue=1 --test 6
    """
    from ...formats.layouts import read_layout
    from ...formats.orders import write_order
    from ...reductions.comparison import target_of
    from ...reductions.paper.reduce import REDUCTIONS, BuiltIn, reduce
    from ...runtime.user_code import names_function, user_function

    check_destinations(output, draw)
    is_own = names_function(kind)
    if is_own and (stacks, queues, order, gadget) != (None, None, None, "repaired"):
        raise InputError("your own reduction takes no -s, -q, --order or --gadget")
    if not is_own:
        one_of(kind, (*REDUCTIONS, "FILE.py:FUNCTION"), "reduction")
    if testing.test is not None:
        if graph is not None or order is not None:
            raise InputError("--test makes its own source graphs, so it takes no GRAPH or --order")
        if not is_own and (lift or extract):
            raise InputError(f"{kind} brings its own lift and extract")
        if is_own and None in (testing.source, testing.target):
            raise InputError("say between which pages, as in --from stack=2 --to stack=2,queue=1")
        if not is_own:  # wrong options are no fault of a source graph
            reduce(kind, IndexedGraph.numbered(1, ()), stacks, queues, gadget=gadget)
        function = kind if is_own else BuiltIn(kind, stacks, queues, gadget)
        testing.run(function, lift, extract, seed, as_json, output, draw)
    if testing != TestOptions(None) or graph is None:
        raise InputError("give a GRAPH to apply the reduction to, or else --test N and its options")
    given = lift or extract
    if lift and extract:
        raise InputError("give --lift or --extract, not both")
    if given is None and output is None:
        raise InputError("say where the new graph goes, as in -o target.dot")
    loaded = load_graph(graph, format, index)
    if is_own:
        if given is not None or output is None:
            raise InputError("for your own reduction, --lift and --extract go with --test")
        own = user_function(kind)
        target = target_of(own, own(loaded.to_networkx()))
        size = {"format": FORMAT, "vertices": target.n, "edges": target.m}
        report(size, _written(target, output), as_json, None)
        return
    fixed = load_order(order, loaded, stacks, queues, seed)
    reduction = reduce(kind, loaded, stacks, queues, order=fixed, gadget=gadget)
    if given is not None:
        mapping = reduction.lift if lift else reduction.extract
        layout = mapping(read_layout(given, reduction.source if lift else reduction.target))
        report({"format": FORMAT, "layout": layout.to_json()}, layout_text(layout), as_json, output)
        draw_if_asked(draw, layout, reduction.target if lift else reduction.source)
        return
    assert output is not None
    target = reduction.target
    lines = [_written(target, output)]
    if reduction.order is not None:
        write_order(reduction.order, f"{output}.order")
        lines.append(f"wrote their order to {output}.order")
    lines.append(f"the new question is about {describe_pages(reduction.kinds)}")
    report(reduction.to_json(), "\n".join(lines), as_json, None)
    draw_if_asked(draw, None, target)


def _written(target: IndexedGraph, output: Path) -> str:
    from ...formats.writing import write_graph

    write_graph(target, output)
    return f"wrote {counted(target.n, 'vertex')} and {counted(target.m, 'edge')} to {output}"
