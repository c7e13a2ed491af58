"""The options and the output of ``linlay reduce --test``."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn

from typer import Exit, Option

from ..layout.pages import counted, describe_pages
from ..layout.saving import make_folder
from . import options
from .inputs import time_left
from .output import (
    Pictures,
    check_destinations,
    draw_if_asked,
    layout_text,
    note,
    pictures_for,
    report,
    row_text,
    spelled_edge,
)
from .status import EXIT_FOR_VERDICT
from .sweeps import showing_progress

if TYPE_CHECKING:
    from ..experiments.reduction_test import ReductionTest
    from ..reductions.comparison import Side


@dataclass(frozen=True)
class TestOptions:
    test: Annotated[
        int | None,
        Option("--test", metavar="N", min=1, help="Test it on sources with up to N vertices."),
    ] = None
    source: Annotated[
        str | None, Option("--from", metavar="KIND=N,…", help="The pages of the source.")
    ] = None
    target: Annotated[
        str | None, Option("--to", metavar="KIND=N,…", help="The pages of the target.")
    ] = None
    samples: Annotated[
        int, Option(metavar="K", min=1, help="Random sources of each size from 8 on.")
    ] = 20
    connected: Annotated[bool, Option("--connected", help="Only connected sources.")] = False
    lemmas: options.Lemmas = None
    save: Annotated[
        Path | None,
        Option(metavar="FOLDER", help="Save a counterexample as source.dot and target.dot."),
    ] = None
    time_for_each: Annotated[
        float, Option(metavar="SECONDS", min=0, help="The time for each source.")
    ] = 60.0
    time_limit: options.TimeLimit = None
    checkpoint: options.Checkpoint = None
    jobs: options.Jobs = None
    scheduler: options.Scheduler = None

    def run(
        self,
        function: str | Callable[..., Any],
        lift: str | None,
        extract: str | None,
        seed: int,
        as_json: bool,
        output: Path | None,
        draw: Pictures,
    ) -> NoReturn:
        from ..experiments.reduction_test import check_reduction
        from ..formats.writing import write_graph

        if self.save is not None:
            make_folder(self.save)
        check_destinations(output, draw, self.checkpoint)
        with showing_progress() as progress:
            result = check_reduction(
                function,
                self.source,
                self.target,
                up_to=self.test or 1,
                samples=self.samples,
                connected=self.connected,
                lift=lift,
                extract=extract,
                lemmas=self.lemmas or (),
                time_for_each=self.time_for_each,
                time_limit=time_left(self.time_limit),
                seed=seed,
                jobs=self.jobs,
                scheduler=self.scheduler,
                checkpoint=self.checkpoint,
                progress=progress,
            )
        report(result.to_json, "\n".join(_lines(result, self.test or 1)), as_json, output)
        found = result.counterexample
        sides = {} if found is None else {"source": found.source, "target": found.target}
        for name, side in sides.items() if self.save else ():
            write_graph(side.graph, Path(self.save or "", f"{name}.dot"))
        drawn = {name: side for name, side in sides.items() if side.layout is not None}
        for name, side in drawn.items():
            draw_if_asked(pictures_for(name, draw, len(drawn)), side.layout, side.graph)
        if draw and not drawn:
            note("there is no counterexample to draw")
        raise Exit(EXIT_FOR_VERDICT[result.verdict])


def _lines(result: "ReductionTest", up_to: int) -> list[str]:
    tested = f"tested  {result.tested:,} of {counted(result.sources, 'source')} with up to "
    tested += f"{counted(up_to, 'vertex')}; {result.with_layout:,} of them have a layout"
    tested += f" ({result.seconds:.1f} s)"
    if (found := result.counterexample) is not None:
        sides = [*_side("source", found.source), *_side("target", found.target)]
        return [f"refuted: {found.reason}", tested, *sides]
    lines = ["holds on the graphs tried" if result.verdict == "holds" else "unknown", tested]
    if result.undecided:
        lines.append(f"{counted(result.undecided, 'source')} ran out of --time-for-each")
    if result.tested and result.with_layout in (0, result.tested):
        lines.append("All had the same answer, so the other direction was never tested.")
    return [*lines, "Samples prove nothing: they can only refute a reduction."]


def _side(name: str, side: "Side") -> list[str]:
    graph = side.graph
    size = f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}"
    answer = "not solved" if side.status == "unknown" else side.status
    head = f"{name}  {size} on {describe_pages(side.kinds)}: {answer}"
    if side.layout is not None:
        return ["", head, layout_text(side.layout)]
    edges = map(spelled_edge, graph.named_edges())
    return ["", head, row_text("edges", edges, graph.m)]
