"""``linlay report``"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ...layout.pages import counted
from .. import options
from ..output import note
from ..output import report as show


def command(
    rows: Annotated[
        list[str], Argument(metavar="ROWS", help="What batches wrote: .jsonl or .csv files.")
    ],
    output: Annotated[
        list[Path],
        Option(
            "-o",
            "--output",
            metavar="FILE",
            help="A page (.html), tables (.md, .tex), figures (.pdf, .png) or tidy rows (.csv). "
            "May be repeated.",
        ),
    ],
    as_json: options.Json = False,
) -> None:
    """Turn the rows of batches into tables and figures.

    Example: linlay report rows.jsonl -o report.html -o tables.tex
    """
    from ...experiments.report import report

    result = report(rows, output, notify=note)
    text = f"{counted(result.rows, 'row')} summed up in {', '.join(map(str, result.files))}"
    show(result.to_json(), text, as_json, None)
