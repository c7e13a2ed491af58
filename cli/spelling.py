"""Rules, vertices and edges that are typed as the value of an option."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from ..layout.constraints import Constraint
from ..layout.constraints.terms import validated
from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from .question import Asked


def rules_in(texts: Iterable[str] | None, flag: str, asked: Asked) -> list[Constraint]:
    """One rule for each text."""
    from ..formats.files.names import VertexNames
    from ..formats.rule_grammar import parse_rule

    rules: list[Constraint] = []
    for text in texts or ():
        with _naming(flag, text):
            if (rule := parse_rule(text, VertexNames(asked.graph).vertex)) is None:
                raise InputError("expected a rule, such as before(a, b)")
            rules += validated(rule, asked.graph, asked.kinds)
    return rules


def listed_in(texts: Iterable[str] | None, flag: str, graph: IndexedGraph) -> list[Any]:
    """The edges of ``--edges``, or the vertices of another flag."""
    from ..formats.files.names import VertexNames
    from ..formats.rule_grammar import parse_list

    members, of = [], "edges" if flag == "--edges" else "vertices"
    for text in texts or ():
        with _naming(flag, text):
            members += parse_list(text, of, VertexNames(graph).vertex)
    return members


@contextmanager
def _naming(flag: str, text: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{flag} {text[:60] + '…' * (len(text) > 60)!r}: {error}") from None
