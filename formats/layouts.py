"""Reading a layout back from the JSON that the commands write, or from another tool."""

from __future__ import annotations

from typing import Any

from ..layout.errors import InputError, nearest_match
from ..layout.graph import GraphLike, Node
from ..layout.model import FORMAT, SIDES, Layout, Page, Route
from ..layout.pages import KINDS, PagesByKind, page_kinds
from .bob import bob_layout, is_by_bob
from .files.documents import json_values, vertex_name
from .files.names import VertexNames
from .files.streams import Source
from .files.text import Notify, Text, read_text, shown, warn


def read_layout(
    path: Source,
    graph: GraphLike | None = None,
    *,
    pages: PagesByKind | None = None,
    notify: Notify = warn,
) -> Layout:
    """Read any JSON object that has a ``layout``, such a layout alone, or one of another tool.

    Vertices are strings; with ``graph``, those that name one of its nodes become that node.
    ``pages`` gives the kinds of the pages in what bob prints, which does not name them.
    Whether the layout fits the graph is for ``verify`` to say.
    """
    text = read_text(path, notify)
    known = {} if graph is None else VertexNames(graph).in_any_spelling()
    if is_by_bob(text):
        kinds = page_kinds(pages=pages) if pages else None
        return bob_layout(text, lambda name: known.get(name, name), kinds)
    document = only_json_value(text)
    try:
        if isinstance(document, dict) and document.keys() & {"vertex_order", "satisfiable"}:
            from .tuebingen_results import result_layout

            document = result_layout(document, text, known)
        return decoded_layout(layout_object(document), known)
    except InputError as error:
        raise InputError(f"{text.name}: {error}") from None


def only_json_value(text: Text) -> Any:
    values = json_values(text)
    first = next(values, None)
    if first is None:
        raise InputError(f"{text.name} is empty")
    if second := next(values, None):
        cause = "a second JSON value starts here; save the one you mean alone"
        raise text.error(text.line_at(second[0]), cause)
    return first[1]


def layout_object(document: Any) -> dict[str, Any]:
    """The ``layout`` of a result, or ``document`` itself if it is one."""
    if not isinstance(document, dict):
        raise InputError('expected a JSON object with a "layout"')
    document = _lower_keys(document)
    version = document.get("format", FORMAT)
    if not isinstance(version, int | float) or version < 1:
        raise InputError(f'"format" must be a version such as {FORMAT}, not {shown(str(version))}')
    if version > FORMAT:
        raise InputError(f"it has format {version}, and this linlay reads {FORMAT}; upgrade linlay")
    layout = document.get("layout", document)
    if layout is None:
        status = document.get("status")
        why = f", since the answer was {shown(status)}" if isinstance(status, str) else ""
        raise InputError(f"its layout is null{why}")
    if not isinstance(layout, dict) or not {"order", "tracks"} & _lower_keys(layout).keys():
        raise InputError('expected a JSON object with a "layout", or with "order" and "pages"')
    return _lower_keys(layout)


def decoded_layout(fields: dict[str, Any], known: dict[str, Node]) -> Layout:
    def vertices(value: object, place: str) -> tuple[Node, ...]:
        items = _list(value, place)
        try:
            return tuple(known.get(name, name) for name in map(vertex_name, items))
        except InputError as error:
            raise InputError(f"in {place}, {error}") from None

    tracks = None
    if fields.get("tracks") is not None:
        listed = enumerate(_list(fields["tracks"], '"tracks"'), 1)
        tracks = tuple(vertices(track, f"track {number}") for number, track in listed)
        fields = {"order": [v for track in fields["tracks"] for v in track], "pages": [], **fields}
    pages = []
    for number, page in enumerate(_list(fields.get("pages"), '"pages"'), 1):
        page = _lower_keys(page) if isinstance(page, dict) else {}
        if not isinstance(page.get("kind"), str):
            raise InputError(f'page {number} must be an object with "kind" and "edges"')
        kind = page["kind"].strip().lower()
        if kind not in KINDS:
            hint = nearest_match(kind, KINDS)
            raise InputError(f"page {number} has the unknown kind {shown(kind)}{hint}")
        edges = []
        for edge in _list(page.get("edges"), f'"edges" of page {number}'):
            if not isinstance(edge, list) or len(edge) != 2:
                raise InputError(f"on page {number}, {shown(str(edge))} is not a pair of vertices")
            u, v = vertices(edge, f"an edge of page {number}")
            edges.append((u, v))
        routes = []
        for route in _list(page.get("routes") or [], f'"routes" of page {number}'):
            if not isinstance(route, list) or len(route) not in (1, 2) or route[0] not in SIDES:
                wanted = 'a route such as ["above"] or ["below", "v"]'
                raise InputError(f"on page {number}, {shown(str(route))} is not {wanted}")
            routes.append(Route(route[0], *vertices(route[1:], f"a route of page {number}")))
        pages.append(Page(kind, tuple(edges), tuple(routes)))
    return Layout(vertices(fields.get("order"), '"order"'), tuple(pages), tracks)


def _list(value: object, place: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{place} {'is missing' if value is None else 'must be a list'}")
    return value


def _lower_keys(fields: dict[str, Any]) -> dict[str, Any]:
    return {key.lower(): value for key, value in fields.items()} | fields
