"""The job of a batch: solve one graph, and say so in a row."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cache
from importlib import import_module
from inspect import signature
from math import inf
from time import monotonic
from typing import Any

from ..formats.constraints import parse_constraints
from ..formats.reading import Record
from ..formats.writing import graph_text
from ..heuristics.heuristic import vertex_order
from ..instances.named import multipartite
from ..instances.reference import Instance
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from ..layout.model import FORMAT
from ..layout.pages import QUEUE, STACK, Kinds
from ..runtime.deadline import Deadline
from ..runtime.race import in_children, streamed
from .comparing import HEURISTIC_COLUMNS, Comparing
from .runner.job import UNKNOWN, Item, Outcome, Row
from .sources import Reference, Unreadable

PAPER = "paper"  # the order that is stored with a graph of the reference set
LAST_STEPS_SECONDS = 4.0  # after the time limit, for a last heuristic and for the checker
SMALL, SHORT_TRY_SECONDS = 300, 0.15  # edges, and the time of a first try without a child
STAYS_WARM_SECONDS = 5.0  # for which an idle child is sure to be kept
MAX_GRAPH6 = 100  # vertices up to which a row spells out its graph

# The module of each command's function, and the keys of its result that become CSV columns.
COMMANDS = {
    "check": ("check", ()),
    "number": ("number", ("value", "lower_bound", "upper_bound")),
    "minimize": ("minimize", ("conflicts", "lower_bound", "optimal")),
    "gap": ("gap", ("best", "lower_bound", "optimal", "heuristics")),
}
SHARED_COLUMNS = ("index", "source", "place", "graph6", "vertices", "edges", "status", "reason")


@dataclass(frozen=True)
class Solving:
    """A row's status is ``yes`` or ``no`` for check, else ``solved``; or ``unknown``, ``error``."""

    command: str
    kinds: Kinds
    constraints: tuple[str, ...]  # as in a file
    kind: str | None
    order: str | None
    engine: str | None
    seconds: float | None  # the time limit of each graph
    seed: int
    only_no: bool
    layouts: bool
    noes_format: str | None
    comparing: Comparing | None = None  # for gap

    @property
    def time_limit(self) -> float | None:
        """For the runner. The command keeps its own limit, so this only catches what hangs."""
        if self.seconds is None:
            return None
        more = 0.0 if self.comparing is None else self.comparing.most_seconds(self.seconds)
        return self.seconds + LAST_STEPS_SECONDS + more

    @property
    def parameters(self) -> dict[str, Any]:
        """As the journal holds them: other kinds of page and constraints only if there are any."""
        values, counts = {f.name: getattr(self, f.name) for f in fields(self)}, Counter(self.kinds)
        del values["kinds"], values["constraints"], values["comparing"]
        values["time_limit"] = values.pop("seconds")
        values |= {"stacks": counts.pop(STACK, 0), "queues": counts.pop(QUEUE, 0)}
        rare = {"pages": dict(counts), "constraints": self.constraints}
        rare |= self.comparing.parameters if self.comparing else {}
        return values | {name: value for name, value in rare.items() if value}

    @property
    def columns(self) -> tuple[str, ...]:
        layout = ("layout",) if self.layouts else ()
        mixed = ("pairs", "undecided") if self.kind == "mixed" else ()
        each = HEURISTIC_COLUMNS if self.comparing and self.comparing.row_for_each else ()
        return (*SHARED_COLUMNS, *COMMANDS[self.command][1], *mixed, "seconds", *layout, *each)

    @property
    def bare(self) -> "Solving":
        """Without all that belongs to particular graphs, or to the user."""
        order = "input" if self.order == PAPER else self.order
        return replace(self, constraints=(), order=order, comparing=None)

    @property
    def expects_solving(self) -> bool:
        return self.comparing is None or self.comparing.expects_solving

    def prepare(self) -> None:
        if self.expects_solving:
            _warm_up(self.bare)
            if self.seconds is not None and self.command == "gap":
                _ENGINE_PROCESS.warm_up(self.bare, None)

    def run(self, item: Item) -> Outcome:
        record, instance = item.payload, None
        if isinstance(record, Unreadable):
            raise InputError(record.reason)
        if isinstance(record, Reference):
            record, instance = record
        deadline, graph = Deadline.after(self.seconds), record.load()
        answer = self.answer(graph, deadline, instance)
        status = _status(self.command, answer)
        written = ""
        if status == "no" and self.noes_format is not None:
            written = graph_text(graph, self.noes_format)
        if self.only_no and status != "no":
            return Outcome(status, ())
        row = _identity(item, graph) | answer | {"status": status}
        row["seconds"] = round(answer["seconds"], 4)
        if not self.layouts:
            row.pop("layout", None)
        rows = [row] if self.comparing is None else self.comparing.rows(row, self.layouts)
        flawed = any(entry["error"] for entry in answer.get("heuristics", ()))
        return Outcome(status, rows, written.encode(), flawed)

    def failed(self, item: Item, status: str, reason: str) -> Outcome:
        engine = ("engine",) if self.command in ("check", "minimize") else ()
        row = dict.fromkeys(("format", *self.columns, *engine)) | _identity(item, None)
        return Outcome(status, [] if self.only_no else [row | {"status": status, "reason": reason}])

    def answer(self, graph: IndexedGraph, deadline: Deadline, instance: Instance | None) -> Row:
        """As for a single command, the engines run in a process that is killed at the time limit.
        This one then still has the bounds and the layouts that they had reported. Most small
        graphs need less time than that detour takes, so they have a short try without it."""
        if self.seconds is None:
            return self.solve(graph, deadline, instance) | {"seconds": deadline.elapsed}
        if self.command != "gap" and graph.m <= SMALL:
            answer = self.solve(graph, deadline.within(SHORT_TRY_SECONDS), instance)
            if deadline.expired or _status(self.command, answer) != UNKNOWN:
                return answer | {"seconds": deadline.elapsed}
        left, spent = deadline.remaining, deadline.elapsed
        if self.expects_solving:
            _ENGINE_PROCESS.warm_up(self.bare, LAST_STEPS_SECONDS / 2)
        with in_children():
            answer = self.solve(graph, rest := Deadline.after(left), instance)
        if self.command == "gap" or _status(self.command, answer) == UNKNOWN:
            _ENGINE_PROCESS.warmed = -inf  # it may have been killed
        return answer | {"seconds": spent + rest.elapsed}

    def solve(
        self, graph: IndexedGraph, deadline: Deadline, instance: Instance | None = None
    ) -> Row:
        function = _function(self.command)
        options: dict[str, Any] = {"seed": self.seed, "jobs": 1}
        if self.engine is not None:
            options["engine"] = self.engine
        if self.order == PAPER:
            if instance is None:
                raise InputError(f"only the graphs of the reference set have the order {PAPER}")
            options["order"] = instance.paper.order
        elif self.order is not None:
            options["order"] = vertex_order(
                graph,
                self.order,
                stacks=self.kinds.count(STACK),
                queues=self.kinds.count(QUEUE),
                seed=self.seed,
            )
        options["time_limit"] = None if self.seconds is None else deadline.remaining
        if self.comparing is not None:
            options |= self.comparing.options(instance, self.seconds)
        if self.constraints:
            options["constraints"] = parse_constraints("\n".join(self.constraints), graph)
        options |= {"kind": self.kind} if self.command == "number" else {"pages": self.kinds}
        answer: Row = function(graph, **options).to_json()
        return answer


@dataclass
class _EngineProcess:
    """Starting it would use up a short time limit, so it is started before the clock is."""

    warmed: float = -inf

    def warm_up(self, job: Solving, seconds: float | None) -> None:
        if monotonic() - self.warmed > STAYS_WARM_SECONDS:
            with in_children():
                list(streamed([(_warming_up, job)], Deadline.after(seconds)))
            self.warmed = monotonic()


_ENGINE_PROCESS = _EngineProcess()


def _warming_up(job: Solving) -> Iterator[None]:
    _warm_up(job)
    if job.command == "gap" or (job.command == "minimize" and job.order is not None):
        from ..solver.comparison.optima import load_engines

        yield from load_engines()


@cache
def _function(command: str) -> Any:
    return getattr(import_module(f"..solver.{COMMANDS[command][0]}", __package__), command)


@cache
def _warm_up(job: Solving) -> None:
    """A small graph pays for the imports, and finds any argument that every graph would fail on."""
    if job.engine is not None and "engine" not in signature(_function(job.command)).parameters:
        raise InputError(f"{job.command} has no choice of engine")
    job.solve(multipartite(2, 3), Deadline.after(60))
    if job.seconds is not None:
        from ..solver.compile import compile_kernels

        # A child that is killed while it compiles would leave the cache empty for the next one.
        compile_kernels(optimising=job.command != "check" or job.order is not None)


def _status(command: str, answer: Row) -> str:
    if command == "check":
        return str(answer["status"])
    if answer.get("status") == "infeasible":
        return "no"
    if command == "number":  # the mixed number also lists pairs of stacks and queues
        return "solved" if answer["value"] is not None and not answer.get("undecided") else UNKNOWN
    return "solved" if answer["optimal"] else UNKNOWN


def _identity(item: Item, graph: IndexedGraph | None) -> Row:
    """Without ``graph``, the record is not decoded: that may be what failed."""
    record = item.payload.record if isinstance(item.payload, Reference) else item.payload
    content = record.content if isinstance(record, Record) else None
    graph = content if isinstance(content, IndexedGraph) else graph
    graph6 = None
    if isinstance(content, bytes) and record.format == "graph6":
        graph6 = content.decode("latin-1") if len(content) <= MAX_GRAPH6**2 // 12 else None
    elif graph is not None and graph.n <= MAX_GRAPH6:
        graph6 = graph_text(graph, "graph6").strip()
    return {
        "format": FORMAT,
        "index": item.number,
        "source": record.source,
        "place": None if content is None else record.place,
        "graph6": graph6,
        "vertices": None if graph is None else graph.n,
        "edges": None if graph is None else graph.m,
    }
