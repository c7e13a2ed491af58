"""JSON, and the expressions that people paste from Python, Sage, numpy and Mathematica."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from ...layout.errors import InputError
from ...layout.graph import IndexedGraph
from ..files.documents import BadJson, json_values
from ..files.limits import check_counts
from ..files.text import Text, shown
from .faults import Fault, name_at
from .frames import frame_in
from .nested import graphs_in, has_vertices_and_edges

if TYPE_CHECKING:
    from ..files.literals import Call, Statement

# Functions that leave the graph as it is written. Any other might make a different one of it.
_WRAPPERS = (
    r"(?:Multi)?(?:Di)?Graph|AdjacencyGraph|[Mm]atrix|\w*Edge\w*View|add_(?:weighted_)?edges_from"
    r"|from_(?:edgelist|dict_of_lists|numpy_array)"
)
_FILLING = ("add_nodes_from", "add_edges_from")
_KEYWORDS = ("name", "pos", "format", "sparse", "immutable", "loops", "multiedges", "weighted")


def read_json(text: Text) -> Iterator[IndexedGraph]:
    values = json_values(text)
    try:
        found = next(values, None)
    except BadJson as failure:
        yield from _graphs_of(text, _statements(text, failure))
        return
    while found:
        start, value = found
        try:
            yield from graphs_in(value)
        except InputError as error:
            raise _located(text, start, error) from None
        found = next(values, None)


def read(text: Text) -> Iterator[IndexedGraph]:
    yield from _graphs_of(text, _statements(text))


def graphs_if_any(text: Text) -> list[IndexedGraph]:
    """For text that may also be a table, which it is if it has a flat list on each line."""
    if re.match(r"(?:\s++|#.*+)*+[({][^(){}\[\]\n]*+[)}][ \t,;]*+(?:\n|\Z)", text.content):
        return []
    try:
        return list(read(text))
    except InputError:
        return []


def rows_of_each(text: Text) -> Iterator[list[tuple[str, ...]]]:
    """The names in each list of lists, or in the two columns of each data frame."""
    for _, rows, start in _statements(text):
        try:
            if frame := frame_in(rows):
                yield list(zip(*frame.pairs(), strict=True))
            elif isinstance(rows, list) and all(isinstance(row, list) for row in rows):
                yield [tuple(name_at(row, place) for place in range(len(row))) for row in rows]
            else:
                raise Fault("expected a list of lists")
        except InputError as error:
            raise _error_at(text, start, error) from None


def _located(text: Text, start: int, error: InputError) -> InputError:
    """``json`` forgets where a value stood. So read it again, slowly, and fail again."""
    from ..files.literals import Parser

    try:
        list(graphs_in(Parser(text.content, start).value()))
    except Fault as again:
        error = again
    except InputError:
        pass
    return _error_at(text, start, error)


def _error_at(text: Text, start: int, error: InputError) -> InputError:
    offset = getattr(error, "offset", None)
    return text.error(min(text.line_at(start if offset is None else offset), text.last_line), error)


def _statements(text: Text, as_json: BadJson | None = None) -> list["Statement"]:
    """If the text is no JSON either, the parser that got further has found the fault."""
    from ..files.literals import Parser, Unreadable

    try:
        statements = list(Parser(text.content).statements())
    except Unreadable as error:
        line = min(text.line_at(error.offset), text.last_line)
        is_json = as_json and as_json.offset >= min(error.offset, len(text.content.rstrip()))
        raise as_json if as_json and is_json else text.error(line, error) from None
    if not statements:
        raise text.error(text.last_line, "the file holds nothing but comments")
    return statements


def _graphs_of(text: Text, statements: list["Statement"]) -> Iterator[IndexedGraph]:
    """One graph, a list of vertices and one of edges, or several graphs with names alike."""
    from ..files.literals import Call

    empty = [s for s in statements if isinstance(s.value, Call) and s.value[1:3] == ([], {})]
    directed = any("DiGraph" in statement.value.name for statement in empty)
    statements = [statement for statement in statements if statement not in empty] or statements
    values = [statement.value for statement in statements]
    if [v.name if isinstance(v, Call) else "" for v in values] == list(_FILLING):
        values = [argument for call in values for argument in call.arguments]
    if has_vertices_and_edges(values):
        statements = [statements[0]._replace(value=values)]
    for statement in statements[1:]:
        is_alike = statement.name.rstrip("0123456789") == statements[0].name.rstrip("0123456789")
        if not is_alike or (isinstance(statement.value, Call) and "add" in statement.value.name):
            cause = "a second statement starts here; programs are not run, so keep the edges only"
            raise text.error(text.line_at(statement.start), cause)
    for _, value, start in statements:
        try:
            points = directed
            while isinstance(value, Call):
                points = points or "DiGraph" in value.name or value.keywords.get("directed") is True
                value = _argument(value)
            yield from graphs_in(value, points)
        except InputError as error:
            raise _error_at(text, start, error) from None


def _argument(call: "Call") -> Any:
    """What ``Graph(edges)``, ``Graph[vertices, edges]`` or ``Graph(n, edges)`` is made from."""
    from ..files.literals import Link

    if not re.fullmatch(_WRAPPERS, call.name):
        raise Fault(f"{shown(call.name)} is not run; write the edges that it gives", call)
    for keyword in call.keywords.keys() - {*_KEYWORDS, "dtype", "directed", "n", "edges"}:
        raise Fault(f"the argument {shown(keyword)} is not understood", call)
    # In Mathematica, options follow as rules.
    arguments = [argument for argument in call.arguments if not isinstance(argument, Link)]
    arguments += [call.keywords[key] for key in ("n", "edges") if key in call.keywords]
    if len(arguments) == 2 and type(arguments[0]) is int and call.name == "Graph":
        check_counts(vertices=arguments[0])
        arguments[0] = list(range(arguments[0]))
    if len(arguments) != 1 and not has_vertices_and_edges(arguments):
        raise Fault(f"expected the edges in {call.name}, perhaps after the vertices", call)
    return arguments[0] if len(arguments) == 1 else arguments
