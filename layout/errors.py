"""The errors that linlay raises."""

from collections.abc import Collection, Iterable


class LinlayError(Exception):
    """Base of every error that linlay raises on purpose."""


class InputError(LinlayError, ValueError):
    """A file, graph or argument cannot be used. The message names the cause."""


class EngineError(LinlayError, RuntimeError):
    """An engine died or contradicted the checker. This is never an answer about the graph."""


def nearest_match(word: object, choices: Iterable[object]) -> str:
    """Return a hint such as `` (did you mean 'stack'?)``, or nothing if no choice is close."""
    from difflib import get_close_matches

    spelled = {str(choice).lower(): choice for choice in choices}
    matches = get_close_matches(str(word).lower(), spelled, n=1, cutoff=0.5)
    return f" (did you mean {spelled[matches[0]]!r}?)" if matches else ""


def one_of(word: str, choices: Collection[str], noun: str) -> None:
    if word not in choices:
        hint = nearest_match(word, choices)
        raise InputError(f"unknown {noun} {word!r}{hint}; choose from {', '.join(choices)}")


def whole_number(value: int, noun: str) -> int:
    """Accept numpy's integers too, and nothing that is negative."""
    if not hasattr(value, "__index__") or value < 0:
        raise InputError(f"{noun} must be a whole number of at least 0, not {value!r}")
    return int(value)
