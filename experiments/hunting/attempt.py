"""One attempt: grow a graph until it has no layout, and then shrink it while it has none."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import chain, takewhile
from math import log
from random import Random
from time import monotonic
from typing import NamedTuple

from ...layout.constraints import Constraint
from ...layout.model import Layout
from ...layout.pages import Kinds
from ...runtime.deadline import Deadline
from ...solver.portfolio.settings import Settings
from ...solver.problem.question import Question
from ...solver.recognition.decide import decide
from ...solver.recognition.engines import Deciding
from .classes import Graph, GraphClass, graph_of
from .guidance import Room
from .moves import Move, flips, growing, own_moves, shrinking
from .symmetric import Rotation, all_round
from .tuning import (
    FRESH_LAYOUTS,
    HUB_WEIGHTS,
    MOST_CHANGES,
    NOISE,
    ON_EDGES,
    POLE_DEGREES,
    POOL,
    QUICK_SHARE,
    RING_HUB_WEIGHTS,
    UNDECIDED_STEPS,
)


class Target(NamedTuple):
    """What is sought: a member of the class without a layout on these pages, under these rules."""

    members: GraphClass
    kinds: Kinds
    rules: tuple[Constraint, ...]


@dataclass
class Attempt:
    """It can be pickled between two steps. ``refuted`` says that ``graph`` has no layout."""

    target: Target
    graph: Graph
    random: Random
    budget: float
    most_vertices: int
    refuted: bool = False
    rotation: Rotation | None = None  # that each move keeps, while the graph grows
    origin: str = ""
    is_over: bool = False
    counts: Counter[str] = field(default_factory=Counter)  # of graphs, by status
    undecided: int = 0
    tightest: tuple[float, Graph] | None = None  # with the seconds that it took
    _rooms: list[Room] = field(default_factory=list)
    _futile: set[Move] = field(default_factory=set)  # they left the class, or gave a layout

    def __post_init__(self) -> None:
        self.hub_weight = self.random.uniform(*RING_HUB_WEIGHTS if self.rotation else HUB_WEIGHTS)
        self.pole_degree = self.random.uniform(*POLE_DEGREES)
        # New vertices on edges alone become twins, whose symmetry makes a refutation short.
        shapes = self.target.members.shapes
        on_edges = self.rotation and "edge" in shapes and self.random.random() < ON_EDGES
        self.shapes = ("edge",) if on_edges else shapes

    def step(self) -> None:
        if self.refuted:
            self._shrink()
        else:
            self._grow()

    def shake(self) -> None:
        """Change a counterexample at random, so that it can grow into another one."""
        members = self.target.members
        for _ in range(self.random.randint(1, MOST_CHANGES)):
            sideways = [] if members.moves or self.random.random() < 0.5 else [*flips(self.graph)]
            moves = sideways or self._smaller()
            changed = (move.applied(self.graph) for move in self.random.sample(moves, len(moves)))
            self.graph = next((graph for graph in changed if graph in members), self.graph)

    def _ask(self, graph: Graph, is_thorough: bool = True) -> tuple[str, Layout | None]:
        """The vertices are shuffled, so that each layout is another one."""
        shuffled = graph_of(self.random.sample(list(graph), len(graph)), graph.edges)
        question = Question.of(shuffled, self.target.kinds, None, self.target.rules)
        settings = Settings(seed=self.random.getrandbits(20), budget=self.budget * QUICK_SHARE)
        problem, unlimited = question.problem, Deadline.after(None)
        answer = decide(problem, settings, unlimited)
        if answer.status == "unknown" and is_thorough:
            # Most layouts are found at once. So this may be a no, which the learner finds soonest.
            engine = "learning" if Deciding(problem, settings).may_learn else "auto"
            answer = decide(
                problem, replace(settings, engine=engine, budget=self.budget), unlimited
            )
        return answer.status, answer.placement and question.certified(answer.placement)

    def _grow(self) -> None:
        """Decide the graph. Unless it is refuted, make the move that its layouts resist most."""
        started = monotonic()
        status, layout = self._ask(self.graph)
        self.counts[status] += 1
        if status == "no":
            self.refuted = True
            return
        if self.tightest is None or monotonic() - started > self.tightest[0]:
            self.tightest = (monotonic() - started, self.graph)
        self.undecided += status == "unknown"
        more = (self._ask(self.graph, is_thorough=False)[1] for _ in range(1, FRESH_LAYOUTS))
        found = takewhile(bool, chain([layout], more))
        self._rooms = [*self._rooms, *(Room(it) for it in found if it)][-POOL:]
        self.is_over = self.undecided >= UNDECIDED_STEPS or not self._enlarge()

    def _enlarge(self) -> bool:
        members = self.target.members
        if members.moves:
            moves = [it for it in own_moves(self.graph, members) if it.added and not it.deleted]
        else:
            moves = list(growing(self.graph, self.shapes))
        for move in sorted(moves, key=self._rating):
            # A move that leaves the class is taken to do so in all larger graphs too.
            key = move._replace(
                added=tuple((u, v if v in self.graph else -1) for u, v in move.added)
            )
            if key not in self._futile:
                whole, rotation = all_round(move, self.rotation) if self.rotation else (move, None)
                if (grown := whole.applied(self.graph)) in members:
                    self.graph, self.rotation = grown, rotation
                    return len(grown) <= self.most_vertices
                self._futile.add(key)
        return False

    def _rating(self, move: Move) -> tuple[bool, float]:
        """The share of the known layouts that survive it, less a bonus for staying near the hubs.
        Without that, the graph would grow long and thin, and always have another layout. A move
        that cuts an edge comes last, since it may also allow new layouts."""
        old = [u for u, _ in move.added if u in self.graph]
        rooms = [room for room in self._rooms if all(u in room.position for u in old)]
        surviving = (sum(room.takes(move) for room in rooms) + 0.5) / (len(rooms) + 1)
        is_pole = [self.rotation is not None and self.rotation[u] == u for u in old]
        degrees = [
            self.pole_degree if pole else self.graph.degree[u]
            for u, pole in zip(old, is_pole, strict=True)
        ]
        hubs = sum(log(max(1, degree)) for degree in degrees[:3]) / 3
        return bool(move.cut), surviving - self.hub_weight * hubs + NOISE * self.random.random()

    def _shrink(self) -> None:
        """Try the next smaller member. A move that has failed once is not tried again."""
        for move in self._smaller():
            if move not in self._futile:
                self._futile.add(move)
                if (smaller := move.applied(self.graph)) in self.target.members:
                    status, _ = self._ask(smaller)
                    self.counts[status] += 1
                    self.graph = smaller if status == "no" else self.graph
                    return
        self.is_over = True

    def _smaller(self) -> list[Move]:
        """Vertices of low degree go first."""
        graph, members = self.graph, self.target.members
        own = [move for move in own_moves(graph, members) if move.deleted] if members.moves else []
        vertices = sorted(graph, key=lambda vertex: graph.degree[vertex] + self.random.random())
        return own or [move for v in vertices for move in shrinking(graph, v, members)]
