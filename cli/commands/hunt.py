"""``linlay hunt``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ...layout.graph import as_indexed
from ...layout.pages import counted
from .. import options
from ..groups import grouped
from ..inputs import load_graph, time_left
from ..output import check_destinations, draw_if_asked, note, report
from ..question import PageOptions
from ..status import Exit
from ..sweeps import showing_progress

if TYPE_CHECKING:
    import networkx as nx


@grouped
def command(
    graph_class: Annotated[
        str,
        typer.Argument(
            metavar="CLASS",
            help="planar, bipartite (planar), 2tree, 3tree (planar), or FILE.py:FUNCTION, "
            "which tells whether a networkx graph is in your class.",
        ),
    ],
    pages: PageOptions,
    output: Annotated[
        Path,
        typer.Option("-o", "--output", metavar="FILE", help="Keep the smallest graph so far here."),
    ],
    constraints: options.Constraints = None,
    max_degree: Annotated[
        int | None, typer.Option(metavar="D", min=1, help="Only graphs of degree at most D.")
    ] = None,
    moves: Annotated[
        str | None,
        typer.Option(
            metavar="FILE.py:FUNCTION", help="Gives larger and smaller members for a member."
        ),
    ] = None,
    start: Annotated[
        str | None, typer.Option(metavar="GRAPH", help="Grow, or shrink, this member.")
    ] = None,
    goal: Annotated[
        int, typer.Option(metavar="N", min=0, help="Stop at a graph with at most N vertices.")
    ] = 0,
    patience: Annotated[
        int, typer.Option(metavar="N", min=1, help="Stop after N attempts without a smaller graph.")
    ] = 60,
    proofs: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Export a proof, for audit.")
    ] = None,
    time_limit: options.TimeLimit = None,
    checkpoint: options.Checkpoint = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    as_json: options.Json = False,
    draw: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Draw the graph with as few conflicts as can be found."),
    ] = None,
) -> None:
    """Search a class of graphs for a small one that has no layout.

    The exit status is 0 if one was found, and 3 if none was, which proves nothing. Example:
    linlay hunt planar -s 2 -o found.dot
    """
    from ...experiments.hunt import hunt
    from ...formats.constraints import read_constraints
    from .explain import nearly_a_layout

    def announce(graph: "nx.Graph[int]") -> None:
        note(f"a counterexample with {counted(len(graph), 'vertex')} is in {output}")

    check_destinations(output, draw, checkpoint)
    kinds, rules = pages.kinds(), () if constraints is None else read_constraints(constraints)
    with showing_progress() as progress:
        result = hunt(
            graph_class,
            pages=kinds,
            constraints=rules,
            max_degree=max_degree,
            moves=moves,
            start=None if start is None else load_graph(start, None, None),
            goal=goal,
            patience=patience,
            output=output,
            proofs=proofs,
            time_limit=time_left(time_limit),
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            checkpoint=checkpoint,
            progress=progress,
            on_found=announce,
        )
    is_found = result.status == "found"
    lines = [
        f"{result.status}: {result.reason}",
        f"tried   {counted(result.decided + result.undecided, 'graph')}, "
        f"of which {result.undecided:,} stayed undecided ({result.seconds:.2f} s)",
        f"saved   {output}"
        + (
            "; smaller ones may exist"
            if is_found
            else ", which is not known to be a counterexample"
        ),
    ]
    report(result.to_json(), "\n".join(lines), as_json, None)
    if draw:
        graph = as_indexed(result.graph)
        draw_if_asked(draw, nearly_a_layout(graph, kinds, rules), graph)
    status = Exit.DONE if is_found else Exit.UNKNOWN
    raise typer.Exit(Exit.INTERRUPTED if result.interrupted else status)
