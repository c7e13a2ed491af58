"""``linlay build``"""

import re
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from ...layout.errors import InputError
from .. import options

if TYPE_CHECKING:
    from ...layout.graph import IndexedGraph, Node

# What one `--at` names, where that is more than a vertex.
PLACES = {
    "stellate": "a face, such as a--b--c",
    **dict.fromkeys(("stellate-edges", "subdivide", "glue"), "an edge, such as a--b"),
}


def command(
    operation: Annotated[str, Argument(metavar="OPERATION", help="One of those above.")],
    graph: options.Graph,
    other: Annotated[
        str | None, Argument(metavar="[OTHER]", help="The gadget, or the second graph.")
    ] = None,
    times: Annotated[
        int | None,
        Option("--times", metavar="K", min=1, help="Default: 2 for copies and twins, else 1."),
    ] = None,
    at: Annotated[
        list[str] | None,
        Option(
            "--at",
            metavar="PLACE",
            help="Only at this vertex a, edge a--b or face a--b--c. Copies share the vertex. "
            "Repeat it, or separate places by commas.",
        ),
    ] = None,
    poles: Annotated[
        str | None,
        Option(
            "--poles",
            metavar="S,T",
            help="Where the gadget meets an edge. Default: s and t, or its first two vertices.",
        ),
    ] = None,
    identify: Annotated[
        list[str] | None,
        Option("--identify", metavar="A=B,…", help="Vertex A of GRAPH and B of OTHER become one."),
    ] = None,
    replace: Annotated[
        bool, Option("--replace", help="Glue the gadget in place of the edge.")
    ] = False,
    adjacent: Annotated[bool, Option("--adjacent", help="Join twins to each other.")] = False,
    output: Annotated[
        str, Option("-o", "--output", metavar="FILE", help="Its extension chooses the format.")
    ] = "-",
    to: Annotated[
        str | None,
        Option("--to", metavar="NAME", help="The format to write. On standard output: dot."),
    ] = None,
    format: options.Format = None,
    index: options.Index = None,
) -> None:
    """Build a graph from others: stellate, subdivide, glue, multiply.

    \b
    stellate GRAPH         a vertex in each face, in K rounds        f1, f2, …
    stellate-edges GRAPH   K common neighbours for each edge a--b    a_b, or a_b_1, …
    subdivide GRAPH        K new vertices on each edge a--b          a_b, or a_b_1, …
    glue GRAPH OTHER       K copies of a gadget on each edge a--b    a_b_x, or a_b_1_x, …
    attach GRAPH OTHER     both, joined at identified vertices       as before, or x_2
    copies GRAPH           K copies                                  a_1, a_2, …
    twins GRAPH            K twins in place of each vertex           a_1, a_2, …
    join GRAPH OTHER       all edges between the two                 as before, or a_1 and x_2
    cartesian GRAPH OTHER  the Cartesian product                     a_x
    strong GRAPH OTHER     the strong product                        a_x

    Example: linlay build stellate K3 --times 2 | linlay check - -s 2
    """
    from ...formats.writing import output_format, write_graphs
    from ...instances.building import operation_called
    from ...layout.saving import check_writable
    from ..inputs import load_graph

    operation = operation.lower().replace("_", "-")
    given = {"times": times, "at": at, "poles": poles, "replace": replace, "adjacent": adjacent}
    given["identify"] = identify
    chosen: dict[str, Any] = {
        word: value for word, value in given.items() if value not in (None, False)
    }
    function = operation_called(operation, 1 if other is None else 2, chosen)
    written = output_format(output, to or ("dot" if output == "-" else None))
    if output != "-":
        check_writable(output)
    if graph == other == "-":
        raise InputError("only one of the two graphs can come from standard input")
    graphs = [load_graph(graph, format, index)]
    if other is not None:
        graphs.append(load_graph(other, None, None))
    if at:
        chosen["at"] = [place for text in at for place in _places(text, graphs[0], operation)]
    if poles is not None:
        chosen["poles"] = _places(poles, graphs[1], "poles")
    if identify:
        chosen["identify"] = [pair for text in identify for pair in _pairs(text, graphs)]
    built = function(*graphs, **chosen)
    write_graphs([built], output, format=written)
    _note_result(built, output, written)


def _places(text: str, graph: "IndexedGraph", operation: str) -> list[Any]:
    """Vertices, or tuples of them, spelt as in a rule."""
    from ...formats.files.names import VertexNames
    from ...formats.files.quoting import QUOTED, unquoted

    names = VertexNames(graph)
    if operation not in PLACES and text in names.nodes:
        return [names.nodes[text]]
    places: list[list[Node]] = [[]]
    for word in re.findall(rf"{QUOTED}|--|,|(?:[^\s,-]|-(?!-))(?:[^,-]|-(?!-))*", text):
        if word == ",":
            places.append([])
        elif word != "--":
            places[-1].append(names.vertex(unquoted(word.strip())))
    for place in places:
        if min(len(place), 3) != (3 if operation == "stellate" else 1 + (operation in PLACES)):
            raise InputError(f"expected {PLACES.get(operation, 'a vertex')}, not {text!r}")
    return [tuple(place) if operation in PLACES else place[0] for place in places]


def _pairs(text: str, graphs: "list[IndexedGraph]") -> "list[tuple[Node, Node]]":
    """``a=b,c=d``, with a name in double quotes if it holds a comma or an equals sign."""
    from ...formats.files.names import VertexNames
    from ...formats.files.quoting import QUOTED, unquoted

    name = rf'({QUOTED}|[^\s,="](?:[^,="]*[^\s,="])?)'
    pair = rf"\s*{name}\s*=\s*{name}\s*(?:,|$)"
    if not re.fullmatch(f"(?:{pair})+", text):
        raise InputError(f"--identify takes pairs such as a=b,c=d, not {text!r}")

    def vertex(word: str, side: int) -> "Node":
        try:
            return VertexNames(graphs[side]).vertex(unquoted(word))
        except InputError as error:
            raise InputError(f"--identify, {('left', 'right')[side]} of =: {error}") from None

    return [(vertex(ours, 0), vertex(theirs, 1)) for ours, theirs in re.findall(pair, text)]


def _note_result(graph: "IndexedGraph", output: str, format: str) -> None:
    from ...formats.writing import NAMELESS
    from ...layout.pages import counted
    from ..output import note

    if format in NAMELESS:
        lost = "names and directions" if graph.arcs else "names"
        note(f"this format has no {lost}: the vertices become 0, 1, 2, … in their order")
    if output != "-":
        note(f"wrote {counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')} to {output}")
