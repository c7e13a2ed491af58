"""The JSON with which the server of the Tübingen editor answers.

``vertex_order`` and ``assignments`` name nodes and edges by their tags in ``graph``, which is the
editor's GraphML in base64. An edge without a tag or an id is called ``source-target``.
"""

from base64 import b64decode
from collections.abc import Container
from typing import Any

from ..layout.errors import InputError
from ..layout.pages import BIARC
from .files.documents import vertex_name
from .files.text import Text, decoded, shown
from .tuebingen import PAGE_TYPES, tagged, tagged_ids

Ends = tuple[str, str]


def result_layout(result: dict[str, Any], text: Text, known: Container[str]) -> dict[str, Any]:
    """The layout as linlay writes it. Vertices go by their ids, unless only the tags are known."""
    if result.get("satisfiable") is False or not result.get("vertex_order"):
        why = "has no layout" if result.get("satisfiable") is False else "is not solved"
        raise InputError(f"by this result of the Tübingen tool, the problem {why}")
    tags = list(map(vertex_name, _list(result, "vertex_order")))
    ids, ends_by_tag = _graph(result, tags)
    has_ids = all(name in known for name in ids) or not all(tag in known for tag in tags)
    names = dict(zip(ids, ids if has_ids else tags, strict=True))
    pages = _pages(result)
    first_tag: dict[frozenset[str], str] = {}
    for assignment in _list(result, "assignments"):
        tag, page = _fields(assignment, "edge", "page")
        if page not in pages:
            raise InputError(f"the edge {shown(tag)} is on {shown(page)}, which is no page's id")
        ends = tagged(ends_by_tag, tag, "edge") if ends_by_tag else _split(tag, names)
        if first_tag.setdefault(frozenset(ends), tag) == tag:  # graphs lose their parallel edges
            pages[page]["edges"].append([names.get(end, end) for end in ends])
    shapes = {str(page.get("constraint") or "NONE") for page in result["pages"]}
    if result.get("constraints") or shapes - {"NONE"}:
        text.notify(f"{text.name}: only its layout is read; --constraints takes the editor's file")
    return {"order": [names[name] for name in ids], "pages": list(pages.values())}


def _graph(result: dict[str, Any], tags: list[str]) -> tuple[list[str], dict[str, set[Ends]]]:
    """The id for each of the nodes' ``tags``, and the ends for the tag of each edge."""
    if not result.get("graph"):
        return tags, {}
    try:
        graphml = b64decode(result["graph"])
    except (TypeError, ValueError):
        raise InputError('"graph" must be GraphML in base64') from None
    ids, ends = tagged_ids(decoded(graphml, 'its "graph"'))
    return [tagged(ids, tag, "node") for tag in tags], ends


def _pages(result: dict[str, Any]) -> dict[str, dict[str, Any]]:
    pages: dict[str, dict[str, Any]] = {}
    for page in _list(result, "pages"):
        if not isinstance(page, dict):
            raise InputError('each of the "pages" must be an object with "id" and "type"')
        name, kind = _fields(page, "id", "type")
        if PAGE_TYPES.get(kind.upper(), BIARC) == BIARC:  # its routes are not understood
            raise InputError(f"results with pages of the type {shown(kind)} are not supported")
        if name in pages:
            raise InputError(f"two pages have the id {shown(name)}")
        pages[name] = {"kind": PAGE_TYPES[kind.upper()], "edges": []}
    return pages


def _split(tag: str, names: Container[str]) -> Ends:
    cuts = [(tag[:at], tag[at + 1 :]) for at, letter in enumerate(tag) if letter == "-"]
    cuts = [(u, v) for u, v in cuts if u in names and v in names]
    if len(cuts) != 1:
        raise InputError(f'without "graph", the ends of the edge {shown(tag)} are unknown')
    return cuts[0]


def _fields(item: object, *keys: str) -> list[str]:
    """The server writes a record as an object, or as a list."""
    values = [item.get(key) for key in keys] if isinstance(item, dict) else item
    if not isinstance(values, list) or len(values) != len(keys) or None in values:
        raise InputError(f"expected {' and '.join(keys)}, not {shown(str(item))}")
    return list(map(str, values))


def _list(result: dict[str, Any], key: str) -> list[Any]:
    if not isinstance(value := result.get(key), list):
        raise InputError(f'"{key}" must be a list')
    return value
