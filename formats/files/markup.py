"""Parsing XML without ever loading or expanding an entity."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from ...layout.errors import InputError
from .streams import CHUNK
from .text import Text

_EXTERNAL_DTD = r"""(<!DOCTYPE\s+[^\s>]+)\s+(?:SYSTEM|PUBLIC)(?:\s*(?:"[^"]*"|'[^']*'))+"""
_CUT_SHORT = ("no element found", "unclosed token", "unclosed CDATA section")


def xml_parser() -> expat.XMLParserType:
    """A parser that keeps prefixes as written, since files often fail to declare them."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = _refuse_entities
    parser.NotStandaloneHandler = _refuse_entities
    return parser


def feed(parser: expat.XMLParserType, text: Text) -> Iterator[None]:
    """Run the parser's handlers over the text, pausing after each block."""
    content = text.content.lstrip()
    skipped = text.line_at(len(text.content) - len(content)) - 1
    # Blank lines may not precede the declaration, so they move behind it and lines keep count.
    # Given an external DTD, expat would drop unknown entities from ids instead of failing.
    head = re.sub(r"^(<\?xml[^>]*>)?", lambda found: found[0] + "\n" * skipped, content[:CHUNK])
    head = re.sub(_EXTERNAL_DTD, lambda found: found[1] + "\n" * found[0].count("\n"), head)
    try:
        parser.Parse(head, False)
        for start in range(CHUNK, len(content), 16 * CHUNK):
            yield
            parser.Parse(content[start : start + 16 * CHUNK], False)
        parser.Parse("", True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        cause = "the file is truncated" if cause in _CUT_SHORT else cause
        raise text.error(min(error.lineno, text.last_line), f"bad XML: {cause}") from None
    except (InputError, UnicodeError) as error:
        raise text.error(parser.CurrentLineNumber, error) from None
    yield


def local_name(tag: str) -> str:
    return tag.rpartition(":")[2].lower()


def _refuse_entities(*_: object) -> int:
    raise InputError("the file defines XML entities, and those are never expanded")
