"""``linlay experiment``"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...layout.pages import counted
from .. import options
from ..output import report
from ..sweeps import showing_progress


def command(
    study: Annotated[
        str, Argument(metavar="[STUDY]", help="heuristics (the paper's experiment) or gaps.")
    ] = "heuristics",
    folder: Annotated[
        Path, Option("-o", "--output", metavar="FOLDER", help="For the table and the figures.")
    ] = Path("experiment"),
    full: Annotated[bool, Option("--full", help="Run at full size; this takes minutes.")] = False,
    samples: Annotated[
        int | None,
        Option("--samples", metavar="N", min=1, help="Graphs for each class and size."),
    ] = None,
    seed: options.Seed = 0,
    jobs: options.Jobs = None,
    scheduler: options.Scheduler = None,
    as_json: options.Json = False,
) -> None:
    """Compare the heuristics on random graphs, and draw the figures. The same command resumes."""
    from ...experiments.experiment import experiment

    with showing_progress() as progress:
        result = experiment(
            folder,
            study,
            full=full,
            samples=samples,
            seed=seed,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    text = f"{counted(result.graphs, 'graph')} ({result.seconds:.1f} s)"
    if result.resumed:
        text += f"; {result.resumed:,} from an earlier run"
    report(
        result.to_json(), "\n".join(map(str, (text, result.table, *result.files))), as_json, None
    )
