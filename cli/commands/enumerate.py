"""``linlay enumerate``."""

from contextlib import nullcontext
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from ...layout.errors import InputError
from ...layout.graph import Node
from ...layout.model import Layout
from ...layout.pages import counted
from .. import options
from ..groups import grouped
from ..inputs import time_left
from ..output import (
    Pictures,
    check_destinations,
    draw_if_asked,
    layout_text,
    report,
    spelled,
    spelled_edge,
    table_text,
)
from ..question import Asked, PageOptions, QuestionOptions
from ..spelling import listed_in
from ..status import EXIT_FOR, Exit
from ..waiting import waiting

if TYPE_CHECKING:
    from ...reductions.states import States


@grouped
def command(
    pages: PageOptions,
    question: QuestionOptions,
    whole: Annotated[
        bool, typer.Option("--layouts", help="Every page assignment too, not just the orders.")
    ] = False,
    up_to_symmetry: Annotated[
        bool, typer.Option("--up-to-symmetry", help="One of each symmetry class.")
    ] = False,
    count: Annotated[bool, typer.Option("--count", help="Only count them.")] = False,
    limit: Annotated[int | None, typer.Option(metavar="N", min=0, help="Stop after N.")] = None,
    forced: Annotated[
        bool, typer.Option("--forced", help="List what holds in every layout instead.")
    ] = False,
    terminals: Annotated[
        list[str] | None,
        typer.Option(
            metavar="A,B,…", help="List their states instead. --forced never renames them."
        ),
    ] = None,
    edges: Annotated[
        list[str] | None,
        typer.Option(metavar="A--B,…", help="Edges whose kind of page is part of a state."),
    ] = None,
    lemmas: options.Lemmas = None,
    proofs: options.Proofs = None,
    symmetry: Annotated[
        bool,
        typer.Option(
            "--symmetry/--no-symmetry", help="Whether --forced and --terminals use symmetries."
        ),
    ] = True,
    time_limit: options.TimeLimit = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    as_json: options.Json = False,
    output: options.Output = None,
    draw: options.Draw = None,
) -> None:
    """List or count the orders that have a layout, all layouts, or the states of terminals.

    A state is an order of the terminals, with a kind of page for each of the edges. --proofs proves
    that the list of states is complete, and --draw draws a sheet of them. Orders and layouts are
    printed as they are found, and --draw draws the first. Example:
    linlay enumerate double-k8 -s 2 -q 1 --up-to-symmetry
    """
    from ...solver.enumeration import enumerate_layouts

    if forced and (whole or count or limit is not None):
        raise InputError(
            "--forced lists facts, so it does not go with --layouts, --count or --limit"
        )
    lists_states = not forced and (terminals is not None or edges is not None)
    if lists_states and whole:
        raise InputError("--terminals lists states, so it does not go with --layouts")
    if not lists_states and (lemmas or proofs):
        raise InputError("--lemma and --proofs are for the states of --terminals")
    check_destinations(output, draw)
    asked = question.load(pages, seed)
    vertices = listed_in(terminals, "--terminals", asked.graph)
    pairs = listed_in(edges, "--edges", asked.graph)
    if forced:
        named = [*vertices, *chain(*pairs)]
        _report_forced(asked, named, symmetry, time_limit, as_json, output, draw)
    if lists_states:
        from ...reductions.states import terminal_states

        with waiting("listing states"):
            states = terminal_states(
                asked.graph,
                vertices,
                **asked.terms,
                edges=pairs,
                up_to_symmetry=up_to_symmetry,
                limit=limit,
                lemmas=lemmas or (),
                proofs=proofs,
                symmetry=symmetry,
                time_limit=time_left(time_limit),
                seed=seed,
                jobs=jobs,
            )
        _report_states(states, count, as_json, output, draw)
        raise typer.Exit(Exit.DONE if states.complete or states.count == limit else Exit.UNKNOWN)
    kept: list[Layout] = []

    def found(layout: Layout) -> None:
        if as_json or output or not kept:
            kept.append(layout)
        if not as_json:
            print(
                f"{layout_text(layout)}\n" if whole else " ".join(map(spelled, layout.order)),
                flush=True,
            )

    with waiting("counting") if count or as_json else nullcontext():
        result = enumerate_layouts(
            asked.graph,
            **asked.terms,
            whole=whole,
            up_to_symmetry=up_to_symmetry,
            count_only=count,
            limit=limit,
            on_layout=found,
            time_limit=time_left(time_limit),
        )
    total = (
        counted(result.count, "layout" if whole else "order") + " up to symmetry" * up_to_symmetry
    )
    text = f"{total}" if result.complete else f"at least {total}; stopped at the limit"
    report(replace(result, layouts=tuple(kept)).to_json(), text, as_json, output)
    draw_if_asked(draw, kept[0] if kept else None, asked.graph)
    raise typer.Exit(Exit.DONE if result.complete or result.count == limit else Exit.UNKNOWN)


def _report_states(
    result: "States",
    count_only: bool,
    as_json: bool,
    output: Path | None,
    draw: Pictures,
) -> None:
    from ...drawing.saving import draw as draw_sheet

    has_order = bool(result.terminals) or not result.edges
    header = ["", *["order"] * has_order, *map(spelled_edge, result.edges)]
    rows = [
        [str(number), *[" ".join(map(spelled, state.order))] * has_order, *state.kinds]
        for number, state in enumerate(result.states, 1)
    ]
    lines = [table_text(header, rows)] if rows and not count_only else []
    lines.append(
        f"{result}" + "; stopped at the limit, so the list is incomplete" * (not result.complete)
    )
    if result.proof is not None:
        lines.append(f"a proof that there is no other is in {result.proof.parent}")
    elif result.complete and not result.states:
        lines.append("there is no layout at all; 'linlay prove' can prove that")
    report(result.to_json, "\n".join(lines), as_json, output)
    for path in draw or ():
        if result.states:
            draw_sheet(result, path)
        else:
            draw_if_asked([path], None, result.graph)


def _report_forced(
    asked: Asked,
    terminals: list[Node],
    symmetry: bool,
    time_limit: float | None,
    as_json: bool,
    output: Path | None,
    draw: Pictures,
) -> NoReturn:
    from ...solver.forced import forced

    with waiting("solving"):
        result = forced(
            asked.graph,
            **asked.terms,
            terminals=terminals,
            symmetry=symmetry,
            time_limit=time_left(time_limit),
        )
    lines = [f"{result.status}: {asked}"]
    if result.status == "yes" and result.assuming:
        lines += ["without loss of generality:", *(f"  {rule}" for rule in result.assuming)]
    if result.status == "yes":
        lines += ["in every layout:", *(f"  {rule}" for rule in result.facts or ["(nothing)"])]
    if result.status == "yes" and not result.complete:
        lines.append("time ran out, so there may be more")
    report(result.to_json(), "\n".join(lines), as_json, output)
    draw_if_asked(draw, result.layout, asked.graph)
    raise typer.Exit(EXIT_FOR[result.status] if result.complete else Exit.UNKNOWN)
