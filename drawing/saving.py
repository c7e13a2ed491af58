"""Drawing a layout into a file."""

import os
from pathlib import Path

from ..layout.errors import InputError

FORMATS = {
    ".svg": "svg",
    ".pdf": "pdf",
    ".png": "png",
    ".tex": "tex",
    ".tikz": "tikz",
    ".html": "html",
}


def picture_format(path: str | os.PathLike[str]) -> str:
    """The format that the extension of ``path`` asks for."""
    suffix = Path(path).suffix.lower()
    if suffix not in FORMATS:
        raise InputError(f"cannot draw {path}: its name must end in one of {', '.join(FORMATS)}")
    return FORMATS[suffix]


def svg_of(result: object) -> str | None:
    return None
