"""The graphs of a batch: from files, folders, standard input, built-in names or networkx."""

import os
import sys
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from ..formats.files.streams import source_name
from ..formats.files.text import Notify, TableOptions
from ..formats.reading import Record, iter_records
from ..instances.named import named_indexed
from ..instances.reference import Instance, reference_set
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph, as_indexed, from_library
from ..layout.pages import Kinds, page_kinds
from .runner.job import Item
from .runner.journal import journal_path

# What a folder of graphs also tends to hold.
NOTES = ("readme", "sources", "license", "licence", "copying", "changelog")
OTHER_SUFFIXES = (".md", ".journal", ".pdf", ".png", ".svg", ".html", ".tex", ".log")
REFERENCE = "reference"  # the input that stands for the reference set


class Reference(NamedTuple):
    """A graph of the reference set, with what is known about it."""

    record: Record
    instance: Instance


Reader = Callable[[str], Iterator[Record]]


class Unreadable(NamedTuple):
    """Stands for a file, or the rest of one, that cannot be split into graphs."""

    source: str
    reason: str


def is_reference(source: object) -> bool:
    """``reference``, or a part such as ``reference/delaunay-100``. A file of that name wins."""
    if not isinstance(source, str):
        return False
    return source.partition("/")[0] == REFERENCE and not os.path.lexists(REFERENCE)


def checked_inputs(inputs: Any, outputs: Collection[Path]) -> Iterable[Any]:
    """One input, or several. A misspelt name stops a batch before it starts."""
    if _is_path(inputs) or hasattr(inputs, "is_directed") or hasattr(inputs, "nodes"):
        inputs = [inputs]
    if not isinstance(inputs, Iterable):
        raise InputError(f"expected paths or graphs, not {type(inputs).__name__}")
    written = {os.path.realpath(path) for path in outputs}
    for source in filter(_is_path, inputs if isinstance(inputs, Collection) else ()):
        name = os.fspath(source)
        if name != "-" and os.path.realpath(name) in written:
            raise InputError(f"{name} cannot be both an input and an output")
        if is_reference(source):
            if not _reference_graphs(name, ()):
                known = ", ".join(sorted({one.name.split("-")[0] for one in reference_set()}))
                raise InputError(f"{name}: the reference set has no such graph, only {known}")
        elif name != "-" and not os.path.lexists(name) and named_indexed(name) is None:
            raise InputError(f"{name}: there is no such file or folder, nor a built-in graph")
    return inputs


def items_of(
    inputs: Iterable[Any],
    kinds: Kinds,
    format: str | None,
    outputs: Collection[Path],
    notify: Notify,
    options: TableOptions,
) -> Iterator[Item]:
    """A payload is a ``Record``, ``Reference`` or ``Unreadable``. ``outputs`` are never read."""
    # Python aborts if it closes standard input on exit while a thread is waiting for it. A
    # reference from that thread keeps it open.
    _kept_open = sys.stdin
    read = partial(iter_records, format=format, notify=notify, options=options)
    numbers, written = count(), {os.path.realpath(path) for path in outputs}
    for place, source in enumerate(inputs):
        if is_reference(source):
            for found in _reference_graphs(source, kinds):
                yield Item.of(next(numbers), found, found.record.digest_bytes)
            continue
        if not _is_path(source):
            # A journal knows the graph by what networkx holds, wherever that was read from.
            bare = source if isinstance(source, IndexedGraph) else from_library(source)
            digest = _in_memory(place, bare).digest_bytes
            yield Item.of(next(numbers), _in_memory(place, as_indexed(source)), digest)
            continue
        if os.fspath(source) != "-" and os.path.isdir(source):
            records = _folder(os.fspath(source), read, written, notify)
        else:
            records = _named_or_file(os.fspath(source), read)
        for record in records:
            content = record.digest_bytes if isinstance(record, Record) else b"\0unreadable"
            yield Item.of(next(numbers), record, content)


def _reference_graphs(source: str, kinds: Kinds) -> list[Reference]:
    """Planted graphs depend on the pages. Pages that the set lacks get the graphs of its first."""
    every, part = reference_set(), source.partition("/")[2]
    stored = [(one.stacks, one.queues) for one in every]
    pages = next((pair for pair in stored if page_kinds(*pair) == kinds), stored[0])
    return [
        Reference(Record("", f"{REFERENCE}/{one.name}", 0, one.graph), one)
        for one in every
        if (one.stacks, one.queues) == pages and (not part or f"{one.name}-".startswith(f"{part}-"))
    ]


def _in_memory(place: int, graph: IndexedGraph) -> Record:
    return Record(
        "", "memory", place, replace(graph, nodes=tuple(map(str, graph.nodes)), labels={})
    )


def _is_path(source: object) -> bool:
    return isinstance(source, str | os.PathLike)


def _named_or_file(name: str, read: Reader) -> Iterator[Record | Unreadable]:
    try:
        if not os.path.lexists(name) and (graph := named_indexed(name)) is not None:
            yield Record("", name, 0, graph)
        else:
            yield from read(name)
    except InputError as error:
        yield Unreadable(source_name(name), str(error))


def _folder(
    folder: str, read: Reader, written: set[str], notify: Notify
) -> Iterator[Record | Unreadable]:
    """Every file at any depth, sorted by name. Links to folders are not followed."""
    try:
        paths = [Path(folder, name) for name in sorted(os.listdir(folder))]
    except OSError as error:
        yield Unreadable(folder, f"cannot read {folder}: {error.strerror}")
        return
    for path in paths:
        if path.name.startswith(".") or os.path.realpath(path) in written:
            continue
        if path.is_dir() and not path.is_symlink():
            yield from _folder(str(path), read, written, notify)
        elif _holds_no_graph(path):
            notify(f"skipped {path}")
        else:
            yield from _named_or_file(str(path), read)


def _holds_no_graph(path: Path) -> bool:
    return (
        path.stem.lower() in NOTES
        or path.suffix.lower() in OTHER_SUFFIXES
        or os.path.exists(journal_path(path))
        or (path.exists() and not path.is_file())
    )
