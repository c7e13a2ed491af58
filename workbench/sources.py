"""Ways to get a problem: an upload or a name. No path ever comes from a request."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ..formats.constraints import read_problem
from ..formats.detection import FORMATS, extension
from ..formats.files.text import NO_OPTIONS, Notify, TableOptions
from ..formats.layouts import read_layout
from ..formats.problems import SavedGraph, SavedProblem
from ..formats.reading import read_indexed
from ..formats.tuebingen import has_editor_problem
from ..instances.named import NAMES, named_indexed
from ..layout.errors import InputError, nearest_match
from ..layout.graph import IndexedGraph
from ..layout.pages import Kinds, counted, page_kinds
from .arranging import arranged
from .drafts import completed
from .limits import require_editable

Opened = tuple[SavedProblem, list[str]]  # with remarks on how it was read

# The readers' messages name options of the commands. These are their fields in the dialog Open.
FIELDS = {
    rf"--format ({'|'.join(FORMATS)})": r"Format “\1”",
    "--format": "the field Format",
    "--header and --columns": "the fields First row and Columns",
    "--header": "First row “headings”",
    "--no-header": "First row “data”",
    r"--columns (\d+,\d+)": r"Columns “\1”",
    "--columns": "the field Columns",
    r"--index (\d+)": r"Index \1",
    "--index": "the field Index",
    "--constraints": "on the command line, --constraints",
}


def ready(problem: SavedProblem, kinds: Kinds = ()) -> SavedProblem:
    """With a layout and with points, and on ``kinds`` unless it has pages of its own."""
    problem = completed(replace(problem, kinds=problem.kinds or kinds))
    return problem if len(problem.points) == problem.graph.n else arranged(problem)


def problem_of(graph: IndexedGraph, name: str, path: str | None, notify: Notify) -> SavedProblem:
    """A graph, with the pages and rules that the Tübingen editor may have saved at ``path``."""
    require_editable(graph)
    problem = SavedProblem(graph, name=re.sub(r"(\.\w+)+$|\n", "", name).strip("-"))
    if path is None or not has_editor_problem(path):
        return problem
    try:
        kinds, rules = read_problem(path, graph, notify=notify)
    except InputError as error:
        notify(f"only the graph was read, not the saved pages and constraints: {error}")
        return problem
    return replace(problem, kinds=kinds or (), rules=tuple(map(str, rules)))


class Reading(NamedTuple):
    """The options of the dialog Open."""

    format: str | None = None
    index_of_graph: int | None = None
    table: TableOptions = NO_OPTIONS

    @classmethod
    def of(cls, fields: Mapping[str, str]) -> "Reading":
        index = fields.get("index", "")
        if index and not (index.isdecimal() and len(index) < 10):
            raise InputError(f"the index of a graph is a whole number from 0, not {index!r}")
        words = [word.strip() for word in fields.get("columns", "").split(",")]
        columns = [int(w) if w.isdecimal() and len(w) < 10 else w for w in words if w]
        header = {"headings": True, "data": False}.get(fields.get("header", ""))
        table = TableOptions.of(header, columns or None)
        return cls(fields.get("format") or None, int(index) if index else None, table)


def uploaded(content: bytes, name: str, reading: Reading, kinds: Kinds) -> Opened:
    """The readers take a file, so it gets one of ours, with an extension from their table."""
    endings = [f".{e}" for known in FORMATS.values() for e in known.extensions]
    ending = next((e for e in endings if e[1:] == extension(name)), "")
    remarks: list[str] = []
    with TemporaryDirectory(prefix="linlay-") as folder:
        path = os.path.join(folder, f"upload{ending}")
        Path(path).write_bytes(content)

        def reworded(message: str) -> str:
            return _with_fields(message).replace(path, name or "the text")

        try:
            problem = _read(path, name, reading, remarks.append)
        except InputError as error:
            raise InputError(reworded(str(error))) from None
    if not name and not reading.format and not problem.kinds:
        _require_graph(problem.graph, content)
    problem.pins()  # one without a place is an error of the file, which a draft would hide
    dropped = ((problem.graph.loops, "loop"), (problem.graph.repeats, "repeated edge"))
    remarks += [f"dropped {counted(count, noun)}" for count, noun in dropped if count]
    return ready(problem, kinds), list(map(reworded, remarks))


def _with_fields(message: str) -> str:
    for option, field in FIELDS.items():
        message = re.sub(rf"(?<![^ (]){option}(?![\w-])", field, message)
    return message


def _require_graph(graph: IndexedGraph, text: bytes) -> None:
    """Nearly any text can be read as some graph, and a clipboard holds all kinds of text."""
    has_names = any(letter.isalnum() for node in graph.nodes for letter in str(node))
    if not graph.m or not has_names or re.fullmatch(rb"\s*\w+://\S*\s*", text):
        raise InputError(
            "the text does not look like a graph with edges; if it is a graph, choose its Format"
        )


def _read(path: str, name: str, reading: Reading, notify: Notify) -> SavedProblem:
    """A saved problem, a graph, or the result of a command, whose layout lists the graph."""
    format, index, table = reading
    try:
        graph = read_indexed(
            path, format=format, index=index, notify=notify, whole=True, options=table
        )
    except InputError as refusal:
        try:
            layout = read_layout(path, notify=notify)
        except InputError:
            raise refusal from None
        if layout.tracks is not None:
            raise
        graph = IndexedGraph.from_edges((e for p in layout.pages for e in p.edges), layout.order)
        problem = problem_of(graph, name, None, notify)
        return replace(problem, kinds=page_kinds(pages=layout.kinds), layout=layout)
    saved = graph.saved if isinstance(graph, SavedGraph) else None
    return saved or problem_of(graph, name, path, notify)


def named(name: str, kinds: Kinds) -> Opened:
    return ready(SavedProblem(built_in(name), name=name.strip()), kinds), []


def built_in(name: str) -> IndexedGraph:
    graph = named_indexed(name.strip())
    if graph is None:
        raise InputError(f"there is no built-in graph {name!r}{nearest_match(name, NAMES)}")
    return graph
