"""The options that ``gap`` and ``batch gap`` share."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from ..layout.errors import InputError


@dataclass(frozen=True)
class ComparingOptions:
    heuristic: Annotated[
        list[str] | None,
        Option(
            "--heuristic",
            metavar="NAME=WHAT",
            help="Measure your own: NAME=FILE.py:FUNCTION, or NAME=COMMAND, in which {graph}, "
            "{stacks} and {queues} are replaced. May be repeated.",
        ),
    ] = None
    heuristic_time: Annotated[
        float | None,
        Option(
            "--heuristic-time",
            metavar="SECONDS",
            min=0,
            help="For each of your heuristics. Default: they share half of the time limit.",
        ),
    ] = None
    known: Annotated[
        Path | None,
        Option(
            "--known",
            metavar="FOLDER",
            help="Keep the best layouts and bounds here, so that the next pass solves nothing.",
        ),
    ] = None
    solve_orders: Annotated[
        bool,
        Option("--solve-orders", help="On a later pass, still seek the best pages for new orders."),
    ] = False

    def keywords(self) -> dict[str, Any]:
        heuristics: dict[str, str] = {}
        for text in self.heuristic or ():
            name, _, given = (part.strip() for part in text.partition("="))
            if not name or not given:
                raise InputError(
                    f"--heuristic needs NAME=FILE.py:FUNCTION or NAME=COMMAND, not {text!r}"
                )
            if name in heuristics:
                raise InputError(f"two heuristics have the name {name!r}")
            heuristics[name] = given
        return {
            "heuristics": heuristics,
            "heuristic_time": self.heuristic_time,
            "known": self.known,
            "solve_orders": self.solve_orders,
        }
