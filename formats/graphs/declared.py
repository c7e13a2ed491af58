"""Building a graph for the formats that declare their vertices apart from their edges."""

from ...layout.errors import nearest_match
from ...layout.graph import GraphBuilder, IndexedGraph
from ..files.names import with_true_names
from ..files.text import Text, shown


class Declarations:
    """Edges wait until the end, since a vertex may be declared after its first use.

    ``names`` holds the true name of each vertex whose id could not spell it.
    """

    def __init__(self) -> None:
        self.builder = GraphBuilder()
        self.edges: list[tuple[str, str, bool | None, int]] = []  # ends, directed, line
        self.names: dict[str, str] = {}

    def build(self, text: Text, directed: bool = False) -> IndexedGraph:
        """``directed`` is for the edges that do not say. Without any declaration, edges suffice."""
        known = self.builder.index
        must_be_declared = bool(known)
        for source, target, is_directed, line in self.edges:
            if must_be_declared and (source not in known or target not in known):
                stranger = target if source in known else source
                hint = nearest_match(stranger, known) if len(known) < 10_000 else ""
                raise text.error(line, f"an edge ends at {shown(stranger)}, no node's id{hint}")
            self.builder.add_edge(source, target, directed if is_directed is None else is_directed)
        return with_true_names(self.builder.build(), self.names)
