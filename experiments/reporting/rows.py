"""Reading back the rows of batches and of the gap study, and single results."""

import csv
import io
import json
import os
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...formats.files.text import Notify, read_text
from ...layout.errors import InputError
from ...layout.pages import describe_pages, page_kinds
from ..runner.job import Row
from ..runner.journal import read_history
from ..runner.tables import FORMULA_STARTS

BOUNDS = ("value", "lower_bound", "upper_bound", "conflicts", "best")
NUMBERS = ("index", "place", "vertices", "edges", "seconds", *BOUNDS)
JSON_CELLS = (*NUMBERS, "optimal", "heuristics", "layout", "pairs", "undecided")
COMMAND_KEYS = {"best": "gap", "value": "number", "conflicts": "minimize", "status": "check"}
MAX_SINGLE_CLASSES = 6  # beyond so many files with one graph each, their folder is the class


@dataclass(frozen=True)
class Run:
    """One graph of one batch. Runs of equal ``command`` and ``setting`` are summed up."""

    file: str
    command: str
    setting: str  # the pages, the order and the constraints, in words
    kind: str  # the class of the graph
    row: Row

    @property
    def graph(self) -> tuple[Any, ...]:
        """What tells the graph in another run over the same input."""
        keys = ("source", "place", "vertices", "edges", "graph6")
        return tuple(self.row.get(key) for key in keys)

    @property
    def name(self) -> str:
        place = self.row.get("place")
        return str(self.row["source"]) + (f", at {place}" if place else "")


def read_runs(path: str | os.PathLike[str], notify: Notify) -> list[Run]:
    text = read_text(path, notify)
    content, parameters = text.content.lstrip(), Row()
    with suppress(InputError):
        parameters, history = read_history(Path(path))
        if not history.complete:
            notify(f"the batch that wrote {text.name} has not reached the end of its input")
    try:
        is_json = content.startswith("{")
        rows = list(_json_rows(content, text.name, notify) if is_json else _csv_rows(content))
        if rows and "order_best" in rows[0]:
            return _study_runs(rows, text.name)
        rows = [_checked(row, text.name) for row in rows]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, csv.Error) as error:
        cause = f"it has no {error}" if isinstance(error, KeyError) else str(error)
        raise InputError(f"{text.name} does not hold the rows of a batch: {cause}") from None
    if parameters.get("only_no"):
        notify(f"{text.name} was written with --only-no, so the report counts only the noes")
    # A row that failed has no layout to tell its pages, and takes those of the one before it.
    runs, classes = [], _classes([row["source"] for row in rows])
    setting = next(filter(None, (_setting(row, parameters) for row in rows)), "")
    for row in rows:
        command = next(name for key, name in COMMAND_KEYS.items() if key in row)
        setting = _setting(row, parameters) or setting
        runs.append(Run(text.name, command, setting, classes[row["source"]], row))
    return runs


def _json_rows(content: str, name: str, notify: Notify) -> Iterator[Row]:
    decoder, at, space = json.JSONDecoder(), 0, re.compile(r"\s*")
    while at < len(content):
        try:
            row, end = decoder.raw_decode(content, at)
        except ValueError:
            if not at or "\n" in content[at:].rstrip():
                raise
            notify(f"the last row of {name} is cut off, and is left out")
            return
        yield row
        at = found.end() if (found := space.match(content, end)) else end


def _csv_rows(content: str) -> Iterator[Row]:
    """One for each graph, even where the file has one for each graph and heuristic."""
    csv.field_size_limit(max(csv.field_size_limit(), min(len(content), 2**31 - 1)))
    delimiter = max(",;\t", key=content.partition("\n")[0].count)
    seen = set()
    for cells in csv.DictReader(io.StringIO(content, newline=""), delimiter=delimiter):
        if None in cells or None in cells.values():
            if any(str(cell).strip() for cell in cells.values() if cell):
                raise ValueError("a row has more or fewer cells than the header")
            continue
        row: Row = {key.strip().lower(): cell.strip() or None for key, cell in cells.items()}
        if not any(row.values()) or ("heuristic" in row and (row["index"], row["source"]) in seen):
            continue
        seen.add((row.get("index"), row.get("source")))
        for key, cell in row.items():
            if cell is not None and key in JSON_CELLS:
                is_plain = key in (*NUMBERS, "optimal")  # as a spreadsheet may have saved it
                row[key] = json.loads(cell.lower().replace(",", ".") if is_plain else cell)
            elif cell is not None and cell[0] == "'" and cell[1:].startswith(FORMULA_STARTS):
                row[key] = cell[1:]
        yield row


def _checked(row: Row, name: str) -> Row:
    """A single result gets the keys that a batch adds."""
    if not {"seconds"} <= row.keys() or not row.keys() & COMMAND_KEYS:
        raise ValueError("it lacks the keys of check, number, minimize and gap")
    if (row.get("format") or 1) > 1:
        raise ValueError("it was written by a later version of linlay")
    if "source" not in row:
        layout = row.get("layout") or {}
        edges = sum(len(page["edges"]) for page in layout.get("pages", ()))
        sizes = {"vertices": len(layout["order"]), "edges": edges} if layout else {}
        row = row | {"source": name, **sizes}
        if "optimal" in row or "value" in row:
            row["status"] = (
                "solved" if row.get("optimal", row.get("value") is not None) else "unknown"
            )
    if row.get("undecided"):  # earlier releases called these solved
        row["status"] = "unknown"
    numbers = [row.get(key) for key in NUMBERS]
    for entry in row.get("heuristics") or ():
        numbers += [entry["conflicts"], entry.get("seconds"), *(entry["assignment_loss"] or ())]
        figures = (row["best"], row["lower_bound"], row["edges"], entry["assignment_loss"])
        if entry["conflicts"] is not None and (None in figures or len(figures[3]) != 2):
            raise ValueError("a heuristic has conflicts, but no bounds to compare them with")
        entry["name"] = str(entry["name"])
    for value in numbers:
        if value is not None and not (isinstance(value, int | float) and 0 <= value < 2**63):
            raise ValueError(f"{value!r} stands where a number belongs")
    return row | {"source": str(row["source"]), "status": str(row["status"])}


def _setting(row: Row, parameters: Row) -> str:
    """From the batch's journal, or else as far as the row tells."""
    if "value" in row:
        kind = parameters.get("kind") or row.get("kind")
        words = [f"{kind} number" if kind else ""]
    elif "stacks" in parameters:
        counts = parameters["stacks"], parameters["queues"]
        words = [describe_pages(page_kinds(*counts) + page_kinds(pages=parameters.get("pages")))]
    else:
        kinds = row.get("pages") or [p["kind"] for p in (row.get("layout") or {}).get("pages", ())]
        words = [describe_pages(tuple(map(str, kinds))) if kinds else ""]
    if parameters.get("order"):
        words.append(f"fixed order ({parameters['order']})")
    elif words[0] and any(entry["name"] == "stack-queue" for entry in row.get("heuristics") or ()):
        words.append("fixed order")
    if rules := parameters.get("constraints") or row.get("constraints"):
        words.append(f"under {'; '.join(map(str, rules))}")
    return ", ".join(filter(None, words))


def _classes(sources: list[str]) -> dict[str, str]:
    """The name of a graph's file, without the numbers that follow a dash or an underscore."""
    paths = {source: Path(source.replace("\\", "/")) for source in sources}
    names = {
        source: re.sub(r"(?<=.)([-_ ]\d+)+$", "", path.name.partition(".")[0]) or source
        for source, path in paths.items()
    }
    sizes = Counter(names[source] for source in sources)
    is_plain = len(sizes) > MAX_SINGLE_CLASSES and max(sizes.values()) == 1
    if is_plain and not any(re.search(r"[-_ ]\d+$", path.stem) for path in paths.values()):
        return {source: path.parent.name or "graphs" for source, path in paths.items()}
    return names


def _study_runs(cells: list[Row], name: str) -> list[Run]:
    """The study has a row for each graph and page assignment, on the paper's order."""
    runs: dict[tuple[str, str], Run] = {}
    for one in cells:
        pages = describe_pages(page_kinds(int(one.get("stacks", 1)), int(one.get("queues", 1))))
        source = f"{one['class']}-{one['vertices']}-{one['sample']}"
        row = {key: one[key] for key in ("vertices", "edges", "best", "lower_bound")}
        status = "solved" if row["best"] == row["lower_bound"] else "unknown"
        row |= {"source": source, "status": status, "heuristics": []}
        run = Run(name, "gap", f"{pages}, with the paper's order heuristics", one["class"], row)
        loss = [one["conflicts"] - int(one[key]) for key in ("order_best", "order_bound")]
        runs.setdefault((pages, source), run).row["heuristics"].append(
            {"name": one["assign"], "conflicts": one["conflicts"], "assignment_loss": loss}
        )
    return list(runs.values())
