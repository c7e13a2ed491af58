"""The errors that linlay raises."""

from collections.abc import Collection, Iterable


class LinlayError(Exception):
    """Base of every error that linlay raises on purpose."""


class InputError(LinlayError, ValueError):
    """A file, graph or argument cannot be used. The message names the cause."""


class EngineError(LinlayError, RuntimeError):
    """An engine died or contradicted the checker. This is never an answer about the graph."""


def truth_of(status: str, why: str = "time ran out") -> bool:
    """What a result is worth in an ``if``. An unknown raises, lest it pass for an answer."""
    if status == "unknown":
        raise InputError(f"the answer is unknown ({why}); look at the result's fields instead")
    return status not in ("no", "infeasible")


def nearest_match(word: object, choices: Iterable[object]) -> str:
    """Return a hint such as `` (did you mean 'stack'?)``, or nothing if no choice is close."""
    from difflib import get_close_matches

    spelled = {str(choice).lower(): choice for choice in choices}
    matches = get_close_matches(str(word).lower(), spelled, n=1, cutoff=0.5)
    return f" (did you mean {spelled[matches[0]]!r}?)" if matches else ""


def one_of(word: object, choices: Collection[str], noun: str) -> None:
    if not isinstance(word, str) or word not in choices:
        hint = nearest_match(word, choices)
        raise InputError(f"unknown {noun} {word!r}{hint}; choose from {', '.join(choices)}")


def whole_number(value: int, noun: str, least: int = 0, most: int | None = None) -> int:
    """numpy's integers are accepted too."""
    if not hasattr(value, "__index__") or value < least or (most is not None and value > most):
        span = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise InputError(f"{noun} must be a whole number {span}, not {value!r}")
    return int(value)
