"""The text that stands for each vertex: printable, short, and different from all others."""

import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence

from ..layout.graph import Node

MAX_LENGTH = 28  # characters of a label that a picture shows


def full_labels(order: Sequence[Node], labels: Mapping[Node, str]) -> list[str]:
    """A vertex without a label shows its name, and vertices that share a label show both.

    >>> full_labels("abcd", {"a": "x", "b": "x", "c": " ", "d": "y"})
    ['x (a)', 'x (b)', 'c', 'y']
    """
    names = [printable(str(node)) or '""' for node in order]
    texts = [printable(labels.get(v, "")) or name for v, name in zip(order, names, strict=True)]
    uses = Counter(texts)
    return distinct(
        [
            text if uses[text] == 1 or text == name else f"{text} ({name})"
            for text, name in zip(texts, names, strict=True)
        ]
    )


def shortened(text: str) -> str:
    """Cut from the middle, since long names tend to differ at one of their ends."""
    half = MAX_LENGTH // 2
    return text if len(text) <= MAX_LENGTH else f"{text[:half]}…{text[1 - half :]}"


def distinct(texts: Sequence[str]) -> list[str]:
    """Number the texts that occur more than once.

    >>> distinct(["a", "b", "a", "a #1"])
    ['a #2', 'b', 'a #3', 'a #1']
    """
    uses = Counter(texts)
    last_number: Counter[str] = Counter()
    result = []
    for text in texts:
        numbered = text
        while uses[text] > 1 and numbered in uses:
            last_number[text] += 1
            numbered = f"{text} #{last_number[text]}"
        result.append(numbered)
    return result


def printable(text: str) -> str:
    """Fold white space, and spell out control codes, which no output format can hold."""
    words = " ".join(unicodedata.normalize("NFC", text).split())
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in words)
