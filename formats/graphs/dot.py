"""Graphviz's DOT language, by recursive descent on the grammar at graphviz.org/doc/info/lang.html.

networkx reads DOT through pydot, and loses the edges inside subgraphs.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from ...layout.errors import InputError
from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.limits import check_counts, check_nesting
from ..files.names import with_true_names
from ..files.text import Text, shown

NAME_KEY = "linlayName"  # the attribute for a name that Graphviz would not keep as an id
KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))

# Letters, _ and all that is not ASCII. A no-break space would make two names that look alike.
_LETTER = r"[^\x00-@\[-^`{-\x7f\xa0]"
_TOKEN = re.compile(
    r"(?:[ \t\n\r\f\v]++|//.*+|#.*+|/\*(?s:.*?)\*/)*+(?:"
    rf"(?P<word>{_LETTER}(?:{_LETTER}|[0-9])*+)(?!-?\.|-[0-9])"
    r"|(?P<mark>--|->|[{}\[\];,=:+])"
    rf"|(?P<number>-?(?:[0-9]++(?:\.[0-9]*+)?+|\.[0-9]++))(?!{_LETTER}|-?\.|-[0-9])"
    r'|"(?P<string>(?:[^"\\]++|\\(?s:.))*+)"'
    r"|(?P<html><)|(?P<end>\Z)|(?P<fault>[^\s;\]]++|(?s:.)))"
)
_IDENTIFIERS = ("name", "string")


def read(text: Text) -> Iterator[IndexedGraph]:
    parser = _Parser(text.content)
    try:
        parser.advance()
        while parser.kind != "end":
            yield parser.graph()
    except InputError as error:
        raise text.error(min(text.line_at(parser.start), text.last_line), error) from None


@dataclass
class _Scope:
    """A graph or subgraph. Opening a subgraph's name again continues it."""

    members: dict[str, None] = field(default_factory=dict)
    children: dict[str, "_Scope"] = field(default_factory=dict)
    direction: str | None = None  # set by edge [dir=…]


class _Tokens:
    """``kind`` is ``name``, ``string``, ``end``, or the keyword or punctuation itself."""

    def __init__(self, content: str) -> None:
        self.content = content
        self.kind = self.value = ""
        self.start = self.end = 0

    def advance(self) -> None:
        found = _TOKEN.match(self.content, self.end)
        assert found is not None
        kind = str(found.lastgroup)
        value, self.start, self.end = found[kind], found.start(kind), found.end()
        if kind == "mark":
            kind = value
        elif kind == "word" or kind == "number":
            kind = value.lower() if value.lower() in KEYWORDS else "name"
        elif kind == "string" and "\\" in value:
            value = re.sub(r"(?s)\\.", _unescaped, value)
        elif kind == "html":
            kind, value = "string", self._html()
        elif kind == "fault":
            if value.startswith(('"', "/*")):
                raise InputError("a string or comment that starts here never ends")
            raise InputError(f"unexpected {shown(value)}; an unusual name needs double quotes")
        self.kind, self.value = kind, value

    def accept(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.advance()
        return True

    def expect(self, kind: str) -> None:
        if not self.accept(kind):
            raise self.unexpected(repr(kind))

    def unexpected(self, wanted: str) -> InputError:
        if self.kind == "end":
            return InputError(f"the file is truncated: it ends where {wanted} should follow")
        return InputError(f"expected {wanted}, not {shown(self.value)}")

    def identifier(self) -> str:
        kind, value = self.kind, self.value
        if kind not in _IDENTIFIERS:
            raise self.unexpected("a name")
        self.advance()
        while kind == "string" and self.accept("+"):
            if self.kind != "string":
                raise self.unexpected("a quoted string")
            value += self.value
            self.advance()
        return value

    def _html(self) -> str:
        depth = 0
        for bracket in re.compile("[<>]").finditer(self.content, self.start):
            depth += 1 if bracket[0] == "<" else -1
            if not depth:
                self.end = bracket.end()
                return self.content[self.start + 1 : self.end - 1]
        raise InputError("an HTML string that starts here never ends")


def _unescaped(escape: re.Match[str]) -> str:
    return {'\\"': '"', "\\\n": ""}.get(escape[0], escape[0])


class _Parser(_Tokens):
    def graph(self) -> IndexedGraph:
        self.builder, self.edge_count = GraphBuilder(), 0
        self.scopes = [_Scope()]
        self.names: dict[str, str] = {}
        self.accept("strict")
        self.directed = self.kind == "digraph"
        if not self.accept("graph") and not self.accept("digraph"):
            raise self.unexpected("'graph' or 'digraph'")
        if self.kind in _IDENTIFIERS:
            self.identifier()
        self._block()
        self.accept(";")
        return with_true_names(self.builder.build(), self.names)

    def _block(self) -> None:
        self.expect("{")
        while not self.accept("}"):
            if self.kind == "end":
                raise self.unexpected("'}'")
            if not self.accept(";"):
                self._statement()

    def _statement(self) -> None:
        if self.kind in ("graph", "node", "edge"):
            keyword, scope = self.kind, self.scopes[-1]
            self.advance()
            if self.kind != "[":
                raise self.unexpected(f"'[' after the keyword {keyword}")
            attributes = self._attributes()
            if keyword == "edge":
                scope.direction = attributes.get("dir", scope.direction)
            return
        first = self.identifier() if self.kind in _IDENTIFIERS else None
        if first is not None and self.accept("="):
            self.identifier()
            return
        ends = [self._end(first)]
        while self.kind in ("--", "->"):
            if (self.kind == "->") != self.directed:
                needed = "graph" if self.directed else "digraph"
                raise InputError(f"{self.kind} is allowed only in a {needed}")
            self.advance()
            ends.append(self._end(None))
        attributes = self._attributes()
        if len(ends) > 1:
            self._connect(ends, attributes.get("dir"))
        elif first is not None and attributes.get("label", "\\N") != "\\N":
            for name in ends[0]:
                self.builder.add_node(name, attributes["label"])
        if first is not None and len(ends) == 1 and NAME_KEY in attributes:
            self.names[first] = attributes[NAME_KEY]

    def _connect(self, ends: list[dict[str, None]], direction: str | None) -> None:
        directed = self.directed
        if directed:
            for scope in reversed(self.scopes):
                direction = direction or scope.direction
            directed = direction != "none"
        for tails, heads in pairwise(ends):
            self.edge_count += len(tails) * len(heads)
            if len(tails) > 1 or len(heads) > 1:
                check_counts(edges=self.edge_count)
            for tail in tails:
                for head in heads:
                    self.builder.add_edge(tail, head, directed)

    def _end(self, name: str | None) -> dict[str, None]:
        """The vertices at one end of an edge: a subgraph, or names with commas between them."""
        if name is None and self.kind in ("subgraph", "{"):
            return self._subgraph()
        names: dict[str, None] = {}
        while True:
            name = self.identifier() if name is None else name
            names[name] = None
            self.builder.add_node(name)
            for scope in self.scopes[1:]:
                scope.members[name] = None
            if self.accept(":"):  # a port, and perhaps a compass point
                self.identifier()
                if self.accept(":"):
                    self.identifier()
            if not self.accept(","):
                return names
            name = None

    def _subgraph(self) -> dict[str, None]:
        scope = _Scope()
        if self.accept("subgraph") and self.kind in _IDENTIFIERS:
            scope = self.scopes[-1].children.setdefault(self.identifier(), scope)
        check_nesting(len(self.scopes))
        self.scopes.append(scope)
        self._block()
        return self.scopes.pop().members

    def _attributes(self) -> dict[str, str]:
        attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.identifier()
                attributes[key] = self.identifier() if self.accept("=") else "true"
                if self.kind in (",", ";"):
                    self.advance()
        return attributes
