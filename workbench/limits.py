"""How much the workbench takes on. The commands go much further."""

from ..layout.errors import InputError
from ..layout.graph import IndexedGraph
from ..layout.pages import Kinds, counted

MAX_VERTICES = 1000
MAX_EDGES = 5000
MAX_PAGES = 40
MAX_REPAIR = 5  # new edges
MAX_STATES = 720  # in the table: all orders of six terminals
MAX_WITNESS_SIZE = 100_000  # vertices and edges in the layouts of all states together
MAX_UPLOAD = 8 * 2**20  # bytes in one request
ERRAND_SECONDS = 30.0  # for reading, building, arranging or exporting a graph
MAX_RUN_SECONDS = 86_400
POLL_SECONDS = 0.05  # between two looks at whether a child process is still wanted


def require_editable(graph: IndexedGraph, kinds: Kinds = ()) -> None:
    if graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        raise InputError(
            f"a graph with {counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')} is too "
            f"large to edit: the workbench holds {MAX_VERTICES:,} vertices and {MAX_EDGES:,} "
            "edges. Use the commands, such as linlay check"
        )
    if len(kinds) > MAX_PAGES:
        raise InputError(f"the workbench shows at most {MAX_PAGES} pages, not {len(kinds):,}")
