"""Rows as JSON Lines or as CSV."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from typing import Any

from .job import Row

FORMULA_STARTS = ("=", "+", "-", "@")


def json_lines(rows: Iterable[Row]) -> bytes:
    return "".join(json.dumps(row) + "\n" for row in rows).encode()


def csv_lines(rows: Iterable[Row], columns: Sequence[str]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [_cell(row.get(column)) for column in columns] for row in rows
    )
    return text.getvalue().encode("utf-8", "backslashreplace")


def _cell(value: Any) -> Any:
    """A row stays on one line, and an apostrophe keeps a spreadsheet from running text."""
    if isinstance(value, bool | list | dict):
        return json.dumps(value)
    if not isinstance(value, str):
        return value
    text = value if value.isprintable() else json.dumps(value)[1:-1]
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text
