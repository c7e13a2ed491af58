"""Deleting constraints, edges and vertices from a no, for as long as it stays one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from math import inf

from ...layout.constraints.terms import Constraint
from ...layout.constraints.traits import BOTH
from ...layout.graph import IndexedGraph
from ...layout.growth import renumbered
from ...runtime.deadline import Deadline
from ..portfolio.settings import Settings
from ..problem.numbered import Answer
from ..problem.question import Question
from .decide import decide
from .tuning import FIRST_BUDGET, FOCUSING, LARGE_GRAPH, PATIENCE


@dataclass(frozen=True)
class Vertex:
    number: int


Item = int | Vertex | Constraint  # a plain number is an edge


class Shrinker:
    """Edges and vertices go only if no layout can break the remaining rules by losing them. So the
    part that is left is a reason for the no of the whole."""

    def __init__(self, question: Question, settings: Settings, deadline: Deadline) -> None:
        self.whole, self.settings, self.deadline = question, settings, deadline
        graph = question.graph
        self.edges = renumbered(graph, graph.peeling).old_edges
        self.vertices = list(question.problem.order or range(graph.n))
        self.rules = list(dict.fromkeys(question.constraints))

    def narrow(self, witness: Sequence[int] | None, budget: float = FIRST_BUDGET) -> bool:
        """Keep only what a refutation used. Under rules the solver has to agree, since a rule may
        say something else about the smaller graph."""
        graph, inside = self.whole.graph, set(witness or ())
        if not (inside and self.may_delete_edges):
            return False
        outside = {e for e in self.edges if not inside.issuperset(graph.edges[e])}
        outside -= self.named_edges()
        if outside and not self.rules:
            self.edges = [edge for edge in self.edges if edge not in outside]
            self._drop_unused()
            return True
        return bool(outside) and self._delete(set(outside), FOCUSING * budget) == "no"

    def focus(self, budget: float) -> None:
        """Look for a small obstruction where the local search fails. Deleting edges from a large
        graph would ask many questions that are as hard as the first."""
        search = replace(self.settings, engine="subgraphs", workers=1, budget=FOCUSING * budget)
        while self._is_large() and self.narrow(self._decide(search).witness, budget):
            pass

    def _is_large(self) -> bool:
        is_free = self.whole.problem.order is None and self.may_delete_edges
        return is_free and len(self.vertices) - len(self.isolated()) >= LARGE_GRAPH

    def run(self) -> bool:
        """True if every part that may go was tried."""
        finished = self.shrink(list(self.rules))
        if self.may_delete_edges:
            named = self.named_edges()
            finished &= self.shrink([edge for edge in self.edges if edge not in named])
        self._drop_unused()
        if self.rules and self.may_delete_vertices:  # it can be what keeps two others apart
            finished &= self.shrink([Vertex(vertex) for vertex in self.isolated()])
        return finished

    @property
    def may_delete_edges(self) -> bool:
        return all(map(_survives_deletion, self.rules))

    @property
    def may_delete_vertices(self) -> bool:
        return self.may_delete_edges and all(
            _survives_deletion(rule, of_a_vertex=True) for rule in self.rules
        )

    def named_edges(self) -> set[int]:
        graph = self.whole.graph
        terms = [term for rule in self.rules for part in rule.walk() for term in part.edges]
        pairs = [term for term in terms if isinstance(term, tuple)]
        return {graph.edge_index[graph.index[u], graph.index[v]] for u, v in pairs}

    def isolated(self) -> list[int]:
        """The vertices that have no edge left, and that no rule names."""
        graph = self.whole.graph
        used = {v for edge in self.edges for v in graph.edges[edge]}
        used |= {graph.index[node] for rule in self.rules for node in rule.vertices()}
        return [vertex for vertex in self.vertices if vertex not in used]

    def shrink(self, items: list[Item]) -> bool:
        """Delete what can be, the sparse outskirts first. True if every item was decided.

        A run of items that cannot go is halved. Hard questions wait for a larger budget, by when
        easier deletions may have made them easy too.
        """
        budget: float = FIRST_BUDGET
        while items and budget < inf and not self.deadline.expired:
            self.focus(budget)
            budget = inf if len(items) == 1 else budget
            items = self._round(items, budget)
            budget *= 4
        return not items

    def _round(self, items: list[Item], budget: float) -> list[Item]:
        """The items that this budget leaves undecided."""
        runs, undecided, failures = [items], list[Item](), 0
        while runs and failures < PATIENCE and not self.deadline.expired:
            if run := self._present(runs.pop()):
                status = self._delete(set(run), budget)
                failures = failures + 1 if status == "unknown" else 0
                if status != "no" and len(run) > 1:
                    runs += [run[: len(run) // 2], run[len(run) // 2 :]]
                elif status == "unknown":
                    undecided[:0] = run
        return self._present([*chain.from_iterable(runs), *undecided])

    def _present(self, items: list[Item]) -> list[Item]:
        """Without the edges that ``narrow`` has deleted meanwhile."""
        edges = set(self.edges)
        return [item for item in items if not isinstance(item, int) or item in edges]

    def _delete(self, items: set[Item], budget: float) -> str:
        before = self.vertices, self.edges, self.rules
        self.vertices = [vertex for vertex in self.vertices if Vertex(vertex) not in items]
        self.edges = [edge for edge in self.edges if edge not in items]
        self.rules = [rule for rule in self.rules if rule not in items]
        self._drop_unused()
        answer = self._decide(replace(self.settings, budget=budget))
        if answer.status == "no":
            self.narrow(answer.witness)
        else:
            self.vertices, self.edges, self.rules = before
        return answer.status

    def _drop_unused(self) -> None:
        """Without rules, a vertex without edges never matters."""
        if not self.rules:
            unused = set(self.isolated())
            self.vertices = [vertex for vertex in self.vertices if vertex not in unused]

    def _decide(self, settings: Settings) -> Answer:
        """About what is left. The witness has vertices of the whole graph."""
        question = self.question()
        answer = decide(question.problem, settings, self.deadline)
        if answer.placement is not None:
            question.certified(answer.placement)
        return answer._replace(witness=[self.vertices[v] for v in answer.witness or ()])

    def question(self) -> Question:
        """What is left. Its vertices stand in the fixed order, if there is one."""
        graph, problem = self.whole.graph, self.whole.problem
        pairs = [graph.edges[edge] for edge in self.edges]
        new = {vertex: number for number, vertex in enumerate(self.vertices)}
        kept = {frozenset(pair) for pair in pairs}
        part = IndexedGraph(
            tuple(graph.nodes[vertex] for vertex in self.vertices),
            tuple((new[u], new[v]) for u, v in pairs),
            tuple((new[u], new[v]) for u, v in graph.arcs if frozenset((u, v)) in kept),
            {node: label for node, label in graph.labels.items() if graph.index[node] in new},
            directed_loops=tuple(new[vertex] for vertex in graph.directed_loops if vertex in new),
            as_written=graph.as_written,
        )
        order = None if problem.order is None else part.nodes
        rules = self.rules if part.arcs + part.directed_loops else map(_undirected, self.rules)
        return Question.of(part, problem.kinds, order, rules)


def _undirected(rule: Constraint) -> Constraint:
    """What the rule says once no directed edge is left."""
    if rule.rule == "forward":
        return Constraint("and")
    return replace(rule, parts=tuple(map(_undirected, rule.parts)))


def _survives_deletion(rule: Constraint, of_a_vertex: bool = False, true: bool = True) -> bool:
    """Whether a layout still meets the rule, or still breaks it, after a deletion."""
    survives = rule.traits.deleting_a_vertex if of_a_vertex else rule.traits.deleting_an_edge
    names_its_edges = all(isinstance(term, tuple) for term in rule.edges)
    if survives == "nothing" or not (true or (survives == BOTH and names_its_edges)):
        return False
    inner = true != (rule.rule in ("not", "at_most"))
    return all(_survives_deletion(part, of_a_vertex, inner) for part in rule.parts)
