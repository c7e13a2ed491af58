"""The LG format of Julia's Graphs.jl: ``n,m,u,name`` above the edges of each graph.

The header has ``d`` in place of ``u`` if the graph is directed, and may have more fields.
"""

import re
from collections.abc import Iterator
from itertools import islice

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.numbering import Numbering, count_mismatch, whole_number
from ..files.text import Text, shown


def read(text: Text) -> Iterator[IndexedGraph]:
    lines = (line for line in text.lines() if not line[1].lstrip().startswith("#"))
    for number, line in lines:
        try:
            if not (header := re.match(r"\s*(\d+) *, *(\d+) *, *([ud]) *,", line)):
                raise InputError(f"expected a header such as '6,9,u,graph', not {shown(line)}")
            announced, found = whole_number(header[2]), 0
            graph = Numbering(whole_number(header[1]), announced)
            for number, edge in islice(lines, announced):  # noqa: B007
                ends = edge.strip().rstrip(",").split(",")
                if len(ends) not in (2, 3):  # the third is a weight
                    raise InputError(f"expected the two ends of an edge, not {shown(edge)}")
                graph.connect(ends[0].strip(), ends[1].strip(), directed=header[3] == "d")
                found += 1
            if found < announced:
                raise InputError(count_mismatch(announced, found, "edges"))
        except InputError as error:
            raise text.error(number, error) from None
        yield graph.build()
