"""Arguments and options that several commands share, so that they are spelled alike."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..heuristics.table import ORDERS

Graph = Annotated[
    str,
    Argument(
        metavar="GRAPH",
        help="A file, - for standard input, or a name such as K8, K5,5, Q4 or goldner-harary.",
    ),
]
Format = Annotated[
    str | None,
    Option("--format", metavar="NAME", help="The graph file's format. Default: detect it."),
]
Header = Annotated[
    bool | None,
    Option(
        "--header/--no-header",
        help="Whether the first row of a table of edges holds headings. Default: detect it.",
        show_default=False,
    ),
]
Columns = Annotated[
    str | None,
    Option(
        "--columns",
        metavar="A,B",
        help="The columns with the ends of the edges, by heading or by number from 1.",
    ),
]
Index = Annotated[
    int | None,
    Option("--index", metavar="I", min=0, help="Which graph of a file with several, from 0."),
]
Stacks = Annotated[
    int | None, Option("-s", "--stacks", metavar="N", min=0, help="Number of stack pages.")
]
Queues = Annotated[
    int | None, Option("-q", "--queues", metavar="N", min=0, help="Number of queue pages.")
]
Deques = Annotated[
    int | None, Option("--deques", metavar="N", min=0, help="Number of deque pages.")
]
Riques = Annotated[
    int | None, Option("--riques", metavar="N", min=0, help="Number of rique pages.")
]
Pages = Annotated[
    list[str] | None,
    Option(
        "--pages",
        metavar="KIND=N,…",
        help="Pages by kind, as in stack=2,queue=1. "
        "Also deque, rique, strict, biarc, free, and twist alone.",
    ),
]
Order = Annotated[
    str | None,
    Option(
        "--order",
        metavar="ORDER",
        help=f"Fix the vertex order: {', '.join(ORDERS)}, or a file of vertex names.",
    ),
]
Constraints = Annotated[
    Path | None,
    Option(
        "--constraints", metavar="FILE", help="Side conditions, such as 'first(a)', one a line."
    ),
]
TimeLimit = Annotated[
    float | None,
    Option("--time-limit", metavar="SECONDS", min=0, help="Stop after this much wall-clock time."),
]
Checkpoint = Annotated[
    Path | None,
    Option("--checkpoint", metavar="FILE", help="Keep progress here; the same command resumes."),
]
BoundProofs = Annotated[
    Path | None,
    Option(
        "--proofs",
        metavar="FOLDER",
        help="Write a proof of a lower bound, for audit. It gets half of the time.",
    ),
]
Seed = Annotated[int, Option("--seed", metavar="N", min=0, help="Seed of all random choices.")]
Jobs = Annotated[
    int | None, Option("--jobs", "-j", metavar="N", min=1, help="Cores to use. Default: all.")
]


def _log_to_stderr(asked: bool) -> None:
    if asked:
        import logging

        logging.getLogger("linlay").addHandler(logging.StreamHandler())
        logging.getLogger("linlay").setLevel(logging.INFO)


Verbose = Annotated[
    bool,
    Option("-v", "--verbose", callback=_log_to_stderr, help="Show each engine's time and counts."),
]
Json = Annotated[bool, Option("--json", help="Print the result as one JSON object.")]
Output = Annotated[
    Path | None, Option("-o", "--output", metavar="FILE", help="Save the result as JSON.")
]
Draw = Annotated[
    list[Path] | None,
    Option(
        "--draw",
        metavar="FILE",
        help="Draw the layout: .svg, .pdf, .png, .tex or .html. May be repeated.",
    ),
]
Symmetry = Annotated[
    bool, Option("--symmetry/--no-symmetry", help="Whether to use symmetry breaking.")
]
Scheduler = Annotated[
    str | None,
    Option("--scheduler", metavar="ADDRESS", help="Run on this dask.distributed scheduler."),
]
Lemmas = Annotated[
    list[Path] | None,
    Option(
        "--lemma",
        metavar="FOLDER",
        help="Assume this proof on each copy of its graph. May be repeated.",
    ),
]
Proofs = Annotated[
    Path | None, Option("--proofs", metavar="FOLDER", help="Export proofs there, for audit.")
]
