"""How reading grows with ten times the edges: python benchmarks/reading.py [EDGES] [FORMAT…]

The larger graph has 1,000,000 edges unless a number is given. Each file is read in a process of
its own, which reports its CPU time and the growth of its peak memory. Linear growth gives ratios
near 10, and quadratic near 100. It needs Linux or macOS.
"""

import json
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

EDGES = 1_000_000
OUT_DEGREE = 4

# For each format: the opening, a vertex, what parts vertices from edges, an edge, the closing.
TEMPLATES = {
    "edges": ("", "", "", "{u} {v}\n", ""),
    "counted": ("{n} {n} {m}\n", "", "", "{u} {v}\n", ""),
    "csv": ("Source,Target,Weight\n", "", "", "v{u},v{v},1.5\n", ""),
    "dot": ("graph {{\n", "", "", "v{u} -- v{v};\n", "}"),
    "gml": ("graph [\n", "node [ id {u} ]\n", "", "edge [ source {u} target {v} ]\n", "]"),
    "graphml": (
        "<graphml><graph>\n",
        '<node id="{u}"/>\n',
        "",
        '<edge source="{u}" target="{v}"/>\n',
        "</graph></graphml>",
    ),
    "gexf": (
        "<gexf><graph><nodes>\n",
        '<node id="{u}"/>\n',
        "</nodes><edges>\n",
        '<edge source="{u}" target="{v}"/>\n',
        "</edges></graph></gexf>",
    ),
    "expression": ("edges = [\n", "", "", "({u}, {v}),\n", "]"),
    "json": ('{{"edges": [\n', "", "", '{{"source": {u}, "target": {v}}},\n', "[1, 1]]}"),
    "dimacs": ("p edge {n} {m}\n", "", "", "e {u} {v}\n", ""),
    "pace": ("p tw {n} {m}\n", "", "", "{u} {v}\n", ""),
    "mtx": (
        "%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n",
        "",
        "",
        "{u} {v}\n",
        "",
    ),
    "pajek": ("*Vertices {n}\n", "", "*Edges\n", "{u} {v}\n", ""),
    "rome": ("", "{u} 0\n", "#\n", "{u} 0 {u} {v}\n", ""),
}
FORMATS = (*TEMPLATES, "adjacency", "sparse6")


def neighbour_lists(n: int) -> Iterator[tuple[int, list[int]]]:
    """Each vertex points less than halfway round a circle, so that no edge is repeated."""
    rng = random.Random(1)
    for u in range(n):
        yield u + 1, [(u + step) % n + 1 for step in rng.sample(range(1, n // 2), OUT_DEGREE)]


def pieces(format: str, m: int) -> Iterator[str]:
    n = m // OUT_DEGREE
    edges = ((u, v) for u, row in neighbour_lists(n) for v in row)
    if format == "adjacency":
        yield from (f"{u}: {' '.join(map(str, row))}\n" for u, row in neighbour_lists(n))
    elif format == "sparse6":
        from linlay.formats.writing import graph_text
        from linlay.layout.graph import IndexedGraph

        yield graph_text(IndexedGraph.from_edges(edges), format)
    else:
        opening, vertex, divider, edge, closing = TEMPLATES[format]
        yield opening.format(n=n, m=m)
        yield from (vertex.format(u=u) for u in range(1, n + 1))
        yield divider
        yield from (edge.format(u=u, v=v) for u, v in edges)
        yield closing


def write(path: str, format: str, m: str) -> None:
    with open(path, "w", encoding="utf-8") as file:
        file.writelines(pieces(format, int(m)))


def measure(path: str, m: str) -> tuple[float, float]:
    from linlay.formats.reading import read_indexed

    before, started = peak_megabytes(), time.process_time()
    graph = read_indexed(path)
    seconds = time.process_time() - started
    assert graph.m == int(m)
    return seconds, peak_megabytes() - before


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def in_child(*arguments: object) -> list[float]:
    """Files are written in children too, since a child inherits its parent's peak memory."""
    command = [sys.executable, "-P", __file__, "--child", *map(str, arguments)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def report_streaming(path: Path) -> None:
    from linlay.formats.reading import iter_indexed, iter_records

    wheel = [10, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0, 1, 10, 3, 0]
    for v in range(3, 11):
        wheel += [1, v - 1, v + 1 if v < 10 else 2, 0]
    streams = {"graph6": (b"", b"IheA@GUAo\n"), "planar_code": (b">>planar_code<<", bytes(wheel))}
    for format, (header, graph) in streams.items():
        path.write_bytes(header + graph * 100_000)
        for iterate, noun in ((iter_records, "records"), (iter_indexed, "graphs")):
            started = time.process_time()
            count = sum(1 for _ in iterate(path))
            print(f"{format}: {count / (time.process_time() - started):,.0f} {noun} a second")


def main(arguments: list[str]) -> None:
    edges = next((int(word) for word in arguments if word.isdigit()), EDGES) // 40 * 40
    formats = [word for word in arguments if not word.isdigit()] or FORMATS
    print("| Format | Seconds | Megabytes | Time ratio | Checkpoint ratio |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "graph"
        for format in formats:
            figures = []
            for m in (edges // 10, edges):
                in_child("write", path, format, m)
                figures.append(in_child("measure", path, m))
            (small_time, small_memory), (seconds, memory) = figures
            ratios = f"{seconds / small_time:.1f} | {memory / max(small_memory, 0.1):.1f}"
            print(f"| `{format}` | {seconds:.1f} | {memory:.0f} | {ratios} |", flush=True)
        report_streaming(path)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--child"]:
        print(json.dumps({"write": write, "measure": measure}[sys.argv[2]](*sys.argv[3:])))
    else:
        main(sys.argv[1:])
