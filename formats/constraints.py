"""Constraint files: one constraint a line, or a GraphML file from the Tübingen editor."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from ..layout.constraints import Constraint
from ..layout.constraints.terms import validated
from ..layout.errors import InputError
from ..layout.graph import GraphLike, Node
from ..layout.pages import MAX_PAGES, Kinds
from ..layout.saving import save_text
from .files.names import VertexNames
from .files.streams import Source
from .files.text import Notify, Text, read_text, warn, with_plain_line_ends
from .rule_grammar import parse_rule


def read_problem(
    path: Source, graph: GraphLike | None = None, *, notify: Notify = warn
) -> tuple[Kinds | None, tuple[Constraint, ...]]:
    """The pages that a file asks for, if it is the editor's and has any, and its constraints.

    With ``graph``, names become its nodes, and a vertex or edge that it lacks is an error.
    """
    text = read_text(path, notify)
    names = None if graph is None else VertexNames(graph)
    if text.content.lstrip().startswith("<"):
        from .tuebingen import editor_problem

        kinds, located = editor_problem(text, names)
    else:
        kinds, located = None, _located_rules(text, names)
    if not located:
        notify(f"{text.name} holds no constraint")
    return kinds, _checked(text, located, names)


def read_constraints(
    path: Source, graph: GraphLike | None = None, *, notify: Notify = warn
) -> tuple[Constraint, ...]:
    """The constraints of a file. Vertices are strings, or the nodes of ``graph`` if it is given."""
    return read_problem(path, graph, notify=notify)[1]


def parse_constraints(text: str, graph: GraphLike | None = None) -> tuple[Constraint, ...]:
    """Read constraints from a string, one a line.

    >>> [str(rule) for rule in parse_constraints("first(a)  # the root\\nnot on_queue(a--b)")]
    ['first(a)', 'not on_pages(a--b, queue)']
    """
    lines = Text("constraints", with_plain_line_ends(text.removeprefix("\ufeff")))
    names = None if graph is None else VertexNames(graph)
    return _checked(lines, _located_rules(lines, names), names)


def write_constraints(constraints: Constraint | Iterable[Constraint], path: Source) -> None:
    rules = [constraints] if isinstance(constraints, Constraint) else constraints
    save_text(path, "".join(f"{rule}\n" for rule in rules))


def _located_rules(text: Text, names: VertexNames | None) -> list[tuple[int, Constraint]]:
    warned: list[str] = []

    def vertex_called(line: int, name: str) -> Node:
        if names is None:
            return name
        vertex = names.vertex(name)
        if not warned and (confusion := names.confusion(name)):
            warned.append(name)
            text.note(line, confusion)
        return vertex

    located = []
    for number, line in text.lines():
        try:
            rule = parse_rule(line, partial(vertex_called, number))
        except InputError as error:
            raise text.error(number, error) from None
        if rule is not None:
            located.append((number, rule))
    return located


def _checked(
    text: Text, located: list[tuple[int, Constraint]], names: VertexNames | None
) -> tuple[Constraint, ...]:
    """Check against the graph while the line is known. Which pages exist is not known yet."""
    if names is not None:
        for line, rule in located:
            try:
                validated(rule, names.graph, _pages_for(rule))
            except InputError as error:
                raise text.error(line, error) from None
    return tuple(rule for _, rule in located)


def _pages_for(rule: Constraint) -> Kinds:
    """Just enough pages for every name in ``rule`` to mean one."""
    kinds: list[str] = []
    for page in {page for part in rule.walk() for page in part.pages}:
        kind = page.rstrip("0123456789")
        kinds += [kind] * min(int(page[len(kind) :][:5] or 0), MAX_PAGES)
    return tuple(kinds)
