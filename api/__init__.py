"""Stack, queue and mixed linear layouts of graphs, with evidence for every answer."""

import os
from importlib import import_module
from typing import Any

__version__ = "0.2.0"


def _homes() -> dict[str, str]:
    """The module of each public name, from the lines ``from .MODULE import NAME as NAME``."""
    with open(os.path.join(os.path.dirname(__file__), "__init__.pyi"), encoding="utf-8") as stub:
        lines = [line.split() for line in stub if line.startswith("from .")]
    return {words[3]: words[1] for words in lines}


_HOMES = _homes()  # each is imported on first use, so that `import linlay` is instant

__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name == "enumerate":  # like its command, but not in `import *`, for the built-in's sake
        name = "enumerate_layouts"
    if name not in _HOMES:
        raise AttributeError(f"module 'linlay' has no attribute {name!r}")
    if _HOMES[name] == ".":
        return import_module(f".{name}", __name__)
    value = globals()[name] = getattr(import_module(_HOMES[name], __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
