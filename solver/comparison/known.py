"""The best known layout and bound of each question, kept in a folder from run to run.

Each question has a JSON file. The file spells its question out, and counts only if that is the one
that is asked. Its layout goes through the checker whenever it is read. Its bound cannot be checked,
so a checksum covers the file. A file is replaced in one step and under a lock, so neither a kill
nor a second run loses anything.
"""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...formats.layouts import decoded_layout
from ...instances.reference import Instance
from ...layout.errors import EngineError, InputError
from ...layout.graph import Node
from ...layout.model import Layout, Placement
from ...layout.pages import page_kinds
from ...layout.saving import save_text
from ...layout.verification import verify
from ...runtime.notes import note_once
from ..problem.question import Question

VERSION = 1
FOR_EVER = 1e9  # seconds; JSON has no infinity
NO_BOUND = "no layout has fewer than none"

Spine = tuple[Node, ...]
Document = dict[str, Any]


@dataclass(frozen=True)
class Optimum:
    """It lies from ``lower_bound`` to the ``conflicts`` of ``layout``, if there is one.

    ``seconds`` were spent on it in all, and ``time_limit`` is the longest that it has had in full.
    """

    conflicts: int | None = None
    layout: Layout | None = None
    lower_bound: int = 0
    reason: str = NO_BOUND
    seconds: float = 0.0
    time_limit: float = 0.0

    @property
    def proven(self) -> bool:
        return self.conflicts == self.lower_bound

    @property
    def was_tried(self) -> bool:
        return bool(self.seconds or self.time_limit)

    def has_had(self, seconds: float) -> bool:
        return self.time_limit > 0 and self.time_limit >= min(seconds, FOR_EVER)

    def improved(self, other: Optimum) -> Optimum:
        """Both must be about the same question."""
        upper = min(self, other, key=lambda one: (one.conflicts is None, one.conflicts or 0))
        lower = max(self, other, key=lambda one: one.lower_bound)
        if upper.conflicts is not None and upper.conflicts < lower.lower_bound:
            raise EngineError("a lower bound exceeds the conflicts of a layout")
        return replace(
            upper,
            lower_bound=lower.lower_bound,
            reason=lower.reason,
            seconds=self.seconds + other.seconds,
            time_limit=min(FOR_EVER, max(self.time_limit, other.time_limit)),
        )


@dataclass(frozen=True)
class KnownResults:
    """A ``folder``, if there is one, and the ``shipped`` files of a reference graph, by digest."""

    folder: Path | None = None
    shipped: Mapping[str, Document] = field(default_factory=dict)

    @classmethod
    def at(cls, folder: str | os.PathLike[str] | None) -> KnownResults:
        if folder is None:
            return cls()
        try:
            Path(folder).mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot use {folder} as a folder: {error.strerror}") from None
        if not os.access(folder, os.W_OK):
            raise InputError(f"cannot write to {folder}: permission denied")
        return cls(Path(folder).absolute())

    def with_reference(self, instance: Instance) -> KnownResults:
        """Its two questions count as having had all the time that one could give them."""
        graph, kinds = instance.graph, page_kinds(instance.stacks, instance.queues)
        question, shipped = Question.of(graph, kinds), {}
        for spine, found in ((None, instance.free), (tuple(instance.paper.order), instance.paper)):
            layout = Placement(found.order, found.pages).to_layout(graph, kinds)
            optimum = Optimum(found.conflicts, layout, found.lower_bound, found.reason, 0, FOR_EVER)
            asked = _spelled_out(question, spine)
            shipped[_digest(asked)] = _document(asked, optimum)
        return replace(self, shipped=shipped)

    def read(self, question: Question, spine: Spine | None) -> Optimum:
        """For the graph, pages and constraints of ``question``, in the order ``spine`` or any."""
        if self.folder is None and not self.shipped:
            return Optimum()
        asked = _spelled_out(question, spine)
        stored, shipped = self._stored(asked, question, spine), self.shipped.get(_digest(asked))
        return stored.improved(_decoded(shipped, asked, question, spine)) if shipped else stored

    def improve(self, question: Question, spine: Spine | None, found: Optimum) -> None:
        if self.folder is None:
            return
        asked = _spelled_out(question, spine)
        with _locked(self.folder):
            stored = self._stored(asked, question, spine)
            if (better := stored.improved(found)) != stored:
                text = json.dumps(_document(asked, better)) + "\n"
                save_text(self.folder / f"{_digest(asked)}.json", text)

    def _stored(self, asked: Document, question: Question, spine: Spine | None) -> Optimum:
        if self.folder is None:
            return Optimum()
        path = self.folder / f"{_digest(asked)}.json"
        try:
            document = json.loads(path.read_bytes())
            if not (is_newer := document["format"] > VERSION):
                return _decoded(document, asked, question, spine)
        except FileNotFoundError:
            return Optimum()
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            note_once(str(path), f"{path} is damaged or was edited, so it is solved afresh")
            return Optimum()
        assert is_newer
        raise InputError(f"{path} was written by a later version of linlay; upgrade to use it")


def _spelled_out(question: Question, spine: Spine | None) -> Document:
    """All that the optimum depends on, whatever the order of the lines in the graph's file."""
    graph = question.graph
    names = [str(node) for node in graph.nodes]
    if len(set(names)) < graph.n:
        raise InputError("two vertices have the same name as text, so results cannot be kept")
    asked: Document = {
        "vertices": sorted(names),
        "edges": sorted(sorted((names[u], names[v])) for u, v in graph.edges),
        "pages": list(question.problem.kinds),
        "order": None if spine is None else [str(node) for node in spine],
        "constraints": [str(rule) for rule in question.constraints],
    }
    if question.constraints:  # some of them speak of directions
        arcs = (*graph.arcs, *((v, v) for v in graph.directed_loops))
        asked["arcs"] = sorted([names[u], names[v]] for u, v in arcs)
        asked["as_written"] = sorted([names[u], names[v]] for u, v in graph.edges)
    return asked


def _document(asked: Document, optimum: Optimum) -> Document:
    document = {
        "format": VERSION,
        "conflicts": optimum.conflicts,
        "lower_bound": optimum.lower_bound,
        "reason": optimum.reason,
        "seconds": round(optimum.seconds, 3),
        "time_limit": optimum.time_limit,
        "question": asked,
        "layout": optimum.layout and optimum.layout.to_json(),
    }
    return document | {"checksum": _digest(document)}


def _decoded(
    document: Document, asked: Document, question: Question, spine: Spine | None
) -> Optimum:
    content = {key: value for key, value in document.items() if key != "checksum"}
    if document["checksum"] != _digest(content) or document["question"] != asked:
        raise ValueError("it is not the file that was written for this question")
    conflicts, layout, bound = None, None, document["lower_bound"]
    if document["layout"] is not None:
        nodes = {str(node): node for node in question.graph.nodes}
        layout = decoded_layout(document["layout"], nodes)
        report = verify(question.graph, layout, question.constraints)
        fits = layout.kinds == question.problem.kinds and spine in (None, layout.order)
        if report.faults or not fits or (conflicts := report.conflicts) < bound:
            raise ValueError("the checker rejects its layout")
    seconds, time_limit = document["seconds"], document["time_limit"]
    return Optimum(conflicts, layout, bound, document["reason"], seconds, time_limit)


def _digest(document: Document) -> str:
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()[:32]


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    from filelock import FileLock

    try:
        folder.mkdir(parents=True, exist_ok=True)  # on a cluster, this may be another machine
        with FileLock(folder / ".lock"):
            yield
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {error.strerror}") from None
