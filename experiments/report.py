"""Tables and figures from the rows of batches."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..drawing.saving import svg_of
from ..formats.files.text import Notify, warn
from ..layout.errors import InputError
from ..layout.model import FORMAT
from ..layout.saving import check_writable, saving
from .reporting import answers, document, gaps, pictures
from .reporting.rows import Run, read_runs
from .runner.journal import journal_path
from .runner.tables import csv_lines

SUFFIXES = (".html", ".md", ".tex", ".csv", ".pdf", ".png")

Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


@dataclass(frozen=True)
class ReportResult:
    """The ``files`` sum up so many ``rows``, each of which is about one graph."""

    rows: int
    files: tuple[Path, ...]

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, "rows": self.rows, "files": [str(path) for path in self.files]}


def report(rows: Paths, output: Paths, *, notify: Notify = warn) -> ReportResult:
    """Sum up the files of ``rows`` that batches wrote, in one ``output`` file or in several.

    Its suffix chooses the content. ``.html`` is a page with all tables, figures and drawings,
    ``.md`` and ``.tex`` have the tables, and ``.pdf`` and ``.png`` the figures and drawings.
    ``.csv`` has a row for each graph, or for gaps one for each graph and heuristic.
    """
    sources, files = _listed(rows), _listed(output)
    for path in files:
        if path.suffix.lower() not in SUFFIXES:
            raise InputError(f"cannot write {path}: its name must end in {', '.join(SUFFIXES)}")
        is_input = os.path.realpath(path) in map(os.path.realpath, sources)
        if is_input or journal_path(path).exists():
            raise InputError(f"{path} holds the rows of a batch; give the report another name")
        check_writable(path)
    runs = [run for path in sources for run in read_runs(path, notify)]
    if not runs:
        raise InputError(f"there are no rows in {', '.join(map(str, sources)) or 'no files'}")
    write_report(runs, files)
    return ReportResult(len(runs), tuple(files))


def write_report(runs: Sequence[Run], files: Iterable[Path]) -> None:
    groups: dict[tuple[str, str], list[Run]] = {}
    for run in runs:
        groups.setdefault((run.command, run.setting), []).append(run)
    for path in files:
        content = _content(list(groups.values()), path.suffix.lower())
        with saving(path) as file:
            file.write(content)


def _content(groups: list[list[Run]], suffix: str) -> bytes:
    makers = [(gaps if runs[0].command == "gap" else answers, runs) for runs in groups]
    if suffix == ".csv":
        rows = [row for maker, runs in makers for row in maker.tidy(runs)]
        columns = list(dict.fromkeys(key for row in rows for key in row))
        return csv_lines([dict(zip(columns, columns, strict=True)), *rows], columns)
    sections = [maker.section(runs) for maker, runs in makers]
    if suffix in (".md", ".tex"):
        lines = (document.markdown if suffix == ".md" else document.latex)(sections)
        return "\n".join([*lines, ""]).encode()
    texts = [cell for one in sections for table in one.tables for row in table.rows for cell in row]
    with pictures.styled([*texts, *(section.title for section in sections)]):
        if suffix == ".html":
            page = document.html(sections, pictures.as_svg, lambda layout: svg_of(layout).encode())
            return "\n".join([*page, ""]).encode()
        if not any(section.plots for section in sections):
            raise InputError("no heuristic was measured, so there is nothing to plot")
        return (pictures.as_pdf if suffix == ".pdf" else pictures.as_png)(sections)


def _listed(paths: Paths) -> list[Path]:
    return [Path(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
