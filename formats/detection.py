"""The graph formats by name, and how a file's content and extension choose among them."""

import os
import re
from typing import NamedTuple

from ..layout.errors import InputError, nearest_match


class Format(NamedTuple):
    """``reader`` is ``module:function`` within this package, imported only when it is used."""

    reader: str
    extensions: tuple[str, ...] = ()


_MATRIX_TYPES = tuple(f"{value}{form}a" for value in "rcpi" for form in "suhz")

FORMATS = {
    "edges": Format("tables.edge_lists:read_edges", ("edges", "edgelist", "el", "ncol")),
    "counted": Format("tables.counted:read"),
    "blocks": Format("tables.blocks:read"),
    "indexed": Format("tables.edge_lists:read_indexed_edges"),
    "links": Format("tables.notations:read_links"),
    "pairs": Format("tables.notations:read_pairs"),
    "columns": Format("values.rows:read_columns"),
    "adjacency": Format("tables.adjacency:read_lists", ("adjlist",)),
    "neighbours": Format("values.rows:read_neighbours"),
    "multiline": Format("tables.adjacency:read_multiline"),
    "matrix": Format("tables.matrices:read", ("mat",)),
    "csv": Format("tables.guessing:read_csv", ("csv",)),
    "tsv": Format("tables.guessing:read_tsv", ("tsv", "tab")),
    "dot": Format("graphs.dot:read", ("dot", "gv")),
    "gml": Format("graphs.gml:read", ("gml",)),
    "graphml": Format("graphs.graphml:read", ("graphml", "graphmlz")),
    "gexf": Format("graphs.gexf:read", ("gexf",)),
    "json": Format("values.expressions:read_json", ("json", "jsonl", "cyjs")),
    "expression": Format("values.expressions:read"),
    "graph6": Format("graphs.graph6:decode", ("g6", "graph6")),
    "sparse6": Format("graphs.graph6:decode", ("s6", "sparse6")),
    "digraph6": Format("graphs.graph6:decode", ("d6", "digraph6")),
    "planar_code": Format("graphs.planar_code:decode", ("pc", "plc", "planar", "planar_code")),
    "plantri_ascii": Format("graphs.planar_code:decode_letters"),
    "multicode": Format("graphs.planar_code:decode_multicode", ("mc", "multicode", "multi_code")),
    "showg": Format("graphs.nauty_text:read_showg"),
    "directg": Format("graphs.nauty_text:decode_line"),
    "book": Format("graphs.book_crossing:read"),
    "pages": Format("graphs.book_crossing:read_pages"),
    "rotation": Format("graphs.rotation:read"),
    "lg": Format("graphs.julia:read", ("lg", "lgz")),
    "dimacs": Format("graphs.numbered:read_dimacs", ("col", "clq", "dimacs")),
    "pace": Format("graphs.numbered:read_dimacs", ("gr",)),
    "metis": Format("graphs.numbered:read_metis", ("metis", "graph", "mgraph", "chaco")),
    "mtx": Format("graphs.matrix_market:read", ("mtx", "mm")),
    "harwell_boeing": Format("graphs.harwell_boeing:read", ("hb", "rb", *_MATRIX_TYPES)),
    "pajek": Format("graphs.pajek:read", ("net", "paj", "pajek")),
    "rome": Format("graphs.two_part:read_rome"),
    "tgf": Format("graphs.two_part:read_tgf", ("tgf",)),
    "lgl": Format("graphs.lgl:read", ("lgl",)),
    "sif": Format("tables.notations:read_sif", ("sif",)),
    "dl": Format("graphs.ucinet:read", ("dl",)),
}
LINE_FORMATS = ("graph6", "sparse6", "digraph6", "plantri_ascii", "directg")  # one graph a line
CODES = ("planar_code", "multicode")  # binary
# These extensions leave open how the rows are meant, or have other uses too.
LOOSE_EXTENSIONS = (
    *("edges", "edgelist", "el", "ncol", "adjlist", "mat", "csv", "tsv", "tab", "graph"),
    *("net", "paj", "pajek", "pc", "plc", "planar", "planar_code", "lg"),
)
COMPRESSED = (".gz", ".xz", ".bz2")

_BY_EXTENSION = {ending: name for name, known in FORMATS.items() for ending in known.extensions}
_ALIASES = {
    **_BY_EXTENSION,
    "edge_list": "edges",
    "adjacency_list": "adjacency",
    "adjacency_matrix": "matrix",
    "matrix_market": "mtx",
    "node_link": "json",
    "cytoscape": "json",
    "mathematica": "expression",
    "python": "expression",
    "sage": "expression",
    "multiline_adjlist": "multiline",
    "neighbors": "neighbours",
    "lst": "adjacency",
    "book_crossing": "book",
    "ucinet": "dl",
}

_GAP = r"(?:\s++|#.*+|//.*+|/\*(?s:.*?)\*/)*+"
_DOT_NAME = r'(?:"(?:[^"\\]|\\.)*+"|<.*>|(?![(\[])[^\s{]++)'
_CODE_GAP = r"(?:\s++|#.*+|//.*+|\(\*(?s:.*?)\*\)|(?:import|from \S+ import) [a-z].*+|sage:|>>>)*+"
_ASSIGNED = r"(?:const |let |var )?[a-z_][\w.]*+(?:\[\d+\])?\s*+(?::?=|<-)\s*+[\w.]*+[(\[{]"
_WRAPPER = r"[\w.]*(?:graph|array|tensor|matrix|view|_from|edgelist)[(\[]\s*+"
_WRAPPED = rf"(?:{_WRAPPER}){{1,3}}(?:[(\[{{]|n=|\d+, *\[)"
_LINKED = r'[\[{]\s*+(?:[\w."]++\s*+(?:<?->|--?|\\\[|[↔→\uf3d4\uf3d5])|(?:un)?directededge\[)'
_NESTED = r"""\{\s*+(?:["']|\w+\s*:)|\[\s*+[\[({]"""
_JULIA = rf"{_GAP}\d++, ?\d++, ?[ud],.*+\s*+(?:\d++, ?\d++(?:,[-.\de]*+)?+[, ]*+(?:\n|\Z)|\Z)"
_ROTATION = rf"{_GAP}(?:\d++[ \t]++\d++ *+\n\s*+){{1,200}}+\d++[ \t]++\d++(?:, ?\d++)++ *+\n"
# How each format opens. The patterns are compiled one by one, and the likeliest comes first.
_OPENINGS = (
    ("gexf", r"(?s)\s*+(?:<\?.*?\?>\s*+|<!--.*?-->\s*+|<!doctype[^>]*+>\s*+)*+<(?:\w+:)?gexf\b"),
    ("graphml", r"\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|html|svg|gxl)\b|graph\s)"),
    (
        "dot",
        rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_DOT_NAME}{_GAP})?\{{",
    ),
    (
        "gml",
        r'(?:\s++|#.*+|(?!graph\b)[a-z_]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\[(?!\s*\{)',
    ),
    ("json", r'\s*+(?:\{\s*+(?:["\'}]|\d+\s*:)|\[\s*+[\[({\]])'),
    ("mtx", r"\s*+%%?MatrixMarket"),
    ("pajek", r"(?:\s++|[%#].*+|/\*.*+)*+\*(?:vertices|network)\b"),
    ("dimacs", r"(?:\s++|c\b.*+|[%#].*+)*+p[ \t]+[a-z]\w*[ \t]+\d+[ \t]+\d+"),
    ("rome", r"(?:\s*+\d++[ \t]++0[ \t]*+\n)++\s*+#\s*+(?:\d++[ \t]++0[ \t]++\d++[ \t]++\d|\Z)"),
    ("showg", r"\s*+graph \d+, order \d+\."),
    ("book", r"(?:\s++|#.*+)*+(?:\d++[ \t]*+\n\s*+){3,}+\d+[ \t]+\d+[ \t]*\[\d+\]"),
    ("lg", _JULIA),
    ("rotation", _ROTATION),
    ("dl", r"\s*+dl[\s,]++(?:n[rcm]?[\s=]++\d|format\b|labels\b)"),
    ("harwell_boeing", r"\s*?(?:.*+\n)?(?:[ \t]*+\d++){4,5}\s*+[rcpiq][suhzr][ae] [\d\s]++\("),
    ("expression", rf"{_CODE_GAP}(?:{_ASSIGNED}|{_WRAPPED}|{_LINKED}|{_NESTED})"),
)


def format_named(word: str) -> str:
    """The format that ``--format`` asks for, by its name or by one of its extensions."""
    key = str(word).lower().lstrip(".").replace("-", "_")
    if key not in FORMATS and key not in _ALIASES:
        hint = nearest_match(key, FORMATS)
        raise InputError(f"unknown format {word!r}{hint}; the formats are {', '.join(FORMATS)}")
    return key if key in FORMATS else _ALIASES[key]


def extension(path: str) -> str:
    """In lower case, without the dot, and looking through a compression's extension."""
    stem, ending = os.path.splitext(path.lower())
    return (os.path.splitext(stem)[1] if ending in COMPRESSED else ending)[1:]


def format_of_extension(path: str) -> str | None:
    return _BY_EXTENSION.get(extension(path))


def format_of_text(content: str) -> str | None:
    """The format whose opening ``content`` has. Tables have none."""
    for name, opening in _OPENINGS:
        if re.match(opening, content, re.IGNORECASE):
            return name
    return None


def format_of_lines(head: bytes) -> str | None:
    """The format, if the lines that a file starts with are mostly whole graphs."""
    if marked := re.match(rb"\s*>>(graph6|sparse6|digraph6)<<", head, re.IGNORECASE):
        return marked[1].decode().lower()
    lines = [line.strip() for line in head.splitlines()[:50]]
    lines = [line for line in lines if holds_data(line)]
    majority = (len(lines) + any(re.search(rb"[\s,;]", line) for line in lines) + 1) // 2
    if lines and lines[0][:1].isdigit() and any(len(line.split()) > 5 for line in lines):
        from .graphs.nauty_text import are_graph_lines

        if are_graph_lines(lines):
            return "directg"
    candidates = [line for line in lines if re.fullmatch(rb"[:&]?[?-~]+|\d+ [a-\xff,]+", line)]
    if any(line.count(b",") > 4 and _kind_of_line(line) for line in candidates):
        return "plantri_ascii"  # no table has such a line, so any other lines are damaged
    if not candidates or len(candidates) < majority:
        return None
    kinds = [kind for kind in map(_kind_of_line, candidates) if kind]
    return kinds[0] if len(kinds) >= majority else None


def holds_data(line: bytes) -> bool:
    """Whether a stripped line is neither a comment nor the fence of a Markdown code block."""
    is_fence = line.startswith(b"```") and len(line) < 20  # in graph6, ` starts 89 characters
    return bool(line) and not line.startswith(b"#") and not is_fence


def _kind_of_line(line: bytes) -> str | None:
    if re.fullmatch(rb"[:&]?[?-~]+", line):
        if line[0] in b":&":
            return "sparse6" if line[0] == ord(":") else "digraph6"
        from .graphs.graph6 import has_graph6_length

        return "graph6" if has_graph6_length(line) else None
    letters = re.fullmatch(rb"(\d{1,5}) [a-\xff]+(?:,[a-\xff]+)+", line)
    is_whole = letters and (int(letters[1]) == line.count(b",") + 1 > 2 or line == b"2 b,a")
    return "plantri_ascii" if is_whole else None
