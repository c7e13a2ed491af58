"""The pages and constraints that the Tübingen editor (github.com/linear-layouts/SAT) saves.

The editor appends ``<pages>`` and ``<constraints>`` to its GraphML. They refer to a node or an
edge by its yFiles tag, the data under a key named ``UserTags``, and else by its id. Each rule
means here what the editor's API describes, which for "not last" and "non-extremes" is weaker than
what its server encodes.
"""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ..layout import constraints as rules
from ..layout.constraints import Constraint
from ..layout.errors import InputError
from ..layout.graph import Edge, Node
from ..layout.pages import BIARC, DEQUE, FREE, KINDS, QUEUE, RIQUE, STACK, Kinds
from .files.limits import check_nesting
from .files.markup import feed, local_name, xml_parser
from .files.names import VertexNames
from .files.numbering import whole_number
from .files.quoting import unquoted
from .files.streams import Source, read_chunks
from .files.text import Text, shown

PAGE_TYPES = {"STACK": STACK, "QUEUE": QUEUE, "DEQUE": DEQUE, "RIQUE": RIQUE, "NONE": FREE}
PAGE_TYPES |= {"BIARC": BIARC}
_SHAPES = {"DISPERSIBLE": rules.matching, "FOREST": rules.forest, "TREE": rules.tree}


def _run(*vertices: Node) -> Constraint:
    return rules.contiguous(*vertices) & rules.in_order(*vertices)


def _not_extremes(u: Node, v: Node) -> Constraint:
    return ~(rules.first(u) & rules.last(v) | rules.first(v) & rules.last(u))


def _crosses_the_spine(edge: Edge) -> Constraint:
    return rules.passes_above(edge) & rules.passes_below(edge)


# What is demanded of each edge. The editor demands nothing of it on a page of another type.
_ROUTES: dict[str, Callable[[Edge], Constraint]] = {
    "EDGES_SET_STACK_ABOVE": lambda edge: ~rules.passes_below(edge),
    "EDGES_SET_STACK_BELOW": lambda edge: ~rules.passes_above(edge),
    "EDGES_SET_STACK": lambda edge: ~_crosses_the_spine(edge),
    "EDGES_SET_BIARC": lambda edge: ~rules.on_pages(edge, BIARC) | _crosses_the_spine(edge),
}
# For each type, how many vertices it takes (None for any number) and what it means.
_ON_VERTICES: dict[str, tuple[int | None, Callable[..., Constraint]]] = {
    "NODES_PREDECESSOR": (2, rules.before),
    "NODES_CONSECUTIVE": (2, rules.adjacent),
    "NODES_NON_CONSECUTIVE": (2, lambda u, v: ~rules.adjacent(u, v)),
    "NODES_NON_EXTREMES": (2, _not_extremes),
    "NODES_SET_FIRST": (1, rules.first),
    "NODES_SET_NOT_FIRST": (1, lambda v: ~rules.first(v)),
    "NODES_SET_LAST": (1, rules.last),
    "NODES_SET_NOT_LAST": (1, lambda v: ~rules.last(v)),
    "NODES_ABSOLUTE_ORDER": (None, _run),
    "NODES_REQUIRE_ABSOLUTE_ORDER": (None, _run),
    "NODES_REQUIRE_PARTIAL_ORDER": (None, rules.in_order),
    "NODES_FORBID_PARTIAL_ORDER": (None, lambda *vertices: ~rules.in_order(*vertices)),
    "EDGES_SAME_PAGES_INCIDENT_NODE": (1, lambda v: rules.same_page(rules.edges_at(v))),
    "EDGES_DIFFERENT_PAGES_INCIDENT_NODE": (1, lambda v: rules.different_pages(rules.edges_at(v))),
}
_ON_EDGES: dict[str, Callable[[list[Any]], Constraint]] = {
    "EDGES_SAME_PAGES": rules.same_page,
    "EDGES_DIFFERENT_PAGES": rules.different_pages,
    "NOT_ALL_IN_SAME_PAGE": lambda edges: ~rules.same_page(edges),
}
_ON_SPINE = {
    "HAMILTONIAN_PATH": rules.hamiltonian_path,
    "HAMILTONIAN_CYCLE": rules.hamiltonian_cycle,
}


def has_editor_problem(path: Source) -> bool:
    """Whether a graph file carries the editor's pages or constraints. It reads, but never parses.

    Standard input and pipes cannot be read twice, so the answer for them is no.
    """
    if os.fspath(path) == "-" or not os.path.isfile(path):
        return False
    seen = b""
    for number, chunk in enumerate(read_chunks(path)):
        seen = seen[-20:] + chunk.replace(b"\0", b"")  # without zeros, UTF-16 reads as ASCII
        if number == 0 and not re.match(rb"[\s\xef\xbb\xbf\xfe\xff]*<", seen):
            return False
        if b"</page>" in seen or b"</constraint>" in seen:
            return True
    return False


def editor_problem(
    text: Text, names: VertexNames | None
) -> tuple[Kinds | None, list[tuple[int, Constraint]]]:
    """The kinds of the pages, and each constraint with its line."""
    root = _parsed(text)
    if root.name != "graphml" or not (root.all("pages") or root.all("constraints")):
        raise text.error(root.line, "this XML has no <pages> or <constraints> from the editor")
    editor = _Editor(root, names)
    located = []
    for translate, outer, inner in (
        (editor.page, "pages", "page"),
        (editor.constraint, "constraints", "constraint"),
    ):
        for element in (item for group in root.all(outer) for item in group.all(inner)):
            try:
                constraint = translate(element)
            except InputError as error:
                raise text.error(element.line, error) from None
            if constraint is not None:
                located.append((element.line, constraint))
    return tuple(sorted(editor.kinds.elements(), key=list(KINDS).index)) or None, located


def tagged_ids(text: Text) -> tuple[dict[str, set[str]], dict[str, set[tuple[str, str]]]]:
    """For each tag in the editor's GraphML, the ids of its nodes, and the ends of its edges."""
    editor = _Editor(_parsed(text), None)
    return dict(editor.node_ids), dict(editor.edge_ends)


@dataclass
class _Element:
    name: str
    attributes: dict[str, str]
    line: int
    children: list["_Element"] = field(default_factory=list)
    text: str = ""

    def all(self, name: str) -> list["_Element"]:
        return [child for child in self.children if child.name == name]

    def below(self, name: str) -> list["_Element"]:
        return self.all(name) + [found for child in self.children for found in child.below(name)]

    def value(self, name: str) -> str:
        return "".join(element.text for element in self.below(name)[:1]).strip()

    def words(self, name: str) -> list[str]:
        return [word.strip() for word in self.value(name).split(",") if word.strip()]


def _parsed(text: Text) -> _Element:
    parser, open_elements = xml_parser(), [_Element("", {}, 1)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        check_nesting(len(open_elements))
        element = _Element(local_name(tag), attributes, parser.CurrentLineNumber)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def characters(piece: str) -> None:
        if not open_elements[-1].children:
            open_elements[-1].text += piece

    parser.StartElementHandler, parser.CharacterDataHandler = start, characters
    parser.EndElementHandler = lambda tag: open_elements.pop()
    list(feed(parser, text))
    return open_elements[0].children[0]


class _Editor:
    def __init__(self, root: _Element, names: VertexNames | None) -> None:
        self.names = names
        self.kinds: Counter[str] = Counter()
        self.pages: dict[str, str] = {}
        keys = {k.attributes.get("id") for k in root.all("key") if _is_tag_key(k)}
        self.node_ids: defaultdict[str, set[str]] = defaultdict(set)
        self.edge_ends: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
        self.arcs: list[tuple[str, str]] = []
        for node in root.below("node"):
            identifier = node.attributes.get("id", "")
            self.node_ids[_tag(node, keys) or identifier].add(identifier)
        for edge in root.below("edge"):
            ends = edge.attributes.get("source", ""), edge.attributes.get("target", "")
            self.edge_ends[_tag(edge, keys) or edge.attributes.get("id") or "-".join(ends)].add(
                ends
            )
            self.arcs.append(ends)
        self.is_simple = len({frozenset(arc) for arc in self.arcs if arc[0] != arc[1]}) == len(
            self.arcs
        )

    def page(self, element: _Element) -> Constraint | None:
        identifier, kind = element.value("id"), element.value("type").upper()
        shape = element.value("layout").upper() or "NONE"
        if kind not in PAGE_TYPES:
            raise InputError(f"pages of the type {shown(kind)} are not supported")
        if shape != "NONE" and shape not in _SHAPES:
            raise InputError(f"pages with the layout {shown(shape)} are not supported")
        if identifier in self.pages:
            raise InputError(f"two pages have the id {shown(identifier)}")
        self.kinds[PAGE_TYPES[kind]] += 1
        self.pages[identifier] = f"{PAGE_TYPES[kind]}{self.kinds[PAGE_TYPES[kind]]}"
        if shape == "NONE":
            return None
        self._demand_simple(shape)
        return _SHAPES[shape](self.pages[identifier])

    def constraint(self, element: _Element) -> Constraint:
        rule = element.value("type").upper()
        if rule.startswith("EDGES_") or rule in _ON_EDGES:
            self._demand_simple(rule)
        if rule in _ON_SPINE:
            return _ON_SPINE[rule]()
        if rule == "TREAT_GRAPH_DIRECTED":
            return self._forward()
        if rule in _ON_VERTICES:
            count, meaning = _ON_VERTICES[rule]
            return meaning(*self._vertices(rule, element.words("objects"), count))
        if rule in _ON_EDGES:
            return _ON_EDGES[rule](self._edges(rule, element.words("objects")))
        tags, pages = element.words("objectsa"), element.words("objectsb")
        if rule in _ROUTES:
            each = [_ROUTES[rule](e) for e in self._edges(rule, tags or element.words("objects"))]
            return rules.all_of(each) if each[1:] else each[0]
        if rule == "LOCAL_PAGE_NUMBER":
            self._demand_simple(rule)
            if not (limit := element.value("objects")):
                raise InputError(f"{rule} was saved without its number; write local_pages(k)")
            return rules.local_pages(whole_number(limit))
        if rule == "EDGES_ON_PAGES":
            return self._on_pages(rule, self._edges(rule, tags), pages)
        if rule in ("EDGES_FROM_NODES_ON_PAGES", "EDGES_ON_PAGES_INCIDENT_NODE"):
            edges = [rules.edges_at(vertex) for vertex in self._vertices(rule, tags, None)]
            return self._on_pages(rule, edges, pages)
        if rule == "EDGES_TO_SUB_ARC_ON_PAGES":  # this speaks of the arc from s rightwards to t
            s, t = self._vertices(rule, tags, 2)
            return rules.before(t, s) | self._on_pages(rule, [rules.edges_inside(s, t)], pages)
        raise InputError(f"the constraint {shown(rule)} is not supported")

    def _forward(self) -> Constraint:
        """The editor takes source and target as the direction, whatever ``edgedefault`` says."""
        arcs = [(self._vertex(u), self._vertex(v)) for u, v in self.arcs]
        if self.names is not None:
            nodes = self.names.graph.nodes
            if {(nodes[u], nodes[v]) for u, v in self.names.graph.arcs} == set(arcs):
                return rules.forward()
        return rules.all_of(rules.before(u, v) for u, v in arcs)

    def _on_pages(self, rule: str, edges: list[Any], pages: list[str]) -> Constraint:
        if not pages or not self.pages.keys() >= set(pages):
            raise InputError(f"{rule} must name some of the file's pages: {', '.join(self.pages)}")
        return rules.on_pages(edges, *(self.pages[page] for page in pages))

    def _vertices(self, rule: str, tags: list[str], count: int | None) -> list[Node]:
        if not tags:
            raise InputError(f"{rule} was saved without its vertices; state it in a text file")
        if count is not None and len(tags) != count:
            raise InputError(f"{rule} names {len(tags)} vertices instead of {count}")
        return [self._vertex(tagged(self.node_ids, tag, "node")) for tag in tags]

    def _edges(self, rule: str, tags: list[str]) -> list[Edge]:
        if not tags:
            raise InputError(f"{rule} was saved without its edges; state it in a text file")
        pairs = [tagged(self.edge_ends, tag, "edge") for tag in tags]
        return [(self._vertex(u), self._vertex(v)) for u, v in pairs]

    def _vertex(self, identifier: str) -> Node:
        return identifier if self.names is None else self.names.vertex(identifier)

    def _demand_simple(self, rule: str) -> None:
        if not self.is_simple:
            raise InputError(f"{rule} is not supported in a graph with loops or parallel edges")


def _is_tag_key(key: _Element) -> bool:
    return key.attributes.get("attr.name") == "UserTags"


def _tag(owner: _Element, keys: set[str | None]) -> str:
    for data in owner.all("data"):
        if data.attributes.get("key") in keys:
            return unquoted((data.children[0] if data.children else data).text.strip())
    return ""


def tagged(owners: dict[str, set[Any]], tag: str, noun: str) -> Any:
    found = owners.get(tag, set())
    if len(found) != 1:
        raise InputError(f"{'more than one' if found else 'no'} {noun} has the tag {shown(tag)}")
    return next(iter(found))
