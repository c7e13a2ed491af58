"""``linlay generate``"""

from typing import Annotated

from typer import Argument, Option

from ...layout.errors import InputError, nearest_match
from .. import options


def command(
    kind: Annotated[
        str,
        Argument(
            metavar="CLASS",
            help="random3, random6, delaunay, bipartite, 2tree, 3tree or complete; "
            "or a built-in graph such as K5,5 or goldner-harary.",
        ),
    ],
    n: Annotated[int | None, Argument(metavar="[N]", help="Number of vertices.")] = None,
    count: Annotated[
        int, Option("--count", metavar="K", min=1, help="So many graphs, with consecutive seeds.")
    ] = 1,
    seed: options.Seed = 0,
    output: Annotated[
        str, Option("-o", "--output", metavar="FILE", help="Its extension chooses the format.")
    ] = "-",
    format: Annotated[
        str | None,
        Option("--format", metavar="NAME", help="Default on standard output: dot."),
    ] = None,
) -> None:
    """Write a random graph of one of the paper's classes, or a built-in graph.

    Example: linlay generate delaunay 100 --seed 1 -o delaunay.dot
    """
    from ...formats.writing import HOLD_MANY, output_format, write_graphs
    from ...instances.generators import CLASSES, generate_indexed
    from ...instances.named import NAMES, named_indexed

    format = output_format(output, format or ("dot" if output == "-" else None))
    if count > 1 and format not in HOLD_MANY:
        raise InputError(f"{format} holds one graph; for several, write {', '.join(HOLD_MANY)}")
    if kind.lower() in CLASSES:
        if n is None:
            raise InputError(f"say how many vertices, as in: linlay generate {kind} 100")
        graphs = (generate_indexed(kind, n, seed + number) for number in range(count))
        write_graphs(graphs, output, format=format)
    elif (graph := named_indexed(kind)) is None:
        raise InputError(
            f"there is no class or built-in graph {kind!r}{nearest_match(kind, [*CLASSES, *NAMES])}"
            f"; the classes are {', '.join(CLASSES)}"
        )
    elif n is not None or count > 1:
        raise InputError(f"{kind} is one fixed graph, so it takes no size and no count")
    else:
        write_graphs([graph], output, format=format)
