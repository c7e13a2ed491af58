"""``--header`` and ``--columns``, which every command gets that reads a graph with ``--format``.

They hold for all the tables that the command reads, and ``load_graph`` applies them.
"""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from inspect import Parameter, signature
from typing import TYPE_CHECKING, Any

from . import options

if TYPE_CHECKING:
    from ..formats.files.text import TableOptions

_given: ContextVar[tuple[bool | None, str | None]] = ContextVar("given", default=(None, None))


def with_table_options(command: Callable[..., None]) -> Callable[..., None]:
    own = signature(command)
    parameters = [p.replace(kind=Parameter.KEYWORD_ONLY) for p in own.parameters.values()]
    places = [place for place, p in enumerate(parameters) if p.annotation is options.Format]
    if not places:
        return command
    parameters[places[0] + 1 : places[0] + 1] = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for name, annotation in (("has_header", options.Header), ("end_columns", options.Columns))
    ]

    @wraps(command)
    def run(has_header: bool | None, end_columns: str | None, **values: Any) -> None:
        token = _given.set((has_header, end_columns))
        try:
            command(**values)
        finally:
            _given.reset(token)

    run.__signature__ = own.replace(parameters=parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def table_options() -> TableOptions:
    """Those of the running command."""
    from ..formats.files.numbering import is_whole
    from ..formats.files.text import TableOptions

    header, columns = _given.get()
    if columns is None:
        return TableOptions(header)
    words = [word.strip() for word in columns.split(",")]
    return TableOptions.of(header, [int(word) if is_whole(word) else word for word in words])
