"""What the page can call. Each call takes a JSON object and returns one."""

import secrets
import threading
from base64 import b64encode
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from ..formats.detection import FORMATS
from ..formats.files.names import VertexNames
from ..formats.problems import SavedProblem, decoded_problem
from ..instances.named import FAMILIES, NAMES
from ..layout.errors import InputError, one_of
from ..layout.pages import KINDS, noun_of, page_kinds
from ..solver.number import AXES
from . import exports, limits, rules, sources, view
from .answers import Request
from .arranging import arranged
from .building import built, constructions
from .drafts import completed, received
from .errands import errand
from .questions import QUESTIONS
from .running import Run

T = TypeVar("T")
Json = dict[str, Any]

WAIT_SECONDS = 0.2  # for the end of a run, before the page is told how it stands
KEPT_RUNS = 8  # that have ended, for other tabs to fetch their results


def _field(body: Json, key: str, kind: type[T]) -> T:
    if not isinstance(value := body.get(key), kind):
        raise InputError(f"the request needs {key!r}, of type {kind.__name__}")
    return value


def _problem(body: Json) -> SavedProblem:
    return received(body.get("problem"))


def _opened(problem: SavedProblem, remarks: list[str]) -> Json:
    """A saved answer leaves the problem, and is dropped if the question was edited by hand."""
    saved = problem.answer
    is_current = saved and saved.question == exports.digest(problem, saved.job)
    return {
        "problem": replace(problem, answer=None).to_json(),
        "answer": saved._asdict() if saved and is_current else None,
        "remarks": remarks,
    }


class Calls:
    """The page keeps the problem. The server keeps only the last runs, of which one is at work."""

    def __init__(self, first: SavedProblem, jobs: int | None) -> None:
        self._first, self._jobs, self._launch = first, jobs, secrets.token_hex(8)
        self._runs: list[Run] = []
        self._starting = threading.Lock()
        calls = (
            self.start,
            self.view,
            self.rule,
            self.suggest,
            self.rename,
            self.named,
            self.build,
        )
        more = (self.arrange, self.export, self.command, self.ask, self.poll, self.cancel)
        self.by_name: dict[str, Callable[[Json], Json]] = {c.__name__: c for c in (*calls, *more)}

    def start(self, body: Json) -> Json:
        return {
            "launch": self._launch,
            **_opened(self._first, []),
            "kinds": [[kind, noun_of(kind)] for kind in KINDS],
            "numbers": list(AXES),
            "rules": rules.glossary(),
            "graphs": [[name, FAMILIES[name][2] if name in FAMILIES else ""] for name in NAMES],
            "constructions": constructions(),
            "formats": list(FORMATS),
            "limits": {
                "vertices": limits.MAX_VERTICES,
                "edges": limits.MAX_EDGES,
                "pages": limits.MAX_PAGES,
                "upload": limits.MAX_UPLOAD,
            },
        }

    def view(self, body: Json) -> Json:
        return view.view(_problem(body))

    def rule(self, body: Json) -> Json:
        problem = _problem(body)
        return view.standing(problem, _field(body, "line", str), VertexNames(problem.graph))

    def suggest(self, body: Json) -> Json:
        vertices, edges = _field(body, "vertices", list), _field(body, "edges", list)
        pairs = [tuple(edge) if isinstance(edge, list) else edge for edge in edges]
        return {"rules": rules.suggestions(decoded_problem(body.get("problem")), vertices, pairs)}

    def rename(self, body: Json) -> Json:
        old, new = _field(body, "old", str), _field(body, "new", str)
        return _opened(completed(rules.renamed(_problem(body), old, new)), [])

    def upload(self, content: bytes, query: dict[str, str]) -> Json:
        reading, kinds = sources.Reading.of(query), page_kinds(pages=query.get("pages") or None)
        return _opened(*errand(sources.uploaded, content, query.get("name", ""), reading, kinds))

    def named(self, body: Json) -> Json:
        kinds = page_kinds(pages=body.get("pages"))
        return _opened(*errand(sources.named, _field(body, "name", str), kinds))

    def build(self, body: Json) -> Json:
        words = (_field(body, "operation", str), _field(body, "other", str))
        return _opened(*errand(built, _problem(body), *words, _field(body, "options", dict)))

    def arrange(self, body: Json) -> Json:
        return _opened(errand(arranged, _problem(body)), [])

    def export(self, body: Json) -> Json:
        problem, ending = _problem(body), _field(body, "ending", str)
        content = errand(exports.exported, problem, ending, _field(body, "shown", dict))
        return {"name": exports.file_name(problem, ending), "base64": b64encode(content).decode()}

    def command(self, body: Json) -> Json:
        line, file = errand(exports.command, _problem(body), self._request(body))
        return {"line": line, "file": file}

    def ask(self, body: Json) -> Json:
        problem, request = _problem(body), self._request(body)
        with self._starting:
            for earlier in self._runs:
                earlier.cancel()
            self._runs = [*self._runs[-KEPT_RUNS:], run := Run(problem, request)]
            return run.to_json()

    def poll(self, body: Json) -> Json:
        run = self._run_called(body)
        run.wait(WAIT_SECONDS)
        return run.to_json()

    def cancel(self, body: Json) -> Json:
        run = self._run_called(body)
        run.cancel()
        return run.to_json()

    def close(self) -> None:
        for run in self._runs:
            run.cancel(keeping=False)

    def _run_called(self, body: Json) -> Run:
        for run in self._runs:
            if run.id == body.get("id"):
                return run
        raise InputError("this run has given way to later ones")

    def _request(self, body: Json) -> Request:
        job, seconds = _field(body, "job", str), body.get("seconds")
        kind = body.get("kind", "stack")
        one_of(job, QUESTIONS, "question")
        one_of(kind, AXES, "kind of number")
        if not isinstance(seconds, int | float) or not 0 < seconds <= limits.MAX_RUN_SECONDS:
            raise InputError(f"the time limit is from 0 to {limits.MAX_RUN_SECONDS:,} seconds")
        return Request(job, seconds, kind, self._jobs, bool(body.get("up_to_symmetry")))
