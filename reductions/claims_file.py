"""A claims file: gadgets, and claims about them in order, as TOML. docs/claims.md defines it."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from math import comb
from pathlib import Path
from typing import Any

from ..formats.files.names import VertexNames
from ..formats.files.streams import Source
from ..formats.files.text import Text, read_text
from ..formats.rule_grammar import parse_list, parse_rule
from ..formats.toml_tables import Table
from ..instances.common import check_size
from ..layout.constraints import Constraint, all_of
from ..layout.constraints.terms import one_or_many, spelled, validated
from ..layout.errors import InputError, nearest_match, one_of
from ..layout.graph import Edge, GraphBuilder, GraphLike, IndexedGraph, Node, as_indexed
from ..layout.pages import RIQUE, Kinds, PagesByKind, page_kinds
from ..layout.saving import save_text
from .states import numbered_terminals

VERSION = 1
GADGET_KEYS = ("graph", "extends", "parts", "vertices", "cliques", "edges", "arcs")
CLAIM_KEYS = (
    *("id", "statement", "gadget", "pages", "order", "given", "that", "terminals", "edges"),
    *("lemmas", "expect", "count_orders"),
)
VERDICTS = ("holds", "refuted", "vacuous")


@dataclass(frozen=True)
class Claim:
    """In each layout of ``graph`` on ``pages`` that meets ``given``, ``conclusion`` holds.

    With ``terminals`` and perhaps ``edges`` in place of a conclusion, it stands for the list of
    their states. ``lemmas`` has the ids of the earlier claims to use; ``None`` means all.
    """

    id: str
    graph: GraphLike
    pages: PagesByKind
    conclusion: Constraint | None = None
    given: tuple[Constraint, ...] = ()
    statement: str = ""
    order: tuple[Node, ...] | None = None
    terminals: tuple[Node, ...] | None = None
    edges: tuple[Edge, ...] = ()
    lemmas: tuple[str, ...] | None = None
    expect: str = "holds"
    count_orders: bool = False

    @property
    def kinds(self) -> Kinds:
        return page_kinds(pages=self.pages)


def read_claims(path: Source) -> list[Claim]:
    """The claims of a file, in order. Their vertices are strings."""
    return _claims(Table.parsed(read_text(path)), Path(path).parent)


def write_claims(claims: Iterable[Claim], path: str | os.PathLike[str]) -> None:
    """Save claims with their graphs, for ``gadgets`` and ``linlay gadgets --file``."""
    save_text(path, claims_text(claims))


def _claims(top: Table, folder: Path) -> list[Claim]:
    if "version" not in top:
        raise top.error(f"a claims file starts with the line: version = {VERSION}")
    if top.get("version", int) != VERSION:
        raise top.error("this version of linlay does not know that format", "version")
    top.allow("version", "pages", "gadget", "claim")
    graphs, claims = dict[str, IndexedGraph](), list[Claim]()
    for name, table in top.tables("gadget").items():
        graphs[name] = _gadget(table, graphs, folder)
    for table in top.array("claim"):
        claims.append(_claim(table, top, graphs, [claim.id for claim in claims]))
    if not claims:
        raise top.error("there is no [[claim]]")
    return claims


def _gadget(table: Table, earlier: dict[str, IndexedGraph], folder: Path) -> IndexedGraph:
    table.allow(*GADGET_KEYS)
    builder, size = GraphBuilder(), 0

    def join(edges: Iterable[Edge], count: int, directed: bool = False) -> None:
        nonlocal size
        check_size(len(builder.index), size := size + count)
        for u, v in edges:
            if u == v and not directed:
                raise InputError(f"{u!r} is joined to itself")
            builder.add_edge(u, v, directed)

    def include(graph: IndexedGraph, prefix: str = "") -> None:
        names = [f"{prefix}{node}" for node in graph.nodes]
        for node, name in zip(graph.nodes, names, strict=True):
            builder.add_node(name, None if prefix else graph.labels.get(node))
        join(((names[u], names[v]) for u, v in graph.edges), graph.m)
        join(((names[u], names[v]) for u, v in _arcs(graph)), 0, directed=True)

    for text in table.each("vertices"):
        with table.reading("vertices"):
            for name in parse_list(text, "vertices", str):
                builder.add_node(name)
    if "graph" in table:
        with table.reading("graph"):
            include(_stored_graph(table.get("graph", str), folder))
    for name in table.each("extends"):
        with table.reading("extends"):
            include(_called(name, earlier, "earlier gadget"))
    with table.reading("parts"):
        for prefix, name in table.get("parts", dict, {}).items():
            include(_called(name, earlier, "earlier gadget"), prefix)
    for key in ("cliques", "edges", "arcs"):
        for text in table.each(key):
            with table.reading(key, text):
                members = parse_list(text, "vertices" if key == "cliques" else "edges", str)
                if key == "cliques" and len(members) < 2:
                    raise InputError('a clique is one text with all its vertices, as in "a b c"')
                if key == "cliques":
                    join(combinations(members, 2), comb(len(members), 2))
                else:
                    join(members, len(members), directed=key == "arcs")
    return builder.build()


def _arcs(graph: IndexedGraph) -> list[tuple[int, int]]:
    return [*graph.arcs, *((v, v) for v in graph.directed_loops)]


def _stored_graph(source: str, folder: Path) -> IndexedGraph:
    """As on the command line, a file wins over a built-in graph of the same name."""
    from ..formats.reading import read_indexed
    from ..instances.named import named_indexed

    built_in = None if (folder / source).is_file() else named_indexed(source)
    return built_in or read_indexed(folder.absolute() / source)


def _called(name: object, known: dict[str, Any], noun: str) -> Any:
    if not isinstance(name, str) or name not in known:
        raise InputError(f"there is no {noun} {name!r}{nearest_match(name, known)}")
    return known[name]


def _claim(table: Table, top: Table, graphs: dict[str, IndexedGraph], earlier: list[str]) -> Claim:
    table.allow(*CLAIM_KEYS)
    with table.reading("id"):  # it names files, also on a disk that ignores case
        if not re.fullmatch(r"\w[\w.+-]{0,99}", name := table.get("id", str)):
            raise InputError(f"an id has only letters, digits and . + - _, unlike {name!r}")
        if name.lower() in map(str.lower, earlier):
            raise InputError(f"an earlier claim is called {name!r} too")
    with table.reading("gadget"):
        graph = _called(table.get("gadget", str), graphs, "gadget")
    with_pages = top if "pages" in top and "pages" not in table else table
    with with_pages.reading("pages"):
        kinds = page_kinds(pages=with_pages.get("pages", str))
    if ("that" in table) == ("terminals" in table) or ("that" in table and "edges" in table):
        raise table.error("a claim has either 'that', or 'terminals' and perhaps 'edges'")
    vertex = VertexNames(graph).vertex

    def rules(key: str) -> Iterator[Constraint]:
        for text in table.each(key):
            with table.reading(key, text):
                if (rule := parse_rule(text, vertex)) is None:
                    raise InputError("expected a rule, such as before(a, b)")
                yield from validated(rule, graph, kinds)

    def listed(key: str, of: str) -> Any:
        with table.reading(key):
            members = tuple(m for text in table.each(key) for m in parse_list(text, of, vertex))
            if key == "order" and key in table:
                graph.numbered_order(members)
            numbered_terminals(
                graph, kinds, *((members, ()) if of == "vertices" else ((), members))
            )
        return members if key in table else None

    parts = list(rules("that"))
    if "that" in table and not parts:
        raise table.error("expected a rule, such as before(a, b)", "that")
    with table.reading("lemmas"):
        lemmas = tuple(table.each("lemmas"))
        for lemma in lemmas:
            _called(lemma, dict.fromkeys(earlier), "earlier claim")
    with table.reading("expect"):
        one_of(expect := table.get("expect", str, "holds"), VERDICTS, "verdict")
    counts_orders = table.get("count_orders", bool, False)
    if counts_orders and ("given" in table or "order" in table or RIQUE in kinds):
        raise table.error("orders are counted without premises and riques only", "count_orders")
    return Claim(
        name,
        graph,
        kinds,
        None if not parts else parts[0] if len(parts) == 1 else all_of(parts),
        tuple(rules("given")),
        table.get("statement", str, ""),
        listed("order", "vertices"),
        listed("terminals", "vertices"),
        listed("edges", "edges") or (),
        lemmas if "lemmas" in table else None,
        expect,
        counts_orders,
    )


def claims_text(claims: Iterable[Claim]) -> str:
    """A claims file that needs no other file. It is read back, so that it is known to be valid."""
    gadgets, blocks = dict[str, str](), []
    for claim in claims:
        graph = VertexNames(as_indexed(claim.graph)).graph
        arcs = [(graph.nodes[u], graph.nodes[v]) for u, v in _arcs(graph)]
        listing = _entries(
            vertices=_vertices(graph.nodes), edges=_edges(graph.named_edges()), arcs=_edges(arcs)
        )
        entries = _entries(
            id=claim.id,
            statement=claim.statement or None,
            gadget=gadgets.setdefault(listing, claim.id),
            pages=",".join(f"{k}={claim.kinds.count(k)}" for k in dict.fromkeys(claim.kinds)),
            order=None if claim.order is None else _vertices(claim.order),
            given=[str(rule) for rule in one_or_many(claim.given)] or None,
            that=None if claim.conclusion is None else str(claim.conclusion),
            terminals=None if claim.terminals is None else _vertices(claim.terminals),
            edges=_edges(claim.edges),
            lemmas=None if claim.lemmas is None else list(claim.lemmas),
            expect=None if claim.expect == "holds" else claim.expect,
            count_orders=claim.count_orders or None,
        )
        blocks.append(f"[[claim]]\n{entries}")
    tables = [f"[gadget.{_toml(name)}]\n{listing}" for listing, name in gadgets.items()]
    text = "\n".join([f"version = {VERSION}\n", *tables, *blocks])
    _claims(Table.parsed(Text("the claims", text)), Path())
    return text


def _vertices(nodes: Iterable[Node]) -> str:
    return ", ".join(map(spelled, nodes))


def _edges(edges: Iterable[Edge]) -> str | None:
    return ", ".join(f"{spelled(u)}--{spelled(v)}" for u, v in edges) or None


def _entries(**values: object) -> str:
    return "".join(
        f"{key} = {_toml(value)}\n" for key, value in values.items() if value is not None
    )


def _toml(value: object) -> str:
    """JSON is TOML here, but for one control code that only TOML insists on escaping."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
