"""Why there is no layout: a part of the graph, with the rules and pins that it needs."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from ..formats.problems import SavedProblem
from ..layout.constraints import Constraint
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from ..layout.pages import counted
from ..runtime.deadline import Deadline
from .answers import Condition, Request, conditions_of, order_pin

FIRST_SLICE = 4.0  # seconds after which the page first gets what is left; each slice doubles
NAMED = 6  # conditions that the text spells out


class Part(NamedTuple):
    """A subgraph and conditions that have no layout."""

    problem: SavedProblem
    graph: IndexedGraph
    conditions: list[Condition]

    @property
    def terms(self) -> dict[str, Any]:
        order = self.problem.order and [v for v in self.problem.order if v in self.graph.index]
        rules = [each.constraint for each in self.conditions]
        return {"pages": self.problem.kinds, "order": order, "constraints": rules}


def obstructions(problem: SavedProblem, request: Request, spent: float) -> Iterator[dict[str, Any]]:
    """Ever smaller ones, so that a cancel keeps the last. The no itself took ``spent`` seconds."""
    from ..solver.explain import explain

    deadline, seconds = Deadline.after(request.seconds), max(FIRST_SLICE, 3 * spent)
    part = Part(problem, problem.graph, list(conditions_of(problem)))
    with suppress(InputError):  # forward() cannot be asked of a part that has lost all its arcs
        while not deadline.expired:
            limit, seconds = min(seconds, deadline.remaining), 2 * seconds
            found = explain(part.graph, **part.terms, time_limit=limit, jobs=request.jobs)
            if found.subgraph is None:
                if seconds > 2 * request.seconds:
                    return
                continue
            by_rule = {each.constraint: each for each in reversed(part.conditions)}
            part = Part(problem, found.subgraph, [by_rule[rule] for rule in found.constraints])
            if found.out_of_time:
                yield _described(part, False, "")
                continue
            looser, is_decided = _with_fewer_pinned(part, deadline, request.jobs)
            if looser is part:
                reason = found.reason if is_decided else ""
                yield _described(part, found.minimal and is_decided, reason)
                return
            yield _described(part := looser, False, "")


def _with_fewer_pinned(part: Part, deadline: Deadline, jobs: int | None) -> tuple[Part, bool]:
    """The pinned order is one rule to ``explain``, so its vertices are tried here. The second
    result says whether each trial had an answer."""
    from ..solver.check import check

    others = [each for each in part.conditions if each.key != "pinned_vertices"]
    row = [v for each in part.conditions if each.key == "pinned_vertices" for v in each.subjects]
    edgeless = [v for v in row if not part.graph.neighbours[part.graph.index[v]]]
    is_decided = True
    for trial in filter(None, [edgeless, *([vertex] for vertex in row)]):
        if 1 < len(rest := [vertex for vertex in row if vertex not in trial]) < len(row):
            looser = part._replace(conditions=[*others, order_pin(rest)])
            found = check(part.graph, **looser.terms, time_limit=deadline.remaining, jobs=jobs)
            is_decided &= found.status != "unknown"
            if found.status == "no":
                part, row = looser, rest
    return part, is_decided


def _described(part: Part, is_minimal: bool, reason: str) -> dict[str, Any]:
    """``reason`` is that of ``explain``, if the shrinking came to its end."""
    graph, conditions = part.graph, part.conditions
    rules = [each.constraint for each in conditions if each.key == "rules"]
    size = f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}"
    words = [each.words for each in conditions]
    if len(words) > NAMED:
        words[NAMED - 1 :] = [f"{len(words) - NAMED + 1} more, marked on the page"]
    size += f", with {'; '.join(words)}" * bool(words)
    parts = "edge, rule or pin" if words else "edge"
    if is_minimal and _all_was_tried(part, rules):
        text = f"Minimal obstruction: {size}. Without any one {parts} there is a layout."
    else:
        text = f"Obstruction, perhaps not minimal: {size}." + f" Here {reason}." * bool(reason)
    keys = ("rules", "pinned_vertices", "pinned_places", "pinned_edges")
    return {
        "vertices": list(graph.nodes),
        "edges": graph.named_edges(),
        "constraints": list(map(str, rules)),
        "text": text,
        **{key: [s for c in conditions if c.key == key for s in c.subjects] for key in keys},
    }


def _all_was_tried(part: Part, rules: list[Constraint]) -> bool:
    """``explain`` does not try to delete an edge that a constraint names, and not always a vertex
    without edges. A pinned edge is needed all the same, since its pin is."""
    terms = [term for rule in rules for each in rule.walk() for term in each.edges]
    named = {vertex for each in part.conditions for vertex in each.constraint.vertices()}
    edgeless = {node for v, node in enumerate(part.graph.nodes) if not part.graph.neighbours[v]}
    return edgeless <= named and not any(isinstance(term, tuple) for term in terms)
