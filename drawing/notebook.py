"""Results that show themselves as pictures in a notebook."""

from typing import TYPE_CHECKING, cast

if TYPE_CHECKING:
    from .saving import HasLayout

MAX_VERTICES = 300  # a notebook keeps every picture in its file, so large ones are left out
MAX_EDGES = 3000


class Pictured:
    """Mixin for a result with a ``layout``, and perhaps with ``marked`` vertices to highlight.

    If the result has a ``graph``, that supplies the labels and the edges of a track layout.
    """

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        """The picture, or ``None``, on which a notebook falls back to the text."""
        layout = getattr(self, "layout", None)
        if layout is None or len(layout.order) > MAX_VERTICES:
            return None
        if sum(len(page.edges) for page in layout.pages) > MAX_EDGES:
            return None
        if layout.tracks is not None and getattr(self, "graph", None) is None:
            return None
        from .saving import svg_of

        return svg_of(cast("HasLayout", self))
