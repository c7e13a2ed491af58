"""Errors in a parsed value, which can be traced back to their place in the text."""

from typing import Any

from ...layout.errors import InputError
from ..files.documents import vertex_name
from ..files.text import shown


class Fault(InputError):
    """What is wrong with ``holder[key]``, or with all of ``holder`` if there is no key."""

    def __init__(self, cause: str, holder: Any = None, key: Any = None) -> None:
        super().__init__(cause)
        self.holder, self.key = holder, key

    @property
    def offset(self) -> int | None:
        """Known if the holder comes from the parser of literals, and not from ``json``."""
        offsets = getattr(self.holder, "offsets", None)
        if offsets and self.key is not None:
            return int(offsets[self.key])
        return getattr(self.holder, "start", None)


def name_at(holder: Any, key: Any) -> str:
    try:
        return vertex_name(holder[key])
    except InputError as error:
        raise Fault(str(error), holder, key) from None


def end_keys(edges: Any, place: int) -> tuple[Any, Any, Any]:
    """What holds the ends of ``edges[place]``, and the keys of these."""
    edge = edges[place]
    if isinstance(edge, dict):
        for holder in (edge, edge.get("data")):  # Cytoscape wraps everything in "data"
            for source, target in (("source", "target"), ("from", "to")):
                if isinstance(holder, dict) and source in holder and target in holder:
                    return holder, source, target
    elif isinstance(edge, list | tuple) and len(edge) in (2, 3):
        return edge, 0, 1
    cause = f'an edge is a pair, or has "source" and "target": {shown(str(edge))}'
    raise Fault(cause, edges, place)


def ends_at(edges: Any, place: int) -> tuple[str, str]:
    edge, u, v = edges[place], None, None
    if type(edge) is dict:
        u, v = edge.get("source"), edge.get("target")
    elif type(edge) is list and 1 < len(edge) < 4:
        u, v = edge[0], edge[1]
    if type(u) in (int, str) and type(v) in (int, str):  # the usual case, in few steps
        return str(u), str(v)
    holder, source, target = end_keys(edges, place)
    return name_at(holder, source), name_at(holder, target)
