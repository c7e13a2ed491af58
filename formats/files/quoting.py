"""Names in double quotes, as edge lists, orders and constraints write them."""

import json
import re

QUOTED = r'"(?:[^"\\\n]|\\.)*+"'
FORMULA = r"'*\s*[=+\-@]"  # a spreadsheet runs such a cell, unless an apostrophe stands before it

_DECODER = json.JSONDecoder(strict=False)


def quoted(name: str) -> str:
    """``name`` itself if no reader could take it for anything else, or else a JSON string."""
    if re.fullmatch(r"\w[\w.+#@/]*|[^\W\d]\w*(?:-\w+)+", name):
        return name
    return json.dumps(name, ensure_ascii=not name.isprintable())


def unquoted(word: str) -> str:
    """Undo JSON quoting. Where that fails, as in a Windows path, a backslash is itself."""
    if len(word) < 2 or word[0] != '"' or word[-1] != '"':
        return word
    try:
        return str(_DECODER.decode(word))
    except ValueError:
        return word[1:-1]
