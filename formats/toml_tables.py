"""The tables of a TOML file, with errors that point at a line, which tomllib does not keep."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ..layout.errors import InputError, nearest_match
from .files.text import Text

TYPES = {str: "a text in quotes", int: "a whole number", bool: "true or false", dict: "a table"}


class Located(InputError):
    """An error that names its line already."""


@dataclass(frozen=True)
class Table:
    """``start`` is the offset of its header in the text."""

    text: Text
    values: dict[str, Any]
    start: int = 0

    @classmethod
    def parsed(cls, text: Text) -> Table:
        try:
            return cls(text, tomllib.loads(text.content))
        except (ValueError, RecursionError) as error:
            place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
            line = int(place[1]) if place and place[1] else text.last_line
            cause = str(error)[: place.start()] if place else "it cannot be read"
            raise text.error(line, f"this is not TOML: {cause[:1].lower()}{cause[1:]}") from None

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def allow(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys:
                raise self.error(f"unknown key {key!r}{nearest_match(key, keys)}", key)

    def get(self, key: str, wanted: type, default: object = None) -> Any:
        """Without a ``default`` the key must be there."""
        if key not in self and default is None:
            raise self.error(f"the key {key!r} is missing here")
        if type(value := self.values.get(key, default)) is not wanted:
            raise self.error(f"{key} must be {TYPES[wanted]}", key)
        return value

    def each(self, key: str) -> list[str]:
        """One text or a list of them; none if the key is missing."""
        value = self.values.get(key, [])
        texts = value if isinstance(value, list) else [value]
        if not all(isinstance(text, str) for text in texts):
            raise self.error(f"{key} must be {TYPES[str]}, or a list of such texts", key)
        return texts

    def tables(self, key: str) -> dict[str, Table]:
        """Those with headers such as ``[key.name]``."""
        named = self.values.get(key, {})
        if not isinstance(named, dict) or not all(isinstance(v, dict) for v in named.values()):
            raise self.error(f"each {key} starts with a line such as [{key}.NAME]", key)
        headers = (rf"""\[\s*{key}\s*\.\s*["']?{re.escape(name)}["']?\s*\]""" for name in named)
        starts = [self._find(rf"^\s*?{header}", 0) for header in headers]
        return {n: Table(self.text, named[n], at) for n, at in zip(named, starts, strict=True)}

    def array(self, key: str) -> list[Table]:
        """Those with the header ``[[key]]``."""
        listed = self.values.get(key, [])
        if not isinstance(listed, list) or not all(isinstance(v, dict) for v in listed):
            raise self.error(f"each {key} starts with the line [[{key}]]", key)
        headers = re.finditer(rf"^[ \t]*\[\[\s*{key}\s*\]\]", self.text.content, re.MULTILINE)
        starts = [header.start() for header in headers] + [0] * len(listed)
        return [Table(self.text, *table) for table in zip(listed, starts, strict=False)]

    @contextmanager
    def reading(self, key: str, value: str = "") -> Iterator[None]:
        """An error in the block gets the line of the key, or of this one of its values."""
        try:
            yield
        except Located:
            raise
        except InputError as error:
            raise self.error(str(error), key, value) from None

    def error(self, cause: str, key: str | None = None, value: str = "") -> Located:
        """In a value of several lines, the line is the first with the word that is quoted."""
        at = self.start
        if key is not None:
            at = self._find(rf"""^[ \t\[]*["']?{re.escape(key)}["']?\s*[=.\]]""", at)
        if value and (begin := self.text.content.find(value, at)) >= 0:
            word = re.search(r"'([^']+)'", cause)
            spot = word and re.search(rf"(?<!\w){re.escape(word[1])}(?!\w)", value)
            at = begin + (spot.start() if spot else 0)
        return Located(self.text.error(self.text.line_at(at), cause))

    def _find(self, pattern: str, start: int) -> int:
        found = re.compile(pattern, re.MULTILINE).search(self.text.content, start)
        return found.end() if found else start
