"""One question for every graph of a family."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, BinaryIO

from ..formats.detection import COMPRESSED, format_named
from ..formats.files.text import Notify, TableOptions, warn
from ..formats.writing import HOLD_MANY, output_format
from ..heuristics.table import ORDERS
from ..layout.constraints import Constraint, all_of
from ..layout.errors import InputError, one_of, whole_number
from ..layout.model import FORMAT
from ..layout.pages import Kinds, PagesByKind, page_kinds, pages_called
from ..runtime.deadline import Deadline
from .comparing import Comparing
from .runner.job import ERROR, UNKNOWN, Item
from .runner.journal import describe_differences, journal_path, read_history
from .runner.run import Destination, Tally, run
from .solving import COMMANDS, PAPER, Solving
from .sources import checked_inputs, is_reference, items_of

# What a retry must repeat.
QUESTION = ("command", "stacks", "queues", "pages", "kind", "order", "constraints")


@dataclass(frozen=True)
class BatchResult:
    """How many graphs ended how. ``resumed`` of them were finished by an earlier run.

    check answers ``yes`` or ``no``; the other commands count a proven optimum as ``solved``, and
    constraints that nothing meets as ``no``.
    ``complete`` is false if the run stopped at the first no. On ``failed_heuristics`` of the graphs
    of this run, one of the user's heuristics gave no layout.
    """

    graphs: int
    yes: int
    no: int
    solved: int
    unknown: int
    errors: int
    resumed: int
    complete: bool
    seconds: float
    failed_heuristics: int = 0

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self), "seconds": round(self.seconds, 3)}


def batch(
    command: str,
    inputs: Any,
    output: str | os.PathLike[str] | BinaryIO | None = None,
    *,
    stacks: int = 0,
    queues: int = 0,
    deques: int = 0,
    riques: int = 0,
    pages: PagesByKind | None = None,
    kind: str | None = None,
    order: str | None = None,
    constraints: Constraint | Iterable[Constraint] = (),
    engine: str | None = None,
    heuristics: Mapping[str, Any] | None = None,
    heuristic_time: float | None = None,
    known: str | os.PathLike[str] | None = None,
    solve_orders: bool = False,
    time_limit: float | None = None,
    seed: int = 0,
    format: str | None = None,
    header: bool | None = None,
    columns: Sequence[int | str] | None = None,
    only_no: bool = False,
    noes: str | os.PathLike[str] | None = None,
    stop_at_first: bool = False,
    retry: str | os.PathLike[str] | None = None,
    layouts: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[Tally], None] | None = None,
    notify: Notify = warn,
) -> BatchResult:
    """Run ``check``, ``number``, ``minimize`` or ``gap`` on every graph of ``inputs``.

    ``inputs`` are files, folders, ``-`` for standard input, built-in names or networkx graphs.
    Each graph gets ``time_limit`` seconds, one core, and a row in ``output``: CSV if the name ends
    in ``.csv``, else JSON Lines. Given a path, the same call resumes an interrupted run.

    ``constraints`` name vertices as text. A graph that lacks one of them gets an error row.

    For check, ``only_no`` drops the other rows, ``noes`` names a file for the graphs without a
    layout, and ``stop_at_first`` ends the run at one. ``retry`` names the output of an earlier run
    on the same inputs, and keeps only the graphs that ended there as unknown or as an error.

    For gap, ``heuristics``, ``heuristic_time``, ``known`` and ``solve_orders`` are as in that
    function. The input ``reference`` is the reference set, which needs no solving.

    >>> result = batch("check", ["K6", "K7"], stacks=1, queues=1, jobs=1)
    >>> result.yes, result.no
    (1, 1)
    """
    kinds, rules = (
        page_kinds(stacks, queues, deques, riques, pages=pages),
        all_of(constraints).parts,
    )
    kind = "stack" if command == "number" and kind is None else kind
    _check_question(command, kinds, kind, order, rules)
    if command != "check" and (only_no or noes is not None or stop_at_first):
        raise InputError(f"only check has noes to keep, write or stop at; {command} has none")
    Deadline.after(time_limit)
    limit = None if time_limit in (None, float("inf")) else float(time_limit or 0)
    format = None if format is None else format_named(format)
    rows = Path(output) if isinstance(output, str | os.PathLike) else output
    graphs = None if noes is None else Path(noes)
    outputs = _output_files(rows, graphs)
    is_csv = isinstance(rows, Path) and rows.suffix.lower() == ".csv"
    inputs = checked_inputs(inputs, outputs)
    only_reference = isinstance(inputs, Collection) and all(map(is_reference, inputs))
    if order == PAPER and not only_reference:
        raise InputError(f"only the graphs of the reference set have the order {PAPER}")
    comparing = None
    if command == "gap":
        comparing = Comparing.of(
            kinds, heuristics or {}, heuristic_time, known, solve_orders, is_csv, only_reference
        )
    elif heuristics or heuristic_time is not None or known is not None or solve_orders:
        raise InputError(f"only gap measures heuristics and keeps known results, not {command}")
    job = Solving(
        command=command,
        kinds=kinds,
        constraints=tuple(map(str, rules)),
        kind=kind,
        order=order,
        engine=engine,
        seconds=limit,
        seed=whole_number(seed, "the seed"),
        only_no=bool(only_no),
        layouts=bool(layouts),
        noes_format=None if graphs is None else _noes_format(graphs),
        comparing=comparing,
    )
    parameters = {**job.parameters, "format": format, "retry": retry is not None}
    if graphs is not None:
        parameters["noes"] = os.path.relpath(graphs, outputs[0].parent)
    written = [*outputs, *([] if known is None else [Path(known)])]
    items = items_of(inputs, kinds, format, written, notify, TableOptions.of(header, columns))
    if retry is not None:
        items = _unanswered(items, Path(retry), outputs, parameters)
    tally = run(
        job,
        items,
        Destination(rows, job.columns if is_csv else None, graphs),
        parameters,
        jobs=jobs,
        scheduler=scheduler,
        stop_at="no" if stop_at_first else None,
        progress=progress,
    )
    yes, no, solved, unknown, errors = (
        tally.counts.get(status, 0) for status in ("yes", "no", "solved", UNKNOWN, ERROR)
    )
    return BatchResult(
        tally.total,
        yes,
        no,
        solved,
        unknown,
        errors,
        tally.resumed,
        tally.complete,
        tally.seconds,
        tally.flawed,
    )


def _check_question(
    command: str, kinds: Kinds, kind: str | None, order: str | None, rules: Iterable[Constraint]
) -> None:
    """What every graph would fail on."""
    one_of(command, COMMANDS, "job")
    if command == "number" and kinds:
        raise InputError("number takes a kind, such as stack or queue, and no page counts")
    if command != "number" and kind is not None:
        raise InputError(f"only number takes a kind; {command} takes stacks and queues")
    if order is not None:
        one_of(order, (*ORDERS, PAPER), "order in a batch")
    for part in all_of(rules).walk() if command != "number" else ():
        pages_called(part.pages, kinds)


def _output_files(rows: object, graphs: Path | None) -> list[Path]:
    if not isinstance(rows, Path):
        if graphs is not None:
            raise InputError(
                "a file of noes needs a file for the results too (-o), to be resumable"
            )
        return []
    files = [rows, journal_path(rows), *filter(None, [graphs])]
    if len({os.path.realpath(path) for path in files}) < len(files):
        raise InputError(f"{graphs} cannot hold both the noes and the results")
    for path in files:
        if path.suffix.lower() in COMPRESSED:
            raise InputError(f"cannot append to the compressed file {path}; compress it afterwards")
    return files


def _noes_format(path: Path) -> str:
    if (format := output_format(path)) not in HOLD_MANY:
        raise InputError(f"{path} can hold only one graph; end its name in .g6, .s6, .dot or .json")
    return format


def _unanswered(
    items: Iterator[Item], earlier: Path, outputs: list[Path], parameters: dict[str, Any]
) -> Iterator[Item]:
    if outputs and os.path.realpath(earlier) == os.path.realpath(outputs[0]):
        raise InputError(f"a retry leaves {earlier} as it is, so it needs another output")
    then, history = read_history(earlier)
    asked = ({key: values.get(key) for key in QUESTION} for values in (then, parameters))
    if differences := describe_differences(*asked):
        raise InputError(f"{earlier} answers another question ({differences})")
    return history.unanswered(items)
