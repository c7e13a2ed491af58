"""Names that a spreadsheet or a typist may have split in two, or left in place of a vertex."""

import re
from itertools import islice
from unicodedata import normalize

from ...layout.graph import IndexedGraph
from ..files.text import shown
from .rows import SHEET_ERROR, Table

_MISSING = rf"NaN|nan|NA|N/A|n/a|NULL|null|None|inf|{SHEET_ERROR}"
_MISCUT = (
    r".*[,;]|\d+ +\d+|[^()\[\]{}]*[(\[{][^)\]}]*"  # a separator at the end, or an open bracket
)
_WHOLE_AS_DECIMAL = r"-?\d{1,15}[.,]0+|-?\d(?:\.\d{1,18})?[eE]\+\d\d"


def with_checked_names(table: Table, graph: IndexedGraph) -> IndexedGraph:
    """Names are compared as text. Say so where that is unlikely to be what was meant."""
    names = [name for name in map(str, graph.nodes) if not (name.isdigit() and name.isascii())]
    if not graph.edges:
        table.text.note(table.text.last_line, "the table ends without any edge")
    for name in islice(filter(re.compile(_MISCUT).fullmatch, names), 1):
        place = _row_with(table, name)
        if table.lines[place] not in table.with_quotes:
            cause = "is an unlikely name; write one edge a line, and put such names in quotes"
            raise table.error(place, f"{shown(name)} {cause}")
    for name in filter(re.compile(_WHOLE_AS_DECIMAL).fullmatch, names):
        value = float(name.replace(",", "."))
        if value.is_integer() and str(int(value)) in graph.index:
            raise table.error(
                _row_with(table, name),
                f"{shown(name)} and '{int(value)}' may be one vertex or two; "
                "write them alike, or add --format edges to keep them apart",
            )
    if gap := next(filter(re.compile(_MISSING).fullmatch, names), None):
        remark = f"{shown(gap)} looks like a missing value, but is read as a vertex"
        table.note(_row_with(table, gap), remark)
    seen: dict[str, str] = {}
    for name in names:
        plain = " ".join(normalize("NFKC", name).replace("\u200b", "").split())
        key = plain.casefold() if len(plain) > 2 else plain  # a and A differ on purpose
        other = plain if plain != name and plain in graph.index else seen.setdefault(key, name)
        if other != name:
            remark = f"{shown(other)} and {shown(name)} are two vertices, though they look alike"
            table.note(_row_with(table, name), remark)
            break
    return graph


def _row_with(table: Table, name: str) -> int:
    return next((place for place, row in enumerate(table.rows) if name in row), 0)
