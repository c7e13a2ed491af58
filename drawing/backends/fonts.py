"""Finding installed fonts for the characters of a picture, for formats that carry their glyphs."""

import warnings
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from ..geometry.style import FONT_FAMILIES
from ..labels import distinct
from ..subject import Subject


def fonts_for(characters: Iterable[str]) -> dict[str, str]:
    """The file of the first font that has each character. Those that none has are left out."""
    missing = set(characters)
    found: dict[str, str] = {}
    for path in _candidates():
        covered = {character for character in missing if ord(character) in _code_points(path)}
        found |= dict.fromkeys(sorted(covered), path)
        missing -= covered
        if not missing:
            break
    return found


def families_for(characters: Iterable[str]) -> list[str]:
    """The names under which matplotlib finds the fonts for ``characters``, the usual font first."""
    return [_family(path) for path in dict.fromkeys(fonts_for({"a", *characters}).values())]


def with_available_glyphs(subject: Subject) -> Subject:
    """Write code points for the characters that no font has, and warn of that."""
    characters = set("".join([*subject.labels, subject.title]))
    missing = sorted(characters - fonts_for(characters).keys())
    if not missing:
        return subject
    codes = {ord(character): f"[U+{ord(character):04X}]" for character in missing}
    warnings.warn(
        f"no installed font has {' '.join(missing[:8])}{' …' * (len(missing) > 8)}, so the picture "
        f"shows codes such as {codes[ord(missing[0])]}; install a font for that script "
        "(Noto has most), or draw to .svg or .html",
        stacklevel=4,
    )
    labels = distinct([label.translate(codes) for label in subject.labels])
    return replace(subject, labels=labels, title=subject.title.translate(codes))


def _candidates() -> Iterator[str]:
    """Ask the system last, and afresh: matplotlib's list misses fonts that were installed later."""
    for family in FONT_FAMILIES:
        if any(font.name == family for font in font_manager.fontManager.ttflist):
            wanted = font_manager.FontProperties(family=[family], style="normal", weight="normal")
            yield font_manager.findfont(wanted)
    yield from sorted(font_manager.findSystemFonts(), key=_plain_first)


def _plain_first(path: str) -> tuple[bool, bool, str]:
    name = Path(path).name.lower()
    styled = any(word in name for word in ("bold", "italic", "oblique", "light", "thin", "black"))
    return styled, "sans" not in name, path


@cache
def _code_points(path: str) -> frozenset[int]:
    """Fonts of bitmaps, fonts of placeholders and damaged files count as empty."""
    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):
        return frozenset()
    usable = font.scalable and "lastresort" not in font.family_name.replace(" ", "").lower()
    return frozenset(font.get_charmap() if usable else ())


@cache
def _family(path: str) -> str:
    """Register the file under a name of its own, so that no relative is chosen in its place."""
    name = f"linlay {len(font_manager.fontManager.ttflist)}"
    entry = font_manager.FontEntry(fname=str(path), name=name, weight=400, size="scalable")
    font_manager.fontManager.ttflist.append(entry)
    return name
