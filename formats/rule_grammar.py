"""The grammar of one line of a constraint file. It is what ``str(Constraint)`` prints.

line     = term {"or" term}
term     = factor {"and" factor}
factor   = "not" factor | "(" line ")" | rule ["(" arguments ")"]
"""

import re
from collections.abc import Callable
from typing import Any

from ..layout import constraints as vocabulary
from ..layout.constraints import Constraint
from ..layout.errors import InputError, nearest_match
from ..layout.graph import Node
from ..layout.pages import KINDS
from .files.limits import check_nesting
from .files.numbering import whole_number
from .files.quoting import QUOTED, unquoted
from .files.text import shown

# The arguments of each rule. A final ? makes one optional, and * allows any number of it.
SIGNATURES = {
    "before": "vertices vertices",
    "in_order": "vertices*",
    "between": "vertices vertex vertex",
    "first": "vertex vertices?",
    "last": "vertex vertices?",
    "adjacent": "vertex vertex",
    "contiguous": "vertices*",
    "forward": "",
    "forward_as_written": "",
    "hamiltonian_path": "",
    "hamiltonian_cycle": "",
    "separated": "",
    "on_pages": "edges page page*",
    "on_stack": "edges*",
    "on_queue": "edges*",
    "same_page": "edges*",
    "different_pages": "edges*",
    "matching": "page*",
    "forest": "page*",
    "star_forest": "page*",
    "tree": "page*",
    "passes_above": "edges*",
    "passes_below": "edges*",
    "local_pages": "number vertices?",
    "all_of": "constraint*",
    "any_of": "constraint*",
    "at_most": "number constraint*",
    "implies": "constraint constraint",
}
EDGE_SETS = {"edges_at": "vertex", "edges_inside": "vertex vertex"}

_PUNCTUATION = ("--", "(", ")", "[", "]", ",", "&", "|", "~")
_TOKEN = re.compile(
    rf"""#.*|{QUOTED}|'[^']*'(?=[\s,)\]]|--|$)|“[^”]*”|--|(?:[^\s"()\[\],&|~-]|-(?!-))+|\S"""
)
_SYMBOLS = {"and": "&", "or": "|", "not": "~"}


def parse_rule(line: str, vertex_called: Callable[[str], Node]) -> Constraint | None:
    """The constraint on ``line``, or ``None`` if it is only a comment."""
    tokens = [token for token in _TOKEN.findall(line) if token[0] != "#"]
    if tokens and tokens[-1] in (";", ","):
        tokens.pop()
    if not tokens:
        return None
    parser = _Parser(tokens, vertex_called)
    constraint = parser.constraint()
    if parser.next:
        raise parser.unexpected("'and', 'or' or the end of the line")
    return constraint


def parse_list(text: str, of: str, vertex_called: Callable[[str], Node]) -> list[Any]:
    """Some ``vertices`` or ``edges``, spelt as in a rule, with commas or blanks between them."""
    tokens = [token for token in _TOKEN.findall(text) if token[0] != "#"]
    parser, members = _Parser(tokens, vertex_called), []
    while parser.next:
        if of == "edges" and parser.ahead[-2] != "--":
            raise parser.unexpected("an edge, such as a--b")
        members.append(parser.edge() if of == "edges" else parser.vertex())
        parser.accept(",")
    return members


class _Parser:
    def __init__(self, tokens: list[str], vertex_called: Callable[[str], Node]) -> None:
        self.ahead = ["", "", *reversed(tokens)]
        self.vertex_called = vertex_called
        self.depth = 0

    @property
    def next(self) -> str:
        return self.ahead[-1]

    def accept(self, word: str) -> bool:
        if self.next.lower() != word and self.next != _SYMBOLS.get(word):
            return False
        self.ahead.pop()
        return True

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.unexpected(repr(word))

    def unexpected(self, wanted: str) -> InputError:
        if self.next == '"':
            return InputError("a quoted name never ends")
        found = shown(self.next) if self.next else "the end of the line"
        return InputError(f"expected {wanted}, not {found}")

    def word(self, wanted: str) -> str:
        if self.next in ("", '"', *_PUNCTUATION):
            raise self.unexpected(wanted)
        word = self.ahead.pop()
        return (
            word[1:-1] if len(word) > 1 and word[0] + word[-1] in ("''", "“”") else unquoted(word)
        )

    def constraint(self) -> Constraint:
        terms = [self.term()]
        while self.accept("or"):
            terms.append(self.term())
        return vocabulary.any_of(terms) if terms[1:] else terms[0]

    def term(self) -> Constraint:
        factors = [self.factor()]
        while self.accept("and"):
            factors.append(self.factor())
        return vocabulary.all_of(factors) if factors[1:] else factors[0]

    def factor(self) -> Constraint:
        self.depth += 1
        check_nesting(self.depth)
        if self.accept("not"):
            constraint = ~self.factor()
        elif self.accept("("):
            constraint = self.constraint()
            self.expect(")")
        else:
            constraint = self.call(self.word("a rule, such as before(a, b)"), SIGNATURES)
        self.depth -= 1
        return constraint

    def call(self, written: str, signatures: dict[str, str]) -> Any:
        name = written.lower().replace("-", "_")
        if name in EDGE_SETS and name not in signatures:
            raise InputError(f"{name} only selects edges; write, say, same_page({name}(…))")
        if name not in signatures:
            raise InputError(f"unknown rule {shown(written)}{nearest_match(name, signatures)}")
        slots = signatures[name].split()
        usage = f"{name}({', '.join(slots)})".replace("*", "…")
        arguments = []
        if self.accept("("):
            while not self.accept(")"):
                if not slots:
                    raise self.unexpected(f"')' to end {usage}")
                slot = slots[0] if slots[0].endswith("*") else slots.pop(0)
                arguments.append(getattr(self, slot.rstrip("?*"))())
                if self.next != ")" and not self.accept(","):
                    raise self.unexpected("',' or ')'")
        elif slots and slots != ["page*"]:
            raise self.unexpected(f"the arguments of {usage}")
        if slots and slots[0][-1] not in "?*":
            raise InputError(f"too few arguments for {usage}")
        return getattr(vocabulary, name)(*arguments)

    def group(self, read_one: Callable[[], Any]) -> list[Any]:
        if not self.accept("["):
            return [read_one()]
        members = []
        while not self.accept("]"):
            members.append(read_one())
            if self.next != "]" and not self.accept(","):
                raise self.unexpected("',' or ']'")
        return members

    def vertex(self) -> Node:
        return self.vertex_called(self.word("a vertex"))

    def vertices(self) -> list[Any]:
        return self.group(self.vertex)

    def edges(self) -> list[Any]:
        return self.group(self.edge)

    def edge(self) -> Any:
        if self.accept("("):  # as in Python
            source = self.vertex()
            self.expect(",")
            target = self.vertex()
            self.expect(")")
            return source, target
        if self.ahead[-2] == "(":
            return self.call(self.word("an edge"), EDGE_SETS)
        if self.ahead[-2] != "--":
            raise self.unexpected("an edge, such as a--b")
        source = self.vertex()
        self.expect("--")
        return source, self.vertex()

    def page(self) -> str:
        page = self.word("a page, such as stack1").lower()
        if not re.fullmatch(rf"(?:{'|'.join(KINDS)})(?:[1-9][0-9]*)?", page):
            hint = nearest_match(page, [f"{kind}{end}" for kind in KINDS for end in ("", 1, 2, 3)])
            raise InputError(f"{shown(page)} is no page; they are named like stack1 or queue{hint}")
        return page

    def number(self) -> int:
        return whole_number(self.word("a number"))
