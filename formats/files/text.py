"""Decoding, in the one place where it happens, and errors that point at a line."""

import codecs
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple, TypeAlias

from ...layout.errors import InputError, whole_number
from .streams import CHUNK, Source, gathered, read_chunks, source_name

Notify: TypeAlias = Callable[[str], None]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class ReadingWarning(UserWarning):
    """A file was read, but by a guess that its author should know of."""


def warn(message: str) -> None:
    warnings.warn(message, ReadingWarning, stacklevel=2)


class TableOptions(NamedTuple):
    """What the user says about a table of edges. ``None`` leaves it to the reader.

    ``header`` says whether the first row holds headings. ``columns`` are those of the two ends of
    an edge, each given by its heading or by its number from 1.
    """

    header: bool | None = None
    columns: tuple[int | str, int | str] | None = None

    @classmethod
    def of(cls, header: bool | None, columns: Sequence[int | str] | None) -> "TableOptions":
        """Check the keywords of the library."""
        if header is not None and not isinstance(header, bool):
            raise InputError(f"header must be True, False or None, not {header!r}")
        if columns is None:
            return cls(header)
        if not isinstance(columns, list | tuple) or len(columns) != 2 or columns[0] == columns[1]:
            raise InputError(f"name two different columns, not {columns!r}")
        first, second = (
            column if isinstance(column, str) else whole_number(column, "a column's number", 1)
            for column in columns
        )
        if header is False and (isinstance(first, str) or isinstance(second, str)):
            raise InputError("without a header, columns go by their numbers from 1")
        return cls(header, (first, second))

    @property
    def are_given(self) -> bool:
        return self.header is not None or self.columns is not None


NO_OPTIONS = TableOptions()


@dataclass(frozen=True)
class Text:
    """A decoded file whose lines end in LF."""

    name: str
    content: str
    notify: Notify = warn
    options: TableOptions = NO_OPTIONS

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, with their numbers, split a block at a time."""
        start, number = 0, 0
        while start < len(self.content):
            end = self.content.find("\n", start + CHUNK)
            end = len(self.content) if end < 0 else end
            for line in self.content[start:end].split("\n"):
                number += 1
                if line and not line.isspace():
                    yield number, line
            start = end + 1

    def line_at(self, offset: int) -> int:
        return self.content.count("\n", 0, offset) + 1

    @property
    def last_line(self) -> int:
        return self.line_at(len(self.content.rstrip()))

    def error(self, line: int, cause: object) -> InputError:
        return InputError(f"{self.name}, line {line}: {cause}")

    def note(self, line: int, remark: str) -> None:
        self.notify(f"{self.name}, line {line}: {remark}")


def read_text(source: Source, notify: Notify = warn) -> Text:
    name = source_name(source)
    return decoded(gathered(narrowed(read_chunks(source), name), source), name, notify)


def narrowed(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Turn UTF-16 and UTF-32 into UTF-8, and drop a byte-order mark."""
    head = next(chunks, b"")
    encoding = _wide_encoding(head)
    if encoding is None:
        yield head.removeprefix(codecs.BOM_UTF8)
        yield from chunks
        return
    try:
        for piece in codecs.iterdecode(chain([head], chunks), encoding):
            yield piece.encode()
    except UnicodeError:
        raise InputError(f"{name}: its {encoding.upper()} text is damaged or truncated") from None


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte of mostly Latin text.
    even, odd = head[:400:2].count(0), head[1:400:2].count(0)
    if max(even, odd) > max(len(head[:400]) // 4, 8 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decoded(data: bytes, name: str, notify: Notify = warn) -> Text:
    try:
        content = data.decode()
    except UnicodeDecodeError as error:
        content = _legacy_text(data, error.start, name, notify)
    content = content.lstrip("\ufeff").rstrip("\x1a")
    if "\r" in content:
        content = with_plain_line_ends(content)
    if "\n\ufeff" in content:  # files joined by cat
        content = content.replace("\n\ufeff", "\n")
    if content.startswith("```") and content.rstrip().endswith("\n```"):  # copied from Markdown
        content = content[content.index("\n") :].rstrip().removesuffix("```")
    return Text(name, content, notify)


def with_plain_line_ends(content: str) -> str:
    """LF for every CRLF and CR. DOT has no escape for a CR, so its quoted names may keep one."""
    content = content.replace("\r\r\n", "\n").replace("\r\n", "\n")
    if "\r" in content and re.match(r"(?:di)?graph \{\n", content):
        pieces = r'(?s)"(?:[^"\\]|\\.)*+"|(?:#|//)[^\r\n]*+|(\r)'
        return re.sub(pieces, lambda found: "\n" if found[1] else found[0], content)
    return content.replace("\r", "\n")


def _legacy_text(data: bytes, first_fault: int, name: str, notify: Notify) -> str:
    """Use the encoding that XML declares. Otherwise read what is not UTF-8 as Windows-1252.

    Another single-byte code page then gives other letters, but still distinct names.
    """
    declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)", data)
    if declared and not declared[1].lower().startswith(b"utf"):
        try:
            return data.decode(declared[1].decode())
        except (LookupError, ValueError):
            raise InputError(f"{name}, line 1: the text is not {declared[1].decode()}") from None
    line = data.count(b"\n", 0, first_fault) + 1
    notify(f"{name}, line {line}: this is not UTF-8, so it was read as Windows-1252")
    # Byte by byte, so that a name is the same in the old and the new part of an extended file.
    letters = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(128, 256)
    }
    return data.decode(errors="surrogateescape").translate(letters)


def shown(word: str) -> str:
    """Part of a file, made short and safe for a message."""
    return repr(word if len(word) <= 40 else word[:40] + "…")
